//! A text as header lines and content lines, with any title set aside.

use super::report::{Report, Role};
use super::scan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Start,
    Alphabet,
    Variables,
    Empty,
}

/// The first spelling of each key is the one that messages use.
const KEYS: [(Key, &[&str]); 4] = [
    (Key::Start, &["start", "initial", "start state", "initial state", "start symbol", "start variable"]),
    (Key::Alphabet, &["alphabet", "terminals", "input alphabet", "σ"]),
    (Key::Variables, &["variables", "nonterminals"]),
    (Key::Empty, &["empty"]),
];

impl Key {
    pub fn name(self) -> &'static str {
        KEYS.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1[0])
    }
}

#[derive(Clone, Copy, Debug)]
struct Header<'a> {
    key: Key,
    name: &'a str,
    value: &'a str,
}

pub struct Document<'a> {
    headers: Vec<Header<'a>>,
    /// Not blank, and not trimmed: a table's first line may begin with a tab.
    pub lines: Vec<&'a str>,
}

impl<'a> Document<'a> {
    pub fn new(report: &mut Report<'a>) -> Self {
        let mut document = Self { headers: Vec::new(), lines: Vec::new() };
        for line in report.source.text().split('\n').filter(|line| !line.trim().is_empty()) {
            match header(line) {
                Some(Ok(header)) => {
                    report.role(header.name, Role::Header);
                    document.headers.push(header);
                }
                Some(Err((name, meant))) => {
                    report.problem(name, format!("`{name}:` is no header"), format!("write `{meant}:`"))
                }
                None => document.lines.push(line),
            }
        }
        let titles = (0..document.lines.len()).take(5).take_while(|&at| is_title(&document.lines[at..])).count();
        for title in document.lines.drain(..titles) {
            report.role(title, Role::Comment);
            report.note(
                title.trim(),
                format!("skipped the title “{}”; put // before it to make it a comment", title.trim()),
            );
        }
        document
    }

    /// Reports the headers that a `kind` does not have.
    pub fn allow(&self, keys: &[Key], kind: &str, report: &mut Report) {
        for header in self.headers.iter().filter(|header| !keys.contains(&header.key)) {
            let known: Vec<String> = keys.iter().map(|key| format!("{}:", key.name())).collect();
            let remedy = format!("remove the line; the headers here are {}", known.join(" "));
            report.problem(header.name, format!("{kind} has no `{}:` header", header.name), remedy);
        }
    }

    /// The items of all lines with this key, if there is such a line.
    pub fn list(&self, key: Key) -> Option<Vec<&'a str>> {
        let mut values = self.values(key).peekable();
        values.peek()?;
        Some(values.flat_map(if key == Key::Alphabet { scan::list } else { scan::name_list }).collect())
    }

    /// The value of a header that stands once.
    pub fn value(&self, key: Key, report: &mut Report) -> Option<&'a str> {
        let first = self.values(key).next()?;
        if let Some(other) = self.values(key).find(|&other| other != first) {
            report.problem(other, format!("`{}:` is given twice", key.name()), "keep one of the two lines");
        }
        if first.is_empty() {
            return report.fail(first, format!("`{}:` has no value", key.name()), "write one after the colon");
        }
        Some(scan::inside(first, '{', '}').filter(|inner| !inner.is_empty()).unwrap_or(first))
    }

    /// Whether `text` is a way to write the empty word here.
    pub fn is_empty_word(&self, text: &str) -> bool {
        scan::is_empty_word(text) || self.values(Key::Empty).any(|own| own == text)
    }

    fn values(&self, key: Key) -> impl Iterator<Item = &'a str> {
        self.headers.iter().filter(move |header| header.key == key).map(|header| header.value)
    }
}

/// The header that `line` is. Fails with the key as typed and the key that was meant, if it is a misspelled one.
fn header(line: &str) -> Option<Result<Header<'_>, (&str, &'static str)>> {
    let (name, value) = line.split_once([':', '='])?;
    let (name, value) = (name.trim(), value.trim());
    let lower = name.to_lowercase().replace(['-', '_'], " ");
    if let Some(&(key, _)) = KEYS.iter().find(|entry| entry.1.contains(&lower.as_str())) {
        return Some(Ok(Header { key, name, value }));
    }
    let near = |known: &&&str| known.len() > 3 && strsim::damerau_levenshtein(known, &lower) <= 1;
    let meant = KEYS.iter().flat_map(|entry| entry.1).filter(|_| lower.len() < 20 && line.contains(':')).find(near)?;
    Some(Err((name, meant)))
}

/// Whether the first of `lines` is a title. A line that could be a broken rule or move is none.
fn is_title(lines: &[&str]) -> bool {
    let [line, later @ ..] = lines else { return false };
    let line = line.trim();
    if later.is_empty() || line.contains(['→', '|', '⇒', '\t', '{', '*', '∪']) {
        return false;
    }
    if let Some((name, tuple)) = line.split_once('=') {
        let formal = scan::inside(tuple.trim_end_matches([',', '.', ':']), '(', ')');
        return name.trim().chars().count() <= 3 && formal.is_some_and(|tuple| tuple.contains('Σ'));
    }
    let words: Vec<&str> = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let used_later =
        |word: &str| later.iter().any(|line| line.split(|c: char| !c.is_alphanumeric()).any(|own| own == word));
    // Prose, unlike a body such as `aSb` or `aab`, has no capital inside a word and few repeats.
    let is_prose = |word: &&&str| {
        let distinct: std::collections::BTreeSet<char> = word.chars().collect();
        let one_case = word.chars().skip(1).all(char::is_lowercase) || word.chars().all(char::is_uppercase);
        distinct.len() >= 3 && word.chars().all(char::is_alphabetic) && one_case
    };
    let prose = words.iter().filter(is_prose).count();
    let is_label = words.len() == 1 && line.ends_with([':', ')', '.']);
    let begins_well = words.first().is_some_and(|word| match is_prose(&word) {
        true => !used_later(word),
        false => word.starts_with(|c: char| c.is_ascii_digit()) && prose > 0 || prose > 1,
    });
    is_label || begins_well && (prose > 1 || !line.contains([',', '>', '(']) && !line.contains(" - "))
}
