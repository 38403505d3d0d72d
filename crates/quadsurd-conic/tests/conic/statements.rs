//! The ways that people state a problem, and those that have two readings.

use quadsurd_conic::{ErrorKind, Problem};

fn assert_read_as(expected: &str, texts: &[&str]) {
    for text in texts {
        let problem = text.parse::<Problem>().unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(problem.to_string(), expected, "{text}");
    }
}

fn assert_refused(words: &str, texts: &[&str]) {
    for text in texts {
        let error = text.parse::<Problem>().expect_err(text);
        assert!(
            error.kind() == ErrorKind::BadInput && error.to_string().contains(words),
            "{text}: {error}"
        );
    }
}

#[test]
fn conditions_follow_or_precede_with_any_joint() {
    let texts = [
        "xy = 1,000, x > 0, y > 0",
        "x>0;y>0;xy=1000",
        "0 < x and xy = 1000, and 0 < y.",
        "x*y == 1000 && x > 0 ∧ y > 0",
        "xy = 1000 for x, y > 0",
        "xy = 1000 where 0 < x, y",
        "xy = 1000 (x > 0, y > 0)",
        "xy = 1000 in positive integers",
        "xy = 1000, where x, y are positive integers.",
        "Eq(x*y, 1000) & (x > 0) & (y > 0)",
        r"$xy = 1000, \quad x \gt 0 \text{ and } y > 0$",
        r"xy = 1000, (x, y) \in \mathbb{Z}^+",
        "xy = 1000, x, y ∈ ℤ, x, y > 0",
        "Solve[x y == 1000, {x, y}, PositiveIntegers]",
        "Reduce[x y == 1000 && x > 0 && y > 0, {x, y}, Integers]",
        "Solve[{x y == 1,000, x > 0, y > 0}, {x, y}]",
        "isolve({x*y = 1000, x > 0, y > 0});",
    ];
    assert_read_as("xy - 1000 = 0, x > 0, y > 0", &texts);
}

#[test]
fn each_kind_of_condition() {
    assert_read_as(
        "x - y = 0, x >= 1, x <= y, y < 9",
        &["x = y, 1 ≤ x ⩽ y < 9", r"x = y, 1 \le x \leq y < 9"],
    );
    assert_read_as(
        "x - y = 0, x != 2",
        &["x = y, x ≠ 2", "x = y, x <> 2", r"x = y, 2x \neq 4, 1 < 2"],
    );
    assert_read_as("x - y = 0, x != 1, x != -1", &["x = y, x != ±1"]);
    assert_read_as("x - y = 0, x < 3, x > -3", &["x = y, |x| < 3", "x = y, 3 > abs(x)"]);
    assert_read_as("x - y = 0, x^2 > 9", &["x = y, |x| > 3"]);
    assert_read_as("x - y = 0, x <= 31, y >= 2", &["x = y, x < sqrt(1000), y > √2"]);
    assert_read_as("x - y = 0, x > 0, y < 9", &["x = y, 0 < x and y < 9", "x = y, x > 0, y < 9"]);
    let coprime = [
        "x = y, gcd(x,y)=1",
        r"x = y, \gcd(y, x) = 1",
        "x = y && GCD[x, y] == 1",
        "x = y, (x, y) = 1",
        "x = y, x, y coprime",
    ];
    assert_read_as("x - y = 0, gcd(x, y) = 1", &coprime);
}

#[test]
fn what_is_cleared() {
    let binomials = [
        "binomial(n, 2) = m",
        r"\binom{n}{2} = m",
        r"{n \choose 2} = m",
        "C(n,2) = m",
        "Binomial[n, 2] == m",
    ];
    assert_read_as("n^2 - 2m - n = 0", &binomials);
    assert_read_as(
        "x^2 - 5y^2 = ±4",
        &["x^2 - 5y^2 = ±4", "4 = |x^2 - 5y^2|", r"\left|5y^2 - x^2\right| = 4"],
    );
    assert_read_as("3x^2 - y^2 + 1 = 0, y >= 0", &["y = sqrt(3x^2 + 1)", "(3x^2 + 1)^0.5 = y"]);
    assert_read_as("3x^2 - y^2 + 1 = 0", &["y = ±sqrt(3x^2 + 1)"]);
    assert_read_as("xy - y - 1 = 0, x != 0, xy != 0", &["x^-1 + 1/(xy) = 1"]);
    let congruences = [
        "x^2 = 2 mod 10^9 + 7",
        r"x^2 \equiv 2 \pmod{1000000007}",
        r"x^2 ≡ 2 \ (\text{mod } 10^9+7)",
        "x^2/3 == 2/3 (modulo 1,000,000,007)",
    ];
    assert_read_as("x^2 - 2 ≡ 0 (mod 1000000007)", &congruences);
}

#[test]
fn what_has_no_one_meaning_is_refused() {
    assert_refused("±", &["x ± y = ±1", "x = y, x < ±2"]);
    assert_refused("shares a factor", &["x(x+1)/2 = 1 mod 4"]);
}

#[test]
fn what_is_not_solved_is_named() {
    assert_refused("cubic", &["x^3 = y", "1/x + y^2 = x", "x^3 = 2 mod 7", "binomial(x, 3) = y"]);
    assert_refused("a third", &["x + y = z", "x = y, n > 0"]);
    assert_refused("system", &["x + y = 5, xy = 6", "x = y, x = 1 mod 4"]);
    assert_refused("congruence in two", &["x^2 ≡ y (mod 7)"]);
    assert_refused("must be linear", &["x = y, x^3 < y", "x = y, xy > 0"]);
    assert_refused("one square root", &["sqrt(x) + sqrt(y) = 5", "sqrt(x + sqrt(x)) = y"]);
    assert_refused("only gcd(x, y) = 1", &["x = y, gcd(x, y) = 6", "x = y, gcd(x, 6) = 1"]);
    assert_refused("whole side", &["|x| + |y| = 5"]);
    assert_refused("each case", &["x = y, x < 0 || x > 5", "x = y, x < 0 or x > 5"]);
    assert_refused("only conditions", &["x > 0"]);
    assert_refused("positive integer", &["x = 1 mod 0", "x = 1 mod x"]);
    assert_refused("expected the modulus", &["x^2 ≡ 2"]);
    assert_refused("not solved alone", &["sqrt(x^2) = x"]);
    assert_refused("no unknown", &["1 = 2"]);
}
