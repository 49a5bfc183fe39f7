"""A problem as a file with rules, and the check of an answer, which shares no code with libmft."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

Symbols = tuple[str, ...]
Scenario = tuple[tuple[str, int], ...]
Tiles = Sequence[tuple[Symbols, int]]
Filled = Sequence[tuple[int, Symbols, int]]  # a kind to fill, the symbols added, and to how many


@dataclass(frozen=True)
class Fillable:
    given: Symbols
    blanks: int
    count: int


@dataclass(frozen=True)
class Answer:
    """What a solver found. It may have a bound and no tiles."""

    tiles: Tiles | None
    bound: int
    formed: int | None = None  # only on a budget, where the bound is an upper one on this
    filled: Filled = ()
    painted_bound: int | None = None  # only where the fewest sides are sought

    @property
    def painted(self) -> int:
        return (sum(len(tile) * count for tile, count in self.tiles or ())
                + sum(len(added) * count for _, added, count in self.filled))

    @property
    def tile_count(self) -> int | None:
        return None if self.tiles is None else sum(count for _, count in self.tiles)

    @property
    def value(self) -> int | None:
        """The figure that the bound is on."""
        return self.tile_count if self.formed is None else self.formed

    @property
    def proved(self) -> bool:
        return self.value == self.bound and self.painted_bound in (None, self.painted)

    def refutes(self, other: "Answer") -> bool:
        if self.formed is not None:
            return self.formed > other.bound
        if self.tile_count == other.tile_count and self.painted < (other.painted_bound or 0):
            return self.tiles is not None
        return self.tile_count is not None and self.tile_count < other.bound


@dataclass(frozen=True)
class Problem:
    """A UTF-8 file of words, or of comma-separated symbols with `*N` for copies.

    The lists in `same` must not overlap.
    """

    name: str
    path: Path
    words: bool = False
    sides: int = 2
    same: tuple[Symbols, ...] = ()
    apart: tuple[Symbols, ...] = ()
    owned: tuple[Symbols, ...] = ()
    budget: int | None = None
    fill: tuple[Fillable, ...] = ()
    fewest_sides: bool = False

    @cached_property
    def _representatives(self) -> dict[str, str]:
        return {symbol: symbols[0] for symbols in self.same for symbol in symbols}

    def merge(self, symbols: Iterable[str]) -> set[str]:
        """Replace symbols that are the same by one of them."""
        return {self._representatives.get(symbol, symbol) for symbol in symbols}

    def allows(self, tile: Iterable[str]) -> bool:
        symbols = self.merge(tile)
        return all(len(symbols & self.merge(apart)) < 2 for apart in self.apart)

    def _read_line(self, line: str) -> Scenario:
        needs: dict[str, int] = {}
        for item in line if self.words else line.split(","):
            name, _, copies = item.strip().rpartition("*")
            if not (name and copies.isdigit()):
                name, copies = item.strip(), "1"
            if name and int(copies):
                name = self._representatives.get(name, name)
                needs[name] = needs.get(name, 0) + int(copies)
        return tuple(needs.items())

    @cached_property
    def all_scenarios(self) -> list[Scenario]:
        """One for each line, with symbols that are the same merged."""
        lines = unicodedata.normalize("NFC", self.path.read_text(encoding="utf-8")).splitlines()
        if self.words:
            lines = ["".join(sorted(line.lower())) for line in lines]
        return [self._read_line(line) for line in lines]

    @cached_property
    def scenarios(self) -> list[Scenario]:
        """Without repeats."""
        return list(dict.fromkeys(self.all_scenarios))

    def count_formed(self, tiles: Tiles) -> int:
        return len(self.all_scenarios) - sum(
            1 for _ in self.stock(tiles).shortages(self.all_scenarios))

    def _unpainted(self, filled: Filled, scale: int) -> list[int]:
        left = [each.count * scale for each in self.fill]
        for kind, _, count in filled:
            left[kind] -= count
        return left

    def stock(self, tiles: Tiles, scale: int = 1, filled: Filled = ()) -> "Stock":
        """The tiles with the owned ones, where a count of `scale` stands for one tile."""
        piles = [*tiles, *((tile, scale) for tile in self.owned)]
        piles += [(self.fill[kind].given + added, count) for kind, added, count in filled]
        piles += [(each.given, max(left, 0))
                  for each, left in zip(self.fill, self._unpainted(filled, scale))]
        return Stock([(tuple(self.merge(tile)), count) for tile, count in piles], scale)

    def fault(self, answer: Answer) -> str | None:
        """Say what is wrong with an answer, if anything."""
        if answer.tiles is None:
            return None
        for tile, count in answer.tiles:
            if count < 1 or len(tile) > self.sides or not self.allows(tile):
                return f"{count} of the tile {tile} break the rules"
        for kind, added, count in answer.filled:
            if count < 1 or len(added) > self.fill[kind].blanks or not self.allows(
                    self.fill[kind].given + added):
                return f"adding {added} breaks the rules"
        if min(self._unpainted(answer.filled, 1), default=0) < 0:
            return "more tiles are filled than there are"
        if answer.refutes(answer):
            return "the tiles refute their own bound"
        if self.budget is not None:
            return "too many tiles" if (answer.tile_count or 0) > self.budget else None
        for symbols in self.stock(answer.tiles, 1, answer.filled).shortages(self.scenarios):
            return f"too few tiles for {sorted(symbols)[:10]}"
        return None


class Stock:
    """Piles of tiles, from which scenarios are laid out by augmenting paths."""

    def __init__(self, piles: Tiles, scale: int) -> None:
        self._piles = piles
        self._scale = scale
        self._piles_with: dict[str, list[int]] = defaultdict(list)
        for pile, (tile, _) in enumerate(piles):
            for symbol in tile:
                self._piles_with[symbol].append(pile)
        self._spare = [count for _, count in piles]
        self._showing: dict[tuple[int, str], int] = Counter()

    def shortages(self, scenarios: Iterable[Scenario]) -> Iterator[frozenset[str]]:
        """For each scenario that cannot be formed, give symbols that together lack tiles."""
        for scenario in scenarios:
            lacking = None
            for symbol, copies in scenario:
                lacking = self._serve(symbol, copies * self._scale)
                if lacking:
                    break
            for pile, _ in self._showing:
                self._spare[pile] = self._piles[pile][1]
            self._showing.clear()
            if lacking:
                yield lacking

    def _serve(self, symbol: str, wanted: int) -> frozenset[str] | None:
        for pile in self._piles_with[symbol]:
            if amount := min(wanted, self._spare[pile]):
                self._spare[pile] -= amount
                self._showing[pile, symbol] = amount
                wanted -= amount
                if not wanted:
                    return None
        while wanted:
            chains: dict[str, list[tuple[int, str, str]]] = {symbol: []}
            amount = self._pass_along(chains, wanted)
            if not amount:
                return frozenset(chains)
            wanted -= amount
        return None

    def _pass_along(self, chains: dict[str, list[tuple[int, str, str]]], wanted: int) -> int:
        """Grow chains of (pile, giver, taker) until one ends at spare tiles, and use that one."""
        queue = list(chains)
        for last in queue:
            for pile in self._piles_with[last]:
                if self._spare[pile]:
                    chain = chains[last]
                    amount = min(wanted, self._spare[pile],
                                 *(self._showing[via, giver] for via, giver, _ in chain))
                    self._spare[pile] -= amount
                    self._showing[pile, last] += amount
                    for via, giver, taker in chain:
                        self._showing[via, giver] -= amount
                        self._showing[via, taker] += amount
                    return amount
                for holder in self._piles[pile][0]:
                    if holder not in chains and self._showing.get((pile, holder)):
                        chains[holder] = [*chains[last], (pile, holder, last)]
                        queue.append(holder)
        return 0
