//! Bad and oversized requests, under caps on memory and time.

use std::fs;
use std::io::{Read, Write};
use std::process::Command;

use crate::{BINARY, finish, spawn};

/// `line` with at most `megabytes` of address space and 60 s of processor time.
fn under_cap(megabytes: u32, line: &str) -> Command {
    let script = format!("ulimit -v {megabytes}000; ulimit -t 60; exec \"$@\"");
    let mut command = Command::new("sh");
    command.args(["-c", &script, "sh", BINARY]).args(line.split(' ')).env("RAYON_NUM_THREADS", "2");
    command
}

fn capped(megabytes: u32, line: &str) -> (i32, String, String) {
    finish(spawn(&mut under_cap(megabytes, line)), b"")
}

#[test]
fn refusals_have_a_status_and_a_reason_and_no_output() {
    assert_refused(&[
        ("expand sqrt(2)+sqrt(3)", 2, "not quadratic"),
        ("expand 1/0", 2, "division by zero"),
        ("expand sqrt(2) --terms 0", 2, "at least 1"),
        ("convergent 22/7 0..5", 2, "last convergent is number 1"),
        ("convergent sqrt(2) 5..3", 2, "smaller index first"),
        ("convergent sqrt(2) 1/2", 2, "whole number"),
        ("convergent sqrt(2) 5 --mod 0", 2, "modulus"),
        ("convergent sqrt(2) 5 --method fast", 2, "nested-additive"),
        ("convergent sqrt(2) 5 --threads 0", 2, "at least 1"),
        ("chebyshev V 3 --dilated", 2, "only T and U"),
        ("chebyshev T 3 --at 1/2 --mod 4", 2, "shares a factor"),
        ("householder 2 --order 0", 2, "order"),
        ("pell 4", 2, "square"),
        ("pell 2 --count 2 --classes", 2, "cannot be used with"),
        ("approx i --digits 3", 2, "not real"),
        ("expand --jsno sqrt(2)", 2, "'--json'"),
        ("expand pi", 2, "paste"),
        ("expand 1,234", 2, "ambiguous"),
        ("value 1±2", 2, "choose 3 or -1"),
        ("pell 61 -1", 2, "pell 61 --rhs -1"),
        ("pell 2..10", 2, "seq 2 10 | quadsurd pell -"),
        ("pell -3", 2, "solve \"x^2 + 3*y^2 = 1\""),
        ("pell 2 --rhs 0", 2, "solve \"x^2 - 2*y^2 = 0\""),
        ("unit 7 --discriminant", 2, "give 4*D"),
        ("solve x^3=y", 2, "degree"),
        ("solve x^2=2 --families", 2, "two unknowns"),
        ("solve x+y=10^30,x>0,y>0", 3, "--total"),
        ("solve x+y=y+x", 2, "every pair"),
        ("expand 9^9^9^9", 3, "digits"),
        ("expand sqrt(10^40+7) --max-period 1e6", 3, "--terms"),
        ("expand sqrt(10^9999+7^999)", 3, "--max-period"),
        ("expand sqrt(2) --terms 10^30", 3, "digits"),
        ("convergent sqrt(2) 10^30", 3, "3.8e29"),
        ("convergent sqrt(2) 1000 --max-digits 100", 3, "limit is 100"),
        ("convergent sqrt(2) 10^9", 3, "memory"),
        ("convergent sqrt(2) 10^11 --max-digits 10^20", 3, "digits"),
        ("convergent sqrt(2) 0..10^30", 3, "digits"),
        ("convergent sqrt(2) 0..10^30 --mod 7", 3, "digits"),
        ("convergent sqrt(2) 10^30 --mod 7 --method iterate", 3, "default method"),
        ("convergent sqrt(2) 10^99999 --mod 7 --method binary-additive", 3, "default method"),
        ("convergent sqrt(2) 10^999999 --mod 10^999999", 3, "word operations"),
        ("convergent sqrt(10^40+7) 10^30 --mod 7 --max-period 1e6", 3, "--max-period"),
        ("convergent sqrt(2) 5 --threads 10^9", 3, "--threads"),
        ("chebyshev T 10^9", 3, "digits"),
        ("chebyshev T 10^30 --at 1/3", 3, "digits"),
        ("chebyshev U 10^999999 --at 1", 3, "word operations"),
        ("householder 2 --order 10^30", 3, "--order"),
        ("householder 2 --order 1 --steps 10^9 --from 3", 3, "digits"),
        ("pell 2 --count 10^9 --mod 7", 3, "digits"),
        ("pell 2 --nth 10^30", 3, "digits"),
        ("approx sqrt(2) --digits 10^30", 3, "digits"),
        ("approx sqrt(2) --digits 2^33", 3, "4294967296 digits"),
        ("value sqrt(2) --digits 10^10", 3, "digits"),
        ("convergent sqrt(2) 10^8 --max-memory 10^7", 3, "--max-memory"),
        ("pell 10^24+7", 3, "exactly 71318708710 digits"),
        ("pell 10^100+267", 3, "--up-to"),
        ("unit 10^30+57 --regulator --max-steps 1e5", 3, "--max-steps"),
        ("solve x^2-2y^2=1 --count 10^9", 3, "digits"),
        ("solve x+y=1 --up-to 10^30", 3, "limit"),
    ]);
}

#[test]
#[ignore = "long"]
fn long_numbers_are_refused_within_the_caps() {
    assert_refused(&[
        ("expand sqrt(10^9999+7^999*i)", 3, "--max-period"),
        ("expand sqrt(10^199998+7)", 3, "--max-period"),
        ("expand sqrt(10^99998+7+5i)", 3, "--max-period"),
        ("pell 2 --rhs (10^499999+1)^2-2*(10^499998+7)^2", 3, "factor"),
        ("pell 2 --rhs 7^999999", 3, "limit"),
    ]);
}

fn assert_refused(cases: &[(&str, i32, &str)]) {
    for &(line, expected, words) in cases {
        let (status, out, error) = capped(600, line);
        assert!(
            status == expected && out.is_empty() && error.contains(words),
            "{line}: {status} {error}"
        );
    }
}

#[test]
fn every_command_answers_or_refuses_under_a_tight_cap() {
    answers_or_refuses_under(&[30]);
}

#[test]
#[ignore = "long"]
fn long_every_command_answers_or_refuses_under_each_cap() {
    answers_or_refuses_under(&[24, 45, 70, 110, 170, 260, 400, ENOUGH]);
}

/// The megabytes in which each line of the sweep is answered.
const ENOUGH: u32 = 800;

fn answers_or_refuses_under(caps: &[u32]) {
    let lines = [
        "expand sqrt(10^13+37)",
        "expand sqrt(10^15+37) --length",
        "value sqrt(2) --digits 10^7",
        "convergent sqrt(2) 3*10^7",
        "convergent sqrt(9+10i) 3*10^6 --hex --matrix",
        "convergent sqrt(10^18+3) 10^7 --hex",
        "convergent sqrt(7) 10^7 --method nested-additive",
        "chebyshev T 15000",
        "chebyshev U 10^7 --at 3/2",
        "householder 7 --order 1 --steps 22",
        "pell 10^15+37 --rhs -1 --threads 1",
        "pell 10^15+37 --rhs -1 --hex",
        "pell 2 --count 5000",
        "unit 10^26+67 --regulator",
        "solve xy=2^400*3^300",
        "solve x^2-2y^2=1 --count 10^4",
        "approx sqrt(2) --digits 10^7",
    ];
    for line in lines {
        for &megabytes in caps {
            let (status, out, error) = capped(megabytes, line);
            let is_refusal = status == 3 && error.contains("memory") && out.is_empty();
            assert!(
                status == 0 || (is_refusal && megabytes < ENOUGH),
                "{line} in {megabytes} MB: {status} {error}"
            );
        }
    }
}

#[test]
#[ignore = "long"]
fn long_memory_modulo_a_number_follows_the_terms() {
    let line = "convergent sqrt((2^200000+3)^2-8) 30000 --mod 7";
    let answer = capped(200, line);
    assert_eq!((answer.0, answer), (0, capped(200, &format!("{line} --method iterate"))));
}

#[test]
fn advice_never_names_a_limit_at_its_ceiling() {
    let (status, _, error) = capped(600, "convergent sqrt(2) 10^11 --max-digits 10^10");
    assert!(status == 3 && !error.contains("--max-digits"), "{error}");
}

#[test]
fn work_goes_on_when_no_thread_can_start() {
    // A thread needs more room than this.
    let without_threads =
        |line: &str, input: &[u8]| finish(spawn(&mut under_cap(130, line)), input);
    let lines = [
        "solve xy=(10^20+39)(10^21+117) --threads 4",
        "solve xy=900000000000109(2^521-1)",
        "convergent sqrt(2) 10^6 --hex",
        "unit 10^26+67 --regulator",
    ];
    for line in lines {
        assert_eq!(without_threads(line, b""), crate::run(line, b""), "{line}");
    }
    assert_eq!(without_threads("pell -", b"2\n61\n"), crate::run("pell -", b"2\n61\n"));
}

#[test]
fn threads_that_do_not_fit_are_done_without() {
    sixteen_threads_answer_under((60..700).step_by(30));
}

#[test]
#[ignore = "long"]
fn long_threads_that_do_not_fit_are_done_without() {
    sixteen_threads_answer_under((60..700).step_by(3).chain([500; 200]));
}

fn sixteen_threads_answer_under(caps: impl Iterator<Item = u32>) {
    for megabytes in caps {
        let (status, out, error) = capped(megabytes, "pell 2 --threads 16");
        assert!(status == 0 && out.contains("x = 3"), "{megabytes}: {error}");
    }
}

#[test]
fn the_environment_gets_no_more_threads_than_the_flag() {
    let mut child =
        spawn(Command::new(BINARY).args(["pell", "-"]).env("RAYON_NUM_THREADS", "5000"));
    child.stdin.as_mut().unwrap().write_all(b"2\n").unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let threads = fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
    // A list has one reader for each thread of the pool.
    assert!(threads <= 2 * 1024 && finish(child, b"").0 == 0, "{threads}");
}
