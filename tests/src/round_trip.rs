//! Properties that hold for any input at all. The fuzz targets and the seeded tests both use them.

use std::fmt::Debug;
use std::ops::Range;

use quadsurd::cf::{Notation, parse_integer, parse_radicand};
use quadsurd::chebyshev::Polynomial;
use quadsurd::conic::{Conic, Family, Point};
use quadsurd::convergent::Approximation;
use quadsurd::pell::Solution;
use quadsurd::syntax::{self, Expr, Fraction, Node, Root, Term, Tree, Wanted};
use quadsurd::unit::Compact;
use quadsurd::{ContinuedFraction, Convergent, Decimal, Expansion, Limits, Number, Rational, Surd};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Every notation.
pub const NOTATIONS: [Notation; 5] =
    [Notation::Plain, Notation::Sage, Notation::SymPy, Notation::Mathematica, Notation::Latex];

/// Whatever is wanted of `text`, parsing does not panic, and gives spans that lie in the text.
pub fn syntax(text: &str) {
    for wanted in [
        Wanted::Value,
        Wanted::Fraction,
        Wanted::Integer,
        Wanted::Field,
        Wanted::Equation,
        Wanted::Form,
    ] {
        let tree = match syntax::parse(text, wanted, &Limits::default()) {
            Ok(tree) => tree,
            Err(syntax::Error::Syntax(error)) => {
                assert!(text.is_char_boundary(error.offset()), "{text}");
                continue;
            }
            Err(_) => continue,
        };
        assert!(tree.unknowns.is_sorted(), "{text}");
        let parts = match &tree.root {
            Root::Expression(expr) | Root::Field(expr) | Root::Ring(expr) => vec![expr],
            Root::Form { polynomial, .. } => vec![polynomial],
            Root::Triple(three) => three.iter().collect(),
            Root::Congruence { left, right, modulus } => vec![left, right, modulus],
            Root::Equation { left, right } => vec![left, right],
            Root::Fraction(list) => terms(list),
            root => panic!("{root:?} has no check"),
        };
        check_spans(&tree, parts, 0..text.len());
    }
}

fn terms(list: &Fraction) -> Vec<&Expr> {
    assert!(list.preperiod_length <= list.terms.len());
    let terms = list.terms.iter();
    terms
        .filter_map(|term| if let Term::Expr(expr) = term { Some(&**expr) } else { None })
        .collect()
}

fn check_spans(tree: &Tree, parts: Vec<&Expr>, within: Range<usize>) {
    for Expr { node, span, .. } in parts {
        let places = [within.start, span.start, span.last, span.end, within.end];
        assert!(places.is_sorted(), "{}: {places:?}", tree.text);
        assert!(places.iter().all(|&place| tree.text.is_char_boundary(place)), "{}", tree.text);
        let operands = match node {
            Node::Sum(operands) | Node::Product(operands) => operands.iter().collect(),
            Node::Power { base, exponent } => vec![&**base, exponent],
            Node::Signed(_, x) | Node::Reciprocal(x) | Node::UnlessInteger(x, _) => vec![&**x],
            Node::Sqrt(x) | Node::Floor(x) | Node::Ceiling(x) => vec![&**x],
            Node::Fraction(list) => terms(list),
            _ => Vec::new(),
        };
        if let Node::Unknown(index) = node {
            assert!(*index < tree.unknowns.len(), "{}", tree.text);
        }
        check_spans(tree, operands, span.start..span.end);
    }
}

/// Parsing `text` does not panic, and whatever it yields prints as something that reads back.
pub fn text(text: &str) {
    let mut limits = Limits::default();
    (limits.max_expression_digits, limits.max_digits, limits.max_period) = (300, 20_000, 300);
    if let Ok(conic) = Conic::parse(text, &limits) {
        assert_eq!(conic.to_string().parse().as_ref(), Ok(&conic), "{text}");
    }
    let radicand = parse_radicand(text, &limits);
    if let Ok(Some(n)) = parse_integer(text, &limits) {
        assert!(text.contains("QQ") || radicand == Ok(Some(n.clone())), "{text}");
        // Where commas could group thousands, a value is refused and not read some other way.
        assert!(Surd::parse(text, &limits).ok().is_none_or(|x| x == n.into()), "{text}");
    }
    let x = match Expansion::parse(text, &limits) {
        Ok(x) => x,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let Ok(value) = x.value(&limits) else { return };
    assert_eq!(value.to_string().parse().as_ref(), Ok(&value), "{text}");
    let Ok(fraction) = x.to_fraction(&limits) else { return };
    assert_eq!(fraction.value(&Limits::default()), Ok(value), "{text}");
    for notation in NOTATIONS {
        let read: ContinuedFraction = fraction.display(notation).to_string().parse().unwrap();
        assert!(
            read.preperiod().eq(fraction.preperiod()) && read.period().eq(fraction.period()),
            "{text}"
        );
    }
}

/// Reading `json` as any stored type does not panic, and what is read is stored and read again.
pub fn json(json: &[u8]) {
    fn stored<T: Serialize + DeserializeOwned + PartialEq + Debug>(json: &[u8]) {
        if let Ok(value) = serde_json::from_slice::<T>(json) {
            let again = serde_json::to_string(&value).unwrap();
            assert_eq!(serde_json::from_str::<T>(&again).unwrap(), value);
        }
    }
    stored::<Number>(json);
    stored::<Number<Rational>>(json);
    stored::<Decimal>(json);
    stored::<Surd>(json);
    stored::<ContinuedFraction>(json);
    stored::<Convergent>(json);
    stored::<Convergent<Decimal>>(json);
    stored::<Approximation>(json);
    stored::<Solution>(json);
    stored::<Polynomial>(json);
    stored::<Compact>(json);
    stored::<quadsurd::form::Form>(json);
    stored::<Point>(json);
    stored::<Family>(json);
}
