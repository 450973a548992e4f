//! `kleene equiv`

use std::path::PathBuf;

use super::console::{Console, Outcome};
use crate::engine::Model;
use crate::engine::compare::Effort;
use crate::figure::Words;
use crate::lesson::Setup;
use crate::lesson::compare::Compared;
use crate::lesson::compare::outputs::ComparedOutputs;
use crate::tutor::files;

/// Compare two languages of any kinds, or the outputs of two Mealy or Moore machines
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene equiv mine.cfg sheet.lang\n  kleene equiv mine.pda '{ a^n b^n | n >= 0 }'\n  \
     kleene steps compare mine.cfg sheet.lang      shows the proof, or explains a difference"
)]
pub struct Equiv {
    /// A file; - is standard input
    #[arg(value_name = "A")]
    first: PathBuf,
    /// A file, or the language written out
    #[arg(value_name = "B")]
    second: String,
    /// The work to spend, in seconds of a typical machine; the result does not depend on the clock [default: 1]
    #[arg(long, value_name = "N", value_parser = seconds)]
    seconds: Option<f64>,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&seconds: &f64| seconds > 0.0)
        .ok_or("give a number above 0, such as 5 or 0.1")
}

pub fn main(equiv: &Equiv, console: &Console) -> Outcome {
    let [first, second] = console.load_pair(&equiv.first, &equiv.second)?;
    let guesses_alphabet = has_no_alphabet(&first) || has_no_alphabet(&second);
    let effort = equiv.seconds.map_or(Effort::FULL, Effort::seconds);
    let setup = Setup {
        effort,
        ..console.setup(first, "")
    };
    let names = [
        files::name(&equiv.first).text(),
        files::name(equiv.second.as_ref()).text(),
    ];
    if ComparedOutputs::is_needed(&setup.model, &second) {
        let compared = ComparedOutputs::on_all_words(&setup, &second)?;
        console.answer(
            || compared.json(),
            || console.plain(&compared.sentence(&names)) + "\n",
        )?;
        return Ok(compared.status().into());
    }
    let compared = Compared::new(&setup, &second);
    if guesses_alphabet {
        let letters = Vec::from_iter(compared.pair.alphabet.names()).join(", ");
        console.note(&format!(
            "The Turing machine is tried on words over {{{letters}}}. An `alphabet:` line gives it other letters."
        ));
    }
    console.answer(
        || compared.json(),
        || console.plain(&compared.sentence(&names)) + "\n",
    )?;
    Ok(compared.status().into())
}

fn has_no_alphabet(model: &Model) -> bool {
    matches!(model, Model::Tm(tm) if !tm.is_declared())
}
