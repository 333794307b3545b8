"""Completion, mostly in text that is unfinished."""

import re
import unittest

from client import TOP, Document

KEYWORD, ID, PUNCTUATION = 14, 18, 24
MACHINE = 'start año; event moneda; event empujón;\nstate año { on moneda -> año say "🙂é"; %s }\nstate después {}'
PEOPLE = 'person Ada Byron; person Ada King; room hall; room "sala 🙂"; team a.b; team a.c;\n'


def offered(language: str, text: str, kind: int = ID) -> set[str]:
    labels = [item["label"] for item in Document(language, text).ask("completion")["items"] if item["kind"] == kind]
    assert len(labels) == len(set(labels)), labels
    return set(labels)


def accepted(language: str, text: str, label: str) -> str:
    document = Document(language, text)
    [item] = (item for item in document.ask("completion")["items"] if item["label"] == label)
    span = item["textEdit"]["range"]
    assert span["start"]["line"] == span["end"]["line"]
    assert document.index(span["start"]) <= document.cursor <= document.index(span["end"])
    return document.edited([item["textEdit"]])


class Keywords(unittest.TestCase):
    def test_those_that_can_come_next(self) -> None:
        self.assertEqual(offered("machine", "‸", KEYWORD), {"start"})
        self.assertEqual(offered("machine", "start a; ‸", KEYWORD), {"event", "state"})
        self.assertEqual(offered("machine", "start a; state a {} ‸", KEYWORD), {"state"})
        self.assertEqual(offered("machine", MACHINE % "‸", KEYWORD), {"on"})
        self.assertEqual(offered("machine", MACHINE % "on moneda -> año ‸", KEYWORD), {"say"})
        self.assertEqual(offered("machine", MACHINE % "on moneda ‸", PUNCTUATION), {"->"})
        self.assertEqual(offered("imperative", "{ if (1) {} ‸", KEYWORD),
                         {"else", "if", "print", "return", "var", "while"})

    def test_the_prefix_is_replaced(self) -> None:
        self.assertEqual(accepted("imperative", 'print "🙂é"; whi‸', "while"), 'print "🙂é"; while')
        self.assertEqual(accepted("machine", MACHINE % "on moneda -‸", "->"), MACHINE % "on moneda ->")

    def test_after_an_earlier_error(self) -> None:
        self.assertEqual(offered("machine", "start a; event ; event b; state a { on b -> a ‸ }", KEYWORD), {"say"})

    def test_a_free_order_member_comes_once(self) -> None:
        self.assertEqual(offered("config", "‸", KEYWORD), {"log", "site", "workers"})
        self.assertEqual(offered("config", "workers 2; site { name a; listen 1; } ‸", KEYWORD), {"log", "site"})
        site = 'site { listen 1; redirects { a -> "🙂" } name a; %s'
        self.assertEqual(offered("config", site % "‸", KEYWORD), {"folder", "listen", "timeout"})
        self.assertEqual(offered("config", site % "listen 2 ‸", KEYWORD), {"tls"})
        self.assertEqual(offered("config", site % "‸", PUNCTUATION), {"}"})
        self.assertEqual(offered("config", "site { name a; ‸", PUNCTUATION), set())
        self.assertEqual(offered("config", "log ‸", KEYWORD), {"normal", "quiet", "verbose"})

    def test_nothing_in_comments_and_strings(self) -> None:
        for text in "// print ‸", "// a‸ b\n", 'print "a ‸b";', 'print "a ‸':
            self.assertEqual(Document("imperative", "var a = 1; " + text).ask("completion")["items"], [], text)
        self.assertIn("var", offered("imperative", "// one\n‸\n// two\n", KEYWORD))


class Ids(unittest.TestCase):
    def test_of_the_right_class(self) -> None:
        for typed in "on ‸", "on m‸", "on moneda‸ -> año;", "on ‸ -> año;":
            self.assertEqual(offered("machine", MACHINE % typed), {"moneda", "empujón"}, typed)
        for typed in "on moneda -> ‸", "on moneda ->‸", "on moneda -> de‸", "on moneda -> ‸;", "on nada -> ‸":
            self.assertEqual(offered("machine", MACHINE % typed), {"año", "después"}, typed)
        self.assertEqual(offered("machine", MACHINE % "‸"), set())
        self.assertEqual(offered("machine", "start a; event e; state a {} state ‸"), set())

    def test_the_prefix_is_replaced(self) -> None:
        self.assertEqual(accepted("machine", MACHINE % "on empujó‸", "empujón"), MACHINE % "on empujón")
        self.assertEqual(accepted("imperative", "var año = 1; print 1+añ‸", "año"), "var año = 1; print 1+año")
        for typed in "pie-cr", "pie-":
            self.assertEqual(accepted("recipes", f"recipe pie-crust\nrecipe a needs {typed}‸\n", "pie-crust"),
                             "recipe pie-crust\nrecipe a needs pie-crust\n")

    def test_those_in_scope(self) -> None:
        program = ('var año = 1; { var oculto = 2; }\n'
                   'function f(año, p) { var q = 1; { var r = 2; print "🙂é"; %s\n var s = 3; } var t = 4; }\n'
                   'var tarde = 5; function g(u) {}')
        for typed in "print ‸;", "print ‸", "print 1 + (p * ‸", "‸", "r‸", "if (‸", "while (q < g(‸", "q = z‸":
            self.assertEqual(offered("imperative", program % typed), {"año", "p", "q", "r", "f", "g"}, typed)

    def test_in_blocks_that_are_not_closed(self) -> None:
        self.assertEqual(offered("imperative", "var a = 1; function f(p) { var q = 1; while (p) { var r = ‸"),
                         {"a", "f", "p", "q", "r"})
        self.assertEqual(offered("machine", "start a; event e; state z {} state a { on e -> ‸"), {"a", "z"})
        self.assertEqual(offered("machine", "start a; event e; state a { on e -> ‸\nstate z {}"), {"a", "z"})

    def test_at_the_edges_of_a_scope(self) -> None:
        self.assertEqual(offered("imperative", "{ var a = 1; ‸}"), {"a"})
        self.assertEqual(offered("imperative", "{ var a = 1; }‸"), set())
        self.assertEqual(offered("directory", PEOPLE + "floor 1 { room lab; seat Ada King in ‸ }"), {"lab"})

    def test_after_an_earlier_error(self) -> None:
        self.assertEqual(offered("imperative", "var a = 1; print * ; function f(p) { print ‸ }"), {"a", "f", "p"})

    def test_each_kind_of_scope(self) -> None:
        module = "record top; inner { record a; %s global { record g; %s } sealed { record s; %s inner { %s } } }"
        for index, expected in enumerate(({"top", "g", "a"}, {"top", "g"}, {"s"}, {"s"})):
            for typed in "use ‸", "USE ‸;", "alias z = ‸":
                text = module % tuple(typed if place == index else "" for place in range(4))
                self.assertEqual(offered("modules", text) - {"z"}, expected, text)

    def test_delimiters_within_an_id(self) -> None:
        for typed in "", "a", "a:", "a::":
            self.assertEqual(accepted("modules", f"method a::b; call {typed}‸", "a::b"), "method a::b; call a::b")

    def test_quoted_ids(self) -> None:
        self.assertEqual(offered("directory", PEOPLE + "seat Ada King in ‸"), {"hall", '"sala 🙂"'})
        for typed in 'sa‸;', '"sa‸', '"sala ‸";':
            self.assertEqual(accepted("directory", PEOPLE + "seat Ada King in " + typed, '"sala 🙂"').rstrip(";"),
                             PEOPLE + 'seat Ada King in "sala 🙂"')

    def test_compound_ids(self) -> None:
        self.assertEqual(offered("directory", PEOPLE + "seat ‸"), {"Ada Byron", "Ada King"})
        for typed in "Ad‸", "Ada ‸", "Ada K‸":
            self.assertEqual(accepted("directory", PEOPLE + "seat " + typed, "Ada King"), PEOPLE + "seat Ada King")
        self.assertEqual(accepted("directory", PEOPLE + "seat Ada King in hall for a.‸;", "a.c"),
                         PEOPLE + "seat Ada King in hall for a.c;")

    def test_each_reference_of_the_samples_as_it_was_typed(self) -> None:
        for language, file in ("machine", "state_machine/examples/turnstile.machine"), \
                ("imperative", "imperative/examples/scopes.imp"):
            whole = Document(language, (TOP / "samples" / file).read_text(encoding="utf-8"))
            references = 0
            for word in re.finditer(r"\w+", whole.text):
                found = whole.ask("definition", position=whole.position(word.start()))
                if not found or whole.index(found["range"]["start"]) == word.start():
                    continue
                references += 1
                before, after = whole.text[:word.start()], whole.text[whole.text.index("\n", word.end()):]
                self.assertIn(word[0], offered(language, f"{before}‸{after}"), before)
                self.assertIn(word[0], offered(language, f"{before}{word[0][:2]}‸{after}"), before)
            self.assertGreater(references, 5)

    def test_crlf(self) -> None:
        self.assertEqual(offered("imperative", "\ufeffvar a = 1;\r\n{\r\nvar b = 2;\r\nprint ‸\r\n}\r\n"), {"a", "b"})
