//! An upper bound on the class number of a field, with no hypothesis.
//!
//! # The sums
//!
//! Let ρ(a) count the b modulo 2a with b² ≡ Δ (mod 4a). It is multiplicative, and Σ ρ(pᵏ)·wᵏ is
//! (1 + w)/(1 − w) for a split prime, 1 + w for a ramified one, and 1 for an inert one.
//!
//! For Δ < 0 each class has a reduced form, with a ≤ A = √(|Δ|/3). So h ≤ Σ ρ(a) over a ≤ A.
//!
//! For Δ > 0 each wide class is one cycle of reduced ideals, whose quotients (b + √Δ)/2a multiply to
//! the fundamental unit. Each is above 1 and below A/a, for A = √Δ, and the ideal is fixed by a and by
//! b modulo 2a. So hR ≤ Σ ρ(a)·log(A/a) over a < A.
//!
//! # Three steps that can only raise them
//!
//! Let r = 65/64 and δ = log r, and take N with rᴺ⁺¹ > A.
//!
//! 1. Count every prime from X on as split. No coefficient of its series falls.
//! 2. Give each prime a bin b ≥ 1 with rᵇ ≤ p, and a number the sum n of the bins of its primes. Then
//!    rⁿ ≤ a, so a ≤ A has n ≤ N, and log(A/a) < (N + 1 − n)·δ. The sums are now at most Σ wₙ·fₙ over
//!    n ≤ N, where the weights wₙ do not grow with n, and fₙ is the coefficient of zⁿ in the product of
//!    the primes' series at w = zᵇ.
//! 3. For the primes from X on, replace the number in the bins up to b by any bound on it that does
//!    not fall as b grows. Ours is π(x) ≤ (x/log x)·(1 + 1.2762/log x) for x > 1 (Dusart, 1999) at
//!    x = rᵇ⁺¹, less the primes below X. To see that this is safe, write F ≼ G if no partial sum of
//!    F's coefficients is above G's. The series log((1 + zᵇ)/(1 − zᵇ)) has no negative coefficient,
//!    and falls in this order as b grows. So by partial summation, the logarithm of the split primes'
//!    product rises. Products of series with no negative coefficient keep the order, so the
//!    exponential and the ramified factors do. By partial summation again, so does Σ wₙ·fₙ.
//!
//! # Why rounding decides nothing
//!
//! Floats are only added, multiplied and divided here, or have their square root taken, so each
//! operation is off by at most 2⁻⁵³ of its result. N is below 2¹³, which [`MOST_BITS`] ensures.
//!
//! - A power of r is off by less than 2⁻⁴⁰, and A and Dusart's bound by little more. Each use of them
//!   errs on the safe side by [`MARGIN`], and δ is taken from the safe side too. The one subtraction
//!   of rounded numbers is from Dusart's bound, and is off by less than 2⁻⁵³ of that.
//! - After that no number is negative, and every exact fₙ is an integer below 2²⁰⁰. Each fₙ comes from
//!   earlier ones through fewer than 2N + 8 roundings, so fewer than 2²⁸ lie on any path to the
//!   result. It is too low by less than 2⁻²⁵, and [`MARGIN`] makes up for that.

use quadsurd_ring::Integer;

/// The most bits in Δ. It gives N < 7200.
pub(crate) const MOST_BITS: u32 = 320;
/// r, which a float holds exactly.
const RATIO: f64 = 65.0 / 64.0;
/// δ lies between these.
const DELTA_BELOW: f64 = 0.0155;
const DELTA_ABOVE: f64 = 0.01551;
/// 1 + 2⁻²⁰
const MARGIN: f64 = 1.0 + 1.0 / (1 << 20) as f64;

/// How the primes below X behave in a field.
pub(crate) struct Census {
    /// X
    pub(crate) end: u64,
    /// How many primes are below it.
    pub(crate) primes: u64,
    /// The split ones in groups: a number from 2 up that none is below, and how many there are.
    pub(crate) split: Vec<(u64, u64)>,
    pub(crate) ramified: Vec<u64>,
}

/// r⁰ to rᴺ⁺¹.
struct Powers(Vec<f64>);

impl Powers {
    fn past(limit: f64) -> Self {
        let (mut powers, mut power) = (vec![1.0], 1.0);
        while power <= limit * MARGIN {
            power *= RATIO;
            powers.push(power);
        }
        Self(powers)
    }

    /// N + 1
    fn bins(&self) -> usize {
        self.0.len() - 1
    }

    /// A b with rᵇ ≤ `p`, for p ≥ 2. It is N + 1 at most.
    fn bin(&self, p: u64) -> usize {
        self.0[1..].partition_point(|power| power * MARGIN <= p as f64)
    }
}

/// A number that is at least h if the fundamental `discriminant` is negative, and at least hR if not.
pub(crate) fn class_sum(discriminant: &Integer, census: &Census) -> f64 {
    let size = discriminant.to_f64().abs();
    let powers = Powers::past(if *discriminant < 0 { size / 3.0 } else { size }.sqrt());
    let bins = powers.bins();
    let mut series = split_series(&split_counts(&powers, census));
    for &p in &census.ramified {
        let bin = powers.bin(p);
        for n in (bin..bins).rev() {
            series[n] += series[n - bin];
        }
    }
    let weight = |n: usize| if *discriminant < 0 { 1.0 } else { (bins - n) as f64 * DELTA_ABOVE };
    (0..bins).map(|n| series[n] * weight(n)).sum::<f64>() * MARGIN
}

/// The most that the class number can be. `regulator` is at most R, and is 1 for Δ < 0.
pub(crate) fn most_classes(
    discriminant: &Integer,
    census: &Census,
    regulator: f64,
) -> Option<Integer> {
    Integer::from_f64(class_sum(discriminant, census) / regulator * MARGIN)
}

/// The primes that count as split in each bin.
fn split_counts(powers: &Powers, census: &Census) -> Vec<f64> {
    let mut counts = vec![0.0; powers.bins()];
    for &(least, count) in &census.split {
        if let Some(total) = counts.get_mut(powers.bin(least)) {
            *total += count as f64;
        }
    }
    let mut placed = 0.0;
    for (bin, total) in counts.iter_mut().enumerate().skip(powers.bin(census.end)) {
        let (x, log) = (powers.0[bin + 1], (bin + 1) as f64 * DELTA_BELOW);
        let dusart = x / log * (1.0 + 1.2762 / log) * MARGIN;
        let so_far = (dusart - census.primes as f64).ceil().max(placed);
        *total += so_far - placed;
        placed = so_far;
    }
    counts
}

/// The coefficients of F = ∏ ((1 + zᵇ)/(1 − zᵇ))^`counts[b]`, from zF′ = F·z(log F)′.
fn split_series(counts: &[f64]) -> Vec<f64> {
    let bins = counts.len();
    // z(log F)′ has 2b·counts[b] at each odd multiple of b.
    let mut derivative = vec![0.0; bins];
    for (bin, count) in counts.iter().enumerate().skip(1) {
        for n in (bin..bins).step_by(2 * bin) {
            derivative[n] += (2 * bin) as f64 * count;
        }
    }
    // Place n gathers n·fₙ until its turn comes.
    let mut series = vec![0.0; bins];
    for n in 0..bins {
        let coefficient = if n == 0 { 1.0 } else { series[n] / n as f64 };
        series[n] = coefficient;
        if coefficient > 0.0 {
            for (later, term) in series[n + 1..].iter_mut().zip(&derivative[1..]) {
                *later += coefficient * term;
            }
        }
    }
    series
}
