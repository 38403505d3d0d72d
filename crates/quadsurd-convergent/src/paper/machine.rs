//! The operations that the algorithms are made of. Each one computes, counts and records itself,
//! so the explanation and the counts cannot drift from the run.

use std::fmt;

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Number, Product, Ring, Stage, sum_of_products};

use crate::Error;
use crate::explanation::{Ledger, Step, sign, subscript};
use crate::laps::{Laps, Periodic};

/// Ψₙ
#[derive(Clone)]
pub(super) struct Psi<R> {
    n: Integer,
    pub(super) matrix: Matrix<Number<R>>,
}

/// Φ or Θ: the product of `terms` terms, which is a whole number of periods.
#[derive(Clone)]
pub(super) struct Power<R> {
    name: char,
    terms: Integer,
    matrix: Matrix<Number<R>>,
}

/// tₖ, equation (20).
#[derive(Clone)]
pub(super) struct Trace<R> {
    pub(super) k: Integer,
    value: Number<R>,
}

impl<R> fmt::Display for Psi<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ψ{}", subscript(&self.n))
    }
}

impl<R> fmt::Display for Trace<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.k.is_zero() { f.write_str("2") } else { write!(f, "t{}", subscript(&self.k)) }
    }
}

impl<R: Ring> Psi<R> {
    /// The determinant is (−1)ⁿ⁺¹, equation (4).
    fn inverse(&self) -> Matrix<Number<R>> {
        let adjugate = self.matrix.clone().adjugate();
        if self.n.is_odd() { adjugate } else { adjugate.negated() }
    }
}

pub(crate) struct Machine<'a, 'b, R> {
    pub(super) h: &'a Integer,
    place: &'a Periodic,
    laps: &'a Laps<R>,
    ledger: &'a mut Ledger<'b, R>,
}

impl<'a, 'b, R: Ring> Machine<'a, 'b, R> {
    pub(super) fn new(
        place: &'a Periodic,
        laps: &'a Laps<R>,
        ledger: &'a mut Ledger<'b, R>,
    ) -> Self {
        Self { h: &place.h, place, laps, ledger }
    }

    fn product(&mut self, a: &Matrix<Number<R>>, b: &Matrix<Number<R>>) -> Matrix<Number<R>> {
        self.ledger.counts.matrix_products += 1;
        if std::ptr::eq(a, b) { a.squared() } else { a.times(b) }
    }

    /// Reports that the run has got to a matrix of `terms` terms.
    fn report(&self, terms: &Integer) -> Result<(), Error> {
        let share = 10f64.powf(terms.digits() - self.h.digits() - (self.place.l as f64).log10());
        Ok(self.ledger.limits.report(Stage::Doubling, (1024.0 * share.min(1.0)) as u64, 1024)?)
    }

    /// Whether (−1)ᵏˡ is −1.
    fn is_odd(&self, k: &Integer) -> bool {
        k.is_odd() && self.place.l % 2 == 1
    }

    /// The lines that open all four algorithms. Returns Ψ at m₀, Ψ at m₀ + l, and Φ.
    pub(super) fn opening(&mut self) -> (Psi<R>, Psi<R>, Power<R>) {
        let Periodic { r, l, m0, .. } = *self.place;
        let psi = |n: u64, matrix: &Matrix<Number<R>>| Psi { n: n.into(), matrix: matrix.clone() };
        let (start, mut next) = (psi(m0, &self.laps.start), psi(r + l, &self.laps.first_lap));
        if m0 != r {
            let (run_up, first_lap) = (psi(r, &self.laps.run_up), next);
            let lap = self.product(&first_lap.matrix, &run_up.inverse());
            next = Psi { n: (m0 + l).into(), matrix: self.product(&lap, &start.matrix) };
            self.ledger.note(|| format!("{next} = {first_lap}{run_up}⁻¹{start}"));
        }
        let phi = Power {
            name: 'Φ',
            terms: l.into(),
            matrix: self.product(&start.inverse(), &next.matrix),
        };
        self.ledger.note(|| format!("Φ = {start}⁻¹{next}"));
        (start, next, phi)
    }

    /// Ψ at n + 2kl from Ψ at n + kl and Ψₙ, equation (19).
    pub(super) fn double(
        &mut self,
        t: &Trace<R>,
        middle: &Psi<R>,
        base: &Psi<R>,
    ) -> Result<Psi<R>, Error> {
        self.report(&middle.n)?;
        let odd = self.is_odd(&t.k);
        let unit = t.value.re().small(if odd { 1 } else { -1 });
        let matrix = middle.matrix.linear_combination(&t.value, &base.matrix, &Number::Real(unit));
        let psi = Psi { n: Integer::from(&middle.n * 2) - &base.n, matrix };
        self.ledger.counts.linear_combinations += 1;
        self.ledger.note(|| format!("{psi} = {t}{middle} {} {base}", sign(odd)));
        Ok(psi)
    }

    /// `psi` times Φ or Θ.
    pub(super) fn advance(&mut self, psi: &Psi<R>, power: &Power<R>) -> Psi<R> {
        let next = Psi {
            n: Integer::from(&psi.n + &power.terms),
            matrix: self.product(&psi.matrix, &power.matrix),
        };
        self.ledger.note(|| format!("{next} = {psi}{}", power.name));
        next
    }

    /// A copy of Φ under the name Θ.
    pub(super) fn theta(&mut self, phi: &Power<R>) -> Power<R> {
        self.ledger.note(|| "Θ = Φ".into());
        Power { name: 'Θ', ..phi.clone() }
    }

    /// Redefines `power` as its square.
    pub(super) fn square(&mut self, power: &mut Power<R>) -> Result<(), Error> {
        self.report(&power.terms)?;
        power.matrix = self.product(&power.matrix, &power.matrix);
        power.terms *= 2;
        self.ledger.note(|| format!("{0} ← {0}²", power.name));
        Ok(())
    }

    /// Redefines `power` as itself times `factor`.
    pub(super) fn multiply(&mut self, power: &mut Power<R>, factor: &Power<R>) {
        power.matrix = self.product(&power.matrix, &factor.matrix);
        power.terms += &factor.terms;
        self.ledger.note(|| format!("{0} ← {0}{1}", power.name, factor.name));
    }

    /// t₀ = 2, and t₁ by equation (17).
    pub(super) fn first_traces(&mut self) -> (Trace<R>, Trace<R>) {
        let (&Periodic { r, l, .. }, x, y) = (self.place, &self.laps.first_lap, &self.laps.run_up);
        let [determinants] = sum_of_products([&[
            Product::plus(&x.b, &y.c),
            Product::minus(&y.a, &x.d),
            Product::minus(&x.a, &y.d),
            Product::plus(&y.b, &x.c),
        ]]);
        let value = if r % 2 == 0 { determinants } else { determinants.negated() };
        let formula =
            || format!("t₁ = Tr(Ψ{}⁻¹Ψ{})", subscript(&r.into()), subscript(&(r + l).into()));
        self.ledger.record(|| Step { formula: formula(), value: Some(value.clone()) });
        (Trace { k: 0.into(), value: value.small(2) }, Trace { k: 1.into(), value })
    }

    /// tᵢ₊ⱼ = tᵢ·tⱼ − (−1)ⁱˡ·tⱼ₋ᵢ, which holds equations (22), (28) and (30).
    pub(super) fn trace(
        &mut self,
        ti: &Trace<R>,
        tj: &Trace<R>,
        difference: &Trace<R>,
    ) -> Trace<R> {
        let (odd, product) = (self.is_odd(&ti.k), ti.value.times(&tj.value));
        let value =
            if odd { product.plus(&difference.value) } else { product.minus(&difference.value) };
        let t = Trace { k: Integer::from(&ti.k + &tj.k), value };
        self.ledger.counts.traces += 1;
        self.ledger.record(|| {
            let product = if ti.k == tj.k { format!("{ti}²") } else { format!("{ti}{tj}") };
            Step {
                formula: format!("{t} = {product} {} {difference}", sign(odd)),
                value: Some(t.value.clone()),
            }
        });
        t
    }
}
