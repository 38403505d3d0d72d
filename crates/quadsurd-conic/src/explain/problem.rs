//! A problem as text.

use std::fmt;

use crate::algebra::Bivariate;
use crate::read::Problem;

impl Problem {
    /// Its conditions as they print, with those that its denominators and its root left.
    pub fn conditions(&self) -> Vec<String> {
        self.conditions.iter().map(|condition| condition.display(&self.names).to_string()).collect()
    }

    /// The equation or the congruence, without the conditions.
    pub(crate) fn equation(&self) -> String {
        if let ([conic], [x, y]) = (self.conics(), &self.names[..]) {
            return conic.display_named([x, y]).to_string();
        }
        let (left, right) = match &self.sides()[..] {
            [upper, lower] => self.as_plus_minus(upper, lower),
            sides => (sides[0].clone(), "0".into()),
        };
        let mut text = left.display(&self.names).to_string();
        for (which, name) in self.names.iter().enumerate() {
            if left.degree_in(which) == 0 && !right.contains(name) {
                text += &format!(" + 0*{name}");
            }
        }
        match self.modulus() {
            Some(modulus) => format!("{text} ≡ {right} (mod {modulus})"),
            None => format!("{text} = {right}"),
        }
    }

    /// The two sides of S = ±D, where S − D and S + D are multiples of `upper` and `lower`.
    fn as_plus_minus(&self, upper: &Bivariate, lower: &Bivariate) -> (Bivariate, String) {
        let (mut upper, mut lower) = (upper.clone(), lower.clone());
        if self.modulus().is_none() {
            let [first, second] = [&upper, &lower].map(|side| Bivariate::constant(side.leading()));
            (upper, lower) = (upper.times(&second), lower.times(&first));
        }
        let (sum, difference) = (upper.clone().plus(&lower), lower.minus(&upper));
        let common = match self.modulus() {
            Some(_) => 2.into(),
            None => sum.content().gcd(&difference.content()),
        };
        let sign = difference.leading().signum();
        let difference = difference.divided(&(sign * &common));
        let shown = difference.display(&self.names);
        let right =
            if difference.degree() == 0 { format!("±{shown}") } else { format!("±({shown})") };
        (sum.divided(&common), right)
    }
}

impl fmt::Display for Problem {
    /// The equation multiplied out, and then each condition: `x^2 - 5y^2 = ±4, x > 0`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.equation())?;
        self.conditions().iter().try_for_each(|condition| write!(f, ", {condition}"))
    }
}
