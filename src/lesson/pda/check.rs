//! Checking a row of configurations that somebody wrote, one turnstile in each step.

use serde_json::json;

use super::row::{CheckedRow, RowWriter, turnstile_sign};
use super::{move_text, pda_of, remark_on_top, state, top_in_configurations, typed};
use crate::engine::pda::check::{BadStep, CheckedStep, Claim, Description, Turnstile, check_all};
use crate::engine::pda::{Acceptance, Pda, Top};
use crate::engine::{Limit, MoveId};
use crate::figure::{Cell, Figure, Mark, Text, Words};
use crate::lesson::ask::{Ask, Judged, Judgement, unclear};
use crate::lesson::describe::{self, sentences};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Choice, Frame, Outcome, Refusal, Setup, Started, Status};
use crate::notation::pda::row::{Order, read_rows};
use crate::{notation, say};

type Run = std::vec::IntoIter<CheckedStep>;

/// The answer for a step that no move makes.
const NO_MOVE: &str = "none";

pub fn start(setup: &Setup) -> Started {
    let pda = pda_of(&setup.model)?;
    let top = top_in_configurations(&pda, setup.convention);
    let written = Written::read(&setup.input, &pda, top)?;
    let fits_other_top = Written::read(&setup.input, &pda, top.opposite())
        .is_ok_and(|mirrored| mirrored.checked.legal_steps() > written.checked.legal_steps());
    let run = written.checked.steps.clone().into_iter();
    let lesson = CheckLesson {
        remark: remark_on_top(&pda, setup.convention),
        pda,
        top,
        written,
        fits_other_top,
    };
    lesson.play(run)
}

/// The row that is checked.
struct Written {
    first: Description,
    claims: Vec<Claim>,
    checked: CheckedRow,
}

impl Written {
    /// Of two readings, the one that begins at the start counts, and then the one with more legal steps.
    fn read(text: &str, pda: &Pda, top: Top) -> Result<Self, Refusal> {
        let rows =
            read_rows(text, pda, top).map_err(|error| Refusal::Input(error.to_string().text()))?;
        let mut readings = Vec::new();
        for row in rows {
            Limit::WRITTEN_RUN.check(row.claims.len() - 1)?;
            for claim in &row.claims {
                Limit::TABLE_WORD.check(claim.to.unread.len().max(claim.to.stack.len()))?;
            }
            if let [first, claims @ ..] = &row.claims[..] {
                readings.push(Self {
                    first: first.to.clone(),
                    claims: claims.to_vec(),
                    checked: CheckedRow {
                        order: row.order,
                        steps: check_all(pda, &first.to, claims),
                    },
                });
            }
        }
        let merit = |reading: &Self| (reading.first.is_start(pda), reading.checked.legal_steps());
        // Of equal ones this takes the last, so the usual order comes last.
        let best = readings.into_iter().rev().max_by_key(merit);
        best.ok_or_else(|| Refusal::Input(say!("Type a row of configurations.")))
    }

    fn last(&self) -> &Description {
        self.claims.last().map_or(&self.first, |claim| &claim.to)
    }
}

struct CheckLesson {
    pda: Pda,
    top: Top,
    written: Written,
    /// More steps would be legal with the top of the stack at its other end.
    fits_other_top: bool,
    /// Said at the end of the opening.
    remark: Text,
}

impl CheckLesson {
    fn writer(&self) -> RowWriter<'_> {
        RowWriter {
            pda: &self.pda,
            top: self.top,
            order: self.written.checked.order,
        }
    }

    fn line(&self, claim: &Claim) -> Text {
        let configuration = self.writer().configuration(&claim.to);
        Text::join([turnstile_sign(claim.turnstile), configuration], " ")
    }

    /// A line for each configuration. Step `number` leads to the one in focus.
    fn listing(&self, number: Option<usize>) -> Figure {
        let first = "  ".text() + self.writer().configuration(&self.written.first);
        let mut lines = vec![Cell::from(first)];
        for (claim, step) in self.written.claims.iter().zip(1..) {
            let is_in_focus = Some(step) == number;
            let mark = if is_in_focus { Mark::Focus } else { Mark::None };
            lines.push(Cell::new(self.line(claim), mark));
        }
        Figure::lines(lines)
    }

    fn move_text(&self, id: MoveId) -> Text {
        move_text(&self.pda, self.pda.get(id))
    }

    fn sentence(&self, step: &CheckedStep, number: usize) -> Text {
        let text = self.writer().step(step);
        match step.verdict.as_deref() {
            Err(fault) => self.writer().explain(step, fault, number),
            Ok(&[id]) => say!(
                "{text} is legal. It uses the move {edge}.",
                text,
                edge = self.move_text(id)
            ),
            Ok(moves) => say!(
                "{text} is legal. A run with {moves} gives it.",
                text,
                moves = Text::count(moves.len(), "move", "moves")
            ),
        }
    }

    fn judge(&self, step: &CheckedStep, answer: &str) -> Judgement<Run> {
        if notation::answer::is_none(answer) {
            if step.verdict.is_err() {
                return Ok(Judged::Expected);
            }
            return Err(AnswerError::Wrong(say!(
                "This step is legal. Look at the moves of {state}.",
                state = state(&self.pda, step.from.state)
            )));
        }
        let moves = notation::pda::read_moves(answer, &self.pda).map_err(unclear)?;
        let [edge] = &moves[..] else {
            return Err(AnswerError::Unclear(say!(
                "Give one move, or type - for none."
            )));
        };
        let text = move_text(&self.pda, edge);
        if self.pda.find(edge).is_none() {
            return Err(AnswerError::Wrong(say!(
                "The automaton has no move {text}.",
                text
            )));
        }
        match step.from.after(edge) {
            Some(after) if after == step.claim.to => Ok(Judged::Expected),
            Some(after) => Err(AnswerError::Wrong(say!(
                "The move {text} gives {after}, which is another configuration.",
                text,
                after = self.writer().configuration(&after)
            ))),
            None => Err(AnswerError::Wrong(say!(
                "The move {text} does not apply in {from}.",
                text,
                from = self.writer().configuration(&step.from)
            ))),
        }
    }

    fn why_not_accepting(&self, last: &Description) -> Text {
        let needs_accepting_state = self.pda.acceptance() != Acceptance::EmptyStack;
        if !last.unread.is_empty() {
            let unread = describe::word(&last.unread, self.pda.alphabet());
            say!("At its end, {unread} is still unread.", unread)
        } else if needs_accepting_state && !self.pda.states().accepts(last.state) {
            let state = state(&self.pda, last.state);
            say!(
                "It ends in {state}, which is not an accepting state.",
                state
            )
        } else {
            say!("At its end, the stack is not empty.")
        }
    }

    fn valid_outcome(&self) -> Outcome {
        let first = &self.written.first;
        let last = self.written.last();
        let word = describe::word(&first.unread, self.pda.alphabet());
        let is_from_start = first.is_start(&self.pda);
        let accepts = last.accepts(&self.pda);
        let text = if !is_from_start {
            let start = Description {
                state: self.pda.states().start(),
                unread: first.unread.clone(),
                stack: self.pda.initial().to_vec(),
            };
            say!(
                "Every step is legal, but the row does not begin with the start configuration. A run on {word} begins \
                 with {start}.",
                word,
                start = self.writer().configuration(&start)
            )
        } else if accepts {
            say!(
                "Every step is legal, and the last configuration accepts. So the automaton accepts {word}.",
                word
            )
        } else {
            let verdict = say!(
                "Every step is legal, but the row does not show that the automaton accepts {word}.",
                word
            );
            sentences([verdict, self.why_not_accepting(last)])
        };
        let json = json!({ "valid": true, "from_start": is_from_start, "accepting": accepts });
        let frame = Frame::new(text, [self.listing(None)]);
        Outcome::new(is_from_start && accepts, frame, json)
    }

    fn advice_on_top(&self) -> Text {
        match self.top {
            _ if !self.fits_other_top => Text::default(),
            Top::Left => say!(
                "If you write the top of the stack on the right, choose the convention stack-right."
            ),
            Top::Right => say!("The row seems to have the top of the stack on the left."),
        }
    }
}

impl Script for CheckLesson {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["configuration", "move"];

    fn opening(&self, _: &Run) -> Frame {
        let order = match self.written.checked.order {
            Order::InputFirst => {
                say!("Kleene reads each configuration as (state, unread input, stack).")
            }
            Order::StackFirst => {
                say!("Kleene reads each configuration as (state, stack, unread input).")
            }
        };
        let rule =
            say!("A legal step applies one move, and copies the rest of the input and the stack.");
        let text = sentences([order, rule, self.remark.clone()]);
        Frame::new(text, [self.listing(None)])
    }

    fn opening_row(&self) -> Vec<Text> {
        vec!["  ".text() + self.writer().configuration(&self.written.first)]
    }

    fn stage(&self, _: &CheckedStep) -> &str {
        "Check"
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        let moves = match at.step.verdict.as_deref() {
            Ok(&[id]) => self.move_text(id),
            Ok(moves) => Text::count(moves.len(), "move", "moves"),
            Err(BadStep::TooLarge(_)) => say!("not checked"),
            Err(_) => say!("not legal"),
        };
        vec![self.line(&at.step.claim), moves]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let number = at.past.len() + 1;
        let used = at.step.verdict.iter().flatten().map(|id| id.index());
        Frame::new(self.sentence(at.step, number), [self.listing(Some(number))]).highlighting(used)
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        let step = next.step;
        if step.claim.turnstile == Turnstile::AnyMoves {
            return None;
        }
        let question = say!(
            "Which move makes the step {step}? Type - if it is not legal.",
            step = self.writer().step(step)
        );
        let frame = Frame::new(question, [self.listing(Some(next.past.len() + 1))]);
        let answer = match step.verdict.as_deref() {
            Ok(&[id]) => typed(&self.pda, self.pda.get(id)),
            Ok(_) | Err(_) => NO_MOVE.into(),
        };
        let moves = self.pda.leaving(step.from.state).map(|id| Choice {
            label: self.move_text(id),
            answer: typed(&self.pda, self.pda.get(id)),
        });
        let no_move = Choice {
            label: say!("no move"),
            answer: NO_MOVE.into(),
        };
        let judge = move |answer: &str| self.judge(step, answer);
        let hint = say!(
            "Find the letter that is gone from the input, the symbols that are gone from the top of the stack, and \
             those that are new. Does a move do that?"
        );
        let ask = Ask::new(frame, "↑ ↓ to pick a move; - for none", answer, judge);
        Some(ask.choices(moves.chain([no_move])).hint(hint))
    }

    fn outcome(&self, _: &Run, steps: &[CheckedStep]) -> Outcome {
        let Some(last) = steps.last() else {
            return self.valid_outcome();
        };
        match &last.verdict {
            Ok(_) => self.valid_outcome(),
            Err(BadStep::TooLarge(limit)) => Outcome::stopped(*limit),
            Err(_) => {
                let number = steps.len();
                let text = sentences([self.sentence(last, number), self.advice_on_top()]);
                let frame = Frame::new(text, [self.listing(Some(number))]);
                let json = json!({ "valid": false, "bad_step": number });
                Outcome::new(Status::No, frame, json)
            }
        }
    }
}
