//! Commands for a message to suggest, written so that a shell runs them as they are meant.

use std::env;

use clap::Parser;
use quadsurd::Integer;

use crate::arguments::Arguments;

fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "+-=.,/:_^".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else if word.contains(['$', '`', '"', '\\', '!']) {
        format!("'{}'", word.replace('\'', r"'\''"))
    } else {
        format!("\"{word}\"")
    }
}

/// `quadsurd` with these arguments.
pub(crate) fn command(words: &[&str]) -> String {
    words.iter().fold("quadsurd".into(), |line, word| line + " " + &quoted(word))
}

/// The command that is running, with `new` in place of its argument `old`, if it has that.
pub(crate) fn this_command_with(old: &str, new: &[&str]) -> String {
    let typed: Vec<String> = env::args_os().map(|word| word.to_string_lossy().into()).collect();
    let words: Vec<&str> = typed.iter().map(String::as_str).collect();
    for place in (1..words.len()).rev().filter(|&place| words[place] == old) {
        // The same word may also be the value of a flag.
        let changed = [&words[..place], new, &words[place + 1..]].concat();
        if Arguments::try_parse_from(&changed).is_ok() {
            return command(&changed[1..]);
        }
    }
    command(&words[1..])
}

/// The `seq` that counts from `first` to `last`, unless it might count them in floats that round.
pub(crate) fn sequence(first: &Integer, last: &Integer) -> Option<String> {
    const EXACT_BITS: u32 = 53;
    let is_short = |n: &Integer| n.significant_bits() <= EXACT_BITS;
    if first <= last {
        // It counts up from a number that is not negative in decimal text.
        return (*first >= 0 || is_short(first) && is_short(last))
            .then(|| format!("seq {first} {last}"));
    }
    (is_short(first) && is_short(last)).then(|| format!("seq {first} -1 {last}"))
}
