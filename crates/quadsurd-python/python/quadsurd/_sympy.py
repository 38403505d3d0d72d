"""Problems from SymPy's objects, and back. SymPy is imported only for the way back."""

import importlib
import re
from collections.abc import Sequence
from typing import Any

from ._errors import InputError
from ._inputs import integer, is_sympy, sympy_text

_RELATIONS = ("<=", ">=", "!=", "<", ">")
_TERM = re.compile(r"(- ?|)(?=[\dxy])(\d*)\*?((?:[xy](?:\^\d+)?\*?)*)")
_FACTOR = re.compile(r"([xy])(?:\^(\d+))?")


def is_problem(x: object) -> bool:
    """Whether it is one of SymPy's objects, or a list of them with an unknown."""
    if isinstance(x, list | tuple):
        return all(map(is_sympy, x)) and any(getattr(part, "free_symbols", None) for part in x)
    return is_sympy(x)


def _clauses(problem: Any) -> list[Any]:
    if isinstance(problem, list | tuple):
        return [clause for part in problem for clause in _clauses(part)]
    return list(problem.args) if type(problem).__name__ == "And" else [problem]


def _clause_text(clause: Any, letters: dict[Any, str], absent: str) -> str:
    """`absent` is added to an equation, to give it the unknowns that have no term."""
    if type(clause).__name__ in ("BooleanTrue", "BooleanFalse"):
        raise InputError(
            f"SymPy has already decided that the equation is {clause}; "
            "give it as text, or with evaluate=False"
        )
    if not getattr(clause, "is_Relational", False):
        return f"{sympy_text(clause, letters)}{absent} = 0"
    left, right = clause.args
    if clause.rel_op == "==" and type(left).__name__ == "Mod":
        value, modulus = left.args
        if not (right.is_Integer and modulus.is_Integer and 0 <= right < modulus):
            raise InputError("a Mod must equal an integer from 0 up to its modulus")
        value, right, modulus = (sympy_text(part, letters) for part in (value, right, modulus))
        return f"{value} = {right} mod {modulus}"
    relation = "=" if clause.rel_op == "==" else clause.rel_op
    return f"{sympy_text(left, letters)} {relation} {sympy_text(right, letters)}"


def problem_text(problem: object) -> tuple[str, tuple[str, ...] | None]:
    """An `Eq`, or an expression or a `Poly` that is to be 0, in our notation. It may be in an `And`
    or a list with inequalities.

    Symbols that are not Latin letters become x and y, and their names are returned too.
    """
    clauses = _clauses(problem)
    if all(getattr(clause, "rel_op", "==") != "==" for clause in clauses):
        raise InputError("an inequality is no equation; give an Eq")
    # A Poly has its generators as unknowns, even one that has no term.
    generators = {g for clause in clauses for g in getattr(clause, "gens", ()) if g.is_Symbol}
    present = {symbol for clause in clauses for symbol in getattr(clause, "free_symbols", ())}
    symbols = sorted(present if len(present) > 1 else present | generators, key=str)
    names = tuple(map(str, symbols))
    if len(names) > 2:
        raise InputError(
            f"the equation has the unknowns {', '.join(names)}, and can have only two; "
            "give the others values"
        )
    are_distinct = len(set(names)) == len(names)
    are_letters = are_distinct and all(re.fullmatch("[a-zA-Z]", name) for name in names)
    letters = dict(zip(symbols, names if are_letters else "xy", strict=False))
    absent = "".join(f" + 0*{letters[symbol]}" for symbol in symbols if symbol not in present)
    text = " and ".join(_clause_text(clause, letters, absent) for clause in clauses)
    return text, names if are_distinct and not are_letters else None


def _polynomial(text: str, symbols: Sequence[Any]) -> Any:
    """A polynomial in x and y, as the library prints one."""
    total = importlib.import_module("sympy").Integer(0)
    for minus, digits, monomial in _TERM.findall(text):
        term = integer("a coefficient", digits or 1) * (-1 if minus else 1)
        for letter, power in _FACTOR.findall(monomial):
            term *= symbols["xy".index(letter)] ** int(power or 1)
        total += term
    return total


def predicate(equation: str, conditions: Sequence[str], symbols: Sequence[Any]) -> Any:
    """What the library prints in x and y, as a statement on `symbols`."""
    sympy = importlib.import_module("sympy")
    equation, _, modulus = equation.partition(" (mod ")
    left, right = (_polynomial(side, symbols) for side in re.split("[=≡]", equation))
    sides = [left - right, left + right] if "±" in equation else [left - right]
    if modulus:
        sides = [sympy.Mod(side, _polynomial(modulus, symbols)) for side in sides]
    parts = [sympy.Or(*(sympy.Eq(side, 0) for side in sides))]
    for condition in conditions:
        relation = next((each for each in _RELATIONS if each in condition), None)
        if relation is None:
            raise sympy.SympifyError("infinitely many solutions with a gcd")
        left, right = (_polynomial(side, symbols) for side in condition.split(relation))
        parts.append(sympy.Rel(left, right, relation))
    return sympy.And(*parts)
