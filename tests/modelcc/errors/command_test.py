"""Files, limits and recovery through the command, whose path is the first argument."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

COMMAND = sys.argv.pop(1)
HEADER = """#include <modelcc/annotations.hpp>
#include <vector>
struct [[using modelcc: root, prefix("("), suffix(")")]] Nest {
  [[modelcc::separator(",")]] std::vector<Nest> inner;
};
"""


class Command(unittest.TestCase):
    def setUp(self) -> None:
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        folder = self.top / "a b#c$é"
        folder.mkdir()
        self.header = folder / "nest.hpp"
        self.mapping = folder / "words.mapping"
        self.header.write_text(HEADER, encoding="utf-8-sig", newline="\r\n")
        self.mapping.write_text('// Words.\nNest: prefix("sí")\n', encoding="utf-8-sig", newline="\r\n")

    def call(self, *arguments: str | Path, text: bytes = b"") -> tuple[int, list[str]]:
        """Gives the exit status, and the output with only the first line of each error."""
        done = subprocess.run([COMMAND, *arguments], input=text, capture_output=True, check=False)
        errors = [line for line in done.stderr.decode().splitlines() if " error: " in line]
        return done.returncode, done.stdout.decode().splitlines() + errors

    def test_depfile_escapes_paths(self) -> None:
        depfile = self.top / "nest.d"
        self.assertEqual(self.call("generate", self.header, "-o", self.header.parent, "--depfile", depfile), (0, []))
        rule = depfile.read_text(encoding="utf-8")
        self.assertIn(r"/a\ b\#c$$é/nest.modelcc.cpp:", rule)
        self.assertIn(r"/a\ b\#c$$é/nest.hpp", rule)

    def test_encoding_and_mapping(self) -> None:
        self.assertEqual(
            self.call("parse", self.header, "--mapping", self.mapping, "--encoding", "latin1", text=b"s\xED)\r\n"),
            (0, ['{"$type":"Nest","inner":[]}']))

    def test_recovers_by_default(self) -> None:
        self.assertEqual(self.call("parse", self.header, text=b"((x), (),\n(), () (), ())"), (1, [
            '<stdin>:1:3: error: expected "(" or ")", but found "x"',
            '<stdin>:2:8: error: expected ")" or ",", but found "("']))

    def test_each_limit_has_a_flag(self) -> None:
        for limit in ("bytes", "depth", "memory", "work"):
            status, lines = self.call("parse", self.header, "--engine=chart", f"--max-{limit}=2", text=b"((()))")
            self.assertEqual((status, len(lines)), (1, 1))
            self.assertIn(f"max_{limit}", lines[0])


if __name__ == "__main__":
    unittest.main()
