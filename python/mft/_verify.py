"""Checking given tiles, and laying out scenarios with them."""

from __future__ import annotations

from typing import Any

from . import Clash, Layout, Layouts, Placement, Report, Shortage
from ._handle import Handle
from ._instance import Instance, Scenario, Scenarios, SymbolLists, Tile
from ._library import lib


def verify(scenarios: Scenarios, tiles: SymbolLists, *, same: SymbolLists = (),
           apart: SymbolLists = (), groups: SymbolLists = (), owned: SymbolLists = ()) -> Report:
    """Checks the tiles, with any owned ones, against every scenario and rule.

    Tiles are an iterable of tiles, or a mapping from tile to count such as Solution.tiles.
    """
    instance = Instance()
    instance.add_scenarios(scenarios)
    instance.add_rules(same=same, apart=apart, groups=groups, owned=owned)
    tileset, kinds = instance.tileset(tiles, "tiles")
    report = Handle(lib.mft_report_free).make(lib.mft_verify, instance.handle, tileset)
    symbols = instance.symbols()
    shortages = range(lib.mft_report_shortage_count(report))
    unformed = {lib.mft_report_shortage_scenario(report, index) for index in shortages}
    scenario_count = lib.mft_instance_scenario_count(instance.handle)
    return Report(
        is_feasible=bool(lib.mft_report_is_feasible(report)),
        tile_count=lib.mft_tileset_tile_count(tileset),
        shortages=tuple(read_shortage(report, index, instance, symbols) for index in shortages),
        clashes=tuple(read_clash(report, index, kinds)
                      for index in range(lib.mft_report_clash_count(report))),
        formed_scenarios=tuple(instance.scenario_name(index) for index in range(scenario_count)
                               if index not in unformed),
    )


def read_shortage(report: Handle, index: int, instance: Instance, symbols: list[Any]) -> Shortage:
    return Shortage(
        scenario=instance.scenario_name(lib.mft_report_shortage_scenario(report, index)),
        symbols=tuple(symbols[lib.mft_report_shortage_symbol_id(report, index, each)]
                      for each in range(lib.mft_report_shortage_symbol_count(report, index))),
        needed=lib.mft_report_shortage_needed(report, index),
        available=lib.mft_report_shortage_available(report, index),
    )


def read_clash(report: Handle, index: int, kinds: list[Tile]) -> Clash:
    tile = kinds[lib.mft_report_clash_kind(report, index)]
    first, second = (tile[lib.mft_report_clash_side(report, index, each)] for each in (0, 1))
    return Clash(tile, (first, second))


def lay_out(scenario: Scenario, tiles: SymbolLists, *, same: SymbolLists = (),
            owned: SymbolLists = ()) -> Layout:
    """Says which tile shows which side in one scenario. Raises InputError if tiles are lacking."""
    instance = Instance()
    instance.add_scenario(scenario)
    instance.add_rules(same=same, owned=owned, is_whole=False)
    return layouts(instance, tiles)[0]


def lay_out_all(scenarios: Scenarios, tiles: SymbolLists, *, same: SymbolLists = (),
                owned: SymbolLists = ()) -> Layouts:
    """Like lay_out, for each of the scenarios in order."""
    instance = Instance()
    instance.add_scenarios(scenarios)
    instance.add_rules(same=same, owned=owned)
    return layouts(instance, tiles)


def layouts(instance: Instance, tiles: SymbolLists) -> Layouts:
    tileset, kinds = instance.tileset(tiles, "tiles")
    count = lib.mft_instance_scenario_count(instance.handle)
    layout = Handle(lib.mft_layout_free).make(lib.mft_lay_out, instance.handle, tileset, 0, count)
    symbols = instance.symbols()
    placements: list[list[Placement]] = [[] for _ in range(count)]
    for index in range(lib.mft_layout_placement_count(layout)):
        is_owned = bool(lib.mft_layout_is_owned(layout, index))
        placements[lib.mft_layout_scenario(layout, index)].append(Placement(
            symbol=symbols[lib.mft_layout_symbol_id(layout, index)],
            copies=lib.mft_layout_copies(layout, index),
            tile=(instance.owned if is_owned else kinds)[lib.mft_layout_kind(layout, index)],
            side=lib.mft_layout_side(layout, index),
            is_owned=is_owned,
        ))
    result = Layouts(Layout(tuple(each)) for each in placements)
    result.names = instance.scenario_names or range(count)
    return result
