//! The pass over the typed text that builds a [`Source`].

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::groups::Group;
use super::latex::Grid;
use super::markup::Markup;
use super::math::{self, Delimiter};
use super::{Finding, STAND_INS, Source, SourceFault, SourceRemark, commands, grid, signs};
use crate::notation::context::Context;
use crate::notation::span::Span;

/// A reader shows only the first few findings, so more are not kept.
const MOST_FINDINGS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comments {
    Skipped,
    None,
}

/// What is known about the line being scanned.
#[derive(Clone, Copy, Debug, Default)]
pub struct Line {
    /// The offset of its end, before the line break.
    pub end: usize,
    pub has_command: bool,
    /// It has `\{`, so its author writes the braces of sets that way.
    pub has_escaped_brace: bool,
}

pub struct Scanner<'t> {
    pub typed: &'t str,
    pub context: &'t Context,
    pub source: Source,
    /// The offset in `typed` of the next character.
    pub at: usize,
    pub line: Line,
    pub comments: Comments,
    pub has_latex: bool,
    pub in_math: bool,
    /// How many `\begin`s are open.
    pub environments: usize,
    pub groups: Vec<Group>,
    pub grid: Option<Grid>,
    pub markup: Markup,
    math_delimiters: BTreeMap<usize, Delimiter>,
}

impl<'t> Scanner<'t> {
    pub fn new(typed: &'t str, context: &'t Context, comments: Comments) -> Self {
        let math_delimiters = math::delimiters(typed, context);
        Self {
            typed,
            context,
            source: Source::default(),
            at: 0,
            line: Line::default(),
            comments,
            has_latex: commands::occurs_in(typed) || !math_delimiters.is_empty(),
            in_math: false,
            environments: 0,
            groups: Vec::new(),
            grid: None,
            markup: Markup::new(typed),
            math_delimiters,
        }
    }

    pub fn scan(mut self) -> Source {
        let mut line_start = 0;
        for line in self.typed.split_inclusive('\n') {
            self.at = line_start;
            self.scan_line(line.trim_end_matches(['\n', '\r']));
            line_start += line.len();
        }
        self.close_grid();
        self.check_groups_are_closed();
        self.source
    }

    /// The rest of the line as typed.
    pub fn rest(&self) -> &'t str {
        self.typed.get(self.at..self.line.end).unwrap_or_default()
    }

    /// Replaces the next `length` typed bytes by `plain`.
    pub fn take(&mut self, length: usize, plain: &str) {
        self.source.push(plain, self.next_span(length));
        self.at += length;
    }

    /// Skips the next `length` typed bytes as a comment.
    pub fn take_comment(&mut self, length: usize) {
        self.source.comments.push(self.next_span(length));
        self.at += length;
    }

    pub fn next_span(&self, length: usize) -> Span {
        Span::new(self.at, self.at + length)
    }

    pub fn fault(&mut self, span: Span, fault: SourceFault) {
        self.record(span, Finding::Fault(fault));
    }

    pub fn remark(&mut self, span: Span, remark: SourceRemark) {
        self.record(span, Finding::Remark(remark));
    }

    fn record(&mut self, span: Span, finding: Finding) {
        let findings = &mut self.source.findings;
        if findings.len() < MOST_FINDINGS && findings.iter().all(|(_, known)| *known != finding) {
            findings.push((span, finding));
        }
    }

    fn scan_line(&mut self, line: &'t str) {
        self.line = Line {
            end: self.at + line.len(),
            has_command: commands::occurs_in(line),
            has_escaped_brace: line.contains("\\{"),
        };
        if self.context.allows_hash_in_heads() && is_rule_with_hash(line) {
            self.remark(self.next_span(line.len()), SourceRemark::HashBeginsRule);
        } else if self.comments == Comments::Skipped && self.is_comment_line(line) {
            self.take_comment(line.len());
        } else {
            self.begin_loose_row(line);
            self.find_markdown_pairs(line);
        }
        while let Some(next) = self.rest().chars().next() {
            self.scan_sign(next);
        }
        match (self.comments, &self.grid) {
            (_, Some(_)) => self.take(0, grid::LINE_END),
            (Comments::Skipped, None) => self.take(0, "\n"),
            (Comments::None, None) if self.at < self.typed.len() => self.take(0, " "),
            (Comments::None, None) => {}
        }
    }

    fn is_comment_line(&self, line: &str) -> bool {
        let line = line.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let is_code_fence = line.starts_with("```") && line.matches("```").count() == 1;
        line.starts_with("//")
            || line.strip_prefix('#').is_some_and(is_comment_after_hash)
            || line.starts_with('%') && self.has_latex
            || is_code_fence
    }

    fn scan_sign(&mut self, next: char) {
        let rest = self.rest();
        let after = &rest[next.len_utf8()..];
        if next.is_ascii_alphanumeric() && !after.starts_with(is_combining_mark) {
            self.take(1, &rest[..1]);
        } else if let Some(&delimiter) = self.math_delimiters.get(&self.at) {
            self.in_math = delimiter.opens;
            self.take(delimiter.length, "");
        } else if self.comments == Comments::Skipped && begins_trailing_comment(next, after) {
            self.take_comment(rest.len());
        } else if let Some(length) = signs::arrow_length(rest) {
            self.take(length, "→");
        } else if let Some((symbol, length)) = signs::quotation(rest, self.last_character()) {
            self.take_quotation(symbol, length);
        } else if let Some((script, length)) = signs::script(rest) {
            self.take(length, &script);
        } else if !self.scan_markup(next) && !self.scan_latex(next) {
            let length = rest.len() - after.trim_start_matches(is_combining_mark).len();
            self.take_character(next, &rest[..length]);
        }
    }

    pub fn math_ends_on_this_line(&self) -> bool {
        self.in_math
            && self
                .math_delimiters
                .range(self.at..self.line.end)
                .next()
                .is_some()
    }

    pub fn last_character(&self) -> Option<char> {
        self.source.text.chars().next_back()
    }

    /// `typed` is `c` with its accents.
    fn take_character(&mut self, c: char, typed: &str) {
        if is_unreadable(c) {
            let fault = SourceFault::ControlCharacter(c);
            self.fault(self.next_span(typed.len()), fault);
            self.take(typed.len(), "?");
        } else {
            self.take(typed.len(), &signs::plain_signs(typed));
        }
    }

    fn take_quotation(&mut self, symbol: &str, length: usize) {
        if let Some(control) = symbol.chars().find(|&c| c == '\t' || is_unreadable(c)) {
            let fault = SourceFault::ControlCharacter(control);
            self.fault(self.next_span(length), fault);
        }
        if symbol.is_empty() {
            return self.take(length, "ε");
        }
        let (index, _) = self.source.quoted.insert_full(symbol.nfc().collect());
        match STAND_INS.clone().nth(index).and_then(char::from_u32) {
            Some(stand_in) => self.take(length, &stand_in.to_string()),
            None => {
                self.fault(self.next_span(length), SourceFault::TooManyQuotedSymbols);
                self.take(length, "?");
            }
        }
    }
}

pub fn is_unreadable(c: char) -> bool {
    c.is_control() && !c.is_whitespace() || c == '\u{fffd}' || STAND_INS.contains(&c.into())
}

/// ` // ` begins a comment, but `a//b` is letters.
fn begins_trailing_comment(next: char, after: &str) -> bool {
    let comment = after.strip_prefix("//");
    next.is_whitespace()
        && comment.is_some_and(|text| text.chars().next().is_none_or(char::is_whitespace))
}

/// As in `#B → #A`, but not in `# swap: CB → BC`.
fn is_rule_with_hash(line: &str) -> bool {
    /// In letters. A head seldom has so many terminals in a row.
    const SHORTEST_WORD: usize = 3;
    let mut places = line.char_indices().map(|(place, _)| place);
    let Some(arrow) = places.find(|&place| signs::arrow_length(&line[place..]).is_some()) else {
        return false;
    };
    let head = line[..arrow].trim_start();
    let mut words = head.split(|sign: char| !sign.is_lowercase());
    head.starts_with('#') && words.all(|word| word.chars().count() < SHORTEST_WORD)
}

/// A line may also begin with the count `#a(w)`, or be the row of the tape symbol `#` in a table.
fn is_comment_after_hash(text: &str) -> bool {
    let after_name = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_{}".contains(c));
    let name_length = text.len() - after_name.len();
    let is_count = after_name.starts_with('(') && (1..="_{ab}".len()).contains(&name_length);
    let is_row = (text.starts_with('\t') || text.starts_with("  "))
        && text.trim_start().starts_with(['(', '-'])
        && text.contains(',')
        && !text.contains(['=', '→', '>']);
    !is_count && !is_row
}
