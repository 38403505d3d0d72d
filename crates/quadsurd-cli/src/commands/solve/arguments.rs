//! The arguments of `quadsurd solve`.

use std::path::PathBuf;

use clap::Args;

/// The integer solutions of a quadratic equation or congruence, in order of height
#[derive(Args)]
#[command(after_help = r#"Examples:
  quadsurd solve "x^2 + y^2 = 15x + 8y"
  quadsurd solve "1/x + 1/y = 1/1260, 0 < x <= y" --total
  quadsurd solve "2b(b-1) = n(n-1), n > 10^12, b > 0" --count 1
  quadsurd solve "n(n+1)/2 = m^2" --positive --nth 10^18 --mod 10^9+7
  quadsurd solve "x^2 + 6x = 31 (mod 72)"
  quadsurd solve "x^2 - 34y^2 = -1" --explain
  quadsurd solve "|x^2 - xy - y^2| = 1" --families --plot golden.svg"#)]
pub(crate) struct Solve {
    /// An equation in one or two unknowns or a congruence in one, and any conditions
    #[arg(allow_hyphen_values = true)]
    pub(super) equation: String,
    /// The first C solutions [default: all of a finite set, and otherwise 10]
    #[arg(long, value_name = "C", group = "which", allow_hyphen_values = true)]
    pub(super) count: Option<String>,
    /// Only solution K, counted from 1
    #[arg(long, value_name = "K", group = "which", allow_hyphen_values = true)]
    pub(super) nth: Option<String>,
    /// The solutions with both unknowns between -B and B
    #[arg(long, value_name = "B", group = "which", allow_hyphen_values = true)]
    pub(super) up_to: Option<String>,
    /// Every solution, as the fewest formulas and recurrences
    #[arg(long, group = "which", conflicts_with_all = ["modulus", "size", "total"])]
    pub(super) families: bool,
    /// Only solutions with both unknowns above 0
    #[arg(long, conflicts_with = "families")]
    pub(super) positive: bool,
    /// Only how many the solutions are, and the sums of their unknowns
    #[arg(long)]
    pub(super) total: bool,
    /// Reduce solutions or sums modulo M; K and C may then have any size
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    pub(super) modulus: Option<String>,
    /// Only the length and the first 20 digits of each unknown
    #[arg(long, conflicts_with_all = ["modulus", "total"])]
    pub(super) size: bool,
    /// Show the working, with this equation's numbers
    #[arg(long)]
    pub(super) explain: bool,
    /// Draw the curve and its solutions in an SVG file
    #[arg(long, value_name = "FILE.svg")]
    pub(super) plot: Option<PathBuf>,
}
