"""The life cycle, bad messages, positions, and user code that misbehaves."""

import json
import random
import subprocess
import unittest

from client import CODECS, HERE, Document, Refused, Server, command_for, frame, shared


class Case(unittest.TestCase):
    def assert_refused(self, code: int, server: Server, method: str, parameters: object = None) -> None:
        with self.assertRaises(Refused) as refused:
            server.request(method, parameters)
        self.assertEqual(refused.exception.code, code)

    def assert_answered(self, code: int, data: bytes, number: object = None) -> None:
        server = shared("directory")
        server.write(data)
        answer = server.receive()
        self.assertEqual((answer["id"], answer["error"]["code"]), (number, code))
        self.assertEqual(Document(server, "room a;").problems(), [])


class LifeCycle(Case):
    def test_requests_come_between_initialize_and_shutdown(self) -> None:
        server = Server("directory")
        self.assert_refused(-32002, server, "textDocument/hover", {})
        server.notify("textDocument/didOpen", {"textDocument": {"uri": "early", "version": 1, "text": "?"}})
        self.assert_refused(-32602, server, "initialize", [])
        server.start()
        self.assert_refused(-32600, server, "initialize", {})
        self.assert_refused(-32602, server, "textDocument/foldingRange", {"textDocument": {"uri": "early"}})
        self.assertIsNone(server.request("shutdown"))
        self.assert_refused(-32600, server, "shutdown")
        server.notify("exit")
        self.assertEqual(server.status(), 0)

    def test_exit_without_shutdown(self) -> None:
        server = Server("directory").start()
        server.notify("exit")
        self.assertEqual(server.status(), 1)

    def test_input_ends_inside_a_message(self) -> None:
        server = Server("directory").start()
        server.write(b"Content-Length: 4000000000\r\n\r\n{")
        server.input.close()
        self.assertEqual(server.status(), 1)

    def test_client_stops_reading(self) -> None:
        server = Server("directory").start()
        server.output.close()
        server.write(frame(b"?"))
        self.assertEqual(server.process.wait(), 1)
        server.input.close()

    def test_closing_clears_diagnostics(self) -> None:
        document = Document("directory", "room")
        document.server.notify("textDocument/didClose", {"textDocument": {"uri": document.uri}})
        self.assertEqual(document.server.receive()["params"], {"uri": document.uri, "diagnostics": []})
        self.assertRaisesRegex(Refused, "is not open", document.ask, "foldingRange")

    def test_the_last_of_many_changes_is_diagnosed(self) -> None:
        document = Document("directory", "")
        document.server.write(b"".join(frame({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {
            "textDocument": {"uri": document.uri, "version": size}, "contentChanges": [{"text": "room a;"[:size]}]}})
            for size in range(2, 8)))
        while (published := document.server.receive()["params"])["version"] != 7:
            self.assertNotEqual(published["diagnostics"], [])
        self.assertEqual(published["diagnostics"], [])


class BadMessages(Case):
    def test_not_json(self) -> None:
        for body in b"", b"{", b'{"a": "\xff"}', b"{} {}", b"[" * 200_000, b'"\\', b'"\\ud8':
            with self.subTest(body[:20]):
                self.assert_answered(-32700, frame(body))

    def test_not_json_rpc(self) -> None:
        bodies: list[object] = [
            [], 7, None, {}, {"jsonrpc": "2.0", "method": 7}, {"jsonrpc": "2.0", "id": [1], "method": "shutdown"},
            b"[" * 200_000 + b"]" * 200_000]
        for body in bodies:
            self.assert_answered(-32600, frame(body))
        self.assert_answered(-32600, frame({"id": "a", "method": "shutdown"}), "a")

    def test_deep_parameters(self) -> None:
        deep = b"[" * 100_000 + b"]" * 100_000
        self.assert_answered(-32602, frame(
            b'{"jsonrpc":"2.0","id":1,"method":"textDocument/hover","params":{"textDocument":{"uri":%s}}}' % deep), 1)

    def test_bad_headers(self) -> None:
        for data in (b"Content-Length: many\r\n\r\n{}", b"Content-Length: -2\r\n\r\n", b"Accept: all\r\n\r\n{}\n\n{}",
                     b"Content-Length: 99999999999999999999999\r\n\r\n", b"hello\r\n", b"x" * 300_000 + b"\n",
                     b"Content-Length: 2\r\nContent-Type: application/json; charset=latin1\r\n\r\n{}"):
            with self.subTest(data[:40]):
                self.assert_answered(-32700, data)

    def test_good_headers_in_pieces(self) -> None:
        server = shared("directory")
        body = json.dumps({"jsonrpc": "2.0", "id": "é", "method": "$/unknown"}).encode()
        header = b"content-type: application/vscode-jsonrpc; charset=utf8\r\ncontent-length:%d\n\n" % len(body)
        for byte in header + body:
            server.write(bytes([byte]))
        answer = server.receive()
        self.assertEqual((answer["id"], answer["error"]["code"]), ("é", -32601))

    def test_notifications_and_responses_get_no_answer(self) -> None:
        server = shared("directory")
        server.notify("$/cancelRequest", {"id": 1})
        server.notify("unknown")
        server.write(frame({"jsonrpc": "2.0", "id": 1, "result": None}))
        self.assert_refused(-32601, server, "unknown")

    def test_bad_parameters(self) -> None:
        document = Document("directory", "room a;")
        for position in None, {"line": 0}, {"line": "0", "character": 0}, {"line": 0.5, "character": 0}:
            parameters = {"textDocument": {"uri": document.uri}, "position": position}
            self.assert_refused(-32602, document.server, "textDocument/definition", parameters)

    def test_a_malformed_change_changes_nothing(self) -> None:
        document = Document("directory", "room a;")
        document.server.notify("textDocument/didChange", {
            "textDocument": {"uri": document.uri, "version": 2}, "contentChanges": [{"text": ""}, {"text": 7}]})
        self.assertEqual(document.server.receive()["method"], "window/logMessage")
        self.assertEqual(document.colours(), [("room", "keyword"), ("a", "variable!")])


class Positions(Case):
    def test_each_encoding_with_each_line_end(self) -> None:
        for encoding in CODECS:
            server = Server("directory").start({"general": {"positionEncodings": ["utf-7", encoding, "utf-16"]}})
            self.assertEqual(server.capabilities["positionEncoding"], encoding)
            for mark, end in ("", "\n"), ("\ufeff", "\r\n"), ("", "\r"), ("\ufeff", "\r\r\n"):
                text = f"{mark}(*🙂é*) room «año»;{end}person a b;{end}(*{'🙂é' * 200}*) seat a b in «a‸ño»; ?{end}"
                document = Document(server, text.replace("«", "").replace("»", ""))
                self.assertEqual(document.problems(), [("syntax", "?")])
                found = document.ask("references", context={"includeDeclaration": True})
                self.assertEqual(document.marked(place["range"] for place in found), text.replace("‸", ""))
            server.stop()

    def test_random_edits(self) -> None:
        generator = random.Random(7)
        pieces = ["room ", "é", "🙂", "a", ";", "\r", "\n", "\r\n", "(*", "*)", '"', " ", "floor 1 {", "}", "seat ", "<"]
        document = Document("directory", "")
        for _ in range(150):
            changes = []
            for _ in range(generator.randint(1, 3)):
                places = [at for at in range(len(document.text) + 1) if document.text[max(at - 1, 0):at + 1] != "\r\n"]
                first = generator.randrange(len(places))
                last = min(first + generator.randint(0, 4), len(places) - 1)
                new = "".join(generator.choices(pieces, k=generator.randint(0, 2)))
                changes.append(document.splice(places[first], places[last], new))
            document.change(*changes)
            fresh = Document("directory", document.text)
            self.assertEqual((document.problems(), document.colours()), (fresh.problems(), fresh.colours()))
            for feature in "completion", "hover", "definition", "documentSymbol", "foldingRange", "prepareRename":
                self.assertEqual(str(document.ask(feature)).replace(document.uri, fresh.uri),
                                 str(fresh.ask(feature, position=document.position(document.cursor))))

    def test_out_of_range_positions_are_clamped(self) -> None:
        document = Document("directory", "room a\r\nroom")
        for line, text in (0, ";"), (10 ** 12, " b;"):
            place = {"line": line, "character": 10 ** 12}
            document.change({"range": {"start": place, "end": place}, "text": text})
        document.text = "room a;\r\nroom b;"
        self.assertEqual(document.problems(), [])
        self.assertEqual([text for text, _ in document.colours()], ["room", "a", "room", "b"])
        self.assertIsNone(document.ask("definition", position={"line": 99, "character": -1}))

    def test_half_a_surrogate_pair_takes_one_position(self) -> None:
        document = Document("directory", "")
        document.change({"text": "(*\ud83d \\ud83d 🙂*) ?"})
        document.text = "(*\ufffd \\ud83d 🙂*) ?"
        self.assertEqual(document.problems(), [("syntax", "?")])


class UserCode(Case):
    def test_constraints_take_part_and_may_print(self) -> None:
        document = Document("directory", "person Ada Byron aged 200;")
        self.assertEqual([problem["message"] for problem in document.diagnostics], ["nobody is so old"])
        document.replace("200", "36")
        self.assertEqual(document.problems(), [])

    def test_exceptions_become_diagnostics(self) -> None:
        for text, message in ("aged 13;", "an unlucky age"), ("aged 666;", "no std::exception"), ("; (*!*)", "loud"):
            document = Document("directory", f"room r; seat Ada By‸ron in r; person Ada Byron {text}")
            self.assertIn(message, document.diagnostics[0]["message"])
            self.assertEqual(document.covered(document.ask("definition")["range"]), "Ada Byron")
            self.assertIn("Ada Byron", [item["label"] for item in document.ask("completion")["items"]])

    def test_the_command_leaves_constraints_out(self) -> None:
        self.assertEqual(Document("recipes", "recipe a needs a, a\n").problems(), [])

    def test_the_command_refuses_a_matcher(self) -> None:
        done = subprocess.run([*command_for("recipes")[:-1], HERE / "directory.hpp"], capture_output=True, input=b"")
        self.assertEqual((done.returncode, done.stdout), (2, b""))
        self.assertIn(b"nested_comment", done.stderr)
