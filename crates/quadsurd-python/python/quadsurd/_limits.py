"""How much work a call may do."""

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from typing import SupportsIndex

from . import _native
from ._errors import InputError, InputTypeError, LimitError

WORD = 2**64 - 1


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
    """Limits for the `limits=` of any function. Work that would pass one raises `LimitError`.

    max_digits: The decimal digits in one number of a result, or in all of a list. A value above
        10**10 counts as 10**10. Raising it also gives slow methods more time.
    max_period: The terms that are searched for the period of a continued fraction. A long radicand
        gets fewer, in proportion to its length.
    max_steps: The steps in the search for a unit or a class, as `unit`, `pell` and `solve` make
        one. The default is about a minute.
    max_expression_digits: The digits of any value inside an expression that is given as text, such
        as a power. A number that is written out in full is read whatever its length.
    max_memory: The bytes for one piece of work, by its estimate. With `None` only the system limits
        it: the free memory, the container and the address space.
    known_primes: Primes to try first when a number has to be factored. Each is checked, so a wrong
        one does no harm.
    """

    max_digits: int = 10**9
    max_period: int = 10**8
    max_steps: int = 2 * 10**10
    max_expression_digits: int = 10**6
    max_memory: int | None = None
    known_primes: Sequence[SupportsIndex] = ()

    def __post_init__(self) -> None:
        native(self)

    def __repr__(self) -> str:
        counts = (f"{name}={value}" for name, value in vars(self).items() if name != "known_primes")
        return f"Limits({', '.join(counts)}, known_primes=<{len(self.known_primes)}>)"


def native(limits: Limits | None) -> _native.Limits:
    """The limits for the compiled module."""
    if limits is None:
        return _DEFAULT
    if not isinstance(limits, Limits):
        raise InputTypeError("limits must be a quadsurd.Limits, such as Limits(max_digits=10**10)")
    names = ["max_digits", "max_period", "max_steps", "max_expression_digits"]
    counts = [count(name, getattr(limits, name), 1) for name in names]
    memory = None if limits.max_memory is None else count("max_memory", limits.max_memory, 1)
    for prime in limits.known_primes:
        count("each of known_primes", prime, 2)
    return _native.Limits([*counts, memory], [operator.index(p) for p in limits.known_primes])


_DEFAULT = _native.Limits([None] * 5, [])


def set_threads(threads: int | None) -> None:
    """Sets how many threads a later call uses. `None`, the default, is one for each core.

    Calls that run at once have threads of their own, and fewer each from the third call on. Where
    the system starts fewer threads, or none, a call works with those, or on the calling thread.
    """
    wanted = 0 if threads is None else count("threads", threads, 1, _native.MOST_THREADS)
    _native.set_threads(wanted)
