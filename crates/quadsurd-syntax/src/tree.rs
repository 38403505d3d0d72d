//! The syntax tree. Sums and products are flat, so only nesting makes it deep.

use std::cmp::Ordering;
use std::fmt;

use crate::{Name, Note, SyntaxError};

/// A text that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tree<'a> {
    /// The text, which spans point into.
    pub text: &'a str,
    /// What it says.
    pub root: Root,
    /// What the unknowns of an equation must meet besides, in the order of the text.
    pub conditions: Vec<Condition>,
    /// Its unknowns, in order.
    pub unknowns: Vec<Name>,
    /// The indices of those that stand in a condition and not in the equation, which may be a slip.
    pub strays: Vec<usize>,
    /// Where the first ± or ∓ is. With one, the text says two things.
    pub plus_minus: Option<usize>,
    /// What whoever wrote it should be told.
    pub notes: Vec<Note>,
}

impl Tree<'_> {
    /// A fault at byte `offset`, for whoever gives the tree its meaning.
    pub fn error(&self, offset: usize, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.text, self.text.floor_char_boundary(offset), message)
    }
}

/// What a whole text is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Root {
    /// An expression. Where an equation is wanted, it is to be 0.
    Expression(Expr),
    /// A continued fraction and nothing else.
    Fraction(Fraction),
    /// An equation.
    Equation {
        /// Its left side.
        left: Expr,
        /// Its right side.
        right: Expr,
    },
    /// A congruence.
    Congruence {
        /// Its left side.
        left: Expr,
        /// Its right side.
        right: Expr,
        /// What their difference is a multiple of.
        modulus: Expr,
    },
    /// The field that this number generates over ℚ.
    Field(Expr),
    /// The coefficients of a binary quadratic form.
    Triple(Box<[Expr; 3]>),
    /// The ring that this number generates over ℤ.
    Ring(Expr),
    /// A polynomial that is called a form, as in `f(x, y) = …` or `Qfb(…)`. If it has one unknown,
    /// the other has been set to 1.
    Form {
        /// The polynomial.
        polynomial: Expr,
        /// Whether the form's first unknown is the second of [`Tree::unknowns`].
        is_reversed: bool,
    },
}

/// A condition beside an equation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Condition {
    /// One link of a chain of inequalities. A domain such as ℤ⁺ gives one for each unknown.
    Comparison {
        /// Its left side.
        left: Expr,
        /// How the left is to compare with the right.
        relation: Relation,
        /// Its right side.
        right: Expr,
    },
    /// gcd(`first`, `second`) = `value`
    Gcd {
        /// The first argument.
        first: Expr,
        /// The second.
        second: Expr,
        /// What their greatest common divisor is to be.
        value: Expr,
    },
}

/// An inequality's sign. It prints as `<`, `<=`, `>`, `>=` or `!=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// <
    Less,
    /// ≤
    AtMost,
    /// \>
    Greater,
    /// ≥
    AtLeast,
    /// ≠
    Unequal,
}

impl Relation {
    /// Whether it holds of two sides that are in this `order`.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
            Self::Unequal => order.is_ne(),
        }
    }

    /// The same with its sides exchanged.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            Self::Unequal => Self::Unequal,
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::Unequal => "!=",
        })
    }
}

/// A place in the text, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// Where it starts.
    pub start: usize,
    /// Where its last token starts.
    pub last: usize,
    /// Where it ends.
    pub end: usize,
}

/// An expression and its place, with any brackets round it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expr {
    /// What it is.
    pub node: Node,
    /// Where it is.
    pub span: Span,
}

/// A kind of expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Node {
    /// Plain digits that fit a word.
    Integer(i64),
    /// Any other number.
    Numeral(Box<Numeral>),
    /// i
    ImaginaryUnit,
    /// φ
    GoldenRatio,
    /// The unknown with this index in [`Tree::unknowns`].
    Unknown(usize),
    /// An operand after a sign.
    Signed(Sign, Box<Expr>),
    /// Two or more addends. A minus belongs to the first factor of the addend after it.
    Sum(Vec<Expr>),
    /// Two or more factors.
    Product(Vec<Expr>),
    /// A divisor, as a factor of a product.
    Reciprocal(Box<Expr>),
    /// A power, or a root with a degree.
    Power {
        /// What is raised.
        base: Box<Expr>,
        /// What it is raised to.
        exponent: Box<Expr>,
    },
    /// A square root.
    Sqrt(Box<Expr>),
    /// ⌊x⌋
    Floor(Box<Expr>),
    /// ⌈x⌉
    Ceiling(Box<Expr>),
    /// |x|, in an equation.
    Abs(Box<Expr>),
    /// A binomial coefficient, in an equation.
    Binomial {
        /// The n of "n choose k".
        upper: Box<Expr>,
        /// Its k.
        lower: Box<Expr>,
    },
    /// A continued fraction as an operand.
    Fraction(Box<Fraction>),
    /// The operand, unless its value is an integer. Then the text has two readings, and is to be
    /// refused with this message.
    UnlessInteger(Box<Expr>, &'static str),
}

/// What a run of signs comes to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sign {
    /// Whether it is − or ∓.
    pub negative: bool,
    /// Whether it is ± or ∓.
    pub double: bool,
}

/// A number that is written out: (`digits` + 0.`repeating`…)·10^(`exponent` − `places`) + `vulgar`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Numeral {
    /// 10, or 16 for an integer in hexadecimal.
    pub radix: u32,
    /// The digits before and after the point, with no mark between them.
    pub digits: String,
    /// How many of them are after the point.
    pub places: usize,
    /// The digits that follow those for ever, if any.
    pub repeating: String,
    /// The digits of the power of ten, if any, after a `-` if it is negative.
    pub exponent: String,
    /// The numerator and denominator of a character such as ½.
    pub vulgar: Option<(u32, u32)>,
}

/// The terms of a continued fraction, as typed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Fraction {
    /// The preperiod and then the period.
    pub terms: Vec<Term>,
    /// How many come before the period.
    pub preperiod_length: usize,
}

/// A term of a continued fraction.
#[derive(Clone, Debug)]
pub enum Term {
    /// Plain digits that fit a word, with their sign.
    Integer(i64),
    /// Any other.
    Expr(Box<Expr>),
}
