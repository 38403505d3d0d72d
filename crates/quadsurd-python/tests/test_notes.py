"""Warnings on an answer that may not be to the question that was meant."""

import pickle
import warnings

import pytest
import sympy

import quadsurd as qs

x, alpha = sympy.symbols("x alpha")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("qs.class_group(-175).discriminant == -7", "discriminant=True"),
        ("qs.unit('D = 45').discriminant == 5", "discriminant=True"),
        ("qs.solve('x^2 = 1').nth(1, mod=24) == (23,)", r"\(mod 24\)"),
        ("qs.solve('x^2 + y^2 = 3').total(mod=5).count == 0", "no congruence"),
        ("qs.pell(3, -1, mod=13) is None", "no congruence"),
        ("list(qs.pell_solutions(3, -1, mod=13)) == []", "no congruence"),
        ("qs.solve('x^2 = 9, x < e').unknowns == ('e', 'x')", "^e stands only"),
        ("qs.solve([x**2 - 9, x < alpha]).finite is False", "^alpha stands only.* x or"),
        ("qs.solve('x^2 +-5*y = 0').equation == 'x^2 - 5y = 0'", "column"),
        ("qs.pell('x^2+-5*y^2=1') == (9, 4)", "column"),
        ("qs.Form(qs.sqrt(3)).equivalence('1/sqrt(3)') is None", "same tail"),
        ("qs.Form(2, 1, 3).equivalence((2, -1, 3)) is None", "one form to the other"),
    ],
)
def test_the_answer_stays_and_the_caller_is_warned_once(call, words):
    with pytest.warns(qs.ReadingWarning, match=words) as caught:
        assert eval(call)
    assert [warning.filename for warning in caught] == ["<string>"]


def test_a_plain_question_gets_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert qs.class_group("Z[sqrt(-26)]").discriminant == -104
        assert qs.class_group("Q(sqrt(-175))").discriminant == -7
        assert qs.unit("Z[sqrt(21)]") == qs.unit(84, discriminant=True)
        assert pickle.loads(pickle.dumps(qs.class_group(-175, discriminant=True))).class_number == 6
        assert qs.solve("x^2 - 2y^2 = 1, x > 0").nth(9, mod=7) is not None
        assert qs.Form(1, 0, -3).equivalence((3, 0, -1)) is None


def test_a_loop_is_told_once():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        assert all(qs.class_group(-4 * n * n).class_number == 1 for n in range(2, 30))
    assert len(caught) == 1


def test_a_field_is_no_discriminant():
    with pytest.raises(qs.InputError, match="is a field"):
        qs.class_group("Q(sqrt(-175))", discriminant=True)
