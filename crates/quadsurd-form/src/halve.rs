//! The square root of a class, by Gauss's method (*Disquisitiones Arithmeticae*, article 286).
//!
//! On the plane AX + BY + CZ = 0, the ternary form Y² − XZ is a binary one of discriminant B² − 4AC,
//! whose class is the square of that of (A, B, C), if the two are oriented alike. So we look
//! for the plane that gives F.
//!
//! 1. F is in the principal genus just when F(n, −m) ≡ 1 (mod Δ) for some m and n.
//! 2. Then F(x, y) + mxz + nyz + lz², with l = (1 − F(n, −m))/Δ, has the determinant of Y² − XZ.
//! 3. Reduction finds a basis in which it is Y² − XZ. There, z = 0 is the plane.

use quadsurd_factor::{Prime, Residues};
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::{NegAssign, Pow};
use quadsurd_ring::{Integer, Limits, Ring, Stage};

use crate::estimate::admit_square_root;
use crate::{Error, Form};

/// A ternary form in a basis e₀, e₁, e₂ of determinant 1.
struct Ternary {
    /// Twice its symmetric matrix, so that the diagonal is even. The determinant is −2.
    gram: [[Integer; 3]; 3],
    /// The z of each vector of the basis.
    heights: [Integer; 3],
}

fn rounded_quotient(n: &Integer, divisor: &Integer) -> Integer {
    n.clone().div_rem_round(divisor.clone()).0
}

/// Whether 2·`first`² ≤ 3·|`determinant`|. If not, Lagrange's step takes a twelfth off `first`.
fn is_small(first: &Integer, determinant: &Integer) -> bool {
    (first.clone().square() * 2u32).cmp_abs(&(determinant * 3u32).into()).is_le()
}

impl Ternary {
    /// Takes `multiple` times e_`other` from e_`index`.
    fn subtract(&mut self, index: usize, multiple: &Integer, other: usize) {
        for column in 0..3 {
            self.gram[index][column] -= Integer::from(multiple * &self.gram[other][column]);
        }
        for row in &mut self.gram {
            row[index] -= Integer::from(multiple * &row[other]);
        }
        self.heights[index] -= Integer::from(multiple * &self.heights[other]);
    }

    fn negate(&mut self, index: usize) {
        self.gram[index].iter_mut().for_each(NegAssign::neg_assign);
        self.gram.iter_mut().for_each(|row| row[index].neg_assign());
        self.heights[index].neg_assign();
    }

    /// Takes `multiple` times e_`index` from the next vector, and then turns the two by a right angle.
    fn step(&mut self, index: usize, multiple: &Integer) {
        self.subtract(index + 1, multiple, index);
        self.gram.swap(index, index + 1);
        self.gram.iter_mut().for_each(|row| row.swap(index, index + 1));
        self.heights.swap(index, index + 1);
        self.negate(index);
    }

    /// g₀₀ times the product of e₁ and e_`index`, once both are made orthogonal to e₀.
    fn projected(&self, index: usize) -> Integer {
        let [first, second, _] = &self.gram;
        Integer::from(&first[0] * &second[index]) - &first[1] * &first[index]
    }

    /// Changes the basis until g₀₀ = 0.
    ///
    /// The form on e₀ and e₁ has the determinant h = `projected(1)`, and the projected form has −2g₀₀.
    /// A step on the first shrinks g₀₀, and one on the second shrinks h and keeps g₀₀. When neither
    /// is left, g₀₀⁴ ≤ (3/2)²·h² ≤ (3/2)³·2|g₀₀|, so the even number g₀₀ is 0.
    fn find_zero(&mut self, limits: &Limits) -> Result<(), Error> {
        let length = bits(&self.gram[0][0]) as u64;
        while self.gram[0][0] != 0 {
            limits.report(Stage::Solving, length - bits(&self.gram[0][0]) as u64, length)?;
            let minor = self.projected(1);
            if is_small(&self.gram[0][0], &minor) {
                self.step(1, &rounded_quotient(&self.projected(2), &minor));
            } else {
                self.step(0, &rounded_quotient(&self.gram[0][1], &self.gram[0][0]));
            }
        }
        Ok(())
    }

    /// From g₀₀ = 0 to Y² − XZ. Once g₀₁ = 0, the determinant forces g₀₂ = ±1 and g₁₁ = 2.
    fn make_standard(&mut self) {
        while self.gram[0][1] != 0 {
            self.step(1, &rounded_quotient(&self.gram[0][2], &self.gram[0][1]));
        }
        if self.gram[0][2] > 0 {
            self.negate(1);
            self.negate(2);
        }
        self.subtract(1, &-self.gram[1][2].clone(), 0);
        self.subtract(2, &(self.gram[2][2].clone() / -2), 0);
    }
}

impl Form {
    /// A reduced form whose square is in this one's class, if this one is in the principal genus.
    ///
    /// It is a form that [`compose`](Self::compose) takes, and `primes` has all the primes of its
    /// discriminant. The other roots are this one times the classes of order 2. Costs a square root
    /// modulo each prime, and O(n) products for a discriminant of n bits.
    ///
    /// ```
    /// use quadsurd_factor::factor;
    /// use quadsurd_form::{Form, Limits};
    ///
    /// let limits = Limits::default();
    /// let form = Form::new(2, 0, 7)?;
    /// let primes: Vec<_> = factor(&form.discriminant(), &limits)?.into_keys().collect();
    /// let root = form.square_root(&primes, &limits)?.unwrap();
    /// assert_eq!(root.pow(2, &limits)?, form);
    /// assert_eq!(root.square_root(&primes, &limits)?, None);
    /// # Ok::<(), quadsurd_form::Error>(())
    /// ```
    pub fn square_root(&self, primes: &[Prime], limits: &Limits) -> Result<Option<Self>, Error> {
        let discriminant = self.discriminant();
        admit_square_root(discriminant.digits(), limits)?;
        let form = self.in_group(&discriminant, limits)?;
        let Some([n, minus_m]) = form.pair_of_one(&discriminant, primes, limits)? else {
            return Ok(None);
        };
        let l = (1u32 - form.at(&n, &minus_m)).div_exact(&discriminant);
        let (Self([a, b, c]), m) = (form, -minus_m);
        let gram = [[a * 2, b.clone(), m.clone()], [b, c * 2, n.clone()], [m, n, l * 2]];
        let mut ternary = Ternary { gram, heights: [0, 0, 1].map(Integer::from) };
        ternary.find_zero(limits)?;
        ternary.make_standard();

        // (−A, B, −C) is a root as well, and one of the two is not negative definite.
        let [a, b, c] = ternary.heights;
        let root = if a < 0 { Self([-a, b, -c]) } else { Self([a, b, c]) };
        root.in_group(&discriminant, limits).map(Some)
    }

    /// A pair at which this primitive form is 1 modulo its `discriminant`, if there is one.
    fn pair_of_one(
        &self,
        discriminant: &Integer,
        primes: &[Prime],
        limits: &Limits,
    ) -> Result<Option<[Integer; 2]>, Error> {
        let mut rest = discriminant.clone().abs();
        let exponents: Vec<u32> = primes.iter().map(|p| rest.remove_factor_mut(p)).collect();
        if rest != 1 {
            return Err(Error::MissingPrime);
        }
        let mut pair = [Residues::all(), Residues::all()];
        for (p, exponent) in primes.iter().zip(exponents).filter(|(_, exponent)| *exponent > 0) {
            let Some(local) = self.local_pair_of_one(p, exponent, limits)? else { return Ok(None) };
            for (residues, value) in pair.iter_mut().zip(local) {
                let local = Residues::new(vec![value], Integer::clone(p).pow(exponent))?;
                *residues = residues.intersection(&local, limits)?;
            }
        }
        Ok(Some(pair.map(|residues| residues.values()[0].clone())))
    }

    /// The same modulo the power of a prime `p` of the discriminant.
    ///
    /// Modulo an odd `p`, the form is a unit times a square, so any value that is a unit will do.
    /// For 2, b is even, so the pairs modulo 4 give every value modulo 8.
    fn local_pair_of_one(
        &self,
        p: &Prime,
        exponent: u32,
        limits: &Limits,
    ) -> Result<Option<[Integer; 2]>, Error> {
        let modulus = Integer::clone(p).pow(exponent);
        for index in 1..16 {
            let [x, y] = [index % 4, index / 4].map(Integer::from);
            let Ok(inverse) = self.at(&x, &y).invert(&modulus) else { continue };
            if let Some(scale) = p.square_roots(&inverse, exponent, limits)?.values().first() {
                return Ok(Some([x * scale, y * scale]));
            }
        }
        Ok(None)
    }
}
