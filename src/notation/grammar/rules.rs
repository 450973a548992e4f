//! Cuts the lines of a grammar into heads and right sides.

use super::closers;
use super::messages::{GrammarFault, GrammarRemark};
use crate::notation::context::Context;
use crate::notation::report::Report;

/// Some courses write these for `→`. They count only in a text that has no `→`.
const OTHER_ARROWS: [&str; 6] = ["⇒", "==>", "=>", ":=", "=", ":"];
/// Slides write these for a rule and its reverse. Without its space, `<` could be the last symbol of a head.
const TWO_WAY_ARROWS: [&str; 5] = [" <→", "↔", "⟷", "⇔", "⇄"];
/// In bytes. A remedy does not repeat a longer line.
const LONGEST_QUOTED_LINE: usize = 200;

pub struct RuleText<'a> {
    pub head: &'a str,
    /// One piece for each line that it takes.
    pub right_side: Vec<&'a str>,
}

pub fn cut<'a>(lines: &[&'a str], letters: &Context, report: &mut Report) -> Vec<RuleText<'a>> {
    let arrow = arrow_of(lines, report);
    let mut rules: Vec<RuleText> = Vec::new();
    for line in closers::strip(lines, arrow, letters, report) {
        let previous = rules.last();
        let follows_bar = previous
            .and_then(|rule| rule.right_side.last())
            .is_some_and(|side| side.trim_end().ends_with('|'));
        if !follows_bar && has_two_way_arrow(line, arrow) {
            report.error(line, GrammarFault::TwoWayArrow);
            continue;
        }
        let right_side = match (line.split_once(arrow), previous) {
            (_, None) if line.starts_with('|') || line.starts_with(arrow) => {
                report.error(line, GrammarFault::NoHead);
                continue;
            }
            (_, Some(_)) if line.starts_with('|') => line,
            (Some(("", right_side)), Some(&RuleText { head, .. }))
            | (Some((head, right_side)), _) => {
                rules.push(RuleText::new(head));
                right_side
            }
            (None, _) if follows_bar => line,
            (None, _) => {
                report_missing_arrow(line, report);
                continue;
            }
        };
        add_right_side(&mut rules, right_side, arrow, report);
    }
    rules
}

/// In a body, such a sign is a terminal.
fn has_two_way_arrow(line: &str, arrow: &str) -> bool {
    let has_after_head = |sign| {
        line.split_once(sign).is_some_and(|(head, body)| {
            let is_head =
                head.contains(char::is_uppercase) && !head.contains(arrow) && !head.contains('|');
            is_head && !body.contains(arrow)
        })
    };
    TWO_WAY_ARROWS.into_iter().any(has_after_head)
}

impl<'a> RuleText<'a> {
    pub fn new(head: &'a str) -> Self {
        Self {
            head: head.trim(),
            right_side: Vec::new(),
        }
    }
}

fn arrow_of(lines: &[&str], report: &mut Report) -> &'static str {
    if lines.iter().any(|line| line.contains('→')) {
        return "→";
    }
    let first = lines.first().map_or("", |line| line.trim_start());
    for arrow in OTHER_ARROWS {
        let Some((head, body)) = first.split_once(arrow) else {
            continue;
        };
        // `L = {…}` is a language, and `Hint: …` is prose.
        let is_head =
            head.starts_with(char::is_uppercase) && head.trim().chars().count() <= "S_0".len();
        if arrow.len() > 1 || is_head && !body.contains('{') {
            report.note(
                &first[head.len()..][..arrow.len()],
                GrammarRemark::OtherArrow(arrow),
            );
            return arrow;
        }
    }
    "→"
}

/// Adds `text` to the last rule, and begins another rule at each arrow in it.
fn add_right_side<'a>(
    rules: &mut Vec<RuleText<'a>>,
    mut text: &'a str,
    arrow: &str,
    report: &mut Report,
) {
    while let Some(rule) = rules.last_mut() {
        let Some((before, after)) = text.split_once(arrow) else {
            return rule.right_side.push(text);
        };
        let Some((right_side, head)) = split_off_head(before) else {
            let second_arrow = &text[before.len()..before.len() + arrow.len()];
            return report.error(second_arrow, GrammarFault::SecondArrow);
        };
        rule.right_side.push(right_side);
        rules.push(RuleText::new(head));
        text = after;
    }
}

/// Splits `a | b, A ` into the end of one rule and the head of the next.
fn split_off_head(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_end();
    let is_separator = |c: char| c.is_whitespace() || c == ',' || c == ';';
    let opener = match text.chars().next_back()? {
        '>' => Some('<'),
        '⟩' => Some('⟨'),
        ']' => Some('['),
        ')' => Some('('),
        _ => None,
    };
    let bracket = opener.and_then(|opener| text.rfind(opener));
    let before = text[..bracket.unwrap_or(text.len())].trim_end_matches(|c| !is_separator(c));
    let head = &text[before.len()..];
    let is_after_gap = before.ends_with("  ") || before.ends_with('\t');
    let before = before.trim_end();
    let before_and = before.strip_suffix(" and").map(str::trim_end);
    let sentence = before_and.unwrap_or(before);
    let right_side = match sentence.strip_suffix([',', ';', '.']) {
        Some(right_side) => right_side,
        None if before_and.is_some() || is_after_gap && !sentence.is_empty() => sentence,
        None => return None,
    };
    (!head.is_empty() && !head.contains('|')).then_some((right_side, head))
}

fn report_missing_arrow(line: &str, report: &mut Report) {
    let is_arrow_part = |c: char| c.is_whitespace() || "-=:⇒>".contains(c);
    let head = line.split(is_arrow_part).next().unwrap_or(line);
    let rest = line[head.len()..].trim_start();
    let body = rest.trim_start_matches(is_arrow_part);
    let false_arrow = rest[..rest.len() - body.len()].trim_end();
    let place = if false_arrow.is_empty() {
        line
    } else {
        false_arrow
    };
    let is_prose = false_arrow.is_empty() && !head.starts_with(char::is_uppercase);
    if head.is_empty() || rest.is_empty() || is_prose || line.len() > LONGEST_QUOTED_LINE {
        report.error(place, GrammarFault::NotARule);
    } else {
        let body = report.source.requoted(body);
        report.error(place, GrammarFault::NoArrow { head, body: &body });
    }
}
