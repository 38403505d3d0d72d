//! Sentences with formulas in them, and the steps that they make.

use std::fmt::{self, Write};

use quadsurd_ring::Integer;

use super::write::escaped;
use super::{Formula, Markup, Style, Widths};

/// In a sentence, a long number is shown by its first digits and its length.
const IN_WORDS: Widths = Widths { longest: 60, head: 20, tail: 0 };

/// [`Words`] from a template, with words, a formula or a number for each `{}`.
#[doc(hidden)]
#[macro_export]
macro_rules! words {
    ($template:literal $(, $part:expr)* $(,)?) => {{
        // This compiles only if there are as many parts as places.
        let _ = format_args!(concat!($template) $(, stringify!($part))*);
        $crate::internal::Words::fill($template, [$($crate::internal::Words::from($part)),*])
    }};
}

/// Prose with formulas in it. It prints as plain text, with long numbers cut short.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Words(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Prose(&'static str),
    Formula(Formula),
}

impl Words {
    /// What `words!` does.
    pub fn fill<const N: usize>(template: &'static str, parts: [Self; N]) -> Self {
        let (mut filled, mut parts) = (Vec::with_capacity(2 * N + 1), parts.into_iter());
        for prose in template.split("{}") {
            filled.push(Part::Prose(prose));
            filled.extend(parts.next().unwrap_or_default().0);
        }
        Self(filled)
    }

    /// As `a, b and c`, where `last` is the word before the last item. No items are `none`.
    pub fn listed(items: impl IntoIterator<Item = impl Into<Self>>, last: &'static str) -> Self {
        let mut items: Vec<Self> = items.into_iter().map(Into::into).collect();
        let Some(end) = items.pop() else { return "none".into() };
        let mut others = Vec::new();
        for (number, item) in items.into_iter().enumerate() {
            others.extend((number > 0).then_some(Part::Prose(", ")));
            others.extend(item.0);
        }
        if others.is_empty() { end } else { words!("{} {} {}", Self(others), last, end) }
    }

    /// As `1 class` or `2 classes`.
    pub fn counted(count: impl Into<Integer>, one: &'static str, many: &'static str) -> Self {
        let count = count.into();
        let noun = if count == 1 { one } else { many };
        words!("{} {}", count, noun)
    }

    fn write_latex(&self, to: &mut dyn Write) -> fmt::Result {
        let style = Style { markup: Markup::InlineLatex, digits: &|to, n| brief(to, n, true) };
        let mut prose = String::new();
        for part in &self.0 {
            match part {
                Part::Prose(text) => prose += &escaped(text),
                Part::Formula(formula) => {
                    write_prose(to, &std::mem::take(&mut prose))?;
                    style.write(to, formula)?;
                }
            }
        }
        write_prose(to, &prose)
    }
}

fn brief(to: &mut dyn Write, n: &Integer, is_latex: bool) -> fmt::Result {
    if let Some(word) = n.to_u64() {
        return write!(to, "{word}");
    }
    match IN_WORDS.write(to, n, if is_latex { "\\ldots " } else { "..." })? {
        Some(length) if is_latex => write!(to, "\\text{{[{length} digits]}}"),
        Some(length) => write!(to, "[{length} digits]"),
        None => Ok(()),
    }
}

fn write_prose(to: &mut dyn Write, prose: &str) -> fmt::Result {
    if prose.is_empty() { Ok(()) } else { write!(to, "\\text{{{prose}}}") }
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style::plain(&|to, n| brief(to, n, false));
        self.0.iter().try_for_each(|part| match part {
            Part::Prose(text) => f.write_str(text),
            Part::Formula(formula) => style.write(f, formula),
        })
    }
}

impl From<&'static str> for Words {
    fn from(prose: &'static str) -> Self {
        Self(vec![Part::Prose(prose)])
    }
}

impl<F: Into<Formula>> From<F> for Words {
    fn from(formula: F) -> Self {
        Self(vec![Part::Formula(formula.into())])
    }
}

/// The steps that lead to an answer, with its numbers. Long numbers and lists are cut short.
///
/// It prints as numbered steps, each with its lines below it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Working(Vec<Step>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Step {
    title: &'static str,
    lines: Vec<Words>,
}

impl Working {
    /// Adds a step, unless it has the same one already.
    #[doc(hidden)]
    pub fn add(&mut self, title: &'static str, lines: impl IntoIterator<Item = Words>) {
        let step = Step { title, lines: lines.into_iter().collect() };
        if !self.0.contains(&step) {
            self.0.push(step);
        }
    }

    /// Adds a step in any case.
    #[doc(hidden)]
    pub fn add_even_again(&mut self, title: &'static str, lines: impl IntoIterator<Item = Words>) {
        self.0.push(Step { title, lines: lines.into_iter().collect() });
    }

    /// The same as one LaTeX array, for a formula's environment.
    pub fn latex(&self) -> String {
        let mut rows = Vec::new();
        for (number, Step { title, lines }) in (1..).zip(&self.0) {
            rows.push(format!("\\textbf{{{number}. {title}}}"));
            for line in lines {
                rows.push(format!("\\quad {}", fmt::from_fn(|f| line.write_latex(f))));
            }
        }
        format!("\\begin{{array}}{{l}}\n{}\n\\end{{array}}", rows.join(" \\\\\n"))
    }
}

impl fmt::Display for Working {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, Step { title, lines }) in (1..).zip(&self.0) {
            writeln!(f, "{number}. {title}")?;
            lines.iter().try_for_each(|line| writeln!(f, "   {line}"))?;
        }
        Ok(())
    }
}
