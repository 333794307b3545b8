"""replay.py TRANSCRIPT FOLDER: runs the commands of a transcript with the programs in FOLDER, and checks their output.

A command follows "$ ". The lines up to the next one are what it prints, and then "[exit N]" if it fails.
In them, "..." stands for any text.
"""

import re
import shlex
import subprocess
import sys
from pathlib import Path


def output_of(command: str, folder: Path) -> str:
    program, *arguments = shlex.split(command)
    done = subprocess.run([str(folder / program), *arguments], capture_output=True, encoding="utf-8", timeout=60)
    output = (done.stdout + done.stderr).rstrip("\n")
    return output + (f"\n[exit {done.returncode}]" if done.returncode else "")


def passes(case: str, folder: Path) -> bool:
    command, _, expected = case.rstrip("\n").partition("\n")
    actual = output_of(command, folder)
    # A sanitizer's report ends a program with the same status as rejected text.
    clean = "Sanitizer" not in actual and "runtime error:" not in actual
    if clean and re.fullmatch(".*".join(map(re.escape, expected.split("..."))), actual, re.DOTALL):
        return True
    print(f"$ {command}\n--- expected\n{expected}\n--- printed\n{actual}\n")
    return False


def main() -> int:
    transcript, folder = map(Path, sys.argv[1:])
    cases = re.split(r"^\$ ", transcript.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]
    passed = sum(passes(case, folder) for case in cases)
    print(f"{passed} of {len(cases)} commands passed")
    return 0 if cases and passed == len(cases) else 1


if __name__ == "__main__":
    sys.exit(main())
