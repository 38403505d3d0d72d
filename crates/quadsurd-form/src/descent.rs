//! The squares that a constant shares with a discriminant.
//!
//! Let Δ/p² be a discriminant too. Modulo p, a primitive form of discriminant Δ is a unit times the
//! square of a linear form. So the pairs at which p divides its value are a lattice of index p, and
//! there it is p² times a form of discriminant Δ/p². That form has about p times fewer classes of
//! solutions, because it has more units.

use quadsurd_factor::factor;
use quadsurd_matrix::Matrix;
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits};

use crate::{Error, Form};

/// A form on the lattice of the pairs at which F² divides it. [`Form::descend`] finds it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Descent {
    /// F, which is above 1.
    pub index: Integer,
    /// Its columns span the lattice. The first is a multiple of F, and the determinant is F.
    pub basis: Matrix,
    /// The form in that basis, over F². It is primitive, and its a is prime to F.
    pub form: Form,
}

impl Form {
    /// Divides out the largest F² that divides `n` and leaves a discriminant in Δ/F², if F > 1.
    ///
    /// The form is primitive. It has the value `n` just at the images of the pairs where the new one
    /// has n/F². Costs factoring gcd(Δ, `n`), unless its odd part is a square.
    ///
    /// ```
    /// use quadsurd_form::{Form, Limits};
    ///
    /// let descent = Form::new(1, 0, 49)?.descend(&98.into(), &Limits::default())?.unwrap();
    /// assert_eq!((descent.index, descent.form), (7.into(), Form::new(1, 0, 1)?));
    /// # Ok::<(), quadsurd_form::Error>(())
    /// ```
    pub fn descend(&self, n: &Integer, limits: &Limits) -> Result<Option<Descent>, Error> {
        if self.content() != 1 {
            return Err(Error::NotPrimitive);
        }
        let discriminant = self.discriminant();
        let index = shared_square(&discriminant, n, limits)?;
        if index == 1 {
            return Ok(None);
        }
        // Once a is prime to F, a shift brings b to Δ/F modulo 2F. Then F divides b and F² divides c.
        let coprime = self.coprime_basis(&index);
        let Self([a, b, _]) = self.transform(&coprime)?;
        let half_gap: Integer = (discriminant.div_exact(&index) - b) / 2;
        let shift = (half_gap * a.invert(&index).unwrap_or_default()).rem_euc(&index);
        let basis = coprime.times(&Matrix::new(index.clone(), shift, 0.into(), 1.into()));
        let form = self.transform(&basis)?.divided(&index.clone().square());
        Ok(Some(Descent { index, basis, form }))
    }

    /// A matrix of determinant 1 that makes a prime to `n`. A primitive form takes a unit at most
    /// pairs modulo any prime, so a short pair does.
    pub(crate) fn coprime_basis(&self, n: &Integer) -> Matrix {
        let pairs =
            (1i64..).flat_map(|sum| (0..=sum).map(move |y| [sum - y, y].map(Integer::from)));
        let mut pairs = pairs.filter(|[x, y]| x.clone().gcd(y) == 1 && self.at(x, y).gcd(n) == 1);
        let [x, y] = pairs.next().unwrap_or_default();
        let (_, s, t) = x.clone().extended_gcd(y.clone(), Integer::new());
        Matrix::new(x, -t, y, s)
    }
}

fn shared_square(discriminant: &Integer, n: &Integer, limits: &Limits) -> Result<Integer, Error> {
    let (odd, twos) = Integer::from(discriminant.gcd_ref(n)).remove_factor(&2.into());
    let odd_root = if odd.is_perfect_square() {
        odd.sqrt()
    } else {
        factor(&odd, limits)?
            .into_iter()
            .map(|(p, exponent)| Integer::from(p).pow(exponent / 2))
            .product()
    };
    // An odd square is 1 modulo 4, so only the twos decide whether a discriminant is left.
    let mut halvings = twos / 2;
    if Integer::from(discriminant >> (2 * halvings)).mod_u(4) > 1 {
        halvings -= 1;
    }
    Ok(odd_root << halvings)
}
