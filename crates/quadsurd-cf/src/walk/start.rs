//! A surd in the form that a walk steps.

use quadsurd_ring::{Gaussian, Integer, Ring};

use crate::surd::{Surd, over_common_denominator, plain_product};

/// (`p` + `b`√d)/`q`, where `q`·`previous_q` = b²d − p².
pub(super) struct Start {
    pub(super) p: Gaussian,
    pub(super) b: Gaussian,
    pub(super) q: Integer,
    pub(super) previous_q: Gaussian,
}

impl Start {
    pub(super) fn new(x: &Surd) -> Self {
        let ([p, b], q) = over_common_denominator([&x.a, &x.b]);
        let excess = plain_product(&plain_product(&b, &b), &x.d).minus(&plain_product(&p, &p));
        // Scaling all of it by k gives the excess the factors of q that it lacks.
        let common = Integer::from(q.gcd_ref(&excess.re)).gcd(&excess.im);
        let k = Integer::from(q.div_exact_ref(&common));
        let scale = |z: &Gaussian| z.map(|part| Integer::from(part * &k));
        let previous_q = excess.map(|part| Integer::from(part.div_exact_ref(&common)));
        Self { p: scale(&p), b: scale(&b), q: q * &k, previous_q }
    }
}
