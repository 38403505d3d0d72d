//! Remainders, exact quotients and greatest common divisors of polynomials.

use quadsurd_ring::Integer;

use super::bivariate::Bivariate;

impl Bivariate {
    /// `self / divisor`, for a divisor that divides it.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Self {
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let (Some(([i, j], a)), Some(([k, l], b))) =
            (rest.terms().first(), divisor.terms().first())
        {
            let term = Self::term([i - k, j - l], Integer::from(a.div_exact_ref(b)));
            rest = rest.minus(&term.times(divisor));
            quotient = quotient.plus(&term);
        }
        quotient
    }

    /// What is left of it times a power of the leading coefficient of `divisor` in the unknown
    /// `which`, once multiples of `divisor` have made its degree in that unknown the lower.
    pub(crate) fn pseudo_remainder(&self, divisor: &Self, which: usize) -> Self {
        let degree = divisor.degree_in(which);
        let leading = divisor.slice(which, degree);
        let mut rest = self.clone();
        while !rest.is_zero() && rest.degree_in(which) >= degree {
            let own = rest.degree_in(which);
            let multiplier = rest.slice(which, own).times(&Self::unknown(which, own - degree));
            rest = rest.times(&leading).minus(&multiplier.times(divisor));
        }
        rest
    }

    /// The greatest common divisor, of either sign.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        gcd_in(self, other, 2)
    }
}

/// The gcd of the coefficients of `p`, as a polynomial in the unknown `which`.
fn content_in(p: &Bivariate, which: usize) -> Bivariate {
    let slices = (0..=p.degree_in(which)).map(|power| p.slice(which, power));
    slices.fold(Bivariate::default(), |common, slice| gcd_in(&common, &slice, which))
}

/// Euclid's algorithm on primitive parts, for polynomials in the first `unknowns` of x and y.
fn gcd_in(p: &Bivariate, q: &Bivariate, unknowns: usize) -> Bivariate {
    if p.is_zero() || q.is_zero() {
        return p.clone().plus(q);
    }
    let Some(which) = unknowns.checked_sub(1) else {
        return Bivariate::constant(p.leading().gcd(&q.leading()));
    };
    let primitive = |p: &Bivariate| p.exact_quotient(&content_in(p, which));
    let content = gcd_in(&content_in(p, which), &content_in(q, which), which);
    let (mut p, mut q) = (primitive(p), primitive(q));
    while !q.is_zero() {
        let rest = primitive(&p.pseudo_remainder(&q, which));
        p = std::mem::replace(&mut q, rest);
    }
    p.times(&content)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_factor_is_the_gcd() {
        let conic = |c: [i32; 6]| Bivariate::of_conic(&c.map(Integer::from));
        let irreducibles = [
            [0, 0, 0, 1, 0, 0],
            [0, 0, 0, 0, 2, -1],
            [0, 0, 0, 3, -1, 2],
            [1, 0, 1, 0, 0, 0],
            [0, 2, 0, 0, 0, 3],
            [5, 0, 0, 0, 1, 0],
        ];
        for shift in 0..irreducibles.len() {
            let [a, b, c, d] = [0, 1, 2, 4].map(|n| conic(irreducibles[(n + shift) % 6]));
            let (common, first) = (a.times(&d), a.times(&d).times(&b).times(&a));
            let gcd = first.gcd(&common.times(&c));
            assert!(gcd == common || gcd.clone().negated() == common, "{gcd:?}");
            assert_eq!(first.exact_quotient(&common), a.times(&b));
        }
    }
}
