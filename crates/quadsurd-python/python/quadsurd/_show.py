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
_LONG_NUMBER = re.compile(r"\d{2001,}")
_END = 20


def decimal_text(n: "Exact", *, limits: Limits | None = None) -> str:
    """All the decimal digits of the integer `n`, converted on all cores."""
    n = integer("n", n, limits)
    return str(n) if n.bit_length() < _PLAIN_BITS else _native.decimal_text(n, native(limits))


def abridged(text: str) -> str:
    """`text` with only the ends of each number that has over 2000 digits."""
    return _LONG_NUMBER.sub(lambda n: f"{n[0][:_END]}...{n[0][-_END:]}<{len(n[0])} digits>", text)


def shown(x: object) -> str:
    if isinstance(x, Fraction):
        return f"Fraction({shown(x.numerator)}, {shown(x.denominator)})"
    if isinstance(x, int) and x.bit_length() >= _PLAIN_BITS:
        return abridged(decimal_text(x, limits=Limits(max_digits=10**10)))
    return repr(x)


class Numbers(tuple[Any, ...]):
    """A tuple whose `repr` shows only the ends of a long number."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"({', '.join(map(shown, self))}{',' if len(self) == 1 else ''})"


def latex(text: str) -> str:
    """Our plain notation as LaTeX, without the dollars."""
    text = re.sub(r"<(\d+) digits>", r"\\;(\1\\text{ digits})", abridged(text))
    text = re.sub(r"sqrt\(([^()]*)\)", r"\\sqrt{\1}", text).replace("*", "")
    above, bar, below = text.rpartition("/")
    if bar:
        is_bracketed = above.startswith("(") and above.endswith(")")
        text = f"\\frac{{{above[1:-1] if is_bracketed else above}}}{{{below}}}"
    return text.replace("...", "\\ldots ")
