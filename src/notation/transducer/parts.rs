//! The records of a Mealy or a Moore machine as moves and outputs, still as text.

use indexmap::IndexMap;

use super::messages::{OutputFault, OutputNote};
use crate::engine::{Kind, Limit};
use crate::notation::machine::record::{self, Form, Record};
use crate::notation::machine::states::KnownStates;
use crate::notation::machine::{self, Content, MachineFault, Phrase, letters};
use crate::notation::report::Report;
use crate::notation::source::Source;

pub struct Edge<'a> {
    pub text: &'a str,
    pub from: &'a str,
    pub letter: &'a str,
    /// `None` where the text says that there is no move. The state and the letter still count.
    pub to: Option<&'a str>,
    pub output: Option<&'a str>,
}

/// An output that stands apart from the moves. It is a state's, or with a `letter` a move's.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub text: &'a str,
    pub state: &'a str,
    pub letter: Option<&'a str>,
    pub output: &'a str,
}

impl<'a> Given<'a> {
    /// From `λ(p) = x` or `λ(p, a) = x`.
    pub fn of_equation(record: &Record<'a>) -> Option<Self> {
        let Form::Sides { left, right } = &record.form else {
            return None;
        };
        let letter = match left[..] {
            [_] => None,
            [_, letter] => Some(letter),
            _ => return None,
        };
        Some(Self {
            text: record.text,
            state: record.from(),
            letter,
            output: right.map_or(&record.text[..0], without_last_comma),
        })
    }
}

/// A state or a letter, and the output that is written after it.
#[derive(Clone, Copy)]
pub struct Split<'a> {
    pub name: &'a str,
    pub output: Option<&'a str>,
}

/// Cuts `q / x` or `a / x` in two.
pub fn split_output<'a>(text: &'a str, source: &'a Source) -> Split<'a> {
    split_at(text, &["/"], source)
}

fn split_at<'a>(text: &'a str, signs: &[&str], source: &'a Source) -> Split<'a> {
    let phrase = Phrase::new(text, source);
    let mut after_first = phrase.outer().skip(1);
    match after_first.find(|&index| phrase.has_at(index, signs)) {
        Some(sign) => Split {
            name: phrase.before(sign),
            output: Some(phrase.after(sign)),
        },
        None => Split {
            name: text,
            output: None,
        },
    }
}

/// The comma between two equations on one line stays with the first.
fn without_last_comma(value: &str) -> &str {
    value.strip_suffix(',').unwrap_or(value).trim_end()
}

/// The two sides of a move.
struct Sides<'a> {
    labels: Vec<&'a str>,
    target: Option<Split<'a>>,
}

/// The moves and the outputs of a text.
pub struct Parts<'a> {
    pub edges: Vec<Edge<'a>>,
    pub outputs: Vec<Given<'a>>,
    kind: Kind,
    source: &'a Source,
}

impl<'a> Parts<'a> {
    /// `outputs` are those that have lines of their own.
    pub fn new(
        content: &Content<'a>,
        outputs: Vec<Given<'a>>,
        kind: Kind,
        report: &mut Report<'a>,
    ) -> Self {
        let mut parts = Self {
            edges: Vec::new(),
            outputs,
            kind,
            source: report.source,
        };
        for record in &content.records {
            parts.add(record, content.is_table, report);
            if let Err(limit) = Limit::MACHINE_FILE.check(parts.edges.len()) {
                report.error(record.text, MachineFault::TooManyMoves(limit.most()));
                break;
            }
        }
        if kind == Kind::Mealy && content.is_table {
            parts.take_output_columns(report);
        }
        parts
    }

    fn add(&mut self, record: &Record<'a>, is_table: bool, report: &mut Report<'a>) {
        let text = record.text;
        let from = self.state(record.from(), report);
        if let Form::Sides { left, right } = &record.form
            && let [_, title] = left[..]
            && is_table
            && machine::is_word_for_output(title)
        {
            return self.add_output_of_state(text, from, right.unwrap_or(&text[..0]));
        }
        let Some(Sides { labels, target }) = self.sides(record, report) else {
            return;
        };
        let mut to = None;
        let mut output = None;
        if let Some(target) = target {
            if self.is_choice(target.name) {
                return report.error(target.name, OutputFault::SeveralTargets);
            }
            to = Some(target.name);
            output = target.output;
        }
        // A Moore machine may repeat the output of a state wherever the state is named.
        if self.kind == Kind::Moore
            && let Some(to) = to
            && let Some(output) = output.take()
        {
            self.add_output_of_state(text, to, output);
        }
        for label in self.labels(&labels) {
            if output.is_some() && label.output.is_some() {
                return report.error(text, OutputFault::TwoOutputsOfMove);
            }
            self.edges.push(Edge {
                text,
                from,
                letter: label.name,
                to,
                output: label.output.or(output),
            });
        }
    }

    fn add_output_of_state(&mut self, text: &'a str, state: &'a str, output: &'a str) {
        self.outputs.push(Given {
            text,
            state,
            letter: None,
            output,
        });
    }

    /// The state that a move leaves, without the output of `p/x`.
    fn state(&mut self, text: &'a str, report: &mut Report) -> &'a str {
        let split = split_output(text, self.source);
        match split.output {
            Some(output) if self.kind == Kind::Moore => {
                self.add_output_of_state(text, split.name, output);
            }
            Some(_) => report.error(text, OutputFault::OutputOnState),
            None => {}
        }
        split.name
    }

    fn sides(&self, record: &Record<'a>, report: &mut Report<'a>) -> Option<Sides<'a>> {
        let with_output = |name, output| Split {
            name,
            output: Some(output),
        };
        let is_mealy = self.kind == Kind::Mealy;
        let (labels, target) = match &record.form {
            Form::Sides { left, right } if left.len() > 1 => (
                self.fields_after_state(left),
                right.and_then(|right| self.target(right)),
            ),
            Form::Edge { label, to, .. } => {
                let label = record::bare_label(label, self.source);
                (Phrase::new(label, self.source).fields(), self.target(to))
            }
            Form::Tuple(fields) if let [_, label, to] = fields[..] => {
                (vec![label], self.target(to))
            }
            Form::Tuple(fields) if is_mealy && let [_, label, to, output] = fields[..] => {
                (vec![label], Some(with_output(to, output)))
            }
            Form::Row { parts, to, .. } if let [label] = parts[..] => {
                (vec![label], self.target(to))
            }
            Form::Row { parts, to, .. } if is_mealy && let [label, output] = parts[..] => {
                (vec![label], Some(with_output(to, output)))
            }
            Form::Sides { .. } | Form::Tuple(_) | Form::Row { .. } => {
                return report.refuse(record.text, MachineFault::NotAMove(self.kind));
            }
        };
        Some(Sides { labels, target })
    }

    /// The left side `p a / x` was cut at its spaces, so the fields are taken from its text again.
    fn fields_after_state(&self, left: &[&'a str]) -> Vec<&'a str> {
        match left {
            [_, first, .., last] => {
                Phrase::new(self.source.cover(first, last), self.source).fields()
            }
            _ => left.iter().skip(1).copied().collect(),
        }
    }

    /// `q`, `q / x`, and in a Mealy machine also `q, x` and `(q, x)`. `None` for the empty set.
    fn target(&self, text: &'a str) -> Option<Split<'a>> {
        let text = without_last_comma(text);
        if record::is_empty_set(text) {
            return None;
        }
        let phrase = Phrase::new(text, self.source);
        if self.kind == Kind::Moore {
            return Some(split_output(text, self.source));
        }
        let bare = match phrase.inside(&["(", "⟨"]) {
            Some(inner) if phrase.is_group() => inner,
            _ => text,
        };
        Some(split_at(bare, &["/", ","], self.source))
    }

    fn is_choice(&self, target: &'a str) -> bool {
        Phrase::new(target, self.source).find(&["|", ","]).is_some()
    }

    /// Each letter of `a/0, b/1` or `a, b / 0` with its output. JFLAP shows `a ; 0`, and some books write `a : 0`.
    fn labels(&self, fields: &[&'a str]) -> Vec<Split<'a>> {
        let mut labels = Vec::new();
        let mut next_output = None;
        for &field in fields.iter().rev() {
            let phrase = Phrase::new(field, self.source);
            let slashes = phrase.outer().filter(|&index| phrase.has_at(index, &["/"]));
            let has_several = slashes.count() > 1;
            let items = phrase.split(|index| has_several && phrase.has_at(index, &["|", ";"]));
            for item in items.into_iter().rev() {
                let split = split_at(item, &["/", ";", ":"], self.source);
                next_output = split.output.or(next_output);
                let letters = letters::alternatives(split.name, self.source);
                labels.extend(letters.into_iter().rev().map(|name| Split {
                    name,
                    output: next_output,
                }));
            }
        }
        labels.reverse();
        labels
    }

    /// A table may have two columns for each letter: first one with the next states, and then one with the outputs.
    fn take_output_columns(&mut self, report: &mut Report) {
        let mut cells: IndexMap<[&str; 2], Vec<&Edge<'a>>> = IndexMap::new();
        for edge in &self.edges {
            cells
                .entry([edge.from, edge.letter])
                .or_default()
                .push(edge);
        }
        let joined = |cells: &Vec<&Edge<'a>>| match cells[..] {
            [next, written] if next.output.is_none() && written.output.is_none() => Some(Edge {
                output: Some(written.to.unwrap_or(&written.text[..0])),
                ..*next
            }),
            _ => None,
        };
        let edges: Option<Vec<Edge>> = cells.values().map(joined).collect();
        if let Some(edges) = edges
            && let Some(first) = edges.first()
        {
            report.note(first.text, OutputNote::LaterColumnsAreOutputs);
            self.edges = edges;
        }
    }

    /// Some books write `(p, a, x, q)`. That shows where every output is a state, and no target is.
    pub fn put_states_first(&mut self, known: &KnownStates, report: &mut Report) {
        let is_reversed = |edge: &Edge| match (edge.to, edge.output) {
            (Some(to), Some(output)) => {
                let follows_target = self.source.offset(to) < self.source.offset(output);
                follows_target && known.contains(output) && !known.contains(to)
            }
            (to, _) => to.is_none(),
        };
        let first = self.edges.iter().find(|edge| edge.to.is_some());
        if let Some(first) = first
            && self.edges.iter().all(is_reversed)
        {
            report.note(first.text, OutputNote::OutputComesFirst);
            for edge in self.edges.iter_mut().filter(|edge| edge.to.is_some()) {
                std::mem::swap(&mut edge.to, &mut edge.output);
            }
        }
    }
}
