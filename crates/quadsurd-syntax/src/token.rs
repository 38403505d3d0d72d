//! What the lexer makes of text.

use crate::{Relation, Sign};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    /// Braces that show: Mathematica's, or `\{`.
    Curly,
    /// LaTeX's braces, which only group.
    Hidden,
    Floor,
    Ceiling,
    /// Those of |x|.
    Bar,
}

impl Bracket {
    pub(crate) fn closing(self) -> char {
        match self {
            Self::Round => ')',
            Self::Square => ']',
            Self::Curly | Self::Hidden => '}',
            Self::Floor => '⌋',
            Self::Ceiling => '⌉',
            Self::Bar => '|',
        }
    }
}

/// A function of another system that solves equations, by what its later arguments are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Solver {
    /// The unknowns and the domain.
    Solve,
    /// Those, and a number of solutions.
    FindInstance,
    /// Names for the parameters of the answer, as in Maple and SymPy.
    Parametric,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Its text is the token's span.
    Number,
    /// A run of superscript digits, with or without a minus.
    Superscript,
    Imaginary,
    GoldenRatio,
    /// Its span holds any subscript.
    Unknown(char),
    Sqrt,
    /// `\sqrt`, after which square brackets hold the degree.
    LatexSqrt,
    Frac,
    /// `Rational(p, q)` and its kin.
    Rational,
    /// `Integer(n)` or `S(n)`.
    Integer,
    Floor,
    Ceiling,
    Abs,
    /// `binomial(n, k)` and its kin.
    Binomial,
    /// `\binom{n}{k}`
    LatexBinomial,
    /// `\choose`, between all before it and all after it.
    Choose,
    Gcd,
    /// The word, after two unknowns.
    Coprime,
    /// SymPy's `Eq(left, right)`.
    Eq,
    Solver(Solver),
    /// An argument of a call that changes nothing.
    Setting,
    /// `Integers`, or those that compare so with 0, as a solver's argument.
    Domain(Option<Relation>),
    /// The same after ∈, or in words.
    Member(Option<Relation>),
    /// The ℚ of ℚ(√7).
    Field,
    /// The `QuadraticField` of Sage and Magma, which takes the radicand.
    FieldOfRoot,
    /// The ℤ of ℤ[√7].
    Ring,
    /// The name before the coefficients of a form, such as `Qfb`.
    Form,
    Overline,
    Sign(Sign),
    Times,
    Over,
    /// `//`
    DoubleOver,
    /// `\over`, which divides all before it by all after it.
    LatexOver,
    Power,
    Equals,
    Congruent,
    Mod,
    Relation(Relation),
    /// What joins an equation and its conditions, other than a comma or a semicolon.
    And,
    Comma,
    Semicolon,
    FullStop,
    QuestionMark,
    Open(Bracket),
    Close(Bracket),
    End,
}

impl Kind {
    pub(crate) const PLUS: Self = Self::Sign(Sign { negative: false, double: false });
    pub(crate) const MINUS: Self = Self::Sign(Sign { negative: true, double: false });
    pub(crate) const PLUS_MINUS: Self = Self::Sign(Sign { negative: false, double: true });
    pub(crate) const MINUS_PLUS: Self = Self::Sign(Sign { negative: true, double: true });

    pub(crate) fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon)
    }

    /// Whether an equation or a condition may end before it.
    pub(crate) fn ends_clause(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::And | Self::End)
    }

    /// Whether only an equation or a condition can hold it, and no expression.
    pub(crate) fn makes_clause(self) -> bool {
        matches!(self, Self::Equals | Self::Congruent | Self::Relation(_) | Self::Member(_))
            || matches!(self, Self::And | Self::Eq | Self::Coprime)
    }

    /// Whether it starts a factor that needs no `*` before it.
    pub(crate) fn starts_factor(self) -> bool {
        matches!(self, Self::Imaginary | Self::GoldenRatio | Self::Unknown(_) | Self::Open(_))
            || matches!(
                self,
                Self::Sqrt | Self::LatexSqrt | Self::Frac | Self::Floor | Self::Ceiling
            )
            || matches!(self, Self::Abs | Self::Binomial | Self::LatexBinomial)
    }

    pub(crate) fn ends_operand(self) -> bool {
        matches!(self, Self::Imaginary | Self::GoldenRatio | Self::Unknown(_) | Self::Close(_))
            || matches!(self, Self::Number | Self::Superscript)
    }

    pub(crate) fn is_unknown(self) -> bool {
        matches!(self, Self::Unknown(_))
    }

    /// Whether the bracket after it holds arguments, and so no list.
    pub(crate) fn is_function(self) -> bool {
        matches!(self, Self::Rational | Self::Integer | Self::Floor | Self::Ceiling)
            || matches!(self, Self::Abs | Self::Binomial | Self::Gcd | Self::Eq | Self::Solver(_))
    }

    pub(crate) fn continues_product(self) -> bool {
        matches!(self, Self::Times | Self::Over | Self::DoubleOver) || self.starts_factor()
    }

    /// Whether an item of a list starts after it.
    pub(crate) fn starts_item(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::Open(_))
    }

    /// Whether an item of a list ends before it.
    pub(crate) fn ends_item(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::Close(_) | Self::End)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Whether a space that shows comes before it.
    pub(crate) spaced: bool,
    /// For an opening bracket: whether it holds a comma or semicolon of its own.
    pub(crate) holds_list: bool,
    /// For an opening bracket: the token after the one that closes it. 0 if none does.
    pub(crate) after: usize,
}

impl Token {
    pub(crate) fn new(kind: Kind, start: usize, end: usize, spaced: bool) -> Self {
        Self { kind, start, end, spaced, holds_list: false, after: 0 }
    }
}
