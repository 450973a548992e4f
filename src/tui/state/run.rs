//! The algorithm that is run on the editor's text, and the word or other input that it takes.

use std::sync::Arc;

use super::editor::{Editor, LINE_BREAK_SIGN};
use super::preferences::Options;
use crate::engine::compare::Effort;
use crate::engine::{Kind, Model};
use crate::figure::Words;
use crate::lesson::catalogue::{self, Algorithm, Input};
use crate::lesson::{Refusal, Setup};
use crate::notation::Context;
use crate::say;
use crate::tutor::files::Loaded;
use crate::tutor::session::LessonStarter;

pub struct Run {
    algorithm: &'static Algorithm,
    input: Editor,
    /// The input that the lesson was last started with.
    started_input: String,
}

impl Run {
    pub fn new(algorithm: &'static Algorithm, input: &str) -> Self {
        let input = input_field(algorithm, input);
        Self {
            algorithm,
            started_input: input.text().into(),
            input,
        }
    }

    pub fn algorithm(&self) -> &'static Algorithm {
        self.algorithm
    }

    pub fn input(&self) -> &Editor {
        &self.input
    }

    pub fn edit_input(&mut self) -> &mut Editor {
        &mut self.input
    }

    pub fn lacks_input(&self) -> bool {
        self.algorithm.input != Input::Nothing && self.input.is_blank()
    }

    /// A word is kept for the next algorithm that takes one, also past algorithms that take nothing.
    pub fn input_for(&self, algorithm: &Algorithm) -> &str {
        let may_hold_word = |input| matches!(input, Input::Word | Input::Nothing);
        let both_hold_words = may_hold_word(algorithm.input) && may_hold_word(self.algorithm.input);
        if both_hold_words || algorithm.input == self.algorithm.input {
            self.input.text()
        } else {
            ""
        }
    }

    pub fn choose(&mut self, algorithm: &'static Algorithm) {
        self.input = input_field(algorithm, self.input_for(algorithm));
        self.algorithm = algorithm;
    }

    /// Falls back on the membership test if the algorithm does not work on `kind`.
    pub fn fit_to(&mut self, kind: Kind) {
        if !self.algorithm.kinds.contains(&kind) {
            self.choose(catalogue::deciding(kind));
        }
    }

    /// Whether the input has changed since the last call.
    pub fn take_input_change(&mut self) -> bool {
        if self.started_input == self.input.text() {
            return false;
        }
        self.started_input = self.input.text().into();
        true
    }

    pub fn setup(&self, model: &Model, options: Options, effort: Effort) -> Setup {
        let mut setup = Setup::new(model.clone(), self.input.text(), options.convention);
        setup.steps = options.steps;
        setup.effort = effort;
        setup
    }

    /// The second language as it was typed, if the algorithm takes one.
    pub fn second_language(&self) -> Option<String> {
        if self.algorithm.input != Input::Other || self.input.is_blank() {
            return None;
        }
        Some(self.input.text().replace(LINE_BREAK_SIGN, "\n"))
    }

    pub fn starter(&self, setup: Setup, options: Options) -> LessonStarter {
        let algorithm = self.algorithm;
        let second_language = self.second_language();
        Arc::new(move |convention| {
            let mut setup = setup.clone();
            setup.convention = convention;
            if let Some(typed) = &second_language {
                setup.other = Some(load_second_language(typed, &setup.model, options)?.model);
            }
            algorithm.start(&setup)
        })
    }
}

/// A field for the input of `algorithm`.
pub fn input_field(algorithm: &Algorithm, text: &str) -> Editor {
    let field = Editor::field(text);
    if algorithm.input == Input::Other {
        return field.keeping_line_breaks();
    }
    field
}

/// `typed` is the language itself or, where files may be named, the name of a file.
pub fn load_second_language(
    typed: &str,
    first: &Model,
    options: Options,
) -> Result<Loaded, Refusal> {
    // On the command line this names standard input, which here is the keyboard.
    if typed.trim() == "-" && options.access.file_permit().is_some() {
        return Err(Refusal::Input(say!(
            "Type a language, or the name of a file."
        )));
    }
    let context = Context::over(first.alphabet());
    options
        .access
        .model_file(typed)
        .and_then(|file| file.accepting_by(options.acceptance).read(&context))
        .map_err(|error| Refusal::Input(error.to_string().text()))
}
