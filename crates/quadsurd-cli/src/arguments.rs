//! The command line, as clap sees it. Numbers stay text here, because each is an expression.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use quadsurd::convergent::Method;

use crate::commands::{Class, Form, Solve};

/// Exact continued fractions, convergents, units, class groups and quadratic equations in integers
#[derive(Parser)]
#[command(
    name = "quadsurd",
    version,
    after_help = r#"Examples:
  quadsurd expand "sqrt(7)"
  quadsurd convergent "4/3 + sqrt(3)/6" 89
  quadsurd solve "2b(b-1) = n(n-1)" --positive
  quadsurd pell 61

X is an expression, such as "(1+sqrt(5))/2" or "sqrt(9+10i)", or a continued fraction, such as
"[1; 2, (1, 4)]". Every number may be an expression too: 1e6, 10^15+37. With - in place of X, D, N,
F or EQUATION, each line of standard input is answered in turn.

Exit status: 0 an answer, 2 bad input, 3 past a limit, 1 anything else."#
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) global: Global,
}

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Global {
    /// Write JSON, one line for each answer
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Write results in hexadecimal
    #[arg(long, global = true)]
    pub(crate) hex: bool,
    /// Write every digit of a long number, on a terminal too
    #[arg(long, global = true)]
    pub(crate) full: bool,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    pub(crate) threads: Option<String>,
    /// Refuse a result with more digits [default: 10^9]
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    pub(crate) max_digits: Option<String>,
    /// Give up on a period with more terms [default: 10^8]
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    pub(crate) max_period: Option<String>,
    /// Give up on a unit or a class after more steps [default: 2*10^10]
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    pub(crate) max_steps: Option<String>,
    /// Refuse work that needs more memory [default: what the system has free]
    #[arg(long, global = true, value_name = "BYTES", allow_hyphen_values = true)]
    pub(crate) max_memory: Option<String>,
    /// A prime to try first when a number is factored; may be given again
    #[arg(long, global = true, value_name = "P", allow_hyphen_values = true)]
    pub(crate) prime: Vec<String>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    #[command(flatten)]
    Mathematics(Mathematics),
    /// Write a completion script for a shell
    #[command(after_help = "Example:\n  source <(quadsurd completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Subcommand)]
pub(crate) enum Mathematics {
    /// The continued fraction of X, with its shortest period
    #[command(after_help = r#"Examples:
  quadsurd expand "sqrt(7)"                      [2; (1, 1, 1, 4)]
  quadsurd expand "sqrt(-2)" --format sage       [I; (-2*I, 2*I)*]
  quadsurd expand "sqrt(10^15+37)" --length      25957849
  quadsurd expand "sqrt(10^40+7)" --terms 100"#)]
    Expand(Expand),
    /// The closed form, minimal polynomial and leading decimals of X
    #[command(after_help = r#"Examples:
  quadsurd value "[1; (1)]"
  quadsurd value "2/(sqrt(5)-1)"
  quadsurd value "sqrt(2)" --digits 1000"#)]
    Value(Value),
    /// Convergent M of X, counted from 0, or each one in a range A..B
    #[command(after_help = r#"Examples:
  quadsurd convergent "4/3 + sqrt(3)/6" 89
  quadsurd convergent "sqrt(2)" 0..10
  quadsurd convergent 143/255 0..
  quadsurd convergent "sqrt(2)" 10^100 --mod 10^9+7
  quadsurd convergent "sqrt(9+10i)" 71 --method nested-additive --explain"#)]
    Convergent(Convergent),
    /// A Chebyshev polynomial, or its value
    #[command(after_help = "Examples:
  quadsurd chebyshev T 4                                   8x^4 - 8x^2 + 1
  quadsurd chebyshev U 10 --dilated --sign-changed --at 1  89
  quadsurd chebyshev T 10^100 --at 3 --mod 10^9+7")]
    Chebyshev(Chebyshev),
    /// Steps of Householder's method towards the square root of N
    #[command(after_help = "Examples:
  quadsurd householder 2 --order 1 --steps 3     Newton's method, to 577/408
  quadsurd householder 9+10i --order 5
  quadsurd householder 2/3 --order 2 --from 4/5")]
    Householder(Householder),
    /// Positive solutions of x^2 - D*y^2 = N, in increasing order
    #[command(after_help = "Examples:
  quadsurd pell 61
  quadsurd pell 13 --rhs -4 --count 5
  quadsurd pell 2 --rhs 119 --classes
  quadsurd pell 13 --rhs +-4 --count 5
  quadsurd pell 10^24+7 --size
  quadsurd pell 10^40+7 --up-to 10^100
  quadsurd pell 2 --nth 10^100 --mod 10^9+7")]
    Pell(Pell),
    /// The regulator and fundamental unit (x + y*sqrt(discriminant))/2 of the field of sqrt(D)
    #[command(after_help = "Examples:
  quadsurd unit 61
  quadsurd unit 10^30+57 --regulator
  quadsurd unit 20 --discriminant --digits 50
  quadsurd unit 10^24+7 --mod 10^9+7")]
    Unit(Unit),
    /// The integer solutions of a quadratic equation or congruence, in order of height
    #[command(after_help = r#"Examples:
  quadsurd solve "x^2 + y^2 = 15x + 8y"
  quadsurd solve "1/x + 1/y = 1/1260, 0 < x <= y" --total
  quadsurd solve "2b(b-1) = n(n-1), n > 10^12, b > 0" --count 1
  quadsurd solve "n(n+1)/2 = m^2" --positive --nth 10^18 --mod 10^9+7
  quadsurd solve "x^2 + 6x = 31 (mod 72)"
  quadsurd solve "x^2 - 34y^2 = -1" --explain
  quadsurd solve "|x^2 - xy - y^2| = 1" --families --plot golden.svg"#)]
    Solve(Solve),
    /// A binary quadratic form: reduced, composed, along its cycle, or compared with another
    #[command(after_help = r#"Examples:
  quadsurd form "2x^2 + 5xy + 6y^2"
  quadsurd form "(2, 1, 3)" --power 10^30
  quadsurd form "sqrt(7)" --cycle
  quadsurd form "(1, 0, -13)" --equivalent "(-1, 0, 13)""#)]
    Form(Form),
    /// The class group of the field of sqrt(D), proven with no hypothesis
    #[command(after_help = "Examples:
  quadsurd class -3299
  quadsurd class 79 --narrow --forms
  quadsurd class -6800 --discriminant
  quadsurd class -10^30-57 --explain")]
    Class(Class),
    /// The best fraction for a real X, by accuracy or by the size of its parts
    #[command(after_help = r#"Examples:
  quadsurd approx "sqrt(2)" --digits 6               1393/985
  quadsurd approx "sqrt(2)" --max-denominator 100    140/99
  quadsurd approx "sqrt(2)" --max-numerator 1000     816/577"#)]
    Approx(Approx),
}

#[derive(Args)]
pub(crate) struct Expand {
    /// An expression or a continued fraction
    #[arg(allow_hyphen_values = true)]
    pub(crate) x: String,
    /// Round to the nearest Gaussian integer, for a real value too
    #[arg(long)]
    pub(crate) hurwitz: bool,
    /// Only the first N terms, without looking for the period
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub(crate) terms: Option<String>,
    /// Only the length of the period
    #[arg(long, conflicts_with = "terms")]
    pub(crate) length: bool,
    /// The notation to write
    #[arg(long, value_enum, ignore_case = true, default_value = "plain")]
    pub(crate) format: Format,
    /// Draw the terms and the errors in an SVG file, or for a Gaussian X the complete quotients
    #[arg(long, value_name = "FILE.svg")]
    pub(crate) plot: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Value {
    /// An expression or a continued fraction
    #[arg(allow_hyphen_values = true)]
    pub(crate) x: String,
    /// Decimal places, cut off and not rounded
    #[arg(long, value_name = "N", default_value = "30", allow_hyphen_values = true)]
    pub(crate) digits: String,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    Plain,
    Sage,
    Sympy,
    Mathematica,
    Latex,
}

#[derive(Args)]
pub(crate) struct Convergent {
    /// An expression or a continued fraction
    #[arg(allow_hyphen_values = true)]
    pub(crate) x: String,
    /// An index, or a range A..B with both ends included; A.. runs to the end of a fraction
    #[arg(allow_hyphen_values = true)]
    pub(crate) m: String,
    /// Round to the nearest Gaussian integer, for a real value too
    #[arg(long)]
    pub(crate) hurwitz: bool,
    /// Also the convergent before: p_prev and q_prev
    #[arg(long)]
    pub(crate) matrix: bool,
    /// How to compute it
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = methods())]
    pub(crate) method: Method,
    /// Reduce modulo M; the index may then have any size
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    pub(crate) modulus: Option<String>,
    /// Show the method's steps and count its operations
    #[arg(long)]
    pub(crate) explain: bool,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse())
}

#[derive(Args)]
pub(crate) struct Chebyshev {
    /// The kind, first to fourth
    #[arg(value_enum, ignore_case = true)]
    pub(crate) kind: Kind,
    /// The index, which may be negative
    #[arg(allow_hyphen_values = true)]
    pub(crate) k: String,
    /// The monic form of T or U
    #[arg(long)]
    pub(crate) dilated: bool,
    /// The form of T or U with every sign a plus
    #[arg(long)]
    pub(crate) sign_changed: bool,
    /// The value at X, which may be a fraction, a Gaussian number or a surd
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub(crate) at: Option<String>,
    /// Reduce modulo M; with --at, the index may then have any size
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    pub(crate) modulus: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
#[value(rename_all = "UPPER")]
pub(crate) enum Kind {
    T,
    U,
    V,
    W,
}

#[derive(Args)]
pub(crate) struct Householder {
    /// A fraction, real or Gaussian
    #[arg(allow_hyphen_values = true)]
    pub(crate) n: String,
    /// 1 is Newton's method and 2 is Halley's
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    pub(crate) order: String,
    /// How many steps to take
    #[arg(long, value_name = "S", default_value = "1", allow_hyphen_values = true)]
    pub(crate) steps: String,
    /// The start [default: the last convergent of the first period]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub(crate) from: Option<String>,
}

#[derive(Args)]
pub(crate) struct Pell {
    /// A positive integer that is no square, or the equation as in "x^2 - 61y^2 = 1"
    #[arg(allow_hyphen_values = true)]
    pub(crate) d: String,
    /// Taken only to say where it goes
    #[arg(hide = true, allow_negative_numbers = true)]
    pub(crate) stray: Option<String>,
    /// The right-hand side; +-N means both signs [default: 1]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub(crate) rhs: Option<String>,
    /// The first C solutions
    #[arg(long, value_name = "C", group = "which", allow_hyphen_values = true)]
    pub(crate) count: Option<String>,
    /// Only solution K, counted from 1
    #[arg(long, value_name = "K", group = "which", allow_hyphen_values = true)]
    pub(crate) nth: Option<String>,
    /// The solutions with x <= B
    #[arg(long, value_name = "B", group = "which", allow_hyphen_values = true)]
    pub(crate) up_to: Option<String>,
    /// The least solution in each class
    #[arg(long, group = "which")]
    pub(crate) classes: bool,
    /// Reduce modulo M; K may then have any size
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    pub(crate) modulus: Option<String>,
    /// Only the length and the first 20 digits of x and y
    #[arg(long, conflicts_with = "modulus")]
    pub(crate) size: bool,
}

#[derive(Args)]
pub(crate) struct Unit {
    /// A positive integer that is no square, a field such as Q(sqrt(7)), or an order such as Z[sqrt(5)]
    #[arg(allow_hyphen_values = true)]
    pub(crate) d: String,
    /// D is the discriminant itself, of any order, and is not factored
    #[arg(long)]
    pub(crate) discriminant: bool,
    /// Decimal places of the regulator, cut off and not rounded
    #[arg(long, value_name = "N", default_value = "10", allow_hyphen_values = true)]
    pub(crate) digits: String,
    /// Reduce x and y modulo M
    #[arg(long = "mod", value_name = "M", group = "form", allow_hyphen_values = true)]
    pub(crate) modulus: Option<String>,
    /// Leave x and y out
    #[arg(long, group = "form")]
    pub(crate) regulator: bool,
    /// The unit as a chain: start at 1, and square and multiply by each (u + v*sqrt(discriminant))/w
    #[arg(long, group = "form")]
    pub(crate) compact: bool,
    /// Only the length and the first 20 digits of x and y
    #[arg(long, group = "form")]
    pub(crate) size: bool,
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("goal").required(true).multiple(true))]
pub(crate) struct Approx {
    /// An expression or a continued fraction
    #[arg(allow_hyphen_values = true)]
    pub(crate) x: String,
    /// The first convergent within 10^-N
    #[arg(long, value_name = "N", group = "goal", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["max_denominator", "max_numerator"])]
    pub(crate) digits: Option<String>,
    /// The closest fraction with a denominator up to Q
    #[arg(long, value_name = "Q", group = "goal", allow_hyphen_values = true)]
    pub(crate) max_denominator: Option<String>,
    /// The closest fraction with a numerator between -P and P
    #[arg(long, value_name = "P", group = "goal", allow_hyphen_values = true)]
    pub(crate) max_numerator: Option<String>,
}
