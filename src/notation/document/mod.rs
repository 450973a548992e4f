//! A plain text as headers and content lines. Tuples become headers, and titles and list marks are set aside.

mod definitions;
mod formal;
mod headers;
mod keys;
mod list_marks;
mod machine_tuple;
mod messages;
mod titles;
mod tuple;

use std::collections::BTreeSet;

pub use keys::Key;

use super::report::{Report, Role};
use super::scan;
use super::source::Source;
use crate::engine::{Alphabet, Kind, name_key};
use headers::{Header, Line};
use messages::{DocumentFault, DocumentRemark};
use tuple::Tuple;

#[derive(Clone)]
pub struct Document<'a> {
    headers: Vec<Header<'a>>,
    /// It stays a tuple until the kind is known, since that tells what its parts are.
    tuple: Option<Tuple<'a>>,
    /// Some of the headers were the parts of a tuple.
    pub has_tuple_headers: bool,
    /// `{q0,q1}` is one state.
    sets_are_names: bool,
    /// Not blank, and not trimmed: a table's first line may begin with a tab.
    pub lines: Vec<&'a str>,
}

impl<'a> Document<'a> {
    pub fn new(report: &mut Report<'a>) -> Self {
        let formal = formal::cut(report.source.text(), report);
        let lines: Vec<&str> = formal.rest.into_iter().flat_map(filled_lines).collect();
        let mut document = Self {
            headers: formal.headers,
            tuple: formal.tuple,
            has_tuple_headers: false,
            sets_are_names: false,
            lines: Vec::new(),
        };
        for line in list_marks::strip(&lines, report) {
            match headers::classify(line) {
                Line::Headers(headers) => {
                    for header in headers {
                        report.role(header.name, Role::Header);
                        document.headers.push(header);
                    }
                }
                Line::Misspelled { name, meant } => {
                    report.error(name, DocumentFault::MisspelledHeader { name, meant });
                }
                Line::Content => document.lines.push(line),
            }
        }
        let titles = titles::count(&document.lines);
        for title in document.lines.drain(..titles) {
            report.role(title, Role::Comment);
            report.note(title.trim(), DocumentRemark::SkippedTitle(title.trim()));
        }
        document
    }

    /// Every line is content. In EBNF and yacc, `start = …` is a rule.
    pub fn without_headers(text: &'a str) -> Self {
        Self {
            headers: Vec::new(),
            tuple: None,
            has_tuple_headers: false,
            sets_are_names: false,
            lines: filled_lines(text).collect(),
        }
    }

    /// The number of parts of the tuple, if there is one.
    pub fn tuple_size(&self) -> Option<usize> {
        Some(self.tuple.as_ref()?.parts.len())
    }

    /// Turns the tuple into the headers that it stands for in a text of this kind, and spells out `a, …, z`.
    pub fn complete_headers(&mut self, kind: Kind, report: &mut Report) {
        if let Some(tuple) = self.tuple.take() {
            self.apply_tuple(&tuple, kind, report);
            self.has_tuple_headers = true;
        }
        for header in std::mem::take(&mut self.headers) {
            self.push_with_ranges(header, report);
        }
    }

    fn apply_tuple(&mut self, tuple: &Tuple<'a>, kind: Kind, report: &mut Report) {
        let headers = match kind {
            Kind::Grammar | Kind::GeneralGrammar => {
                let heads = self.heads();
                tuple.grammar_headers(|name| heads.contains(&name_key(name)))
            }
            Kind::Fa | Kind::Pda | Kind::Tm => machine_tuple::headers(tuple, kind),
            Kind::Mealy | Kind::Moore => machine_tuple::transducer_headers(tuple, kind),
            Kind::Regex | Kind::Language | Kind::Pcp => None,
        };
        let Some(headers) = headers else {
            return report.error(tuple.text, DocumentFault::UnclearTuple);
        };
        let typed = self.clone();
        // `(Q, Σ, δ, q0, F)` alone only recalls the definition, and the lines below it say what is meant.
        let is_generic = !tuple.parts.iter().any(tuple::Part::is_written_out);
        for header in headers {
            let names_one = [Key::Start, Key::Stack, Key::Blank].contains(&header.key);
            if typed.has(header.key) {
                let agrees = typed
                    .values(header.key)
                    .any(|value| same_name(value, header.value));
                if names_one && !agrees && !is_generic {
                    report.error(header.value, DocumentFault::TupleDisagrees(header.key));
                }
                if names_one || is_generic {
                    continue;
                }
            }
            if is_generic && !self.mentions(header.value) {
                report.note(header.value, DocumentRemark::UnusedName(header.value));
                continue;
            }
            self.headers.push(header);
        }
        if kind == Kind::Grammar && !self.has(Key::Start) {
            report.note(tuple.text, DocumentRemark::TupleWithoutStart);
        }
    }

    fn push_with_ranges(&mut self, header: Header<'a>, report: &mut Report) {
        let items = scan::list(header.value);
        if header.key.lists_symbols() {
            remark_on_missing_comma(header.value, report);
        }
        if !items.iter().any(|item| scan::is_ellipsis(item)) {
            return self.headers.push(header);
        }
        let mut push = |value| self.headers.push(Header { value, ..header });
        for (index, &item) in items.iter().enumerate() {
            if !scan::is_ellipsis(item) {
                push(item);
                continue;
            }
            let ends = index
                .checked_sub(1)
                .map(|before| items[before])
                .zip(items.get(index + 1));
            match ends.and_then(|(first, last)| scan::letters_between(first, last)) {
                Some(letters) => letters.into_iter().for_each(&mut push),
                None => report.error(item, DocumentFault::UnclearRange),
            }
        }
    }

    /// The names that stand before an arrow, as [`name_key`]s.
    fn heads(&self) -> BTreeSet<String> {
        let before_arrows = self.lines.iter().flat_map(|line| line.rsplit('→').skip(1));
        let heads =
            before_arrows.filter_map(|text| text.trim_end().rsplit([' ', '{', ',', ';']).next());
        heads.map(name_key).collect()
    }

    fn mentions(&self, name: &str) -> bool {
        let key = name_key(name);
        self.lines
            .iter()
            .any(|line| line.replace('_', "").contains(&key) || line.contains(name))
    }

    /// Reports the headers that are not among `keys`.
    pub fn allow_only(&self, keys: &[Key], report: &mut Report) {
        for &Header { key, name, .. } in &self.headers {
            if !keys.contains(&key) {
                report.error(name, DocumentFault::ForeignHeader { name, known: keys });
            }
        }
    }

    /// The values of all headers with this key, as they were typed.
    pub fn values(&self, key: Key) -> impl Iterator<Item = &'a str> {
        let with_key = self.headers.iter().filter(move |header| header.key == key);
        with_key.map(|header| header.value)
    }

    pub fn has(&self, key: Key) -> bool {
        self.values(key).next().is_some()
    }

    /// The items of all headers with this key, if there is such a header.
    pub fn list(&self, key: Key) -> Option<Vec<&'a str>> {
        let split = if key.lists_symbols() {
            scan::list
        } else if self.sets_are_names {
            scan::set_names
        } else {
            scan::name_list
        };
        self.has(key)
            .then(|| self.values(key).flat_map(split).collect())
    }

    /// The letters that `alphabet:` lists.
    pub fn alphabet(&self, source: &Source) -> Option<Alphabet> {
        let letters = self.list(Key::Alphabet)?.into_iter();
        Some(Alphabet::new(
            letters.map(|letter| source.spelled(&scan::tidy(letter))),
        ))
    }

    /// The value of a header that stands once.
    pub fn value(&self, key: Key, report: &mut Report) -> Option<&'a str> {
        let first = self.values(key).next()?;
        if let Some(other) = self.values(key).find(|&other| other != first) {
            report.error(other, DocumentFault::RepeatedHeader(key));
        }
        if first.is_empty() {
            return report.refuse(first, DocumentFault::NoValue(key));
        }
        let in_braces = scan::inside(first, '{', '}');
        Some(in_braces.filter(|inner| !inner.is_empty()).unwrap_or(first))
    }

    /// The value of a header that is one of `options`, each with its spellings. The first is the default.
    pub fn choice<T: Copy>(&self, key: Key, options: &[(T, &[&str])], report: &mut Report) -> T {
        let (default, _) = options[0];
        let Some(value) = self.value(key, report) else {
            return default;
        };
        let typed = value.to_lowercase().replace(['-', '_'], " ");
        for &(option, spellings) in options {
            if spellings
                .iter()
                .any(|spelling| spelling.replace('-', " ") == typed)
            {
                return option;
            }
        }
        let known = options.iter().map(|(_, spellings)| spellings[0]).collect();
        report.error(value, DocumentFault::UnknownValue { key, value, known });
        default
    }

    /// Where a header's value stands, or else the beginning of the content.
    pub fn place(&self, key: Key) -> &'a str {
        match self.headers.iter().find(|header| header.key == key) {
            Some(header) if header.value.is_empty() => header.name,
            Some(header) => header.value,
            None => self.lines.first().map_or("", |line| line.trim()),
        }
    }

    /// With more values for a header, which the content gave, and with what the content shows about braces.
    pub fn with(&self, key: Key, values: &[&'a str], sets_are_names: bool) -> Self {
        let mut document = self.clone();
        document.sets_are_names = sets_are_names;
        let headers = values.iter().map(|value| tuple::header(key, value));
        document.headers.extend(headers);
        document
    }

    /// Whether `text` is a way to write the empty word here.
    pub fn is_empty_word(&self, text: &str) -> bool {
        scan::is_empty_word(text) || self.values(Key::Empty).any(|sign| sign == text)
    }
}

/// In `{a, only b}` the commas show that a space is not meant to separate.
fn remark_on_missing_comma(list: &str, report: &mut Report) {
    let members = scan::inside(list, '{', '}').unwrap_or(list);
    let has_gap = |member: &&str| member.contains(' ');
    if members.contains(',')
        && let Some(member) = members.split(',').map(str::trim).find(has_gap)
    {
        report.note(member, DocumentRemark::MissingComma(member));
    }
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').filter(|line| !line.trim().is_empty())
}

fn same_name(first: &str, second: &str) -> bool {
    name_key(first) == name_key(second)
}
