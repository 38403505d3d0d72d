"""Other packages' numbers as ours. None of those packages is imported."""

import math
import numbers
import operator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, cast

from . import _native
from ._errors import InputError, InputTypeError
from ._limits import Limits, native

ZERO = (0, 1)
# A tree that is deeper would be past the parser's limit, and soon past Python's.
_DEEPEST = 100


def inexact(x: Any) -> InputTypeError:
    """The refusal of a float, with the two exact things that it might mean."""
    if isinstance(x, complex):
        return InputTypeError(f"{x!r} is made of floats; give it as a string, such as '1+2i'")
    x = float(x)
    if not math.isfinite(x):
        return InputTypeError(f"{x!r} is a float and no finite number; give an exact one")
    p, q = x.as_integer_ratio()
    return InputTypeError(
        f"{x!r} is a float; give '{x!r}' for that decimal, "
        f"or Fraction({p}, {q}) for the float's exact value"
    )


def is_float(x: object) -> bool:
    """Whether it is a float of any package, which has a ratio but no numerator."""
    if isinstance(x, Decimal) or hasattr(x, "numerator"):
        return False
    return hasattr(x, "as_integer_ratio") and hasattr(x, "__float__")


def is_sympy(x: object) -> bool:
    return any(kind.__module__.partition(".")[0] == "sympy" for kind in type(x).__mro__)


def sympy_text(x: Any, letters: dict[Any, str], depth: int = 0) -> str:
    """A SymPy expression in our notation. `letters` has the symbols that may stand in it."""
    kind = type(x).__name__
    if getattr(x, "is_Poly", False):
        if x.domain.is_FiniteField:
            raise InputError("the Poly has a modulus; give one over the integers or the rationals")
        return sympy_text(x.as_expr(), letters, depth)
    if getattr(x, "is_Symbol", False) and x in letters:
        return letters[x]
    if getattr(x, "is_Rational", False):
        p, q = (_native.decimal_text(int(part), native(None)) for part in (x.p, x.q))
        return f"({p}/{q})"
    if kind == "Float":
        raise inexact(x)
    names = {"ImaginaryUnit": "sqrt(-1)", "GoldenRatio": "((1+sqrt(5))/2)"}
    operators = {"Add": "+", "Mul": "*", "Pow": "^", "Equality": "-"}
    functions = {"Abs": "abs", "binomial": "binomial"} if letters else {}
    if kind in names:
        return names[kind]
    if kind not in operators | functions or depth > _DEEPEST:
        raise InputError(f"SymPy's {kind} is not quadratic; use rationals, I, sqrt and powers")
    parts = (sympy_text(part, letters, depth + 1) for part in x.args)
    return f"{functions.get(kind, '')}({operators.get(kind, ', ').join(parts)})"


def _term_text(term: object) -> str:
    if isinstance(term, list | tuple):
        raise InputError("the period cannot hold a list; give terms as in [2, [1, 1, 1, 4]]")
    return value(term).text()


def _list_text(terms: list[Any]) -> str:
    """A continued fraction whose period is a list at its end, as text."""
    items = (
        f"[{', '.join(map(_term_text, item))}]"
        if isinstance(item, list | tuple)
        else _term_text(item)
        for item in terms
    )
    return f"[{', '.join(items)}]"


def source(x: Any) -> _native.Value | str:
    """A value, or text that is still to be read."""
    if isinstance(x, str):
        # Only a lone surrogate is no UTF-8, and the parser refuses what stands for it.
        return x if x.isascii() else x.encode(errors="replace").decode()
    if isinstance(value := getattr(x, "_value", None), _native.Value):
        return value
    if isinstance(x, Decimal):
        if not x.is_finite():
            raise InputError(f"{x!r} is no finite number; give one")
        return str(x)
    if isinstance(x, list):
        return _list_text(x)
    if is_sympy(x):
        return sympy_text(x, {})
    try:
        return _native.Value((operator.index(x), 1), ZERO)
    except TypeError:
        pass
    if hasattr(x, "numerator") and hasattr(x, "denominator"):
        # Sage has these as methods.
        p, q = (part() if callable(part) else part for part in (x.numerator, x.denominator))
        if hasattr(p, "__index__") and hasattr(q, "__index__"):
            return _native.Value((operator.index(p), operator.index(q)), ZERO)
    if isinstance(x, complex) or is_float(x):
        raise inexact(x)
    raise InputTypeError(
        f"a {type(x).__name__} is no exact number; give a str, an int, a Fraction or a Surd"
    )


def value(x: object, limits: Limits | None = None) -> _native.Value:
    read = source(x)
    return _native.Value.parse(read, native(limits)) if isinstance(read, str) else read


@numbers.Rational.register
@dataclass
class _LowestTerms:
    """`Fraction` takes these as they are. From two ints it finds their gcd, in quadratic time."""

    numerator: int
    denominator: int


def fraction(x: _native.Value) -> int | Fraction | None:
    """`x` as Python's own number, if it is real and rational."""
    parts = x.rational()
    if parts is None or parts[1][0]:
        return None
    p, q = parts[0]
    return p if q == 1 else Fraction(cast(Fraction, _LowestTerms(p, q)))


def integer(name: str, x: object, limits: Limits | None = None) -> int:
    """The argument `name`, which must be a whole number."""
    if isinstance(x, int):
        return int(x)
    if isinstance(x, list):
        raise InputTypeError(f"{name} must be a whole number, and not a list")
    read = source(x)
    n = _native.parse_integer(read, native(limits)) if isinstance(read, str) else fraction(read)
    if not isinstance(n, int):
        raise InputError(f"{name} must be a whole number, such as 12 or 10**6")
    return n


def optional(name: str, x: object, limits: Limits | None = None) -> int | None:
    return None if x is None else integer(name, x, limits)
