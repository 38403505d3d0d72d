//! The working for Δ = 0: a line, parallel lines or a parabola.

use quadsurd_ring::{Integer, Limits};

use super::Working;
use super::words::linear;
use crate::algebra::Bivariate;
use crate::conic::Conic;
use crate::error::Error;
use crate::explain::text::fresh;
use crate::solve::{Axes, Record};

impl Working {
    pub(super) fn add_flat(
        &mut self,
        conic: &Conic,
        record: &Record,
        names: &[String],
        limits: &Limits,
    ) -> Result<(), Error> {
        let (Record::ParallelLines(axes) | Record::Parabola(axes, _)) = record else {
            self.add_line(conic);
            return Ok(());
        };
        let Axes { u: [alpha, beta], v: [gamma, delta], of_u, of_v } = axes.clone();
        let (u, v) = (fresh(["u", "s", "p"], names), fresh(["v", "r", "q"], names));
        let [first, second] =
            [[alpha, beta], [gamma, delta]].map(|[p, q]| linear([p, q, 0.into()], names));
        let in_u = Bivariate::in_x(&of_u);
        let mut lines = vec![
            "The discriminant is `0`, so the quadratic part is a multiple of a square.".into(),
        ];
        let Record::Parabola(_, roots) = record else {
            lines.push(format!("With `{u} = {first}`, it is `{} = 0`.", in_u.display(&[u])));
            self.add("Find the square", lines);
            self.add_roots(&of_u, u);
            return Ok(());
        };
        let right = Bivariate::in_x(&[0.into(), -of_v.clone()]);
        let (left, modulus) = (in_u.display(&[u]).to_string(), of_v.abs());
        lines.push(format!(
            "`{u} = {first}` and `{v} = {second}` are whole just when the unknowns are."
        ));
        lines.push(format!("It is `{left} = {}`.", right.display(&[v])));
        if modulus == 1 {
            lines.push(format!("So every `{u}` gives a whole `{v}`."));
            self.add("Find the square", lines);
            return Ok(());
        }
        lines.push(format!("So `{v}` is whole just when `{left} ≡ 0 (mod {modulus})`."));
        self.add("Find the square", lines);
        self.add_congruence(&of_u, &modulus, roots, u, limits)
    }

    fn add_line(&mut self, conic: &Conic) {
        let [.., d, e, f] = &conic.coefficients;
        let (common, x, y) = d.clone().extended_gcd(e.clone(), Integer::new());
        if common == 0 {
            return;
        }
        let signed = |n: &Integer| if *n < 0 { format!("({n})") } else { n.to_string() };
        let identity = format!("{d} * {} + {} * {} = {common}", signed(&x), signed(e), signed(&y));
        let right = -f.clone();
        let mut lines = vec![format!("`gcd({d}, {e}) = {common}`, and `{identity}`.")];
        if common > 1 {
            lines.push(format!(
                "So `{common}` divides the terms in the unknowns, but it does not divide `{right}`."
            ));
        } else {
            lines.push(format!(
                "Times `{right}`, that gives the solution `({}, {})`.",
                x * &right,
                y * &right
            ));
            lines.push(format!(
                "Any two solutions differ by a multiple of `({e}, {})`.",
                -d.clone()
            ));
        }
        self.add("Run Euclid's algorithm", lines);
    }
}
