//! Catches a misspelt flag. A value may start with a minus, so clap would take it for X and blame
//! the real X.

use std::env;

use clap::error::ErrorKind;
use clap::{Arg, Command};
use quadsurd::Surd;

/// Clap's own error for the first word that looks like a flag and is none, with its suggestion.
pub(crate) fn check(command: &Command) -> Result<(), clap::Error> {
    let words: Vec<String> = env::args_os()
        .map_while(|word| word.into_string().ok())
        .take_while(|word| word != "--")
        .collect();
    let Some(subcommand) = words.iter().skip(1).find_map(|word| command.find_subcommand(word))
    else {
        return Ok(());
    };
    let is_unknown = |word: &&String| {
        let name =
            word.strip_prefix("--").and_then(|flag| flag.split('=').next()).unwrap_or_default();
        name.len() > 1
            && name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-' || byte == b'_')
            && !command
                .get_arguments()
                .chain(subcommand.get_arguments())
                .any(|known| known.get_long() == Some(name))
            && word.parse::<Surd>().is_err()
    };
    for word in words.iter().filter(is_unknown) {
        let strict = |command: Command| {
            command.mut_args(|argument: Arg| argument.allow_hyphen_values(false))
        };
        let outcome = command
            .clone()
            .mut_subcommand(subcommand.get_name(), strict)
            .try_get_matches_from([&words[0], subcommand.get_name(), word]);
        if let Some(error) =
            outcome.err().filter(|error| error.kind() == ErrorKind::UnknownArgument)
        {
            return Err(error);
        }
    }
    Ok(())
}
