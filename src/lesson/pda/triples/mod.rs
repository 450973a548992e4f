//! Pushdown automaton to grammar: a bottom marker, simple moves, the rules of each move, cleaning and renaming.

mod answer;
mod judge;

use indexmap::IndexMap;

use super::{construct, move_text, pda_of};
use crate::engine::grammar::{Grammar, Rule, Var};
use crate::engine::pda::construct::Construction;
use crate::engine::pda::triples::{Form, Simple, Step, Triples};
use crate::engine::pda::{Acceptance, Pda};
use crate::engine::{Limit, Model, MoveId};
use crate::figure::{Cell, Figure, Mark, Text};
use crate::lesson::ask::Ask;
use crate::lesson::grammar::Show;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Setup, Started, chain, describe};
use crate::say;

/// The rules of one step that are listed.
const MOST_LISTED_RULES: usize = 40;

pub fn start(setup: &Setup) -> Started {
    start_in(setup, setup.convention.triples)
}

pub fn with_epsilon(setup: &Setup) -> Started {
    start_in(setup, Form::WithEpsilon)
}

fn start_in(setup: &Setup, form: Form) -> Started {
    let pda = pda_of(&setup.model)?;
    if form == Form::WithEpsilon && Construction::suits_epsilon_triples(&pda) {
        let idea = say!(
            "A triple with a symbol needs a move that pops this symbol. So first, each move that pops nothing gets a \
             copy for each stack symbol."
        );
        return prepare(Construction::also_popping(&pda), idea, form);
    }
    if !Construction::needs_bottom(&pda) {
        return simplify(&pda, form);
    }
    let with_bottom = construct::with_bottom(&pda, Acceptance::EmptyStack, setup.convention)?;
    Ok(chain::then(with_bottom, move |outcome| {
        Some(simplify(built_pda(outcome)?, form))
    }))
}

fn built_pda(outcome: &Outcome) -> Option<&Pda> {
    match &outcome.model {
        Some(Model::Pda(pda)) => Some(pda),
        _ => None,
    }
}

/// `pda` accepts by empty stack, and has a bottom marker if it needs one.
fn simplify(pda: &Pda, form: Form) -> Started {
    let idea = say!(
        "The automaton accepts by empty stack. Next, each move must pop exactly one symbol and push at most two."
    );
    prepare(Construction::simple(pda), idea, form)
}

/// The steps of `run`, if it has any, and then the rules of its result.
fn prepare(run: Construction, idea: Text, form: Form) -> Started {
    if run.pending().next().is_none() {
        return write_rules(run.base(), form);
    }
    let preparing = construct::play(run, None, idea)?;
    Ok(chain::then(preparing, move |outcome| {
        Some(write_rules(built_pda(outcome)?, form))
    }))
}

/// The moves of `pda` are simple already.
fn write_rules(pda: &Pda, form: Form) -> Started {
    let simple = Simple::new(pda, form);
    let run = Triples::new(&simple)?;
    let pda = simple.pda().clone();
    WritingTriples { pda, form }.play(run)
}

struct WritingTriples {
    pda: Pda,
    form: Form,
}

impl WritingTriples {
    fn move_text(&self, id: MoveId) -> Text {
        move_text(&self.pda, self.pda.get(id))
    }

    /// The pattern that the rules of a move follow.
    fn method(&self, id: MoveId) -> Text {
        let edge = self.pda.get(id);
        let popped = if edge.pop.is_empty() { "ε" } else { "A" };
        let pushed = |symbols: &[&str]| self.pda.top().arranged(symbols).concat();
        match edge.push.len() {
            0 if self.form == Form::Standard => {
                say!("In general, a move p, a, A → q, ε gives the rule <p,A,q> → a.")
            }
            0 | 1 => say!(
                "In general, a move p, a, {popped} → q, {pushed} gives the rule <p,{popped},r> → a <q,{pushed},r> for \
                 every state r.",
                popped,
                pushed = if edge.push.is_empty() { "ε" } else { "B" }
            ),
            2 => say!(
                "In general, a move p, a, {popped} → q, {pushed} gives the rule <p,{popped},s> → a <q,B,r> <r,C,s> for \
                 all states r and s.",
                popped,
                pushed = pushed(&["B", "C"])
            ),
            _ => say!(
                "In general, a move p, a, A → q, {pushed} gives the rule <p,A,t> → a <q,B,r> <r,C,s> <s,D,t> for all \
                 states r, s and t.",
                pushed = pushed(&["B", "C", "D"])
            ),
        }
    }

    fn start_frame(&self, run: &Triples, rules: &[Rule]) -> Frame {
        let count = say!(
            "The start variable gets {rules}.",
            rules = Text::count(rules.len(), "rule", "rules")
        );
        let reason = match (self.form, self.pda.acceptance()) {
            (Form::Standard, _) => say!(
                "An accepting run begins in the start state and removes the first stack symbol, and it may end in any \
                 state."
            ),
            (Form::WithEpsilon, Acceptance::Both) => {
                say!(
                    "An accepting run leads from the start state to an accepting state, and ends with an empty stack."
                )
            }
            (Form::WithEpsilon, Acceptance::EmptyStack | Acceptance::FinalState) => {
                say!(
                    "An accepting run leads from the start state to any state in which the stack can be empty."
                )
            }
        };
        self.rules_frame(run, describe::sentences([count, reason]), rules)
    }

    fn rules_frame(&self, run: &Triples, text: Text, rules: &[Rule]) -> Frame {
        let grammar = run.grammar();
        let listed = rules.iter().take(MOST_LISTED_RULES);
        let mut lines =
            Vec::from_iter(listed.map(|rule| Cell::new(Show(&grammar).rule(rule), Mark::Added)));
        if rules.len() > MOST_LISTED_RULES {
            lines.push(say!("… {count} more", count = rules.len() - MOST_LISTED_RULES).into());
        }
        Frame::new(text, [Figure::lines(lines)]).always_printed()
    }
}

fn cleaning_frame(whole: &Grammar, cleaned: &Grammar) -> Frame {
    let text = say!(
        "The useless rules are removed, which leaves {left} of {all}. The others guess states that no accepting run has.",
        left = cleaned.rules().len(),
        all = whole.rules().len(),
    );
    Frame::new(text, [Show(cleaned).rules(&[])])
}

fn renaming_frame(whole: &Grammar, tidy: &Grammar, renamed: &IndexMap<Var, Var>) -> Frame {
    let text = say!(
        "The variables get short names. A variable whose only body is ε or one symbol is replaced by that body."
    );
    let names = renamed.iter().map(|(&old, &new)| {
        say!(
            "{new} is {old}",
            new = Show(tidy).var(new),
            old = Show(whole).var(old)
        )
    });
    Frame::new(text, [Show(tidy).rules(&[]), Figure::lines(names)]).always_printed()
}

impl Script for WritingTriples {
    type Run = Triples;
    const COLUMNS: &'static [&'static str] = &["move", "gives"];

    fn opening(&self, run: &Triples) -> Frame {
        let mut sentences = vec![say!(
            "Now each move gives rules. The variable <p,A,q> derives the words that take the automaton from p to q \
             while it removes an A from the stack."
        )];
        if self.form == Form::WithEpsilon {
            sentences.push(say!(
                "The variable <p,ε,q> does so and leaves the stack as it was."
            ));
        }
        if !run.is_written_in_full() {
            sentences.push(say!(
                "There would be very many rules, so Kleene writes only those that derive some word."
            ));
        }
        let moves = Figure::lines(self.pda.move_ids().map(|id| self.move_text(id)));
        Frame::new(describe::sentences(sentences), [moves])
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Start(_) | Step::Epsilon(_) | Step::Move(..) => "Triples",
            Step::Cleaned(_) => "Useless rules",
            Step::Renamed { .. } => "Renaming",
        }
    }

    fn row(&self, at: &At<Triples>) -> Vec<Text> {
        match at.step {
            Step::Start(rules) => vec![
                Text::faint("start variable"),
                Text::count(rules.len(), "rule", "rules"),
            ],
            Step::Epsilon(rules) => vec![
                Text::faint("no move"),
                Text::count(rules.len(), "rule", "rules"),
            ],
            Step::Move(id, rules) => vec![
                self.move_text(*id),
                Text::count(rules.len(), "rule", "rules"),
            ],
            Step::Cleaned(_) | Step::Renamed { .. } => vec![self.frame(at).text.first_sentence()],
        }
    }

    fn frame(&self, at: &At<Triples>) -> Frame {
        match at.step {
            Step::Start(rules) => self.start_frame(at.run, rules),
            Step::Epsilon(rules) => {
                let text = say!(
                    "Each state q gets the rule <q,ε,q> → ε. Without any move, the automaton stays in q, reads nothing \
                     and removes nothing."
                );
                self.rules_frame(at.run, text, rules)
            }
            Step::Move(id, rules) => {
                let count = say!(
                    "The move {edge} gives {rules}.",
                    edge = self.move_text(*id),
                    rules = Text::count(rules.len(), "rule", "rules")
                );
                self.rules_frame(
                    at.run,
                    describe::sentences([count, self.method(*id)]),
                    rules,
                )
            }
            Step::Cleaned(cleaned) => cleaning_frame(&at.run.grammar(), cleaned),
            Step::Renamed { grammar, renamed } => {
                renaming_frame(&at.run.grammar(), grammar, renamed)
            }
        }
    }

    fn ask<'a>(&'a self, before: &'a Triples, next: &At<'a, Triples>) -> Option<Ask<'a, Triples>> {
        let Step::Move(id, rules) = next.step else {
            return None;
        };
        let example = rules.first()?;
        let after = next.run;
        let grammar = after.grammar();
        let question = say!(
            "Write one of the rules that the move {edge} gives.",
            edge = self.move_text(*id)
        );
        let lines = self.pda.move_ids().map(|each| {
            Cell::new(
                self.move_text(each),
                if each == *id { Mark::Focus } else { Mark::None },
            )
        });
        let frame = Frame::new(question, [Figure::lines(lines)]);
        let judge = move |typed: &str| {
            self.judge(before, *id, &answer::read_rules(typed, &self.pda, after)?)
        };
        let ask = Ask::new(
            frame,
            "[p,A,r] -> a [q,B,r]",
            Show(&grammar).rule(example).plain(),
            judge,
        )
        .hint(say!(
            "One of the rules has the head {head}.",
            head = Show(&grammar).var(example.head)
        ))
        .hint(self.method(*id));
        Some(ask)
    }

    fn outcome(&self, _: &Triples, steps: &[Step]) -> Outcome {
        let Some(Step::Renamed { grammar, .. }) = steps.last() else {
            return Outcome::stopped(Limit::TRIPLE_RULES);
        };
        let text = say!("This grammar generates exactly the words that the automaton accepts.");
        Outcome::built(
            Frame::new(text, [Show(grammar).rules(&[])]),
            Model::Grammar(grammar.clone()),
        )
    }
}
