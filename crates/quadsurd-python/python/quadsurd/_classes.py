"""Class groups."""

from typing import Any

from . import _native
from ._errors import if_too_long
from ._forms import Form
from ._limits import Limits, native
from ._orders import TypedOrder
from ._show import Numbers, shown
from ._surd import Exact


class ClassGroup:
    """The class group of a quadratic order, proven with no hypothesis. `class_group` makes one.

    Its `invariants` are above 1, each divides the one before, and they are the orders of its
    `generators`.
    """

    def __init__(
        self, d: Exact, is_discriminant: bool, narrow: bool, limits: Limits | None
    ) -> None:
        order = TypedOrder(d, is_discriminant, limits)
        self._group = _native.ClassGroup(
            order.number, order.is_discriminant, narrow, native(limits)
        )
        self._limits, self.narrow = limits, narrow
        self.discriminant, self.class_number, invariants, generators = self._group.describe()
        self.invariants: tuple[int, ...] = Numbers(invariants)
        self.generators = tuple(Form(tuple(triple), limits=limits) for triple in generators)
        order.check(self.discriminant)

    def forms(self) -> list[Form]:
        """One reduced form of each class, in ascending order."""
        with if_too_long("generators has the forms that give them all"):
            return [Form(tuple(triple), limits=self._limits) for triple in self._group.forms()]

    @property
    def certificate(self) -> str:
        """Why this is the whole group, in a few lines."""
        return self._group.certificate()

    def __repr__(self) -> str:
        sense = ", narrow=True" if self.narrow else ""
        discriminant = shown(self.discriminant)
        return f"ClassGroup(discriminant={discriminant}{sense}, invariants={self.invariants})"

    def _repr_latex_(self) -> str:
        return "$" + " \\times ".join(f"C_{{{shown(n)}}}" for n in self.invariants or (1,)) + "$"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ClassGroup):
            return NotImplemented
        return (self.discriminant, self.narrow) == (other.discriminant, other.narrow)

    def __hash__(self) -> int:
        return hash((self.discriminant, self.narrow))

    def __reduce__(self) -> tuple[Any, ...]:
        return ClassGroup, (self.discriminant, True, self.narrow, self._limits)


def class_group(
    d: Exact, *, discriminant: bool = False, narrow: bool = False, limits: Limits | None = None
) -> ClassGroup:
    """The class group of the field of sqrt(d), for a d of either sign, in about |d|**(1/5) steps.

    `d` may be the field, as in 'Q(sqrt(-5))', or an order, as in 'Z[sqrt(-3)]'. With
    `discriminant`, it is the discriminant of any order. With `narrow`, the classes are those of
    forms under proper equivalence.

    >>> class_group(-3299)
    ClassGroup(discriminant=-3299, invariants=(9, 3))
    """
    return ClassGroup(d, bool(discriminant), bool(narrow), limits)
