//! Class groups and forms beside PARI/GP and sagebrush.

use quadsurd::class::Sense;
use quadsurd::ring::rug::ops::Pow;
use quadsurd::{ClassGroup, Form, Integer, Limits};

use crate::peers::{gp, gp_once, gp_value, python};
use crate::run::Run;
use crate::table::{command_row, heading, shown, start};
use crate::timing::median;

/// The seeded discriminants of each size.
const SEEDS: u32 = 5;

/// The first fundamental discriminant from a scattered number of `digits` digits on, away from 0.
fn discriminant(sign: i32, digits: u32, seed: u32) -> Integer {
    let least = Integer::from(10).pow(digits - 1);
    let scattered =
        Integer::from(2 * seed + 3).pow(8 * digits + 1) % (least.clone() * 9u32) + least;
    let first = gp_value(&format!(
        "my(d = {sign} * {scattered}); while(!isfundamental(d), d += {sign}); d"
    ));
    first.parse().expect("gp gives an integer")
}

/// A command's time and memory, and the times of the two peers.
struct Trial {
    ours: f64,
    megabytes: u64,
    gp: f64,
    sagebrush: f64,
}

/// It also checks that the three agree.
fn trial(d: &Integer) -> Trial {
    let run = Run::new(&["class", &d.to_string(), "--discriminant"]);
    let (first, megabytes) = run.watched(0);
    let ours = if first < 1.0 { run.time() } else { first };
    let text = run.output();
    let invariants =
        text.lines().find_map(|line| line.strip_prefix("invariants = ")).expect("it has them");
    let agrees =
        format!("if(quadclassunit({d}).cyc != {invariants}, error(\"the groups differ\"))");
    let gp = if d.significant_bits() < 90 { gp(&agrees) } else { gp_once(&agrees) };
    let agrees = format!("assert sorted(nf.quadratic_class_group({d})[1]) == sorted({invariants})");
    Trial { ours, megabytes, gp, sagebrush: python("from sagebrush import nf", &agrees) }
}

fn groups() {
    heading(&["Δ", "quadsurd", "Slowest", "Peak memory", "gp `quadclassunit`", "sagebrush"]);
    for (sign, digits) in [(-1, 25), (-1, 31), (-1, 37), (-1, 41), (1, 25), (1, 31)] {
        let trials: Vec<Trial> =
            (0..SEEDS).map(|seed| trial(&discriminant(sign, digits, seed))).collect();
        let middle = |time: fn(&Trial) -> f64| median(trials.iter().map(time).collect());
        let ours = middle(|trial| trial.ours);
        let slowest = trials.iter().map(|trial| trial.ours).fold(0.0, f64::max);
        let megabytes = trials.iter().map(|trial| trial.megabytes).max().unwrap_or_default();
        let [gp, sagebrush] = [middle(|trial| trial.gp), middle(|trial| trial.sagebrush)]
            .map(|theirs| format!("{} ({:.2}×)", shown(theirs), theirs / ours));
        let side = if sign < 0 { "Negative" } else { "Positive" };
        println!(
            "| {side}, {digits} digits | {} | {} | {megabytes} MB | {gp} | {sagebrush} |",
            shown(ours),
            shown(slowest)
        );
    }
}

fn is_fundamental(d: u32) -> bool {
    let group = ClassGroup::of_field(d, Sense::Wide, &Limits::default());
    group.is_ok_and(|group| *group.discriminant() == d)
}

pub(crate) fn run() {
    groups();
    println!();
    start();
    let list = || Run::new(&["class", "-", "--discriminant"]);
    let negative = (3..=1_000_000).filter(|n| matches!(n % 4, 0 | 3)).map(|n| format!("-{n}"));
    let script = "for(n = 3, 10^6, if(n % 4 == 0 || n % 4 == 3, qfbclassno(-n)))";
    command_row(
        &list().reading(negative),
        " on every Δ down to −10⁶",
        "gp `qfbclassno`",
        || gp(script),
    );
    let positive = (2..=100_000).filter(|d| is_fundamental(*d)).map(|d| d.to_string());
    let script = "for(d = 2, 10^5, if(isfundamental(d), quadclassunit(d)))";
    command_row(
        &list().reading(positive),
        " on every fundamental Δ up to 10⁵",
        "gp `quadclassunit`",
        || gp(script),
    );

    let (form, limits) = ("(2, 1, 2^1021 + 3)", Limits::default());
    let ours = Form::new(2, 1, Integer::from(2).pow(1021) + 3)
        .and_then(|form| form.pow(Integer::from(2).pow(20_000), &limits));
    let script = format!("qfbnupow(Qfb{form}, 2^20000)");
    assert_eq!(format!("Qfb{}", ours.expect("it is within the limits")), gp_value(&script));
    let run = Run::new(&["form", form, "--power", "2^20000"]);
    command_row(&run, "", "gp `qfbnupow`", || gp(&script));
}
