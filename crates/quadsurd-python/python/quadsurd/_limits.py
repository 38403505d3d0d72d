"""How much work a call may do."""

import operator
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import SupportsIndex

from . import _native
from ._errors import InputError, InputTypeError, LimitError

WORD = 2**64 - 1
_MOST_THREADS = 1024


def count(name: str, value: SupportsIndex, least: int, most: int | None = None) -> int:
    """The argument `name` as a machine word. With no `most`, a larger one is cut to fit."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InputTypeError(f"{name} must be an int, such as 10**6") from None
    if number < least:
        raise InputError(f"{name} must be at least {least}")
    if most is not None and number > most:
        raise LimitError(f"{name} is at most {most}; give a smaller one")
    return min(number, WORD)


@dataclass(frozen=True, kw_only=True, repr=False)
class Limits:
    """Limits for the `limits=` of any function. Work that would pass one raises `LimitError`."""

    max_digits: int = 10**9
    """Digits in one number, or in all of a list. It counts up to 10**10."""
    max_period: int = 10**8
    """Terms searched for a period."""
    max_steps: int = 2 * 10**10
    """Steps in the search for a unit or a class. The default is about a minute."""
    max_expression_digits: int = 10**6
    """Digits of a power inside an expression."""
    max_memory: int | None = None
    """Bytes for one piece of work. The memory that is free limits it too."""
    known_primes: Sequence[SupportsIndex] = ()
    """Primes to try first when a number has to be factored."""

    def __post_init__(self) -> None:
        native(self)

    def __repr__(self) -> str:
        counts = (f"{name}={value}" for name, value in vars(self).items() if name != "known_primes")
        return f"Limits({', '.join(counts)}, known_primes=<{len(self.known_primes)}>)"


def native(limits: Limits | None, text: object = "") -> _native.Limits:
    """The limits for the compiled module. What `text` writes out in full is read, however long."""
    written = 2 * len(text) if isinstance(text, str) else 0
    if limits is None and written <= Limits.max_expression_digits:
        return _DEFAULT
    if limits is None:
        limits = Limits()
    if not isinstance(limits, Limits):
        raise InputTypeError("limits must be a quadsurd.Limits, such as Limits(max_digits=10**10)")
    if written > count("max_expression_digits", limits.max_expression_digits, 1):
        limits = replace(limits, max_expression_digits=written)
    names = ["max_digits", "max_period", "max_steps", "max_expression_digits"]
    counts = [count(name, getattr(limits, name), 1) for name in names]
    memory = None if limits.max_memory is None else count("max_memory", limits.max_memory, 1)
    for prime in limits.known_primes:
        count("each of known_primes", prime, 2)
    return _native.Limits([*counts, memory], [operator.index(p) for p in limits.known_primes])


_DEFAULT = _native.Limits([None] * 5, [])


def set_threads(threads: int | None) -> None:
    """Sets how many threads later calls use. `None`, the default, is one for each core.

    Under a tight limit on address space, fewer are started.
    """
    _native.set_threads(0 if threads is None else count("threads", threads, 1, _MOST_THREADS))
