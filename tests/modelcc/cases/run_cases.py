"""run_cases.py DRIVER HEADER: tries the cases in a model's comments on both engines.

    //> root Name                         the root for the cases below, in the namespace that is named as the header
    //> "text" => Type(member, ...)       the one reading, as a short form of to_json; &/a/0 is a reference
    //> "text" => count N                 so many readings
    //> "text" => error KIND [LINE:COL]   no reading
    //> "text" => best P Type(...)        the most probable reading, and its probability

The text is a JSON string.
"""

import json
import math
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, Iterator


def read_cases(header: Path) -> Iterator[tuple[int, str, str, str]]:
    root = ""
    for number, line in enumerate(header.read_text(encoding="utf-8").split("\n"), 1):
        if match := re.fullmatch(r"//> root (\S+)", line):
            root = f"{header.stem}::{match[1]}"
        elif match := re.fullmatch(r'//> ("(?:[^"\\]|\\.)*")\s*=> (.+)', line):
            yield number, root, json.loads(match[1]), match[2].strip()
        elif line.startswith("//>"):
            raise SystemExit(f"{header}:{number}: not a case")


def term(value: Any) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(map(term, value)) + "]"
    if isinstance(value, dict):
        if "$ref" in value:
            return f"&{value['$ref']}"
        members = ", ".join(term(member) for key, member in value.items() if key != "$type")
        name: str = value["$type"].split("<")[0]
        return f"{name}({members})" if members else name
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return json.dumps(value, ensure_ascii=False)


def is_consistent(outcome: dict[str, Any]) -> bool:
    """Whether parse, parse_best, parse_all and print tell one story."""
    count, readings = outcome["count"], outcome.get("readings")
    if readings is not None and (len(readings) != count or (count > 0 and readings[0] != outcome.get("best"))):
        return False
    if count == 1:
        return bool(outcome.get("value") == outcome["best"] == outcome["reprinted"])
    return "error" in outcome and outcome["error"].startswith("ambiguous") == (count > 1)


def is_expected(outcome: dict[str, Any], expected: str) -> bool:
    word, _, rest = expected.partition(" ")
    if word == "best":
        probability, _, reading = rest.partition(" ")
        return term(outcome.get("best")) == reading and math.isclose(outcome["probability"], float(probability))
    if word == "count":
        return bool(outcome["count"] == int(rest))
    if word == "error":
        return bool(outcome["count"] == 0 and rest in (outcome["error"], outcome["error"].split()[0]))
    return "value" in outcome and term(outcome["value"]) == expected


def main() -> int:
    driver, header = sys.argv[1], Path(sys.argv[2])
    cases = [(line, engine, root, text.encode(), expected)
             for line, root, text, expected in read_cases(header) for engine in ("automatic", "chart")]
    requests = b"".join(f"{root} {engine} {len(text)}\n".encode() + text for _, engine, root, text, _ in cases)
    answers = subprocess.run([driver], input=requests, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    failed = 0
    for (line, engine, _, _, expected), answer in zip(cases, answers, strict=True):
        outcome = json.loads(answer)
        if not (is_consistent(outcome) and is_expected(outcome, expected)):
            failed += 1
            print(f"{header}:{line}: the {engine} engine gives {json.dumps(outcome)[:1000]}")
    print(f"{len(cases) - failed} of {len(cases)} pass")
    return 1 if failed or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
