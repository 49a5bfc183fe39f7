"""The most scenarios on a budget of tiles."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Optional, Union

from . import BudgetImprovement, BudgetProgress, BudgetSolution, Cancel
from ._call import WarmStart, Watcher, common_fields, make_options, run, set_warm_start
from ._errors import unsigned
from ._fill import Fill, TilesToFill
from ._handle import Handle
from ._instance import Instance, Scenarios, SymbolLists
from ._library import lib
from ._proof import Proof


def solve_budget(
    scenarios: Scenarios,
    budget: int,
    *,
    weights: Union[Iterable[int], Mapping[Any, int], None] = None,
    sides: int = 2,
    same: SymbolLists = (),
    apart: SymbolLists = (),
    groups: SymbolLists = (),
    owned: SymbolLists = (),
    fill: TilesToFill = (),
    fewest_sides: bool = False,
    time_limit: Optional[float] = 10.0,
    work_limit: Optional[int] = None,
    memory_limit: Optional[int] = None,
    threads: int = 1,
    seed: int = 0,
    warm_start: WarmStart = None,
    progress: Optional[Callable[[BudgetProgress], object]] = None,
    trace: Optional[Callable[[BudgetImprovement], object]] = None,
    cancel: Optional[Cancel] = None,
    proof: bool = False,
) -> BudgetSolution:
    """Finds at most `budget` tiles, beside the owned ones, that form the most scenarios.

    `weights` has a whole number for each scenario, in their order or by their names. The other
    keywords are those of `solve`.
    """
    budget = unsigned(budget, 64, "budget")
    options = make_options(time_limit, work_limit, memory_limit, threads, seed)
    instance = Instance()
    instance.add_scenarios(scenarios, keeps_words=weights is not None)
    if weights is not None:
        instance.set_weights(weights)
    instance.add_rules(sides=sides, same=same, apart=apart, groups=groups, owned=owned)
    filling = Fill(instance, options, fill, sides, fewest_sides)
    set_warm_start(options, instance, warm_start, filling)
    written = Proof(options, proof)
    return run(
        lambda solution: solution.make(lib.mft_solve_budget, instance.handle, options, budget),
        lambda solution: read_solution(instance, sides, budget, solution, written, filling),
        options, Watcher(progress, BudgetProgress), Watcher(trace, BudgetImprovement), cancel)


def read_solution(instance: Instance, sides: int, budget: int, solution: Handle,
                  proof: Proof, fill: Fill) -> BudgetSolution:
    by_outcome: tuple[list[Any], list[Any]] = ([], [])
    for index in range(lib.mft_instance_scenario_count(instance.handle)):
        is_formed = lib.mft_solution_is_formed(solution, index)
        by_outcome[is_formed].append(instance.scenario_name(index))
    return BudgetSolution(
        budget=budget,
        formed=lib.mft_solution_formed_weight(solution),
        total=lib.mft_solution_total_weight(solution),
        upper_bound=lib.mft_solution_upper_bound(solution),
        formed_scenarios=tuple(by_outcome[True]),
        unformed_scenarios=tuple(by_outcome[False]),
        **common_fields(instance, sides, solution),
        **fill.fields(solution),
        **proof.fields(instance, solution))
