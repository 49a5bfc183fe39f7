"""Solve a problem with HiGHS: peer.py PICKLED_PROBLEM SECONDS prints the answer as JSON.

Dominated scenarios are dropped. Two-sided sets are a packing of disjoint parts that no scenario
holds, with twins merged: if the minimal parts are few, each is a variable; if not, symbols are
assigned to parts. All other problems get a variable for each kind of tile, and Hall rows on demand:
first for the relaxation, then for the integer program. With tiles to fill, a kind is also any
set of symbols to add to one. The fewest sides are a second solve with the same rows.

Only the time inside HiGHS counts, towards the limit and in the result.
"""

import json
import math
import pickle
import sys
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice
from pathlib import Path

import numpy
from scipy.optimize import Bounds, LinearConstraint, milp  # type: ignore[import]
from scipy.sparse import csr_matrix  # type: ignore[import]

from problems import Answer, Problem, Scenario, Symbols

MOST_COLUMNS = 50_000
MOST_ENTRIES = 5_000_000
MOST_LISTING_STEPS = 300_000
MOST_PRESOLVED_PARTS = 10_000  # On more, presolve alone runs past the time limit.
ROWS_PER_ROUND = 200
FRACTIONS = 10**6


class TooLarge(Exception):
    """The model cannot be built."""


class Program:
    """Minimises over integers from 0, subject to rows of the form `sum >= least`."""

    def __init__(self, time_limit: float) -> None:
        self.time_limit = time_limit
        self.seconds = 0.0
        self.presolve = True
        self._starts = [0]
        self._columns: list[int] = []
        self._values: list[int] = []
        self._least: list[int] = []

    def add_row(self, plus: Sequence[int], minus: Sequence[int], least: int) -> None:
        self._columns += [*plus, *minus]
        self._values += [1] * len(plus) + [-1] * len(minus)
        self._starts.append(len(self._columns))
        self._least.append(least)
        if len(self._columns) > MOST_ENTRIES:
            raise TooLarge

    def solve(self, costs: Sequence[int], most: float,
              integral: bool = True) -> tuple[list[float] | None, int | None]:
        """Give the best values and a bound on their cost, as far as either is known."""
        matrix = csr_matrix((self._values, self._columns, self._starts),
                            shape=(len(self._least), len(costs)), dtype=float)
        options = {"time_limit": max(self.time_limit - self.seconds, 0.001), "mip_rel_gap": 0,
                   "presolve": self.presolve}
        start = time.perf_counter()
        result = milp(costs, integrality=int(integral), bounds=Bounds(0, most), options=options,
                      constraints=LinearConstraint(matrix, self._least, numpy.inf))
        self.seconds += time.perf_counter() - start
        bound = result.fun if result.success else result.get("mip_dual_bound")
        known = bound is not None and math.isfinite(bound)
        return (None if result.x is None else list(result.x),
                math.ceil(bound - 1e-6) if known else None)


def bits(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def drop_dominated(scenarios: list[Scenario]) -> list[Scenario]:
    """Give the scenarios that no other one holds, largest first."""
    kept: list[Scenario] = []
    holding: dict[tuple[str, int], int] = defaultdict(int)
    counts = defaultdict(set)
    for scenario in scenarios:
        for symbol, copies in scenario:
            counts[symbol].add(copies)
    for scenario in sorted(scenarios, key=lambda needs: -sum(copies for _, copies in needs)):
        holders = (1 << len(kept)) - 1
        for need in scenario:
            holders &= holding[need]
        if not holders:
            for symbol, copies in scenario:
                for fewer in counts[symbol]:
                    if fewer <= copies:
                        holding[symbol, fewer] |= 1 << len(kept)
            kept.append(scenario)
    return kept


def find_types(problem: Problem) -> tuple[list[list[str]], list[int]]:
    """Give the twins of each type and, for each maximal scenario, the mask of types it lacks."""
    kept = [dict(scenario) for scenario in drop_dominated(problem.scenarios)]
    held_by: dict[str, int] = defaultdict(int)
    for index, held in enumerate(kept):
        for symbol in held:
            held_by[symbol] |= 1 << index
    twins = defaultdict(list)
    for symbol, holders in held_by.items():
        twins[holders].append(symbol)
    if len(twins) * len(kept) > MOST_ENTRIES:
        raise TooLarge
    types = list(twins.values())
    return types, [sum(1 << kind for kind, symbols in enumerate(types) if symbols[0] not in held)
                   for held in kept]


def list_minimal_parts(gaps: list[int], type_count: int) -> list[int] | None:
    """Give the minimal sets of types that meet every gap, or None if they are too many."""
    gaps = sorted(gaps, key=int.bit_count)
    meets = [sum(1 << index for index, gap in enumerate(gaps) if gap >> kind & 1)
             for kind in range(type_count)]
    parts = []
    # A part, the types that it may still take, the open gaps, and those met by one member alone.
    stack: list[tuple[int, int, int, list[int]]] = [(0, -1, (1 << len(gaps)) - 1, [])]
    steps = 0
    while stack:
        part, allowed, unmet, alone = stack.pop()
        if not unmet:
            parts.append(part)
            continue
        for kind in bits(gaps[next(bits(unmet))] & allowed):
            steps += 1
            allowed &= ~(1 << kind)
            still_alone = [own & ~meets[kind] for own in alone]
            if all(still_alone):
                stack.append((part | 1 << kind, allowed, unmet & ~meets[kind],
                              [*still_alone, unmet & meets[kind]]))
        if steps > MOST_LISTING_STEPS or len(parts) > MOST_COLUMNS:
            return None
    return parts


def pack_listed_parts(program: Program, types: list[list[str]],
                      parts: list[int]) -> tuple[list[int], int | None]:
    for kind, twins in enumerate(types):
        program.add_row([], [i for i, part in enumerate(parts) if part >> kind & 1], -len(twins))
    program.presolve = len(parts) <= MOST_PRESOLVED_PARTS
    values, bound = program.solve([-1] * len(parts), math.inf)
    return [part for part, value in zip(parts, values or []) for _ in range(round(value))], bound


def assign_to_parts(program: Program, types: list[list[str]], gaps: list[int],
                    slots: int) -> tuple[list[int], int | None]:
    """Column `slot` says that a slot holds a part; `slots * (1 + type) + slot` puts a type in."""
    for kind, twins in enumerate(types):
        program.add_row([], range(slots * (1 + kind), slots * (2 + kind)), -len(twins))
    for gap in gaps:
        firsts = [slots * (1 + kind) for kind in bits(gap)]
        for slot in range(slots):
            program.add_row([first + slot for first in firsts], [slot], 0)
    for slot in range(1, slots):
        program.add_row([slot - 1], [slot], 0)
    values, bound = program.solve([-1] * slots + [0] * (slots * len(types)), 1)
    if values is None:
        return [], bound
    return [sum(round(values[slots * (1 + kind) + slot]) << kind for kind in range(len(types)))
            for slot in range(slots) if round(values[slot])], bound


def solve_sets(problem: Problem, program: Program) -> Answer:
    types, gaps = find_types(problem)
    symbol_count = sum(map(len, types))
    if not all(gaps):
        return Answer([((symbol,), 1) for twins in types for symbol in twins], symbol_count)
    most_parts = min(symbol_count // 2, *(sum(len(types[k]) for k in bits(gap)) for gap in gaps))
    listed = list_minimal_parts(gaps, len(types))
    parts, bound = (pack_listed_parts(program, types, listed) if listed
                    else assign_to_parts(program, types, gaps, most_parts))
    trees = [[types[kind].pop() for kind in bits(part)] for part in parts] or [[]]
    trees[0] += [symbol for twins in types for symbol in twins]
    return Answer([((tree[0], symbol), 1) for tree in trees for symbol in tree[1:]],
                  symbol_count - (most_parts if bound is None else min(most_parts, -bound)))


def list_kinds(problem: Problem, symbols: list[str]) -> list[tuple[int | None, Symbols]]:
    """Give the kind to fill, or None for a new tile, and the symbols to paint on it."""
    bases: list[tuple[int | None, Symbols, int]] = [(None, (), problem.sides)]
    bases += [(kind, each.given, each.blanks) for kind, each in enumerate(problem.fill)]
    kinds: list[tuple[int | None, Symbols]] = []
    for base, given, room in bases:
        others = [symbol for symbol in symbols if symbol not in given]
        most = min(room, len(others))
        # Otherwise a blank side is never worth having.
        sizes = range(1 if problem.apart or problem.fewest_sides else most, most + 1)
        if len(kinds) + sum(math.comb(len(others), size) for size in sizes) > MOST_COLUMNS:
            raise TooLarge
        kinds += [(base, added) for size in sizes for added in combinations(others, size)
                  if problem.allows(given + added)]
    return kinds


class HallModel:
    def __init__(self, problem: Problem, program: Program) -> None:
        self.problem = problem
        self.program = program
        self.scenarios = drop_dominated(problem.scenarios)
        symbols = sorted({symbol for scenario in self.scenarios for symbol, _ in scenario})
        self.kinds = list_kinds(problem, symbols)
        self.index = {symbol: index for index, symbol in enumerate(symbols)}
        self.copies = numpy.zeros((len(symbols), len(self.scenarios)), dtype=numpy.int64)
        for number, scenario in enumerate(self.scenarios):
            for symbol, copies in scenario:
                self.copies[self.index[symbol], number] = copies
        self.rows: set[frozenset[str]] = set()
        self.add_rows([frozenset(symbols), *(frozenset([symbol]) for symbol in symbols)])
        for kind, each in enumerate(problem.fill):
            self.limit(kind, each.count)
        # Finding rows in Python is not charged to HiGHS, but must end before the hard timeout.
        self.deadline = time.monotonic() + 1.5 * program.time_limit

    def limit(self, wanted: int | None, most: int) -> None:
        self.program.add_row([], [i for i, (base, _) in enumerate(self.kinds) if base == wanted],
                             -most)

    def add_rows(self, sets: Iterable[frozenset[str]]) -> bool:
        """Add a row for each set that has none yet, and say whether there was any."""
        before = len(self.rows)
        for symbols in sets:
            if symbols not in self.rows:
                self.rows.add(symbols)
                demand = int(self.copies[[self.index[s] for s in symbols]].sum(axis=0).max())
                owned = sum(not symbols.isdisjoint(self.problem.merge(tile))
                            for tile in self.problem.owned)
                given = {kind: each.count for kind, each in enumerate(self.problem.fill)
                         if not symbols.isdisjoint(each.given)}
                touching = [i for i, (base, added) in enumerate(self.kinds)
                            if base not in given and not symbols.isdisjoint(added)]
                self.program.add_row(touching, [], demand - owned - sum(given.values()))
        return len(self.rows) > before

    def minimise(self, costs: list[int]) -> Answer:
        best_bound = 0
        scale = FRACTIONS
        while self.program.seconds < self.program.time_limit and time.monotonic() < self.deadline:
            values, bound = self.program.solve(costs, math.inf, scale == 1)
            best_bound = max(best_bound, bound or 0)
            if values is None:
                break
            counts = (math.ceil(value * scale - 1e-4) for value in values)
            used = [(*kind, count) for kind, count in zip(self.kinds, counts) if count > 0]
            tiles = [(added, count) for base, added, count in used if base is None]
            filled = [(base, added, count) for base, added, count in used if base is not None]
            shortages = self.problem.stock(tiles, scale, filled).shortages(self.scenarios)
            if not self.add_rows(islice(shortages, ROWS_PER_ROUND)):
                if scale == 1:
                    return Answer(tiles, best_bound, filled=filled)
                scale = 1
        return Answer(None, best_bound)

    def solve(self) -> Answer:
        first = self.minimise([int(base is None) for base, _ in self.kinds])
        if not self.problem.fewest_sides or first.tile_count is None:
            return first
        self.limit(None, first.tile_count)
        second = self.minimise([len(added) for _, added in self.kinds])
        return replace(first if second.tiles is None else second, bound=first.bound,
                       painted_bound=second.bound)


def main() -> None:
    problem: Problem = pickle.loads(Path(sys.argv[1]).read_bytes())
    program = Program(float(sys.argv[2]))
    plain = problem.sides == 2 and not (problem.apart or problem.owned or problem.fewest_sides)
    try:
        if plain and all(copies == 1 for s in problem.scenarios for _, copies in s):
            answer = solve_sets(problem, program)
        else:
            answer = HallModel(problem, program).solve()
    except (TooLarge, MemoryError):
        sys.exit("model too large")
    kinds = [{"sides": sides, "count": count} for sides, count in answer.tiles or []]
    filled = [{"kind": kind + 1, "added": added, "count": count}
              for kind, added, count in answer.filled]
    print(json.dumps({"tiles": None if answer.tiles is None else kinds, "filled": filled,
                      "lower_bound": answer.bound, "painted_bound": answer.painted_bound,
                      "seconds": program.seconds}))


if __name__ == "__main__":
    main()
