//! Proper equivalence against the walk along a cycle.

use super::*;

fn form(a: impl Into<Integer>, b: impl Into<Integer>, c: impl Into<Integer>) -> Form {
    Form::new(a, b, c).unwrap()
}

/// Whether they are found equivalent. If so, the matrix and its size are checked.
fn are_equivalent(first: &Form, second: &Form) -> bool {
    let limits = Limits::default();
    let Some(equivalence) = Equivalence::find(first, second, &limits).unwrap() else {
        return false;
    };
    let matrix = equivalence.matrix(&limits).unwrap();
    assert_eq!(matrix.determinant(), 1);
    assert_eq!(first.transform(&matrix).unwrap(), *second);
    for (size, entry) in equivalence.size(&limits).unwrap().iter().zip(matrix.entries()) {
        assert_eq!(size.digits, entry.as_abs().to_string().len());
        assert!(entry.to_string().starts_with(&size.leading.to_string()));
    }
    true
}

/// The reduced forms of its class.
fn reduced_forms(form: &Form) -> Vec<Form> {
    let mut forms = vec![form.reduce(&Limits::default()).unwrap().form];
    while let Ok(next) = forms[forms.len() - 1].step()
        && next.form != forms[0]
    {
        forms.push(next.form);
    }
    forms
}

#[test]
fn equivalence_matches_the_reduced_forms() {
    discriminants(150).chain([316, 229 * 4, 1305]).for_each(|n| {
        let mut forms = Vec::new();
        for a in [-6, -3, -2, -1, 1, 2, 5, 6] {
            let roots = (-5..=8).filter(|b| (b * b - n) % (4 * a) == 0).take(2);
            forms.extend(roots.map(|b| form(a, b, (b * b - n) / (4 * a))));
        }
        for first in forms.iter().step_by(2) {
            let class = reduced_forms(first);
            for second in &forms {
                let expected = class.contains(&reduced_forms(second)[0]);
                assert_eq!(are_equivalent(first, second), expected, "{first} and {second}");
            }
        }
    });
}

#[test]
fn forms_far_apart_on_a_long_cycle() {
    let first = form(3, 1, -1_000_000_007);
    let cycle = reduced_forms(&first);
    assert!(cycle.len() > 10_000);
    let tripled = |form: &Form| {
        let [a, b, c] = form.coefficients().clone();
        self::form(a * 3, b * 3, c * 3)
    };
    for place in [1, 700, cycle.len() / 3, cycle.len() / 2 + 1] {
        assert!(are_equivalent(&first, &cycle[place]));
        assert!(are_equivalent(&tripled(&cycle[place]), &tripled(&first)));
    }
}

#[test]
fn a_short_matrix_or_a_character_spares_a_regulator_that_is_out_of_reach() {
    let d = (ten_to(120) + 79) * 3;
    let first = form(1, 0, -Integer::clone(&d));
    let mut far = first.reduce(&Limits::default()).unwrap().form;
    for _ in 0..300 {
        far = far.step().unwrap().form;
    }
    assert!(are_equivalent(&first, &far));
    // −1 is no square modulo 3.
    assert!(!are_equivalent(&first, &form(-1, 0, d)));
}

#[test]
fn unlike_forms_are_not_equivalent_and_squares_are_refused() {
    assert!(!are_equivalent(&form(1, 1, 6), &form(1, 1, 7)));
    assert!(!are_equivalent(&form(2, 2, -2), &form(1, 0, -5)));
    let refusal = Equivalence::find(&form(1, 3, 2), &form(2, 3, 1), &Limits::default());
    assert_eq!(refusal.unwrap_err(), Error::Form(quadsurd_form::Error::SquareDiscriminant));
}
