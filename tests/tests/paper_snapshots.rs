//! Snapshots of what `--explain` and the claims table say. `cargo xtask verify-paper --bless`
//! rewrites them. The paper's own values are in `src/paper/examples.rs`, which it never touches.

use quadsurd::convergent::Method;
use quadsurd_tests::paper::{claims, run};

#[test]
fn every_claim_holds() {
    let mut table = String::new();
    for claim in claims() {
        assert_eq!(claim.verify(), Ok(()), "{}: {}", claim.place, claim.statement);
        table += &format!("{}: {}\n", claim.place, claim.statement);
    }
    insta::assert_snapshot!("claims", table);
}

#[test]
fn explanations() {
    for (name, x, m) in [
        ("example_3_3", "4/3 + sqrt(3)/6", 89),
        ("example_3_7", "sqrt(9+10i)", 71),
        ("odd_period", "sqrt(13)", 112),
    ] {
        let mut text = String::new();
        for &method in Method::ALL {
            text += &format!("# {method}\n");
            match run(&x.parse().unwrap(), m, method) {
                Ok(run) => {
                    text.extend(run.steps.iter().map(|step| format!("{step}\n")));
                    text += &format!("{:?}\np = {}\n\n", run.counts, run.convergent.p);
                }
                Err(error) => text += &format!("{error}\n\n"),
            }
        }
        insta::assert_snapshot!(name, text);
    }
}
