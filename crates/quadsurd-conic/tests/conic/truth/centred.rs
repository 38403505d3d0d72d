//! What is said of an equation about its centre, in a working or in a reason.

use quadsurd_form::Form;
use quadsurd_ring::Limits;

use super::printed::{Letters, Pair, Poly, XY, fit, int, letters, map, tuples};

/// The equation in the unknowns that it has come to, and the way there from x and y.
#[derive(Clone, Copy, Default)]
pub(super) struct Centred {
    pub(super) equation: Poly,
    pub(super) letters: Letters,
    pub(super) shift: Option<[Poly; 2]>,
    lift: Option<[Poly; 2]>,
}

pub(super) fn reduced(form: [i128; 3]) -> Form {
    Form::new(form[0], form[1], form[2]).unwrap().reduce(&Limits::default()).unwrap().form
}

impl Centred {
    pub(super) fn new(equation: Poly) -> Self {
        Self { equation, letters: XY, shift: None, lift: None }
    }

    /// Checks that `text` is its equation, and takes that way of writing it.
    pub(super) fn restate(&mut self, text: &str) {
        let equation = Poly::read(text, self.letters);
        assert!(equation.is_multiple_of(self.equation));
        self.equation = equation;
    }

    /// Moves to the unknowns of `X = … and Y = …`.
    pub(super) fn shift(&mut self, shifts: &str) {
        let [first, _, second, _] = fit(shifts, "{} = {} and {} = {}").unwrap();
        let shift = map(shifts, XY);
        let ([_, _, _, scale, _, alpha], beta) = (shift[0].0, shift[1].0[5]);
        assert_eq!(
            shift.map(|each| each.0),
            [[0, 0, 0, scale, 0, alpha], [0, 0, 0, 0, scale, beta]]
        );
        let [a, b, c, d, e, f] = self.equation.0;
        let scaled = Poly([a, b, c, d * scale, e * scale, f * scale * scale]);
        self.equation = Poly::from_fn(|[x, y]| scaled.at([x - alpha, y - beta]));
        (self.letters, self.shift) = (letters(&format!("{first}{second}")), Some(shift));
    }

    /// Moves to the U and V of `X = … and Y = …`, on whose lattice every solution must lie.
    pub(super) fn lift(&mut self, lifts: &str) {
        let lift = map(lifts, ['U', 'V']);
        let [[.., p, q, _], [.., r, s, _]] = lift.map(|each| each.0);
        for [x, y] in self.equation.zeros() {
            assert_eq!([s * x - q * y, p * y - r * x].map(|n| n % (p * s - q * r)), [0, 0]);
        }
        (self.equation, self.letters, self.lift) =
            (self.equation.after(lift), ['U', 'V'], Some(lift));
    }

    /// Whether `pair` stands for the solution `point`.
    pub(super) fn gives(&self, pair: Pair, point: Pair) -> bool {
        let moved =
            |by: Option<[Poly; 2]>, at: Pair| by.map_or(at, |by| by.map(|each| each.at(at)));
        self.equation.at(pair) == 0 && moved(self.lift, pair) == moved(self.shift, point)
    }

    /// Checks `(X, Y) ≡ (1, 0) (mod 2)`.
    pub(super) fn check_wholeness(&self, text: &str) {
        let [_, residues, modulus] = fit(text, "{} ≡ {} (mod {})").unwrap();
        let (shift, modulus) = (self.shift.unwrap(), int(modulus));
        assert_eq!(shift[0].0[3], modulus);
        assert_eq!(tuples(residues), [shift.map(|each| each.0[5].rem_euclid(modulus))]);
    }

    /// Each (n, b, c) with n = K/g² and −|n| < b ≤ |n|, primitive or not.
    pub(super) fn forms(&self) -> Vec<[i128; 3]> {
        let (constant, discriminant) = (self.equation.constant(), self.equation.discriminant());
        let mut forms = Vec::new();
        for g in (1..=constant.abs().isqrt()).filter(|g| constant % (g * g) == 0) {
            let n = constant / (g * g);
            let roots = (1 - n.abs()..=n.abs()).filter(|b| (b * b - discriminant) % (4 * n) == 0);
            forms.extend(roots.map(|b| [n, b, (b * b - discriminant) / (4 * n)]));
        }
        forms
    }

    /// Checks that they are `total` many, and include the `listed`.
    pub(super) fn check_forms(&self, total: usize, listed: &str) {
        let forms = self.forms();
        assert_eq!(forms.len(), total);
        assert!(tuples(listed).iter().all(|form| forms.contains(form)));
    }

    /// The reduced forms that are equivalent to its own.
    pub(super) fn class(&self) -> Vec<Form> {
        let mut class = vec![reduced(self.equation.form())];
        while self.equation.discriminant() > 0 {
            let next = class[class.len() - 1].step().unwrap().form;
            if next == class[0] {
                break;
            }
            class.push(next);
        }
        class
    }

    /// How many of the forms are equivalent to its own.
    pub(super) fn matches(&self) -> usize {
        let class = self.class();
        self.forms().into_iter().filter(|form| class.contains(&reduced(*form))).count()
    }
}
