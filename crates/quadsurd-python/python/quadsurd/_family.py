"""One family of the solutions of an equation."""

import importlib
from typing import TYPE_CHECKING, Any

from . import _inputs
from ._cached import cached
from ._errors import Error
from ._results import Solution
from ._show import Numbers, abridged
from ._surd import Exact, Surd, surd

if TYPE_CHECKING:
    from ._conics import SolutionSet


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
        return Solution(self._found._problem.member(self._number, _inputs.integer("t", t)) or ())

    @property
    def recurrence(self) -> tuple[int, ...] | None:
        """For an orbit, (t, c, d) with x(k+2) = t*x(k+1) - x(k) + c, and d in place of c for y."""
        found = self._found._problem.recurrence(self._number)
        return None if found is None else Numbers(found)

    def formula(self, t: Any = None) -> tuple[Any, Any]:
        """x and y as SymPy expressions in `t`, by default an integer symbol of that name."""
        sympy = importlib.import_module("sympy")
        t = sympy.Symbol("t", integer=True) if t is None else sympy.sympify(t)
        if self.kind == "point":
            return sympy.Integer(self.x), sympy.Integer(self.y)
        if self.kind == "polynomial":
            x, y = (sympy.Add(*(c * t**n for n, c in enumerate(f))) for f in (self.x, self.y))
            return x, y
        parts = self._found._problem.closed_form(self._number) or []
        ratio, weight_x, weight_y, centre_x, centre_y = (surd(part) for part in parts)

        def term(weight: Surd, ratio: Surd) -> Any:
            return sympy.sympify(weight) * sympy.sympify(ratio) ** t

        def coordinate(weight: Surd, centre: Surd) -> Any:
            conjugate = term(weight.galois_conjugate(), ratio.galois_conjugate())
            return term(weight, ratio) + conjugate + sympy.sympify(centre)

        return coordinate(weight_x, centre_x), coordinate(weight_y, centre_y)

    def _sympy_(self) -> Any:
        return importlib.import_module("sympy").Tuple(*self.formula())

    def __repr__(self) -> str:
        return abridged(self._found._problem.formula(self._number) or "")

    @property
    def _key(self) -> tuple[object, ...]:
        return self.kind, self.x, self.y, self.step

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Family) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return Family, (self._found, self.kind, self._rows)
