"""Runs each solver in a process of its own, and checks what it answers."""

import json
import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from problems import Answer, Problem

MEMORY_CAP_MIB = 6144
SHORT_RUN_SECONDS = 1.0
SHORT_RUN_REPEATS = 5


@dataclass(frozen=True)
class Run:
    seconds: float
    mebibytes: float
    output: str = ""
    failure: str | None = None
    answer: Answer | None = None


@dataclass(frozen=True)
class Proof:
    name: str
    bound: int
    proved: int
    solve_seconds: float
    check_seconds: float


@dataclass
class Bench:
    """The settings of one benchmark run, and the faults that it has found."""

    build: Path
    scratch: Path
    time_limit: float
    threads: int
    faults: list[str] = field(default_factory=list)
    proofs: list[Proof] = field(default_factory=list)

    def write(self, name: str, lines: Iterable[str]) -> Problem:
        path = self.scratch / f"{name}.txt"
        with path.open("w", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in lines)
        return Problem(name, path)

    def _run_once(self, command: Sequence[str | Path], variables: dict[str, str]) -> Run:
        timeout = round(2 * self.time_limit) + 10
        done = subprocess.run(
            [self.build / "bench" / "measure", str(timeout), str(MEMORY_CAP_MIB), *command],
            capture_output=True, encoding="utf-8", env=os.environ | variables, check=False)
        messages, _, figures = done.stderr.rstrip().rpartition("\n")
        seconds, kibibytes = figures.split()
        failure = None
        if done.returncode == 128 + signal.SIGALRM:
            failure = "timeout"
        elif done.returncode:
            failure = messages.strip().rpartition("\n")[2] or f"exit {done.returncode}"
        return Run(float(seconds), int(kibibytes) / 1024, done.stdout, failure)

    def run(self, command: Sequence[str | Path], **variables: str) -> Run:
        """Run a command. A short one is repeated, and the run of median time returned."""
        runs = [self._run_once(command, variables)]
        while runs[0].seconds < SHORT_RUN_SECONDS and len(runs) < SHORT_RUN_REPEATS:
            runs.append(self._run_once(command, variables))
        return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]

    def _check(self, solver: str, problem: Problem, run: Run) -> Run:
        if run.failure:
            return run
        result = json.loads(run.output)
        tiles = result["tiles"] and [
            (tuple(side for side in kind["sides"] if side is not None), kind["count"])
            for kind in result["tiles"]]
        filled = [(kind["kind"] - 1, tuple(kind["added"]), kind["count"])
                  for kind in result.get("filled", ())]
        answer = (Answer(tiles, result["lower_bound"], None, filled, result.get("painted_bound"))
                  if problem.budget is None
                  else Answer(tiles, result["upper_bound"], problem.count_formed(tiles)))
        miscounted = result.get("formed", answer.formed) != answer.formed
        if fault := "the scenarios formed are miscounted" if miscounted else problem.fault(answer):
            self.faults.append(f"{solver} on {problem.name}: {fault}")
            return replace(run, failure="WRONG")
        return replace(run, answer=answer)

    def _check_proof(self, problem: Problem, solve: list[str | Path], rules: list[str | Path],
                     run: Run, bound: int) -> None:
        """Solves again from the answer, just until the bound is back, and checks that proof."""
        tiles, proof = self.scratch / "tiles.json", self.scratch / "bound.proof"
        tiles.write_text(run.output, encoding="utf-8")
        proof.unlink(missing_ok=True)
        subprocess.run([*solve, *rules, "--warm-start", tiles, "--max-tiles", str(bound - 1),
                        "--proof", proof], capture_output=True, check=False)
        start = time.monotonic()
        done = subprocess.run(
            [self.build / "mft", "check", "--json", "--quiet", "--proof", proof, *rules, tiles],
            capture_output=True, encoding="utf-8", check=False)
        seconds = time.monotonic() - start
        if done.returncode:
            self.faults.append(f"the proof for {problem.name}: {done.stderr.strip()}")
        else:
            proved = json.loads(done.stdout)["proved_bound"]
            self.proofs.append(Proof(problem.name, bound, proved, run.seconds, seconds))

    def mft(self, problem: Problem, algorithm: str = "auto", proves: bool = True) -> Run:
        """The time is that of the whole process, without a proof."""
        solve: list[str | Path] = [
            self.build / "mft", "solve", "--json", "--algorithm", algorithm,
            "--time-limit", str(self.time_limit), "--threads", str(self.threads)]
        rules: list[str | Path] = [problem.path, "--sides", str(problem.sides),
                                   "--words" if problem.words else "--keep-case"]
        for flag, lists in ("--same", problem.same), ("--apart", problem.apart):
            for symbols in lists:
                rules += [flag, ",".join(symbols)]
        if problem.budget is not None:
            solve += ["--budget", str(problem.budget)]
        if problem.owned:
            rules += ["--have", self.write("owned", map(",".join, problem.owned)).path]
        if problem.fill:
            lines = (f"{each.count} x [{' | '.join(each.given + ('(blank)',) * each.blanks)}]"
                     for each in problem.fill)
            rules += ["--fill", self.write("fill", lines).path]
        run = self.run([*solve, *rules, *["--fewest-sides"] * problem.fewest_sides])
        if run.failure:
            self.faults.append(f"libmft on {problem.name}: {run.failure}")
        run = self._check("libmft", problem, run)
        if proves and run.answer and run.answer.bound and problem.budget is None:
            self._check_proof(problem, solve, rules, run, run.answer.bound)
        return run

    def highs(self, problem: Problem) -> Run:
        """The time is that inside HiGHS alone; the memory includes Python's."""
        path = self.scratch / "problem.pickle"
        path.write_bytes(pickle.dumps(replace(problem)))
        peer = Path(__file__).with_name("peer.py" if problem.budget is None else "budget_peer.py")
        run = self._run_once([sys.executable, "-B", peer, path, str(self.time_limit)],
                             {"OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "0"})
        if not run.failure:
            # HiGHS may print lines of its own before the answer.
            output = run.output.splitlines()[-1]
            run = replace(run, output=output, seconds=json.loads(output)["seconds"])
        return self._check("HiGHS", problem, run)
