"""check.py EXAMPLES MODELCC PAGE...: compares what the pages state with what their examples and commands give."""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from pages import Page, read_page

TOP = Path(__file__).resolve().parents[2]


def short(value: object) -> str:
    """JSON in the manual's notation."""
    if isinstance(value, list):
        return "[" + ", ".join(map(short, value)) + "]"
    if not isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False)
    if "$ref" in value:
        return f"&{value['$ref']}"
    name, *members = value.values()
    return f"{name}({', '.join(map(short, members))})"


def results_of(answer: str) -> list[str]:
    """Each way in which the manual may state this answer."""
    if answer.startswith("{"):
        return [short(json.loads(answer))]
    if not answer.startswith("ambiguous"):
        return [f"{answer} error"]
    _, count, probability, best = answer.split("\n")
    return [f"{count} readings", f"best, at {probability}: {short(json.loads(best))}"]


def matches(stated: str, printed: str) -> bool:
    return re.fullmatch(".*".join(map(re.escape, stated.rstrip().split("..."))), printed.rstrip(), re.S) is not None


def example_faults(pages: list[Page], examples: Path) -> list[str]:
    done = subprocess.run([examples], capture_output=True, timeout=120)
    if done.returncode or done.stderr:
        return [f"the examples failed with status {done.returncode}:\n{done.stderr.decode()}"]
    answers = done.stdout.decode().split("\0")[:-1]
    cases = [(model, case) for page in pages for model in page.models for case in model.cases]
    programs = [program for page in pages for program in page.programs]
    faults = [f"{model.place}: {case.text!r} gives {' or '.join(results_of(answer))}, not {case.result}"
              for (model, case), answer in zip(cases, answers[:len(cases)], strict=True)
              if case.result not in results_of(answer)]
    faults += [f"{program.place}: the program prints\n{answer}"
               for program, answer in zip(programs, answers[len(cases):], strict=True)
               if not matches(program.output or "...", answer) or not answer]
    print(f"{len(cases)} texts and {len(programs)} programs")
    return faults


def command_faults(page: Page, modelcc: Path) -> list[str]:
    faults = []
    environment = {**os.environ, "PATH": f"{modelcc.parent}{os.pathsep}{os.environ['PATH']}"}
    with tempfile.TemporaryDirectory() as folder:
        for name, text in page.files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        for example in page.commands:
            command, _, stated = example.partition("\n")
            done = subprocess.run(["sh", "-c", command], cwd=folder, env=environment, capture_output=True,
                                  encoding="utf-8", timeout=120)
            printed = done.stdout + done.stderr + (f"[exit {done.returncode}]" if done.returncode else "")
            if not matches(stated, printed):
                faults.append(f"$ {command}\nprints\n{printed}")
    return faults


def entry_faults() -> list[str]:
    """Each attribute that the reader knows has an entry, and all entries have one shape."""
    table = (TOP / "annotations/reader/attribute_table.cpp").read_text(encoding="utf-8")
    known = set(re.findall(r'^ +\{"(\w+)", \{', table, re.MULTILINE))
    manual = (TOP / "docs/attributes.md").read_text(encoding="utf-8")
    entries = dict(re.findall(r"^### `(\w+)`\n(.*?)(?=^##|\Z)", manual, re.MULTILINE | re.DOTALL))
    faults = [f"`{name}` is an attribute or has an entry, but not both" for name in known ^ entries.keys()]
    for name, entry in entries.items():
        shape = rf"\n\*\*On\*\* .*```cpp\n[^`]*\[\[[^`]*\b{name}\b[^`]*```\n```text\n.* => .*```\n\n\*\*Errors:\*\* .*"
        if not re.fullmatch(shape, entry, re.DOTALL) or f"](#{name})" not in manual:
            faults.append(f"`{name}` lacks its place, an example that uses it, its errors or a link in the index")
    return faults


def main() -> int:
    examples, modelcc, *paths = (Path(argument).resolve() for argument in sys.argv[1:])
    pages = [read_page(path) for path in paths]
    faults = entry_faults() + example_faults(pages, examples)
    faults += [fault for page in pages for fault in command_faults(page, modelcc)]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
