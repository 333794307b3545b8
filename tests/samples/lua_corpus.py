"""lua_corpus.py LUA_CHECK: tries the Lua sample on the files of Debian's lua-penlight and nmap-common.

Each must have exactly one reading. Printed back, each must compile to the instructions that it had before. That is
tried on some of the smaller files, or on all if MODELCC_LONG_TESTS is set.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

FOLDERS = Path("/usr/share/lua/5.1/pl"), Path("/usr/share/nmap")
SKIPPED = 77

# What a listing says about the source's name and lines, and about the compiler's own memory.
INCIDENTAL = re.compile(rb"(?m)^(?:main|function) <.*>|^\t\d+\t\[\d+\]|\b0x[0-9a-f]{8,}\b")


def instructions(source: bytes) -> bytes:
    listing = subprocess.run(["luac5.4", "-p", "-l", "-l", "-"], input=source, stdout=subprocess.PIPE, check=True)
    return INCIDENTAL.sub(b"", listing.stdout)


def prints_alike(program: str, path: Path) -> bool:
    printed = subprocess.run([program, "--print", path], stdout=subprocess.PIPE)
    if printed.returncode == 0 and instructions(printed.stdout) == instructions(path.read_bytes()):
        return True
    print(f"{path} is not printed as the same program")
    return False


def main() -> int:
    program = sys.argv[1]
    if not (shutil.which("luac5.4") and all(folder.is_dir() for folder in FOLDERS)):
        print("this test needs the packages lua5.4, lua-penlight and nmap-common")
        return SKIPPED
    if instructions(b"return a - (b - c)") == instructions(b"return a - b - c"):
        print("the listings do not tell programs apart")
        return 1
    paths = sorted(path for folder in FOLDERS for path in folder.rglob("*") if path.suffix in (".lua", ".nse"))
    if subprocess.run([program, *paths]).returncode != 0:
        return 1
    some = paths if "MODELCC_LONG_TESTS" in os.environ else [p for p in paths if p.stat().st_size < 16_000][::25]
    alike = sum(prints_alike(program, path) for path in some)
    print(f"{len(paths)} files have one reading; {alike} of {len(some)} print as the same program")
    return 0 if some and alike == len(some) else 1


if __name__ == "__main__":
    sys.exit(main())
