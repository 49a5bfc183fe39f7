"""Seeded families of instances. Each gives the lines of a list file."""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from random import Random


def _line(symbols: Iterable[int]) -> str:
    return ",".join(f"s{symbol}" for symbol in symbols)


def random_sets(symbols: int, scenarios: int, size: int) -> Iterator[str]:
    """Sets of one size: dense, few or small, as the figures make them."""
    random = Random(1)
    for _ in range(scenarios):
        yield _line(sorted(random.sample(range(symbols), size)))


def types(scenarios: int, type_count: int, symbols_per_type: int) -> Iterator[str]:
    """A few sets over symbols that fall into types, which are the same for any number per type."""
    random = Random(1)
    for _ in range(scenarios):
        held = random.sample(range(type_count), type_count * 2 // 3)
        yield _line(kind + type_count * twin for twin in range(symbols_per_type) for kind in held)


def _cover(vertices: int, adjacent: Callable[[int, int], bool]) -> Iterator[str]:
    """The complements of closed neighbourhoods. The most parts are the domatic number."""
    for vertex in range(vertices):
        yield _line(other for other in range(vertices)
                    if other != vertex and not adjacent(vertex, other))


def cover_queen(width: int) -> Iterator[str]:
    def attacks(first: int, second: int) -> bool:
        rows, columns = abs(first // width - second // width), abs(first % width - second % width)
        return rows == 0 or columns == 0 or rows == columns
    return _cover(width * width, attacks)


def cover_cube(dimension: int) -> Iterator[str]:
    return _cover(1 << dimension, lambda first, second: (first ^ second).bit_count() == 1)


def cover_random(vertices: int, density: float) -> Iterator[str]:
    random = Random(1)
    edges = {pair for pair in combinations(range(vertices), 2) if random.random() < density}
    return _cover(vertices, lambda first, second: (min(first, second), max(first, second)) in edges)


def mixed(symbols: int, scenarios: int, size: int) -> Iterator[str]:
    """Multisets in which only a tenth of the symbols ever come twice."""
    random = Random(1)
    for _ in range(scenarios):
        yield ",".join(f"s{symbol}*{2 if symbol % 10 == 0 else 1}"
                       for symbol in random.sample(range(symbols), size))


def roster(skills: int, days: int, most_staff: int) -> Iterator[str]:
    """Each day needs up to so many people for each of two thirds of the skills."""
    random = Random(1)
    for _ in range(days):
        yield ",".join(f"s{skill}*{random.randint(1, most_staff)}"
                       for skill in random.sample(range(skills), skills * 2 // 3))


def skewed(symbols: int, scenarios: int, draws: int, most_copies: int) -> Iterator[str]:
    """Orders in which the i-th symbol is drawn with a weight of 1 / i."""
    random = Random(1)
    weights = [1 / (rank + 1) for rank in range(symbols)]
    for _ in range(scenarios):
        held = sorted(set(random.choices(range(symbols), weights, k=random.randint(2, draws))))
        yield ",".join(f"s{symbol}*{random.randint(1, most_copies)}" for symbol in held)


def numbers(first: int, last: int, width: int) -> Iterator[str]:
    for number in range(first, last + 1):
        yield ",".join(str(number).zfill(width))


def texts(count: int) -> Iterator[str]:
    """Words over letters of falling frequency, which the count of sides settles."""
    random = Random(1)
    letters = "abcdefghijklmnopqrstuvwxyz"
    weights = [1 / (rank + 5) for rank in range(len(letters))]
    for _ in range(count):
        yield ",".join(random.choices(letters, weights, k=random.randint(3, 9)))
