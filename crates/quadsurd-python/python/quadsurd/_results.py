"""Results that unpack and compare as tuples, and whose `repr` works at any length."""

import os
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _inputs, _native
from ._errors import InputError
from ._show import Numbers, shown
from ._surd import Number, Surd, number


def _typeset(x: Number) -> str:
    return shown(x, is_latex=True) if isinstance(x, int) else _native.value_latex(Surd(x)._value)


class Solution(Numbers):
    """(x, y), or (x,) for one unknown. For Pell with ±N, `rhs` is the one that it solves."""

    rhs: int | None = None

    @property
    def x(self) -> int:
        return int(self[0])

    @property
    def y(self) -> int:
        return int(self[1])

    def _repr_latex_(self) -> str:
        return "$(" + ",\\ ".join(map(_typeset, self)) + ")$"


class Convergent(Numbers):
    """(p, q), for the fraction p/q. Each is an int, or a `Surd` if it is not real."""

    index: int | None = None  # type: ignore[assignment]
    """Which convergent it is, if it is known to be one."""
    _are_residues = False

    @property
    def p(self) -> Any:
        return self[0]

    @property
    def q(self) -> Any:
        return self[1]

    def as_fraction(self) -> Fraction:
        """p/q as a `Fraction`. For long numbers it is far faster than `Fraction(p, q)`."""
        if self._are_residues:
            raise InputError("p and q are residues, and make no fraction; leave mod= out")
        if not (isinstance(self.p, int) and isinstance(self.q, int)):
            raise InputError("p and q are not both real; p / q gives their quotient as a Surd")
        return Fraction(_inputs.fraction(_native.Value((self.p, self.q), _inputs.ZERO)) or 0)

    def as_integer_ratio(self) -> tuple[int, int]:
        """p and q in lowest terms, with q above 0."""
        return self.as_fraction().as_integer_ratio()

    def _repr_latex_(self) -> str:
        return f"$\\frac{{{_typeset(self[0])}}}{{{_typeset(self[1])}}}$"


def convergent(
    p: int | _native.Value, q: int | _native.Value, index: int | None, mod: int | None = None
) -> Convergent:
    result = Convergent((number(p), number(q)))
    result.index = index
    if mod is not None:
        result._are_residues = True
    return result


@dataclass(frozen=True, repr=False)
class Size:
    """How long an integer is, and its first twenty digits."""

    digits: int
    leading: int

    def __repr__(self) -> str:
        return f"Size(digits={shown(self.digits)}, leading={self.leading})"


@dataclass(frozen=True, repr=False)
class Step:
    """One line of an `Explanation`, with its value if it defines a trace."""

    formula: str
    value: Number | None

    def __repr__(self) -> str:
        return self.formula if self.value is None else f"{self.formula} = {shown(self.value)}"


@dataclass(frozen=True)
class Explanation:
    """A convergent, the steps to it, and their operations after the period was multiplied up."""

    convergent: Convergent
    steps: tuple[Step, ...]
    matrix_products: int
    linear_combinations: int
    traces: int
    doublings: int


@dataclass(frozen=True, repr=False)
class Total:
    """How many solutions there are, and their sums. Each is `None` for infinitely many."""

    count: int | None
    sum_x: int | None
    sum_y: int | None

    def __repr__(self) -> str:
        count, x, y = map(shown, (self.count, self.sum_x, self.sum_y))
        return f"Total(count={count}, sum_x={x}, sum_y={y})"


@dataclass(frozen=True, repr=False)
class Reason:
    """Why there is no solution.

    `kind` is 'no_real_points', 'modulus', 'factors', 'classes' or 'condition'. `modulus` is set for
    the second, and `forms` has the first few classes that were tried, each as (a, b, c).
    """

    kind: str
    text: str
    modulus: int | None
    forms: tuple[tuple[int, ...], ...]

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True, repr=False)
class Working:
    """The steps to an answer, as `text` and as `latex`. A notebook shows the second."""

    text: str
    latex: str

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_latex_(self) -> str:
        return f"$$\n{self.latex}\n$$"


@dataclass(frozen=True, repr=False)
class Picture:
    """The text of an SVG file, which a notebook shows."""

    svg: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to the file `path`. A failure leaves the file that was there."""
        _native.replace_file(os.fspath(path), self.svg)

    def __repr__(self) -> str:
        return "<Picture: .save(path) writes it as SVG>"

    def _repr_svg_(self) -> str:
        return self.svg
