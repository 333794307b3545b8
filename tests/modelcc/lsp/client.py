"""A client that talks to a server process over pipes, and keeps its own copy of each document."""

import atexit
import functools
import itertools
import json
import os
import re
import select
import subprocess
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[2]
HEADERS = {"machine": TOP / "samples/state_machine/state_machine.hpp",
           "imperative": TOP / "samples/imperative/imperative.hpp",
           "config": TOP / "samples/server_config/server_config.hpp",
           "modules": HERE / "modules.hpp",
           "recipes": HERE / "recipes.hpp"}
CURSOR = "‸"
PATIENCE = 120
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
CAPABILITIES = {"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
                                 "hover": {"contentFormat": ["markdown"]}, "rename": {"prepareSupport": True}}}


class Refused(Exception):
    def __init__(self, error: Any) -> None:
        super().__init__(error["message"])
        self.code = error["code"]


def frame(message: object) -> bytes:
    body = message if isinstance(message, bytes) else json.dumps(message).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def command_for(language: str) -> list[str]:
    if language == "directory":
        return [os.environ["DIRECTORY_SERVER"]]
    return [os.environ["MODELCC"], "lsp", str(HEADERS[language])]


class Server:
    def __init__(self, language: str) -> None:
        self.process = subprocess.Popen(command_for(language), stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.received = b""
        self.numbers = itertools.count(1)
        self.capabilities: Any = None
        atexit.register(self.process.kill)

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def fill(self) -> None:
        assert select.select([self.output], [], [], PATIENCE)[0], "the server is silent"
        data = os.read(self.output.fileno(), 1 << 16)
        assert data, "the server has ended"
        self.received += data

    def receive(self) -> Any:
        """Fails if the server has written anything but a message."""
        while b"\r\n\r\n" not in self.received:
            self.fill()
        header = re.match(rb"Content-Length: (\d+)\r\n\r\n", self.received)
        assert header, self.received
        end = header.end() + int(header[1])
        while len(self.received) < end:
            self.fill()
        message, self.received = json.loads(self.received[header.end():end].decode()), self.received[end:]
        assert message["jsonrpc"] == "2.0"
        return message

    def notify(self, method: str, parameters: object = None) -> None:
        self.write(frame({"jsonrpc": "2.0", "method": method, "params": parameters}))

    def request(self, method: str, parameters: object = None) -> Any:
        number = next(self.numbers)
        self.write(frame({"jsonrpc": "2.0", "id": number, "method": method, "params": parameters}))
        answer = self.receive()
        assert answer.get("id") == number and ("result" in answer) != ("error" in answer), answer
        if "error" in answer:
            raise Refused(answer["error"])
        return answer["result"]

    def start(self, capabilities: object = CAPABILITIES) -> "Server":
        self.capabilities = self.request("initialize", {"capabilities": capabilities})["capabilities"]
        self.notify("initialized", {})
        return self

    def status(self) -> int:
        """Waits for its end, up to which it must have written nothing more."""
        status = self.process.wait(PATIENCE)
        assert self.received + self.output.read() == b""
        self.input.close()
        self.output.close()
        return status

    def stop(self) -> None:
        assert self.request("shutdown") is None
        self.notify("exit")
        assert self.status() == 0


running: list[Server] = []


@functools.cache
def shared(language: str) -> Server:
    running.append(Server(language).start())
    if language == "recipes":
        warning = running[-1].receive()
        assert warning["method"] == "window/showMessage" and "is_simple" in warning["params"]["message"], warning
    return running[-1]


def stop_shared() -> None:
    for server in running:
        server.stop()


class Document:
    """A ‸ in its text is taken out, and is where requests are made."""

    def __init__(self, server: Server | str, text: str) -> None:
        self.server = shared(server) if isinstance(server, str) else server
        self.cursor = text.find(CURSOR)
        self.text = text.replace(CURSOR, "")
        self.uri = f"file:///document{next(self.server.numbers)}"
        self.version = 1
        self.codec, self.width = CODECS[self.server.capabilities["positionEncoding"]]
        item = {"uri": self.uri, "languageId": "test", "version": self.version, "text": self.text}
        self.server.notify("textDocument/didOpen", {"textDocument": item})
        self.await_diagnostics()

    def await_diagnostics(self) -> None:
        message = self.server.receive()
        assert message["method"] == "textDocument/publishDiagnostics", message
        assert (message["params"]["uri"], message["params"]["version"]) == (self.uri, self.version), message
        self.diagnostics = message["params"]["diagnostics"]

    def lines(self) -> list[tuple[int, int]]:
        ends = list(re.finditer(r"\r\n|\r|\n", self.text))
        return list(zip([0, *(end.end() for end in ends)], [*(end.start() for end in ends), len(self.text)]))

    def position(self, index: int) -> dict[str, int]:
        line, start = max((line, start) for line, (start, _) in enumerate(self.lines()) if start <= index)
        return {"line": line, "character": len(self.text[start:index].encode(self.codec)) // self.width}

    def index(self, position: Any) -> int:
        """Fails for a position that is past the end of its line, or inside a character."""
        start, end = self.lines()[int(position["line"])]
        line = self.text[start:end].encode(self.codec)
        assert position["character"] * self.width <= len(line), position
        return start + len(line[:position["character"] * self.width].decode(self.codec))

    def covered(self, span: Any) -> str:
        return self.text[self.index(span["start"]):self.index(span["end"])]

    def edited(self, edits: Any) -> str:
        text, limit = self.text, len(self.text)
        for edit in sorted(edits, key=lambda edit: -self.index(edit["range"]["start"])):
            start, end = self.index(edit["range"]["start"]), self.index(edit["range"]["end"])
            assert start <= end <= limit, "the edits overlap"
            text, limit = text[:start] + edit["newText"] + text[end:], start
        return text

    def marked(self, spans: Any) -> str:
        """The text, with «these» around each range."""
        return self.edited({"range": span, "newText": f"«{self.covered(span)}»"} for span in spans)

    def change(self, *changes: object) -> None:
        self.version += 1
        self.server.notify("textDocument/didChange",
                           {"textDocument": {"uri": self.uri, "version": self.version}, "contentChanges": changes})
        self.await_diagnostics()

    def splice(self, start: int, end: int, new: str) -> object:
        """Edits the client's copy, and gives the change that tells the server."""
        change = {"range": {"start": self.position(start), "end": self.position(end)}, "text": new}
        self.text, self.cursor = self.text[:start] + new + self.text[end:], start + len(new)
        return change

    def replace(self, old: str, new: str) -> None:
        start = self.text.index(old)
        self.change(self.splice(start, start + len(old), new))

    def ask(self, feature: str, **parameters: object) -> Any:
        parameters["textDocument"] = {"uri": self.uri}
        if self.cursor >= 0:
            parameters.setdefault("position", self.position(self.cursor))
        return self.server.request(f"textDocument/{feature}", parameters)

    def problems(self) -> list[tuple[str, str]]:
        return [(diagnostic["code"], self.covered(diagnostic["range"])) for diagnostic in self.diagnostics]

    def colours(self, feature: str = "full", **parameters: object) -> list[tuple[str, str]]:
        legend = self.server.capabilities["semanticTokensProvider"]["legend"]
        data = self.ask(f"semanticTokens/{feature}", **parameters)["data"]
        line, column, tokens = 0, 0, []
        for down, across, length, kind, modifiers in zip(*[iter(data)] * 5, strict=True):
            line, column = line + down, across + (0 if down else column)
            text = self.covered({"start": {"line": line, "character": column},
                                 "end": {"line": line, "character": column + length}})
            tokens.append((text, legend["tokenTypes"][kind] + "!" * modifiers))
        return tokens
