//! Turing machines, `.tm`.

mod directions;
mod label;
mod messages;
mod parts;
mod start;
mod symbols;
mod write;

use indexmap::IndexSet;

pub use directions::direction_name;
pub(super) use directions::is_direction;
pub(super) use label::label_parts;
pub use symbols::is_blank_sign;
pub use write::{headers, write, write_label, write_symbol};

use super::document::{Document, Key};
use super::machine::letters::Letters;
use super::machine::states::{End, KnownStates, StateReader};
use super::machine::{Content, MachineFault, MachineNote};
use super::report::Report;
use crate::engine::tm::{Direction, Layout, Marker, Move, TapeSymbol, Tm};
use crate::engine::{Alphabet, Kind, Limit, State, StateSet, name_key};
use directions::Directions;
use messages::{TmFault, TmNote};
use parts::TypedMove;
use start::{Head, TypedMarker};
use symbols::TapeSymbols;

const HEADERS: [Key; 12] = [
    Key::Start,
    Key::Accept,
    Key::Reject,
    Key::Blank,
    Key::Marker,
    Key::Head,
    Key::Tape,
    Key::Moves,
    Key::Others,
    Key::Alphabet,
    Key::States,
    Key::StackAlphabet,
];

/// What books call the accepting state, in lower case and without underscores or hyphens.
const ACCEPTING_NAMES: [&str; 13] = [
    "accept",
    "qaccept",
    "acc",
    "qacc",
    "qa",
    "ha",
    "haltaccept",
    "yes",
    "qyes",
    "y",
    "qy",
    "qf",
    "final",
];

pub(super) fn read<'a>(document: &Document<'a>, report: &mut Report<'a>) -> Option<Tm> {
    document.allow_only(&HEADERS, report);
    let content = Content::read(document, Kind::Tm, report);
    let directions = Directions {
        renamed: document.list(Key::Moves).unwrap_or_default(),
    };
    let known = KnownStates::of(document, &content, report.source);
    let typed = parts::moves(&content, &known, &directions, report);
    let used: Vec<End> = typed
        .iter()
        .flat_map(|step| [End::Source(step.from), End::Target(step.to)])
        .collect();
    let mut reader = StateReader::new(document, &content, &used, report)?;
    reader.refuse_several_starts(document, report);
    let rejecting = rejecting_states(document, &mut reader, report);
    if !document.has(Key::Accept) && content.accepting.is_empty() {
        accept_by_name(document, &typed, &rejecting, &mut reader, report);
    }

    let declared = document.alphabet(report.source);
    let expected = declared.clone().or(report.context.alphabet().cloned());
    let usages = symbols::usages(&typed);
    let mut builder = Builder {
        document,
        symbols: TapeSymbols::new(document, &usages, expected.as_ref(), report),
        letters: Letters::new(document, &[], report),
        tapes: typed.first().map_or(1, |first| first.read.len()),
        directions,
        reader,
        rejecting,
        moves: IndexSet::new(),
    };
    for step in &typed {
        builder.add(step, report)?;
    }
    let stated_marker = document.value(Key::Marker, report);
    let marker = stated_marker.or_else(|| start::left_end_marker(&usages, expected.as_ref()));
    builder.finish(declared, marker, report)
}

fn rejecting_states<'a>(
    document: &Document<'a>,
    reader: &mut StateReader<'a>,
    report: &mut Report<'a>,
) -> StateSet {
    let rejecting = reader.listed(document, Key::Reject, report);
    if let Some(&both) = rejecting
        .iter()
        .find(|&&state| reader.states.accepts(state))
    {
        let fault = TmFault::AcceptsAndRejects(reader.states.name(both));
        report.error(document.place(Key::Reject), fault);
    }
    rejecting
}

/// Without `accept:`, a state accepts if it has a name such as `accept` or `ha`, and no move leaves it.
fn accept_by_name(
    document: &Document,
    typed: &[TypedMove],
    rejecting: &StateSet,
    reader: &mut StateReader,
    report: &mut Report,
) {
    let left: StateSet = typed
        .iter()
        .filter_map(|step| reader.get(step.from))
        .collect();
    let place = document.place(Key::Start);
    for state in reader.states.all() {
        let name = reader.states.name(state);
        let plain_name = name_key(name).to_lowercase().replace('-', "");
        let halts = !left.contains(&state) && !rejecting.contains(&state);
        if halts && ACCEPTING_NAMES.contains(&plain_name.as_str()) {
            report.note(place, TmNote::AcceptsByName(name));
            reader.states.accept(state, true);
        }
    }
    if reader.states.accepting().next().is_none() {
        report.note(place, MachineNote::NothingAccepts);
    }
}

/// Turns typed moves into those of the engine.
struct Builder<'d, 'a> {
    document: &'d Document<'a>,
    symbols: TapeSymbols<'a>,
    letters: Letters<'d, 'a>,
    directions: Directions<'a>,
    tapes: usize,
    reader: StateReader<'a>,
    rejecting: StateSet,
    moves: IndexSet<Move>,
}

impl<'a> Builder<'_, 'a> {
    fn add(&mut self, typed: &TypedMove<'a>, report: &mut Report<'a>) -> Option<()> {
        self.check_tapes(typed, report)?;
        let from = self.reader.get(typed.from)?;
        let to = self.reader.get(typed.to)?;
        if self.halts(from) {
            report.note(typed.text, TmNote::MovesAfterHalt(typed.from));
        }
        let reads = self.reads(&typed.read, report);
        let write = typed
            .write
            .as_ref()
            .map(|fields| self.each_symbol(fields, report));
        let directions = self.directions(typed, report)?;
        for read in reads {
            let (index, _) = self.moves.insert_full(Move {
                from,
                write: write.clone().unwrap_or_else(|| read.clone()),
                read,
                to,
                directions: directions.clone(),
            });
            report.part(typed.text, index);
        }
        match Limit::MACHINE_FILE.check(self.moves.len()) {
            Ok(()) => Some(()),
            Err(limit) => report.refuse(typed.text, MachineFault::TooManyMoves(limit.most())),
        }
    }

    fn halts(&self, state: State) -> bool {
        self.reader.states.accepts(state) || self.rejecting.contains(&state)
    }

    fn check_tapes(&self, typed: &TypedMove, report: &mut Report) -> Option<()> {
        let mut lists = [&typed.read]
            .into_iter()
            .chain(&typed.write)
            .chain(&typed.directions);
        if self.tapes > Tm::MOST_TAPES {
            report.refuse(typed.text, TmFault::TooManyTapes)
        } else if lists.any(|list| list.len() != self.tapes) {
            report.refuse(typed.text, TmFault::Tapes(self.tapes))
        } else {
            Some(())
        }
    }

    /// What the tapes may show for a move to apply. There are several cases for `Σ`.
    fn reads(&mut self, fields: &[&'a str], report: &mut Report<'a>) -> Vec<Vec<TapeSymbol>> {
        if let [field] = *fields
            && field.starts_with('Σ')
            && !self.letters.is_plainly_letter(field)
            && let Some(letters) = self.letters.choice(field, report)
        {
            let symbols = letters.into_iter().map(|name| self.symbols.intern(name));
            return symbols.map(|symbol| vec![symbol]).collect();
        }
        vec![self.each_symbol(fields, report)]
    }

    fn each_symbol(&mut self, fields: &[&str], report: &mut Report) -> Vec<TapeSymbol> {
        let symbols = fields
            .iter()
            .map(|field| self.symbols.symbol(field, report));
        symbols.collect()
    }

    fn directions(&self, typed: &TypedMove, report: &mut Report) -> Option<Vec<Direction>> {
        let Some(names) = &typed.directions else {
            return Some(vec![Direction::Stay; self.tapes]);
        };
        let renamed = self.directions.renamed.as_slice();
        let direction = |&name: &&str| {
            let found = self.directions.find(name);
            found.or_else(|| report.refuse(name, TmFault::NotADirection { name, renamed }))
        };
        names.iter().map(direction).collect()
    }

    fn finish(
        mut self,
        alphabet: Option<Alphabet>,
        marker: Option<&str>,
        report: &mut Report,
    ) -> Option<Tm> {
        let others = self.others(report);
        let marker = marker.map(|text| TypedMarker {
            text,
            symbol: self.symbols.symbol(text, report),
        });
        self.check_symbols(alphabet.as_ref(), report)?;
        if let Some(marker) = marker {
            self.check_marker(marker, alphabet.as_ref(), others, report)?;
        }
        let head = start::head(
            self.document,
            &self.moves,
            self.reader.states.start(),
            marker,
            report,
        );
        let layout = Layout {
            tapes: self.tapes,
            one_way: self.is_one_way(report),
            head_before: head == Head::Before,
        };
        let mut machine = Tm::new(
            alphabet,
            self.reader.states,
            self.rejecting,
            self.symbols.names.into_iter().collect(),
            layout,
            self.moves,
        );
        if let Some(others) = others {
            machine = machine.with_others(others);
        }
        if let Some(marker) = marker {
            start::note_marker(self.document, marker, head, report);
            machine = machine.with_marker(Marker {
                symbol: marker.symbol,
                is_under_head: head == Head::Marker,
            });
        }
        // Stored answers and scripts count the steps that write a marker which no header states.
        if !self.document.has(Key::Marker) {
            machine = machine.writing_its_marker();
        }
        Some(machine)
    }

    /// Checks what `marker:` names.
    fn check_marker(
        &self,
        marker: TypedMarker,
        alphabet: Option<&Alphabet>,
        others: Option<TapeSymbol>,
        report: &mut Report,
    ) -> Option<()> {
        if !self.document.has(Key::Marker) {
            return Some(());
        }
        let name = &self.symbols.names[marker.symbol.index()];
        let is_letter = alphabet.is_some_and(|letters| letters.find(name).is_some());
        let is_reserved = marker.symbol == TapeSymbol::BLANK || Some(marker.symbol) == others;
        if is_letter || is_reserved || marker.text.contains(char::is_whitespace) {
            return report.refuse(marker.text, TmFault::NotAMarker(marker.text));
        }
        let mut cells = self
            .moves
            .iter()
            .flat_map(|step| step.read.iter().zip(&step.write));
        if cells.any(|(&read, &write)| (read == marker.symbol) != (write == marker.symbol)) {
            report.note(marker.text, TmNote::MarkerIsChanged(marker.text));
        }
        Some(())
    }

    fn check_symbols(&self, alphabet: Option<&Alphabet>, report: &mut Report) -> Option<()> {
        let blank = &self.symbols.names[0];
        if alphabet.is_some_and(|letters| letters.find(blank).is_some()) {
            report.error(
                self.document.place(Key::Alphabet),
                TmFault::BlankIsLetter(blank),
            );
        }
        if self.symbols.names.len() + alphabet.map_or(0, Alphabet::len) > TapeSymbol::MOST {
            return report.refuse(report.source.text(), TmFault::TooManySymbols);
        }
        Some(())
    }

    /// The symbol of `others:`. One that `tape alphabet:` lists is none of the others, even if no move has it.
    fn others(&mut self, report: &mut Report) -> Option<TapeSymbol> {
        let field = self.document.value(Key::Others, report)?;
        let others = self.symbols.symbol(field, report);
        for listed in self.document.list(Key::StackAlphabet).unwrap_or_default() {
            self.symbols.symbol(listed, report);
        }
        if others == TapeSymbol::BLANK || !self.moves.iter().all(|step| step.only_keeps(others)) {
            report.error(field, TmFault::OthersIsWritten);
        }
        Some(others)
    }

    /// A marker that a header states is the left end, unless `tape:` says otherwise.
    fn is_one_way(&self, report: &mut Report) -> bool {
        const TAPES: [(bool, &[&str]); 2] = [(false, &["two-way"]), (true, &["one-way"])];
        if self.document.has(Key::Tape) {
            self.document.choice(Key::Tape, &TAPES, report)
        } else {
            self.document.has(Key::Marker)
        }
    }
}
