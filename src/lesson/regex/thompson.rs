//! Regular expression to NFA, by Thompson's construction.

use crate::engine::fa::dfa::differences;
use crate::engine::fa::{Fa, Move};
use crate::engine::regex::thompson::{Fragment, Step, Thompson};
use crate::engine::regex::{Node, Regex};
use crate::engine::{Limit, Model, State, StateSet};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement, unclear};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::fa::{Show, built};
use crate::lesson::naming::NewStates;
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Refusal, Setup, Started, describe};
use crate::{notation, say};

pub fn start(setup: &Setup) -> Started {
    let Model::Regex(regex) = &setup.model else {
        return Err(Refusal::Input(say!(
            "This algorithm needs a regular expression."
        )));
    };
    Limit::SHOWN_EXPRESSION.check(regex.root().size())?;
    let run = Thompson::new(regex)?;
    let new_states = NewStates {
        all: run.clone().finish().states().clone(),
        new: joining_states(run.clone()),
        symbols: regex.alphabet().clone(),
    };
    let regex = regex.clone();
    new_states.play(move |states| {
        let regex = regex.clone();
        BuildingNfa { regex }.play(run.with_states(states))
    })
}

/// The states that are added to join parts. Those of the letters are there before any question.
fn joining_states(run: Thompson) -> Vec<State> {
    let mut states = Vec::new();
    for step in run {
        if step
            .parts
            .first()
            .is_some_and(|first| first.start != step.whole.start)
        {
            states.extend([step.whole.start, step.whole.end]);
        }
    }
    states
}

struct BuildingNfa {
    regex: Regex,
}

/// The moves of one step's automaton.
#[derive(Clone, Copy)]
struct Joining<'a> {
    run: &'a Thompson,
    step: &'a Step,
}

impl<'a> Joining<'a> {
    fn at(at: &At<'a, Thompson>) -> Self {
        Self {
            run: at.run,
            step: at.step,
        }
    }

    fn new_moves(self) -> &'a [Move] {
        &self.run.moves()[self.step.added()]
    }

    /// The automata of the parts, joined by `moves`.
    fn joined_by(self, moves: &[Move]) -> Fa {
        let old_moves = &self.run.moves()[self.step.whole.moves.start..self.step.added().start];
        self.run
            .automaton(&self.step.whole, old_moves.iter().chain(moves).copied())
    }

    /// Only the states of this step's automaton are drawn. `moves` are marked.
    fn figure(self, moves: &[Move]) -> Figure {
        let whole = &self.step.whole;
        let mut shown = StateSet::from([whole.start, whole.end]);
        for edge in &self.run.moves()[whole.moves.clone()] {
            shown.extend([edge.from, edge.to]);
        }
        let fa = self.joined_by(moves);
        let lit = Lit::new([], moves.iter().filter_map(|&edge| fa.find(edge)));
        diagram::fa_part(&fa, &Vec::from_iter(shown), &lit)
    }
}

/// How the automaton of `node` is made.
fn method(node: &Node) -> Text {
    match node {
        Node::Nothing => say!("No move leads from its start to its end."),
        Node::Empty | Node::Power(_, 0) => say!("One ε-move leads from its start to its end."),
        Node::Letter(_) => say!("One move reads the letter."),
        Node::Power(_, 1) => say!("It is the automaton of its only part."),
        Node::Union(_) => {
            say!("ε-moves lead from a new start to each part, and from each part to a new end.")
        }
        Node::Concat(_) | Node::Power(..) => {
            say!("An ε-move leads from the end of each part to the start of the next.")
        }
        Node::Star(_) => say!(
            "ε-moves lead from a new start through the part to a new end. One more goes back to repeat the part, and \
             one skips it."
        ),
        Node::Plus(_) => {
            say!(
                "ε-moves lead from a new start through the part to a new end. One more goes back to repeat the part."
            )
        }
        Node::Optional(_) => say!(
            "ε-moves lead from a new start through the part to a new end. One more skips the part."
        ),
    }
}

impl BuildingNfa {
    fn text(&self, node: &Node) -> Text {
        describe::expression(node, self.regex.alphabet())
    }

    fn question(&self, step: &Step, show: Show) -> Text {
        let span = |fragment: &Fragment| {
            say!(
                "from {start} to {end}",
                start = show.state(fragment.start),
                end = show.state(fragment.end)
            )
        };
        let parts = Text::list(step.parts.iter().map(span));
        let given = if step.parts.len() == 1 {
            say!("The inner part runs {parts}.", parts)
        } else {
            say!("The parts run {parts}.", parts)
        };
        let question = say!(
            "Which ε-moves make an automaton for {node} that runs {whole}?",
            node = self.text(&step.node),
            whole = span(&step.whole)
        );
        describe::sentences([given, question])
    }

    /// Books differ in these moves, so all moves that give the right language are right. The construction goes on
    /// with Kleene's, which stay right inside any larger expression.
    fn judge(&self, joining: Joining, typed: &str) -> Judgement<Thompson> {
        let expected = joining.joined_by(joining.new_moves());
        let given = notation::fa::read_moves(typed, expected.states(), expected.alphabet())
            .map_err(unclear)?;
        let show = Show(&expected);
        let moves = show.edges(&given);
        let node = self.text(&joining.step.node);
        let why = match differences(&joining.joined_by(&given), &expected, Limit::ANSWER_STATES)? {
            [None, None] => return Ok(Judged::Expected),
            [Some(extra), _] => say!(
                "With {moves}, the automaton accepts {word}, but {node} does not match {word}.",
                moves,
                word = show.word(&extra),
                node
            ),
            [None, Some(missing)] => say!(
                "With {moves}, the automaton rejects {word}, but {node} matches {word}.",
                moves,
                word = show.word(&missing),
                node
            ),
        };
        Err(AnswerError::Wrong(why))
    }
}

impl Script for BuildingNfa {
    type Run = Thompson;
    const COLUMNS: &'static [&'static str] = &["part", "new moves"];

    fn opening(&self, _: &Thompson) -> Frame {
        let text = say!(
            "Each part of the expression gets an automaton with one start state and one accepting state, its end. \
             ε-moves join the small automata into larger ones."
        );
        Frame::new(text, [Figure::lines([self.text(self.regex.root())])])
    }

    fn stage(&self, _: &Step) -> &str {
        "Parts"
    }

    fn row(&self, at: &At<Thompson>) -> Vec<Text> {
        let joining = Joining::at(at);
        let parts = joining.joined_by(&[]);
        vec![
            self.text(&at.step.node),
            Show(&parts).edges(joining.new_moves()),
        ]
    }

    fn frame(&self, at: &At<Thompson>) -> Frame {
        let node = &at.step.node;
        let joining = Joining::at(at);
        let subject = say!(
            "This is Kleene's automaton for {node}.",
            node = self.text(node)
        );
        let frame = Frame::new(
            describe::sentences([subject, method(node)]),
            [joining.figure(joining.new_moves())],
        );
        // The automaton of the whole expression is printed as the result.
        let is_inner_operator = !at.step.parts.is_empty() && node != self.regex.root();
        if is_inner_operator {
            frame.always_printed()
        } else {
            frame
        }
    }

    fn ask<'a>(&'a self, _: &'a Thompson, next: &At<'a, Thompson>) -> Option<Ask<'a, Thompson>> {
        let joining = Joining::at(next);
        let new_moves = joining.new_moves();
        if next.step.parts.is_empty() || new_moves.is_empty() {
            return None;
        }
        let parts = joining.joined_by(&[]);
        let frame = Frame::new(
            self.question(next.step, Show(&parts)),
            [joining.figure(&[])],
        );
        let judge = move |typed: &str| self.judge(joining, typed);
        let ask = Ask::new(
            frame,
            "q1, eps -> q2; q3, eps -> q0",
            Show(&parts).typed(new_moves),
            judge,
        )
        .hint(say!(
            "The usual construction adds {moves}.",
            moves = Text::count(new_moves.len(), "move", "moves")
        ))
        .hint(method(&next.step.node));
        Some(ask)
    }

    fn outcome(&self, run: &Thompson, _: &[Step]) -> Outcome {
        let text = say!("This NFA accepts exactly the words that the expression matches.");
        built(text, run.clone().finish())
    }
}
