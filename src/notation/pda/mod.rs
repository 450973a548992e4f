//! Pushdown automata, `.pda`.

mod messages;
mod parts;
pub mod row;
mod stack;
mod write;

use indexmap::IndexSet;

pub(super) use parts::label_parts;
pub use write::{headers, write, write_label, write_move};

use super::document::{Document, Key};
use super::machine::letters::{self, Letters, Spelling};
use super::machine::states::{self, End, KnownStates, StateReader};
use super::machine::{Content, MachineFault};
use super::problem::Problem;
use super::report::{Report, Role};
use super::source::Source;
use crate::engine::pda::{Acceptance, Move, Pda, StackSymbol, Top};
use crate::engine::{Alphabet, Kind, Letter, Limit, State, States};
use messages::{PdaFault, PdaNote};
use parts::{PartReader, TypedMove};
use stack::{StackText, Symbols};

const HEADERS: [Key; 9] = [
    Key::Start,
    Key::Accept,
    Key::Stack,
    Key::Top,
    Key::AcceptBy,
    Key::Alphabet,
    Key::StackAlphabet,
    Key::States,
    Key::Empty,
];

const MODES: [(Acceptance, &[&str]); 3] = [
    (
        Acceptance::FinalState,
        &["final state", "final", "accepting state", "state"],
    ),
    (Acceptance::EmptyStack, &["empty stack", "empty", "stack"]),
    (Acceptance::Both, &["both", "final state and empty stack"]),
];

const TOPS: [(Top, &[&str]); 2] = [(Top::Left, &["left"]), (Top::Right, &["right"])];

pub fn mode_name(acceptance: Acceptance) -> &'static str {
    match acceptance {
        Acceptance::FinalState => "final state",
        Acceptance::EmptyStack => "empty stack",
        Acceptance::Both => "both",
    }
}

pub(super) fn read<'a>(document: &Document<'a>, report: &mut Report<'a>) -> Option<Pda> {
    document.allow_only(&HEADERS, report);
    let content = Content::read(document, Kind::Pda, report);
    let known = KnownStates::of(document, &content, report.source);
    let declared = document.list(Key::States).unwrap_or_default().into_iter();
    let typed = PartReader::new(&content, declared, &known, report.source).moves(&content, report);
    if let Some(too_many) = typed.get(Limit::PDA_FILE.most()) {
        return report.refuse(
            too_many.text,
            MachineFault::TooManyMoves(Limit::PDA_FILE.most()),
        );
    }
    let used: Vec<End> = typed
        .iter()
        .flat_map(|step| [End::Source(step.from), End::Target(step.to)])
        .collect();
    let states = StateReader::new(document, &content, &used, report)?;
    states.refuse_several_starts(document, report);

    let mut builder = Builder::new(document, &typed, states, report);
    for (step, spellings) in typed.iter().zip(std::mem::take(&mut builder.spellings)) {
        builder.add(step, &spellings, report)?;
    }
    Some(builder.finish(&typed, report))
}

/// Turns typed moves into those of the engine.
struct Builder<'d, 'a> {
    document: &'d Document<'a>,
    reader: StateReader<'a>,
    letters: Letters<'d, 'a>,
    /// For each typed move, the words of which it reads one.
    spellings: Vec<Vec<Spelling>>,
    alphabet: Alphabet,
    stack_text: StackText<'a>,
    symbols: Symbols,
    moves: IndexSet<Move>,
}

impl<'d, 'a> Builder<'d, 'a> {
    fn new(
        document: &'d Document<'a>,
        typed: &[TypedMove<'a>],
        reader: StateReader<'a>,
        report: &mut Report<'a>,
    ) -> Self {
        let stack_text = StackText::new(document, typed, document.choice(Key::Top, &TOPS, report));
        let labels: Vec<&str> = typed.iter().map(|step| step.read).collect();
        let mut letters = Letters::new(document, &labels, report);
        if stack_text.spells_empty_word(document) {
            letters.note_empty_word_spelled();
        }
        stack_text.find_empty_signs(&mut letters, report);
        let spellings: Vec<Vec<Spelling>> = labels
            .iter()
            .map(|label| letters.spellings(label, report))
            .collect();
        let is_empty = |part: &str| stack_text.is_empty(part, &letters, document);
        let symbols = Symbols::of(&stack_text, &is_empty, report);
        Self {
            document,
            reader,
            alphabet: letters.alphabet(spellings.iter().flatten()),
            letters,
            spellings,
            stack_text,
            symbols,
            moves: IndexSet::new(),
        }
    }

    /// The symbols of `fields`, with the top first.
    fn string(&mut self, fields: &[&str], report: &mut Report) -> Vec<StackSymbol> {
        let is_empty = |part: &str| self.stack_text.is_empty(part, &self.letters, self.document);
        let mut written = Vec::new();
        for field in fields {
            written.extend(self.symbols.string(field, &is_empty, report));
        }
        self.stack_text.top.arranged(&written)
    }

    fn add(
        &mut self,
        typed: &TypedMove,
        spellings: &[Spelling],
        report: &mut Report,
    ) -> Option<()> {
        self.symbols
            .check_unknown(typed.push, &self.stack_text, &self.letters, report);
        let whole = Move {
            from: self.reader.get(typed.from)?,
            read: None,
            pop: self.string(&[typed.pop], report),
            to: self.reader.get(typed.to)?,
            push: self.string(&[typed.push], report),
        };
        if !self.letters.is_empty_word(typed.read) {
            report.role(typed.read, Role::Terminal);
        }
        for spelling in spellings {
            let word = letters::word_of(spelling, typed.read, &self.alphabet, report)?;
            let states = &mut self.reader.states;
            for step in spelled_out(whole.clone(), &word, states, &mut self.symbols.names) {
                let (index, _) = self.moves.insert_full(step);
                report.part(typed.text, index);
            }
            if let Err(limit) = Limit::PDA_FILE.check(self.moves.len()) {
                return report.refuse(typed.text, MachineFault::TooManyMoves(limit.most()));
            }
        }
        Some(())
    }

    fn finish(mut self, typed: &[TypedMove], report: &mut Report) -> Pda {
        let initial = self.initial_stack(report);
        self.note_unpushed_symbol(&initial, report);
        let acceptance = self.acceptance(report);
        if acceptance != Acceptance::EmptyStack {
            self.note_buried_bottom(&initial, report);
        }
        let is_default = acceptance == Acceptance::FinalState && !self.document.has(Key::AcceptBy);
        if let Some(first) = typed.first()
            && is_default
            && initial.is_empty()
            && is_written_as_pairs(first.text)
        {
            report.note(first.text, PdaNote::BookMayNeedEmptyStack);
        }
        Pda::new(
            self.alphabet,
            self.reader.states,
            self.symbols.names.into_iter().collect(),
            initial,
            acceptance,
            self.moves,
        )
        .written_with(self.stack_text.top)
    }

    fn initial_stack(&mut self, report: &mut Report) -> Vec<StackSymbol> {
        let start = self.reader.states.start();
        if !self.document.has(Key::Stack)
            && let Some(bottom) = implied_bottom(&self.moves, start)
        {
            let name = &self.symbols.names[bottom.index()];
            report.note(
                self.document.place(Key::Start),
                PdaNote::ImpliedBottom(name),
            );
            return vec![bottom];
        }
        self.stack_text.check_initial(&self.letters, report);
        let parts = self.stack_text.initial.clone();
        self.string(&parts, report)
    }

    /// A machine that always puts its bottom marker back on top was probably written with the top on the right.
    fn note_buried_bottom(&self, initial: &[StackSymbol], report: &mut Report) {
        let &[bottom] = initial else { return };
        let name = &self.symbols.names[bottom.index()];
        if self.document.has(Key::Top) || !stack::is_usual_bottom(name) {
            return;
        }
        let pushes = self.moves.iter().map(|step| &step.push);
        let with_bottom: Vec<_> = pushes
            .filter(|push| push.len() > 1 && push.contains(&bottom))
            .collect();
        if !with_bottom.is_empty() && with_bottom.iter().all(|push| !push.ends_with(&[bottom])) {
            report.note(self.document.place(Key::Stack), PdaNote::BottomOnTop(name));
        }
    }

    fn note_unpushed_symbol(&self, initial: &[StackSymbol], report: &mut Report) {
        let mut pushed = added_symbols(&self.moves);
        pushed.extend(initial);
        let mut popped = self.moves.iter().flat_map(|step| &step.pop);
        if let Some(symbol) = popped.find(|&symbol| !pushed.contains(symbol)) {
            let name = &self.symbols.names[symbol.index()];
            report.note(self.document.place(Key::Stack), PdaNote::NeverPushed(name));
        }
    }

    /// A machine that says nothing of accepting states can only accept by empty stack.
    fn acceptance(&self, report: &mut Report) -> Acceptance {
        let document = self.document;
        let given = document.choice(Key::AcceptBy, &MODES, report);
        if given == Acceptance::EmptyStack || self.reader.states.accepting().next().is_some() {
            return given;
        }
        let place = document.place(Key::Start);
        // Hopcroft and Ullman put ∅ into the tuple of a PDA that accepts by empty stack.
        let has_accept_line = document.has(Key::Accept) && !document.has_tuple_headers;
        if has_accept_line || document.has(Key::AcceptBy) {
            report.note(place, PdaNote::NothingAccepts);
            return given;
        }
        report.note(place, PdaNote::ImpliedEmptyStack);
        Acceptance::EmptyStack
    }
}

/// `((p, a, A), (q, B))` is Lewis and Papadimitriou's form, and `{[q, B]}` is Sudkamp's.
fn is_written_as_pairs(text: &str) -> bool {
    text.starts_with('(') && text.ends_with(')') && !text.contains(['→', '∈'])
        || text.ends_with("]}")
}

/// The symbols that some move pushes without having popped them.
fn added_symbols(moves: &IndexSet<Move>) -> IndexSet<StackSymbol> {
    let mut added = IndexSet::new();
    for step in moves {
        added.extend(step.push.iter().filter(|symbol| !step.pop.contains(symbol)));
    }
    added
}

/// The symbol that the stack must start with, if no first move is possible without it and no move adds it.
fn implied_bottom(moves: &IndexSet<Move>, start: State) -> Option<StackSymbol> {
    let first_moves = moves.iter().filter(|step| step.from == start);
    let tops: IndexSet<StackSymbol> = first_moves
        .map(|step| step.pop.first().copied())
        .collect::<Option<_>>()?;
    let added = added_symbols(moves);
    let mut candidates = tops.iter().filter(|&top| !added.contains(top));
    match [candidates.next(), candidates.next()] {
        [Some(&only), None] => Some(only),
        _ => None,
    }
}

/// The moves that read `word` one letter at a time, and together do to the stack what `whole` does.
pub(super) fn spelled_out(
    mut whole: Move,
    word: &[Letter],
    states: &mut States,
    symbols: &mut IndexSet<String>,
) -> Vec<Move> {
    let Some((&last, before)) = word.split_last() else {
        return vec![whole];
    };
    let mut moves = Vec::new();
    for &letter in before {
        // In the middle of the word the stack must not be empty, which could accept too early.
        let held = if whole.pop.is_empty() {
            let (index, _) = symbols.insert_full("(reading)".into());
            vec![StackSymbol::at(index)]
        } else {
            whole.pop.clone()
        };
        let between = states.fresh("m");
        moves.push(Move {
            from: whole.from,
            read: Some(letter),
            pop: whole.pop,
            to: between,
            push: held.clone(),
        });
        whole.from = between;
        whole.pop = held;
    }
    whole.read = Some(last);
    moves.push(whole);
    moves
}

/// Moves that a learner types for `pda`.
pub fn read_moves(text: &str, pda: &Pda) -> Result<Vec<Move>, Problem> {
    let source = Source::inline(text);
    let mut report = Report::new(&source);
    let content = Content::of_answer(Kind::Pda, &mut report);
    let names = pda.states().all().map(|state| pda.states().name(state));
    let known = KnownStates::new(names.clone(), &source);
    let typed = PartReader::new(&content, names, &known, &source).moves(&content, &mut report);
    let moves = typed
        .iter()
        .map(|step| answered_move(step, pda, &mut report))
        .collect();
    report.conclude(moves)
}

fn answered_move<'a>(typed: &TypedMove<'a>, pda: &Pda, report: &mut Report<'a>) -> Option<Move> {
    Some(Move {
        from: states::existing_state(typed.from, pda.states(), report)?,
        read: letters::existing_letter(typed.read, pda.alphabet(), report)?.pop(),
        pop: answered_string(typed.pop, pda, report)?,
        to: states::existing_state(typed.to, pda.states(), report)?,
        push: answered_string(typed.push, pda, report)?,
    })
}

fn answered_string(field: &str, pda: &Pda, report: &mut Report) -> Option<Vec<StackSymbol>> {
    let is_symbol = |name: &str| pda.symbols().iter().any(|symbol| symbol == name);
    let is_empty = |part: &str| letters::is_empty_in_answer(part, is_symbol);
    let mut symbols = Symbols::new(pda.symbols().iter().cloned());
    let string = symbols.string(field, &is_empty, report);
    match symbols.names.get_index(pda.symbols().len()) {
        Some(unknown) => report.refuse(field, PdaFault::NoSuchSymbol(unknown)),
        None => Some(pda.top().arranged(&string)),
    }
}
