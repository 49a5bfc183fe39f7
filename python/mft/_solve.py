"""Solving."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from typing import Any

from ._errors import Interrupted, check, choice, decode, unsigned
from ._handle import Cancel, Handle
from ._instance import Instance, Scenarios, SymbolLists
from ._library import NO_LIMIT, ProgressFn, TraceFn, lib
from ._results import Improvement, Method, Progress, Solution
from ._worker import Worker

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
    options = Handle(lib.mft_options_free).make(lib.mft_options_new)
    check(lib.mft_options_set_algorithm(options, choice(algorithm, ALGORITHMS, "algorithm")))
    check(lib.mft_options_set_time_limit(options, seconds(time_limit)), "time_limit")
    check(lib.mft_options_set_threads(options, unsigned(threads, 32, "threads")), "threads")
    check(lib.mft_options_set_seed(options, unsigned(seed, 64, "seed")))
    set_limit(lib.mft_options_set_work_limit, options, work_limit, "work_limit")
    set_limit(lib.mft_options_set_memory_limit, options, memory_limit, "memory_limit")
    set_limit(lib.mft_options_set_max_tiles, options, max_tiles, "max_tiles")
    if not (cancel is None or isinstance(cancel, Cancel)):
        raise TypeError(f"cancel must be an mft.Cancel, not {cancel!r}")

    instance = Instance()
    instance.add_scenarios(scenarios)
    instance.add_rules(sides=sides, same=same, apart=apart, groups=groups, owned=owned)
    if warm_start is not None:
        tileset, _ = instance.tileset(warm_start, "warm_start")
        check(lib.mft_options_set_warm_start(options, tileset))
    return run(instance, sides, options, progress, trace, cancel)


def seconds(time_limit: float | None) -> float:
    if not (time_limit is None or hasattr(time_limit, "__float__")):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}")
    return math.inf if time_limit is None else float(time_limit)


def set_limit(setter: Callable[..., int], options: Handle, limit: int | None, name: str) -> None:
    check(setter(options, NO_LIMIT if limit is None else unsigned(limit, 64, name)), name)


def run(instance: Instance, sides: int, options: Handle,
        progress: Callable[[Progress], object] | None,
        trace: Callable[[Improvement], object] | None, cancel: Cancel | None) -> Solution:
    worker = Worker()
    solution = Handle(lib.mft_solution_free)

    def on_progress(_: None, *figures: Any) -> bool:
        if progress is not None:
            worker.call_on_caller(progress, Progress(*figures))
        return worker.is_stopping

    def on_trace(_: None, seconds: float, method: bytes, *figures: int) -> None:
        if trace is not None:
            worker.call_on_caller(trace, Improvement(seconds, decode(method), *figures))

    def work() -> None:
        # The worker holds the callbacks and the flag, since a second Ctrl-C leaves it on its own.
        callback = ProgressFn(on_progress)
        check(lib.mft_options_set_progress(options, callback, None))
        tracer = TraceFn() if trace is None else TraceFn(on_trace)
        check(lib.mft_options_set_trace(options, tracer, None))
        check(lib.mft_options_set_cancel(options, None if cancel is None else cancel._handle))
        solution.make(lib.mft_solve, instance.handle, options)

    try:
        worker.run(work)
        return read_solution(instance, sides, solution)
    except KeyboardInterrupt as interrupt:
        if not solution._as_parameter_:
            raise
        raise Interrupted(read_solution(instance, sides, solution)) from interrupt


def read_solution(instance: Instance, sides: int, solution: Handle) -> Solution:
    decision = lib.mft_solution_decision(solution)
    return Solution(
        tiles=instance.tiles(lib.mft_solution_tileset(solution)),
        tile_count=lib.mft_solution_tile_count(solution),
        lower_bound=lib.mft_solution_lower_bound(solution),
        is_optimal=bool(lib.mft_solution_is_optimal(solution)),
        sides=int(sides),
        stop=decode(lib.mft_stop_name(lib.mft_solution_stop(solution))),
        decision=decode(lib.mft_decision_name(decision)) if decision else None,
        reason=decode(lib.mft_reason_name(lib.mft_solution_reason(solution))),
        explanation=decode(lib.mft_solution_explanation(solution)),
        one_sided_count=lib.mft_solution_one_sided_count(solution),
        work=lib.mft_solution_work(solution),
        representatives=instance.representatives(),
        methods=tuple(read_method(solution, method)
                      for method in range(lib.mft_solution_method_count(solution))),
    )


def read_method(solution: Handle, method: int) -> Method:
    return Method(
        name=decode(lib.mft_solution_method_name(solution, method)),
        work=lib.mft_solution_method_work(solution, method),
        answer_gain=lib.mft_solution_method_answer_gain(solution, method),
        bound_gain=lib.mft_solution_method_bound_gain(solution, method),
        ending=decode(lib.mft_ending_name(lib.mft_solution_method_ending(solution, method))),
    )
