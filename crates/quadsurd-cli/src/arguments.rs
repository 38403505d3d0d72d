//! What every command takes. Numbers stay text for clap, because each is an expression.

use clap::{Args, Parser, Subcommand};

use crate::commands::Mathematics;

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
