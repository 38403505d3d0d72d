use quadsurd_ring::internal::Faulty;
use quadsurd_ring::rug::ops::Pow;

use crate::*;

fn terms(count: u32) -> Vec<Matrix> {
    (0..count).map(|n| Matrix::from_term(Integer::from(n * n % 1013 + 1))).collect()
}

fn plain_product(x: &Matrix, y: &Matrix) -> Matrix {
    let dot = |p: &Integer, q: &Integer, r: &Integer, s: &Integer| p.clone() * q + r * s;
    let (top_left, top_right) = (dot(&x.a, &y.a, &x.b, &y.c), dot(&x.a, &y.b, &x.b, &y.d));
    Matrix::new(top_left, top_right, dot(&x.c, &y.a, &x.d, &y.c), dot(&x.c, &y.b, &x.d, &y.d))
}

#[test]
fn products_match_the_definition_at_every_size() {
    for exponent in [0, 1, 600, 700, 1500, 12_000, 40_000] {
        let x = Matrix::from([3, -3, 5, 4].map(|n: i32| Integer::from(n).pow(exponent) * n));
        let y = x.map(|entry| Integer::from(entry * 7) / 3 - 1);
        assert!(x.times(&y) == plain_product(&x, &y));
        assert!(x.squared() == plain_product(&x, &x));
        // Cayley–Hamilton
        let identity = Matrix::identity(&x.a);
        assert!(x.linear_combination(&x.trace(), &identity, &-x.determinant()) == x.squared());
    }
}

#[test]
fn the_tree_matches_the_recurrence() {
    for count in [1, 2, 3, 7, 100, 20_001] {
        let factors = terms(count);
        let identity = Matrix::identity(&Integer::new());
        let expected = factors.iter().fold(identity.clone(), |psi, m| psi.with_term(&m.a));
        let product = product_tree(&factors, &Limits::default()).unwrap().unwrap();
        assert!(product == expected);
        assert!(product.times(&product.unimodular_inverse().unwrap()) == identity);
    }
    assert_eq!(product_tree(&terms(0), &Limits::default()), Ok(None));
}

#[test]
fn only_unimodular_matrices_are_inverted() {
    assert_eq!(Matrix::from([2, 0, 0, 1].map(Integer::from)).unimodular_inverse(), None);
}

#[test]
fn the_tree_is_limited_and_checked() {
    let mut limits = Limits::default();
    let faulty: Vec<_> = terms(3000).iter().map(|m| m.map(|n| Faulty(n.clone()))).collect();
    assert_eq!(product_tree(&faulty, &limits), Err(Error::CheckFailed));
    limits.max_digits = 100;
    assert!(matches!(product_tree(&terms(100), &limits), Err(Error::TooManyDigits { .. })));
}
