//! Mealy machines, `.mealy`, and Moore machines, `.moore`.

mod detect;
mod lines;
mod messages;
mod parts;
#[cfg(test)]
mod tests;
mod write;

use std::collections::BTreeMap;

pub(super) use detect::{kind_of_text, note_other_reading};
pub(super) use messages::OutputFault;
pub use write::{headers, write, write_label, write_output};

use super::document::{Document, Key};
use super::machine::letters::{self, Letters, Spelling};
use super::machine::states::{End, KnownStates, StateReader};
use super::machine::{self, Content, Phrase};
use super::report::{Report, Role};
use super::source::Source;
use super::{scan, word};
use crate::engine::transducer::{Reaction, Situation, Transducer};
use crate::engine::{Alphabet, Kind, Letter, State};
use lines::Lines;
use messages::OutputNote;
use parts::{Edge, Parts, split_output};

const HEADERS: [Key; 4] = [Key::Start, Key::Alphabet, Key::States, Key::Empty];

/// Signs that some courses write for "no output", and others write as an output.
const DOUBTFUL_OUTPUTS: [&str; 3] = ["-", "e", "∈"];

/// `kind` is that of a Mealy or a Moore machine.
pub(super) fn read<'a>(
    document: &Document<'a>,
    kind: Kind,
    report: &mut Report<'a>,
) -> Option<Transducer> {
    let source = report.source;
    let lines = Lines::new(&document.lines, source);
    let mut content = Content::of_lines(document, &lines.moves, kind, report);
    check_headers(document, &content, report);
    for start in &mut content.starts {
        *start = split_output(start, source).name;
    }
    let document = &document.with(Key::Start, &[], content.has_compound_states());
    let mut parts = Parts::new(&content, lines.outputs, kind, report);
    parts.put_states_first(&KnownStates::of(document, &content, source), report);
    if !report.problems.is_empty() {
        return None;
    }

    let states = StateReader::new(document, &content, &ends(&parts, source), report)?;
    states.refuse_several_starts(document, report);
    let (alphabet, letters) = read_letters(document, &parts, report);
    // `Γ` is the output alphabet here.
    let output_letters = lines.output_alphabet.or(document.list(Key::StackAlphabet));
    let spelled = |name| machine::spelled(name, source);
    let reader = Reader {
        document,
        output_alphabet: output_letters.map(|names| Alphabet::new(names.into_iter().map(spelled))),
        states,
        alphabet,
        letters,
    };
    let machine = if kind == Kind::Moore {
        reader.moore(&parts, report)?
    } else {
        reader.mealy(&parts, report)?
    };
    for edge in parts.edges.iter().filter(|edge| edge.to.is_some()) {
        let situations = reader.situations(edge.from, edge.letter);
        for step in situations.filter_map(|at| machine.step(at.state, at.letter)) {
            report.part(edge.text, step.id.index());
        }
    }
    Some(machine)
}

fn check_headers(document: &Document, content: &Content, report: &mut Report) {
    if document.has(Key::Accept) {
        report.error(document.place(Key::Accept), OutputFault::Accepting);
    } else if let Some(state) = content.accepting.first() {
        report.error(state, OutputFault::Accepting);
    } else if document.has(Key::StackAlphabet) {
        document.allow_only(&[&HEADERS[..], &[Key::StackAlphabet]].concat(), report);
    } else {
        document.allow_only(&HEADERS, report);
    }
}

/// Every mention of a state. The one that comes first in the text is first.
fn ends<'a>(parts: &Parts<'a>, source: &Source) -> Vec<End<'a>> {
    let mut sources: Vec<&str> = parts.edges.iter().map(|edge| edge.from).collect();
    sources.extend(parts.outputs.iter().map(|given| given.state));
    sources.sort_by_key(|name| source.offset(name));
    let targets = parts.edges.iter().filter_map(|edge| edge.to);
    let sources = sources.into_iter().map(End::Source);
    sources.chain(targets.map(End::Target)).collect()
}

/// The letters for which each label stands.
type LettersOfLabels<'a> = BTreeMap<&'a str, Vec<Letter>>;

fn read_letters<'a>(
    document: &Document<'a>,
    parts: &Parts<'a>,
    report: &mut Report<'a>,
) -> (Alphabet, LettersOfLabels<'a>) {
    let mut labels: Vec<&str> = parts.edges.iter().map(|edge| edge.letter).collect();
    labels.extend(parts.outputs.iter().filter_map(|given| given.letter));
    let reader = Letters::new(document, &labels, report);
    let mut spellings: BTreeMap<&str, Vec<Spelling>> = BTreeMap::new();
    for &label in &labels {
        report.role(label, Role::Terminal);
        spellings
            .entry(label)
            .or_insert_with(|| reader.spellings(label, report));
    }
    let alphabet = reader.alphabet(spellings.values().flatten());
    let mut letters = LettersOfLabels::new();
    for (label, spellings) in spellings {
        for spelling in spellings {
            match letters::word_of(&spelling, label, &alphabet, report).as_deref() {
                Some(&[letter]) => letters.entry(label).or_default().push(letter),
                Some(_) => report.error(label, OutputFault::NotOneLetter),
                None => {}
            }
        }
    }
    (alphabet, letters)
}

/// Gives the parts their meaning, once the states and the letters are known.
struct Reader<'d, 'a> {
    document: &'d Document<'a>,
    states: StateReader<'a>,
    alphabet: Alphabet,
    letters: LettersOfLabels<'a>,
    output_alphabet: Option<Alphabet>,
}

impl<'a> Reader<'_, 'a> {
    /// Nothing for a name or a label that was refused.
    fn situations(&self, state: &str, label: &str) -> impl Iterator<Item = Situation> {
        let state = self.states.get(state);
        let letters = self.letters.get(label).into_iter().flatten();
        letters.filter_map(move |&letter| {
            Some(Situation {
                state: state?,
                letter,
            })
        })
    }

    fn refuse_second_move(&self, edge: &Edge, at: Situation, report: &mut Report) {
        let fault = OutputFault::TwoMoves {
            state: edge.from,
            letter: self.alphabet.name(at.letter),
        };
        report.error(edge.text, fault);
    }

    fn output(&self, text: &'a str, report: &mut Report<'a>) -> Option<String> {
        if text.is_empty() || self.document.is_empty_word(text) {
            return Some(String::new());
        }
        let phrase = Phrase::new(text, report.source);
        if phrase.words().len() > 1 || phrase.find(&[",", ";", "/", "|", "→"]).is_some() {
            return report.refuse(text, OutputFault::NotOneOutput(text));
        }
        report.role(text, Role::Terminal);
        let output = report.source.spelled(&scan::tidy(text));
        match &self.output_alphabet {
            Some(alphabet) if word::read(&output, alphabet).is_err() => {
                return report.refuse(text, OutputFault::NotInOutputAlphabet(text));
            }
            None if DOUBTFUL_OUTPUTS.contains(&text) => {
                report.note(text, OutputNote::SignIsOutput(text));
            }
            Some(_) | None => {}
        }
        Some(output)
    }

    /// The outputs of lines such as `λ(p, a) = x`.
    fn outputs_apart(
        &self,
        parts: &Parts<'a>,
        report: &mut Report<'a>,
    ) -> Option<BTreeMap<Situation, String>> {
        let mut outputs = BTreeMap::new();
        for given in &parts.outputs {
            let Some(label) = given.letter else {
                return report.refuse(given.text, OutputFault::OutputOnState);
            };
            let output = self.output(given.output, report)?;
            for at in self.situations(given.state, label) {
                if *outputs.entry(at).or_insert_with(|| output.clone()) != output {
                    report.error(given.text, OutputFault::TwoOutputsOfMove);
                }
            }
        }
        Some(outputs)
    }

    fn mealy(&self, parts: &Parts<'a>, report: &mut Report<'a>) -> Option<Transducer> {
        let apart = self.outputs_apart(parts, report)?;
        let mut moves = BTreeMap::new();
        for edge in &parts.edges {
            let Some(target) = edge.to else { continue };
            let to = self.states.get(target)?;
            for at in self.situations(edge.from, edge.letter) {
                let output = match (edge.output, apart.get(&at)) {
                    (Some(text), None) => self.output(text, report)?,
                    (None, Some(output)) => output.clone(),
                    (None, None) => {
                        return report.refuse(edge.text, OutputFault::MoveWithoutOutput);
                    }
                    (Some(_), Some(_)) => {
                        return report.refuse(edge.text, OutputFault::TwoOutputsOfMove);
                    }
                };
                let reaction = Reaction { to, output };
                if *moves.entry(at).or_insert_with(|| reaction.clone()) != reaction {
                    self.refuse_second_move(edge, at, report);
                }
            }
        }
        for given in &parts.outputs {
            let state = given.state;
            let letter = given.letter?;
            if self
                .situations(state, letter)
                .any(|at| !moves.contains_key(&at))
            {
                report.error(given.text, OutputFault::OutputWithoutMove { state, letter });
            }
        }
        let states = self.states.states.clone();
        Some(Transducer::mealy(self.alphabet.clone(), states, moves))
    }

    fn moore(&self, parts: &Parts<'a>, report: &mut Report<'a>) -> Option<Transducer> {
        let mut moves = BTreeMap::new();
        for edge in &parts.edges {
            if edge.output.is_some() {
                return report.refuse(edge.text, OutputFault::OutputOnMove);
            }
            let Some(target) = edge.to else { continue };
            let to = self.states.get(target)?;
            for at in self.situations(edge.from, edge.letter) {
                if *moves.entry(at).or_insert(to) != to {
                    self.refuse_second_move(edge, at, report);
                }
            }
        }
        let outputs = self.outputs_of_states(parts, report)?;
        let states = self.states.states.clone();
        let alphabet = self.alphabet.clone();
        Some(Transducer::moore(alphabet, states, moves, outputs))
    }

    fn outputs_of_states(&self, parts: &Parts<'a>, report: &mut Report<'a>) -> Option<Vec<String>> {
        let mut outputs: BTreeMap<State, String> = BTreeMap::new();
        for given in &parts.outputs {
            if given.letter.is_some() {
                return report.refuse(given.text, OutputFault::OutputOnMove);
            }
            let output = self.output(given.output, report)?;
            let entry = outputs.entry(self.states.get(given.state)?);
            if *entry.or_insert_with(|| output.clone()) != output {
                report.error(given.text, OutputFault::TwoOutputs(given.state));
            }
        }
        let mut states = self.states.states.all();
        if let Some(state) = states.find(|state| !outputs.contains_key(state)) {
            let name = self.states.first_mention(state)?;
            return report.refuse(name, OutputFault::StateWithoutOutput(name));
        }
        Some(outputs.into_values().collect())
    }
}
