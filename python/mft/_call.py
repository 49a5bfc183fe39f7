"""What both objectives share: options, running on a worker, and reading a solution."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, Union

from . import BudgetSolution, Cancel, Interrupted, Method, Solution
from ._errors import check, decode, unsigned
from ._fill import Fill
from ._handle import Handle
from ._instance import Instance, SymbolLists
from ._library import NO_LIMIT, ProgressFn, TraceFn, lib
from ._worker import Worker

Result = TypeVar("Result", Solution, BudgetSolution)
WarmStart = Union[SymbolLists, Solution, BudgetSolution, None]


class Watcher(NamedTuple):
    """A callback or None, and how to make its argument.

    `make` takes the seconds, for a trace the method's name, then the answer's figure and the bound.
    """

    callback: Callable[[Any], object] | None
    make: Callable[..., object]


def seconds(time_limit: float | None) -> float:
    if not (time_limit is None or hasattr(time_limit, "__float__")):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}")
    return math.inf if time_limit is None else float(time_limit)


def set_limit(setter: Callable[..., int], options: Handle, limit: int | None, name: str) -> None:
    check(setter(options, NO_LIMIT if limit is None else unsigned(limit, 64, name)), name)


def make_options(time_limit: float | None, work_limit: int | None, memory_limit: int | None,
                 threads: int, seed: int) -> Handle:
    options = Handle(lib.mft_options_free).make(lib.mft_options_new)
    check(lib.mft_options_set_time_limit(options, seconds(time_limit)), "time_limit")
    check(lib.mft_options_set_threads(options, unsigned(threads, 32, "threads")), "threads")
    check(lib.mft_options_set_seed(options, unsigned(seed, 64, "seed")))
    set_limit(lib.mft_options_set_work_limit, options, work_limit, "work_limit")
    set_limit(lib.mft_options_set_memory_limit, options, memory_limit, "memory_limit")
    return options


def set_warm_start(options: Handle, instance: Instance, tiles: WarmStart, fill: Fill) -> None:
    if isinstance(tiles, (Solution, BudgetSolution)):
        kinds = [*tiles.tiles.items(), *fill.in_order(tiles.filled + tiles.kept)]
        tileset, _ = instance.tileset_of(kinds, "warm_start")
    elif tiles is not None:
        tileset, _ = instance.tileset(tiles, "warm_start")
    else:
        return
    check(lib.mft_options_set_warm_start(options, tileset))


def run(call: Callable[[Handle], object], read: Callable[[Handle], Result], options: Handle,
        progress: Watcher, trace: Watcher, cancel: Cancel | None) -> Result:
    """`call` makes the solution in the handle that it gets, and `read` turns it into a result."""
    if not (cancel is None or isinstance(cancel, Cancel)):
        raise TypeError(f"cancel must be an mft.Cancel, not {cancel!r}")
    worker = Worker()
    solution = Handle(lib.mft_solution_free)

    def on_progress(_: None, *figures: Any) -> bool:
        if progress.callback is not None:
            worker.call_on_caller(progress.callback, progress.make(*figures))
        return worker.is_stopping

    def on_trace(_: None, seconds: float, method: bytes, *figures: int) -> None:
        if trace.callback is not None:
            worker.call_on_caller(trace.callback, trace.make(seconds, decode(method), *figures))

    callback = ProgressFn(on_progress)
    tracer = TraceFn(0) if trace.callback is None else TraceFn(on_trace)

    def work() -> None:
        # This holds the callbacks and the flag, since a second Ctrl-C leaves it on its own.
        check(lib.mft_options_set_progress(options, callback, None))
        check(lib.mft_options_set_trace(options, tracer, None))
        check(lib.mft_options_set_cancel(options, None if cancel is None else cancel._handle))
        call(solution)

    try:
        worker.run(work)
        return read(solution)
    except KeyboardInterrupt as interrupt:
        if not solution._as_parameter_:
            raise
        raise Interrupted(read(solution)) from interrupt


def common_fields(instance: Instance, sides: int, solution: Handle) -> dict[str, Any]:
    return dict(
        tiles=instance.tiles(lib.mft_solution_tileset(solution)),
        tile_count=lib.mft_solution_tile_count(solution),
        is_optimal=bool(lib.mft_solution_is_optimal(solution)),
        sides=int(sides),
        stop=decode(lib.mft_stop_name(lib.mft_solution_stop(solution))),
        reason=decode(lib.mft_reason_name(lib.mft_solution_reason(solution))),
        explanation=decode(lib.mft_solution_explanation(solution)),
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
        overrun=lib.mft_solution_method_overrun(solution, method),
    )
