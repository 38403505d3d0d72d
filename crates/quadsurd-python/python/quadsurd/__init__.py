"""Exact, fast work with quadratic irrationals.

A number may be given as text, such as "(1 + sqrt(5))/2" or "[1; (2)]", or as an int, a Fraction, a
Decimal, a Surd, a SymPy expression, a list of terms such as [1, [2]], or anything with `__index__`.
A float is refused.

Numbers        Surd, sqrt, decimal_text
Fractions      expand, convergent, convergents, convergent_matrix, convergent_text, explain, approx
Equations      solve, pell, pell_solutions, pell_classes, pell_size, unit
Forms          Form, class_group
Polynomials    chebyshev, householder
Limits         Limits, set_threads
Errors         Error: LimitError, and InputError with InputTypeError and DivisionByZeroError
Warnings       ReadingWarning
"""

from . import _native
from ._classes import ClassGroup, class_group
from ._conics import SolutionSet, solve
from ._errors import DivisionByZeroError, Error, InputError, InputTypeError, LimitError
from ._family import Family
from ._forms import Equivalence, Form
from ._fractions import (
    Expansion,
    approx,
    convergent,
    convergent_matrix,
    convergent_text,
    convergents,
    expand,
    explain,
)
from ._limits import Limits, set_threads
from ._notes import ReadingWarning
from ._pell import pell, pell_classes, pell_size, pell_solutions
from ._polynomials import chebyshev, householder
from ._results import (
    Convergent,
    Explanation,
    Picture,
    Reason,
    Size,
    Solution,
    Step,
    Total,
    Working,
)
from ._show import decimal_text
from ._surd import Surd, sqrt
from ._unit import Unit, unit

__version__: str = _native.VERSION

__all__ = [
    "ClassGroup",
    "Convergent",
    "DivisionByZeroError",
    "Equivalence",
    "Error",
    "Expansion",
    "Explanation",
    "Family",
    "Form",
    "InputError",
    "InputTypeError",
    "LimitError",
    "Limits",
    "Picture",
    "ReadingWarning",
    "Reason",
    "Size",
    "Solution",
    "SolutionSet",
    "Step",
    "Surd",
    "Total",
    "Unit",
    "Working",
    "approx",
    "chebyshev",
    "class_group",
    "convergent",
    "convergent_matrix",
    "convergent_text",
    "convergents",
    "decimal_text",
    "expand",
    "explain",
    "householder",
    "pell",
    "pell_classes",
    "pell_size",
    "pell_solutions",
    "set_threads",
    "solve",
    "sqrt",
    "unit",
]
