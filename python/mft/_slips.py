"""Lists of symbols for the rules, and the slips that people make in them."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Hashable, Iterable, Iterator

from . import RuleWarning


def warn(message: str) -> None:
    """Blames the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RuleWarning, stacklevel=level)


def refuse_text(lists: object, subject: str) -> None:
    if isinstance(lists, (str, bytes)):
        raise TypeError(f"{subject} must be a collection, such as [{lists!r}], not one string")


def rule_lists(lists: Iterable[Iterable[Hashable]], subject: str, needed: set[Hashable],
               warns_of_unneeded: bool) -> Iterator[list[Hashable]]:
    """Yields each list, with a warning if it may not say what was meant."""
    refuse_text(lists, subject)
    entries = list(lists)
    for entry in entries:
        # same=["6", "9"] would otherwise pass as two lists that say nothing.
        lone_character = isinstance(entry, str) and len(entry) == 1 and subject != "groups"
        if lone_character or not isinstance(entry, Iterable):
            raise TypeError(f"{subject} holds lists of symbols, as in [(a, b)], not {entry!r}")
        symbols = list(entry)
        unneeded = [symbol for symbol in symbols if symbol not in needed]
        # A side may show a symbol that is only the same as a needed one.
        is_idle = len(unneeded) == len(symbols) if subject == "same" else bool(unneeded)
        if isinstance(entry, str) and len(entry) > 1 and (
                entry in needed or (warns_of_unneeded and len(unneeded) == len(symbols))):
            words = tuple(each for each in entries if isinstance(each, str))
            warn(f"{subject}: {entry!r} is read as a list of its characters; to name whole "
                 f"symbols, write {subject}=[{words!r}]")
        elif unneeded and is_idle and warns_of_unneeded:
            warn(f"{subject}: no scenario has {', '.join(map(repr, unneeded))}; a list holds "
                 f"symbols as the scenarios have them, as in {subject}=[(a, b)]")
        yield symbols
