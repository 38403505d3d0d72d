//! The last steps of reduction, in words.

use super::nucomp::{Coefficients, Product};
use super::width::{Signed, Width};

impl<S: Width> Product<S> {
    /// The form with its b moved into (`top` − 2|a|, `top`]. 2a itself may not fit.
    #[inline(always)]
    fn normalised(&self, top: S, discriminant: S::Wide) -> Coefficients<S> {
        let (size, gap) = (self.a.magnitude(), S::Wide::from(top) - self.b);
        let half = size.remainder_of(gap >> 1);
        let parity = S::narrow(gap - (gap >> 1) - (gap >> 1));
        let b = top - half - half - parity;
        let (c, _) = size.divide((b.times(b) - discriminant) >> 2);
        Coefficients { a: self.a, b, c: c.negated_if(self.a.is_negative()) }
    }

    /// (c, −b, ·), where c fits.
    #[inline(always)]
    pub(super) fn after(form: &Coefficients<S>) -> Self {
        Self { a: S::narrow(form.c), b: (-form.b).into() }
    }

    /// The reduced form of this positive one.
    #[inline(always)]
    pub(super) fn reduce_definite(mut self, discriminant: S::Wide) -> Coefficients<S> {
        loop {
            let form = self.normalised(self.a, discriminant);
            // At a = c, a negative b is out of order.
            if form.c >= (form.a + i64::from(form.b.is_negative()).into()).into() {
                return form;
            }
            self = Self::after(&form);
        }
    }

    /// The first reduced form from this indefinite one on, where `root` is ⌊√Δ⌋. `leave` sees each
    /// form before it. Their |c| is below √Δ/2, since their |a| is above.
    #[inline(always)]
    pub(super) fn reduce_indefinite(
        mut self,
        discriminant: S::Wide,
        root: S,
        mut leave: impl FnMut(&Coefficients<S>),
    ) -> Coefficients<S> {
        loop {
            let size = self.a.magnitude();
            let form = self.normalised(root.max(size), discriminant);
            if size <= root && size + size <= root + form.b {
                return form;
            }
            leave(&form);
            self = Self::after(&form);
        }
    }
}
