"""An exact number a + b*sqrt(d)."""

from __future__ import annotations

import importlib
import math
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias

from . import _inputs, _native
from ._errors import InputError, InputTypeError
from ._limits import Limits, count, native
from ._show import Numbers, abridged, decimal_text, latex

MOST_PLACES = 2**32 - 1


def _operand(x: object) -> _native.Value | None:
    """`None` for a type that may know the operation itself. Text is no operand."""
    if isinstance(x, float | complex):
        raise _inputs.inexact(x)
    if isinstance(x, str) or getattr(x, "free_symbols", None):
        return None
    try:
        return _inputs.value(x)
    except InputTypeError:
        return None


def _arithmetic(sign: str, reflected: bool = False) -> Callable[[Surd, object], Surd]:
    def method(self: Surd, other: object) -> Any:
        if (value := _operand(other)) is None:
            return NotImplemented
        left, right = (value, self._value) if reflected else (self._value, value)
        return surd(left.combine(sign, right))

    return method


def _comparison(*orders: int) -> Callable[[Surd, object], bool]:
    def method(self: Surd, other: object) -> Any:
        if (value := _operand(other)) is None:
            return NotImplemented
        if not (self._value.is_real() and value.is_real()):
            raise InputTypeError("only real values are ordered; compare their parts")
        return self._value.compare(value) in orders

    return method


class Surd:
    """An exact number a + b*sqrt(d), with a and b rational, or Gaussian rational.

    It has the operators of a number, with surds, ints and fractions. A result that is not
    quadratic, such as sqrt(2) + sqrt(3), raises `InputError`.

    >>> phi = Surd("(1 + sqrt(5))/2")
    >>> phi**2 - phi == 1, float(phi)
    (True, 1.618033988749895)
    """

    __slots__ = ("_value",)
    _value: _native.Value

    def __init__(self, x: Exact, *, limits: Limits | None = None) -> None:
        self._value = _inputs.value(x, limits)

    __add__, __radd__ = _arithmetic("+"), _arithmetic("+", reflected=True)
    __sub__, __rsub__ = _arithmetic("-"), _arithmetic("-", reflected=True)
    __mul__, __rmul__ = _arithmetic("*"), _arithmetic("*", reflected=True)
    __truediv__, __rtruediv__ = _arithmetic("/"), _arithmetic("/", reflected=True)
    __lt__, __le__ = _comparison(-1), _comparison(-1, 0)
    __gt__, __ge__ = _comparison(1), _comparison(1, 0)

    def __floordiv__(self, other: object) -> int:
        return math.floor(self / other)

    def __rfloordiv__(self, other: object) -> int:
        return math.floor(self.__rtruediv__(other))

    def __mod__(self, other: object) -> Surd:
        return self - surd(_inputs.value(other)) * (self // other)

    def __rmod__(self, other: object) -> Surd:
        return surd(_inputs.value(other)) % self

    def __divmod__(self, other: object) -> tuple[int, Surd]:
        return self // other, self % other

    def __rdivmod__(self, other: object) -> tuple[int, Surd]:
        return divmod(surd(_inputs.value(other)), self)

    def __rpow__(self, base: object) -> Surd:
        return surd(_inputs.value(base)) ** self

    def __pow__(self, exponent: object) -> Surd:
        """To an integer power, or to half of one."""
        power = _inputs.fraction(_inputs.value(exponent))
        if power is None or power.denominator > 2:
            raise InputError("the exponent must be an integer, or half of one")
        base = self._value if power.denominator == 1 else self._value.sqrt()
        return surd(base.power(power.numerator, native(None)))

    def __neg__(self) -> Surd:
        return 0 - self

    def __pos__(self) -> Surd:
        return self

    def __abs__(self) -> Surd:
        if not self.is_real:
            return sqrt(self.real * self.real + self.imag * self.imag)
        return -self if self < 0 else self

    def __eq__(self, other: object) -> bool:
        # As for a Fraction, a float equals its exact value.
        if isinstance(other, float):
            return math.isfinite(other) and self == Fraction(other)
        try:
            value = _operand(other)
        except InputError:
            value = None
        return NotImplemented if value is None else self._value.compare(value) == 0

    def __hash__(self) -> int:
        plain = _inputs.fraction(self._value)
        return hash(self._value.digest() if plain is None else plain)

    def __bool__(self) -> bool:
        return self != 0

    def __floor__(self) -> int:
        if (floor := self._value.floor()) is None:
            raise InputTypeError("the value is not real; take its .real or .imag first")
        return floor

    def __ceil__(self) -> int:
        return -math.floor(-self)

    def __trunc__(self) -> int:
        return floor if (floor := math.floor(self)) >= 0 else math.ceil(self)

    __int__ = __trunc__

    def __round__(self, places: int | None = None) -> Any:
        """The nearest int, or with `places` the nearest Fraction. A tie goes to the even one."""
        if (plain := _inputs.fraction(self._value)) is not None:
            return round(plain, places)
        if places is None:
            return math.floor(self + Fraction(1, 2))
        return round(self * Surd(10) ** places) / Fraction(10) ** places

    def __float__(self) -> float:
        """The nearest float."""
        if not self.is_real:
            raise InputTypeError("the value is not real; use complex(), or its .real")
        return complex(self).real

    def __complex__(self) -> complex:
        parts = self._value.doubles()
        if any(map(math.isinf, parts)):
            raise OverflowError("the value is too large for a float; use .decimals()")
        return complex(*parts)

    def __str__(self) -> str:
        return self._value.text()

    def __repr__(self) -> str:
        return f"Surd({abridged(str(self))!r})"

    def __format__(self, spec: str) -> str:
        """With a spec that ends like '.5f', its decimals, correctly rounded. Otherwise its text."""
        if (fixed := re.fullmatch(r".*\.(\d+)f", spec)) is None:
            return format(str(self), spec)
        places = int(fixed[1])
        return format(Decimal(f"{decimal_text(round(self * Surd(10) ** places))}e-{places}"), spec)

    def _sympy_(self) -> Any:
        """For `sympify`, which would otherwise take the nearest float."""
        sympy = importlib.import_module("sympy")
        a, b, d = (
            sympy.Rational(real) + sympy.I * sympy.Rational(imaginary)
            for real, imaginary in ((part.real, part.imag) for part in self.parts)
        )
        return a + b * sympy.sqrt(d)

    def _repr_latex_(self) -> str:
        return f"${latex(str(self))}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, tuple(part.rational() for part in self._value.parts())

    @property
    def is_real(self) -> bool:
        return self._value.is_real()

    @property
    def parts(self) -> tuple[Number, ...]:
        """a, b and d. With no root, b and d are 0."""
        return Numbers(map(number, self._value.parts()))

    def _component(self, which: int) -> Number:
        a, b, d = self._value.parts()
        a_parts, b_parts = a.rational(), b.rational()
        if a_parts is None or b_parts is None or not d.is_real():
            raise InputError("under this root the parts are not quadratic; use complex()")
        a, b = (_native.Value(parts[which], _inputs.ZERO) for parts in (a_parts, b_parts))
        return number(_from_parts(a, b, d))

    @property
    def real(self) -> Number:
        return self._component(0)

    @property
    def imag(self) -> Number:
        return self._component(1)

    def conjugate(self) -> Surd:
        """a - b*sqrt(d): the other root of its minimal polynomial. It leaves i as it is."""
        return surd(self._value.conjugate())

    def norm(self) -> Number:
        """The value times its conjugate."""
        return number(self._value.norm())

    def trace(self) -> Number:
        """The value plus its conjugate."""
        return number(self._value.trace())

    def minimal_polynomial(self) -> tuple[Number, ...]:
        """Its coefficients, from degree 0 up."""
        return Numbers(map(number, self._value.minimal_polynomial()))

    def decimals(self, places: int, *, limits: Limits | None = None) -> str:
        """The value cut off after `places` decimals. Every digit is right."""
        return self._value.decimals(count("places", places, 0, MOST_PLACES), native(limits))


Exact: TypeAlias = str | SupportsIndex | Fraction | Decimal | Surd | Any
"""What stands for a number. `Any` is for SymPy's expressions and other packages' fractions."""
Number: TypeAlias = int | Fraction | Surd
"""A result, as the simplest of these types. A Gaussian integer is a `Surd`."""


def surd(value: _native.Value) -> Surd:
    x = Surd.__new__(Surd)
    x._value = value
    return x


def number(x: int | _native.Value) -> Number:
    if isinstance(x, int):
        return x
    plain = _inputs.fraction(x)
    return surd(x) if plain is None else plain


def _from_parts(a: _native.Value, b: _native.Value, d: _native.Value) -> _native.Value:
    return a.combine("+", b.combine("*", d.sqrt()))


def _restore(*parts: tuple[tuple[int, int], tuple[int, int]]) -> Surd:
    return surd(_from_parts(*(_native.Value(*part) for part in parts)))


def sqrt(x: Exact, *, limits: Limits | None = None) -> Surd:
    """The principal square root of `x`, if that is quadratic."""
    return surd(_inputs.value(x, limits).sqrt())
