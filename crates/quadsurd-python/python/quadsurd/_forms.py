"""Binary quadratic forms."""

from collections.abc import Iterator, Sequence
from typing import Any, SupportsIndex, TypeAlias, overload

from . import _inputs, _native, _notes, _sympy
from ._errors import InputError, InputTypeError, if_too_long
from ._fractions import Expansion
from ._limits import Limits, native
from ._results import Size
from ._show import Numbers
from ._surd import Exact

_Matrix: TypeAlias = tuple[tuple[int, ...], ...]


def _rows(entries: list[int]) -> _Matrix:
    return Numbers(entries[:2]), Numbers(entries[2:])


def _read(parts: tuple[Any, ...], limits: Limits | None) -> tuple[Sequence[int], bool]:
    """The coefficients, and whether the form was given by its root."""
    if len(parts) == 1 and isinstance(parts[0], Form):
        return parts[0]._triple, parts[0]._is_root
    if len(parts) == 1 and isinstance(parts[0], tuple | list):
        parts = tuple(parts[0])
    elif len(parts) == 1:
        if _sympy.is_problem(parts[0]) and getattr(parts[0], "free_symbols", None):
            source: _native.Value | str = _sympy.problem_text(parts[0])[0].removesuffix(" = 0")
        else:
            source = _inputs.source(parts[0].value if isinstance(parts[0], Expansion) else parts[0])
        text = source if isinstance(source, str) else source.text()
        return _native.parse_form(text, native(limits))
    if len(parts) != 3:
        raise InputTypeError("give three coefficients, or one text such as '2x^2 + xy + 3y^2'")
    named = zip("abc", parts, strict=True)
    return [_inputs.integer(name, part, limits) for name, part in named], False


class Form:
    """ax^2 + bxy + cy^2, from coefficients, text or SymPy, or from a real surd that is its root.

    `f * g` and `f ** k` give a reduced form of the product of the classes. `==` compares
    coefficients, and `equivalence` classes. Its `limits` pass to its results.

    >>> f = Form(2, 1, 3)
    >>> f * f, f**3 == Form("x^2 + xy + 6y^2"), f(1, 1)
    (Form(2, -1, 3), True, 6)
    """

    __slots__ = ("_is_root", "_limits", "_triple")

    @overload
    def __init__(
        self,
        form: "Exact | Expansion | Form | tuple[Exact, ...]",
        /,
        *,
        limits: Limits | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self, a: Exact, b: Exact, c: Exact, /, *, limits: Limits | None = None
    ) -> None: ...
    def __init__(self, *parts: Any, limits: Limits | None = None) -> None:
        triple, is_root = _read(parts, limits)
        self._triple: tuple[int, ...] = tuple(triple)
        self._is_root: bool = is_root
        self._limits = limits
        if self.discriminant == 0:
            raise InputError("the discriminant is 0; give a form with b^2 != 4ac")

    def _like(self, triple: list[int]) -> "Form":
        return Form(tuple(triple), limits=self._limits)

    @property
    def a(self) -> int:
        return self._triple[0]

    @property
    def b(self) -> int:
        return self._triple[1]

    @property
    def c(self) -> int:
        return self._triple[2]

    @property
    def discriminant(self) -> int:
        return self.b * self.b - 4 * self.a * self.c

    def __iter__(self) -> Iterator[int]:
        return iter(self._triple)

    def __call__(self, x: Any, y: Any) -> Any:
        """Its value at (x, y)."""
        return self.a * x * x + self.b * x * y + self.c * y * y

    def reduced(self) -> "Form":
        """A reduced form of its class: the only one if it is definite."""
        return self.reduction()[0]

    def reduction(self) -> tuple["Form", _Matrix]:
        """That, and the ((p, q), (r, s)) of determinant 1 for which it is f(px + qy, rx + sy)."""
        triple, entries = _native.form_reduce(self._triple, native(self._limits))
        return self._like(triple), _rows(entries)

    def cycle(self) -> list["Form"]:
        """The reduced forms in the class of an indefinite form, in order from the least."""
        return list(map(self._like, _native.form_cycle(self._triple, native(self._limits))))

    def equivalence(self, other: "Exact | Form | tuple[Exact, ...]") -> "Equivalence | None":
        """What takes it to `other`, or `None` if they are proven not properly equivalent.

        It warns if a matrix of determinant -1 relates the two forms, or the roots that gave them.
        """
        other, limits = Form(other, limits=self._limits), native(self._limits)
        if found := _native.FormMap.find(self._triple, other._triple, limits):
            return Equivalence(found, self, other)
        by_root = (self._is_root, other._is_root)
        if note := _native.form_improper(self._triple, other._triple, by_root, limits):
            _notes.warn(note)
        return None

    def __mul__(self, other: "Form") -> "Form":
        if not isinstance(other, Form):
            return NotImplemented
        return self._like(_native.form_compose(self._triple, other._triple, native(self._limits)))

    def __pow__(self, exponent: SupportsIndex) -> "Form":
        power = _inputs.integer("the exponent", exponent, self._limits)
        return self._like(_native.form_power(self._triple, power, native(self._limits)))

    def __eq__(self, other: object) -> bool:
        return self._triple == other._triple if isinstance(other, Form) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._triple)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._triple, self._limits)

    def __repr__(self) -> str:
        return f"Form{Numbers(self._triple)!r}"

    def _repr_latex_(self) -> str:
        return f"${_native.form_latex(self._triple)}$"


def _restored(triple: tuple[int, ...], limits: Limits | None) -> Form:
    return Form(triple, limits=limits)


class Equivalence:
    """A matrix of determinant 1 that takes one form to another. It may be too long to write."""

    def __init__(self, found: _native.FormMap, first: Form, second: Form) -> None:
        self._found, self._forms = found, (first, second)

    @property
    def matrix(self) -> _Matrix:
        """((p, q), (r, s)), for which the second form is the first at (px + qy, rx + sy)."""
        with if_too_long("size() gives the lengths of its entries"):
            return _rows(self._found.matrix())

    def size(self) -> tuple[Size, ...]:
        """The length and first digits of p, q, r and s."""
        return tuple(Size(*each) for each in self._found.size())

    def __reduce__(self) -> tuple[Any, ...]:
        return Form.equivalence, self._forms

    def __repr__(self) -> str:
        return "{!r}.equivalence({!r})".format(*self._forms)
