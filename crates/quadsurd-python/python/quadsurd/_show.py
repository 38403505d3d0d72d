"""Text for results of any length. Python's own `str` refuses an int of over 4300 digits."""

import re
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _native
from ._inputs import integer
from ._limits import Limits, native

if TYPE_CHECKING:
    from ._surd import Exact

# Python's limit can be set as low as 640 digits.
_PLAIN_BITS = 2000
# No shorter number is ever cut.
_LONG_NUMBER = re.compile(r"[0-9]{100,}")


def decimal_text(n: "Exact", *, limits: Limits | None = None) -> str:
    """All the decimal digits of the integer `n`, converted on all cores."""
    n = integer("n", n, limits)
    return str(n) if n.bit_length() < _PLAIN_BITS else _native.decimal_text(n, native(limits))


def abridged(text: str, is_latex: bool = False) -> str:
    """`text` with only the ends of each long number."""
    return _LONG_NUMBER.sub(lambda n: _native.abridged(n[0], is_latex), text)


def shown(x: object, is_latex: bool = False) -> str:
    if isinstance(x, Fraction):
        return f"Fraction({shown(x.numerator)}, {shown(x.denominator)})"
    if isinstance(x, int) and x.bit_length() >= _PLAIN_BITS:
        return abridged(decimal_text(x, limits=Limits(max_digits=10**10)), is_latex)
    return repr(x)


class Numbers(tuple[Any, ...]):
    """A tuple whose `repr` shows only the ends of a long number."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"({', '.join(map(shown, self))}{',' if len(self) == 1 else ''})"
