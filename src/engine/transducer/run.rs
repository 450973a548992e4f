//! The run of a transducer on a word.

use std::sync::Arc;

use super::{Situation, Transducer};
use crate::engine::{Letter, Limit, State};

/// Each step is the situation in which a move was taken. It ends with the word, or where a move is missing.
#[derive(Clone, Debug)]
pub struct Run {
    machine: Transducer,
    word: Arc<[Letter]>,
    letters_read: usize,
    state: State,
}

impl Run {
    pub fn new(machine: &Transducer, word: &[Letter]) -> Self {
        Self {
            machine: machine.clone(),
            word: word.into(),
            letters_read: 0,
            state: machine.states().start(),
        }
    }

    /// `None` once the whole word is read.
    pub fn situation(&self) -> Option<Situation> {
        Some(Situation {
            state: self.state,
            letter: *self.word.get(self.letters_read)?,
        })
    }
}

impl Iterator for Run {
    type Item = Situation;

    fn next(&mut self) -> Option<Situation> {
        let situation = self.situation()?;
        self.state = self.machine.step(situation.state, situation.letter)?.to;
        self.letters_read += 1;
        Some(situation)
    }
}

/// How a run has ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    /// It is the output for the word only if no move was missing.
    pub written: String,
    pub missing_move: Option<Situation>,
}

impl Translation {
    pub fn output(&self) -> Option<&str> {
        match self.missing_move {
            Some(_) => None,
            None => Some(&self.written),
        }
    }
}

impl Transducer {
    /// What the machine writes on `word`.
    pub fn translate(&self, word: &[Letter]) -> Result<Translation, Limit> {
        let mut run = Run::new(self, word);
        let mut written = self.first_output().to_owned();
        for step in run.by_ref().filter_map(|at| self.step(at.state, at.letter)) {
            written += step.output;
            Limit::LISTING.check(written.len())?;
        }
        Ok(Translation {
            written,
            missing_move: run.situation(),
        })
    }
}
