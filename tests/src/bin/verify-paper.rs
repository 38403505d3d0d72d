//! Prints one row for each claim of the paper, and fails if any does not hold.

use std::process::ExitCode;

fn main() -> ExitCode {
    let (claims, mut failed) = (quadsurd_tests::paper::claims(), 0);
    for claim in &claims {
        let outcome = claim.verify();
        println!(
            "{:<5}  {:<17} {}",
            if outcome.is_ok() { "holds" } else { "FAILS" },
            claim.place,
            claim.statement
        );
        if let Err(reason) = outcome {
            println!("       {reason}");
            failed += 1;
        }
    }
    println!("\n{} of {} claims hold", claims.len() - failed, claims.len());
    ExitCode::from(u8::from(failed > 0))
}
