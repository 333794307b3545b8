"""dot_corpus.py DOT_COUNT: compares the DOT sample with Graphviz's gc on the example graphs of graphviz-doc."""

import gzip
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER = Path("/usr/share/doc/graphviz/examples/graphs")
SKIPPED = 77


def counts(*command: str) -> list[list[bytes]]:
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    return [line.split()[:2] for line in output.splitlines() if not line.endswith(b" total")]


def agrees(program: str, path: Path) -> bool:
    with tempfile.NamedTemporaryFile(suffix=".gv") as plain:
        plain.write(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())
        plain.flush()
        ours, theirs = counts(program, plain.name), counts("gc", "-n", "-e", plain.name)
    if ours != theirs:
        print(f"{path}: dot-count says {ours}, and gc {theirs}")
    return bool(ours) and ours == theirs


def main() -> int:
    paths = sorted(path for path in FOLDER.rglob("*") if path.name.endswith((".gv", ".gv.gz")))
    if not (shutil.which("gc") and paths):
        print("this test needs the packages graphviz and graphviz-doc")
        return SKIPPED
    agreed = sum(agrees(sys.argv[1], path) for path in paths)
    print(f"{agreed} of {len(paths)} graphs agree")
    return 0 if agreed == len(paths) else 1


if __name__ == "__main__":
    sys.exit(main())
