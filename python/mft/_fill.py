"""Tiles to fill, and the fewest sides."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from ctypes import c_char_p
from typing import Any, Union

from . import BLANK, Filling
from ._counts import is_frame, is_mapping, rows_of
from ._errors import check, unsigned
from ._handle import Handle
from ._instance import Instance, SymbolLists, Tile, change
from ._library import lib
from ._slips import refuse_text

# A mapping gives each tile's count, or each name's tile.
TilesToFill = Union[SymbolLists, Mapping[Any, Iterable[Hashable]]]


def named_kinds(tiles: Any) -> Iterator[tuple[Any, Iterable[Hashable], int]]:
    """The name or position, the sides and the count of each kind."""
    refuse_text(tiles, "fill")
    if is_frame(tiles):
        for name, marks in rows_of(tiles):
            yield name, [symbol for symbol, mark in zip(tiles.columns, marks) if mark], 1
    elif is_mapping(tiles):
        for index, (key, value) in enumerate(tiles.items()):
            yield (key, value, 1) if isinstance(value, Iterable) else (index, key, value)
    else:
        yield from ((index, tile, 1) for index, tile in enumerate(tiles))


class Fill:
    """Gives both to a solve, and reads what became of them."""

    def __init__(self, instance: Instance, options: Handle, tiles: TilesToFill, sides: int,
                 fewest_sides: bool) -> None:
        self.instance = instance
        self.kinds: list[tuple[Any, Tile]] = []
        tileset = Handle(lib.mft_tileset_free).make(lib.mft_tileset_new)
        for name, symbols, count in named_kinds(tiles):
            tile = tuple(symbols)
            if not any(side is BLANK for side in tile):
                tile += (BLANK,) * (sides - len(tile))
            names = (c_char_p * len(tile))(*(
                None if side is BLANK
                else lib.mft_instance_symbol(instance.handle, instance.ids[side])
                for side in tile))
            check(lib.mft_tileset_add_kind(tileset, names, len(tile),
                                           unsigned(count, 64, "a count of tiles")), "fill")
            self.kinds.append((name, tile))
        change(instance.handle, lib.mft_instance_add_fillable, tileset)
        self.is_on = bool(fewest_sides or self.kinds)
        check(lib.mft_options_set_fewest_sides(options, self.is_on))

    def read(self, solution: Handle, kind: int) -> Filling:
        filled = lib.mft_solution_filled(solution)
        name, given = self.kinds[lib.mft_solution_filled_origin(solution, kind)]
        added = (lib.mft_tileset_side(filled, kind, side)
                 for side, symbol in enumerate(given) if symbol is BLANK)
        return Filling(name, lib.mft_tileset_copies(filled, kind), given,
                       tuple(self.instance.ids.by_name[each] for each in added if each))

    def fields(self, solution: Handle) -> dict[str, Any]:
        if not self.is_on:
            return {}
        count = lib.mft_tileset_kind_count(lib.mft_solution_filled(solution))
        fillings = [self.read(solution, kind) for kind in range(count)]
        return dict(painted=lib.mft_solution_painted_count(solution),
                    painted_bound=lib.mft_solution_painted_bound(solution),
                    filled=tuple(each for each in fillings if each.added),
                    kept=tuple(each for each in fillings if not each.added))
