"""HiGHS on a budget: budget_peer.py PICKLED_PROBLEM SECONDS prints the answer as JSON.

Equal scenarios are merged and those that cannot fit are dropped; each of the others has a 0-1
variable. If kinds of tile are few, each has a variable, and a scenario has the Hall rows of all its
subsets. If not, symbols are assigned to tiles, and each scenario has a flow. The problem has no
rules but its sides. Only the time inside HiGHS counts.
"""

import json
import math
import pickle
import sys
import time
from collections import Counter, defaultdict
from itertools import combinations
from pathlib import Path

import numpy
from scipy.optimize import Bounds, LinearConstraint, milp  # type: ignore[import]
from scipy.sparse import coo_matrix  # type: ignore[import]

from problems import Problem, Scenario, Symbols

MOST_KINDS = 5000
MOST_SUBSET_SYMBOLS = 8
MOST_ENTRIES = 5_000_000


class Model:
    """Maximises over variables from 0, subject to rows of the form `sum <= most`."""

    def __init__(self) -> None:
        self.columns: list[tuple[int, int, bool]] = []
        self.entries: list[tuple[int, int, int]] = []
        self.most: list[int] = []

    def add_column(self, most: int, integral: bool, gain: int = 0) -> int:
        self.columns.append((gain, most, integral))
        return len(self.columns) - 1

    def add_row(self, terms: dict[int, int], most: int) -> None:
        self.entries += [(len(self.most), column, value) for column, value in terms.items()]
        self.most.append(most)
        if len(self.entries) > MOST_ENTRIES:
            sys.exit("model too large")

    def solve(self, time_limit: float) -> tuple[list[float], int, float]:
        """Give the best values, a bound on their gain, and the seconds taken."""
        gains, uppers, integrality = map(numpy.array, zip(*self.columns))
        rows, columns, values = zip(*self.entries)
        matrix = coo_matrix((values, (rows, columns)), shape=(len(self.most), len(gains)))
        start = time.perf_counter()
        result = milp(-gains, integrality=integrality, bounds=Bounds(0, uppers),
                      constraints=LinearConstraint(matrix, -numpy.inf, self.most),
                      options={"time_limit": time_limit, "mip_rel_gap": 0})
        seconds = time.perf_counter() - start
        bound = result.get("mip_dual_bound")
        known = bound is not None and math.isfinite(bound)
        return ([0.0] * len(gains) if result.x is None else list(result.x),
                math.floor(1e-6 - bound) if known else int(gains.sum()), seconds)


def add_kinds(model: Model, formed: dict[Scenario, int], kinds: list[Symbols],
              budget: int) -> dict[Symbols, int]:
    counts = {kind: model.add_column(budget, True) for kind in kinds}
    model.add_row(dict.fromkeys(counts.values(), 1), budget)
    having = defaultdict(set)
    for kind, column in counts.items():
        for symbol in kind:
            having[symbol].add(column)
    touching: dict[Symbols, int] = {}
    for scenario, is_formed in formed.items():
        for size in range(1, len(scenario) + 1):
            for needs in combinations(scenario, size):
                subset = tuple(symbol for symbol, _ in needs)
                if subset not in touching:
                    touching[subset] = model.add_column(budget, False)
                    terms = {column: -1 for symbol in subset for column in having[symbol]}
                    model.add_row(terms | {touching[subset]: 1}, 0)
                model.add_row({is_formed: sum(n for _, n in needs), touching[subset]: -1}, 0)
    return counts


def add_tiles(model: Model, formed: dict[Scenario, int], symbols: list[str],
              problem: Problem) -> list[dict[str, int]]:
    tiles = [{symbol: model.add_column(1, True) for symbol in symbols}
             for _ in range(problem.budget or 0)]
    for tile in tiles:
        model.add_row(dict.fromkeys(tile.values(), 1), problem.sides)
    for scenario, is_formed in formed.items():
        shows = [{symbol: model.add_column(1, False) for symbol, _ in scenario} for _ in tiles]
        for tile, shown in zip(tiles, shows):
            model.add_row(dict.fromkeys(shown.values(), 1) | {is_formed: -1}, 0)
            for symbol, column in shown.items():
                model.add_row({column: 1, tile[symbol]: -1}, 0)
        for symbol, copies in scenario:
            model.add_row({shown[symbol]: -1 for shown in shows} | {is_formed: copies}, 0)
    return tiles


def main() -> None:
    problem: Problem = pickle.loads(Path(sys.argv[1]).read_bytes())
    budget = problem.budget or 0
    model = Model()
    weights = Counter(tuple(sorted(scenario)) for scenario in problem.all_scenarios)
    formed = {scenario: model.add_column(1, True, weight) for scenario, weight in weights.items()
              if sum(copies for _, copies in scenario) <= budget}
    symbols = sorted({symbol for scenario in formed for symbol, _ in scenario})
    if (math.comb(len(symbols), problem.sides) <= MOST_KINDS
            and max(map(len, formed)) <= MOST_SUBSET_SYMBOLS):
        counts = add_kinds(model, formed, list(combinations(symbols, problem.sides)), budget)
        values, bound, seconds = model.solve(float(sys.argv[2]))
        found = [(kind, round(values[column])) for kind, column in counts.items()]
    else:
        tiles = add_tiles(model, formed, symbols, problem)
        values, bound, seconds = model.solve(float(sys.argv[2]))
        found = [(tuple(s for s, column in tile.items() if values[column] > 0.5), 1)
                 for tile in tiles]
    print(json.dumps({"tiles": [{"sides": kind, "count": count} for kind, count in found if count],
                      "upper_bound": bound, "seconds": seconds}))


if __name__ == "__main__":
    main()
