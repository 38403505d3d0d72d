"""Our values among those of Python, NumPy and SymPy."""

import copy
import math
import operator
import pickle
import warnings
from decimal import Decimal
from fractions import Fraction
from itertools import islice, product

import gmpy2
import numpy
import pytest
import sympy

import quadsurd as qs

ORDERS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]
ARITHMETIC = ["add", "sub", "mul", "truediv", "floordiv", "mod", "divmod", "pow"]
X, Y = sympy.symbols("x y")


def test_comparisons_with_floats_are_those_of_a_fraction():
    floats = [0.1, -0.1, 0.5, 0.0, 1e308, 5e-324, math.inf, -math.inf, math.nan]
    fractions = [Fraction(1, 10), Fraction(0.1), Fraction(1, 2), Fraction(0), Fraction(-(10**400))]
    for order, x, y in product(ORDERS, fractions, floats):
        for other in (y, numpy.float64(y), gmpy2.mpfr(y), Decimal(y)):
            assert order(qs.Surd(x), other) is order(x, y)
        assert order(y, qs.Surd(x)) is order(y, x)
    assert math.nextafter(math.sqrt(2), 0) < qs.sqrt(2) < math.sqrt(2)
    assert qs.sqrt(2) > numpy.float32(math.sqrt(2)) and qs.Surd("1/2") == numpy.float32(0.5)


def test_a_complex_is_equal_and_hashes_alike():
    for text, z in [
        ("i", 1j),
        ("-1-i", -1 - 1j),
        ("1/2+2^80 i", complex(0.5, 2**80)),
        ("2", 2 + 0j),
    ]:
        assert qs.Surd(text) == z and hash(qs.Surd(text)) == hash(z)
    assert qs.Surd("i/10") != 0.1j and qs.Surd("i") != complex(0, math.inf)
    for x, y in [("i", 0.5), ("i", math.inf), ("1", 2j)]:
        with pytest.raises(qs.InputTypeError):
            operator.lt(qs.Surd(x), y)


@pytest.mark.parametrize("text", ["1+sqrt(2)", "2/3+i", "sqrt(-3)", "i+sqrt(5)", "i-sqrt(-9+10i)"])
def test_the_two_conjugates(text):
    x = qs.Surd(text)
    assert complex(x.complex_conjugate()) == complex(x).conjugate()
    assert x * x.galois_conjugate() == x.norm() and x + x.galois_conjugate() == x.trace()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert x.conjugate() == x.galois_conjugate()
    assert len(caught) == (text != "sqrt(-3)")


def test_numpy_is_warned_of_the_conjugate():
    with pytest.warns(FutureWarning, match="complex_conjugate"):
        assert numpy.var([qs.sqrt(2), -qs.sqrt(2)]) == -2


UNKNOWN = [sympy.pi, X, sympy.eye(2), sympy.cbrt(2), sympy.oo, sympy.Float(0.5), sympy.Poly(X)]


@pytest.mark.parametrize("other", [*UNKNOWN, sympy.Matrix([X]), numpy.ones(2), None, [1], (1, 2)])
def test_an_unknown_operand_is_left_to_its_own_type(other):
    names = [*ARITHMETIC, *(f"r{name}" for name in ARITHMETIC), "lt", "le", "gt", "ge", "eq"]
    for name in names:
        assert getattr(qs.sqrt(2), f"__{name}__")(other) is NotImplemented, name


def test_sympy_then_answers():
    ours, theirs = qs.sqrt(2), sympy.sqrt(2)
    assert ours * sympy.pi == theirs * sympy.pi and ours**X == theirs**X
    assert ours * sympy.eye(2) == theirs * sympy.eye(2) and ours < sympy.pi
    assert ours + sympy.sqrt(3) == theirs + sympy.sqrt(3)
    assert type(ours + sympy.sqrt(8)) is qs.Surd
    with pytest.raises(qs.DivisionByZeroError):
        ours / sympy.Integer(0)


def test_sympify_returns():
    assert sympy.sympify(qs.expand("sqrt(7)")) == sympy.sqrt(7)
    assert sympy.sympify(qs.solve("xy = 1")) == sympy.FiniteSet((1, 1), (-1, -1))
    assert sympy.sympify(qs.solve("x + y = 2", positive=True)) == sympy.FiniteSet((1, 1))
    endless = sympy.sympify(qs.solve("x^2 - 2y^2 = 1", positive=True))
    assert (3, 2) in endless and (3, 3) not in endless and (-3, 2) not in endless
    for items in (qs.convergents("sqrt(2)"), qs.pell_solutions(2), iter(qs.expand("sqrt(2)"))):
        with pytest.raises(sympy.SympifyError):
            sympy.sympify(items)


def test_an_equation_from_sympy_in_every_form():
    left = X**2 - 13 * Y**2
    for equation in (sympy.Eq(left, 1), left - 1, sympy.Poly(left - 1), sympy.Poly(left - 1, Y)):
        assert qs.pell(equation) == next(qs.pell_solutions(equation)) == (649, 180)
        assert qs.pell_classes(equation) == [(649, 180)] and qs.pell_size(equation)[0].digits == 3
        assert qs.solve(equation) == qs.solve("x^2 - 13y^2 = 1")
    for equation in (sympy.Poly(left - 1, modulus=5), sympy.Poly(left - 0.5), sympy.Matrix([left])):
        for call in (qs.pell, qs.solve):
            with pytest.raises(qs.InputError):
                call(equation)


EQUATIONS = ["x^2 - 2y^2 = 7", "x^2 = 3y + 1", "xy = 6", "3a + 5b = 1"]


@pytest.mark.parametrize("equation", EQUATIONS)
def test_sets_and_families_pickle_and_compare(equation):
    found = qs.solve(equation)
    for again in (pickle.loads(pickle.dumps(found)), copy.deepcopy(found), qs.solve(equation)):
        assert len({found, again}) == 1 and again.families == found.families
    assert found != qs.solve(equation, positive=True) and found != qs.solve("x = y")
    assert len(set(found.families)) == len(found.families)
    for family in found.families:
        again = pickle.loads(pickle.dumps(family))
        assert (again, again(-3), repr(again)) == (family, family(-3), repr(family))


def test_a_stored_family_opens():
    stored = (
        b"cquadsurd._conics\nFamily\n(cquadsurd._conics\nSolutionSet\n(Vx^2 - 2y^2 = 1\nI00\nNtR"
        b"Vorbit\n((I1\nI0\nl(I3\nI4\nI0\nl(I2\nI3\nI0\nlltR."
    )
    assert pickle.loads(stored)(5) == (3363, 2378)


def test_a_list_of_terms():
    for x in (
        sympy.sqrt(7),
        (1 + sympy.sqrt(5)) / 2,
        sympy.Rational(-16, 7),
        1 - sympy.sqrt(3) / 5,
    ):
        assert qs.Surd(sympy.continued_fraction(x)) == qs.Surd(x)
        assert qs.expand(sympy.continued_fraction(x)) == qs.expand(x)
    assert qs.convergent([1, 234], 1) == (235, 234)
    assert qs.expand([1, [10**5000]]).period == (10**5000,)
    for bad in ([], [1, [2], 3], [1, [[2]]], [1, 0.5], [1, Fraction(1, 2)], ["1, 2"]):
        with pytest.raises(qs.InputError):
            qs.expand(bad)
    with pytest.raises(qs.InputTypeError):
        qs.pell([61])


@pytest.mark.parametrize("text", ["-sqrt(2)/7", "sqrt(9+10i)", "[1; 2, 3, (4, 5, 6)]"])
def test_an_endless_expansion_is_indexed(text):
    x = qs.expand(text)
    terms = list(islice(x, 1100))
    for index in (0, 1, 2, 999, 1000, 1001, 1099):
        assert x[index] == terms[index]
    for which in (slice(5), slice(3, 1090, 7), slice(1050, 1060), slice(9, 2, -2), slice(4, 2)):
        assert x[which] == tuple(terms[which])
    assert x[10**50] == x.period[(10**50 - len(x.preperiod)) % len(x.period)]
    assert terms[5] in x and 12345 not in x
    for which in (-1, slice(None), slice(2, None), slice(None, 5, -1), slice(0, 5, 0), 1.0):
        with pytest.raises(qs.InputError):
            x[which]
    with pytest.raises(qs.LimitError):
        x[: 10**30]


def test_a_finite_expansion_is_indexed_as_a_tuple():
    x = qs.expand("143/255")
    terms, ends = tuple(x), [None, -12, -2, 0, 3, 12, 10**30]
    for which in [*range(-10, 10), *map(lambda s: slice(*s), product(ends, ends, [None, 2, -1]))]:
        assert x[which] == terms[which], which
    for index in (10, -11, 10**30):
        with pytest.raises(IndexError):
            x[index]


def test_an_index_needs_no_period():
    x = qs.expand("sqrt(10^40+7)")
    assert x[5000] == next(islice(x, 5000, None))


def test_a_convergent_becomes_a_fraction():
    found = qs.convergent("-sqrt(7)", 300)
    assert found.as_fraction() == Fraction(*found) and found.as_integer_ratio() == found
    for found in islice(qs.convergents(qs.expand("sqrt(7)", hurwitz=True)), 5):
        assert found.as_fraction() == Fraction(*found)
    for found in (qs.convergent("sqrt(9+10i)", 1), qs.convergent("sqrt(2)", 9, mod=10)):
        with pytest.raises(qs.InputError):
            found.as_fraction()


def test_help_explains_each_limit():
    assert all(f"{field}: " in qs.Limits.__doc__ for field in vars(qs.Limits()))


def test_a_right_hand_side_of_1_never_gives_none():
    for d in range(-3, 20):
        try:
            assert None not in (qs.pell(d), qs.pell(d, nth=2), qs.pell_size(d, nth=2))
        except qs.InputError:
            assert d < 0 or math.isqrt(d) ** 2 == d
