"""Tiles to fill, and the fewest sides."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Hashable, Iterable, Iterator, Mapping
from ctypes import c_char_p
from typing import Any, Optional, Union

from . import BLANK, Filling
from ._counts import copies_in, is_frame, is_mapping, rows_of
from ._errors import check, unsigned
from ._handle import Handle
from ._instance import Instance, SymbolLists, Tile, change
from ._library import lib
from ._slips import refuse_text, warn

# A mapping gives each tile's count, or each name's tile.
TilesToFill = Union[SymbolLists, Mapping[Any, Optional[Iterable[Hashable]]], None]

TOO_MANY_SIDES = 65


def named_kinds(tiles: Any) -> Iterator[tuple[Any, Any, int]]:
    """The name or position, the tile and the count of each kind."""
    refuse_text(tiles, "fill")
    if is_frame(tiles):
        for name, marks in rows_of(tiles):
            row = dict.fromkeys(tiles.columns, 0)
            for column, mark in zip(tiles.columns, marks):  # a heading may come twice
                row[column] += mark
            yield name, row, 1
    elif is_mapping(tiles):
        for index, (key, value) in enumerate(tiles.items()):
            is_named = value is None or isinstance(value, Iterable)
            yield (key, value, 1) if is_named else (index, key, value)
    elif tiles is not None:
        yield from ((index, tile, 1) for index, tile in enumerate(tiles))


class Sides:
    """Reads the ways to write a tile, by the symbols that the scenarios and rules have."""

    def __init__(self, known: Iterable[Hashable], width: int) -> None:
        self.known = set(known)
        self.has_words = any(isinstance(each, str) and len(each) > 1 for each in self.known)
        self.width = width
        self.unneeded: dict[Hashable, None] = {}  # marked symbols that cost a blank, in order

    def is_blank(self, side: Any) -> bool:
        is_mark = side is None or (isinstance(side, str) and side.lower() == "(blank)")
        return side is BLANK or (is_mark and side not in self.known)

    def of_text(self, text: str) -> list[Any]:
        if text in self.known or self.is_blank(text):
            return [text]
        if self.has_words and len(text) > 1 and not self.known.issuperset(text):
            raise TypeError(f"fill: no scenario has {text!r}; write a tile as a list of its "
                            f"symbols, such as [{text!r}]")
        return list(text)

    def of_marks(self, tile: Any) -> Tile:
        """Any level of skill is one side, while blanks are counted."""
        marks = [(side, 0 if mark is None else copies_in(mark)) for side, mark in tile.items()]
        symbols = tuple(side for side, mark in marks if mark and not self.is_blank(side))
        blanks = [mark for side, mark in marks if self.is_blank(side)]
        if not blanks:
            self.unneeded.update((side, None) for side in symbols if side not in self.known)
        count = sum(blanks) if blanks else self.width - len(symbols)
        return symbols + (BLANK,) * min(count, TOO_MANY_SIDES)

    def of(self, tile: Any) -> Tile:
        if is_mapping(tile):
            return self.of_marks(tile)
        written = () if tile is None else self.of_text(tile) if isinstance(tile, str) else tile
        sides = tuple(BLANK if self.is_blank(side) else side for side in written)
        is_stated = any(side is BLANK for side in sides)
        return sides if is_stated else sides + (BLANK,) * (self.width - len(sides))


class Fill:
    """Gives both to a solve, and reads what became of them."""

    def __init__(self, instance: Instance, options: Handle, tiles: TilesToFill, sides: int,
                 fewest_sides: bool) -> None:
        self.instance = instance
        self.kinds: list[tuple[Any, Tile, int]] = []
        reader = Sides(instance.ids, sides)
        tileset = Handle(lib.mft_tileset_free).make(lib.mft_tileset_new)
        for name, written, count in named_kinds(tiles):
            tile = reader.of(written)
            names = (c_char_p * len(tile))(*(
                None if side is BLANK
                else lib.mft_instance_symbol(instance.handle, instance.ids[side])
                for side in tile))
            check(lib.mft_tileset_add_kind(tileset, names, len(tile),
                                           unsigned(count, 64, "a count of tiles")), "fill")
            self.kinds.append((name, tile, count))
        if reader.unneeded:
            warn(f"fill: no scenario has {', '.join(map(repr, reader.unneeded))}; a mark there "
                 "takes a side that could be painted, so leave out what is no symbol")
        change(instance.handle, lib.mft_instance_add_fillable, tileset)
        self.is_on = bool(fewest_sides or self.kinds)
        check(lib.mft_options_set_fewest_sides(options, self.is_on))

    def in_order(self, fillings: Iterable[Filling]) -> Iterator[tuple[Tile, int]]:
        """Those that had a blank, as a warm start takes them: in the order of the tiles to fill."""
        queues: dict[Tile, deque[tuple[Tile, int]]] = defaultdict(deque)
        for each in fillings:
            if any(side is BLANK for side in each.given):
                queues[each.given].append((each.tile, each.count))
        for _, given, rest in self.kinds:
            queue = queues[given]
            while rest and queue:
                tile, count = queue.popleft()
                if count > rest:
                    queue.appendleft((tile, count - rest))
                yield tile, min(count, rest)
                rest -= min(count, rest)
        for queue in queues.values():  # the tiles to fill have changed
            yield from queue

    def read(self, solution: Handle, kind: int) -> Filling:
        filled = lib.mft_solution_filled(solution)
        name, given, _ = self.kinds[lib.mft_solution_filled_origin(solution, kind)]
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
