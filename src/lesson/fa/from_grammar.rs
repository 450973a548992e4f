//! Right-linear or left-linear grammar to automaton. The rules are made short first, and then read as moves.

use super::{Show, built};
use crate::engine::fa::linear::{self, Obstacle, ReadOff, Reading};
use crate::engine::fa::{Fa, Move};
use crate::engine::grammar::tree::Side;
use crate::engine::grammar::{Grammar, RuleId};
use crate::engine::{Limit, Model};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement, shortfall, unclear};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::naming::NewStates;
use crate::lesson::script::{At, Script};
use crate::lesson::{
    AnswerError, Frame, Outcome, Refusal, Setup, Started, chain, describe, grammar,
};
use crate::{notation, say};

/// The side that the grammar is linear on. The refusal names a rule that prevents both.
pub fn side(grammar: &Grammar) -> Result<Side, Refusal> {
    let rule = |id| grammar::Show(grammar).rule_by_id(id);
    let reason = match linear::side(grammar) {
        Ok(side) => return Ok(side),
        Err(Obstacle::Neither(id)) => say!(
            "A body may have only one variable, at its end or at its beginning, and {rule} breaks that.",
            rule = rule(id)
        ),
        Err(Obstacle::Mixed {
            only_right_linear,
            only_left_linear,
        }) => say!(
            "{right} has its variable at the end, but {left} has it at the beginning.",
            right = rule(only_right_linear),
            left = rule(only_left_linear)
        ),
    };
    let refusal = say!("The grammar is neither right-linear nor left-linear.");
    Err(Refusal::Input(describe::sentences([refusal, reason])))
}

pub fn start(setup: &Setup) -> Started {
    let side = side(&grammar::grammar_of(&setup.model)?)?;
    let preparation = grammar::rewrite::for_automaton(setup, side)?;
    Ok(chain::then(preparation, move |outcome| {
        match &outcome.model {
            Some(Model::Grammar(prepared)) => Some(read_off(prepared, side)),
            _ => None,
        }
    }))
}

fn read_off(grammar: &Grammar, side: Side) -> Started {
    Limit::TABLE_STATES.check(grammar.names().len())?;
    let run = ReadOff::new(grammar, side);
    let new_states = NewStates {
        all: run.automaton().states().clone(),
        new: Vec::from_iter(run.new_state()),
        symbols: grammar.alphabet().clone(),
    };
    let grammar = grammar.clone();
    new_states.play(move |states| {
        let run = run.with_states(states);
        let empty = run.automaton();
        let lesson = ReadingOff {
            grammar: grammar.clone(),
            side,
            extra: Show(&empty).state(run.extra()),
            empty,
        };
        lesson.play(run)
    })
}

struct ReadingOff {
    grammar: Grammar,
    side: Side,
    /// The automaton before any rule is read.
    empty: Fa,
    /// The name of [`ReadOff::extra`].
    extra: Text,
}

/// The bodies that are left after the preparation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    TerminalAndVariable,
    Terminal,
    Empty,
}

impl ReadingOff {
    fn show(&self) -> Show<'_> {
        Show(&self.empty)
    }

    fn rule(&self, id: RuleId) -> Text {
        grammar::Show(&self.grammar).rule_by_id(id)
    }

    fn shape(&self, id: RuleId) -> Shape {
        match self.grammar.rule(id).body.len() {
            0 => Shape::Empty,
            1 => Shape::Terminal,
            _ => Shape::TerminalAndVariable,
        }
    }

    fn method(&self, shape: Shape) -> Text {
        let extra = &self.extra;
        match (self.side, shape) {
            (Side::Rightmost, Shape::TerminalAndVariable) => {
                say!("A rule A → aB is a move on a from A to B.")
            }
            (Side::Rightmost, Shape::Terminal) => {
                say!(
                    "A rule A → a is a move on a from A to the new accepting state, {extra}.",
                    extra
                )
            }
            (Side::Rightmost, Shape::Empty) => say!("A rule A → ε makes A an accepting state."),
            (Side::Leftmost, Shape::TerminalAndVariable) => {
                say!("A rule A → Ba is a move on a from B to A.")
            }
            (Side::Leftmost, Shape::Terminal) => {
                say!(
                    "A rule A → a is a move on a from the new start state, {extra}, to A.",
                    extra
                )
            }
            (Side::Leftmost, Shape::Empty) => {
                say!(
                    "With a rule A → ε, the new start state, {extra}, can do all that A can.",
                    extra
                )
            }
        }
    }

    fn automaton<'s>(&self, steps: impl IntoIterator<Item = &'s Reading>) -> Fa {
        let mut states = self.empty.states().clone();
        let mut moves = Vec::new();
        for step in steps {
            moves.extend(&step.moves);
            if let Some(state) = step.accepting {
                states.accept(state, true);
            }
        }
        Fa::new(self.empty.alphabet().clone(), states, moves)
    }

    fn figures(&self, automaton: &Fa, rule: RuleId, new_moves: &[Move]) -> [Figure; 2] {
        let lit = Lit::new(
            [],
            new_moves.iter().filter_map(|&edge| automaton.find(edge)),
        );
        [
            diagram::fa(automaton, &lit),
            grammar::Show(&self.grammar).rules(&[rule]),
        ]
    }

    fn effects(&self, step: &Reading) -> Text {
        let rule = self.rule(step.rule);
        let moves = self.show().edges(&step.moves);
        let mut sentences = Vec::new();
        match step.moves.len() {
            0 if step.accepting.is_none() => {
                sentences.push(say!("{rule} adds nothing here.", rule))
            }
            0 => {}
            1 => sentences.push(say!("{rule} gives the move {moves}.", rule, moves)),
            _ => sentences.push(say!("{rule} gives the moves {moves}.", rule, moves)),
        }
        if let Some(state) = step.accepting {
            sentences.push(say!(
                "{rule} makes {state} an accepting state.",
                rule,
                state = self.show().state(state)
            ));
        }
        describe::sentences(sentences)
    }

    /// The moves of any rules that are still to be read are right, not only those of the rule that was `asked`.
    fn judge(&self, before: &ReadOff, asked: &Reading, typed: &str) -> Judgement<ReadOff> {
        let method = self.method(self.shape(asked.rule));
        let given = notation::fa::read_moves(typed, self.empty.states(), self.empty.alphabet())
            .map_err(|problem| unclear(format!("{problem} {}", method.plain())))?;
        let is_given = |edge: &Move| given.contains(edge);
        if asked.moves.iter().all(is_given) && given.iter().all(|edge| asked.moves.contains(edge)) {
            return Ok(Judged::Expected);
        }
        let so_far = before.automaton();
        let pending = Vec::from_iter(before.pending());
        let is_old = |edge: &Move| so_far.find(*edge).is_some();
        let belongs = |edge: &Move| {
            is_old(edge) || pending.iter().any(|reading| reading.moves.contains(edge))
        };
        if let Some(edge) = given.iter().find(|edge| !belongs(edge)) {
            let fault = say!(
                "No rule gives the move {edge}.",
                edge = self.show().edge(edge)
            );
            return Err(AnswerError::Wrong(describe::sentences([fault, method])));
        }
        let mut run = before.clone();
        let mut steps = Vec::new();
        for reading in &pending {
            if reading.moves.iter().any(is_given)
                && reading
                    .moves
                    .iter()
                    .all(|edge| is_given(edge) || is_old(edge))
            {
                steps.push(run.read(reading.rule));
            }
        }
        if steps.is_empty() {
            return Err(self.nothing_new(asked, &given, method));
        }
        Ok(Judged::Steps(run, steps))
    }

    /// The reply to right moves that complete no rule.
    fn nothing_new(&self, asked: &Reading, given: &[Move], method: Text) -> AnswerError {
        let (right, missing): (Vec<&Move>, Vec<&Move>) =
            asked.moves.iter().partition(|edge| given.contains(edge));
        if right.is_empty() {
            let rule = self.rule(asked.rule);
            return AnswerError::Unclear(say!(
                "Your moves belong to other rules. Now read {rule}.",
                rule
            ));
        }
        let right = right
            .into_iter()
            .map(|edge| self.show().edge(edge))
            .collect();
        AnswerError::Wrong(describe::sentences([
            shortfall(right, missing.len()),
            method,
        ]))
    }
}

impl Script for ReadingOff {
    type Run = ReadOff;
    const COLUMNS: &'static [&'static str] = &["rule", "gives"];

    fn opening(&self, _: &ReadOff) -> Frame {
        let mut sentences = vec![say!("Now each variable becomes a state.")];
        for shape in [Shape::TerminalAndVariable, Shape::Terminal, Shape::Empty] {
            if self
                .grammar
                .numbered()
                .any(|(id, _)| self.shape(id) == shape)
            {
                sentences.push(self.method(shape));
            }
        }
        if self.side == Side::Leftmost {
            sentences.push(say!("The start variable is the accepting state."));
        }
        Frame::new(
            describe::sentences(sentences),
            [grammar::Show(&self.grammar).rules(&[])],
        )
    }

    fn stage(&self, _: &Reading) -> &str {
        "moves"
    }

    fn row(&self, at: &At<ReadOff>) -> Vec<Text> {
        let mut effects = Vec::from_iter(at.step.moves.iter().map(|edge| self.show().edge(edge)));
        if let Some(state) = at.step.accepting {
            effects.push(say!("{state} accepts", state = self.show().state(state)));
        }
        vec![self.rule(at.step.rule), Text::join(effects, "; ")]
    }

    fn frame(&self, at: &At<ReadOff>) -> Frame {
        let step = at.step;
        let text = describe::sentences([self.effects(step), self.method(self.shape(step.rule))]);
        Frame::new(
            text,
            self.figures(&self.automaton(at.steps()), step.rule, &step.moves),
        )
    }

    fn ask<'a>(&'a self, before: &'a ReadOff, next: &At<'a, ReadOff>) -> Option<Ask<'a, ReadOff>> {
        let step = next.step;
        let rule = self.rule(step.rule);
        let question = match step.moves.len() {
            0 => return None,
            1 => say!("Which move does {rule} give?", rule),
            _ => say!("Which moves does {rule} give?", rule),
        };
        let so_far = before.automaton();
        let frame = Frame::new(question, self.figures(&so_far, step.rule, &[]));
        let judge = move |typed: &str| self.judge(before, step, typed);
        let ask = Ask::new(frame, "A, a -> B", self.show().typed(&step.moves), judge)
            .hint(self.method(self.shape(step.rule)));
        let was_answered = step.moves.iter().all(|&edge| so_far.find(edge).is_some());
        Some(if was_answered { ask.repeated() } else { ask })
    }

    fn outcome(&self, run: &ReadOff, _: &[Reading]) -> Outcome {
        let text = say!(
            "This automaton accepts exactly the words that the grammar generates. It has no ε-moves."
        );
        built(text, run.automaton())
    }
}
