"""Types into the language server of the imperative sample, and times `modelcc parse` on the same texts."""

import fcntl
import itertools
import json
import subprocess
import termios
import time
from pathlib import Path
from typing import Any

from measure import Failure

HEADER = Path(__file__).parent.parent / "samples/imperative/imperative.hpp"
DOCUMENT: dict[str, object] = {"uri": "file:///benchmark.imp"}
VALID = "print 1;"
# Each is typed at the beginning of a line in the middle of the text, inside a function.
EDITS = {
    "leaves it valid": VALID,
    "leaves a statement unfinished": "print 1 +;",
    "leaves a brace open": "while (1) {",
    "uses an unknown name": "print totl;",
}


def parse_seconds(command: str, text: str) -> float:
    """From the end of its input to its answer. It reads its model first, so Clang's time is left out."""
    with subprocess.Popen([command, "parse", HEADER], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT) as process:
        assert process.stdin and process.stdout
        process.stdin.write(text.encode())
        process.stdin.flush()
        while any(fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4))) and process.poll() is None:
            time.sleep(0.001)
        start = time.perf_counter()
        process.stdin.close()
        process.stdout.read(1)
        seconds = time.perf_counter() - start
        process.stdout.read()
    if process.returncode not in (0, 1):
        raise Failure(f"modelcc parse ended with status {process.returncode}")
    return seconds


class Editor(subprocess.Popen[bytes]):
    def __init__(self, command: str, text: str) -> None:
        super().__init__([command, "lsp", HEADER], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.lines = text.splitlines(keepends=True)
        self.line = len(self.lines) // 20 * 10 + 3
        self.versions = itertools.count()
        self.exchange("initialize", {"capabilities": {}}, id=0)
        opened = {**DOCUMENT, "languageId": "imperative", "version": next(self.versions), "text": text}
        self.exchange("textDocument/didOpen", {"textDocument": opened})

    def exchange(self, method: str, parameters: object, **fields: object) -> Any:
        """Sends one message and waits for one."""
        assert self.stdin and self.stdout
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **fields}).encode()
        self.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.stdin.flush()
        header = self.stdout.readline() + self.stdout.readline()
        if not header:
            raise Failure("the server has ended")
        return json.loads(self.stdout.read(int(header.split()[1])))

    def text_with(self, typed: str) -> str:
        return "".join([*self.lines[:self.line], typed, *self.lines[self.line:]])

    def replace(self, old: str, new: str) -> float:
        """The time until the diagnostics are there."""
        start, end = ({"line": self.line, "character": character} for character in (0, len(old)))
        document: dict[str, object] = {**DOCUMENT, "version": next(self.versions)}
        change = {"textDocument": document, "contentChanges": [{"range": {"start": start, "end": end}, "text": new}]}
        began = time.perf_counter()
        diagnostics = self.exchange("textDocument/didChange", change)["params"]["diagnostics"]
        seconds = time.perf_counter() - began
        if bool(diagnostics) == (new in ("", VALID)):
            raise Failure(f"after typing {new!r}, the diagnostics are {diagnostics}")
        return seconds

    def type_and_undo(self, typed: str) -> float:
        seconds = self.replace("", typed)
        self.replace(typed, "")
        return seconds

    def resident_bytes_after(self, edits: int) -> int:
        """The most that is resident after any of the last edits. Some are followed by a request for completions."""
        typed, readings = "", []
        for index, new in zip(range(edits), itertools.cycle(EDITS.values())):
            self.replace(typed, new)
            typed = new
            if index % 9 == 0:
                position = {"line": self.line, "character": len(typed) - 1}
                self.exchange("textDocument/completion", {"textDocument": DOCUMENT, "position": position}, id=index)
            readings.append(int(Path(f"/proc/{self.pid}/status").read_text().split("VmRSS:")[1].split()[0]) * 1024)
        self.replace(typed, "")
        return max(readings[-50:])
