"""The examples of a Markdown page, found by what its fenced blocks hold.

- A `cpp` block that calls `modelcc::parse` is a program: statements, or a `main`. It sees the latest model, and the
  `text` block directly after it, if any, is what it prints.
- Any other `cpp` block is a model. In a `text` block directly after it, each line is `text => result`.
- A `console` block holds commands after "$ ", each with what it prints, and "[exit N]" if it fails.
- A block whose first line is `// NAME.EXTENSION` is also a file that those commands can read.

In what is printed, "..." stands for any text.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n(?:\n?```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)
ROOT = re.compile(r"\[\[(?:modelcc::|using modelcc: )root\b.*?\]\] (\w+)", re.DOTALL)


@dataclass
class Case:
    text: str
    result: str


@dataclass
class Model:
    place: str
    namespace: str
    code: str
    root: str
    cases: list[Case]


@dataclass
class Program:
    place: str
    namespace: str
    code: str
    output: str | None


@dataclass
class Page:
    models: list[Model] = field(default_factory=list)
    programs: list[Program] = field(default_factory=list)
    commands: list[str] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)


def case_of(line: str) -> Case:
    text, result = line.split(" => ")
    return Case(text.strip().replace("\\n", "\n").replace("\\r", "\r"), result)


def read_page(path: Path) -> Page:
    """Of a README, only the first example is read: the others may be fragments."""
    page = Page()
    source = path.read_text(encoding="utf-8")
    is_readme = path.name == "README.md"
    for block in BLOCK.finditer(source):
        language, code, results = block.groups()
        line = source.count("\n", 0, block.start()) + 1
        place = f"{path.name}:{line}"
        if name := re.match(r"// (\w+\.\w+)", code):
            page.files[name[1]] = code
        if language == "console" and not is_readme:
            page.commands += re.split(r"^\$ ", code, flags=re.MULTILINE)[1:]
        elif language == "cpp" and "modelcc::parse" in code:
            page.programs.append(Program(place, page.models[-1].namespace, code, results))
            if is_readme:
                break
        elif language == "cpp":
            root = ROOT.search(code)
            if root is None:
                raise ValueError(f"{place}: this block is neither a model with a root nor a program")
            namespace = re.sub(r"\W", "_", f"{path.stem.lower()}_{len(page.models)}")
            cases = [case_of(each) for each in (results or "").splitlines()]
            page.models.append(Model(place, namespace, code, root[1], cases))
    return page
