"""tidy.py BUILD JOBS [PATTERN]...: runs clang-tidy once on each hand-written translation unit of a build."""

import json
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CONFIGURATION = Path(__file__).resolve().parents[2] / ".clang-tidy"


def is_hand_written(file: Path, build: Path) -> bool:
    # A unity file is generated, but all that it includes is not.
    return not file.is_relative_to(build) or file.parent.name == "Unity"


def is_clean(file: str, database: str) -> bool:
    command = ["clang-tidy-19", "--quiet", "-p", database, f"--config-file={CONFIGURATION}", file]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    build, jobs, pattern = Path(sys.argv[1]), int(sys.argv[2]), "|".join(sys.argv[3:])
    # One entry for each file, though several targets may compile it.
    entries = {entry["file"]: entry for entry in json.loads((build / "compile_commands.json").read_text())}
    files = [file for file in entries if is_hand_written(Path(file), build) and re.search(pattern, file)]
    with tempfile.TemporaryDirectory() as database, ThreadPoolExecutor(jobs) as pool:
        Path(database, "compile_commands.json").write_text(json.dumps(list(entries.values())))
        clean = sum(pool.map(lambda file: is_clean(file, database), files))
    print(f"{clean} of {len(files)} translation units are clean")
    return 0 if files and clean == len(files) else 1


if __name__ == "__main__":
    sys.exit(main())
