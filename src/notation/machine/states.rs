//! The states of a machine, from its headers, its moves and the marks of its table.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::messages::{MachineFault, MachineNote};
use super::phrase::Phrase;
use super::{Content, spelled};
use crate::engine::{State, StateSet, States, name_key};
use crate::notation::document::{Document, Key};
use crate::notation::report::{Report, Role};
use crate::notation::source::Source;

/// Names that say that a state has no way out, so it is no slip if only one move has them.
const DEAD_STATES: [&str; 8] = [
    "dead", "trap", "sink", "reject", "error", "fail", "halt", "stop",
];

/// Beyond this many states a machine was not typed by hand, and has no slips to look for.
const MOST_TYPED_STATES: usize = 200;

/// Texts that are known to be states, in any spelling. They tell apart the columns of a move.
pub struct KnownStates<'a> {
    keys: FxHashSet<String>,
    source: &'a Source,
}

impl<'a> KnownStates<'a> {
    pub fn new<'n>(names: impl IntoIterator<Item = &'n str>, source: &'a Source) -> Self {
        let keys = names.into_iter().map(|name| key(name, source)).collect();
        Self { keys, source }
    }

    pub fn in_headers(document: &Document, source: &'a Source) -> Self {
        Self::new(named_in_headers(document), source)
    }

    /// Those of the headers, and those that moves leave.
    pub fn of(document: &Document, content: &Content, source: &'a Source) -> Self {
        let mut known = Self::in_headers(document, source);
        let sources: FxHashSet<&str> = content.records.iter().map(|r| r.from()).collect();
        let keys = sources.into_iter().map(|name| key(name, source));
        known.keys.extend(keys);
        known
    }

    pub fn contains(&self, name: &str) -> bool {
        self.keys.contains(&key(name, self.source))
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }
}

fn key(name: &str, source: &Source) -> String {
    name_key(&spelled(name, source))
}

fn named_in_headers<'a>(document: &Document<'a>) -> Vec<&'a str> {
    let keys = [Key::Start, Key::Accept, Key::Reject, Key::States];
    let lists = keys.into_iter().filter_map(|key| document.list(key));
    lists.flatten().collect()
}

/// Whether `name` is a set or a pair, as constructions name their states.
pub fn is_compound(name: &str) -> bool {
    name == "∅" || name.len() > 1 && name.starts_with(['{', '('])
}

/// A state's name in a move.
#[derive(Clone, Copy)]
pub enum End<'a> {
    Source(&'a str),
    Target(&'a str),
}

impl<'a> End<'a> {
    fn name(self) -> &'a str {
        let (Self::Source(name) | Self::Target(name)) = self;
        name
    }
}

/// Where a state is first named, and how often.
struct Mentions<'a> {
    state: State,
    first: &'a str,
    count: usize,
}

/// Collects the states of one machine.
pub struct StateReader<'a> {
    pub states: States,
    /// Only a finite automaton may have several.
    pub starts: IndexSet<State>,
    /// By spelling.
    mentions: IndexMap<&'a str, Mentions<'a>, FxBuildHasher>,
}

impl<'a> StateReader<'a> {
    /// The states of the headers, then those `used` in moves. Without `start:`, the first of `used` is the start.
    pub fn new(
        document: &Document<'a>,
        content: &Content<'a>,
        used: &[End<'a>],
        report: &mut Report<'a>,
    ) -> Option<Self> {
        let starts = start_names(document, content, used, report)?;
        let mut reader = Self {
            states: States::new(&spelled(starts.first()?, report.source)),
            starts: IndexSet::new(),
            mentions: IndexMap::default(),
        };
        for name in starts {
            let start = reader.add(name, report)?;
            reader.starts.insert(start);
        }
        reader.add_used(document, used, report);
        for state in reader.listed(document, Key::Accept, report) {
            reader.states.accept(state, true);
        }
        for name in &content.accepting {
            let state = reader.add(name, report)?;
            reader.states.accept(state, true);
        }
        reader.check_signs(report);
        reader.check_start(used, report);
        reader.check_loose_ends(used, report);
        Some(reader)
    }

    /// For the kinds that have one start state.
    pub fn refuse_several_starts(&self, document: &Document, report: &mut Report) {
        if self.starts.len() > 1 {
            report.error(document.place(Key::Start), MachineFault::SeveralStarts);
        }
    }

    /// In a finite automaton's table, a target without a row may be two names written together.
    pub fn note_missing_rows(&self, used: &[End], report: &mut Report) {
        let sources = used.iter().filter(|end| matches!(end, End::Source(_)));
        let with_row: StateSet = sources.filter_map(|end| self.get(end.name())).collect();
        for &Mentions { state, first, .. } in self.mentions.values() {
            if !with_row.contains(&state)
                && !self.states.accepts(state)
                && !is_dead(self.states.name(state))
            {
                report.note(first, MachineNote::NoRow(first));
            }
        }
    }

    /// The state that a move names. `None` if its name was refused.
    pub fn get(&self, name: &str) -> Option<State> {
        self.mentions.get(name).map(|mentions| mentions.state)
    }

    /// Where `state` is first named.
    pub fn first_mention(&self, state: State) -> Option<&'a str> {
        let mut all = self.mentions.values();
        Some(all.find(|mentions| mentions.state == state)?.first)
    }

    /// The states that a header lists.
    pub fn listed(
        &mut self,
        document: &Document<'a>,
        key: Key,
        report: &mut Report<'a>,
    ) -> StateSet {
        let mut listed = StateSet::new();
        for name in document.list(key).unwrap_or_default() {
            if self.states.find(&spelled(name, report.source)).is_none() {
                let header = key.name();
                report.note(name, MachineNote::InNoMove { name, header });
            }
            if let Some(state) = self.add(name, report) {
                listed.insert(state);
            }
        }
        listed
    }

    fn add_used(&mut self, document: &Document<'a>, used: &[End<'a>], report: &mut Report<'a>) {
        let declared = document.list(Key::States);
        for name in declared.iter().flatten() {
            self.add(name, report);
        }
        for name in used.iter().map(|end| end.name()) {
            let count_before = self.states.len();
            self.add(name, report);
            if declared.is_some() && self.states.len() > count_before {
                report.error(name, MachineFault::UndeclaredState(name));
            }
        }
    }

    fn add(&mut self, name: &'a str, report: &mut Report<'a>) -> Option<State> {
        report.role(name, Role::Variable);
        if let Some(mentions) = self.mentions.get_mut(name) {
            mentions.count += 1;
            return Some(mentions.state);
        }
        check_one_name(name, report)?;
        let state = self.states.intern(&spelled(name, report.source));
        let mentions = Mentions {
            state,
            first: name,
            count: 1,
        };
        self.mentions.insert(name, mentions);
        Some(state)
    }

    /// A strange sign in a name that stands only once is a slip. In a name that is repeated, it may be meant.
    fn check_signs(&self, report: &mut Report) {
        for &Mentions { first, count, .. } in self.mentions.values() {
            match strange_sign(first, report.source) {
                Some(sign) if count == 1 => {
                    report.error(first, MachineFault::SignInState { name: first, sign });
                }
                Some(sign) => report.note(first, MachineNote::SignInState { name: first, sign }),
                None => {}
            }
        }
    }

    /// A state with no way in or no way out is likely a slip, if its name is nearly another's.
    fn check_loose_ends(&self, used: &[End], report: &mut Report) {
        if self.states.len() > MOST_TYPED_STATES {
            return;
        }
        let mut entered: StateSet = self.starts.iter().copied().collect();
        let mut left: StateSet = self.states.accepting().collect();
        for &end in used {
            match (end, self.get(end.name())) {
                (End::Source(_), Some(state)) => left.insert(state),
                (End::Target(_), Some(state)) => entered.insert(state),
                (_, None) => return,
            };
        }
        for &Mentions {
            state, first: name, ..
        } in self.mentions.values()
        {
            if entered.contains(&state) && left.contains(&state) {
                continue;
            }
            if let Some(similar) = self.similar_name(state) {
                report.note(name, MachineNote::SimilarState { name, similar });
            }
        }
    }

    fn similar_name(&self, state: State) -> Option<&str> {
        let name = self.states.name(state);
        if is_dead(name) {
            return None;
        }
        let others = self.states.all().filter(|&other| other != state);
        others
            .map(|other| self.states.name(other))
            .find(|other| is_slip_of(name, other))
    }

    fn check_start(&self, used: &[End], report: &mut Report) {
        let is_used = |state| used.iter().any(|end| self.get(end.name()) == Some(state));
        if !used.is_empty()
            && !is_used(self.states.start())
            && let Some((&name, _)) = self.mentions.first()
        {
            let header = Key::Start.name();
            report.note(name, MachineNote::InNoMove { name, header });
        }
    }
}

fn is_dead(name: &str) -> bool {
    let lower_case = name.to_lowercase();
    name == "∅" || DEAD_STATES.iter().any(|dead| lower_case.contains(dead))
}

fn start_names<'a>(
    document: &Document<'a>,
    content: &Content<'a>,
    used: &[End<'a>],
    report: &mut Report<'a>,
) -> Option<Vec<&'a str>> {
    let mut starts = document.list(Key::Start).unwrap_or_default();
    starts.extend(&content.starts);
    if !starts.is_empty() {
        Some(starts)
    } else if document.has(Key::Start) {
        report.refuse(document.place(Key::Start), MachineFault::NoStart)
    } else if let Some(first) = used.first().map(|end| end.name()) {
        report.note(first, MachineNote::FirstStateStarts(first));
        Some(vec![first])
    } else if report.problems.is_empty() {
        report.refuse(report.source.text(), MachineFault::NoStates)
    } else {
        None
    }
}

/// Refuses a field that is empty, has several words, or has a bracket without a partner.
fn check_one_name<'a>(name: &'a str, report: &mut Report<'a>) -> Option<()> {
    if name.is_empty() {
        return report.refuse(name, MachineFault::MissingState);
    }
    if name.chars().all(char::is_alphanumeric) {
        return Some(());
    }
    let phrase = Phrase::new(name, report.source);
    if let Some(bracket) = phrase.unmatched_bracket() {
        return report.refuse(bracket, MachineFault::UnmatchedBracket(bracket));
    }
    if phrase.words().len() > 1 || phrase.find(&["→", ":", ","]).is_some() {
        return report.refuse(name, MachineFault::NotOneState(name));
    }
    Some(())
}

/// The first sign of `name` that states' names rarely have.
fn strange_sign(name: &str, source: &Source) -> Option<char> {
    if ["∅", "⊥", "⊤", "#"].contains(&name) {
        return None;
    }
    let is_group = name.starts_with(['{', '(', '[', '<', '⟨'])
        && name
            .trim_end_matches('\'')
            .ends_with(['}', ')', ']', '>', '⟩']);
    let is_usual = |c: char| {
        c.is_alphanumeric()
            || "_'".contains(c)
            || c == '-' && !name.starts_with('-') && !name.ends_with('-')
            || is_group && "{}()[]<>⟨⟩,∅ ".contains(c)
            || unicode_normalization::char::is_combining_mark(c)
            || source.quoted(c).is_some()
    };
    name.chars().find(|&c| !is_usual(c))
}

/// `Q1`, `qO` or `q` for `q1` or `q0`, or a name with a word stuck to it or into it.
fn is_slip_of(name: &str, other: &str) -> bool {
    let folded = |text: &str| text.to_lowercase().replace('o', "0").replace('l', "1");
    let lacks_number = other
        .strip_prefix(name)
        .is_some_and(|rest| rest.parse::<u32>().is_ok())
        && name.ends_with(char::is_alphabetic);
    let has_word_at = |cut: usize| {
        let extra = other
            .split_at_checked(cut)
            .and_then(|(before, after)| name.strip_prefix(before)?.strip_suffix(after));
        extra.is_some_and(|extra| extra.chars().filter(|c| c.is_alphabetic()).count() > 1)
    };
    folded(name) == folded(other) || lacks_number || (0..=other.len()).any(has_word_at)
}

/// A state of a given machine, in an answer.
pub fn existing_state<'a>(
    name: &'a str,
    states: &States,
    report: &mut Report<'a>,
) -> Option<State> {
    if let Some(state) = states.find(&spelled(name, report.source)) {
        return Some(state);
    }
    check_one_name(name, report)?;
    report.refuse(name, MachineFault::NoSuchState(name))
}

/// Adds the state that an answer names, unless it exists.
pub fn add_if_new<'a>(name: &'a str, states: &mut States, report: &mut Report<'a>) -> Option<()> {
    let spelled = spelled(name, report.source);
    if states.find(&spelled).is_none() {
        check_one_name(name, report)?;
        states.intern(&spelled);
    }
    Some(())
}
