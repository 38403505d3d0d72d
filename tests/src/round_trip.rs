//! Properties that hold for any input at all. The fuzz targets and the seeded tests both use them.

use std::fmt::Debug;

use quadsurd::cf::Notation;
use quadsurd::cf::internal::parse_integer;
use quadsurd::chebyshev::Polynomial;
use quadsurd::conic::{Conic, Family, Point};
use quadsurd::convergent::Approximation;
use quadsurd::pell::Solution;
use quadsurd::unit::Compact;
use quadsurd::{ContinuedFraction, Convergent, Decimal, Expansion, Limits, Number, Rational, Surd};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Every notation.
pub const NOTATIONS: [Notation; 5] =
    [Notation::Plain, Notation::Sage, Notation::SymPy, Notation::Mathematica, Notation::Latex];

/// Parsing `text` does not panic, and whatever it yields prints as something that reads back.
pub fn text(text: &str) {
    let mut limits = Limits::default();
    (limits.max_expression_digits, limits.max_digits, limits.max_period) = (300, 20_000, 300);
    if let Ok(conic) = Conic::parse(text, &limits) {
        assert_eq!(conic.to_string().parse().as_ref(), Ok(&conic), "{text}");
    }
    if let Ok(Some(n)) = parse_integer(text, &limits) {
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
    stored::<Point>(json);
    stored::<Family>(json);
}
