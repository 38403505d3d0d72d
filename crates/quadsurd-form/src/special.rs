//! The forms that a discriminant gives: the principal one, and those of its primes.

#[cfg(feature = "factor")]
use quadsurd_factor::{Limits, Prime};
use quadsurd_ring::Integer;

use crate::{Error, Form};

fn check(discriminant: &Integer) -> Result<(), Error> {
    if discriminant.mod_u(4) > 1 {
        return Err(Error::NotDiscriminant);
    }
    if *discriminant == 0 {
        return Err(Error::Degenerate);
    }
    if discriminant.is_perfect_square() {
        return Err(Error::SquareDiscriminant);
    }
    Ok(())
}

impl Form {
    /// (`a`, `b`, ·), whose c is whole.
    fn completed(a: Integer, b: Integer, discriminant: &Integer) -> Self {
        let c = (Integer::from(b.square_ref()) - discriminant).div_exact(&a) >> 2u32;
        Self([a, b, c])
    }

    /// The reduced form with a = 1, whose class is the identity. The `discriminant` is no square.
    ///
    /// ```
    /// use quadsurd_form::Form;
    ///
    /// assert_eq!(Form::principal(&(-23).into())?, Form::new(1, 1, 6)?);
    /// assert_eq!(Form::principal(&28.into())?, Form::new(1, 4, -3)?);
    /// # Ok::<(), quadsurd_form::Error>(())
    /// ```
    pub fn principal(discriminant: &Integer) -> Result<Self, Error> {
        check(discriminant)?;
        let top = if *discriminant < 0 { 1.into() } else { Integer::from(discriminant.sqrt_ref()) };
        let excess = u32::from(top.is_odd() != discriminant.is_odd());
        Ok(Self::completed(1.into(), top - excess, discriminant))
    }

    /// The primitive form (`p`, b, c) with 0 ≤ b ≤ p, which may not be reduced.
    ///
    /// There is one if `p` splits or ramifies, and does not divide the conductor. The `discriminant`
    /// is no square. Costs a square root modulo `p`.
    ///
    /// ```
    /// use quadsurd_factor::Prime;
    /// use quadsurd_form::{Form, Limits};
    ///
    /// let two = |discriminant: i32| Form::of_prime(&discriminant.into(), &Prime::two(), &Limits::default());
    /// assert_eq!(two(-23)?, Some(Form::new(2, 1, 3)?));
    /// assert_eq!(two(-19)?, None);
    /// # Ok::<(), quadsurd_form::Error>(())
    /// ```
    #[cfg(feature = "factor")]
    pub fn of_prime(
        discriminant: &Integer,
        p: &Prime,
        limits: &Limits,
    ) -> Result<Option<Self>, Error> {
        check(discriminant)?;
        let b = if **p == 2 {
            (0..=2).find(|b| discriminant.mod_u(8) == b * b).map(Integer::from)
        } else {
            // The roots are r and p − r, and b has the parity of Δ.
            p.square_roots(discriminant, 1, limits)?.values().first().map(|root| {
                if root.is_odd() == discriminant.is_odd() {
                    root.clone()
                } else {
                    &**p - root.clone()
                }
            })
        };
        let form = b.map(|b| Self::completed(Integer::clone(p), b, discriminant));
        Ok(form.filter(|form| form.content() == 1))
    }
}
