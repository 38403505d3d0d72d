"""Fundamental units and regulators."""

from decimal import Decimal
from typing import Any

from . import _inputs, _native
from ._cached import cached
from ._errors import if_too_long
from ._limits import Limits, count, native
from ._orders import TypedOrder
from ._results import Size, Solution
from ._show import Numbers, shown
from ._surd import MOST_PLACES, Exact, Surd, sqrt


class Unit:
    """The least unit (x + y*sqrt(discriminant))/2 above 1, proven least. `unit` makes one.

    It is kept in compact form, so only `x`, `y` and `value` can be too long.
    """

    def __init__(self, d: Exact, is_discriminant: bool, limits: Limits | None) -> None:
        self._limits = limits
        order = TypedOrder(d, is_discriminant, limits)
        self._unit = _native.Unit(order.number, order.is_discriminant, native(limits))
        order.check(self.discriminant)

    @property
    def discriminant(self) -> int:
        return self._unit.discriminant()

    @property
    def norm(self) -> int:
        """1 or -1."""
        return self._unit.norm()

    def regulator(self, places: int = 10) -> Decimal:
        """Its natural logarithm, cut off after `places` decimals. Every digit is right."""
        return Decimal(self._unit.regulator(count("places", places, 0, MOST_PLACES)))

    @cached
    def _parts(self) -> list[int]:
        with if_too_long("size(), mod() and compact each answer without the full unit"):
            return self._unit.expand(None)

    @property
    def x(self) -> int:
        return self._parts[0]

    @property
    def y(self) -> int:
        return self._parts[1]

    @property
    def value(self) -> Surd:
        return (self.x + self.y * sqrt(self.discriminant)) / 2

    def mod(self, modulus: Exact) -> Solution:
        """x and y modulo `modulus`."""
        return Solution(self._unit.expand(_inputs.integer("modulus", modulus)))

    def size(self) -> tuple[Size, Size]:
        """The lengths and first digits of x and y."""
        x, y = self._unit.size()
        return Size(*x), Size(*y)

    @property
    def compact(self) -> tuple[tuple[int, ...], ...]:
        """Triples (u, v, w): from 1, square and multiply by each (u + v*sqrt(discriminant))/w."""
        return tuple(map(Numbers, self._unit.compact()))

    def __repr__(self) -> str:
        discriminant = shown(self.discriminant)
        return f"Unit(discriminant={discriminant}, norm={self.norm}, regulator={self.regulator()})"

    def _repr_latex_(self) -> str:
        regulator = self.regulator()
        return self.value._repr_latex_() if regulator < 100 else f"$e^{{{regulator}\\ldots}}$"

    def __eq__(self, other: object) -> bool:
        return (
            self.discriminant == other.discriminant if isinstance(other, Unit) else NotImplemented
        )

    def __hash__(self) -> int:
        return hash(self.discriminant)

    def __reduce__(self) -> tuple[Any, ...]:
        return Unit, (self.discriminant, True, self._limits)


def unit(d: Exact, *, discriminant: bool = False, limits: Limits | None = None) -> Unit:
    """The fundamental unit of the field of sqrt(d), in about d**(1/5) steps.

    `d` may be the field, as in 'Q(sqrt(7))', or an order, as in 'Z[sqrt(5)]'.
    With `discriminant`, `d` is the discriminant itself, of any order, and is not factored.

    >>> unit(61)
    Unit(discriminant=61, norm=-1, regulator=3.6642184608)
    """
    return Unit(d, bool(discriminant), limits)
