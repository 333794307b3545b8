"""Rename changes a definition and its references, and nothing else."""

import unittest

from client import Document, Refused


def renamed(language: str, text: str, name: str) -> str:
    document = Document(language, text)
    changes = document.ask("rename", newName=name)["changes"]
    assert list(changes) == [document.uri]
    return document.edited(changes[document.uri])


class Renames(unittest.TestCase):
    def assert_renames(self, language: str, text: str, old: str, new: str) -> None:
        """Each @ stands for the name, and each in turn has the cursor."""
        pieces = text.split("@")
        for index in range(1, len(pieces)):
            marked = old.join(pieces[:index]) + "‸" + old + old.join(pieces[index:])
            self.assertEqual(renamed(language, marked, new), new.join(pieces))

    def test_only_its_own_class(self) -> None:
        text = 'start @; event año; // año\r\nstate @ { on año -> @ say "🙂 año"; on año -> @; }'
        self.assert_renames("machine", text, "año", "más_allá")

    def test_only_its_own_scope(self) -> None:
        program = 'var {0} = 1; function f({1}) {{ print "🙂é", {1}; }} {{ {0} = 2; var {2} = 3; print {2}; }} f({0});'
        for names in "@xx", "x@x", "xx@":
            self.assert_renames("imperative", program.format(*names), "x", "señal")

    def test_each_kind_of_scope(self) -> None:
        module = ("inner {{ global {{ record {0}; }} use {0}; }} sealed {{ record {1}; use {1}; "
                  "inner {{ alias b = {1}; global {{ use {0}; }} }} }}")
        for names in "@a", "a@":
            self.assert_renames("modules", module.format(*names), "a", "ñ")

    def test_shadowing_that_captures_nothing(self) -> None:
        self.assert_renames("imperative", "var a = 1; { print a; var @ = 2; print @; } print a;", "b", "a")

    def test_a_keyword_where_it_may_be_a_name(self) -> None:
        self.assert_renames("machine", "start @; state @ {}", "a", "event")

    def test_the_same_name(self) -> None:
        self.assert_renames("machine", "start @; state @ {}", "a", "a")

    def test_beside_an_unresolved_name(self) -> None:
        self.assert_renames("imperative", "var @ = 1; print @, missing, @;", "a", "longer")

    def test_one_of_two_equal_ids(self) -> None:
        self.assert_renames("machine", "start a; state a {} state @ {}", "a", "b")

    def test_quoted_ids(self) -> None:
        text = 'person A B; room "h‸all"; seat A B in hall; seat A B in "h\\u0061ll";'
        self.assertEqual(renamed("directory", text, "lab"),
                         'person A B; room "lab"; seat A B in lab; seat A B in "lab";')
        for name in 'the "🙂" lab', '"the \\"🙂\\" lab"':
            self.assertEqual(renamed("directory", text, name),
                             'person A B; room @; seat A B in @; seat A B in @;'.replace("@", '"the \\"🙂\\" lab"'))

    def test_compound_ids(self) -> None:
        text = "room r; person Ada @; person Bo Byron; seat Ada (*é*) @ in r; seat Bo Byron in r;"
        self.assert_renames("directory", text, "Byron", "King")
        self.assert_renames("directory", "room r; person A B; team @.a; team a.b; seat A B in r for @ . a;", "a", "z")

    def test_prepare(self) -> None:
        for text, covered, placeholder in ('room "a\\t‸🙂";', '"a\\t🙂"', "a\t🙂"), ("person Al Li‸;", "Li", "Li"):
            document = Document("directory", text)
            prepared = document.ask("prepareRename")
            self.assertEqual((document.covered(prepared["range"]), prepared["placeholder"]), (covered, placeholder))
        self.assertIsNone(Document("directory", "ro‸om a;").ask("prepareRename"))


class Refusals(unittest.TestCase):
    def assert_refuses(self, language: str, text: str, name: str, reason: str) -> None:
        with self.assertRaisesRegex(Refused, reason) as refused:
            renamed(language, text, name)
        self.assertEqual(refused.exception.code, -32803)

    def test_a_clash(self) -> None:
        self.assert_refuses("machine", "start a;\nstate ‸a {}\nstate b {}", "b", "clash with the State on line 3")
        self.assert_refuses("imperative", "function f(a,\n‸b) {}", "a", "clash with the Variable on line 1")
        self.assert_refuses("directory", "person Ada King; person Ada ‸Byron;", "King", "clash")
        self.assert_refuses("machine", "start a; state b {} state a {} state ‸a {}", "b", "clash")

    def test_a_clash_behind_many_errors(self) -> None:
        self.assert_refuses("imperative", "print missing;" * 30 + "var a = 1; var ‸b = 2;", "a", "clash")

    def test_being_captured(self) -> None:
        self.assert_refuses("imperative", "var ‸a = 1; {\nvar b = 2;\nprint a; }", "b",
                            "would be captured on line 3 by the Variable on line 2")

    def test_capturing(self) -> None:
        self.assert_refuses("imperative", "var a = 1; { var ‸b = 2;\nprint a; }", "a",
                            "would capture the reference on line 2")
        self.assert_refuses("imperative", "var ‸a = 1; print missing;", "missing", "capture")

    def test_a_string_that_would_become_a_reference(self) -> None:
        self.assert_refuses("modules", "record ‸a;\nalias b = text;", "text", "would change how line 2 is read")

    def test_what_is_no_name(self) -> None:
        for name in "while", "", "1", "a b", "🙂", '"b"', " b", "b\n", "b // c\n", "b = 1; var c", "b+b":
            self.assert_refuses("imperative", "var ‸a = 1; print a;", name, "would not parse")
        self.assert_refuses("machine", "start s; event ‸a; state s {}", "b; event c", "would not parse")

    def test_a_constraint(self) -> None:
        self.assert_refuses("directory", "person Ada ‸Byron;", "Root", "that name is reserved")

    def test_unread_text_may_hide_references(self) -> None:
        self.assert_refuses("imperative", "var ‸a = 1;\nprint a a a;", "b", "the error on line 2")

    def test_no_name(self) -> None:
        self.assert_refuses("imperative", "v‸ar a = 1;", "b", "no name here")
