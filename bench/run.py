"""Benchmark libmft, check every answer, and print the figures as Markdown tables.

The exit status is 1 if libmft failed, an answer or proof was wrong, or one solver refuted the
other's bound.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import catalogue
import families
from problems import Problem
from solvers import Bench, Run

RESULT_HEADS = ["tiles", "bound", "s", "MiB"]
SECTIONS = ["families", "rules", "folder", "changes", "short", "budget", "fill", "methods", "sort",
            "scaling", "stop"]


def print_table(heads: list[str], rows: Iterable[list[str]]) -> None:
    print(f"| {' | '.join(heads)} |\n|---|{'--:|' * (len(heads) - 1)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def cost_cells(run: Run) -> list[str]:
    return [f"{run.seconds:.3f}", f"{run.mebibytes:.0f}"]


def result_cells(run: Run) -> list[str]:
    if run.answer is None:
        return [run.failure or "-", "-", "-", "-"]
    count = run.answer.value
    return ["-" if count is None else str(count), str(run.answer.bound), *cost_cells(run)]


def speed_ratio(ours: Run, theirs: Run) -> str:
    """HiGHS's time to a proof over libmft's. A side with no proof makes it an inequality."""
    if ours.answer is None or theirs.answer is None:
        return "-"
    sign = {(True, True): "", (True, False): "> ", (False, True): "< "}.get(
        (ours.answer.proved, theirs.answer.proved))
    return "-" if sign is None else f"{sign}{theirs.seconds / ours.seconds:.1f}"


def painted_cells(run: Run) -> list[str]:
    """The sides painted and their bound take the place of the memory."""
    tiles, bound, seconds, _ = result_cells(run)
    if run.answer is None or run.answer.tiles is None:
        return [tiles, bound, "-", "-", seconds]
    return [tiles, bound, str(run.answer.painted), str(run.answer.painted_bound), seconds]


def compare(bench: Bench, problems: Iterable[Problem], figure: str) -> None:
    cells, heads = result_cells, [figure, *RESULT_HEADS[1:]]
    if figure == "painted":
        cells, heads = painted_cells, ["tiles", "bound", "painted", "bound", "s"]

    def row(problem: Problem) -> list[str]:
        ours, theirs = bench.mft(problem), bench.highs(problem)
        answers = [run.answer for run in (ours, theirs) if run.answer]
        if any(one.refutes(other) for one in answers for other in answers):
            bench.faults.append(f"{problem.name}: one solver's tiles refute the other's bound")
        return [problem.name, *cells(ours), *cells(theirs), speed_ratio(ours, theirs)]

    print_table(["instance", *heads, *(f"HiGHS {head}" for head in heads), "ratio"],
                map(row, problems))


def compare_changes(bench: Bench) -> None:
    def cell(problem: Problem) -> str:
        run = bench.mft(problem)
        tiles, bound, seconds, _ = result_cells(run)
        return f"{tiles} in {seconds} s" if tiles == bound else f"{tiles}, bound {bound}"

    print_table(["instance", *catalogue.CHANGES],
                ([problem.name, *map(cell, catalogue.changed(bench, problem))]
                 for problem in catalogue.to_change(bench)))


def compare_limits(bench: Bench) -> None:
    limits = [bench.time_limit / share for share in (100, 20, 5, 1)]

    def row(problem: Problem) -> list[str]:
        runs = [result_cells(replace(bench, time_limit=limit).mft(problem, proves=False))
                for limit in limits]
        return [problem.name, *(cells[0] for cells in runs), runs[-1][1]]

    print_table(["instance", *(f"{limit:g} s" for limit in limits), "bound"],
                map(row, catalogue.for_short_limits(bench)))


def compare_methods(bench: Bench) -> None:
    print_table(["instance", "algorithm", *RESULT_HEADS, *(f"auto {h}" for h in RESULT_HEADS)],
                ([problem.name, algorithm, *result_cells(bench.mft(problem, algorithm)),
                  *result_cells(bench.mft(problem))]
                 for algorithm, problem in catalogue.for_each_method(bench)))


def compare_with_sort(bench: Bench) -> None:
    def row(problem: Problem) -> list[str]:
        ours = bench.mft(problem)
        sort = bench.run(["sort", "--parallel=1", "-o", "/dev/null", problem.path], LC_ALL="C")
        if sort.failure:
            bench.faults.append(f"sort on {problem.name}: {sort.failure}")
        return [problem.name, *result_cells(ours), *cost_cells(sort),
                f"{ours.seconds / sort.seconds:.2f}"]

    print_table(["word list", *RESULT_HEADS, "sort s", "sort MiB", "time over sort's"],
                (row(problem) for package in catalogue.WORD_LISTS
                 for problem in catalogue.word_list(package)))


def scale(bench: Bench) -> None:
    ladders: list[tuple[str, int, Callable[[int], Iterator[str]]]] = [
        ("{} multisets of 26 symbols", 50_000, families.texts),
        ("{} sets of 20000 symbols", 50_000, lambda size: families.random_sets(20000, size, 5)),
        ("{} symbols of 60 types", 30_000, lambda size: families.types(8, 60, size // 60)),
    ]

    def rows() -> Iterator[list[str]]:
        for name, size, family in ladders:
            small, large = (bench.mft(bench.write(name.format(n), family(n)))
                            for n in (size, 10 * size))
            yield [name.format(size), *result_cells(small), "", ""]
            yield [name.format(10 * size), *result_cells(large),
                   f"{large.seconds / small.seconds:.1f}",
                   f"{large.mebibytes / small.mebibytes:.1f}"]

    print_table(["instance", *RESULT_HEADS, "time factor", "memory factor"], rows())


def time_stops(bench: Bench) -> None:
    if subprocess.run([bench.build / "bench" / "stop"], check=False).returncode:
        bench.faults.append("the stop benchmark failed")


def sum_up_proofs(bench: Bench) -> None:
    proofs = bench.proofs
    short = [proof for proof in proofs if proof.proved < proof.bound]
    slowest = max(proofs, key=lambda proof: proof.check_seconds)
    print(f"\n## Proofs\n\n{len(proofs)} proofs were checked, and {len(proofs) - len(short)} reach "
          f"the solver's bound. The slowest check took {slowest.check_seconds:.2f} s, for "
          f"{slowest.name}, solved in {slowest.solve_seconds:.2f} s.\n")
    if short:
        print_table(["instance", "bound", "proved"],
                    ([proof.name, str(proof.bound), str(proof.proved)] for proof in short))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path,
                        help="more instances: *.txt, comma-separated, with *N for copies")
    parser.add_argument("--build", type=Path, default=Path("build"), help="where make has built")
    parser.add_argument("--section", action="append", choices=SECTIONS,
                        help="run only this section; may be repeated")
    parser.add_argument("--match", default="", metavar="TEXT",
                        help="compare with HiGHS only on instances whose name has this text")
    parser.add_argument("--time-limit", type=float, default=10, metavar="S",
                        help="for each solver on each instance (default 10)")
    parser.add_argument("--threads", type=int, default=1, help="for libmft (default 1)")
    arguments = parser.parse_args()
    if arguments.folder and not any(arguments.folder.glob("*.txt")):
        parser.error(f"{arguments.folder} has no .txt files")
    if not arguments.folder and "folder" in (arguments.section or []):
        parser.error("the section 'folder' needs a folder")
    if not (arguments.build / "bench" / "measure").exists():
        parser.error(f"{arguments.build} has no bench/measure: run make bench")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="mft-bench-") as scratch:
        bench = Bench(arguments.build.resolve(), Path(scratch), arguments.time_limit,
                      arguments.threads)

        def compare_matching(problems: Iterable[Problem], figure: str = "tiles") -> None:
            compare(bench, (each for each in problems if arguments.match in each.name), figure)

        sections: dict[str, Callable[[], None]] = {
            "families": lambda: compare_matching(catalogue.generated(bench)),
            "rules": lambda: compare_matching(catalogue.with_rules(bench)),
            "folder": lambda: compare_matching(
                Problem(path.stem, path) for path in sorted(arguments.folder.glob("*.txt"))),
            "changes": lambda: compare_changes(bench),
            "short": lambda: compare_limits(bench),
            "budget": lambda: compare_matching(catalogue.on_a_budget(bench), "formed"),
            "fill": lambda: compare_matching(catalogue.to_paint(bench), "painted"),
            "methods": lambda: compare_methods(bench),
            "sort": lambda: compare_with_sort(bench),
            "scaling": lambda: scale(bench),
            "stop": lambda: time_stops(bench),
        }
        print(f"Time limit {bench.time_limit:g} s; libmft on {bench.threads} thread(s). libmft's "
              "time is its whole process, HiGHS's only the solver calls.\n"
              "The ratio is HiGHS's time to a proof over libmft's.")
        for name in arguments.section or SECTIONS:
            if name != "folder" or arguments.folder:
                print(f"\n## {name.capitalize()}\n", flush=True)
                sections[name]()
        if bench.proofs:
            sum_up_proofs(bench)
    sys.exit("\n".join(bench.faults) or None)


if __name__ == "__main__":
    main()
