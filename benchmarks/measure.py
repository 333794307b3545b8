"""Runs the benchmark program and the tools, and reads their figures."""

import json
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import inputs


class Failure(Exception):
    """A figure could not be had, or would mean nothing."""


class Case(NamedTuple):
    contender: str
    file: Path
    threads: int = 1


class FirstCall(NamedTuple):
    seconds: float
    peak_bytes: float


def output_of(*command: str | Path) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=1800)
    except subprocess.TimeoutExpired as error:
        raise Failure(f"no answer in {error.timeout} s") from error
    if done.returncode:
        raise Failure(done.stderr.strip() or f"exit status {done.returncode}")
    return done.stdout


@dataclass
class Bench:
    folder: Path
    scale: float
    rounds: int

    def scaled(self, size: int) -> int:
        return max(int(size * self.scale), 4)

    def input(self, kind: str, size: int) -> Path:
        file = self.folder / "inputs" / f"{kind}_{size}.{'hpp' if kind.endswith('model') else 'txt'}"
        if not file.exists() or file.stat().st_mtime < Path(inputs.__file__).stat().st_mtime:
            file.parent.mkdir(exist_ok=True)
            file.write_text(inputs.write(kind, size), encoding="utf-8")
        return file

    def seconds(self, cases: list[Case], rounds: int | None = None) -> list[float]:
        """The best time of each case, from rounds in random order in one process. With threads, the time per parse."""
        print("timing", *(f"{case.contender}:{case.file.stem}" for case in cases), file=sys.stderr, flush=True)
        report = output_of(
            self.folder / "modelcc_benchmarks", "--benchmark_format=json", "--benchmark_min_time=0.1",
            "--benchmark_enable_random_interleaving=true", f"--benchmark_repetitions={rounds or self.rounds}",
            *(word for case in cases for word in (case.contender, str(case.threads), str(case.file))))
        runs = [run for run in json.loads(report)["benchmarks"] if run["run_type"] == "iteration"]
        for file in {case.file for case in cases}:
            checksums = {run["name"]: run["label"] for run in runs if f" {file.name}/" in run["name"]}
            if len(set(checksums.values())) != 1:
                raise Failure(f"the checksums differ: {checksums}")
        names = [f"{case.contender} {case.file.name}/real_time/threads:{case.threads}" for case in cases]
        return [min(run["real_time"] for run in runs if run["run_name"] == name) / 1e9 for name in names]

    def first_call(self, case: Case) -> FirstCall:
        report = output_of(self.folder / "modelcc_benchmarks", "--once", case.contender, case.file)
        return FirstCall(*map(float, report.split()))

    def command_seconds(self, *command: str | Path) -> float:
        def once() -> float:
            start = time.perf_counter()
            output_of(*command)
            return time.perf_counter() - start
        return min(once() for _ in range(min(self.rounds, 3)))

    def tools(self) -> tuple[str, str, list[str]]:
        """The modelcc command, the compiler, and the flags that generated code needs."""
        command, compiler, *folders = (self.folder / "tools.txt").read_text().splitlines()
        return command, compiler, ["-std=c++20", *(f"-I{folder}" for folder in folders if folder)]
