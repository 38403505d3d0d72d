//! Standard input and output: lists, pipes and full disks.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Command;

use crate::{BINARY, answer, finish, run, spawn};

#[test]
fn standard_input_in_every_encoding() {
    let text = "# roots\r\n√2\r\n\r\n  sqrt(3) # three\rsqrt(\n5/2";
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let utf32 = marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    let inputs = [
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf32,
    ];
    for input in inputs {
        let (status, out, error) = run("expand -", &input);
        assert_eq!((status, out.as_str()), (2, "[1; (2)]\n[1; (1, 2)]\n[2; 2]\n"));
        assert!(error.starts_with("error: line 5: "), "{error}");
    }
    let (status, out, error) = run("pell - --json", b"2 # caf\xe9\n\xff\n3\n");
    assert_eq!((status, out.lines().count()), (2, 2));
    assert!(error.starts_with("error: line 2: "), "{error}");
}

#[test]
fn a_line_is_answered_before_the_next_is_written() {
    let mut child = spawn(Command::new(BINARY).args(["expand", "-", "--length"]));
    child.stdin.as_mut().unwrap().write_all(b"sqrt(7)\n").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!((line.as_str(), finish(child, b"").0), ("4\n", 0));
}

#[test]
fn a_long_fraction_reads_back_through_standard_input() {
    let fraction = answer("expand sqrt(1664155249)");
    assert!(run("value -", fraction.as_bytes()).1.starts_with("value = sqrt(1664155249)\n"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for line in
        ["convergent sqrt(2) 0..10^6", "convergent sqrt(2) 10^7", "expand sqrt(2) --terms 10^9"]
    {
        let mut child = spawn(Command::new(BINARY).args(line.split(' ')));
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        assert_eq!(finish(child, b""), (0, String::new(), String::new()));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for line in ["expand sqrt(2)", "convergent sqrt(2) 10^6", "completions zsh", "--help"] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Command::new(BINARY).args(line.split(' ')).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
    }
}

#[test]
fn a_list_keeps_its_order_on_any_number_of_threads() {
    // Slow lines, refused lines and lines too long to hold back, among many short ones.
    let line = |n: u32| match n % 1000 {
        7 => format!("{}\n", 10u64.pow(11) + u64::from(n)),
        _ => format!("{n}\n"),
    };
    let input: String = (2..4000).map(line).collect();
    let alone = run("pell - --threads 1", input.as_bytes());
    let equations = alone.1.lines().filter_map(|line| line.strip_prefix("x^2 - "));
    let expected = (2..4000).filter(|n: &u32| n.isqrt().pow(2) != *n).map(line);
    assert!(equations.map(|rest| rest.replace("*y^2 = 1", "\n")).eq(expected));
    assert!(alone.0 == 2 && alone == run("pell - --threads 5", input.as_bytes()));
}

#[test]
fn a_value_of_over_a_million_digits_reads_back() {
    let printed = answer("chebyshev T 1400000 --at 3");
    assert!(printed.len() > 1_000_000);
    assert!(run("expand -", printed.as_bytes()).1 == format!("[{}]\n", printed.trim()));
}
