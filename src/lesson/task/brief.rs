//! Marks a grammar or a machine against a hidden language and the forms that were asked for.

use super::Form;
use crate::engine::repair::Determinism;
use crate::engine::{Alphabet, Kind, Limit, Model};
use crate::figure::Text;
use crate::lesson::compare::Compared;
use crate::lesson::compare::outputs::ComparedOutputs;
use crate::lesson::diagnosis::Diagnosis;
use crate::lesson::{Frame, Grade, Setup, describe, grammar};
use crate::notation::Context;
use crate::say;

/// What an answer is marked against.
#[derive(Clone)]
pub struct Brief {
    pub kind: Kind,
    pub forms: Vec<Form>,
    /// As the exercise states it. In a task that asks for a function, it is the set of inputs.
    pub language: Model,
    /// The machine whose outputs an answer must have, if the task asks for a function.
    pub function: Option<Model>,
    pub solution: Model,
    /// The letters that an answer may use.
    alphabet: Alphabet,
    /// The example that the editor's template shows in a comment.
    example: Option<Model>,
}

pub struct Marking {
    pub grade: Grade,
    pub frame: Frame,
    /// Missing if the answer is of the wrong kind, or over another alphabet.
    pub compared: Option<Compared>,
    /// It takes the place of `compared` in a task that asks for a function.
    pub outputs: Option<ComparedOutputs>,
    /// Why the answer lacks a required form, if it does.
    pub(super) form_fault: Option<Frame>,
    /// The reading of the answer that was marked.
    pub(super) setup: Setup,
}

impl Brief {
    /// Asks for a model of the same kind as `solution`.
    pub fn new(language: Model, solution: Model, forms: Vec<Form>) -> Self {
        let brief = Self {
            kind: solution.kind(),
            forms,
            alphabet: language.alphabet().clone(),
            language,
            function: None,
            solution: solution.clone(),
            example: None,
        };
        brief.allowing_letters_of(&solution)
    }

    /// Also allows the letters of another model of the exercise, which the language itself may never use.
    pub fn allowing_letters_of(self, model: &Model) -> Self {
        if lacks_input_alphabet(model) {
            return self;
        }
        let alphabet = Alphabet::new(self.alphabet.names().chain(model.alphabet().names()));
        Self { alphabet, ..self }
    }

    pub fn with_example(self, example: Option<Model>) -> Self {
        Self { example, ..self }
    }

    /// The hints about an answer whose language is wrong.
    pub fn diagnosis(&self, compared: &Compared) -> Option<Diagnosis> {
        let must_stay_deterministic =
            self.forms.contains(&Form::Deterministic) || self.kind == Kind::Tm;
        compared.diagnosis(if must_stay_deterministic {
            Determinism::Kept
        } else {
            Determinism::Free
        })
    }

    /// What the text of an answer is read in.
    pub fn context(&self) -> Context {
        Context::over(&self.alphabet)
    }

    /// The forms that an answer must have, in sentences. It is empty if there are none.
    pub fn requirements(&self) -> Text {
        let is_implied =
            |form: &Form| *form == Form::Deterministic && self.forms.contains(&Form::Minimal);
        let stated = self.forms.iter().filter(|form| !is_implied(form));
        let mut sentences = Vec::from_iter(stated.map(|form| form.requirement()));
        if self.function.is_some() && self.kind == Kind::Tm {
            sentences.push(say!(
                "Its output is what the first tape holds when it halts."
            ));
        }
        describe::sentences(sentences)
    }

    /// Marks `setup.model`. Where a sign of an expression has two meanings, as `+` has, `alternative` is the other
    /// reading, and the answer is right if either reading is.
    pub fn mark(&self, setup: &Setup, alternative: Option<&Model>) -> Marking {
        let first = self.mark_in_alphabet(setup, &setup.model);
        let (Grade::Failed | Grade::Unreadable, Some(alternative)) = (first.grade, alternative)
        else {
            return first;
        };
        let mut second = self.mark_in_alphabet(setup, alternative);
        let is_better = match second.grade {
            Grade::Passed | Grade::Provisional | Grade::Undecided => true,
            Grade::Failed => first.grade == Grade::Unreadable,
            Grade::Unreadable => false,
        };
        if !is_better {
            return first;
        }
        if let Model::Regex(expression) = alternative {
            let reading = say!(
                "A sign in your expression has two meanings, and Kleene reads the expression as {reading}.",
                reading = describe::expression(expression.root(), expression.alphabet())
            );
            second.frame.text = describe::sentences([second.frame.text, reading]);
        } else {
            let reading = say!(
                "Kleene takes S as your start variable, although its rules do not come first."
            );
            second.frame.text = describe::sentences([second.frame.text, reading]);
        }
        second
    }

    /// An answer that fails with a letter outside the alphabet was probably not read as it was meant.
    fn mark_in_alphabet(&self, setup: &Setup, answer: &Model) -> Marking {
        let marking = self.mark_reading(self.with_answer(setup, answer));
        if marking.grade == Grade::Failed
            && answer.kind() == self.kind
            && let Some(letter) = self.foreign_letter(answer)
        {
            return Marking::without_comparison(
                Grade::Unreadable,
                self.alphabet_advice(letter),
                marking.setup,
            );
        }
        marking
    }

    /// `setup` with `answer` as its model. The markers of a Turing machine are no input.
    fn with_answer(&self, setup: &Setup, answer: &Model) -> Setup {
        let model = match answer {
            Model::Tm(machine) if !machine.is_declared() => {
                Model::Tm(machine.over(self.language.alphabet()))
            }
            Model::Grammar(grammar) if self.kind == Kind::GeneralGrammar => {
                Model::GeneralGrammar(grammar.into())
            }
            _ => answer.clone(),
        };
        Setup {
            model,
            ..setup.clone()
        }
    }

    fn mark_reading(&self, setup: Setup) -> Marking {
        if self.kind == Kind::Grammar
            && let Some(why) = grammar::not_context_free(&setup.model)
        {
            let text =
                describe::sentences([why, say!("The exercise asks for a context-free grammar.")]);
            return Marking::without_comparison(Grade::Unreadable, text, setup);
        }
        if setup.model.kind() != self.kind {
            let text = say!(
                "Your answer is a {given}, but the exercise asks for a {wanted}.",
                given = describe::noun(setup.model.kind()),
                wanted = describe::noun(self.kind)
            );
            return Marking::without_comparison(Grade::Failed, text, setup);
        }
        if let Some(marking) = self.mark_function(&setup) {
            return marking;
        }
        let compared = Compared::with_solution(&setup, &self.language, &self.solution);
        let mut grade = compared.grade();
        let mut frame = compared.frame(compared.feedback());
        if let Some(diagnosis) = self.diagnosis(&compared)
            && let Some(fault) = diagnosis.plain_fault(self.example.as_ref())
        {
            frame.text = describe::sentences([frame.text, fault.text]);
            frame.highlighted.extend(fault.highlighted);
        }
        let language_holds = compared.comparison.holds();
        // An automaton is complete only if it also has moves on the letters that it never mentions.
        let answer = match &setup.model {
            Model::Fa(_) => setup.model.widened(self.language.alphabet()),
            other => other.clone(),
        };
        let due = self
            .forms
            .iter()
            .filter(|form| language_holds || !form.waits_for_language());
        let mut form_fault = None;
        for form in due {
            match form.fault(&answer) {
                Ok(None) => {}
                Ok(Some(fault)) => {
                    grade = Grade::Failed;
                    frame = with_fault(frame, fault.clone(), &compared);
                    form_fault = Some(fault);
                    break;
                }
                Err(limit) if language_holds => {
                    grade = Grade::Undecided;
                    frame.text = describe::sentences([
                        unchecked_form(limit),
                        about_right_language(&compared),
                    ]);
                }
                Err(_) => {}
            }
        }
        Marking {
            grade,
            frame,
            compared: Some(compared),
            outputs: None,
            form_fault,
            setup,
        }
    }

    /// A letter of `answer` that the exercise does not have.
    fn foreign_letter<'a>(&self, answer: &'a Model) -> Option<&'a str> {
        let is_known = |name: &str| self.alphabet.find(name).is_some();
        let mut letters = answer.alphabet().names();
        // Its other symbols are markers, unless it has none of the exercise's letters.
        if lacks_input_alphabet(answer) && letters.clone().any(is_known) {
            return None;
        }
        letters.find(|name| !is_known(name))
    }

    fn alphabet_advice(&self, letter: &str) -> Text {
        let cause = say!(
            "Your answer uses the letter {letter}, but the alphabet of this exercise is {alphabet}.",
            letter = Text::terminal(letter),
            alphabet = describe::alphabet(&self.alphabet)
        );
        let remedy = match self.kind {
            Kind::Grammar | Kind::GeneralGrammar => say!(
                "Use only these terminals. Write variables in capitals, and eps for the empty word."
            ),
            Kind::Regex => {
                say!("Use only these letters. Write | for a union, and eps for the empty word.")
            }
            Kind::Fa | Kind::Pda => {
                say!("Use only these letters. Write eps for a move that reads nothing.")
            }
            Kind::Tm | Kind::Language | Kind::Pcp | Kind::Mealy | Kind::Moore => {
                say!("Use only these letters.")
            }
        };
        describe::sentences([cause, remedy])
    }
}

impl Marking {
    pub(super) fn without_comparison(grade: Grade, text: Text, setup: Setup) -> Self {
        Self {
            grade,
            frame: Frame::new(text, []),
            compared: None,
            outputs: None,
            form_fault: None,
            setup,
        }
    }
}

pub(super) fn unchecked_form(limit: Limit) -> Text {
    describe::sentences([
        say!("Kleene could not check that your answer has the required form."),
        describe::limit(limit),
    ])
}

/// A Turing machine without an `alphabet:` line does not say which of its symbols are letters.
fn lacks_input_alphabet(model: &Model) -> bool {
    matches!(model, Model::Tm(machine) if !machine.is_declared())
}

/// The verdict on the language, together with a fault of form. What is wrong is said first.
fn with_fault(verdict: Frame, fault: Frame, compared: &Compared) -> Frame {
    let text = if compared.comparison.holds() {
        describe::sentences([fault.text, about_right_language(compared)])
    } else {
        describe::sentences([verdict.text, fault.text])
    };
    let figures = if fault.figures.is_empty() {
        verdict.figures
    } else {
        fault.figures
    };
    Frame {
        text,
        figures,
        ..fault
    }
}

fn about_right_language(compared: &Compared) -> Text {
    match compared.comparison.agreed_length() {
        Some(length) => say!(
            "The language is right on every word up to length {length}.",
            length
        ),
        None => say!("The language is right."),
    }
}
