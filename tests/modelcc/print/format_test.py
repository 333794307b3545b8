"""format_test.py MODELCC: tries `modelcc format` on files of its own."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

COMMAND = sys.argv.pop(1)

# It includes little, because each test has the compiler read it.
MODEL = r"""
#include <modelcc/annotations.hpp>
#include <vector>
struct [[modelcc::suffix(";")]] Pair {
  char32_t key;
  [[using modelcc: prefix("=", "["), separator(","), trailing_separator, suffix("]")]] std::vector<int> values;
  [[modelcc::literal("!")]] bool urgent;
};
struct [[using modelcc: root, skip("#.*", R"((?s)/\*.*?\*/)")]] File { std::vector<Pair> pairs; };
"""

LINES = """
File: skip("#.*")
Pair: prefix("let"), suffix(line_end)
Pair::values: prefix("be"), !suffix, !separator, !trailing_separator
Pair::urgent: !literal, prefix("urgent")
"""

ROUGH = "\n\n# top\n\n\na=[ +1,02 ]!;é=[/* none */];   # why  \n\n\n/* two\n   lines */\nc=[1,# one\n2];\n# end"
NEAT = """# top

a = [+1, 02]!;
é = [/* none */]; # why

/* two
   lines */
c = [
  1, # one
  2
];
# end
"""


class Format(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.write("model.hpp", MODEL.encode())
        self.write("lines.mapping", LINES.encode())

    def write(self, name: str, content: bytes) -> Path:
        (self.folder / name).write_bytes(content)
        return self.folder / name

    def format(self, *arguments: str, text: str = "") -> tuple[int, str, str]:
        done = subprocess.run([COMMAND, "format", "model.hpp", *arguments], input=text, encoding="utf-8",
                              capture_output=True, cwd=self.folder, timeout=120)
        return done.returncode, done.stdout, done.stderr

    def test_standard_input_keeps_comments_blank_lines_and_spelling(self) -> None:
        self.assertEqual(self.format(text=ROUGH), (0, NEAT, ""))

    def test_check_names_each_file_that_would_change(self) -> None:
        self.write("neat", NEAT.encode())
        self.write("empty", b"")
        rough = self.write("rough", b"a = [];\nb =[];\n")
        self.assertEqual(self.format("--check", "neat", "rough", "empty"),
                         (1, "", "rough:2:4: error: the text is not formatted\n"))
        self.assertEqual(rough.read_bytes(), b"a = [];\nb =[];\n")

    def test_in_place_keeps_all_but_the_layout(self) -> None:
        forms = {"crlf": ("utf-8", "", "\r\n"), "marked": ("utf-8", "\ufeff", "\n"), "legacy": ("cp1252", "", "\n"),
                 "little": ("utf-16-le", "\ufeff", "\r\n"), "big": ("utf-16-be", "\ufeff", "\n")}

        def encoded(name: str, text: str) -> bytes:
            encoding, mark, line_end = forms[name]
            text = text.replace("why", "why €" if name == "legacy" else "why 🦋")
            return (mark + text.replace("\n", line_end)).encode(encoding)

        for name in forms:
            self.write(name, encoded(name, ROUGH)).chmod(0o751)
        (self.folder / "link").symlink_to("big")
        neat, wrong = self.write("neat", NEAT.encode()), self.write("wrong", b"a=[;")
        before = set(self.folder.iterdir()), neat.stat().st_ino

        status, output, errors = self.format("--in-place", "crlf", "wrong", "marked", "little", "link", "neat")
        self.assertEqual((status, output), (1, ""))
        self.assertRegex(errors, r"^wrong:1:4: error: ")
        self.assertEqual(self.format("--in-place", "--encoding", "cp1252", "legacy"), (0, "", ""))
        for name in forms:
            self.assertEqual((self.folder / name).read_bytes(), encoded(name, NEAT), name)
            self.assertEqual((self.folder / name).stat().st_mode & 0o777, 0o751)
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(wrong.read_bytes(), b"a=[;")
        self.assertEqual((set(self.folder.iterdir()), neat.stat().st_ino), before)

    def test_translation_goes_both_ways(self) -> None:
        lines = "# top\nlet a be 1 2 urgent true # why\n\nlet b be urgent false\n"
        warning = "<stdin>:4:1: warning: the other syntax has no such comment; it is left out\n"
        self.assertEqual(self.format("--to", "lines.mapping", text="# top\na=[1,2]!; # why\n\n/* x */\nb=[];"),
                         (0, lines, warning))
        self.assertEqual(self.format("--mapping", "lines.mapping", "--to", "none", text=lines),
                         (0, "# top\na = [1, 2]!; # why\n\nb = [];\n", ""))

    def test_a_language_of_lines_keeps_its_line_ends(self) -> None:
        rough = " let a  be urgent true#x\n\n\n #y\nlet b be 1 urgent true"
        self.assertEqual(self.format("--mapping", "lines.mapping", text=rough),
                         (0, "let a be urgent true #x\n\n#y\nlet b be 1 urgent true\n", ""))

    def test_bad_calls(self) -> None:
        for arguments in ("--check", "--in-place", "x"), ("--in-place",), ("--check", "--to", "none"), ("missing",):
            status, output, errors = self.format(*arguments)
            self.assertEqual((status, output), (2, ""), arguments)
            self.assertIn("error: ", errors)


if __name__ == "__main__":
    unittest.main()
