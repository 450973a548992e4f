//! A typed row of configurations: which of its readings is meant, and what is wrong with a step.

use super::{move_text, state};
use crate::engine::MoveId;
use crate::engine::pda::check::{BadStep, CheckedStep, Description, Turnstile};
use crate::engine::pda::{Pda, Top};
use crate::figure::{Text, Words};
use crate::lesson::describe::{self, sentences};
use crate::lesson::diagram::labels::stack_with_top;
use crate::notation::pda::row::Order;
use crate::say;

/// One reading of a row, up to its first illegal step.
pub struct CheckedRow {
    pub order: Order,
    pub steps: Vec<CheckedStep>,
}

impl CheckedRow {
    pub fn legal_steps(&self) -> usize {
        let legal = self.steps.iter().filter(|step| step.verdict.is_ok());
        legal.count()
    }
}

pub fn turnstile_sign(turnstile: Turnstile) -> Text {
    match turnstile {
        Turnstile::OneMove => "⊢".text(),
        Turnstile::AnyMoves => "⊢*".text(),
    }
}

/// Writes configurations as the learner does.
#[derive(Clone, Copy)]
pub struct RowWriter<'a> {
    pub pda: &'a Pda,
    pub top: Top,
    pub order: Order,
}

impl RowWriter<'_> {
    pub fn configuration(self, description: &Description) -> Text {
        let state = state(self.pda, description.state);
        let input = self.input(description);
        let stack = self.stack(description);
        match self.order {
            Order::InputFirst => say!("({state}, {input}, {stack})", state, input, stack),
            Order::StackFirst => say!("({state}, {stack}, {input})", state, stack, input),
        }
    }

    /// `(p, ab, Z) ⊢ (p, b, AZ)`
    pub fn step(self, step: &CheckedStep) -> Text {
        say!(
            "{from} {turnstile} {to}",
            from = self.configuration(&step.from),
            turnstile = turnstile_sign(step.claim.turnstile),
            to = self.configuration(&step.claim.to)
        )
    }

    fn input(self, description: &Description) -> Text {
        describe::word(&description.unread, self.pda.alphabet())
    }

    fn stack(self, description: &Description) -> Text {
        stack_with_top(self.pda, &description.stack, self.top)
    }

    /// Names a step that is not legal, and says why. Steps are numbered from 1.
    pub fn explain(self, step: &CheckedStep, fault: &BadStep, number: usize) -> Text {
        let text = self.step(step);
        let verdict = match fault {
            BadStep::TooLarge(_) => say!("Kleene cannot check the step {text}.", text),
            _ if number == 1 => say!("{text} is not a legal step.", text),
            _ => say!(
                "Step {number}, {text}, is the first step that is not legal.",
                number,
                text
            ),
        };
        sentences([verdict, self.reason(step, fault)])
    }

    fn reason(self, step: &CheckedStep, fault: &BadStep) -> Text {
        let from = &step.from;
        let to = &step.claim.to;
        let target = state(self.pda, to.state);
        match fault {
            BadStep::ChangesInput => say!(
                "A move can only remove the first letter of the input, so {old} cannot become {new}.",
                old = self.input(from),
                new = self.input(to)
            ),
            BadStep::Stuck => say!(
                "No move applies in {from}, so the run ends there.",
                from = self.configuration(from)
            ),
            BadStep::NoChange => say!("It changes nothing, and no move does that here."),
            BadStep::SkipsSteps => {
                say!(
                    "It takes more than one move. Write each configuration, or use ⊢* for several moves."
                )
            }
            BadStep::ReadsSeveral => say!("One move reads at most one letter."),
            BadStep::State => say!(
                "No move that applies in {from} goes to {target}.",
                from = self.configuration(from),
                target
            ),
            BadStep::Letter if from.unread == to.unread => say!(
                "Every move to {target} that applies here reads a letter. Remove that letter from the input.",
                target
            ),
            BadStep::Letter => say!(
                "Every move to {target} that applies here reads nothing, so the input must stay as it is.",
                target
            ),
            BadStep::Stack(fitting) => self.wrong_stack(from, fitting),
            BadStep::Backwards => match self.top {
                Top::Left => {
                    say!("The new stack is written backwards. Its top belongs on the left.")
                }
                Top::Right => {
                    say!("The new stack is written backwards. Its top belongs on the right.")
                }
            },
            BadStep::Unreachable => {
                say!("No run leads from the first of these configurations to the second.")
            }
            BadStep::TooLarge(limit) => describe::limit(*limit),
        }
    }

    fn wrong_stack(self, from: &Description, fitting: &[MoveId]) -> Text {
        let fault = say!("The state and the input are possible, but not with this stack.");
        let Some(edge) = fitting.first().map(|&id| self.pda.get(id)) else {
            return fault;
        };
        let after = from.after(edge);
        let stack = after.map(|after| self.stack(&after)).unwrap_or_default();
        let edge = move_text(self.pda, edge);
        let example = match fitting {
            [_] => say!("The move {edge} leaves the stack {stack}.", edge, stack),
            _ => say!(
                "For example, the move {edge} leaves the stack {stack}.",
                edge,
                stack
            ),
        };
        sentences([fault, example])
    }
}
