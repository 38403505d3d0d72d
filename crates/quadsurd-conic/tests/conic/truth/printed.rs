//! Printed text, read back as numbers and polynomials.

use quadsurd_cf::Surd;
use quadsurd_ring::Number;

pub(super) type Pair = [i128; 2];
pub(super) type Letters = [char; 2];

pub(super) const XY: Letters = ['x', 'y'];
/// Brute force tries each x and each y up to this. No finite set of the seeded problems reaches further.
pub(super) const REACH: i128 = 2000;

/// What stands in `text` for each `{}` of `template`, if it fits.
pub(super) fn fit<'a, const N: usize>(text: &'a str, template: &str) -> Option<[&'a str; N]> {
    let fixed: Vec<&str> = template.split("{}").collect();
    let mut rest = text.strip_prefix(fixed[0])?.strip_suffix(fixed[N])?;
    let mut parts = [""; N];
    for (part, after) in parts.iter_mut().zip(&fixed[1..N]) {
        (*part, rest) = rest.split_once(after)?;
    }
    parts[N - 1] = rest;
    Some(parts)
}

pub(super) fn surd(text: &str) -> Surd {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Modulo 2¹²⁸, as all arithmetic here is, so that identities hold of long numbers too.
pub(super) fn int(text: &str) -> i128 {
    text.parse().unwrap_or_else(|_| match surd(text).to_integer() {
        Some(Number::Real(n)) => n.to_i128_wrapping(),
        _ => panic!("{text} is no integer"),
    })
}

/// The number that `text` starts with, as in `3 families`.
pub(super) fn count(text: &str) -> usize {
    text.split(' ').next().and_then(|digits| digits.parse().ok()).expect(text)
}

/// Each tuple in `text`.
pub(super) fn tuples<const N: usize>(text: &str) -> Vec<[i128; N]> {
    let tuple = |rest: &str| {
        let numbers: Vec<i128> = rest.split_once(')').unwrap().0.split(", ").map(int).collect();
        numbers.try_into().expect(text)
    };
    text.split('(').skip(1).map(tuple).collect()
}

/// The one or two letters in `text`, in the order of the alphabet.
pub(super) fn letters(text: &str) -> Letters {
    let all = || text.chars().filter(char::is_ascii_alphabetic);
    [all().min().expect(text), all().max().expect(text)]
}

pub(super) fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

pub(super) fn square_root(n: i128) -> Option<i128> {
    n.checked_isqrt().filter(|root| root * root == n)
}

/// ax² + bxy + cy² + dx + ey + f
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Poly(pub(super) [i128; 6]);

impl Poly {
    pub(super) fn from_fn(value: impl Fn(Pair) -> i128) -> Self {
        let f = value([0, 0]);
        let [right, left, up, down, both] =
            [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1]].map(|at| value(at).wrapping_sub(f));
        let (a, c) = (right.wrapping_add(left) / 2, up.wrapping_add(down) / 2);
        Self([a, both - right - up, c, right - a, up - c, f])
    }

    /// An expression, or the left side of an equation less the right.
    pub(super) fn read(text: &str, letters: Letters) -> Self {
        let (left, right) = text.split_once(" = ").unwrap_or((text, "0"));
        let difference = format!("{left} - ({right})");
        Self::from_fn(|[x, y]| {
            let text = difference.replace(letters[0], &format!("({x})"));
            int(&text.replace(letters[1], &format!("({y})")))
        })
    }

    pub(super) fn at(self, [x, y]: Pair) -> i128 {
        let monomials = [x.wrapping_mul(x), x.wrapping_mul(y), y.wrapping_mul(y), x, y, 1];
        self.0.iter().zip(monomials).fold(0, |sum, (c, m)| c.wrapping_mul(m).wrapping_add(sum))
    }

    /// With `map` in place of its unknowns.
    pub(super) fn after(self, map: [Self; 2]) -> Self {
        Self::from_fn(|at| self.at(map.map(|each| each.at(at))))
    }

    pub(super) fn is_multiple_of(self, other: Self) -> bool {
        let pairs = || self.0.into_iter().zip(other.0);
        let is_parallel = pairs().all(|(a, b)| pairs().all(|(c, d)| a * d == b * c));
        is_parallel && self != Self::default() && other != Self::default()
    }

    pub(super) fn form(self) -> [i128; 3] {
        [self.0[0], self.0[1], self.0[2]]
    }

    pub(super) fn discriminant(self) -> i128 {
        self.0[1] * self.0[1] - 4 * self.0[0] * self.0[2]
    }

    /// The K of form = K.
    pub(super) fn constant(self) -> i128 {
        -self.0[5]
    }

    /// Its zeros with x or y within reach, in order.
    pub(super) fn zeros(self) -> Vec<Pair> {
        let [a, b, c, d, e, f] = self.0;
        let mut zeros = self.zeros_by_x();
        zeros.extend(Self([c, b, a, e, d, f]).zeros_by_x().into_iter().map(|[y, x]| [x, y]));
        zeros.sort_unstable();
        zeros.dedup();
        zeros
    }

    /// Those with x within reach, and y too if they make a vertical line.
    fn zeros_by_x(self) -> Vec<Pair> {
        let [a, b, c, d, e, f] = self.0;
        let mut zeros = Vec::new();
        for x in -REACH..=REACH {
            let (linear, constant) = (b * x + e, (a * x + d) * x + f);
            if c != 0 {
                let Some(root) = square_root(linear * linear - 4 * c * constant) else { continue };
                zeros.extend([root, -root].map(|root| [x, (root - linear) / (2 * c)]));
            } else if linear != 0 {
                zeros.push([x, -constant / linear]);
            } else if constant == 0 {
                zeros.extend((-REACH..=REACH).map(|y| [x, y]));
            }
        }
        zeros.retain(|&at| self.at(at) == 0);
        zeros
    }

    /// By the Chinese remainder theorem, one prime at a time.
    pub(super) fn has_zero_modulo(self, modulus: i128) -> bool {
        let Some(p) = (2..=modulus).find(|p| modulus % p == 0) else { return true };
        let power = gcd(modulus, p.pow(modulus.ilog(p)));
        self.lifts([0, 0], 1, p, power) && self.has_zero_modulo(modulus / power)
    }

    /// Whether a zero modulo `step` has one above it modulo `power`. Both are powers of `p`.
    fn lifts(self, [x, y]: Pair, step: i128, p: i128, power: i128) -> bool {
        let mut above = (0..p).flat_map(|i| (0..p).map(move |j| [x + i * step, y + j * step]));
        step == power
            || above.any(|at| self.at(at) % (step * p) == 0 && self.lifts(at, step * p, p, power))
    }

    /// Whether it has a real zero, by its least or greatest value.
    pub(super) fn has_real_zero(self) -> bool {
        let is_never_negative = |[a, b, c, d, e, f]: [i128; 6]| {
            let minors = [a, c, f, 4 * a * c - b * b, 4 * a * f - d * d, 4 * c * f - e * e];
            let determinant = 4 * a * c * f + b * d * e - a * e * e - c * d * d - f * b * b;
            minors.iter().all(|minor| *minor >= 0) && determinant >= 0
        };
        // An extreme that is not 0 is at least 1/|4Δ| from it.
        let is_positive = |mut all: [i128; 6]| {
            all = all.map(|c| c * 100_000);
            all[5] -= 1;
            is_never_negative(all)
        };
        !is_positive(self.0) && !is_positive(self.0.map(|c| -c))
    }

    /// Whether `root` is a zero of it as a polynomial in x.
    pub(super) fn has_root(self, root: &str) -> bool {
        let [a, _, _, d, _, f] = self.0;
        surd(&format!("({a})*({root})^2 + ({d})*({root}) + ({f})")) == Surd::default()
    }
}

/// The map of `X = … and Y = …`, or of `(…, …)`, whose sides are in `letters`.
pub(super) fn map(text: &str, letters: Letters) -> [Poly; 2] {
    let sides = fit(text, "({}, {})").or_else(|| fit(text, "{} and {}")).expect(text);
    sides.map(|side: &str| Poly::read(side.rsplit(" = ").next().unwrap(), letters))
}

/// What is to be 0 under each sign of an equation or a congruence, and the modulus or 0.
pub(super) fn sides(text: &str, letters: Letters) -> (Vec<Poly>, i128) {
    let (equation, modulus) = match fit(text, "{} ≡ {} (mod {})") {
        Some([left, right, modulus]) => (format!("{left} = {right}"), int(modulus)),
        None => (text.into(), 0),
    };
    let mut sides =
        ["", "-"].map(|sign| Poly::read(&equation.replace('±', sign), letters)).to_vec();
    sides.dedup();
    (sides, modulus)
}

/// Those of `points` that meet each condition in a list.
pub(super) fn meeting(conditions: &str, mut points: Vec<Pair>) -> Vec<Pair> {
    let conditions = conditions.replace("gcd(x, y) = 1", "coprime").replace(" and ", ", ");
    for condition in conditions.split(", ") {
        if condition == "coprime" {
            points.retain(|&[x, y]| gcd(x, y) == 1);
        } else if let Some([height]) = fit(condition, "a height up to {}") {
            points.retain(|&[x, y]| x.abs().max(y.abs()) <= int(height));
        } else {
            let signs = [
                (" < ", [-1, -1]),
                (" <= ", [-1, 0]),
                (" != ", [-1, 1]),
                (" >= ", [0, 1]),
                (" > ", [1, 1]),
            ];
            let (sign, allowed) =
                signs.iter().find(|pair| condition.contains(pair.0)).expect(condition);
            let difference = Poly::read(&condition.replace(sign, " = "), XY);
            points.retain(|&at| allowed.contains(&difference.at(at).signum()));
        }
    }
    points
}
