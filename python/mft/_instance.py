"""Turns Python's symbols, scenarios and tiles into the library's, and tiles back again."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from ctypes import byref, c_char_p, c_uint32, c_uint64
from itertools import compress, repeat
from typing import Any, Union

from . import BLANK, ErrorCode, InputError
from ._counts import copies_in, is_frame, is_mapping, is_missing, rows_of, whole
from ._errors import check, error_for, unsigned
from ._handle import Handle
from ._library import lib
from ._slips import refuse_text, rule_lists, warn, warn_of_ids, warn_of_padding
from ._weights import in_order

# A mapping is an iterable too. It gives a scenario's copies, the scenarios' names, or tile counts.
Scenario = Iterable[Hashable]
Scenarios = Union[Iterable[Scenario], Mapping[Any, Scenario]]
SymbolLists = Iterable[Iterable[Hashable]]
Tile = tuple[Any, ...]

LONGEST_NAME = 60


def as_c_array(element: Any, values: array[int]) -> object:
    return (element * len(values)).from_buffer(values)


def copies_of(scenario: Any) -> list[int]:
    if hasattr(scenario, "index"):
        warn_of_ids(scenario)
    return [copies_in(count) for _, count in scenario.items()]


class SymbolIds(dict[Any, int]):
    """Gives each symbol its id, and adds it to the instance when it is first seen.

    The library knows a symbol by its repr, so that its messages name the caller's values.
    """

    def __init__(self, instance: Handle) -> None:
        super().__init__()
        self.instance = instance
        self.by_name: dict[bytes | None, Any] = {None: BLANK}

    def __missing__(self, symbol: Hashable) -> int:
        if symbol is BLANK:
            raise InputError("BLANK marks a side of a tile, and is no symbol", ErrorCode.RANGE)
        if is_missing(symbol):
            warn(f"{symbol!r} is taken as a symbol; if it marks an empty cell, leave it out, as in "
                 "[row.dropna().tolist() for _, row in frame.iterrows()]")
        name = repr(symbol)[:LONGEST_NAME].replace("\0", "").encode(errors="replace")
        while name in self.by_name:
            name += b"#%d" % len(self)
        new_id = c_uint32()
        change(self.instance, lib.mft_instance_add_symbol, name, byref(new_id))
        self.by_name[name] = symbol
        self[symbol] = new_id.value
        return new_id.value


def change(instance: Handle, function: Callable[..., int], *arguments: object) -> None:
    code = function(instance, *arguments)
    if code:
        raise error_for(code, detail=lib.mft_instance_error_message(instance))


class Instance:
    """An mft_instance_t, with what it takes to read results in the caller's terms."""

    def __init__(self) -> None:
        self.handle = Handle(lib.mft_instance_free).make(lib.mft_instance_new)
        self.ids = SymbolIds(self.handle)
        self.scenario_names: list[Any] = []
        self.words: list[Hashable] = []  # the scenarios that can be keys of weights, if wanted
        self.owned: list[Tile] = []

    def names(self, symbols: Sequence[Hashable], of_tile: bool = False) -> object:
        """On a tile, a symbol that no scenario or rule has named counts as blank."""
        return (c_char_p * len(symbols))(*(
            None if of_tile and symbol not in self.ids
            else lib.mft_instance_symbol(self.handle, self.ids[symbol]) for symbol in symbols))

    def add_scenario(self, scenario: Any) -> None:
        mapping = is_mapping(scenario)
        symbols = list(scenario.keys() if mapping else scenario)
        copies = as_c_array(c_uint32, array("I", copies_of(scenario))) if mapping else None
        change(self.handle, lib.mft_instance_add_scenario, self.names(symbols), copies,
               len(symbols))

    def add_scenarios(self, scenarios: Any, keeps_words: bool = False) -> None:
        refuse_text(scenarios, "scenarios")
        if is_frame(scenarios):
            self.add_frame(scenarios)
            return
        if is_mapping(scenarios):
            self.scenario_names = list(scenarios.keys())
            scenarios = (scenario for _, scenario in scenarios.items())
        starts, ids, copies = array("Q", [0]), array("I"), array("I")
        id_of = self.ids.__getitem__
        for scenario in scenarios:
            if is_mapping(scenario):
                copies.extend(repeat(1, len(ids) - len(copies)))
                copies.extend(copies_of(scenario))
                scenario = scenario.keys()
            elif keeps_words and isinstance(scenario, (str, tuple, frozenset)):
                self.words.append(scenario)
            ids.extend(map(id_of, scenario))
            starts.append(len(ids))
        if copies:
            copies.extend(repeat(1, len(ids) - len(copies)))
        else:
            warn_of_padding(self.ids, starts)
        self.add_arrays(starts, ids, copies)

    def add_frame(self, frame: Any) -> None:
        starts, ids, copies = array("Q", [0]), array("I"), array("I")
        if hasattr(frame.columns, "step"):  # a RangeIndex
            warn("the frame's columns have only numbers, and its cells are read as counts; if they "
                 "are symbols, pass frame.values.tolist(), or else name the columns")
        column_ids = [self.ids[column] for column in frame.columns]
        for name, counts in rows_of(frame):
            self.scenario_names.append(name)
            ids.extend(compress(column_ids, counts))
            copies.extend(filter(None, counts))
            starts.append(len(ids))
        self.add_arrays(starts, ids, copies)

    def add_arrays(self, starts: array[int], ids: array[int], copies: array[int]) -> None:
        change(self.handle, lib.mft_instance_add_scenarios, as_c_array(c_uint64, starts),
               as_c_array(c_uint32, ids), as_c_array(c_uint32, copies) if copies else None,
               unsigned(len(starts) - 1, 32, "the number of scenarios"))

    def set_weights(self, weights: Any) -> None:
        count = lib.mft_instance_scenario_count(self.handle)
        ordered = in_order(weights, count, self.scenario_names, self.words)
        values = array("Q", (whole(weight, 64, "a weight") for weight in ordered))
        if len(values) != count:
            raise InputError(f"there are {len(values)} weights for {count} scenarios",
                             ErrorCode.RANGE)
        change(self.handle, lib.mft_instance_set_weights, 0, as_c_array(c_uint64, values), count)

    def add_rules(self, *, sides: int = 2, same: SymbolLists, apart: SymbolLists = (),
                  groups: SymbolLists = (), owned: SymbolLists, is_whole: bool = True) -> None:
        """`is_whole` is false if the scenarios are a part of those that the rules are for."""
        change(self.handle, lib.mft_instance_set_sides, unsigned(sides, 32, "sides"))
        needed = set(self.ids)
        for symbols in rule_lists(same, "same", needed, is_whole):
            needed.update(symbols)
            change(self.handle, lib.mft_instance_add_same, self.names(symbols), len(symbols))
        for function, lists, subject in ((lib.mft_instance_add_apart, apart, "apart"),
                                         (lib.mft_instance_add_group, groups, "groups")):
            for symbols in rule_lists(lists, subject, needed, is_whole):
                change(self.handle, function, self.names(symbols), len(symbols))
        tileset, self.owned = self.tileset(owned, "owned")
        if self.owned:
            change(self.handle, lib.mft_instance_add_owned, tileset)

    def tileset(self, tiles: Any, subject: str) -> tuple[Handle, list[Tile]]:
        """The tiles as a handle, and each of its kinds as a tuple."""
        refuse_text(tiles, subject)
        return self.tileset_of(tiles.items() if is_mapping(tiles) else zip(tiles, repeat(1)),
                               subject)

    def tileset_of(self, counted: Iterable[tuple[Any, int]],
                   subject: str) -> tuple[Handle, list[Tile]]:
        tileset = Handle(lib.mft_tileset_free).make(lib.mft_tileset_new)
        kinds = []
        for tile, count in counted:
            sides = tuple(tile)
            check(lib.mft_tileset_add_kind(tileset, self.names(sides, of_tile=True), len(sides),
                                           unsigned(count, 64, "a count of tiles")), subject)
            kinds.append(sides)
        return tileset, kinds

    def tiles(self, tileset: int) -> dict[Tile, int]:
        tiles: dict[Tile, int] = {}
        for kind in range(lib.mft_tileset_kind_count(tileset)):
            tile = tuple(self.ids.by_name[lib.mft_tileset_side(tileset, kind, side)]
                         for side in range(lib.mft_tileset_side_count(tileset, kind)))
            tiles[tile] = tiles.get(tile, 0) + lib.mft_tileset_copies(tileset, kind)
        return tiles

    def symbols(self) -> list[Any]:
        """The symbols in order of id."""
        return list(self.ids)

    def representatives(self) -> dict[Any, Any]:
        symbols = self.symbols()
        shown = (lib.mft_instance_representative(self.handle, each)
                 for each in range(lib.mft_instance_symbol_count(self.handle)))
        return {symbols[each]: symbols[other] for each, other in enumerate(shown) if each != other}

    def scenario_name(self, index: int) -> Any:
        return self.scenario_names[index] if self.scenario_names else index
