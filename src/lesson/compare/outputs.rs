//! The outputs of two machines compared: the verdict at once, then the proof or the runs that differ.

use serde_json::{Value, json};

use super::explanation;
use crate::engine::compare::Effort;
use crate::engine::compare::outputs::{Functions, Output, OutputComparison};
use crate::engine::transducer::Transducer;
use crate::engine::{Letter, Limit, Model, State, Word};
use crate::figure::{Cell, Table, Text};
use crate::lesson::chain::{Chain, Part};
use crate::lesson::still::still;
use crate::lesson::transducer::Show;
use crate::lesson::{Frame, Grade, Outcome, Refusal, Setup, Started, Status, describe, diagram};
use crate::{notation, say};

pub(super) fn start(setup: &Setup, other: &Model) -> Started {
    let compared = ComparedOutputs::on_all_words(setup, other)?;
    let verdict = compared.sentence(&[say!("the first machine"), say!("the second machine")]);
    let opening = compared.frame(compared.grade().sign() + verdict.clone());
    let end = Outcome::new(compared.status(), compared.frame(verdict), compared.json());
    let mut parts = compared.proof();
    if let Some(input) = compared.input() {
        parts.push(compared.run(0, input, "The first machine"));
        parts.push(compared.run(1, input, "The second machine"));
    }
    Ok(Box::new(
        Chain::new(opening, parts, Some(end)).graded(compared.grade()),
    ))
}

pub struct ComparedOutputs {
    pub(in crate::lesson) functions: Functions,
    pub comparison: OutputComparison,
    setup: Setup,
}

impl ComparedOutputs {
    /// The setup's model is the first machine.
    pub fn new(setup: &Setup, functions: Functions) -> Self {
        Self {
            comparison: functions.compare(setup.effort, setup.steps),
            functions,
            setup: setup.clone(),
        }
    }

    /// Whether one of two models cannot be compared as a language.
    pub fn is_needed(first: &Model, second: &Model) -> bool {
        first.transducer().is_some() || second.transducer().is_some()
    }

    /// Refuses unless both are Mealy or Moore machines.
    pub fn on_all_words(setup: &Setup, other: &Model) -> Result<Self, Refusal> {
        if setup.model.transducer().is_none() || other.transducer().is_none() {
            return Err(Refusal::Input(say!(
                "Kleene cannot compare a {first} with a {second}. A Mealy or a Moore machine has outputs and no \
                 language, so it can only be compared with another one.",
                first = describe::noun(setup.model.kind()),
                second = describe::noun(other.kind())
            )));
        }
        Ok(Self::new(
            setup,
            Functions::on_all_words(&setup.model, other),
        ))
    }

    pub fn status(&self) -> Status {
        match self.comparison {
            OutputComparison::Equal { .. }
            | OutputComparison::AllTried { .. }
            | OutputComparison::Agree { .. } => Status::Yes,
            OutputComparison::Different(_) => Status::No,
            OutputComparison::Unknown { .. } => Status::Undecided,
        }
    }

    pub fn grade(&self) -> Grade {
        let is_quick = self.setup.effort == Effort::QUICK;
        match self.comparison {
            OutputComparison::Equal { .. } | OutputComparison::AllTried { .. } => Grade::Passed,
            OutputComparison::Different(_) => Grade::Failed,
            OutputComparison::Agree { .. } | OutputComparison::Unknown { .. } if is_quick => {
                Grade::Provisional
            }
            OutputComparison::Agree { .. } => Grade::Passed,
            OutputComparison::Unknown { .. } => Grade::Undecided,
        }
    }

    /// The input that the verdict names.
    pub fn input(&self) -> Option<&Word> {
        match &self.comparison {
            OutputComparison::Different(input) => Some(input),
            OutputComparison::Unknown { input, .. } => input.as_ref(),
            OutputComparison::Equal { .. }
            | OutputComparison::AllTried { .. }
            | OutputComparison::Agree { .. } => None,
        }
    }

    /// The first input with different outputs, as it would be typed.
    pub fn counterexample(&self) -> Option<String> {
        let OutputComparison::Different(input) = &self.comparison else {
            return None;
        };
        Some(notation::word::write(input, self.functions.alphabet()))
    }

    /// What was established, for a table of marks. Scripts read these words.
    pub fn summary(&self) -> String {
        match self.comparison {
            OutputComparison::Equal { .. } | OutputComparison::AllTried { .. } => {
                "proved equal".into()
            }
            OutputComparison::Agree { length } => format!("agrees up to length {length}"),
            OutputComparison::Different(_) => "has a wrong output".into(),
            OutputComparison::Unknown { .. } => "nothing".into(),
        }
    }

    pub fn json(&self) -> Value {
        let mut json = match &self.comparison {
            OutputComparison::Equal { .. } | OutputComparison::AllTried { .. } => {
                json!({ "verdict": "equal" })
            }
            OutputComparison::Agree { length } => json!({ "verdict": "agree", "length": length }),
            OutputComparison::Different(input) => json!({
                "verdict": "different",
                "word": self.counterexample(),
                "shortest": true,
                "outputs": self.outputs(input).each_ref().map(Output::text),
            }),
            OutputComparison::Unknown { limit, .. } => {
                json!({ "verdict": "unknown", "limit": describe::limit(*limit).plain() })
            }
        };
        if let Some(output) = self.functions.skipped_output() {
            json["skipped_output"] = output.into();
        }
        json
    }

    /// The verdict on two machines that are called by `names`.
    pub fn sentence(&self, names: &[Text; 2]) -> Text {
        let verdict = match &self.comparison {
            OutputComparison::Equal { pairs } => self.proved_equal(pairs),
            OutputComparison::AllTried { .. } => self.proved_equal(&[]),
            OutputComparison::Agree { length } => say!(
                "They have the same output for every input up to length {length}. That is no proof.",
                length
            ),
            OutputComparison::Different(input) => {
                let outputs = self.outputs(input);
                describe::sentences([
                    say!(
                        "They differ, and a shortest input that shows it is {input}.",
                        input = self.word(input)
                    ),
                    self.output_of(&names[0], 0, &outputs[0]),
                    self.output_of(&names[1], 1, &outputs[1]),
                ])
            }
            OutputComparison::Unknown { limit, .. } => {
                describe::sentences([say!("There is no verdict."), describe::limit(*limit)])
            }
        };
        describe::sentences([verdict, self.about_skipped_output()])
    }

    fn proved_equal(&self, pairs: &[[State; 2]]) -> Text {
        let letters = self.functions.alphabet().len();
        let lacks_move = |machine: &Transducer| {
            pairs
                .iter()
                .any(|pair| machine.steps_from(pair[0]).count() < letters)
        };
        if self.functions.machines[0]
            .transducer()
            .is_some_and(lacks_move)
        {
            say!(
                "They are equal: both get stuck on the same inputs, and every other input has the same output in both."
            )
        } else {
            say!("They are equal: every input has the same output in both.")
        }
    }

    fn output_of(&self, machine: &Text, side: usize, output: &Output) -> Text {
        match output.text() {
            Some(text) => say!(
                "The output of {machine} is {output}.",
                machine,
                output = describe::output(text)
            ),
            None => say!(
                "There is no output from {machine}. {why}",
                machine,
                why = self.why_no_output(side, output)
            ),
        }
    }

    /// It is empty if the machine on this `side` has an output.
    pub(in crate::lesson) fn why_no_output(&self, side: usize, output: &Output) -> Text {
        match output {
            Output::Written(_) => Text::default(),
            Output::Stuck(missing) => {
                let machine = self.functions.machines[side].transducer();
                machine
                    .map(|machine| Show(machine).missing_move(*missing))
                    .unwrap_or_default()
            }
            Output::Endless => say!("It never halts on this input."),
            Output::ForeignLetter => say!("A letter of this input is the blank of the machine."),
            Output::Unknown(limit) => describe::limit(*limit),
        }
    }

    /// It is empty if all of both outputs was compared.
    pub(in crate::lesson) fn about_skipped_output(&self) -> Text {
        match self.functions.skipped_output() {
            Some(output) => say!(
                "The Moore machine's first {output} is not compared, because a Mealy machine writes nothing at its start.",
                output = describe::output(output)
            ),
            None => Text::default(),
        }
    }

    pub(in crate::lesson) fn word(&self, input: &[Letter]) -> Text {
        describe::word(input, self.functions.alphabet())
    }

    pub(in crate::lesson) fn outputs(&self, input: &[Letter]) -> [Output; 2] {
        self.functions.outputs(input, self.setup.steps)
    }

    /// `text` with the first machine's diagram.
    pub(in crate::lesson) fn frame(&self, text: Text) -> Frame {
        Frame::new(text, diagram::of(&self.setup.model))
    }

    /// The run of the machine on this `side`.
    pub(in crate::lesson) fn run(&self, side: usize, input: &Word, stage: &'static str) -> Part {
        let setup = Setup {
            model: self.functions.machines[side].clone(),
            ..self.setup.clone()
        };
        explanation(
            &setup,
            input,
            self.functions.alphabet(),
            stage,
            Text::default(),
        )
    }

    /// The table of the pairs of states. It is a proof where the inputs are all words.
    fn proof(&self) -> Vec<Part> {
        let OutputComparison::Equal { pairs } = &self.comparison else {
            return Vec::new();
        };
        if Limit::TABLE_STATES.check(pairs.len()).is_err() {
            return Vec::new();
        }
        let alphabet = self.functions.alphabet();
        let mut header = vec![Text::default()];
        header.extend(
            alphabet
                .letters()
                .map(|letter| describe::letter(letter, alphabet)),
        );
        let rows = pairs.iter().filter_map(|&pair| self.row_of_pair(pair));
        let text = say!(
            "Run both machines at once, from the pair of their start states. The table has every pair that they \
             reach. In each pair, each letter makes both write the same, or both get stuck."
        );
        let frame = Frame::new(text, [Table::new(header, rows).into()]).always_printed();
        vec![Part::new("The proof", move || Ok(still(frame.clone())))]
    }

    fn row_of_pair(&self, [p, q]: [State; 2]) -> Option<Vec<Cell>> {
        let first = self.functions.machines[0].transducer()?;
        let second = self.functions.machines[1].transducer()?;
        let pair = |p, q| {
            say!(
                "({p}, {q})",
                p = Show(first).state(p),
                q = Show(second).state(q)
            )
        };
        let mut row = vec![pair(p, q).into()];
        for letter in first.alphabet().letters() {
            row.push(match first.step(p, letter).zip(second.step(q, letter)) {
                Some((step, other)) => Cell::from(say!(
                    "{targets} / {output}",
                    targets = pair(step.to, other.to),
                    output = describe::output(step.output)
                )),
                None => Cell::no_entry(),
            });
        }
        Some(row)
    }
}
