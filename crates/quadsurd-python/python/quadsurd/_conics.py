"""Quadratic equations in two integer unknowns."""

import functools
import importlib
import re
from collections.abc import Iterator, Sequence
from typing import Any

from . import _inputs, _native
from ._cached import cached
from ._errors import Error, InputError, InputTypeError
from ._limits import Limits, native
from ._results import Solution
from ._show import Numbers, abridged, latex
from ._stream import Stream
from ._surd import Exact, Surd, Symbolic

_MOST_MODULUS = 1024
_SUBSCRIPT = re.compile(r"_(\w+)")
_MONOMIALS = ("x^2", "x*y", "y^2", "x", "y", "1")


def _text(equation: object) -> str:
    if isinstance(equation, str):
        return str(_inputs.source(equation))
    if isinstance(equation, tuple | list) and len(equation) == len(_MONOMIALS):
        return "+".join(f"({Surd(c)})*{m}" for c, m in zip(equation, _MONOMIALS, strict=True))
    raise InputTypeError(
        "give the equation as a str such as 'x^2 - 2y^2 = 1', a SymPy expression, Eq or Poly, "
        "or the six coefficients (a, b, c, d, e, f)"
    )


class Family:
    """Solutions with one member for each integer t, of which t = 0 has the least height.

    By `kind`: a 'point' is `x`, `y`. A 'polynomial' has the coefficients of x(t) and y(t) in `x`
    and `y`, from degree 0 up. An 'orbit' starts at `x`, `y` and has the `step`
    ((p, q, k), (r, s, l)), which takes (x, y) to (px + qy + k, rx + sy + l).

    Two families are equal when all of these are.
    """

    def __init__(self, found: "SolutionSet", kind: str, rows: list[list[int]]) -> None:
        self._found, self._rows, self.kind = found, rows, kind
        parts: list[Any] = [Numbers(row) for row in rows]
        self.x, self.y = parts if kind == "polynomial" else parts[0]
        self.step = tuple(parts[1:]) if kind == "orbit" else None

    @cached
    def _number(self) -> int:
        """Its place in its set. A pickle holds no place, and so relies on no order."""
        if self not in self._found.families:
            raise Error(f"this is no family of {self._found!r}; take one from its .families")
        return self._found.families.index(self)

    def __call__(self, t: Exact) -> Solution:
        """The member for `t`."""
        return Solution(self._found._conic.member(self._number, _inputs.integer("t", t)) or ())

    def __repr__(self) -> str:
        return abridged(self._found._conic.formula(self._number) or "")

    @property
    def _key(self) -> tuple[object, ...]:
        return self.kind, self.x, self.y, self.step

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Family) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return Family, (self._found, self.kind, self._rows)


class SolutionSet:
    """The solutions of an equation. `solve` makes one.

    Iterating gives them lazily, in order of height max(|x|, |y|), then x, then y. x is the unknown
    that comes first in the alphabet.

    Two sets are equal when they have the same `equation`, in lowest terms, and the same `positive`.
    """

    def __init__(
        self, text: str, positive: bool, limits: Limits | None, names: Sequence[str] | None = None
    ) -> None:
        self._arguments = (text, positive, limits, names)
        self._conic = _native.Conic(text, positive, native(limits), names)
        self.equation, self.curve, unknowns = self._conic.describe()
        self.unknowns = tuple(unknowns)

    def __iter__(self) -> Iterator[Solution]:
        rows = functools.cache(self._conic.points)

        def solution(n: int) -> list[Solution]:
            # A small one does not wait for the complete set.
            if not self._conic.is_solved():
                return self.first(n + 1)[n:]
            return [Solution(row)] if (row := rows().row(n)) else []

        return Stream(solution)

    def __contains__(self, point: Any) -> bool:
        x, y = point
        return self._conic.contains(_inputs.integer("x", x), _inputs.integer("y", y))

    def __bool__(self) -> bool:
        return bool(self.first(1))

    @property
    def finite(self) -> bool:
        """Whether all the integer solutions, positive or not, are finitely many."""
        return self._conic.is_finite()

    def first(self, count: Exact) -> list[Solution]:
        """The first `count`, or all if they are fewer. Small ones need no unit and no factors."""
        return list(map(Solution, self._conic.first(_inputs.integer("count", count))))

    def all(self) -> list[Solution]:
        """All of them. Unlike `list`, it refuses if they are infinitely many."""
        return list(map(Solution, self._conic.first(None)))

    def up_to(self, height: Exact) -> list[Solution]:
        """Those up to `height`. A small one needs no unit, so this answers for any discriminant."""
        return list(map(Solution, self._conic.up_to(_inputs.integer("height", height))))

    @cached
    def families(self) -> tuple[Family, ...]:
        """The fewest families that hold all the integer solutions, positive or not."""
        families = tuple(Family(self, *each) for each in self._conic.families())
        for number, family in enumerate(families):
            family._number = number
        return families

    @property
    def obstruction(self) -> int | None:
        """The least modulus up to 1024 under which there is no solution, if there is one."""
        return self._conic.obstruction(_MOST_MODULUS)

    def __repr__(self) -> str:
        return f"solve({abridged(self.equation)!r}{', positive=True' * self._arguments[1]})"

    def _repr_latex_(self) -> str:
        x, y, equation = (_SUBSCRIPT.sub(r"_{\1}", s) for s in (*self.unknowns, self.equation))
        ring = "\\mathbb{Z}" + "_{>0}" * self._arguments[1]
        return f"$\\{{({x}, {y}) \\in {ring}^2 : {latex(equation)}\\}}$"

    def _sympy_(self) -> Any:
        """For `sympify`, which would otherwise try to list a set that may have no end."""
        sympy = importlib.import_module("sympy")
        try:
            return sympy.FiniteSet(*map(tuple, self.all()))
        except InputError:
            pass
        x, y = map(sympy.Symbol, self.unknowns)
        monomials = (x**2, x * y, y**2, x, y, 1)
        left = sum(c * m for c, m in zip(self._conic.coefficients(), monomials, strict=True))
        ring = sympy.Naturals if self._arguments[1] else sympy.Integers
        return sympy.ConditionSet((x, y), sympy.Eq(left, 0), ring**2)

    @property
    def _key(self) -> tuple[object, ...]:
        return self.equation, self.unknowns, self._arguments[1]

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, SolutionSet) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return SolutionSet, self._arguments


def solve(
    equation: str | Symbolic | Sequence[Exact],
    *,
    positive: bool = False,
    limits: Limits | None = None,
) -> SolutionSet:
    """The integer solutions of a quadratic equation in two unknowns.

    `equation` is text, a SymPy expression, `Eq` or `Poly`, or the coefficients (a, b, c, d, e, f)
    of ax^2 + bxy + cy^2 + dx + ey + f = 0. `positive` keeps the solutions with x and y above 0.

    >>> solve("x^2 + y^2 = 25", positive=True).all()
    [(3, 4), (4, 3)]
    """
    is_symbolic = _inputs.is_sympy(equation)
    text, names = _inputs.sympy_equation(equation) if is_symbolic else (_text(equation), None)
    return SolutionSet(text, bool(positive), limits, names)
