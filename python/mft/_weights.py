"""Puts weights in the order of their scenarios."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import ErrorCode, InputError
from ._counts import is_mapping
from ._slips import warn


def looked_up(pairs: Iterable[tuple[Any, Any]], keys: Sequence[Any]) -> list[Any]:
    by_key: dict[Any, Any] = {}
    wanted = set(keys)
    for key, weight in pairs:
        if key in by_key and key in wanted and by_key[key] != weight:
            raise InputError(f"weights has several for the scenario {key!r}; give them in the "
                             "scenarios' order, as a list", ErrorCode.RANGE)
        by_key[key] = weight
    try:
        return [by_key[key] for key in keys]
    except KeyError as error:
        raise InputError(f"weights has none for the scenario {error}; its keys are their names or "
                         "words, or else their positions", ErrorCode.RANGE) from None


def in_order(weights: Any, count: int, names: list[Any], words: list[Any]) -> Iterable[Any]:
    """Keys are the scenarios' names, or else their words, or else their positions."""
    if isinstance(weights, (set, frozenset)):
        raise TypeError("weights must have an order or names, which a set has not")
    if not is_mapping(weights):
        return list(weights)
    pairs = list(weights.items())
    labels = [label for label, _ in pairs]
    known = set(labels)
    keys: list[Any] = names or list(range(count))
    if len(words) == count and not known.isdisjoint(words) and not (names and known >= set(names)):
        keys = words
    if labels == keys:
        return [weight for _, weight in pairs]
    # The numbers in a Series' index are those of its rows before any sorting or filtering.
    if not (isinstance(weights, Mapping) or names or keys is words) and all(
            hasattr(label, "__index__") for label in labels):
        if len(labels) > count and known >= set(keys):
            warn(f"the Series of {len(labels)} weights goes by its index, for {count} scenarios; "
                 "to say so, pass weights.to_dict()")
            return looked_up(pairs, keys)
        if len(labels) == count and known == set(keys):
            warn("the Series of weights goes by its order; to say so, pass weights.tolist(), or "
                 "for its index weights.to_dict()")
        return [weight for _, weight in pairs]
    return looked_up(pairs, keys)
