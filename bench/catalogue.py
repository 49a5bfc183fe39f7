"""The problems on which libmft and HiGHS are compared."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import families
from problems import Fillable, Problem
from solvers import Bench

WORD_LISTS = {"wamerican": "american-english", "wamerican-insane": "american-english-insane"}


def word_list(package: str) -> Iterator[Problem]:
    """Give a word list of Debian's, if it is installed."""
    path = Path("/usr/share/dict", WORD_LISTS[package])
    if path.exists():
        yield Problem(package, path, words=True)
    else:
        print(f"skipped {path}: install {package}", file=sys.stderr)


def generated(bench: Bench) -> Iterator[Problem]:
    """Most families have a size that HiGHS can prove, and one that it cannot."""
    yield bench.write("dense-16", families.random_sets(16, 80, 8))
    yield bench.write("dense-18", families.random_sets(18, 100, 9))
    yield bench.write("dense-100", families.random_sets(100, 500, 45))
    yield bench.write("few-6x20000", families.random_sets(20000, 6, 14000))
    yield bench.write("few-12x200", families.random_sets(200, 12, 140))
    yield bench.write("cover-queen5", families.cover_queen(5))
    yield bench.write("cover-queen8", families.cover_queen(8))
    yield bench.write("cover-cube5", families.cover_cube(5))
    yield bench.write("cover-random-30", families.cover_random(30, 0.5))
    yield bench.write("mixed-10", families.mixed(10, 40, 4))
    yield bench.write("mixed-12", families.mixed(12, 60, 5))
    yield bench.write("mixed-30", families.mixed(30, 250, 10))
    yield bench.write("roster-10", families.roster(10, 200, 40))
    yield bench.write("roster-14", families.roster(14, 365, 40))
    yield bench.write("roster-30", families.roster(30, 500, 400))
    yield from word_list("wamerican")


def with_rules(bench: Bench) -> Iterator[Problem]:
    six_is_nine = (("6", "9"),)
    days = replace(bench.write("days on cubes", families.numbers(1, 31, 2)), sides=6)
    yield days
    yield replace(days, name="days on cubes, same", same=six_is_nine)
    yield replace(bench.write("001-777 on cubes, same", families.numbers(1, 777, 3)),
                  sides=6, same=six_is_nine)
    roster = bench.write("roster-10", families.roster(10, 200, 40))
    apart = (("s0", "s1", "s2"), ("s3", "s4"), ("s2", "s7"))
    owned = (("s0", "s1", "s5"), ("s3", "s9"), ("s6",)) * 10
    yield replace(roster, name="roster-10, 3 sides", sides=3)
    yield replace(roster, name="roster-10, apart", apart=apart)
    yield replace(roster, name="roster-10, owned", owned=owned)
    yield replace(roster, name="roster-10, 3 sides, all rules", sides=3, apart=apart, owned=owned,
                  same=(("s8", "s9"),))
    for words in word_list("wamerican"):
        for sides in 3, 6:
            yield replace(words, name=f"{words.name}, {sides} sides", sides=sides)


def on_a_budget(bench: Bench) -> Iterator[Problem]:
    def on(problem: Problem, budget: int, sides: int = 2) -> Problem:
        name = f"{problem.name}, {budget} tiles of {sides} sides"
        return replace(problem, name=name, budget=budget, sides=sides)

    months = "jan feb mar apr may jun jul aug sep oct nov dec".split()
    yield on(bench.write("months", map(",".join, months)), 3, 6)
    yield on(bench.write("sets of 10 symbols", families.random_sets(10, 80, 3)), 4)
    yield on(bench.write("skewed-60", families.skewed(60, 150, 5, 1)), 12)
    yield on(bench.write("roster-6", families.roster(6, 60, 40)), 95)
    yield on(bench.write("texts-300", families.texts(300)), 14)
    for words in word_list("wamerican"):
        yield on(words, 16)
        yield on(words, 8, 6)


def to_paint(bench: Bench) -> Iterator[Problem]:
    def fewest(problem: Problem, sides: int) -> Problem:
        return replace(problem, name=f"{problem.name}, {sides} sides", sides=sides,
                       fewest_sides=True)

    def staff(problem: Problem, sides: int, skills: int, each: int) -> Problem:
        """So many tiles for each of the first symbols, with just that one painted."""
        fill = tuple(Fillable((f"s{skill}",), sides - 1, each) for skill in range(skills))
        problem = fewest(problem, sides)
        return replace(problem, name=f"{problem.name}, {skills * each} staff", fill=fill)

    small = bench.write("roster-8", families.roster(8, 52, 12))
    large = bench.write("roster-12", families.roster(12, 365, 40))
    signs = Problem("signs", Path(__file__).resolve().parents[1] / "examples/signs.txt", words=True)
    yield from (fewest(small, 2), fewest(small, 4), fewest(large, 3), fewest(signs, 4))
    yield from (staff(small, 2, 8, 6), staff(small, 3, 8, 8), staff(small, 2, 2, 20))
    yield from (staff(large, 2, 12, 20), staff(large, 3, 12, 22))
    yield replace(signs, name="signs, 3 blanks of 4 sides, 4 of 2", fewest_sides=True,
                  fill=(Fillable((), 4, 3), Fillable((), 2, 4)))
    yield staff(bench.write("dense-100", families.random_sets(100, 500, 45)), 2, 50, 1)
    yield staff(bench.write("roster-30", families.roster(30, 500, 400)), 2, 30, 150)


def to_change(bench: Bench) -> Iterator[Problem]:
    yield bench.write("few-6x20000", families.random_sets(20000, 6, 14000))
    yield bench.write("dense-100", families.random_sets(100, 500, 45))
    yield bench.write("cover-queen8", families.cover_queen(8))
    yield bench.write("skewed-300", families.skewed(300, 4000, 100, 1))
    yield bench.write("mixed-30", families.mixed(30, 250, 10))
    yield bench.write("roster-14", families.roster(14, 365, 40))


CHANGES = ["as it is", "own 2 sides", "own 3 sides", "apart", "second copy", "3 sides", "6 sides"]


def changed(bench: Bench, problem: Problem) -> list[Problem]:
    """The problem with each of CHANGES, made on the first symbols of its first scenario."""
    first = tuple(symbol for symbol, _ in problem.scenarios[0][:3])
    lines = problem.path.read_text(encoding="utf-8").splitlines()
    return [problem, replace(problem, owned=(first[:2],)), replace(problem, owned=(first,)),
            replace(problem, apart=(first[:2],)),
            bench.write(f"{problem.name}, second copy", [*lines, f"{first[0]}*2"]),
            replace(problem, sides=3), replace(problem, sides=6)]


def for_short_limits(bench: Bench) -> Iterator[Problem]:
    skewed = bench.write("skewed-1000", families.skewed(1000, 20000, 300, 1))
    yield skewed
    yield replace(skewed, name="skewed-1000, 3 sides", sides=3)
    yield replace(bench.write("baskets-15000, 6 sides", families.skewed(15000, 80000, 20, 1)),
                  sides=6)
    yield replace(bench.write("dense-1000, 3 sides", families.random_sets(1000, 2000, 500)),
                  sides=3)
    yield replace(bench.write("roster-40, 3 sides", families.roster(40, 1000, 500)), sides=3)


def for_each_method(bench: Bench) -> Iterator[tuple[str, Problem]]:
    yield "approx", bench.write("baskets-15000", families.random_sets(15000, 80000, 10))
    yield "approx", bench.write("dense-100", families.random_sets(100, 500, 45))
    yield "dp", bench.write("dense-24", families.random_sets(24, 300, 13))
    yield "dp", bench.write("dense-28", families.random_sets(28, 300, 14))
    yield "scenario-ilp", bench.write("few-6x20000", families.random_sets(20000, 6, 14000))
    yield "scenario-ilp", bench.write("few-8x2000", families.random_sets(2000, 8, 1400))
    yield "multiset-ilp", bench.write("roster-10", families.roster(10, 200, 40))
    yield "multiset-ilp", bench.write("texts-1000", families.texts(1000))
