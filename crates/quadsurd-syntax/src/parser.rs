//! The way in, and the parser's place in the tokens.

use std::ops::Range;

use quadsurd_ring::Limits;

use crate::heading::Heading;
use crate::token::{Bracket, Kind, Token};
use crate::{
    Condition, Error, Expr, Name, Node, Note, Root, Sign, Span, SyntaxError, Tree, brackets,
    clauses, form, lexer,
};

/// A smaller tree is not worth asking the memory for.
const FEW_NODES: usize = 1 << 10;

/// What is wanted of a text. It decides what letters and commas mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    /// An expression or a continued fraction. Commas separate terms.
    Value,
    /// A continued fraction.
    Fraction,
    /// A value that is to be an integer, so commas group thousands.
    Integer,
    /// The same, a field such as ℚ(√7) or a ring such as ℤ[√7]. Each may have a name in front.
    Field,
    /// An equation or a congruence, with any conditions. Commas group thousands, and letters are
    /// unknowns.
    Equation,
    /// A binary quadratic form: three coefficients, or else a value or an equation's left side.
    Form,
}

impl Wanted {
    pub(crate) fn groups_thousands(self) -> bool {
        !matches!(self, Self::Value | Self::Fraction | Self::Form)
    }
}

/// Reads `text`, within the nesting and the memory that `limits` allow.
pub fn parse<'a>(text: &'a str, wanted: Wanted, limits: &Limits) -> Result<Tree<'a>, Error> {
    if wanted == Wanted::Form {
        return form::parse_form(text, limits);
    }
    let heading = if wanted == Wanted::Field { Heading::find(text) } else { None };
    let skipped =
        heading.filter(|heading| heading.arguments.is_none()).map_or(0..0, |heading| heading.span);
    parse_skipping(text, skipped, wanted, limits)
}

/// The same without the bytes `skipped`.
pub(crate) fn parse_skipping<'a>(
    text: &'a str,
    skipped: Range<usize>,
    wanted: Wanted,
    limits: &Limits,
) -> Result<Tree<'a>, Error> {
    let mut parser = Parser::new(text, skipped, wanted, limits)?;
    parser.reclaim_commas()?;
    let root = match wanted {
        Wanted::Value | Wanted::Form => parser.value()?,
        Wanted::Fraction => Root::Fraction(parser.whole_fraction()?),
        Wanted::Field => parser.order()?,
        Wanted::Integer => parser.integer()?,
        Wanted::Equation => parser.equation()?,
    };
    Ok(parser.into_tree(text, root))
}

pub(crate) struct Parser<'a> {
    pub(crate) text: &'a str,
    pub(crate) wanted: Wanted,
    pub(crate) tokens: Vec<Token>,
    /// Whether a comma or semicolon stands outside all brackets.
    pub(crate) is_bare_list: bool,
    pub(crate) next: usize,
    pub(crate) depth: usize,
    /// The depth of the term of a list that is being read. A missing comma could hide there.
    pub(crate) term_depth: Option<usize>,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) unknowns: Vec<Name>,
    pub(crate) strays: Vec<usize>,
    pub(crate) notes: Vec<Note>,
    /// The number whose first digit was just read alone, as in `\frac12`.
    pub(crate) shortened: Option<usize>,
    nodes: usize,
    limits: &'a Limits,
}

impl<'a> Parser<'a> {
    /// It leaves out the bytes `skipped`.
    pub(crate) fn new(
        text: &'a str,
        skipped: Range<usize>,
        mut wanted: Wanted,
        limits: &'a Limits,
    ) -> Result<Self, Error> {
        // A square bracket may hold a list, whose commas must stay.
        let is_integer = wanted == Wanted::Integer
            || wanted == Wanted::Field && !text.contains(['Q', 'ℚ', '𝐐', 'Z', 'ℤ', '𝐙']);
        if is_integer && text.contains('[') {
            wanted = Wanted::Value;
        }
        let mut tokens = lexer::tokens(text, skipped, wanted, limits)?;
        let is_bare_list = brackets::arrange(&mut tokens, wanted);
        if wanted == Wanted::Equation {
            clauses::unbracket(&mut tokens);
        }
        if let Some(mark) = tokens.iter().find(|token| token.kind == Kind::QuestionMark) {
            return Err(SyntaxError::new(text, mark.start, lexer::meaningless('?')).into());
        }
        Ok(Self {
            text,
            wanted,
            tokens,
            is_bare_list,
            next: 0,
            depth: 0,
            term_depth: None,
            conditions: Vec::new(),
            unknowns: Vec::new(),
            strays: Vec::new(),
            notes: Vec::new(),
            shortened: None,
            nodes: 0,
            limits,
        })
    }

    /// `text` is its own, which outlives its limits.
    pub(crate) fn into_tree(self, text: &str, root: Root) -> Tree<'_> {
        let is_double =
            |token: &&Token| matches!(token.kind, Kind::Sign(Sign { double: true, .. }));
        let plus_minus = self.tokens.iter().find(is_double).map(|token| token.start);
        let Self { conditions, unknowns, strays, notes, .. } = self;
        Tree { text, root, conditions, unknowns, strays, plus_minus, notes }
    }

    fn value(&mut self) -> Result<Root, Error> {
        if self.peek() == Kind::End {
            return Err(self.error("the text is empty; give a value such as sqrt(7) or [1; (2)]"));
        }
        if self.is_fraction() {
            return self.whole_fraction().map(Root::Fraction);
        }
        self.check_opening_label()?;
        let value = self.expression()?;
        self.expect(Kind::End, "an operator")?;
        Ok(Root::Expression(value))
    }

    fn integer(&mut self) -> Result<Root, Error> {
        if !self.is_bare_list {
            return self.value();
        }
        let comma = self.tokens.iter().position(|token| token.kind.is_separator());
        let why =
            "expected one integer, in which commas may only stand before groups of three digits";
        Err(self.error_at(comma.unwrap_or(0), why))
    }

    /// A field, a ring or an integer.
    fn order(&mut self) -> Result<Root, Error> {
        let root = if self.accept(Kind::Field) {
            Root::Field(self.call("Q(sqrt(7))")?)
        } else if self.accept(Kind::Ring) {
            if self.spelling(self.next + 1) == "j" {
                let why = "j may be i or a cube root of 1; write Z[i] or Z[(-1+sqrt(-3))/2]";
                return Err(self.error_at(self.next + 1, why));
            }
            Root::Ring(self.call("Z[sqrt(7)]")?)
        } else if self.accept(Kind::FieldOfRoot) {
            self.expect(Kind::Open(Bracket::Round), "`(`, as in QuadraticField(7)")?;
            let radicand = self.expression()?;
            self.accept(Kind::Setting);
            self.close(Bracket::Round)?;
            Root::Field(self.expr(0, Node::Sqrt(radicand.into()))?)
        } else {
            return self.integer();
        };
        self.expect(Kind::End, "nothing after the field or the ring")?;
        Ok(root)
    }

    /// Past the end, every token is the last.
    pub(crate) fn token(&self, index: usize) -> &Token {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    pub(crate) fn kind(&self, index: usize) -> Kind {
        self.token(index).kind
    }

    /// The kind of the token before `index`.
    pub(crate) fn before(&self, index: usize) -> Option<Kind> {
        index.checked_sub(1).map(|before| self.kind(before))
    }

    pub(crate) fn peek(&self) -> Kind {
        self.kind(self.next)
    }

    pub(crate) fn spelling(&self, index: usize) -> &'a str {
        let token = self.token(index);
        &self.text[token.start..token.end]
    }

    /// Whether the bracket at `index` has a token that passes `test`, at any depth.
    pub(crate) fn holds(&self, index: usize, test: impl Fn(Kind) -> bool) -> bool {
        (index + 1..self.token(index).after).any(|inside| test(self.kind(inside)))
    }

    pub(crate) fn accept(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        self.next += usize::from(found);
        found
    }

    pub(crate) fn expect(&mut self, kind: Kind, what: &str) -> Result<(), Error> {
        if self.accept(kind) { Ok(()) } else { Err(self.error(format!("expected {what}"))) }
    }

    pub(crate) fn close(&mut self, bracket: Bracket) -> Result<(), Error> {
        if self.accept(Kind::Close(bracket)) {
            return Ok(());
        }
        let advice = match self.peek() {
            Kind::Comma => "; write numbers here without commas, and terms as in [1; 2, (3, 4)]",
            _ => "",
        };
        Err(self.error(format!("expected `{}`{advice}", bracket.closing())))
    }

    /// Runs `read` one level deeper.
    pub(crate) fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.depth >= self.limits.max_nesting {
            return Err(Error::TooDeep(self.limits.max_nesting));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    /// `node`, as what was read from the token `first` on.
    pub(crate) fn expr(&mut self, first: usize, node: Node) -> Result<Expr, Error> {
        self.nodes += 1;
        if self.nodes >= FEW_NODES && self.nodes.is_power_of_two() {
            // As many again, in lists that may be half empty and that move when they grow.
            self.limits.admit_memory((3 * self.nodes * size_of::<Expr>()) as f64)?;
        }
        let (previous, next) = (self.token(self.next - 1), self.token(self.next));
        let (last, end) = if self.shortened == Some(self.next) {
            (next.start - 1, next.start)
        } else {
            (previous.start, previous.end)
        };
        let span = Span { start: self.token(first).start, last, end };
        Ok(Expr { node, span })
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        self.error_at(self.next, message)
    }

    pub(crate) fn error_at(&self, index: usize, message: impl Into<String>) -> Error {
        SyntaxError::new(self.text, self.token(index).start, message).into()
    }
}
