//! The commands that open the screens.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::CommandFactory;

use super::arguments::{Arguments, Global};
use super::console::{Console, Exit, Outcome};
use crate::tui::{self, Depth, Launch, Opening, Theme};
use crate::tutor::{Course, Store};

/// `kleene` and `kleene FILE [WORD]`.
pub fn open(file: Option<PathBuf>, word: Option<String>, global: &Global, console: &Console) -> Outcome {
    let typed =
        file.as_deref().filter(|file| !file.exists() && file.extension().is_none()).and_then(|file| file.to_str());
    let near =
        |name: &&str| typed.is_some_and(|typed| typed.len() > 2 && strsim::damerau_levenshtein(name, typed) <= 1);
    if let Some(meant) = Arguments::command().get_subcommands().map(clap::Command::get_name).find(near) {
        return Err(format!("error: there is no such command or file; did you mean `kleene {meant}`?").into());
    }
    launch(file.map_or(Opening::Home, |file| Opening::File(file, word)), Course::bundled()?, global, console)
}

fn launch(opening: Opening, course: Course, global: &Global, console: &Console) -> Outcome {
    let variable = |name| std::env::var(name).unwrap_or_default();
    let piped = matches!(&opening, Opening::File(file, _) if file.as_os_str() == "-");
    if !std::io::stdout().is_terminal() || !std::io::stdin().is_terminal() && !piped || variable("TERM") == "dumb" {
        let commands = Arguments::command().get_subcommands().map(|own| own.get_name().to_owned()).collect::<Vec<_>>();
        let commands = commands.into_iter().filter(|name| name != "practise").collect::<Vec<_>>().join(", ");
        return Err(format!(
            "error: the tutor needs a terminal; over SSH, use ssh -t.\nThese commands work \
             without one: {commands}. See kleene --help."
        )
        .into());
    }
    let (config, no_colour) = (console.config.clone(), !variable("NO_COLOR").is_empty());
    let theme = match &global.theme {
        _ if no_colour => Theme::load(Some("monochrome"), None)?,
        Some(name) => Theme::load(Some(name), config.folder())?,
        // A stored theme that has gone must not lock its owner out.
        None => Theme::load(console.settings.theme.as_deref(), config.folder()).or_else(|_| Theme::load(None, None))?,
    };
    let narrow =
        ["linux", "vt100", "vt220", "ansi", "xterm-color", "xterm-16color"].contains(&variable("TERM").as_str());
    let depth = if narrow && variable("COLORTERM").is_empty() { Depth::Sixteen } else { Depth::Full };
    tui::run(Launch {
        opening,
        course,
        data: Store::data(),
        config,
        theme,
        depth,
        ascii: console.style.ascii,
        convention: console.convention,
        steps: console.steps,
        acceptance: console.acceptance,
    })?;
    Ok(Exit::Yes)
}
