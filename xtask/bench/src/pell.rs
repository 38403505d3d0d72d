//! Regulators and Pell's equation beside PARI/GP.

use quadsurd::{Limits, Surd, Unit};

use crate::peers::{gp, gp_value};
use crate::run::Run;
use crate::table::{beside_gp, command_row, start};

pub(crate) fn unit() {
    start();
    let limits = Limits::default();
    for (discriminant, script) in [
        ("4*(10^15+37)", "quadregulator(4*(10^15+37))"),
        ("4*(10^24+7)", "quadclassunit(4*(10^24+7)).reg"),
        ("4*(10^30+57)", "quadclassunit(4*(10^30+57)).reg"),
    ] {
        let value = discriminant.parse::<Surd>().ok().and_then(|x| x.floor()).expect("it is real");
        let ours = Unit::new(value, &limits).and_then(|unit| unit.regulator(10, &limits));
        let ours = ours.expect("it is within the limits").replace('.', "");
        assert_eq!(ours, gp_value(&format!("floor({script} * 10^10)")), "{script}");
        beside_gp(&["unit", discriminant, "--regulator", "--discriminant"], script);
    }
    let script = "bnfinit(x^2-(10^22+9), 1)";
    beside_gp(&["unit", "10^22+9", "--compact"], script);
}

pub(crate) fn pell() {
    start();
    let script = "quadunit(4*(10^15+37))";
    beside_gp(&["pell", "10^15+37", "--rhs", "-1", "--hex"], script);
    let decimal = Run::new(&["pell", "10^15+37", "--rhs", "-1"]);
    command_row(&decimal, "", "the same, with nothing printed", || gp(script));
    beside_gp(&["pell", "10^17+3", "--hex"], "quadunit(4*(10^17+3))");
    beside_gp(&["pell", "2^48+21", "--rhs", "-4", "--mod", "2^64-59"], "quadunit(2^48+21)");
}
