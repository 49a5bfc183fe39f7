"""The fewest tiles."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Optional

from . import Cancel, Improvement, Progress, Solution
from ._call import WarmStart, Watcher, common_fields, make_options, run, set_limit, set_warm_start
from ._errors import check, choice, decode
from ._fill import Fill, TilesToFill
from ._handle import Handle
from ._instance import Instance, Scenarios, SymbolLists
from ._library import lib
from ._proof import Proof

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
    fill: TilesToFill = (),
    fewest_sides: bool = False,
    algorithm: str = "auto",
    time_limit: Optional[float] = 10.0,
    work_limit: Optional[int] = None,
    memory_limit: Optional[int] = None,
    threads: int = 1,
    seed: int = 0,
    max_tiles: Optional[int] = None,
    warm_start: WarmStart = None,
    progress: Optional[Callable[[Progress], object]] = None,
    trace: Optional[Callable[[Improvement], object]] = None,
    cancel: Optional[Cancel] = None,
    proof: bool = False,
) -> Solution:
    """Finds the fewest tiles from which every scenario can be laid out.

    A scenario is an iterable of symbols, or a mapping from symbol to copies. `same`, `apart` and
    `groups` hold lists of symbols; `owned` and `warm_start` hold tiles. The limits are in seconds,
    steps and bytes, and None lifts one. `max_tiles` asks only whether that many suffice. With
    `proof`, the solution has the text of a proof of its bound, for `mft check --proof`.

    `fill` holds owned tiles whose blank sides may be painted, perhaps by name. One without a BLANK
    has blanks up to `sides`. It implies `fewest_sides`, the second aim of painting the fewest.

    A limit or a cancel gives the best solution so far. Ctrl-C raises Interrupted, which holds it.
    """
    options = make_options(time_limit, work_limit, memory_limit, threads, seed)
    check(lib.mft_options_set_algorithm(options, choice(algorithm, ALGORITHMS, "algorithm")))
    set_limit(lib.mft_options_set_max_tiles, options, max_tiles, "max_tiles")
    instance = Instance()
    instance.add_scenarios(scenarios)
    instance.add_rules(sides=sides, same=same, apart=apart, groups=groups, owned=owned)
    filling = Fill(instance, options, fill, sides, fewest_sides)
    set_warm_start(options, instance, warm_start, filling)
    written = Proof(options, proof)
    return run(
        lambda solution: solution.make(lib.mft_solve, instance.handle, options),
        lambda solution: read_solution(instance, sides, solution, written, filling),
        options, Watcher(progress, Progress), Watcher(trace, Improvement), cancel)


def read_solution(instance: Instance, sides: int, solution: Handle, proof: Proof,
                  fill: Fill) -> Solution:
    decision = lib.mft_solution_decision(solution)
    return Solution(
        lower_bound=lib.mft_solution_lower_bound(solution),
        decision=decode(lib.mft_decision_name(decision)) if decision else None,
        one_sided_count=lib.mft_solution_one_sided_count(solution),
        **common_fields(instance, sides, solution),
        **fill.fields(solution),
        **proof.fields(instance, solution))
