//! The lesson on a learner's own grammar or machine: the verdict, and then the steps behind it.

pub use super::brief::Brief;
use super::brief::Marking;
use super::function;
use crate::engine::{Kind, Limit, Model, Word};
use crate::figure::{Figure, Ink, Text, Words};
use crate::lesson::chain::{Chain, Part};
use crate::lesson::compare::explanation;
use crate::lesson::diagnosis::Depth;
use crate::lesson::still::still;
use crate::lesson::{Frame, Grade, Outcome, Setup, Started, Status, describe, diagram};
use crate::{notation, say};

/// What the lesson needs beside the answer.
#[derive(Clone, Default)]
pub struct Extras {
    /// The other reading of an expression with a sign that has two meanings.
    pub alternative: Option<Model>,
    /// What is to be converted.
    pub given: Option<Figure>,
    /// How much to tell about a wrong answer.
    pub depth: Depth,
    /// The idea of Kleene's solution.
    pub idea: Text,
    /// Whether even a right answer gets neither Kleene's solution, nor the proof, which may spell it out.
    pub hides_solution: bool,
}

impl Brief {
    /// The verdict, then the run of any word that is being tried, then the explanation of each wrong word.
    pub fn start(&self, setup: &Setup, extras: &Extras) -> Started {
        let mut marking = self.mark(setup, extras.alternative.as_ref());
        marking.frame.text = marking.grade.sign() + marking.frame.text;
        let mut opening = marking.frame.clone();
        let mut parts = Vec::new();
        if !setup.input.is_empty()
            && let Ok((answer, word)) = marking.setup.word()
        {
            add_line(&mut opening, self.trial(&answer, &word));
            parts.push(explanation(
                &marking.setup,
                &word,
                answer.alphabet(),
                "Your word",
                Text::default(),
            ));
        }
        parts.extend(reasons(&marking, extras));
        add_help(&mut opening, self, &marking, extras);
        self.arrange_figures(&mut opening, &marking, extras);
        let end = if parts.is_empty() {
            None
        } else {
            Some(Outcome::new(
                Status::Done,
                marking.frame,
                serde_json::Value::Null,
            ))
        };
        Ok(Box::new(
            Chain::new(opening, parts, end).graded(marking.grade),
        ))
    }

    /// What the answer and the language say about a word that the learner tries.
    fn trial(&self, answer: &Model, word: &Word) -> Text {
        if let Some(text) = self.trial_of_function(answer, word) {
            return text;
        }
        let decide = |model: &Model| match answer.alphabet().translated(word, model.alphabet()) {
            Some(word) => model.decider(Limit::TEST_WORD_RUN)(&word).verdict.member(),
            None => Ok(false),
        };
        let word = describe::word(word, answer.alphabet());
        let by_answer = match (decide(answer), answer.kind()) {
            (Err(_), _) => say!(
                "Kleene cannot tell what your answer does with {word}.",
                word
            ),
            (Ok(true), Kind::Grammar | Kind::GeneralGrammar) => {
                say!("Your grammar generates {word}.", word)
            }
            (Ok(false), Kind::Grammar | Kind::GeneralGrammar) => {
                say!("Your grammar does not generate {word}.", word)
            }
            (Ok(true), Kind::Regex) => say!("Your expression matches {word}.", word),
            (Ok(false), Kind::Regex) => say!("Your expression does not match {word}.", word),
            (Ok(true), _) => say!("Your answer accepts {word}.", word),
            (Ok(false), _) => say!("Your answer does not accept {word}.", word),
        };
        let by_language = match decide(&self.language) {
            Ok(true) => say!("This word is in the language."),
            Ok(false) => say!("This word is not in the language."),
            Err(_) => say!("Kleene cannot tell whether this word is in the language."),
        };
        describe::sentences([by_answer, by_language])
    }

    /// Beside a right answer stands Kleene's solution, and beside any other what is to be converted.
    fn arrange_figures(&self, frame: &mut Frame, marking: &Marking, extras: &Extras) {
        if marking.grade == Grade::Passed && !extras.hides_solution {
            let answer = shown(&marking.setup.model).titled("yours");
            frame.figures = vec![shown(&self.solution).titled("Kleene's solution")];
            // An answer that is not drawn would only repeat the editor beside it.
            if answer.graph().is_some() {
                frame.figures.insert(0, answer);
            }
        } else if let Some(given) = &extras.given {
            // A parse tree would push the given model out of view.
            if self.kind == Kind::Grammar {
                frame.figures.clear();
            }
            if let Some(figure) = frame.figures.first_mut() {
                figure.title = "yours".text();
            }
            frame.figures.insert(0, given.clone());
        }
    }
}

/// The steps behind a verdict. A proof that the language is right does not explain a fault of form.
fn reasons(marking: &Marking, extras: &Extras) -> Vec<Part> {
    if let Some(outputs) = &marking.outputs {
        let run = |input| outputs.run(0, input, "Your machine's run");
        return Vec::from_iter(outputs.input().map(run));
    }
    let Some(compared) = &marking.compared else {
        return Vec::new();
    };
    let Some(fault) = marking.form_fault.clone() else {
        if extras.hides_solution && compared.comparison.holds() {
            return Vec::new();
        }
        return compared.explanations();
    };
    let mut parts = Vec::new();
    if !compared.comparison.holds() {
        parts = compared.explanations();
    }
    if !fault.figures.is_empty() {
        parts.push(Part::new("The required form", move || {
            Ok(still(fault.clone()))
        }));
    }
    parts
}

/// Adds the idea to a right answer, and the hints about a wrong one.
fn add_help(frame: &mut Frame, brief: &Brief, marking: &Marking, extras: &Extras) {
    if marking.grade == Grade::Passed {
        if !extras.idea.is_empty() {
            add_line(
                frame,
                Text::faint("The idea of Kleene's solution: ") + extras.idea.clone(),
            );
        }
    } else if extras.depth > Depth::Nothing
        && let Some(hint) = marking.outputs.as_ref().and_then(function::hint)
    {
        add_line(
            frame,
            Text::inked("On your answer: ", Ink::Strong) + hint.text,
        );
        frame.highlighted = hint.highlighted;
    } else if let Some(compared) = &marking.compared
        && let Some(diagnosis) = brief.diagnosis(compared)
    {
        for hint in diagnosis.hints(extras.depth) {
            add_line(
                frame,
                Text::inked("On your answer: ", Ink::Strong) + hint.text,
            );
            frame.highlighted = hint.highlighted;
        }
    }
}

fn add_line(frame: &mut Frame, line: Text) {
    frame.text += "\n".text() + line;
}

/// What to show while the editor's text cannot be read, with the last answer that could.
pub fn waiting(last: Option<&Model>, extras: &Extras, text: Text) -> Started {
    let figures = [extras.given.clone(), last.and_then(diagram::of)];
    Ok(still(Frame::new(text, figures.into_iter().flatten())))
}

/// A model as a figure: drawn if it is a finite automaton or a machine with output, and written out if not.
pub fn shown(model: &Model) -> Figure {
    if (model.kind() == Kind::Fa || model.transducer().is_some())
        && let Some(diagram) = diagram::of(model)
    {
        return diagram;
    }
    let text = notation::write(model, notation::Signs::UNICODE);
    Figure::lines(text.lines().map(Words::text))
}
