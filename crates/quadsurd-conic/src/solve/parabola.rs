//! Δ = 0: a parabola or parallel lines.
//!
//! The quadratic part is g·u² for a primitive u = αx + βy. With v = γx + δy and αδ − βγ = 1, the
//! equation is F(u) + e′v = 0. Its families are the progressions u = u₀ + mt along which every
//! coefficient of F is a multiple of e′.

use quadsurd_factor::internal::Roots;
use quadsurd_ring::{Integer, Limits, Ring};

use super::central::Pair;
use super::pieces::{Parametric, line};
use super::solved::{Record, Solved, Source};
use crate::algebra::{Quadratic, along, whole_roots};
use crate::conic::Conic;
use crate::error::Result;
use crate::estimate::FAMILY;

/// The equation in u and v.
#[derive(Clone)]
pub(crate) struct Axes {
    /// α and β
    pub(crate) u: Pair,
    /// γ and δ
    pub(crate) v: Pair,
    /// F
    pub(crate) of_u: Quadratic,
    /// e′
    pub(crate) of_v: Integer,
}

impl Axes {
    /// `None` if the equation is linear.
    fn new(conic: &Conic) -> Option<Self> {
        let [a, b, c, d, e, f] = &conic.coefficients;
        let g = Some(Integer::from(a.gcd_ref(c))).filter(|g| *g != 0)?;
        let alpha = Integer::from(a / &g).sqrt();
        let beta = Integer::from(c / &g).sqrt() * if *b < 0 { -1i32 } else { 1 };
        let (_, delta, minus_gamma) = alpha.clone().extended_gcd(beta.clone(), Integer::new());
        // x = δu − βv and y = −γu + αv.
        let of_u = [f.clone(), Integer::from(d * &delta) + e * &minus_gamma, g];
        let of_v = Integer::from(e * &alpha) - d * &beta;
        Some(Self { u: [alpha, beta], v: [-minus_gamma, delta], of_u, of_v })
    }

    /// The points whose u is `root` modulo `modulus`.
    fn family(&self, root: &Integer, modulus: &Integer) -> Parametric {
        let Self { u: [alpha, beta], v: [gamma, delta], of_u, of_v } = self;
        let u = [root.clone(), modulus.clone(), Integer::new()];
        let v = along(of_u, &u[0], &u[1]).map(|c| -c.div_exact(of_v));
        Parametric::polynomial(
            [0, 1, 2].map(|n| Integer::from(delta * &u[n]) - beta * &v[n]),
            [0, 1, 2].map(|n| Integer::from(alpha * &v[n]) - gamma * &u[n]),
        )
    }
}

/// |e′|, which is all that is factored. The determinant is g·e′².
pub(crate) fn modulus(conic: &Conic) -> Integer {
    let [a, _, c, ..] = &conic.coefficients;
    let g = Integer::from(a.gcd_ref(c));
    if g == 0 { g } else { (conic.determinant() / g).abs().sqrt() }
}

pub(super) fn solve(conic: &Conic, limits: &Limits) -> Result<Solved> {
    let solved = |families: Vec<_>, record| {
        Ok(Solved::new(Source::Polynomials(families.into()), record, limits))
    };
    let Some(axes) = Axes::new(conic) else {
        let [.., d, e, f] = &conic.coefficients;
        return solved(line(d, e, f).into_iter().collect(), Record::Line);
    };
    if axes.of_v == 0 {
        let ([alpha, beta], roots) = (&axes.u, whole_roots(&axes.of_u));
        let lines = roots.iter().filter_map(|u| line(alpha, beta, &u.as_neg())).collect();
        return solved(lines, Record::ParallelLines(axes));
    }
    let roots = Roots::new(&axes.of_u, &axes.of_v, limits)?;
    let digits = axes.of_u.iter().map(Ring::digits).sum::<f64>() + axes.of_v.digits();
    FAMILY.admit(roots.count().to_f64(), digits, limits)?;
    let joined = roots.joined(limits)?;
    let families = joined.values().iter().map(|root| axes.family(root, joined.modulus())).collect();
    solved(families, Record::Parabola(axes, roots))
}
