//! Letters in an equation, which are unknowns unless they are a word or a function.

use crate::literal::{Literal, take};
use crate::parser::Parser;
use crate::token::{Bracket, Kind};
use crate::{Error, Name, name};

/// Short words that would pass for products, as their letters are few or in order.
const SHORT_WORDS: [&str; 12] =
    ["pi", "ln", "lg", "or", "in", "is", "if", "of", "to", "cos", "cot", "int"];
/// Cyrillic and Greek letters, and the Latin ones that look the same.
const LOOK_ALIKES: [(&str, &str); 2] =
    [("аеіорсухАВЕКМНОРСТХ", "aeiopcyxABEKMHOPCTX"), ("οΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "oABEZHIKMNOPTYX")];

/// Whether letters side by side are a word. A product of three is written in order, as in `bxy`.
fn is_word(letters: &str) -> bool {
    match letters.chars().count() {
        _ if SHORT_WORDS.iter().any(|word| letters.eq_ignore_ascii_case(word)) => true,
        ..3 => false,
        3 => !letters.to_lowercase().chars().is_sorted(),
        _ => true,
    }
}

fn as_latin(letter: char) -> Option<char> {
    let mut pairs = LOOK_ALIKES.iter().flat_map(|(other, latin)| other.chars().zip(latin.chars()));
    pairs.find(|pair| pair.0 == letter).map(|pair| pair.1)
}

impl Parser<'_> {
    /// Makes S SymPy's function if it is only ever called on a constant, as in `S(1)/2`.
    pub(crate) fn find_sympy_numbers(&mut self) {
        let places = (0..self.tokens.len()).filter(|&index| self.kind(index) == Kind::Unknown('S'));
        let places: Vec<usize> = places.collect();
        let is_call = |&index: &usize| {
            self.text[self.token(index).start..].starts_with("S(")
                && !self.before(index).is_some_and(Kind::ends_operand)
                && self.token(index + 1).after > 0
                && !self.holds(index + 1, Kind::is_unknown)
        };
        if places.iter().all(is_call) {
            places.into_iter().for_each(|index| self.tokens[index].kind = Kind::Integer);
        }
    }

    /// Makes C a binomial coefficient where it has two arguments.
    pub(crate) fn find_combinations(&mut self) {
        for index in 0..self.tokens.len() {
            if self.text[self.token(index).start..].starts_with("C(")
                && self.token(index + 1).holds_list
            {
                self.tokens[index].kind = Kind::Binomial;
            }
        }
    }

    /// Refuses letters that are not the unknowns that they were taken for.
    pub(crate) fn check_letters(&self) -> Result<(), Error> {
        for index in 0..self.tokens.len() {
            match self.kind(index) {
                Kind::Unknown(letter) => {
                    self.check_word(index)?;
                    self.check_look_alike(index, letter)?;
                    self.check_subscript(index)?;
                    self.check_function(index)?;
                }
                Kind::Number => self.check_power_of_ten(index)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn touches_next(&self, index: usize) -> bool {
        self.token(index).end == self.token(index + 1).start
    }

    /// With at most two unknowns in all, letters side by side are a product.
    fn check_word(&self, index: usize) -> Result<(), Error> {
        let goes_on =
            index > 0 && self.kind(index - 1).is_unknown() && self.touches_next(index - 1);
        if self.unknowns.len() <= 2 || goes_on {
            return Ok(());
        }
        let is_letter = |c| name::letter(c).is_some();
        let word = take(&self.text[self.token(index).start..], is_letter).0;
        // A letter may stand before a function, as in `xsqrt(2)`.
        if !is_word(word.strip_suffix("sqrt").unwrap_or(word)) {
            return Ok(());
        }
        let remedy = match word {
            "Reals" | "Rationals" | "Complexes" | "Primes" => "the domain must be Integers",
            _ if word.eq_ignore_ascii_case("or") => "solve each case by itself",
            _ => {
                "give the equation and its conditions in symbols, with one letter for each unknown"
            }
        };
        Err(self.error_at(index, format!("unknown word `{word:.24}`; {remedy}")))
    }

    fn check_look_alike(&self, index: usize, letter: char) -> Result<(), Error> {
        if letter.is_ascii() {
            return Ok(());
        }
        match as_latin(letter) {
            Some(latin) if self.has_letter(latin) => Err(self.error_at(
                index,
                format!(
                    "this {letter} only looks like the Latin {latin}; type both in one alphabet"
                ),
            )),
            _ => Ok(()),
        }
    }

    fn has_letter(&self, letter: char) -> bool {
        let first = self.unknowns.partition_point(|name| *name < Name::from(letter));
        self.unknowns.get(first).is_some_and(|name| name.letter() == letter)
    }

    /// Refuses `x2`, and `x_ny`.
    fn check_subscript(&self, index: usize) -> Result<(), Error> {
        let (name, next) = (self.spelling(index), self.spelling(index + 1));
        let ends_in_letter = name.ends_with(char::is_alphabetic);
        let reason = match self.kind(index + 1) {
            _ if !ends_in_letter || !self.touches_next(index) => return Ok(()),
            Kind::Number => "this may be a power, a subscript or a factor; write x^2, x_2 or 2x",
            Kind::Unknown(_) if name.contains('_') && !next.contains('_') => {
                "this may be more of the subscript, which can have one letter; put * before a factor"
            }
            _ => return Ok(()),
        };
        Err(self.error_at(index + 1, reason))
    }

    /// Refuses `f(x)` as a whole side.
    fn check_function(&self, index: usize) -> Result<(), Error> {
        let is_applied = self.kind(index + 1) == Kind::Open(Bracket::Round)
            && self.token(index + 1).after == index + 4
            && self.kind(index + 2).is_unknown()
            && self.spelling(index + 2) != self.spelling(index);
        let is_left = index == 0 && self.kind(index + 4) == Kind::Equals;
        let is_right = self.before(index) == Some(Kind::Equals) && self.ends_formula(index + 4);
        if is_applied && (is_left || is_right) {
            let why = "this may be a function or a product; write y for f(x), or put * here";
            return Err(self.error_at(index + 1, why));
        }
        Ok(())
    }

    /// Refuses `3e2` if e is an unknown.
    fn check_power_of_ten(&self, index: usize) -> Result<(), Error> {
        let spelling = self.spelling(index);
        let is_unknown = |e| spelling.contains(e) && self.has_letter(e);
        if ['e', 'E'].into_iter().any(is_unknown)
            && !Literal::scan(spelling, self.wanted).exponent.is_empty()
        {
            return Err(self.error_at(index, super::POWER_OF_TEN));
        }
        Ok(())
    }
}
