//! `kleene convert`

use std::path::PathBuf;

use serde_json::json;

use super::console::Console;
use super::failure::{Exit, Failure, Outcome};
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::eliminate::Eliminate;
use crate::engine::fa::explore::complete_dfa;
use crate::engine::fa::{Fa, linear};
use crate::engine::grammar::cnf::CnfGrammar;
use crate::engine::grammar::{Grammar, gnf};
use crate::engine::pda::construct::{Construction, Method};
use crate::engine::transducer::Transducer;
use crate::engine::{Limit, Model};
use crate::lesson::export::Foreign;
use crate::tutor::files::{self, Cause, FileError};
use crate::{lesson, notation};

/// Convert a grammar or a machine into another one with the same language or the same outputs
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  kleene convert sums.cfg --to cnf -o sums-cnf.cfg
  kleene convert ends-in-abb.re --to min-dfa | kleene convert - --to dot | dot -Tpdf > dfa.pdf")]
pub struct Convert {
    /// A file with a grammar, a machine, an expression or a set. - is standard input
    file: PathBuf,
    /// What to convert it into
    #[arg(long, value_name = "TARGET")]
    to: Target,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    Cnf,
    Gnf,
    Grammar,
    Nfa,
    Dfa,
    MinDfa,
    Regex,
    Pda,
    Mealy,
    Moore,
    MinMealy,
    MinMoore,
    Jff,
    Dot,
    Tikz,
}

impl Target {
    /// The other program's format that this target is.
    fn foreign(self) -> Option<Foreign> {
        match self {
            Self::Jff => Some(Foreign::Jflap),
            Self::Dot => Some(Foreign::Dot),
            Self::Tikz => Some(Foreign::Tikz),
            Self::Cnf
            | Self::Gnf
            | Self::Grammar
            | Self::Nfa
            | Self::Dfa
            | Self::MinDfa
            | Self::Regex
            | Self::Mealy
            | Self::Moore
            | Self::MinMealy
            | Self::MinMoore
            | Self::Pda => None,
        }
    }
}

pub fn main(convert: &Convert, console: &Console) -> Outcome {
    let given = console.load(&convert.file)?;
    let result = converted(&given, convert.to)?;
    note_lost_output(&given, &result, console);
    let output = convert
        .output
        .as_deref()
        .filter(|path| !files::is_standard_stream(path));
    let format = match convert.to.foreign() {
        None if output.is_some_and(files::is_jflap) => Some(Foreign::Jflap),
        format => format,
    };
    let text = match format {
        Some(format) => format.write(&result, console.style)?,
        None => notation::write(&result, console.signs()),
    };
    if let Some(path) = output {
        files::write(path, &text)
            .map_err(|error| FileError::at(path, Cause::Unwritable(error.kind())))?;
    }
    if console.json {
        console.print_json(json!({ "text": text }))?;
    } else if output.is_none() {
        console.print(&text)?;
    }
    Ok(Exit::Yes)
}

fn converted(model: &Model, target: Target) -> Result<Model, Failure> {
    Ok(match (target, model) {
        (Target::Jff, _) | (Target::Regex, Model::Regex(_)) | (Target::Pda, Model::Pda(_)) => {
            model.clone()
        }
        (Target::Grammar, Model::GeneralGrammar(_)) => model.clone(),
        (Target::Dot | Target::Tikz, _) if model.kind().is_machine() => model.clone(),
        (Target::Mealy, _) => with_output(model)?.to_mealy().into(),
        (Target::Moore, _) => with_output(model)?.to_moore()?.into(),
        (Target::MinMealy, _) => with_output(model)?.to_mealy().minimal()?.into(),
        (Target::MinMoore, _) => with_output(model)?.to_moore()?.minimal()?.into(),
        (_, Model::Mealy(_) | Model::Moore(_)) => {
            return Err(Failure::NoLanguageToConvert(model.kind()));
        }
        (Target::Cnf, _) => {
            Model::Grammar(CnfGrammar::convert(&grammar(model)?)?.grammar().clone())
        }
        (Target::Gnf, _) => Model::Grammar(gnf::convert(&grammar(model)?)?),
        (Target::Grammar, _) => Model::Grammar(grammar(model)?),
        (Target::Pda, _) => {
            Model::Pda(Construction::from_grammar(&grammar(model)?, Method::TopDown).finish())
        }
        (Target::Nfa | Target::Dot | Target::Tikz, _) => Model::Fa(automaton(model)?),
        (Target::Dfa, Model::Fa(nfa)) if let Ok(dfa) = complete_dfa(nfa, Limit::NAMED_SUBSETS) => {
            Model::Fa(dfa)
        }
        (Target::Dfa, _) => Model::Fa(Dfa::new(&automaton(model)?)?.to_fa()),
        (Target::MinDfa, _) => Model::Fa(Dfa::new(&automaton(model)?)?.minimal().to_fa()),
        (Target::Regex, _) => Model::Regex(Eliminate::new(&automaton(model)?)?.finish()?),
    })
}

fn with_output(model: &Model) -> Result<&Transducer, Failure> {
    model
        .transducer()
        .ok_or(Failure::NoOutputToConvert(model.kind()))
}

/// A Mealy machine cannot write what a Moore machine writes at its start.
fn note_lost_output(given: &Model, result: &Model, console: &Console) {
    if let (Model::Moore(moore), Model::Mealy(_)) = (given, result)
        && !moore.first_output().is_empty()
    {
        console.note(&format!(
            "The Mealy machine does not write the first {}, which is the output of the Moore machine's start state.",
            moore.first_output()
        ));
    }
}

fn grammar(model: &Model) -> Result<Grammar, Failure> {
    lesson::grammar::require_context_free(model)?;
    match model.grammar() {
        Some(grammar) => Ok(grammar?),
        None => Err(Failure::MayNotBeContextFree(model.kind())),
    }
}

fn automaton(model: &Model) -> Result<Fa, Failure> {
    lesson::grammar::require_context_free(model)?;
    // The textbook construction keeps the names of the variables.
    if let Model::Grammar(grammar) = model
        && let Ok(side) = linear::side(grammar)
    {
        return Ok(linear::to_automaton(grammar, side)?);
    }
    if let Some(automaton) = model.automaton() {
        return Ok(automaton?);
    }
    if let Model::Grammar(grammar) = model {
        // This refusal names the rule that is not linear.
        lesson::linear_side(grammar)?;
    }
    Err(Failure::MayNotBeRegular(model.kind()))
}
