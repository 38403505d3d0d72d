"""For mypy, and never run. Under --strict, a line whose `ignore` has nothing to ignore fails."""

from decimal import Decimal
from fractions import Fraction

import quadsurd as qs

root = qs.sqrt(2)

least: qs.Solution = qs.pell(61, nth=2)
total: qs.Surd = 1 + root * Fraction(1, 2) - Decimal(3) / root
is_less: bool = root < 1.5
quotient: int = 7 // root
terms: tuple[object, ...] = qs.expand([1, [2]])[:3]

negative: qs.Solution = qs.pell(34, rhs=-1)  # type: ignore[assignment]
typed: qs.Solution = qs.pell("x^2 - 3y^2 = -1")  # type: ignore[assignment]

qs.Surd(0.1)  # type: ignore[arg-type]
qs.sqrt(2.0)  # type: ignore[arg-type]
qs.expand(1j)  # type: ignore[arg-type]
qs.convergent(root, 1e6)  # type: ignore[arg-type]
qs.approx(3.14, digits=2)  # type: ignore[arg-type]
qs.pell(61.0)  # type: ignore[call-overload]
qs.unit(5.0)  # type: ignore[arg-type]
qs.solve(0.5)  # type: ignore[arg-type]
qs.solve((1, 0, 1, 0, 0, -0.5))  # type: ignore[arg-type]
qs.chebyshev("T", 2, at=0.5)  # type: ignore[arg-type]
qs.decimal_text(1e9)  # type: ignore[arg-type]
qs.Limits(max_digits=1e9)  # type: ignore[arg-type]
total = root + 0.5  # type: ignore[arg-type]
total = 0.5 * root  # type: ignore[operator]
total = root**0.5  # type: ignore[operator]
