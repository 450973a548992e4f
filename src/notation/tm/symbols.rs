//! The tape's symbols, and which of them is the blank.

use indexmap::{IndexMap, IndexSet};

use super::messages::{TmFault, TmNote};
use super::parts::TypedMove;
use super::start::LEFT_END_MARKERS;
use crate::engine::Alphabet;
use crate::engine::tm::TapeSymbol;
use crate::notation::document::{Document, Key};
use crate::notation::machine::{self, MachineFault, Phrase, letters};
use crate::notation::report::{Report, Role};
use crate::notation::scan;

/// The signs that are a blank wherever `blank:` names no other.
const BLANKS: [&str; 11] = ["_", "␣", "⊔", "□", "☐", "◻", "▢", "⎵", "˽", "∐", "blank"];

/// What some books write for the blank, and others use as an ordinary symbol. The likeliest is first.
const BLANK_STAND_INS: [&str; 9] = ["Δ", "△", "♭", "ƀ", "◇", "B", "#", "♯", "β"];

pub fn is_blank_sign(text: &str) -> bool {
    BLANKS.contains(&text)
}

/// How the moves use one symbol.
#[derive(Default)]
pub struct Usage<'a> {
    pub is_read: bool,
    /// The other symbols that it is written over.
    pub replaces: IndexSet<&'a str>,
}

/// By the symbol's first spelling in the text.
pub type Usages<'a> = IndexMap<&'a str, Usage<'a>>;

pub fn usages<'a>(moves: &[TypedMove<'a>]) -> Usages<'a> {
    let mut usages = Usages::new();
    for step in moves {
        for &read in &step.read {
            usages.entry(read).or_default().is_read = true;
        }
        for (&read, &write) in step.read.iter().zip(step.write.iter().flatten()) {
            let usage = usages.entry(write).or_default();
            if read != write {
                usage.replaces.insert(read);
            }
        }
    }
    usages
}

pub struct TapeSymbols<'a> {
    /// The blank first.
    pub names: IndexSet<String>,
    /// The spellings of the blank.
    blanks: Vec<&'a str>,
}

impl<'a> TapeSymbols<'a> {
    /// `alphabet` is the declared one, or else that of the context.
    pub fn new(
        document: &Document<'a>,
        usages: &Usages<'a>,
        alphabet: Option<&Alphabet>,
        report: &mut Report<'a>,
    ) -> Self {
        let mut blanks = document.list(Key::Blank).unwrap_or_default();
        if blanks.is_empty() {
            blanks = usages
                .keys()
                .copied()
                .filter(|name| is_blank_sign(name))
                .collect();
        }
        if blanks.is_empty() {
            blanks = vec![stand_in_for_blank(usages, alphabet, report).unwrap_or("_")];
        }
        let symbols = Self {
            names: IndexSet::from([machine::spelled(blanks[0], report.source)]),
            blanks,
        };
        symbols.check_spellings(document, usages, alphabet, report);
        symbols
    }

    pub fn is_blank(&self, field: &str) -> bool {
        self.blanks.contains(&field)
    }

    pub fn intern(&mut self, name: String) -> TapeSymbol {
        let (index, _) = self.names.insert_full(name);
        TapeSymbol::at(index)
    }

    pub fn symbol(&mut self, field: &str, report: &mut Report) -> TapeSymbol {
        report.role(field, Role::Terminal);
        if self.is_blank(field) {
            TapeSymbol::BLANK
        } else {
            self.intern(machine::spelled(field, report.source))
        }
    }

    fn check_spellings(
        &self,
        document: &Document,
        usages: &Usages<'a>,
        alphabet: Option<&Alphabet>,
        report: &mut Report<'a>,
    ) {
        let source = report.source;
        let listed = [Key::StackAlphabet, Key::Others, Key::Marker]
            .map(|key| document.list(key).unwrap_or_default());
        let listed: IndexSet<String> = listed
            .iter()
            .flatten()
            .map(|name| machine::spelled(name, source))
            .collect();
        for (&field, usage) in usages {
            let name = machine::spelled(field, source);
            let is_given = listed.contains(&name)
                || alphabet.is_some_and(|letters| letters.find(&name).is_some());
            let is_any_letter = field.starts_with('Σ') && usage.replaces.is_empty();
            if self.is_blank(field) || machine::is_quoted(field, source) || is_any_letter {
                continue;
            }
            if field.is_empty() || field.contains(char::is_whitespace) || scan::is_empty_word(field)
            {
                report.error(
                    field,
                    TmFault::NotOneSymbol {
                        blank: &self.names[0],
                    },
                );
            } else if !is_given {
                check_unlisted(field, usage, report);
            }
        }
    }
}

/// A symbol that one move writes and another reads is plainly one. Any other odd one gets a note or an error.
fn check_unlisted<'a>(field: &'a str, usage: &Usage, report: &mut Report<'a>) {
    let is_marker = usage.is_read && !usage.replaces.is_empty();
    let letter_count = field.chars().filter(|c| c.is_alphabetic()).count();
    let is_name = field.chars().all(|c| {
        c.is_alphanumeric() || "_'".contains(c) || unicode_normalization::char::is_combining_mark(c)
    });
    if field.chars().count() > 1 && !is_name {
        if let Some(bracket) = Phrase::new(field, report.source).unmatched_bracket() {
            report.error(bracket, MachineFault::UnmatchedBracket(bracket));
        } else if is_marker {
            report.note(field, TmNote::LongSymbol(field));
        } else {
            report.error(field, TmFault::NotASymbol(field));
        }
    } else if is_marker || LEFT_END_MARKERS.contains(&field) && usage.replaces.is_empty() {
        // Nothing is in doubt, or the start of the tape says what it is.
    } else if letter_count > 1 {
        report.note(field, TmNote::LongSymbol(field));
    } else if ["*", "Γ", "?", "~"].contains(&field) && usage.is_read {
        report.note(field, TmNote::NoWildcard(field));
    } else if letters::is_rare_sign(field) || ["<", ">"].contains(&field) {
        report.note(field, TmNote::RareSymbol(field));
    }
}

/// In a machine without a usual blank, the symbol that plainly takes its place.
fn stand_in_for_blank<'a>(
    usages: &Usages<'a>,
    alphabet: Option<&Alphabet>,
    report: &mut Report,
) -> Option<&'a str> {
    let is_letter = |name: &str| alphabet.is_some_and(|letters| letters.find(name).is_some());
    let mut candidates: Vec<(&str, &Usage)> = BLANK_STAND_INS
        .iter()
        .filter_map(|name| usages.get_key_value(name))
        .map(|(&name, usage)| (name, usage))
        .filter(|(name, usage)| usage.is_read && !is_letter(name))
        .collect();
    // B is also the mark for a crossed-off b.
    let marks_small_b = |name: &str, usage: &Usage| name == "B" && usage.replaces.iter().eq([&"b"]);
    candidates.sort_by_key(|&(name, usage)| marks_small_b(name, usage));
    let &(name, usage) = candidates.first()?;
    let may_be_letter =
        alphabet.is_none() && (name == "#" || name == "B" && usages.contains_key("A"));
    if may_be_letter || marks_small_b(name, usage) {
        report.note(name, TmNote::NotTheBlank(name));
        return None;
    }
    report.note(name, TmNote::IsTheBlank(name));
    Some(name)
}
