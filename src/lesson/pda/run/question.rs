//! Asks for the next move of a run. Every move that applies is right, even if no accepting run follows it.

use super::PdaRun;
use crate::engine::pda::Move;
use crate::engine::pda::check::{BadStep, Claim, Description, check_all};
use crate::engine::pda::run::{Configuration, Mismatch, Run, Step};
use crate::figure::Text;
use crate::lesson::ask::{Ask, Judged, Judgement, unclear};
use crate::lesson::diagram::labels::{input_of, stack_string};
use crate::lesson::pda::row::{CheckedRow, RowWriter};
use crate::lesson::pda::{move_text, state, typed};
use crate::lesson::script::At;
use crate::lesson::{AnswerError, Choice, Frame, describe};
use crate::notation::pda::row::{Row, RowError, has_turnstile, read_rows};
use crate::{notation, say};

impl PdaRun {
    pub(super) fn ask_move<'a>(&'a self, before: &'a Run, next: &At<'a, Run>) -> Ask<'a, Run> {
        let pda = &self.pda;
        let best = pda.get(next.step.taken);
        let frame = Frame::new(
            say!("Which move do you take?"),
            self.figures(next.past.iter(), None),
        );
        let choices = pda.leaving(before.current().state).map(|id| Choice {
            label: move_text(pda, pda.get(id)),
            answer: typed(pda, pda.get(id)),
        });
        let outlook = if before.can_accept() {
            say!("Some run from here still accepts the word.")
        } else if self.is_member {
            say!("No run from here accepts the word, but one from the start does. Undo some moves.")
        } else {
            say!("No run accepts this word. See how much of it you can read.")
        };
        let lead = say!(
            "Try a move that reads {letter} and pops {pop}.",
            letter = input_of(pda, best),
            pop = stack_string(pda, &best.pop)
        );
        let past = next.past;
        let judge = move |answer: &str| self.judge(before, past, answer);
        Ask::new(
            frame,
            "↑ ↓, or type moves or configurations",
            typed(pda, best),
            judge,
        )
        .choices(choices)
        .hint(lead)
        .hint(outlook)
    }

    /// The answer is some moves in a row, or a row of configurations. `past` are the steps so far.
    fn judge(&self, before: &Run, past: &[Step], answer: &str) -> Judgement<Run> {
        let moves = match notation::pda::read_moves(answer, &self.pda) {
            Ok(moves) => moves,
            Err(problem) => match read_rows(answer, &self.pda, self.top) {
                Ok(rows) => self.moves_of_row(&rows, before, past)?,
                Err(RowError::Shape(_)) if !has_turnstile(answer) => return Err(unclear(problem)),
                Err(error) => return Err(unclear(error)),
            },
        };
        if moves.is_empty() {
            return Err(AnswerError::Unclear(say!(
                "Pick a move with ↑ and ↓, or type it."
            )));
        }
        let mut run = before.clone();
        let mut steps = Vec::new();
        for edge in &moves {
            let step = self.step_by(&run, edge)?;
            run.steer(&step)?;
            steps.push(step);
        }
        Ok(Judged::Steps(run, steps))
    }

    fn step_by(&self, run: &Run, edge: &Move) -> Result<Step, AnswerError> {
        let text = move_text(&self.pda, edge);
        let Some(id) = self.pda.find(edge) else {
            return Err(AnswerError::Wrong(say!(
                "The automaton has no move {text}.",
                text
            )));
        };
        run.step(run.current(), id).map_err(|mismatch| {
            let fault = say!("The move {text} does not apply.", text);
            AnswerError::Wrong(describe::sentences([
                fault,
                self.explain_mismatch(mismatch, edge, run.current()),
            ]))
        })
    }

    fn explain_mismatch(&self, mismatch: Mismatch, edge: &Move, current: &Configuration) -> Text {
        match mismatch {
            Mismatch::State => say!(
                "The automaton is in {state}.",
                state = state(&self.pda, current.state)
            ),
            Mismatch::Letter => match self.next_letter(current) {
                Some(letter) => say!("The next letter is {letter}.", letter),
                None => say!("The whole word is read already."),
            },
            Mismatch::Stack if current.stack.is_empty() => say!("The stack is empty."),
            Mismatch::Stack => say!(
                "The stack does not have {pop} on top.",
                pop = stack_string(&self.pda, &edge.pop)
            ),
        }
    }

    /// The moves that a typed row takes. Of its `readings`, the one with most legal steps counts.
    fn moves_of_row(
        &self,
        readings: &[Row],
        before: &Run,
        past: &[Step],
    ) -> Result<Vec<Move>, AnswerError> {
        let current = Description::of(before.current(), &self.word);
        let checked = readings.iter().map(|row| {
            let new_claims = &row.claims[self.repeated_count(&row.claims, past)..];
            CheckedRow {
                order: row.order,
                steps: check_all(&self.pda, &current, new_claims),
            }
        });
        // Of equal ones this takes the last, so the usual order comes last.
        let Some(best) = checked.rev().max_by_key(CheckedRow::legal_steps) else {
            return Ok(Vec::new());
        };
        let mut moves = Vec::new();
        for (step, number) in best.steps.iter().zip(1..) {
            match &step.verdict {
                Ok(ids) => moves.extend(ids.iter().map(|&id| self.pda.get(id).clone())),
                Err(fault) => {
                    let writer = RowWriter {
                        pda: &self.pda,
                        top: self.top,
                        order: best.order,
                    };
                    return Err(refusal(fault, writer.explain(step, fault, number)));
                }
            }
        }
        Ok(moves)
    }

    /// How many configurations at the beginning of a row only repeat the run up to where it is now.
    fn repeated_count(&self, claims: &[Claim], past: &[Step]) -> usize {
        let mut so_far = vec![&self.start];
        so_far.extend(past.iter().map(|step| &step.after));
        let repeats = |&count: &usize| {
            let mut pairs = claims.iter().zip(&so_far[so_far.len() - count..]);
            pairs.all(|(claim, earlier)| claim.to == Description::of(earlier, &self.word))
        };
        let most = so_far.len().min(claims.len() - 1);
        (1..=most).rev().find(repeats).unwrap_or(0)
    }
}

/// A step that is true, but is not one move, is no mistake.
fn refusal(fault: &BadStep, why: Text) -> AnswerError {
    if matches!(
        fault,
        BadStep::SkipsSteps | BadStep::NoChange | BadStep::TooLarge(_)
    ) {
        AnswerError::Unclear(why)
    } else {
        AnswerError::Wrong(why)
    }
}
