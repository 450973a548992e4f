//! The part of a design that asks for a function.

use serde::Deserialize;

use super::files::FileError;
use super::task::model;
use crate::engine::Model;
use crate::engine::compare::outputs::all_words;
use crate::lesson::task::design::Brief;

/// `pack check` makes sure that so many of the shortest inputs have an output.
const TESTED_INPUTS: usize = 100;

/// The machine that states the function is the solution, or what is to be converted.
#[derive(Clone, Default, Deserialize)]
pub struct Function {
    /// A language of any kind. Without it, all words over the machine's letters.
    #[serde(default)]
    inputs: String,
    #[serde(default)]
    pub examples: Vec<Example>,
}

/// An input with its output. It holds the solution to what the author meant.
#[derive(Clone, Deserialize)]
pub struct Example {
    input: String,
    output: String,
}

#[derive(Debug, thiserror::Error)]
pub enum FunctionDefect {
    #[error("The solution has no output for {0:?}. Fix it, or leave this word out of `inputs`.")]
    NoOutput(String),
    #[error(
        "The example {input:?} has the output {stated:?}, but the solution writes {written:?}."
    )]
    WrongExample {
        input: String,
        stated: String,
        written: String,
    },
}

impl Function {
    pub fn inputs(&self, reference: &Model) -> Result<Model, FileError> {
        // A Turing machine's letters include its marks, unless it has an `alphabet:` line.
        let knows_letters = !matches!(reference, Model::Tm(machine) if !machine.is_declared());
        if self.inputs.trim().is_empty() && knows_letters {
            return Ok(all_words(reference.alphabet()));
        }
        model("inputs", &self.inputs, None)
    }

    pub fn check_examples(&self, brief: &Brief) -> Result<(), FunctionDefect> {
        for Example { input, output } in &self.examples {
            let written = brief.right_output(input);
            let written = written.ok_or_else(|| FunctionDefect::NoOutput(input.clone()))?;
            if written != *output {
                return Err(FunctionDefect::WrongExample {
                    input: input.clone(),
                    stated: output.clone(),
                    written,
                });
            }
        }
        Ok(())
    }
}

/// A learner cannot guess where a hidden solution is stuck or never halts.
pub fn check_outputs_exist(brief: &Brief) -> Result<(), FunctionDefect> {
    let mut inputs = brief.first_inputs(TESTED_INPUTS).into_iter();
    match inputs.find(|input| brief.right_output(input).is_none()) {
        Some(input) => Err(FunctionDefect::NoOutput(input)),
        None => Ok(()),
    }
}
