"""The fewest tiles."""

from __future__ import annotations

import itertools
from collections.abc import Callable

from ._call import Watcher, common_fields, make_options, run, set_limit, set_warm_start
from ._errors import check, choice, decode
from ._handle import Cancel, Handle
from ._instance import Instance, Scenarios, SymbolLists
from ._library import lib
from ._results import Improvement, Progress, Solution

ALGORITHMS: tuple[str, ...] = tuple(
    map(decode, itertools.takewhile(bool, map(lib.mft_algorithm_name, itertools.count()))))


def solve(
    scenarios: Scenarios,
    *,
    sides: int = 2,
    same: SymbolLists = (),
    apart: SymbolLists = (),
    groups: SymbolLists = (),
    owned: SymbolLists = (),
    algorithm: str = "auto",
    time_limit: float | None = 10.0,
    work_limit: int | None = None,
    memory_limit: int | None = None,
    threads: int = 1,
    seed: int = 0,
    max_tiles: int | None = None,
    warm_start: SymbolLists | None = None,
    progress: Callable[[Progress], object] | None = None,
    trace: Callable[[Improvement], object] | None = None,
    cancel: Cancel | None = None,
) -> Solution:
    """Finds the fewest tiles from which every scenario can be laid out.

    A scenario is an iterable of symbols, or a mapping from symbol to copies. `same`, `apart` and
    `groups` hold lists of symbols; `owned` and `warm_start` hold tiles. The limits are in seconds,
    steps and bytes, and None lifts one. `max_tiles` asks only whether that many suffice.

    A limit or a cancel gives the best solution so far. Ctrl-C raises Interrupted, which holds it.
    """
    options = make_options(time_limit, work_limit, memory_limit, threads, seed)
    check(lib.mft_options_set_algorithm(options, choice(algorithm, ALGORITHMS, "algorithm")))
    set_limit(lib.mft_options_set_max_tiles, options, max_tiles, "max_tiles")
    instance = Instance()
    instance.add_scenarios(scenarios)
    instance.add_rules(sides=sides, same=same, apart=apart, groups=groups, owned=owned)
    set_warm_start(options, instance, warm_start)
    return run(
        lambda solution: solution.make(lib.mft_solve, instance.handle, options),
        lambda solution: read_solution(instance, sides, solution),
        options, Watcher(progress, Progress), Watcher(trace, improvement), cancel)


def improvement(seconds: float, tile_count: int, lower_bound: int, method: str) -> Improvement:
    return Improvement(seconds, method, tile_count, lower_bound)


def read_solution(instance: Instance, sides: int, solution: Handle) -> Solution:
    decision = lib.mft_solution_decision(solution)
    return Solution(
        lower_bound=lib.mft_solution_lower_bound(solution),
        decision=decode(lib.mft_decision_name(decision)) if decision else None,
        one_sided_count=lib.mft_solution_one_sided_count(solution),
        **common_fields(instance, sides, solution))
