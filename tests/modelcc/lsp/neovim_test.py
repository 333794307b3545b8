"""Neovim, set up exactly as docs/editors.md says, shows a diagnostic, jumps to a definition and renames."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from client import HEADERS, HERE, PATIENCE, TOP

SKIPPED = 77
TEXT = 'start año;\nevent é;\nstate año { on é -> año say "🙂é"; on é -> fin; on é -> fni; }\nstate fin {}\n'


class Neovim(unittest.TestCase):
    def test_a_session(self) -> None:
        [set_up] = re.findall(r"(?s)```lua\n(.*?)```", (TOP / "docs/editors.md").read_text(encoding="utf-8"))
        with tempfile.TemporaryDirectory() as folder:
            init, file = Path(folder, "init.lua"), Path(folder, "door.machine")
            init.write_text(set_up.replace("/path/to/state_machine.hpp", str(HEADERS["machine"])), encoding="utf-8")
            file.write_text(TEXT, encoding="utf-8", newline="\r\n")
            environment = {**os.environ,
                           **{f"XDG_{kind}_HOME": folder for kind in ("CONFIG", "DATA", "CACHE", "STATE")},
                           "PATH": f"{Path(os.environ['MODELCC']).parent}:{os.environ['PATH']}",
                           "SESSION": str(HERE / "neovim_session.lua")}
            done = subprocess.run(
                ["nvim", "--headless", "-n", "-i", "NONE", "-u", init, file, "-c", "lua dofile(vim.env.SESSION)"],
                env=environment, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=3 * PATIENCE)
            self.assertEqual(done.returncode, 0, done.stderr.decode())
            self.assertEqual(file.read_bytes().decode(),
                             TEXT.replace("fni", "fin").replace("año", "señal").replace("\n", "\r\n"))


if __name__ == "__main__":
    if not shutil.which("nvim"):
        sys.exit(SKIPPED)
    unittest.main()
