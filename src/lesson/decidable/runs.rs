//! Inclusion of a context-free language in a regular one, by a table of where each variable's words lead a DFA.

use std::collections::BTreeMap;

use super::{Origin, inclusion};
use crate::engine::decidable::grammar::shortest_word;
use crate::engine::decidable::runs::{Entry, RunTable, Step};
use crate::engine::fa::Fa;
use crate::engine::fa::dfa::Dfa;
use crate::engine::grammar::{Grammar, RuleId, Var};
use crate::engine::{Kind, Limit, State, StateSet};
use crate::figure::{Cell, Figure, Mark, Table, Text};
use crate::lesson::ask::{Ask, Membership};
use crate::lesson::describe::sentences;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Started, diagram, fa, grammar};
use crate::say;

pub fn start(grammar: &Grammar, larger: &Fa, origin: Origin) -> Started {
    let dfa = if larger.is_deterministic() {
        larger.clone()
    } else {
        Dfa::new(&larger.widened(grammar.alphabet()))?
            .minimal()
            .to_fa()
    };
    Limit::PAIR_TABLE_STATES.check(dfa.states().len())?;
    let table = RunTable::new(grammar, &dfa)?;
    let lesson = Filling {
        finished: table.clone().finished()?,
        origin,
    };
    lesson.play(table.map(Some as fn(Step) -> Option<Step>).chain([None]))
}

/// The steps of the table, and then `None` for the decision.
type Run = std::iter::Chain<
    std::iter::Map<RunTable, fn(Step) -> Option<Step>>,
    std::array::IntoIter<Option<Step>, 1>,
>;

struct Filling {
    finished: RunTable,
    origin: Origin,
}

type Ends = BTreeMap<Entry, StateSet>;

fn ends_after<'s>(steps: impl IntoIterator<Item = &'s Option<Step>>) -> Ends {
    let mut ends = Ends::new();
    for step in steps.into_iter().flatten() {
        ends.entry(step.entry)
            .or_default()
            .extend(step.added.keys());
    }
    ends
}

impl Filling {
    fn states(&self) -> fa::Show<'_> {
        fa::Show(self.finished.dfa())
    }

    fn rules(&self) -> grammar::Show<'_> {
        grammar::Show(self.finished.grammar())
    }

    fn figures(&self, ends: &Ends, focus: Option<Entry>) -> Vec<Figure> {
        let states = self.finished.dfa().states();
        let cell = |entry: Entry| {
            let mark = if focus == Some(entry) {
                Mark::Focus
            } else {
                Mark::None
            };
            Cell::new(
                self.states().set(ends.get(&entry).into_iter().flatten()),
                mark,
            )
        };
        let row = |var: Var| {
            let mut cells = vec![Cell::from(self.rules().var(var))];
            cells.extend(states.all().map(|from| cell(Entry { var, from })));
            cells
        };
        let mut header = vec![Text::faint("from")];
        header.extend(states.all().map(|state| self.states().state(state)));
        let rows = self.finished.grammar().variables().into_iter().map(row);
        let dfa = diagram::as_table(self.states().diagram());
        let mut figures = vec![Table::new(header, rows).into(), dfa];
        if !self.origin.is(Kind::Grammar) {
            figures.push(self.rules().rules(&[]));
        }
        figures
    }

    fn rejecting_ends(&self) -> StateSet {
        let mut ends = self.finished.ends(self.finished.main_entry());
        ends.retain(|&state| !self.finished.dfa().states().accepts(state));
        ends
    }

    fn reason(&self) -> Text {
        let Entry { var, from } = self.finished.main_entry();
        let ends = say!(
            "The words of {start} lead from the start state {state} to {ends}.",
            start = self.rules().var(var),
            state = self.states().state(from),
            ends = self.states().set(&self.finished.ends(Entry { var, from }))
        );
        let verdict = match self.rejecting_ends().first() {
            Some(&state) => say!(
                "The state {state} is not accepting.",
                state = self.states().state(state)
            ),
            None => say!("No state of this set rejects."),
        };
        sentences([ends, verdict])
    }

    fn explain(&self, step: &Step) -> Text {
        let by_rule = |(&end, &rule): (&State, &RuleId)| {
            say!(
                "By {rule}, a word of {var} leads from {from} to {end}.",
                rule = self.rules().rule_by_id(rule),
                var = self.rules().var(step.entry.var),
                from = self.states().state(step.entry.from),
                end = self.states().state(end)
            )
        };
        sentences(step.added.iter().map(by_rule))
    }

    fn ask_for_entry(&self, step: &Step, known: &Ends) -> Ask<'_, Run> {
        let var = self.rules().var(step.entry.var);
        let from = self.states().state(step.entry.from);
        let all_ends = self.finished.ends(step.entry);
        let membership = |state| match step.added.get(&state) {
            Some(&rule) => Membership::Required(say!(
                "Follow the body of {rule} from {from}.",
                rule = self.rules().rule_by_id(rule),
                from
            )),
            None if all_ends.contains(&state) => Membership::Optional,
            None => {
                Membership::Excluded(say!("No word of {var} leads there from {from}.", var, from))
            }
        };
        let question = say!(
            "To which new states do the bodies of {var} lead from {from}?",
            var,
            from
        );
        let frame = Frame::new(question, self.figures(known, Some(step.entry)));
        fa::ask_states(frame, self.finished.dfa(), membership).hint(say!(
            "Go through a body from left to right. Use the DFA for a terminal, and the table for a variable."
        ))
    }
}

impl Script for Filling {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["variable", "from", "new"];

    fn opening(&self, _: &Run) -> Frame {
        let text = sentences([
            self.origin.conversion(Kind::Grammar),
            say!(
                "Take a complete DFA for the second language. For each variable and each state, the table collects \
                 the states to which the words of that variable lead. It is filled until no entry grows."
            ),
        ]);
        Frame::new(text, self.figures(&Ends::new(), None)).always_printed()
    }

    fn stage(&self, step: &Option<Step>) -> &str {
        if step.is_some() { "Table" } else { "Decision" }
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        let Some(step) = at.step else {
            return vec![self.reason()];
        };
        vec![
            self.rules().var(step.entry.var),
            self.states().state(step.entry.from),
            self.states().set(step.added.keys()),
        ]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let ends = ends_after(at.steps());
        let Some(step) = at.step else {
            let text = sentences([say!("No entry grows any more."), self.reason()]);
            return Frame::new(text, self.figures(&ends, Some(self.finished.main_entry())));
        };
        let frame = Frame::new(self.explain(step), self.figures(&ends, Some(step.entry)));
        if self.origin.is(Kind::Grammar) {
            frame.highlighting(step.added.values().map(|rule| rule.index()))
        } else {
            frame
        }
    }

    fn ask<'a>(&'a self, _: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        let known = ends_after(next.past);
        if let Some(step) = next.step {
            return Some(self.ask_for_entry(step, &known));
        }
        let question = sentences([say!("No entry grows any more."), inclusion::question()]);
        let frame = Frame::new(question, self.figures(&known, None));
        let ask = Ask::yes_no(frame, self.rejecting_ends().is_empty(), self.reason());
        Some(ask.hint(say!(
            "Look at the entry for the start variable and the start state."
        )))
    }

    fn outcome(&self, _: &Run, steps: &[Option<Step>]) -> Outcome {
        let witness = if self.rejecting_ends().is_empty() {
            None
        } else {
            let rejected = self.finished.restricted(false);
            rejected.map_or_else(|limit| Some(Err(limit)), |grammar| shortest_word(&grammar))
        };
        let figures = self.figures(&ends_after(steps), Some(self.finished.main_entry()));
        inclusion::conclusion(witness, self.finished.grammar().alphabet(), figures)
    }
}
