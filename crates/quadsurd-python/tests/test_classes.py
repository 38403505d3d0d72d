"""Forms and class groups."""

import itertools
import math
import pickle

import pytest
import sympy

import quadsurd as qs


def test_a_form_in_every_spelling():
    x, y = sympy.symbols("x y")
    form = qs.Form(1, -1, -1)
    spellings = ["x^2 - xy - y^2", "Qfb(1, -1, -1)", (1, -1, -1), [1, -1, -1], form, "[1; (1)]"]
    spellings.append(qs.expand("[1; (1)]"))
    for spelling in [*spellings, x**2 - x * y - y**2, (1 + qs.sqrt(5)) / 2, sympy.GoldenRatio]:
        assert qs.Form(spelling) == form
    assert (form.a, form.b, form.c, form.discriminant, form(x, y).expand()) == (
        1,
        -1,
        -1,
        5,
        x**2 - x * y - y**2,
    )
    assert pickle.loads(pickle.dumps(form)) in {form} and form != (1, -1, -1)
    assert form._repr_latex_() == "$x^2 - xy - y^2$"
    for bad in ["x^2 + y", (1, 2, 1), (1, 2), "sqrt(-2)", 3, (1, 0.5, 1)]:
        with pytest.raises(qs.InputError):
            qs.Form(bad)


@pytest.mark.parametrize("d", [-3299, -4 * 30030, -23 * 49, 4 * 79, 32009])
def test_the_generators_give_each_class_once(d):
    group = qs.class_group(d, discriminant=True, narrow=True)
    assert math.prod(group.invariants) == group.class_number == len(group.forms())

    def least(form):
        return form.cycle()[0] if d > 0 else form

    products = set()
    for exponents in itertools.product(*map(range, group.invariants)):
        powers = (g**k for g, k in zip(group.generators, exponents, strict=True))
        products.add(least(math.prod(powers, start=group.generators[0] ** 0)))
    assert products == set(map(least, group.forms()))
    assert pickle.loads(pickle.dumps(group)) == group != qs.class_group(5)


def test_a_matrix_takes_one_form_to_the_other():
    form = qs.Form(1234567, 7654321, 11864190)
    reduced, matrix = form.reduction()
    last = reduced.cycle()[-1]
    for other, ((p, q), (r, s)) in [(reduced, matrix), (last, form.equivalence(last).matrix)]:
        assert p * s - q * r == 1
        assert [form(p, r), form(q, s), form(p + q, r + s)] == [other.a, other.c, other(1, 1)]
    assert qs.Form(1, 0, -34).equivalence((-1, 0, 34)) is None

    far = qs.Form(1, 0, -(10**24 + 177)).equivalence((-1, 0, 10**24 + 177))
    assert pickle.loads(pickle.dumps(far)).size()[0].digits > 10**9
    with pytest.raises(qs.LimitError, match="size"):
        far.matrix  # noqa: B018


def test_a_large_group_has_its_certificate_and_a_hopeless_one_is_refused():
    group = qs.class_group("Q(sqrt(-117343863012212843))")
    assert group.invariants == (53097564, 2) and "the index is 1" in group.certificate
    with pytest.raises(qs.LimitError):
        qs.class_group(-(10**200 + 357))
