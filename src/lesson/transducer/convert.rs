//! Moore to Mealy and Mealy to Moore, one move a step.

use super::{Show, answer, built, transducer_of};
use crate::engine::Limit;
use crate::engine::transducer::convert::{Added, ToMoore};
use crate::engine::transducer::{Situation, Step, Transducer};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Setup, Started, describe};
use crate::notation::Signs;
use crate::notation::transducer::write_output;
use crate::say;

pub fn to_mealy(setup: &Setup) -> Started {
    let moore = transducer_of(&setup.model)?.clone();
    Limit::TABLE_STATES.check(moore.states().len())?;
    let moves = Vec::from_iter(moore.steps().map(|step| step.situation()));
    MooreToMealy { moore }.play(moves.into_iter())
}

pub fn to_moore(setup: &Setup) -> Started {
    let mealy = transducer_of(&setup.model)?.clone();
    Limit::TABLE_STATES.check(mealy.to_moore()?.states().len())?;
    let run = ToMoore::new(&mealy);
    MealyToMoore { mealy }.play(run)
}

/// The diagram with one move marked.
fn marking(machine: &Transducer, step: Option<Step>) -> Figure {
    diagram::transducer(machine, &Lit::new([], step.map(|step| step.id)))
}

/// The moves of the Moore machine, in order.
type Moves = std::vec::IntoIter<Situation>;

struct MooreToMealy {
    moore: Transducer,
}

impl MooreToMealy {
    fn step(&self, at: &Situation) -> Option<Step<'_>> {
        self.moore.step(at.state, at.letter)
    }
}

impl Script for MooreToMealy {
    type Run = Moves;
    const COLUMNS: &'static [&'static str] = &["move"];

    fn opening(&self, _: &Moves) -> Frame {
        let text = say!(
            "The Mealy machine has the same states and moves. Each move gets the output of the state that it enters, \
             because that is what the Moore machine writes after this move."
        );
        Frame::new(text, [Show(&self.moore).diagram()])
    }

    fn stage(&self, _: &Situation) -> &str {
        "Outputs of the moves"
    }

    fn row(&self, at: &At<Moves>) -> Vec<Text> {
        let show = Show(&self.moore);
        Vec::from_iter(self.step(at.step).map(|step| show.step_with_output(step)))
    }

    fn frame(&self, at: &At<Moves>) -> Frame {
        let Some(step) = self.step(at.step) else {
            return Frame::default();
        };
        let show = Show(&self.moore);
        let text = say!(
            "The move {edge} enters {to}, whose output is {output}. So the move gets the output {output}.",
            edge = show.step(step),
            to = show.state(step.to),
            output = describe::output(step.output)
        );
        let so_far = self.moore.first_moves_as_mealy(at.past.len() + 1);
        Frame::new(text, [marking(&so_far, Some(step))]).highlighting([step.id.index()])
    }

    fn ask<'a>(&'a self, _: &'a Moves, next: &At<'a, Moves>) -> Option<Ask<'a, Moves>> {
        let step = self.step(next.step)?;
        let show = Show(&self.moore);
        let question = say!(
            "Which output does the move {edge} get?",
            edge = show.step(step)
        );
        let method = say!("A move gets the output of the state that it enters.");
        let lead = say!("Look at the output of {to}.", to = show.state(step.to));
        let hints = [lead, method.clone()];
        let judge = move |typed: &str| {
            let given = answer::output(typed, &self.moore)?;
            if given == step.output {
                return Ok(Judged::Expected);
            }
            let output = describe::output(&given);
            let mistake = if self.moore.output_of_state(step.from) == Some(&given) {
                say!(
                    "{output} is the output of the state that the move leaves.",
                    output
                )
            } else {
                say!("The output is not {output}.", output)
            };
            Err(AnswerError::Wrong(describe::sentences([
                mistake,
                method.clone(),
            ])))
        };
        let frame = Frame::new(question, [marking(&self.moore, Some(step))]);
        let right_answer = write_output(step.output, Signs::UNICODE);
        let ask = Ask::new(frame, "an output; eps for none", right_answer, judge);
        Some(hints.into_iter().fold(ask, Ask::hint))
    }

    fn outcome(&self, _: &Moves, _: &[Situation]) -> Outcome {
        let text = match self.moore.first_output() {
            "" => say!("The Mealy machine has the same output for every word."),
            first => say!(
                "The Mealy machine has the same output for every word, but without the first {first}. The Moore \
                 machine writes that before it reads a letter, and a Mealy machine cannot do so.",
                first = describe::output(first)
            ),
        };
        built(text, self.moore.to_mealy())
    }
}

struct MealyToMoore {
    mealy: Transducer,
}

impl MealyToMoore {
    fn original(&self, added: &Added) -> Option<Step<'_>> {
        self.mealy.step(added.original.state, added.original.letter)
    }
}

impl Script for MealyToMoore {
    type Run = ToMoore;
    const COLUMNS: &'static [&'static str] = &["move"];

    fn opening(&self, _: &ToMoore) -> Frame {
        let text = say!(
            "A state of a Moore machine has only one output. So each state q gets a copy [q,x] for each output x with \
             which a move enters it. The start state {start} has the output ε, since nothing is written at the start.",
            start = Show(&self.mealy).state(self.mealy.states().start())
        );
        Frame::new(text, [Show(&self.mealy).diagram()])
    }

    fn stage(&self, _: &Added) -> &str {
        "Copies of the states"
    }

    fn row(&self, at: &At<ToMoore>) -> Vec<Text> {
        let so_far = at.run.machine_after(at.past.len() + 1);
        let Situation { state, letter } = at.step.situation;
        Vec::from_iter(
            so_far
                .step(state, letter)
                .map(|step| Show(&so_far).step(step)),
        )
    }

    fn frame(&self, at: &At<ToMoore>) -> Frame {
        let so_far = at.run.machine_after(at.past.len() + 1);
        let Situation { state, letter } = at.step.situation;
        let (Some(step), Some(original)) = (so_far.step(state, letter), self.original(at.step))
        else {
            return Frame::default();
        };
        let show = Show(&so_far);
        let to = show.state(step.to);
        let reason = say!(
            "The Mealy machine has the move {original}, so on {letter}, {from} goes to {to}.",
            original = Show(&self.mealy).step(original),
            letter = show.letter(letter),
            from = show.state(state),
            to
        );
        let novelty = if at.step.is_new_state {
            let output = describe::output(step.output);
            say!("This state is new, and its output is {output}.", output)
        } else {
            say!("This state is there already.")
        };
        Frame::new(
            describe::sentences([reason, novelty]),
            [marking(&so_far, Some(step))],
        )
        .highlighting([original.id.index()])
    }

    fn ask<'a>(&'a self, before: &'a ToMoore, next: &At<'a, ToMoore>) -> Option<Ask<'a, ToMoore>> {
        let original = self.original(next.step)?;
        let so_far = before.machine_after(next.past.len());
        let from = next.step.situation.state;
        let question = say!(
            "Which copy does {from} go to on {letter}? Name its state and its output.",
            from = Show(&so_far).state(from),
            letter = Show(&so_far).letter(original.letter)
        );
        let figures = [
            Show(&self.mealy).diagram().titled("Mealy"),
            diagram::transducer(&so_far, &Lit::new([from], [])).titled("Moore"),
        ];
        Some(answer::ask_reaction(
            Frame::new(question, figures),
            &self.mealy,
            original,
        ))
    }

    fn outcome(&self, run: &ToMoore, steps: &[Added]) -> Outcome {
        let moore = run.machine_after(steps.len());
        let text = say!(
            "Every copy has its moves. The Moore machine has {states}, and the same output for every word.",
            states = Text::count(moore.states().len(), "state", "states")
        );
        built(text, moore)
    }
}
