"""Measures ModelCC beside its peers, and prints a Markdown table for each group of benchmarks."""

import argparse
import resource
import statistics
import sys
from pathlib import Path
from typing import Callable, Iterator

import editing
from measure import Bench, Case, Failure, output_of

# A group yields its table: the heading first.
Rows = Iterator[list[str]]

SIZE = 4_000_000
LANGUAGE_OF = {"json": "json", "calc": "calc", "chain": "calc"}
SHAPES = {**LANGUAGE_OF, "power": "calc", "right_list": "list", "else_if": "if", "dangling_else": "if"}
GENERATED_PEERS = ["re2c_bison", "pegtl", "x3"]
FAILED = "failed"


def compare(bench: Bench, kind: str, contenders: list[str]) -> dict[str, float]:
    """Each contender's speed in MB/s."""
    file = bench.input(kind, bench.scaled(SIZE))
    seconds = bench.seconds([Case(f"{LANGUAGE_OF[kind]}/{contender}", file) for contender in contenders])
    return {contender: file.stat().st_size / 1e6 / time for contender, time in zip(contenders, seconds)}


def speed(bench: Bench) -> Rows:
    """Speed as a multiple of another parser's"""
    contenders = ["flex_bison", *GENERATED_PEERS, "hand", "modelcc", "pooled"]
    columns = [compare(bench, kind, contenders) for kind in LANGUAGE_OF]
    for column in columns:
        column["fastest generated"] = max(column[peer] for peer in GENERATED_PEERS)

    def ratios(contender: str, base: str, target: str = "") -> list[str]:
        return [f"{contender} / {base}", *(f"{column[contender] / column[base]:.2f}" for column in columns), target]

    yield ["", *LANGUAGE_OF, "target"]
    yield ["flex_bison, MB/s", *(f"{column['flex_bison']:.0f}" for column in columns), ""]
    yield from (ratios(contender, "flex_bison") for contender in contenders[1:])
    yield ratios("modelcc", "fastest generated", "≥ 1.0")
    yield ratios("modelcc", "hand", "≥ 0.9")
    yield ratios("pooled", "hand", "≥ 1.5")


def contextual(bench: Bench) -> Rows:
    """A keyword that is also a name, and a construct that is not LR(1)"""
    yield ["input", "contextual / modelcc", "target"]
    speeds = compare(bench, "calc", ["modelcc", "contextual"])
    yield ["calc", f"{speeds['contextual'] / speeds['modelcc']:.2f}", "≥ 0.8"]


def chart(bench: Bench) -> Rows:
    """The chart engine, forced"""
    yield ["input", "MB/s", "chart / flex_bison", "target"]
    for kind in "json", "calc":
        speeds = compare(bench, kind, ["flex_bison", "chart"])
        yield [kind, f"{speeds['chart']:.1f}", f"{speeds['chart'] / speeds['flex_bison']:.2f}", "≥ 0.25"]


def memory(bench: Bench) -> Rows:
    """Peak memory, the text included"""
    yield ["input", "hand, MB", "modelcc / hand", "pooled / hand", "target"]
    for kind, language in LANGUAGE_OF.items():
        file = bench.input(kind, bench.scaled(SIZE))
        hand, *ours = (bench.first_call(Case(f"{language}/{name}", file)).peak_bytes
                       for name in ("hand", "modelcc", "pooled"))
        yield [kind, f"{hand / 1e6:.1f}", *(f"{peak / max(hand, 1):.2f}" for peak in ours), "≤ 1.25"]


def ambiguity(bench: Bench) -> Rows:
    """Counting the readings of n+n+...+n"""
    yield ["operands", "modelcc, s", "Marpa::R2, s", "times faster", "peak MB", "target"]
    operands = bench.scaled(400)
    case = Case("operands/modelcc", bench.input("operands", operands))
    [ours], peak = bench.seconds([case]), bench.first_call(case).peak_bytes
    marpa = float(output_of("/usr/bin/perl", Path(__file__).parent / "peers/operands_marpa.pl", str(operands)))
    yield [str(operands), f"{ours:.3f}", f"{marpa:.3f}", f"{marpa / ours:.1f}", f"{peak / 1e6:.0f}", "≥ 20, < 100 MB"]


def tenfold(bench: Bench, contender: str, kind: str, size: int) -> list[str]:
    """The time at a size, and by how much time and memory grow at ten times that size."""
    cases = [Case(contender, bench.input(kind, bench.scaled(size) * factor)) for factor in (1, 10)]
    try:
        small, large = bench.seconds(cases, rounds=min(bench.rounds, 3))
        low, high = (bench.first_call(case).peak_bytes for case in cases)
    except Failure as failure:
        print(f"{contender} on {kind}: {failure}", file=sys.stderr)
        return [FAILED] * 3
    return [f"{small * 1e3:.2f}", f"{large / small:.1f}", f"{high / max(low, 1):.1f}"]


def growth(bench: Bench) -> Rows:
    """Ten times the input, from 4 MB"""
    yield ["input", "engine", "ms at first", "time grows", "memory grows", "target"]
    for kind, language in SHAPES.items():
        for engine, contender in ("automatic", "modelcc"), ("chart", "chart"):
            yield [kind, engine, *tenfold(bench, f"{language}/{contender}", kind, SIZE), "≤ 12"]


def references(bench: Bench) -> Rows:
    """From 10,000 to 100,000 definitions, with ten references each"""
    yield ["ms at first", "time grows", "memory grows", "target"]
    yield [*tenfold(bench, "references/modelcc", "references", 10_000), "linear"]


def best(bench: Bench) -> Rows:
    """parse_best, from 1,000 to 10,000 ambiguous words"""
    yield ["ms at first", "time grows", "memory grows", "target"]
    yield [*tenfold(bench, "words/modelcc", "words", 1000), "linear"]


def latency(bench: Bench) -> Rows:
    """A 30-byte expression, in microseconds"""
    yield ["contender", "first call", "warm call", "warm, beyond its allocations", "target"]
    cases = [Case(f"calc/{name}", bench.input("short", 30)) for name in ("allocations", "hand", "modelcc")]
    warm = bench.seconds(cases)
    for case, seconds, target in zip(cases, warm, ["", "", "< 2"]):
        first = statistics.median(bench.first_call(case).seconds for _ in range(bench.rounds))
        yield [case.contender, *(f"{time * 1e6:.2f}" for time in (first, seconds, seconds - warm[0])), target]


def threads(bench: Bench) -> Rows:
    """Two threads on separate inputs, as a multiple of one"""
    contenders = ["hand", "modelcc", "pooled"]
    yield ["input", *contenders, "target"]
    for kind in "json", "calc":
        file = bench.input(kind, bench.scaled(SIZE))
        seconds = bench.seconds([Case(f"{kind}/{name}", file, count) for name in contenders for count in (1, 2)])
        yield [kind, *(f"{one / two:.2f}" for one, two in zip(seconds[::2], seconds[1::2])), "≥ 1.8"]


def build_time(bench: Bench) -> Rows:
    """Generating and compiling a large model at -O2, beside compiling a file that includes it"""
    yield ["classes", "including, s", "generating, s", "compiling, s", "ratio", "target"]
    command, compiler, flags = bench.tools()
    classes = bench.scaled(200)
    header = bench.input("large_model", classes)
    compile_file = [compiler, *flags, f"-I{header.parent}", "-O2", "-c", "-o", str(header.with_suffix(".o"))]
    header.with_suffix(".cpp").write_text(f'#include "{header.name}"\n')
    including = bench.command_seconds(*compile_file, header.with_suffix(".cpp"))
    generating = bench.command_seconds(command, "generate", header, "-o", header.parent)
    compiling = bench.command_seconds(*compile_file, header.with_suffix(".modelcc.cpp"))
    figures = including, generating, compiling, (generating + compiling) / including
    yield [str(classes), *(f"{figure:.2f}" for figure in figures), "≤ 20"]


def free_order(bench: Bench) -> Rows:
    """Generating a free-order class of optional members"""
    yield ["members", "Clang alone, s", "generating, s", "beyond Clang, s", "target"]
    command, _, flags = bench.tools()
    header = bench.input("free_order_model", 40)
    clang = bench.command_seconds("clang++-19", *flags, "-w", "-fsyntax-only", header)
    generating = bench.command_seconds(command, "generate", header, "-o", header.parent)
    yield ["40", *(f"{figure:.2f}" for figure in (clang, generating, generating - clang)), "< 2"]


def editor(bench: Bench) -> Rows:
    """From an edit of 10,000 lines to its diagnostics, beside `modelcc parse` of the same text"""
    yield ["the edit", "diagnostics, ms", "parse, ms", "ratio", "target"]
    command, _, _ = bench.tools()
    text = bench.input("imperative", bench.scaled(10_000)).read_text(encoding="utf-8")
    with editing.Editor(command, text) as session:
        for name, typed in editing.EDITS.items():
            ours = min(session.type_and_undo(typed) for _ in range(bench.rounds))
            parse = min(editing.parse_seconds(command, session.text_with(typed)) for _ in range(min(bench.rounds, 5)))
            yield [name, f"{ours * 1e3:.1f}", f"{parse * 1e3:.1f}", f"{ours / parse:.2f}", "≤ 3"]


def editor_memory(bench: Bench) -> Rows:
    """The language server's resident memory over 1,000 edits of 10,000 lines, in MB"""
    yield ["after 100 edits", "after 1,100", "ratio", "target"]
    command, _, _ = bench.tools()
    text = bench.input("imperative", bench.scaled(10_000)).read_text(encoding="utf-8")
    with editing.Editor(command, text) as session:
        early, late = (session.resident_bytes_after(bench.scaled(edits)) for edits in (100, 1000))
    yield [f"{early / 1e6:.1f}", f"{late / 1e6:.1f}", f"{late / early:.2f}", "no growth"]


def lua(bench: Bench) -> Rows:
    """The Lua files of lua-penlight and nmap-common, beside Lua's own compiler"""
    yield ["files", "MB", "luaL_loadfile, ms", "modelcc, ms", "ratio", "target"]
    listing = bench.input("lua_files", 0)
    sizes = [Path(path).stat().st_size for path in listing.read_text().splitlines()]
    theirs, ours = bench.seconds([Case(f"lua/{name}", listing) for name in ("loadfile", "modelcc")])
    figures = sum(sizes) / 1e6, theirs * 1e3, ours * 1e3
    yield [str(len(sizes)), *(f"{figure:.1f}" for figure in figures), f"{ours / theirs:.2f}", "≤ 2"]


Group = Callable[[Bench], Rows]
GROUPS: dict[str, Group] = {group.__name__: group for group in (
    speed, contextual, chart, memory, ambiguity, growth, latency, threads, build_time, references, best, free_order,
    editor, editor_memory, lua)}


def print_table(group: Group, bench: Bench) -> bool:
    """Whether every figure could be had."""
    try:
        heading, *rows = group(bench)
    except Failure as failure:
        print(f"### {group.__doc__}\n\n{FAILED}: {failure}\n", flush=True)
        return False
    lines = ["| " + " | ".join(row) + " |" for row in (heading, ["---"] + ["--:"] * (len(heading) - 1), *rows)]
    print(f"### {group.__doc__}", "", *lines, "", sep="\n", flush=True)
    return not any(FAILED in row for row in rows)


def allow_deep_recursion() -> None:
    _, ceiling = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (4 << 30 if ceiling == resource.RLIM_INFINITY else ceiling, ceiling))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where modelcc_benchmarks was built")
    parser.add_argument("groups", nargs="*", metavar="group", help=", ".join(GROUPS))
    parser.add_argument("--scale", type=float, default=1, help="multiplies the size of every input")
    parser.add_argument("--rounds", type=int, default=11, help="how often each case is timed")
    arguments = parser.parse_intermixed_args()
    if unknown := set(arguments.groups) - set(GROUPS):
        parser.error(f"no group is named {unknown.pop()}; choose from {', '.join(GROUPS)}")

    allow_deep_recursion()
    bench = Bench(arguments.folder.resolve(), arguments.scale, arguments.rounds)
    if bench.scale != 1:
        print(f"Sizes are {bench.scale} times those in the headings.\n")
    complete = [print_table(GROUPS[name], bench) for name in arguments.groups or GROUPS]
    return 0 if all(complete) else 1


if __name__ == "__main__":
    sys.exit(main())
