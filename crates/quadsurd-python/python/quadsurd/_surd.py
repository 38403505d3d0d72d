"""An exact number a + b*sqrt(d)."""

from __future__ import annotations

import importlib
import math
import sys
import warnings
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, SupportsIndex, TypeAlias, TypeVar

from . import _inputs, _native, _operands
from ._errors import DivisionByZeroError, InputError, InputTypeError
from ._format import formatted
from ._limits import Limits, count, native
from ._show import Numbers, abridged

MOST_PLACES = 2**32 - 1

T = TypeVar("T")
_Operation: TypeAlias = Callable[[_native.Value, _native.Value], T]


def _apply(operation: _Operation[T], x: Surd, other: object, reflected: bool) -> T:
    """`NotImplemented` for an operand that we do not know, and for a result that only SymPy has."""
    unknown: T = NotImplemented
    if (value := _operands.exact(other)) is None:
        return unknown
    try:
        return operation(value, x._value) if reflected else operation(x._value, value)
    except InputError as error:
        if _inputs.is_sympy(other) and not isinstance(error, DivisionByZeroError):
            return unknown
        raise


def _operator(operation: _Operation[T], reflected: bool = False) -> Callable[[Surd, Operand], T]:
    return lambda x, other: _apply(operation, x, other, reflected)


def _arithmetic(sign: str, reflected: bool = False) -> Callable[[Surd, Operand], Surd]:
    return _operator(lambda left, right: surd(left.combine(sign, right)), reflected)


def _quotient(left: _native.Value, right: _native.Value) -> int:
    return math.floor(surd(left.combine("/", right)))


def _divmod(left: _native.Value, right: _native.Value) -> tuple[int, Surd]:
    quotient = _quotient(left, right)
    return quotient, surd(left) - surd(right) * quotient


def _remainder(left: _native.Value, right: _native.Value) -> Surd:
    return _divmod(left, right)[1]


def _power(base: _native.Value, exponent: _native.Value) -> Surd:
    power = _inputs.fraction(exponent)
    if power is None or power.denominator > 2:
        raise InputError("the exponent must be an integer, or half of one")
    root = base if power.denominator == 1 else base.sqrt()
    return surd(root.power(power.numerator, native(None)))


def _comparison(*orders: int) -> Callable[[Surd, Operand | float], bool]:
    def method(self: Surd, other: object) -> Any:
        if (value := _operands.comparable(other)) is None:
            return NotImplemented
        is_real = not isinstance(other, complex) and (isinstance(value, float) or value.is_real())
        if not (is_real and self._value.is_real()):
            raise InputTypeError("only real values are ordered; compare their parts")
        if isinstance(value, float):
            return not math.isnan(value) and (-1 if value > 0 else 1) in orders
        return self._value.compare(value) in orders

    return method


def _complex_hash(real: Number, imaginary: Number) -> int:
    """What a `complex` with these parts has, so that equal values hash alike."""
    half = 1 << (sys.hash_info.width - 1)
    return (hash(real) + sys.hash_info.imag * hash(imaginary) + half) % (2 * half) - half


class Surd:
    """An exact number a + b*sqrt(d), with a and b rational, or Gaussian rational.

    It has the operators of a number, with surds, ints and fractions. A result that is not
    quadratic, such as sqrt(2) + sqrt(3), raises `InputError`. A float is no operand of
    arithmetic, but is compared by its exact value.

    >>> phi = Surd("(1 + sqrt(5))/2")
    >>> phi**2 - phi == 1, float(phi)
    (True, 1.618033988749895)
    """

    __slots__ = ("_value",)
    _value: _native.Value

    def __init__(self, x: Quadratic, *, limits: Limits | None = None) -> None:
        self._value = _inputs.value(x, limits)

    __add__, __radd__ = _arithmetic("+"), _arithmetic("+", reflected=True)
    __sub__, __rsub__ = _arithmetic("-"), _arithmetic("-", reflected=True)
    __mul__, __rmul__ = _arithmetic("*"), _arithmetic("*", reflected=True)
    __truediv__, __rtruediv__ = _arithmetic("/"), _arithmetic("/", reflected=True)
    __lt__, __le__ = _comparison(-1), _comparison(-1, 0)
    __gt__, __ge__ = _comparison(1), _comparison(1, 0)
    __floordiv__, __rfloordiv__ = _operator(_quotient), _operator(_quotient, reflected=True)
    __mod__, __rmod__ = _operator(_remainder), _operator(_remainder, reflected=True)
    __divmod__, __rdivmod__ = _operator(_divmod), _operator(_divmod, reflected=True)

    def __pow__(self, exponent: Operand | str) -> Surd:
        """To an integer power, or to half of one."""
        other = Surd(exponent) if isinstance(exponent, str) else exponent
        return _apply(_power, self, other, reflected=False)

    def __rpow__(self, base: Operand | str) -> Surd:
        other = Surd(base) if isinstance(base, str) else base
        return _apply(_power, self, other, reflected=True)

    def __neg__(self) -> Surd:
        return 0 - self

    def __pos__(self) -> Surd:
        return self

    def __abs__(self) -> Surd:
        if not self.is_real:
            return sqrt(self.real * self.real + self.imag * self.imag)
        return -self if self < 0 else self

    def __eq__(self, other: object) -> bool:
        if (value := _operands.comparable(other)) is None:
            return NotImplemented
        return not isinstance(value, float) and self._value.compare(value) == 0

    def __hash__(self) -> int:
        if (plain := _inputs.fraction(self._value)) is not None:
            return hash(plain)
        if self._value.rational() is not None:
            return _complex_hash(self.real, self.imag)
        return hash(self._value.digest())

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
        """Its digits, correctly rounded, or its exact text if `spec` has no type or precision.

        The types e, f, g and % are those of a Fraction. The type n, and a precision with no type,
        are those of a Decimal. A value that is not real has each part formatted so.

        >>> f"{sqrt(2):.5} {sqrt(2):10.2e} {sqrt(-2):.2f} {sqrt(2):>8}"
        '1.4142   1.41e+00 0.00+1.41i  sqrt(2)'
        """
        return formatted(self._value, spec)

    def _sympy_(self) -> Any:
        """For `sympify`, which would otherwise take the nearest float."""
        sympy = importlib.import_module("sympy")
        a, b, d = (
            sympy.Rational(real) + sympy.I * sympy.Rational(imaginary)
            for real, imaginary in ((part.real, part.imag) for part in self.parts)
        )
        return a + b * sympy.sqrt(d)

    def _repr_latex_(self) -> str:
        return f"${_native.value_latex(self._value)}$"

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

    def galois_conjugate(self) -> Surd:
        """a - b*sqrt(d): the other root of its minimal polynomial. It leaves i as it is."""
        return surd(self._value.galois_conjugate())

    def complex_conjugate(self) -> Surd:
        """The value with its imaginary part negated. A real value is its own."""
        return surd(self._value.complex_conjugate())

    def conjugate(self) -> Surd:
        """`galois_conjugate`, with a `FutureWarning` where that is not `complex_conjugate`.

        NumPy and others take a method of this name for the complex one, as in `numpy.var`.
        """
        galois = self.galois_conjugate()
        if galois != self.complex_conjugate():
            warnings.warn(
                "Surd.conjugate() negates the root, and is not the complex conjugate that NumPy "
                "and others expect; call galois_conjugate() or complex_conjugate()",
                FutureWarning,
                stacklevel=2,
            )
        return galois

    def norm(self) -> Number:
        """The value times its Galois conjugate."""
        return number(self._value.norm())

    def trace(self) -> Number:
        """The value plus its Galois conjugate."""
        return number(self._value.trace())

    def minimal_polynomial(self) -> tuple[Number, ...]:
        """Its coefficients, from degree 0 up."""
        return Numbers(map(number, self._value.minimal_polynomial()))

    def decimals(self, places: int, *, limits: Limits | None = None) -> str:
        """The value cut off after `places` decimals. Every digit is right."""
        return self._value.decimals(count("places", places, 0, MOST_PLACES), native(limits))


class _Ratio(Protocol):
    """Another package's fraction."""

    @property
    def numerator(self) -> object: ...
    @property
    def denominator(self) -> object: ...


class Symbolic(Protocol):
    """An object of SymPy."""

    @property
    def free_symbols(self) -> object: ...


Operand: TypeAlias = SupportsIndex | Fraction | Decimal | Surd | _Ratio | Symbolic
"""What a surd does arithmetic with."""
Exact: TypeAlias = str | Operand
"""What stands for a number."""
Quadratic: TypeAlias = Exact | list[Any]
"""The same where it need not be whole, and so may be a continued fraction such as [1, [2]]."""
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


def sqrt(x: Quadratic, *, limits: Limits | None = None) -> Surd:
    """The principal square root of `x`, if that is quadratic."""
    return surd(_inputs.value(x, limits).sqrt())
