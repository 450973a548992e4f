//! Marks a machine by its outputs, in a task that asks for a function.

use super::Form;
use super::brief::{Brief, Marking};
use crate::engine::compare::outputs::{Functions, Output, OutputComparison};
use crate::engine::transducer::run::Run;
use crate::engine::{Kind, Letter, Limit, Model, Word};
use crate::figure::Text;
use crate::lesson::compare::outputs::ComparedOutputs;
use crate::lesson::transducer::{Show, require_language};
use crate::lesson::{Frame, Grade, Refusal, Setup, describe};
use crate::{notation, say};

impl Brief {
    /// Asks for a machine of the same kind as `solution` that has the outputs of `reference` on all `inputs`.
    pub fn for_function(
        reference: Model,
        inputs: Model,
        solution: Model,
        mut forms: Vec<Form>,
    ) -> Self {
        // The branches of a nondeterministic machine can have different outputs.
        if solution.kind() == Kind::Tm && !forms.contains(&Form::Deterministic) {
            forms.insert(0, Form::Deterministic);
        }
        let mut brief = Self::new(inputs, solution, forms);
        brief.function = Some(reference);
        brief
    }

    /// Refuses an exercise that has a machine with output where a language is needed, or the other way round.
    pub fn check_kinds(&self) -> Result<(), Refusal> {
        require_language(&self.language)?;
        let Some(reference) = &self.function else {
            return Ok(());
        };
        for model in [reference, &self.solution] {
            if model.transducer().is_none() && model.kind() != Kind::Tm {
                return Err(Refusal::Input(say!(
                    "A {kind} has no output. A function needs a Mealy, a Moore or a Turing machine.",
                    kind = describe::noun(model.kind())
                )));
            }
        }
        Ok(())
    }

    /// `answer` beside the machine that states the function, if the task asks for one.
    fn functions(&self, answer: &Model) -> Option<Functions> {
        Some(Functions::new(
            [answer, self.function.as_ref()?],
            &self.language,
        ))
    }

    /// The right output for a typed input. `None` if there is none, or if the task asks for a language.
    pub fn right_output(&self, typed: &str) -> Option<String> {
        let input = notation::word::read(typed, self.language.alphabet()).ok()?;
        let [_, right] = self
            .functions(&self.solution)?
            .outputs(&input, Limit::TEST_WORD_RUN);
        right.text().map(String::from)
    }

    /// The shortest inputs, as they would be typed.
    pub fn first_inputs(&self, count: usize) -> Vec<String> {
        let inputs = self.language.words(usize::MAX, Limit::DIAGRAM.most());
        let written = |input: Word| notation::word::write(&input, self.language.alphabet());
        inputs.take(count).flatten().map(written).collect()
    }

    /// `None` if the task asks for a language.
    pub(super) fn mark_function(&self, setup: &Setup) -> Option<Marking> {
        let functions = self.functions(&setup.model)?;
        if let Ok(Some(fault)) = Form::Deterministic.fault(&setup.model) {
            return Some(Marking::without_comparison(
                Grade::Failed,
                fault.text,
                setup.clone(),
            ));
        }
        let compared = ComparedOutputs::new(setup, functions);
        let mut grade = compared.grade();
        let mut text = feedback(&compared, self.kind);
        if matches!(grade, Grade::Passed | Grade::Provisional) {
            let finding = self
                .forms
                .iter()
                .find_map(|form| form.fault(&setup.model).transpose());
            if let Some(finding) = finding {
                let fault = match finding {
                    Ok(fault) => {
                        grade = Grade::Failed;
                        fault.text
                    }
                    Err(limit) => {
                        grade = Grade::Undecided;
                        super::brief::unchecked_form(limit)
                    }
                };
                text = describe::sentences([fault, text]);
            } else if !matches!(compared.comparison, OutputComparison::Agree { .. })
                && grade == Grade::Passed
            {
                text = describe::sentences([say!("Correct."), text]);
            }
        }
        Some(Marking {
            frame: compared.frame(text),
            outputs: Some(compared),
            ..Marking::without_comparison(grade, Text::default(), setup.clone())
        })
    }

    /// What the answer writes for a word that the learner tries, and what it should write.
    pub(super) fn trial_of_function(&self, answer: &Model, word: &Word) -> Option<Text> {
        let functions = self.functions(answer)?;
        let shown = describe::word(word, answer.alphabet());
        let mut is_input = self.language.decider(Limit::TEST_WORD_RUN);
        let input = answer.alphabet().translated(word, functions.alphabet());
        let Some(input) = input.filter(|input| is_input(input).verdict.member() != Ok(false))
        else {
            return Some(say!(
                "{shown} is not an input of this task, so its output does not count.",
                shown
            ));
        };
        let [given, right] = functions.outputs(&input, Limit::TEST_WORD_RUN);
        let by_answer = match &given {
            Output::Written(output) => say!(
                "Your output for {shown} is {output}.",
                shown,
                output = describe::output(output)
            ),
            Output::Unknown(_) => say!(
                "Kleene cannot tell what your machine does with {shown}.",
                shown
            ),
            Output::Stuck(_) | Output::Endless | Output::ForeignLetter => {
                say!("Your machine has no output for {shown}.", shown)
            }
        };
        Some(describe::sentences([by_answer, about_right_output(&right)]))
    }
}

fn about_right_output(right: &Output) -> Text {
    match right {
        Output::Written(output) => {
            say!(
                "The right output is {output}.",
                output = describe::output(output)
            )
        }
        Output::Stuck(_) | Output::Endless | Output::ForeignLetter => {
            say!("This input must have no output.")
        }
        Output::Unknown(_) => say!("Kleene cannot tell the right output."),
    }
}

/// The verdict on the outputs of an answer of this `kind`.
fn feedback(compared: &ComparedOutputs, kind: Kind) -> Text {
    let verdict = match &compared.comparison {
        OutputComparison::Equal { .. } => {
            say!("Your machine is proved to have the right output for every input.")
        }
        OutputComparison::AllTried { .. } => {
            say!("Kleene has tried every input, and your machine has the right output for each.")
        }
        OutputComparison::Agree { length } => say!(
            "Your machine has the right output for every input up to length {length}.",
            length
        ),
        OutputComparison::Different(input) => mistake(compared, input, kind),
        OutputComparison::Unknown { limit, input } => {
            let cause = match input {
                Some(input) => say!(
                    "Kleene cannot tell whether your machine halts on {input}.",
                    input = compared.word(input)
                ),
                None => say!("There is no verdict."),
            };
            describe::sentences([cause, describe::limit(*limit)])
        }
    };
    describe::sentences([verdict, compared.about_skipped_output()])
}

fn mistake(compared: &ComparedOutputs, input: &[Letter], kind: Kind) -> Text {
    let [given, right] = compared.outputs(input);
    let input = compared.word(input);
    let Some(written) = given.text() else {
        return describe::sentences([
            say!("Your machine has no output for the input {input}.", input),
            compared.why_no_output(0, &given),
            about_right_output(&right),
        ]);
    };
    let output = describe::output(written);
    let by_answer = if kind != Kind::Tm {
        say!("Your machine writes {output}.", output)
    } else if written.is_empty() {
        say!("Your machine halts with a blank tape.")
    } else {
        say!("Your machine halts with {output} on its tape.", output)
    };
    describe::sentences([
        say!("The shortest input with a wrong output is {input}.", input),
        by_answer,
        about_right_output(&right),
    ])
}

/// The move of a Mealy or a Moore machine at which its output first goes wrong.
pub(super) fn hint(compared: &ComparedOutputs) -> Option<Frame> {
    let input = compared.input()?;
    let machine = compared.functions.machines[0].transducer()?;
    let [Output::Written(_), Output::Written(right)] = compared.outputs(input) else {
        return None;
    };
    let show = Show(machine);
    let first_output = compared.functions.first_output(machine);
    if input.is_empty() || !right.starts_with(first_output) {
        let start = show.state(machine.states().start());
        let text = say!(
            "The output begins with that of the start state {start}, and it is wrong there.",
            start
        );
        return Some(Frame::new(text, []));
    }
    let mut expected = right.strip_prefix(first_output)?;
    let word = compared
        .functions
        .alphabet()
        .translated(input, machine.alphabet())?;
    let mut culprit = None;
    for at in Run::new(machine, &word) {
        culprit = machine.step(at.state, at.letter);
        match expected.strip_prefix(culprit?.output) {
            Some(rest) => expected = rest,
            None => break,
        }
    }
    let step = culprit?;
    let remedy = if machine.is_moore() {
        say!(
            "Either the output of {to} is wrong, or this move or an earlier one leads to the wrong state.",
            to = show.state(step.to)
        )
    } else {
        say!("Either its output is wrong, or an earlier move leads to the wrong state.")
    };
    let place = say!(
        "The output goes wrong at the move {edge}.",
        edge = show.step(step)
    );
    Some(Frame::new(describe::sentences([place, remedy]), []).highlighting([step.id.index()]))
}
