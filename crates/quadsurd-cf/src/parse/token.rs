//! What the lexer makes of text, and the three things that text may be meant as.

/// What is wanted of a text. It decides what letters and commas mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// Any value. Commas separate terms.
    Value,
    /// An integer. Commas group thousands.
    Integer,
    /// An equation. Commas group thousands, and every letter is an unknown.
    Equation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    /// Braces that show: Mathematica's, or `\{`.
    Curly,
    /// LaTeX's braces, which only group.
    Hidden,
}

impl Bracket {
    pub(super) fn closing(self) -> char {
        match self {
            Self::Round => ')',
            Self::Square => ']',
            Self::Curly | Self::Hidden => '}',
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Its text is the token's span.
    Number,
    /// A run of superscript digits, with or without a minus.
    Superscript,
    Imaginary,
    GoldenRatio,
    Unknown(char),
    Sqrt,
    /// `\sqrt`, after which square brackets hold the degree.
    LatexSqrt,
    Frac,
    /// `Rational(p, q)` and its kin.
    Rational,
    /// SymPy's `Eq(left, right)`.
    Eq,
    Overline,
    Plus,
    Minus,
    /// ±, or ∓ if `flipped`.
    BothSigns {
        flipped: bool,
    },
    Times,
    Over,
    /// `//`
    DoubleOver,
    /// `\over`, which divides all before it by all after it.
    LatexOver,
    Power,
    Equals,
    Comma,
    Semicolon,
    FullStop,
    Open(Bracket),
    Close(Bracket),
    End,
}

impl Kind {
    pub(super) fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon)
    }

    /// Whether an item of a list ends before it.
    pub(super) fn ends_item(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::Close(_) | Self::End)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
    /// Whether a space that shows comes before it.
    pub(super) spaced: bool,
    /// For an opening bracket: whether it holds a comma or semicolon of its own.
    pub(super) holds_list: bool,
    /// For an opening bracket: the token after the one that closes it. 0 if none does.
    pub(super) after: usize,
}

impl Token {
    pub(super) fn new(kind: Kind, start: usize, end: usize, spaced: bool) -> Self {
        Self { kind, start, end, spaced, holds_list: false, after: 0 }
    }
}
