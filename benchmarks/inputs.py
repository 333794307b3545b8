"""The texts and models that the benchmarks read. Each is the same on every run and every machine."""

import json
import random
from pathlib import Path
from typing import Callable, Sequence, TypeVar

Choice = TypeVar("Choice")

WORDS = ("alpha beta gamma delta order user item price total count index value "
         "north south server client open closed the of and with from").split()
SPECIAL = ['"quoted"', "line\nbreak", "tab\there", "dir\\file", "\x01", "café", "año", "日本語", "🙂"]
KEYS = ("id name type status url tags title text created_at updated_at owner parent_id score "
        "location description items options enabled profile_background_color reply_to_status_id").split()
HEADER = "#pragma once\n" + "".join(
    f"#include <{name}>\n" for name in ("memory", "modelcc/annotations.hpp", "optional", "string", "vector"))

generator = random.Random()


def below(limit: int) -> int:
    # Only random() is promised to be stable across Python's versions.
    return int(generator.random() * limit)


def pick(choices: Sequence[Choice]) -> Choice:
    return choices[below(len(choices))]


def fill(size: int, piece: Callable[[], str]) -> str:
    pieces: list[str] = []
    while size > 0 or not pieces:
        pieces.append(piece())
        size -= len(pieces[-1].encode())
    return "".join(pieces)


def json_string() -> str:
    words = 1 + below(2) if below(10) < 6 else 3 + below(12)
    return " ".join(pick(SPECIAL if below(20) == 0 else WORDS) for _ in range(words))


def json_record(depth: int, fields: int) -> object:
    return {pick(KEYS): json_value(depth + 1) for _ in range(fields)}


def json_value(depth: int) -> object:
    roll = below(100 if depth < 4 else 84)
    if roll < 38:
        return json_string()
    if roll < 58:
        return below(10 ** (1 + below(9))) * pick([1, 1, 1, -1])
    if roll < 70:
        return round(generator.random() * 360 - 180, 1 + below(7))
    if roll < 72:
        return float(f"{1 + below(9)}.{below(1000)}e{pick([-12, -7, 18, 23])}")
    if roll < 84:
        return pick([True, False, None])
    if roll < 92:
        return json_record(depth, below(7))
    return [json_value(depth + 1) for _ in range(below(8))]


def json_item() -> str:
    item = json.dumps(json_record(0, 4 + below(8)), indent=2, ensure_ascii=False)
    return "\n  " + item.replace("\n", "\n  ") + ","


def name() -> str:
    roll = below(10)
    if roll < 3:
        return pick("abcijknxyz_")
    if roll < 7:
        return pick(WORDS)
    if roll < 9:
        return pick(WORDS) + str(below(100))
    return "_".join(pick(WORDS) for _ in range(2 + below(2)))


def operand() -> str:
    return name() if below(2) else str(below(10 ** (1 + below(5))))


def expression(operands: int) -> str:
    parts = []
    while operands:
        size = 2 + below(min(operands - 1, 6)) if operands > 2 and below(6) == 0 else 1
        parts += [f"({expression(size)})" if size > 1 else operand(), pick("+++---***//^")]
        operands -= size
    return " ".join(parts[:-1])


def dangling_else(size: int) -> str:
    """One nest, with half as many `else` as `if`, so that each `else` has many an `if` to choose from."""
    pairs = size // len("if 1000 if 1000  else pass")
    return "if 1000 if 1000 " * pairs + "pass" + " else pass" * pairs


def references(definitions: int) -> str:
    """Ten references for each definition, forward and back."""
    def targets() -> str:
        return ", ".join(f"n{below(definitions):07}" for _ in range(10))
    return "".join(f"node n{index:07} -> {targets()};\n" for index in range(definitions))


def imperative(lines: int) -> str:
    """Functions of ten lines, each of which calls an earlier one."""
    def function(index: int) -> str:
        return (f"// {pick(WORDS)} {pick(SPECIAL[5:])}\n"
                f"function step{index}(count, limit) {{\n"
                f"  var total = {below(1000)};\n"
                f"  while (count < limit && total != {below(1000)}) {{\n"
                f"    total = total + step{below(index + 1)}(count, limit - {below(100)}) * 2;\n"
                "    count = count + 1;\n"
                "  }\n"
                f'  if (total > limit) {{ print "{pick(WORDS)} ", total; }}\n'
                "  return total;\n"
                "}\n")
    return "".join(function(index) for index in range(max(lines // 10, 1)))


def free_order_model(members: int) -> str:
    lines = (f'  [[modelcc::prefix("key{index}")]] std::optional<int> member{index};\n' for index in range(members))
    return HEADER + "struct [[using modelcc: root, free_order]] Settings {\n" + "".join(lines) + "};\n"


def large_model(classes: int) -> str:
    """A programming language: operators on ten levels, functions with keywords, and statements of two kinds."""
    kinds = [
        'struct [[using modelcc: infix("op{0}"), priority({1}), associativity(left)]] Operator{0} : Expression'
        " {{ Operand left, right; }};",
        'struct [[using modelcc: prefix("function{0}", "("), suffix(")")]] Call{0} : Expression'
        ' {{ [[modelcc::separator(",")]] std::vector<Operand> arguments; }};',
        'struct [[using modelcc: prefix("set{0}"), suffix(";")]] Setting{0} : Statement'
        ' {{ std::string name; [[using modelcc: optional, prefix("=")]] Operand value; }};',
        'struct [[modelcc::prefix("block{0}")]] Block{0} : Statement {{ Operand condition;'
        ' [[using modelcc: prefix("{{"), suffix("}}")]] std::vector<std::unique_ptr<Statement>> body; }};',
    ]
    lines = [
        'struct [[modelcc::group("(", ")")]] Expression { virtual ~Expression() = default; };',
        "using Operand = std::unique_ptr<Expression>;",
        "struct Number : Expression { unsigned value; };",
        "struct Statement { virtual ~Statement() = default; };",
        "struct [[modelcc::root]] Program { std::vector<std::unique_ptr<Statement>> statements; };",
        *(kinds[index % 4].format(index, index // 4 % 10) for index in range(classes - 4)),
    ]
    return HEADER + "\n".join(lines) + "\n"


def lua_files() -> str:
    """The paths of the files that lua-penlight and nmap-common install, one a line."""
    folders = Path("/usr/share/lua/5.1/pl"), Path("/usr/share/nmap")
    paths = sorted(path for folder in folders for path in folder.rglob("*") if path.suffix in (".lua", ".nse"))
    return "".join(f"{path}\n" for path in paths)


# The size is in bytes, unless the parameter says otherwise.
WRITERS: dict[str, Callable[[int], str]] = {
    "json": lambda size: "[" + fill(size, json_item)[:-1] + "\n]\n",
    "calc": lambda size: fill(size, lambda: f"{name()} = {expression(10 + below(11))};\n"),
    "chain": lambda size: "x = 1" + fill(size, lambda: f" {pick('+-*/')} {operand()}") + ";\n",
    "power": lambda size: "x = 1" + fill(size, lambda: f" ^ {operand()}") + ";\n",
    "short": lambda _: "total = (a + 12) * b - 7 / c;\n",
    "right_list": lambda size: "0" + fill(size, lambda: f", {below(1_000_000)}"),
    "else_if": lambda size: fill(size, lambda: f"if {below(10_000)} pass else ") + "pass",
    "dangling_else": dangling_else,
    "operands": lambda operands: "+".join("n" * operands),
    "words": lambda words: " ".join(pick(WORDS) for _ in range(words)),
    "references": references,
    "imperative": imperative,
    "free_order_model": free_order_model,
    "large_model": large_model,
    "lua_files": lambda _: lua_files(),
}


def write(kind: str, size: int) -> str:
    generator.seed(1)
    return WRITERS[kind](size)
