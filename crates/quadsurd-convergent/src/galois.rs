//! Section 4: the form of equation (5), and the convergents that it makes Chebyshev values.

use quadsurd_cf::internal::products;
use quadsurd_cf::{ContinuedFraction, Expansion};
use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Limits, Number, Ring};

use crate::explanation::{Ledger, subscript};
use crate::laps::times;
use crate::plan::Plan;
use crate::{Convergent, Error, GaloisFailure};

/// Proof that an expansion is [c₀; (c₁, c₂, …, c₂, c₁, 2c₀)], equation (5), or is that after a 0.
///
/// √N has the form for every rational non-square N > 1, has it after a 0 for 0 < N < 1, and has it
/// for some Gaussian N.
///
/// ```
/// use quadsurd_convergent::{GaloisForm, Integer, Limits};
///
/// let limits = Limits::default();
/// let form = GaloisForm::new(&"sqrt(7)".parse()?, &limits)?;
/// let c = form.decimation(&Integer::ZERO, 2, &limits)?;
/// assert_eq!(format!("{} {} {}", c.index, c.p, c.q), "7 127 48");
/// assert!(GaloisForm::new(&"sqrt(3+10i)".parse()?, &limits).is_err());
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GaloisForm {
    x: Expansion,
    c0: Number,
    l: u64,
    reciprocal: bool,
}

impl GaloisForm {
    /// Tests `x` for the form. Costs one search for the period.
    pub fn new(x: &Expansion, limits: &Limits) -> Result<Self, Error> {
        Self::of_fraction(x, &x.to_fraction(limits)?)
    }

    /// `fraction` has the terms of `x`.
    pub(crate) fn of_fraction(x: &Expansion, fraction: &ContinuedFraction) -> Result<Self, Error> {
        let (mut period, length) = (fraction.period(), fraction.preperiod().len() as u64);
        let l = period.len() as u64;
        let last = period.next_back().ok_or(Error::NotGalois(GaloisFailure::Finite))?;
        let (c0, reciprocal) = match &fraction.preperiod().take(3).collect::<Vec<_>>()[..] {
            [c0] => (c0.clone(), false),
            [zero, c0] if zero.is_zero() => (c0.clone(), true),
            _ => return Err(Error::NotGalois(GaloisFailure::LongPreperiod(length))),
        };
        let expected = c0.clone().plus(&c0);
        if last != expected {
            let (last, expected) = (last.into(), expected.into());
            return Err(Error::NotGalois(GaloisFailure::LastTerm { last, expected }));
        }
        if let Some(n) = (1..l.div_ceil(2)).find(|_| period.next() != period.next_back()) {
            return Err(Error::NotGalois(GaloisFailure::NoPalindrome(n, l - n)));
        }
        Ok(Self { x: x.clone(), c0, l, reciprocal })
    }

    /// l
    pub fn period_length(&self) -> u64 {
        self.l
    }

    /// Whether a 0 comes first, as for N < 1. Then p and q swap roles, one index later.
    pub fn is_reciprocal(&self) -> bool {
        self.reciprocal
    }

    /// Convergent kl − 1 by Theorem 4.1, or convergent kl if [`is_reciprocal`](Self::is_reciprocal).
    ///
    /// It is Tₖ(p) over q·Uₖ₋₁(p), equation (34), where p/q is that for k = 1 and the polynomials
    /// are signed by l. Costs one ladder for both. `ring` is as in [`convergent_in`](crate::convergent_in).
    pub fn decimation<R: Ring>(
        &self,
        ring: &R,
        k: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Convergent<R>, Error> {
        let m = k.into() * self.l - u32::from(!self.reciprocal);
        let mut ledger = Ledger::<R>::new(limits, false);
        let entries = match ring.profile().is_decimal() {
            true => self
                .plan(&Integer::ZERO, &m, &mut ledger)?
                .finish_in(ring, &self.x, false, limits)?,
            false => self.plan(ring, &m, &mut ledger)?.finish(ring, &self.x, false, limits)?,
        };
        Ok(Convergent::new(m, entries))
    }

    pub(crate) fn plan<R: Ring, S>(
        &self,
        ring: &R,
        m: &Integer,
        ledger: &mut Ledger<S>,
    ) -> Result<Plan<R>, Error> {
        // After the leading 0, if any, come k whole laps of l terms and n more.
        let (skipped, l) = (u64::from(self.reciprocal), self.l);
        let (k, n) = (Integer::from(m + 1) - skipped).div_rem_floor(l.into());
        if k < 1 {
            let terms = Integer::from(m + 1).to_u64().ok_or(Error::NegativeIndex)?;
            return Ok(Plan::product(terms, ledger));
        }
        let n = n.to_u64_wrapping();
        let [swap, extra, rest] = products(ring, &self.x, [skipped, n, l - n], ledger.limits)?;
        let lap = times(&extra, &rest)?;
        let recurrence = Recurrence { trace: lap.a.clone().plus(&lap.a), odd: l % 2 == 1 };

        // The shear turns the matrix of c₀ into that of 2c₀, with which every later lap starts.
        let c0 = self.c0.embed_in(ring)?;
        let shear = Matrix { b: c0.clone(), ..Matrix::identity(&c0) };
        let (first, second) = match n {
            // The first columns are (1, 0) and (p, q): the starts of T and of q·U.
            0 => (shear.adjugate(), lap),
            _ => (extra.clone(), times(&lap, &times(&shear, &extra)?)?),
        };
        ledger.note(|| {
            let [end, first] =
                [m.clone() - n, (l + skipped - 1).into()].map(|index| subscript(&index));
            let [t, u] = [&k, &(k.clone() - 1)].map(subscript);
            let (p, q) = if self.reciprocal { ('q', 'p') } else { ('p', 'q') };
            format!(
                "{p}{end} = T{t}({p}{first}) and {q}{end} = {q}{first}U{u}({p}{first}), \
                 signed by l = {l}, and then {n} more terms"
            )
        });
        Ok(Plan::Ladder {
            recurrence,
            index: k,
            first: times(&swap, &first)?,
            second: times(&swap, &second)?,
        })
    }
}
