//! A run of a Mealy or a Moore machine.

use serde_json::{Value, json};

use super::{Show, answer, transducer_of};
use crate::engine::transducer::run::{Run, Translation};
use crate::engine::transducer::{Situation, Step, Transducer};
use crate::engine::{Limit, State, Word};
use crate::figure::{Figure, Text};
use crate::lesson::ask::Ask;
use crate::lesson::diagram::{self, Lit};
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Setup, Started, Status, describe};
use crate::say;

pub fn start(setup: &Setup) -> Started {
    let (model, word) = setup.word()?;
    let machine = transducer_of(&model)?.clone();
    Limit::LISTED_WORD.check(word.len())?;
    Limit::SHOWN_AUTOMATON.check(machine.states().len())?;
    let run = Run::new(&machine, &word);
    let lesson = Running {
        translation: machine.translate(&word)?,
        foreign_letter: setup.foreign_letter(),
        machine,
        word,
    };
    lesson.play(run)
}

/// How a run has ended, for scripts. Where a move is missing, `written` has what was written before it.
pub fn json(translation: &Translation) -> Value {
    match translation.output() {
        Some(output) => json!({ "verdict": "done", "output": output }),
        None => json!({ "verdict": "stuck", "output": null, "written": translation.written }),
    }
}

struct Running {
    machine: Transducer,
    word: Word,
    translation: Translation,
    /// It names a letter of the word that is outside the alphabet, or is empty.
    foreign_letter: Text,
}

/// Where a run stands after some moves.
struct Progress<'a> {
    letters_read: usize,
    state: State,
    written: &'a str,
}

impl Running {
    fn step(&self, at: &Situation) -> Option<Step<'_>> {
        self.machine.step(at.state, at.letter)
    }

    fn progress<'s>(&self, taken: impl Iterator<Item = &'s Situation>) -> Progress<'_> {
        let mut letters_read = 0;
        let mut state = self.machine.states().start();
        let mut length = self.machine.first_output().len();
        for step in taken.filter_map(|at| self.step(at)) {
            letters_read += 1;
            state = step.to;
            length += step.output.len();
        }
        Progress {
            letters_read,
            state,
            written: self.translation.written.get(..length).unwrap_or_default(),
        }
    }

    /// The word with the state and the output so far under it, and the diagram.
    fn figures(&self, progress: &Progress, last: Option<Step>) -> [Figure; 2] {
        let label = say!(
            "{state}, output {written}",
            state = Show(&self.machine).state(progress.state),
            written = describe::output(progress.written)
        );
        let alphabet = self.machine.alphabet();
        let lit = Lit::new([progress.state], last.map(|step| step.id));
        [
            describe::input(&self.word, progress.letters_read, alphabet, label),
            diagram::transducer(&self.machine, &lit),
        ]
    }

    fn row_of(&self, progress: &Progress) -> Vec<Text> {
        let show = Show(&self.machine);
        vec![
            show.state(progress.state),
            show.word(&self.word[progress.letters_read..]),
            describe::output(progress.written),
        ]
    }

    fn explain(&self, step: Step) -> Text {
        let show = Show(&self.machine);
        let to = show.state(step.to);
        let output = describe::output(step.output);
        let movement = say!(
            "In {from}, the machine reads {letter} and goes to {to}.",
            from = show.state(step.from),
            letter = show.letter(step.letter),
            to
        );
        let writing = if step.output.is_empty() {
            say!("The output is ε, so it writes nothing.")
        } else if self.machine.is_moore() {
            say!("It writes {output}, the output of {to}.", output, to)
        } else {
            say!("It writes {output}, the output of this move.", output)
        };
        describe::sentences([movement, writing])
    }
}

impl Script for Running {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["state", "unread", "output"];
    const CHAPTERS: bool = false;

    fn opening(&self, _: &Run) -> Frame {
        let progress = self.progress([].iter());
        let start = Show(&self.machine).state(progress.state);
        let text = if self.machine.is_moore() {
            say!(
                "A Moore machine writes the output of each state that it is in. It starts in {start}, so it writes \
                 {output} before it reads a letter.",
                start,
                output = describe::output(progress.written)
            )
        } else {
            say!(
                "A Mealy machine writes the output of each move that it takes. It starts in {start}, and has written \
                 nothing yet.",
                start
            )
        };
        let text = describe::sentences([text, self.foreign_letter.clone()]);
        Frame::new(text, self.figures(&progress, None))
    }

    fn opening_row(&self) -> Vec<Text> {
        self.row_of(&self.progress([].iter()))
    }

    fn stage(&self, at: &Situation) -> &str {
        let state = self.step(at).map_or(at.state, |step| step.to);
        self.machine.states().name(state)
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        self.row_of(&self.progress(at.steps()))
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let step = self.step(at.step);
        let text = step.map(|step| self.explain(step)).unwrap_or_default();
        Frame::new(text, self.figures(&self.progress(at.steps()), step))
            .highlighting(step.map(|step| step.id.index()))
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        let step = self.step(next.step)?;
        let show = Show(&self.machine);
        let question = say!(
            "In {state}, the machine reads {letter}. Which state does it go to, and what does it write?",
            state = show.state(step.from),
            letter = show.letter(step.letter)
        );
        let figures = self.figures(&self.progress(next.past.iter()), None);
        Some(answer::ask_reaction(
            Frame::new(question, figures),
            &self.machine,
            step,
        ))
    }

    fn outcome(&self, _: &Run, taken: &[Situation]) -> Outcome {
        let show = Show(&self.machine);
        let word = show.word(&self.word);
        let written = describe::output(&self.translation.written);
        let figures = self.figures(&self.progress(taken.iter()), None);
        let json = json(&self.translation);
        let Some(missing) = self.translation.missing_move else {
            let text = say!("The output for {word} is {written}.", word, written);
            return Outcome::new(Status::Done, Frame::new(text, figures), json);
        };
        let text = describe::sentences([
            say!(
                "The machine has no output for {word}, because it gets stuck.",
                word
            ),
            show.missing_move(missing),
            say!("Until then, it has written {written}.", written),
        ]);
        Outcome::new(Status::No, Frame::new(text, figures), json)
    }
}
