//! Catches a misspelt flag. A value may start with a minus, so clap would take it for X and blame
//! the real X.

use std::env;

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command, CommandFactory};
use quadsurd::Surd;

use crate::arguments::Arguments;

/// `error` without clap's tip to pass the word as a value, which no command could read. If the word
/// is a flag of other commands, the tip names those.
pub(crate) fn with_own_tip(mut error: clap::Error) -> clap::Error {
    error.remove(ContextKind::Suggested);
    let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidArg) else { return error };
    let has_flag = |command: &&Command| {
        let mut flags = command.get_arguments().filter_map(Arg::get_long);
        flags.any(|flag| word.strip_prefix("--") == Some(flag))
    };
    let root = Arguments::command();
    let owners: Vec<&str> =
        root.get_subcommands().filter(has_flag).map(Command::get_name).collect();
    if error.kind() == ErrorKind::UnknownArgument && !owners.is_empty() {
        let tip = StyledStr::from(format!("'{word}' goes only after: {}", owners.join(", ")));
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip]));
    }
    error
}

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
