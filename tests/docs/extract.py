"""extract.py FOLDER PAGE...: writes the pages' models as examples.hpp, and a program that runs them as examples.cpp."""

import json
import re
import sys
from pathlib import Path

from pages import Model, Program, read_page

INCLUDES = "algorithm array chrono cstdint map memory optional string string_view variant vector".split()
DIRECTIVE = re.compile(r"^#(?:include|pragma).*\n", re.MULTILINE)


def in_namespace(namespace: str, place: str, code: str) -> str:
    return f"\n// {place}\nnamespace {namespace} {{\n{DIRECTIVE.sub('', code)}}}\n"


def header(models: list[Model]) -> str:
    names = {*INCLUDES, "modelcc/annotations.hpp"}
    names.update(name for model in models for name in re.findall(r"^#include <(.*)>", model.code, re.MULTILINE))
    includes = "".join(f"#include <{name}>\n" for name in sorted(names))
    return "#pragma once\n" + includes + "".join(in_namespace(m.namespace, m.place, m.code) for m in models)


def function(program: Program, name: str) -> str:
    code, mains = re.subn(r"\bint main\(\)", f"int {name}(int, char**)", program.code)
    code, more = re.subn(r"\bint main\(", f"int {name}(", code)
    opened = code.rstrip().removesuffix("}") if mains + more else f"int {name}(int, char**) {{\n{code}"
    return in_namespace(program.namespace, program.place, opened + "return 0;\n}\n")


def source(models: list[Model], programs: list[Program]) -> str:
    functions = [function(program, f"program_{index}") for index, program in enumerate(programs)]
    calls = [f"  show_case<{model.namespace}::{model.root}>({json.dumps(case.text, ensure_ascii=False)});\n"
             for model in models for case in model.cases]
    calls += [f"  show_program({program.namespace}::program_{index});\n" for index, program in enumerate(programs)]
    includes = '#include "examples.modelcc.hpp"\n#include "tests/docs/show.hpp"\n'
    return includes + "".join(functions) + "\nint main() {\n" + "".join(calls) + "}\n"


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def main() -> None:
    folder, *paths = map(Path, sys.argv[1:])
    pages = [read_page(path) for path in paths]
    models = [model for page in pages for model in page.models]
    write_if_changed(folder / "examples.hpp", header(models))
    write_if_changed(folder / "examples.cpp", source(models, [program for page in pages for program in page.programs]))


if __name__ == "__main__":
    main()
