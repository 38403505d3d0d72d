//! The two ways to write the number of laps.

use quadsurd_ring::Integer;

/// n₁ < … < n_q with h = 2^n₁ + … + 2^n_q, equation (23).
pub(super) fn binary_form(h: &Integer) -> Vec<u32> {
    (0..h.significant_bits()).filter(|&bit| h.get_bit(bit)).collect()
}

/// m₁, …, m_q with h = 2^m₁·(1 + 2^m₂·(1 + …)), equation (25). They are the gaps between the nᵢ.
pub(super) fn nested_form(h: &Integer) -> Vec<u32> {
    let n = binary_form(h);
    n.iter().zip([0].iter().chain(&n)).map(|(n, before)| n - before).collect()
}
