"""Builds projects outside the checkout, as a user would: against an installed copy, and through FetchContent."""

import json
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent.parent
CMAKE = os.environ.get("CMAKE_COMMAND", "cmake")
GCC, CLANG = "g++-12", "clang++-19"


def run(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    if done.returncode:
        raise AssertionError(f"{' '.join(map(str, command))} failed:\n{done.stdout}")
    return done.stdout


class Project:
    """A copy of a project, under a path with a space in it."""

    def __init__(self, test: unittest.TestCase, original: Path) -> None:
        folder = Path(test.enterContext(tempfile.TemporaryDirectory(prefix="modelcc user ")))
        self.source = Path(shutil.copytree(original, folder / "source"))
        self.binary = folder / "build"

    def configure(self, compiler: str, generator: str, *options: str) -> None:
        run(CMAKE, "-S", self.source, "-B", self.binary, "-G", generator, f"-DCMAKE_CXX_COMPILER={compiler}",
            "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror", *options)

    def build(self, *options: str) -> str:
        return run(CMAKE, "--build", self.binary, "--parallel", str(os.cpu_count()), *options)

    def edit(self, name: str, old: str, new: str) -> None:
        time.sleep(1)  # Some file systems keep times in whole seconds.
        file = self.source / name
        file.write_text(file.read_text().replace(old, new))


def check_calculator(test: unittest.TestCase, project: Project) -> None:
    project.build()
    program = project.binary / "calculator"
    test.assertEqual(run(program, "2 * (3 + 4)"), "14\n")
    test.assertNotRegex(run("ldd", program), "(?i)lib(llvm|clang|boost|icu)")


def check_server(test: unittest.TestCase, project: Project) -> None:
    project.build("--target", "server")
    messages: list[dict[str, object]] = [
        {"id": 1, "method": "initialize", "params": {}},
        {"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "a", "text": "adios Eva!"}}},
        {"id": 2, "method": "shutdown"}, {"method": "exit"}]
    bodies = (json.dumps({"jsonrpc": "2.0", **message}) for message in messages)
    answers = subprocess.check_output(project.binary / "server", encoding="utf-8",
                                      input="".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies))
    test.assertRegex(answers, '"diagnostics":.*expected.*hola')
    test.assertNotRegex(run("ldd", project.binary / "server"), "(?i)lib(llvm|clang|boost|icu)")


class Installed(unittest.TestCase):
    prefix: Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        run(CMAKE, "--install", os.environ["MODELCC_BUILD"], "--prefix", folder / "first",
            "--config", os.environ["MODELCC_CONFIGURATION"])
        cls.prefix = (folder / "first").rename(folder / "moved prefix")

    def project(self, original: Path, compiler: str, generator: str, *options: str) -> Project:
        project = Project(self, original)
        project.configure(compiler, generator, f"-DCMAKE_PREFIX_PATH={self.prefix}", *options)
        return project

    def test_the_package_names_neither_the_checkout_nor_its_dependencies(self) -> None:
        files = list(self.prefix.rglob("*.cmake"))
        self.assertTrue(files)
        for file in files:
            self.assertNotIn(f"{CHECKOUT}/", file.read_text(), file)
            self.assertNotRegex(file.read_text(), "LLVM|clang-cpp|Boost::|ICU::|nlohmann", file)

    def test_calculator_with_gcc(self) -> None:
        check_calculator(self, self.project(CHECKOUT / "samples/calculator", GCC, "Ninja"))

    def test_calculator_with_clang_and_a_host_tool(self) -> None:
        host_tool = f"-DMODELCC_EXECUTABLE={self.prefix}/bin/modelcc"
        check_calculator(self, self.project(CHECKOUT / "samples/calculator", CLANG, "Unix Makefiles", host_tool))

    def check_libraries(self, project: Project, programs: Path) -> None:
        project.build()
        self.assertEqual(run(programs / "library_user", "hello Ada!", "hola Eva!"), "Ada Eva\n")
        self.assertEqual(run(programs / "second_target", "hello Ada?"), "Ada\n")
        self.assertNotIn("Generating the parser", project.build())

        project.edit("words/include/words.hpp", '"hello"', '"welcome"')
        project.build()
        self.assertEqual(run(programs / "library_user", "welcome Ada!", "hola Eva!"), "Ada Eva\n")
        self.assertEqual(run(programs / "second_target", "welcome Ada?"), "Ada\n")
        self.assertNotIn("Generating the parser", project.build())

    def test_libraries_with_makefiles(self) -> None:
        project = self.project(HERE / "libraries", GCC, "Unix Makefiles")
        self.check_libraries(project, project.binary)
        check_server(self, project)

    def test_libraries_with_several_configurations(self) -> None:
        project = self.project(HERE / "libraries", CLANG, "Ninja Multi-Config")
        self.check_libraries(project, project.binary / "Debug")
        project.build("--config", "Release", "--target", "second_target")
        self.assertEqual(run(project.binary / "Release/second_target", "welcome Ada."), "Ada\n")


class Fetched(unittest.TestCase):
    """Builds the whole product again for each compiler, from the checkout's last commit."""

    def check(self, compiler: str) -> None:
        commit = run("git", "-C", CHECKOUT, "rev-parse", "HEAD").strip()
        project = Project(self, CHECKOUT / "samples/calculator")
        project.edit("CMakeLists.txt", "find_package(modelcc REQUIRED)", f"""include(FetchContent)
            FetchContent_Declare(modelcc GIT_REPOSITORY "{CHECKOUT.as_uri()}" GIT_TAG {commit})
            FetchContent_MakeAvailable(modelcc)""")
        project.configure(compiler, "Ninja")
        check_calculator(self, project)
        self.assertFalse((project.binary / "_deps/modelcc-build/tests").exists())

    def test_gcc(self) -> None:
        self.check(GCC)

    def test_clang(self) -> None:
        self.check(CLANG)


if __name__ == "__main__":
    unittest.main()
