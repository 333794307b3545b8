"""Diagnostics, navigation, hover, symbols, folding, semantic tokens and formatting."""

import unittest
from typing import Any

from client import TOP, Document, Server

MACHINE = """\
// Un torniquete 🙂
// que cobra.
start cerrado;
event moneda; event empujón;
// No deja pasar.
state cerrado {
  on empujón -> cerrado say "🙂 ¡paga!"; on moneda -> abierto;
}
state abierto {
  on empujón -> cerrado;
}
"""

PROGRAM = """\
var año = 1;
function doble(año) {
  if (año > 2) {
    print "🙂é", año;
  } else {
    var mitad = año / 2;
  }
  return año * 2;
}
print "🙂é", doble(año);
"""


def at(text: str, marked: str) -> str:
    """The text, with the cursor where `marked` has it."""
    assert marked.replace("‸", "") in text
    return text.replace(marked.replace("‸", ""), marked, 1)


class Diagnostics(unittest.TestCase):
    def test_the_samples_have_none(self) -> None:
        for language, pattern in ("machine", "state_machine/examples/*.machine"), ("imperative", "imperative/*/*.imp"):
            for file in (TOP / "samples").glob(pattern):
                self.assertEqual(Document(language, file.read_text(encoding="utf-8")).problems(), [], file)

    def test_they_follow_the_typing(self) -> None:
        document = Document("machine", MACHINE)
        self.assertEqual(document.problems(), [])
        document.replace("-> abierto", "-> abiérto")
        self.assertEqual(document.problems(), [("unresolved", "abiérto")])
        self.assertIn('did you mean "abierto"', document.diagnostics[0]["message"])
        document.replace("abiérto", "abierto")
        self.assertEqual(document.problems(), [])
        document.change({"text": "start"})
        self.assertEqual([problem["code"] for problem in document.diagnostics], ["syntax"])

    def test_several_at_once(self) -> None:
        document = Document("imperative", PROGRAM.replace('", año;', '", * año;').replace("(año);", "(año));"))
        self.assertEqual(document.problems(), [("syntax", "*"), ("syntax", ")")])
        document = Document("imperative", 'print "🙂", uno, dos;')
        self.assertEqual(document.problems(), [("unresolved", "uno"), ("unresolved", "dos")])

    def test_notes_are_related_information(self) -> None:
        document = Document("machine", MACHINE)
        document.replace("event moneda;", "event moneda; event moneda;")
        [problem] = document.diagnostics
        [note] = problem["relatedInformation"]
        self.assertEqual(note["location"]["uri"], document.uri)
        self.assertIn("event «moneda»; event «moneda»;", document.marked([problem["range"], note["location"]["range"]]))

    def test_nesting_beyond_the_limit(self) -> None:
        document = Document("imperative", "{" * 10_500 + "‸" + "}" * 10_500)
        self.assertEqual([problem["code"] for problem in document.diagnostics], ["limit"])
        self.assertEqual(document.ask("documentSymbol"), [])


class Navigation(unittest.TestCase):
    def assert_finds(self, language: str, text: str, expected: str) -> None:
        document = Document(language, text)
        found = document.ask("definition")
        self.assertEqual(found["uri"], document.uri)
        self.assertIn(expected, document.marked([found["range"]]))

    def test_definition(self) -> None:
        for cursor in "-> ‸abierto", "-> abi‸erto", "-> abierto‸", "state ab‸ierto":
            self.assert_finds("machine", at(MACHINE, cursor), "state «abierto»")
        self.assert_finds("imperative", at(PROGRAM, '"🙂é", a‸ño'), "function doble(«año»)")
        self.assert_finds("imperative", at(PROGRAM, "doble(a‸ño);"), "var «año»")
        self.assert_finds("imperative", at(PROGRAM, '"🙂é", d‸oble'), "function «doble»")
        self.assert_finds("recipes", "recipe a needs pie-cr‸ust # 🙂\n\nrecipe pie-crust", "recipe «pie-crust»")

    def test_nothing_to_find(self) -> None:
        for text in at(MACHINE, "st‸art"), at(MACHINE, "pa‸ga"), "‸", "start no‸where;":
            document = Document("machine", text)
            self.assertEqual((document.ask("definition"), document.ask("references")), (None, []))

    def test_references(self) -> None:
        document = Document("imperative", at(PROGRAM, "return a‸ño"))
        expected = PROGRAM.replace("año", "«año»").replace("var «año»", "var año").replace("(«año»);", "(año);")
        for declared, text in (True, expected), (False, expected.replace("doble(«año»)", "doble(año)")):
            found = document.ask("references", context={"includeDeclaration": declared})
            self.assertEqual(document.marked(place["range"] for place in found), text)
        self.assertEqual([found["kind"] for found in document.ask("documentHighlight")], [3, 2, 2, 2, 2])

    def test_with_errors(self) -> None:
        broken = MACHINE.replace("on empujón -> cerrado;", "on empujón ->")
        self.assert_finds("machine", at(broken, "-> abi‸erto"), "state «abierto»")
        self.assert_finds("machine", at(broken, "on emp‸ujón ->\n"), "event «empujón»")
        document = Document("machine", at(broken, "start cerr‸ado"))
        self.assertEqual(len(document.ask("references", context={"includeDeclaration": True})), 3)
        self.assert_finds("imperative", at(PROGRAM.replace("* 2;", "* * ("), "return a‸ño"), "doble(«año»)")
        self.assert_finds("imperative", at(PROGRAM + "print nadie;", "doble(a‸ño);"), "var «año»")
        self.assert_finds("imperative", 'var a = 1; function f(a) { print "🙂", a‸', "f(«a»)")

    def test_below_a_line_that_is_being_typed(self) -> None:
        for end in "\n", " // 🙂\r\n\r\n":
            text = at(MACHINE, "on mon‸eda").replace("event moneda", f"event{end}event moneda")
            self.assert_finds("machine", text, "event «moneda»")
            for typed in "var más", "var más =", "print año, doble(":
                text = at(PROGRAM, '"🙂é", d‸oble').replace("function", f"{typed}{end}function")
                self.assert_finds("imperative", text, "function «doble»")
        self.assert_finds("imperative", "var a = 1;\nvar b = a‸ +\nfunction f() {}", "var «a»")

    def test_a_call_that_is_being_typed(self) -> None:
        for typed in "print f‸", "print f‸(", "print f‸(1, // 🙂":
            self.assert_finds("imperative", f"function f() {{}}\n{typed}\nprint 2;", "function «f»")
        self.assertIsNone(Document("imperative", "function f() {}\nprint f‸;\nprint 1 2;").ask("definition"))


class Hover(unittest.TestCase):
    def test_a_name_shows_its_definition(self) -> None:
        document = Document("machine", at(MACHINE, "start cerr‸ado"))
        hover = document.ask("hover")
        self.assertEqual(document.covered(hover["range"]), "cerrado")
        self.assertEqual(hover["contents"], {
            "kind": "markdown", "value": "**State** `cerrado`\n\n```\n// No deja pasar.\nstate cerrado {\n```"})
        hover = Document("imperative", at(PROGRAM, '"🙂é", d‸oble')).ask("hover")
        self.assertIn("**Function** `doble`", hover["contents"]["value"])

    def test_another_token_shows_its_object(self) -> None:
        hover = Document("imperative", at(PROGRAM, "año ‸/ 2")).ask("hover")
        self.assertEqual(hover["contents"]["value"], "**Binary** `operation`")
        self.assertIsNone(Document("machine", at(MACHINE, "torni‸quete")).ask("hover"))


class Structure(unittest.TestCase):
    def shape(self, document: Document, symbols: Any) -> list[object]:
        for symbol in symbols:
            self.assertEqual(document.covered(symbol["selectionRange"]), symbol["name"])
            self.assertIn(symbol["name"], document.covered(symbol["range"]))
        return [(symbol["name"], symbol["detail"], *self.shape(document, symbol.get("children", [])))
                for symbol in symbols]

    def test_symbols(self) -> None:
        for text in PROGRAM, PROGRAM.replace("return año * 2;", "return año * ;"):
            document = Document("imperative", text)
            self.assertEqual(self.shape(document, document.ask("documentSymbol")), [
                ("año", "Variable"), ("doble", "Function", ("año", "Variable"), ("mitad", "Variable"))])
        symbols = Document("machine", MACHINE).ask("documentSymbol")
        self.assertEqual([(symbol["name"], symbol["kind"]) for symbol in symbols],
                         [("moneda", 24), ("empujón", 24), ("cerrado", 19), ("abierto", 19)])

    def test_deep_symbols(self) -> None:
        symbols = Document("directory", "floor 1 {" * 3000 + "}" * 3000).ask("documentSymbol")
        self.assertEqual(str(symbols).count("Floor"), 3000)

    def test_a_plain_client(self) -> None:
        server = Server("directory").start({})
        document = Document(server, 'floor 1 { room "a b"; person A‸da\n Byron; }')
        self.assertEqual([(symbol["name"], symbol.get("containerName")) for symbol in document.ask("documentSymbol")],
                         [("1", None), ("a b", "1"), ("Ada Byron", "1")])
        contents = document.ask("hover")["contents"]
        self.assertEqual(contents["kind"], "plaintext")
        self.assertRegex(contents["value"], r"(?s)^Person Ada Byron\n.*Someone who works here\.$")
        server.stop()

    def folds(self, language: str, text: str) -> list[tuple[int, int, str | None]]:
        folds = Document(language, text).ask("foldingRange")
        return [(fold["startLine"], fold["endLine"], fold.get("kind")) for fold in folds]

    def test_folding(self) -> None:
        self.assertEqual(self.folds("machine", MACHINE), [(0, 1, "comment"), (5, 6, None), (8, 9, None)])
        for text in PROGRAM, PROGRAM.replace("\n", "\r\n"), PROGRAM.replace("año > 2", "año > )"):
            self.assertEqual(self.folds("imperative", text), [(1, 7, None), (2, 3, None), (4, 5, None)])
        self.assertEqual(self.folds("recipes", "recipe a # one\n\n# two\n# three\nrecipe b\n"), [(2, 3, "comment")])


class Colours(unittest.TestCase):
    def test_each_kind(self) -> None:
        document = Document("imperative", 'function fé(x) { print "🙂", -x + 12, fé(); } // 🙂 é\n')
        self.assertEqual(document.colours(), [
            ("function", "keyword"), ("fé", "function!"), ("x", "variable!"), ("print", "keyword"), ('"🙂"', "string"),
            ("-", "operator"), ("x", "variable"), ("+", "operator"), ("12", "number"), ("fé", "function"),
            ("// 🙂 é", "comment")])

    def test_a_keyword_that_is_a_name(self) -> None:
        self.assertEqual(Document("machine", "start on; state on {}").colours(),
                         [("start", "keyword"), ("on", "variable"), ("state", "keyword"), ("on", "variable!")])

    def test_lines_are_split(self) -> None:
        self.assertEqual(Document("directory", "(* a (* 🙂\r\n\r\n  b *) *) note <é\r\nd>;").colours(), [
            ("(* a (* 🙂", "comment"), ("b *) *)", "comment"), ("note", "keyword"), ("<é", "string"), ("d>", "string")])

    def test_comments_among_line_ends(self) -> None:
        colours = Document("recipes", "# a\nrecipe a # b\n# c\nrecipe b\n# d\n").colours()
        self.assertEqual([text for text, kind in colours if kind == "comment"], ["# a", "# b", "# c", "# d"])

    def test_with_errors(self) -> None:
        self.assertEqual(Document("imperative", 'var a = 1; ) while 2 @ // é\nprint a, "🙂').colours(), [
            ("var", "keyword"), ("a", "variable!"), ("=", "operator"), ("1", "number"), ("while", "keyword"),
            ("2", "number"), ("// é", "comment"), ("print", "keyword"), ("a", "variable"), ('"🙂', "string")])

    def test_a_range(self) -> None:
        span = {"start": {"line": 3, "character": 14}, "end": {"line": 4, "character": 0}}
        self.assertEqual(Document("machine", MACHINE).colours("range", range=span),
                         [("event", "keyword"), ("empujón", "event!")])


class Formatting(unittest.TestCase):
    def formatted(self, language: str, text: str) -> str:
        document = Document(language, text)
        return document.edited(document.ask("formatting", options={"tabSize": 2, "insertSpaces": True}))

    def test_it_changes_only_the_layout(self) -> None:
        for language, text in ("machine", MACHINE), ("imperative", PROGRAM):
            tidy = self.formatted(language, text.replace("{\n", "{").replace(";", "   ;"))
            self.assertEqual("".join(tidy.split()), "".join(text.split()))
            self.assertNotIn(" ;", tidy)
            self.assertEqual(Document(language, tidy).ask("formatting", options={}), [])

    def test_line_ends_and_the_mark_stay(self) -> None:
        tidy = self.formatted("machine", MACHINE)
        for end in "\r\n", "\r":
            self.assertEqual(self.formatted("machine", "\ufeff" + MACHINE.replace("\n", " " + end)),
                             "\ufeff" + tidy.replace("\n", end))

    def test_a_broken_document_is_left_alone(self) -> None:
        self.assertIsNone(Document("imperative", "var   a = ;").ask("formatting", options={}))
