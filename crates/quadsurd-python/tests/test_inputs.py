"""What counts as a number, and what is refused."""

import pickle
from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy
import pytest
import sympy

import quadsurd as qs


class SageRational:
    def numerator(self):
        return gmpy2.mpz(1)

    def denominator(self):
        return gmpy2.mpz(4)


def test_integers_of_other_packages():
    for d in (
        gmpy2.mpz(61),
        numpy.int64(61),
        sympy.Integer(61),
        Decimal(61),
        Fraction(61),
        "6*10+1",
    ):
        assert qs.pell(d).y == 226153980


def test_fractions_of_other_packages():
    for x in (
        Fraction(1, 4),
        Decimal("2.5E-1"),
        gmpy2.mpq(1, 4),
        sympy.Rational(1, 4),
        SageRational(),
    ):
        assert qs.Surd(x) == Fraction(1, 4)


def test_sympy_expressions():
    root, (x, n) = sympy.sqrt, sympy.symbols("x n")
    assert qs.Surd((root(6) + root(2)) / (root(6) - root(2))) == 2 + qs.sqrt(3)
    assert qs.Surd(sympy.GoldenRatio * sympy.I) == qs.Surd("phi*i")
    assert qs.Surd(root(2) + 10**5000) == qs.sqrt(2) + 10**5000
    assert qs.solve(sympy.Eq(n * (n + 1) / 2, x**2), positive=True).first(2) == [(1, 1), (8, 6)]
    first, second = sympy.symbols("a1 a2")
    assert qs.solve(first * second - 2 * second - 1).all() == [(1, -1), (3, 1)]


@pytest.mark.parametrize("names", [("a1", "a2"), ("alpha", "t"), ("x_1", "x_2"), ("m", "n")])
def test_sympy_symbols_keep_their_names(names):
    x, y = sympy.symbols(names)
    found = qs.solve(sympy.Eq(x**2, y))
    assert found.unknowns == names and found.equation == f"{x}^2 - {y} = 0"
    t = "k" if "t" in names else "t"
    assert repr(found.families[0]) == f"({x}, {y}) = ({t}, {t}^2) for every integer {t}"
    assert pickle.loads(pickle.dumps(found)).unknowns == names
    with pytest.raises(qs.InputError, match=f"{x}, {y}, z_9"):
        qs.solve(x + y + sympy.Symbol("z_9"))


def test_a_stored_set_keeps_its_names():
    stored = b"cquadsurd._conics\nSolutionSet\n(V(x*y)-6\nI01\nN(Vrows\nVseats\nttR."
    assert pickle.loads(stored).equation == "rows*seats - 6 = 0"


def test_subscripts_fields_and_long_numbers():
    found = qs.solve("x₁₀² - 3x₂² = 1")
    assert found.unknowns == ("x_2", "x_10") and "3x_{2}^2 - x_{10}^2" in found._repr_latex_()
    assert qs.unit("Q(sqrt(7))") == qs.unit(7)
    few = qs.Limits(max_expression_digits=5)
    assert qs.expand("9" * 30 + "+1", limits=few).preperiod == (10**30,)
    with pytest.raises(qs.LimitError):
        qs.expand("10^30", limits=few)


def test_gmpy2_works_beside_it():
    p, q = map(gmpy2.mpz, qs.convergent("sqrt(2)", 10**6))
    assert p * p - 2 * q * q == -1 and p.digits() == qs.decimal_text(p)


@pytest.mark.parametrize("x", [0.1, numpy.float64(0.1), sympy.Float(0.1) + sympy.sqrt(2)])
def test_a_float_is_refused_with_both_its_meanings(x):
    with pytest.raises(
        ValueError, match=r"'0\.1'.*Fraction\(3602879701896397, 36028797018963968\)"
    ):
        qs.expand(x)


BAD = [
    lambda: qs.sqrt(2) + 0.5,
    lambda: qs.sqrt(2) + qs.sqrt(3),
    lambda: qs.sqrt(-1) < 1,
    lambda: qs.expand("sqrt(2"),
    lambda: qs.expand("\ud800"),
    lambda: qs.expand(None),
    lambda: qs.expand(float("nan")),
    lambda: qs.expand(Decimal("Infinity")),
    lambda: qs.expand(sympy.pi),
    lambda: qs.convergent("sqrt(2)", "1/2"),
    lambda: qs.convergent("sqrt(2)", 3, mod=0),
    lambda: qs.convergent("sqrt(2)", 3, method="fast"),
    lambda: qs.approx("sqrt(2)"),
    lambda: qs.pell(4),
    lambda: qs.pell(2, 0.5),
    lambda: qs.pell("xy = 1"),
    lambda: qs.unit(7, discriminant=True),
    lambda: qs.solve("x^3 = y"),
    lambda: qs.solve("x = y").all(),
    lambda: qs.chebyshev("V", 3, dilated=True),
    lambda: qs.householder("3+10i"),
    lambda: qs.Limits(max_digits=1e9),
]

PAST_A_LIMIT = [
    lambda: qs.convergent("sqrt(2)", 10**30),
    lambda: qs.convergent("sqrt(2)", 10**7, limits=qs.Limits(max_memory=10**6)),
    lambda: qs.convergent("sqrt(2)", 1000, limits=qs.Limits(max_digits=10)),
    lambda: qs.expand("sqrt(10^20+39)", limits=qs.Limits(max_period=100)).period,
    lambda: qs.expand("9^9^9"),
    lambda: qs.sqrt(2) ** 10**30,
    lambda: qs.sqrt(2).decimals(10**30),
    lambda: qs.pell(10**24 + 7),
    lambda: qs.pell(2, 10**9000 + 1),
    lambda: qs.unit(10**100 + 267, limits=qs.Limits(max_steps=10**6)),
    lambda: qs.solve("x + y = 10^30", positive=True).all(),
    lambda: qs.chebyshev("T", 10**9),
]


@pytest.mark.parametrize(
    ("call", "kind"), [(c, qs.InputError) for c in BAD] + [(c, qs.LimitError) for c in PAST_A_LIMIT]
)
def test_a_refusal_has_its_class_and_names_no_flag(call, kind):
    with pytest.raises(kind) as refusal:
        call()
    assert "--" not in str(refusal.value)
    assert isinstance(refusal.value, ValueError) == (kind is qs.InputError)


@pytest.mark.parametrize("text", ["(1 - sqrt(5))/2", "2/3", "i/3 + (2-i)*sqrt(1+2i)", "sqrt(-3)"])
def test_sympy_gets_the_exact_value(text):
    x = qs.Surd(text)
    assert not (sympy.sqrt(7) * x).has(sympy.Float)
    assert qs.Surd(sympy.sympify(x)) == x


def test_division_with_remainder_and_format():
    root = qs.sqrt(2)
    assert divmod(7, root) == (4, 7 - 4 * root) and divmod(-root, 1) == (-2, 2 - root)
    assert 7 % root == 7 - 4 * root and 2 ** qs.sqrt(9) == 8
    assert f"{root:.20f}|{-root:8.2f}|{root:>8}" == "1.41421356237309504880|   -1.41| sqrt(2)"


def test_a_result_that_is_too_long_names_what_answers():
    with pytest.raises(qs.LimitError, match=r"exactly 71318708710 digits.*pell_size\(\).*mod="):
        qs.pell(10**24 + 7)
    with pytest.raises(qs.LimitError, match=r"size\(\), mod\(\)"):
        qs.unit(10**24 + 7).value  # noqa: B018


def test_a_refusal_names_the_argument_that_helps():
    with pytest.raises(qs.LimitError, match=r"\(limits=Limits\(max_digits=\.\.\.\)\)"):
        qs.convergent("sqrt(2)", 1000, limits=qs.Limits(max_digits=10))
    with pytest.raises(qs.InputError, match=r"give one \(start=\.\.\.\)"):
        qs.householder(4)


def test_a_poly_keeps_an_unknown_with_no_term():
    x, y = sympy.symbols("x y")
    assert qs.solve(sympy.Poly(x**2 - 4, x, y)) == qs.solve("x^2 + 0y = 4")


def test_what_sympy_gives_in_place_of_an_equation_is_named():
    x, y = sympy.symbols("x y")
    with pytest.raises(qs.InputError, match="already decided"):
        qs.solve(sympy.Eq(x, x))
    with pytest.raises(qs.InputError, match="inequality"):
        qs.solve(x * y > 2)
