//! Instances of Post's correspondence problem, `.pcp`: dominoes `ab / a`, pairs `(ab, a)`, or two lists of words.

mod messages;
#[cfg(test)]
mod tests;

use super::document::Key;
use super::limits::DOMINO_LETTERS;
use super::problem::Problem;
use super::report::{Report, Role};
use super::source::Source;
use super::{Signs, scan, word};
use crate::engine::pcp::{Domino, Pcp};
use crate::engine::{Alphabet, Letter};
use messages::Mistake;

const BRACKETS: [char; 8] = ['(', ')', '[', ']', '{', '}', '⟨', '⟩'];
/// They suggest a notation that dominoes do not have, so they are letters only in quotes.
const RESERVED: [char; 9] = ['^', '_', '→', '=', ':', '|', '.', '…', '/'];

/// The halves of one domino, as slices of the plain text.
struct Halves<'a> {
    top: &'a str,
    bottom: &'a str,
}

/// A line such as `top: a, ab` or `A = (a, ab)`.
struct Labelled<'a> {
    label: &'a str,
    body: &'a str,
}

/// Whether a text of no stated kind is read as dominoes. `typed` is the text that the report's source was made from.
pub(super) fn is_instance(typed: &str, report: &mut Report) -> bool {
    if !looks_like_dominoes(report.source) {
        return false;
    }
    // One line such as `(a,b)(b,a)` is an expression or a set too, and stored texts rely on that reading.
    if let [line] = filled_lines(report.source)[..]
        && !typed.contains(r"\frac")
    {
        report.note(line, messages::LINE_IS_NO_DOMINOES);
        return false;
    }
    true
}

/// One domino alone, such as `a/b`, is a regular expression.
fn looks_like_dominoes(source: &Source) -> bool {
    let lines = filled_lines(source);
    if source.text().contains('→') || has_header(&lines) || has_rules(&lines) {
        return false;
    }
    if let Some([first, second]) = two_lists(&lines) {
        let is_tuple =
            |list: &Labelled| scan::inside(list.body, '(', ')').is_some_and(is_plain_list);
        return names_row(&first, "top")
            || names_row(&second, "top")
            || is_tuple(&first) && is_tuple(&second);
    }
    let Some(Ok(dominoes)) = lines.first().map(|line| dominoes_in(line)) else {
        return false;
    };
    let is_plain = |halves: &Halves| is_plain_list(halves.top) && is_plain_list(halves.bottom);
    // `{a/b, c/d}` is a set of two words.
    let first = without_label(lines[0]).trim_start();
    let is_set = first.starts_with('{') && !first.contains(['(', '[']);
    // `T = c` is a rule, and `+ c` continues an expression.
    let is_other_notation = |line: &&str| {
        line.starts_with(['+', '∪']) || line.contains([':', '=']) && dominoes_in(line).is_err()
    };
    let has_several = dominoes.len() > 1 || dominoes.len() == 1 && lines.len() > 1;
    has_several && !is_set && !lines.iter().any(is_other_notation) && dominoes.iter().all(is_plain)
}

/// In `start: (p, q)`, the pair is a state of a product.
fn has_header(lines: &[&str]) -> bool {
    let is_header = |line: &Labelled| {
        // Two lists of words may be called Q or F.
        let may_name_list = lines.len() <= 2 && line.label.chars().count() == 1;
        !may_name_list && Key::spelled(line.label).is_some_and(|key| key != Key::Top)
    };
    labelled_lines(lines).iter().any(is_header)
}

/// In `E = T / E`, the label is a variable, since it comes again in a body or as another head.
fn has_rules(lines: &[&str]) -> bool {
    let labelled = labelled_lines(lines);
    labelled.iter().any(|Labelled { label, .. }| {
        let heads = labelled.iter().filter(|line| line.label == *label).count();
        let is_in_body = labelled.iter().any(|line| line.body.contains(*label));
        label.starts_with(char::is_uppercase) && (heads > 1 || is_in_body)
    })
}

fn labelled_lines<'a>(lines: &[&'a str]) -> Vec<Labelled<'a>> {
    let labelled = |line: &&'a str| {
        let (label, body) = line.split_once([':', '='])?;
        let label = label.trim();
        Some(Labelled { label, body })
    };
    lines.iter().filter_map(labelled).collect()
}

fn is_plain_list(text: &str) -> bool {
    !text.contains(RESERVED) && !text.contains(BRACKETS) && !text.contains(['*', '+', '∪', '?'])
}

/// `typed` is the text that the report's source was made from.
pub(super) fn read(typed: &str, report: &mut Report) -> Option<Pcp> {
    let source = report.source;
    refuse_dominoes_in_comments(typed, report);
    let all_halves = halves_in(&filled_lines(source), report)?;
    if all_halves.is_empty() {
        return report.refuse(source.text(), Mistake::NoDomino);
    }
    let mut named = Vec::new();
    for (index, Halves { top, bottom }) in all_halves.into_iter().enumerate() {
        let whole = source.cover(top, bottom);
        let names = [letter_names(top, report)?, letter_names(bottom, report)?];
        if names.iter().all(Vec::is_empty) {
            return report.refuse(top, Mistake::BothHalvesEmpty);
        }
        if !whole.is_empty() && !whole.contains('\n') {
            report.part(whole, index);
        }
        named.push(names);
    }
    let all_names = named.iter().flatten().flatten();
    if all_names.clone().count() > DOMINO_LETTERS {
        let most = DOMINO_LETTERS;
        return report.refuse(source.text(), Mistake::TooMany { most });
    }
    let alphabet = Alphabet::new(all_names);
    let word = |names: &[String]| {
        names
            .iter()
            .filter_map(|name| alphabet.find(name))
            .collect()
    };
    let dominoes = named.iter().map(|[top, bottom]| Domino {
        top: word(top),
        bottom: word(bottom),
    });
    let dominoes = dominoes.collect();
    Some(Pcp::new(alphabet, dominoes))
}

/// Textbooks use # as a letter of dominoes, and such a line must not vanish.
fn refuse_dominoes_in_comments(typed: &str, report: &mut Report) {
    for &span in report.source.comments() {
        let comment = typed.get(span.start..span.end).unwrap_or_default();
        let is_domino = comment.contains('/') && dominoes_in(comment).is_ok();
        if comment.trim_start().starts_with('#') && is_domino {
            report
                .problems
                .push(Problem::new(span, Mistake::DominoAsComment));
        }
    }
}

fn filled_lines(source: &Source) -> Vec<&str> {
    let lines = source.text().lines().map(str::trim);
    lines.filter(|line| !line.is_empty()).collect()
}

fn halves_in<'a>(lines: &[&'a str], report: &mut Report) -> Option<Vec<Halves<'a>>> {
    if let Some(mut lists) = two_lists(lines) {
        if names_row(&lists[0], "bottom") || names_row(&lists[1], "top") {
            lists.reverse();
        }
        let [tops, bottoms] = lists.each_ref().map(|list| pieces(list.body));
        if tops.len() != bottoms.len() {
            let mistake = Mistake::UnequalLists {
                tops: tops.len(),
                bottoms: bottoms.len(),
            };
            return report.refuse(lists[1].body, mistake);
        }
        let pairs = tops.into_iter().zip(bottoms);
        return Some(pairs.map(|(top, bottom)| Halves { top, bottom }).collect());
    }
    let mut all = Vec::new();
    for line in lines {
        match dominoes_in(line) {
            Ok(dominoes) => all.extend(dominoes),
            Err(place) => return report.refuse(place, Mistake::NoDominoHere),
        }
    }
    Some(all)
}

fn two_lists<'a>(lines: &[&'a str]) -> Option<[Labelled<'a>; 2]> {
    let list = |line: &'a str| {
        let (label, body) = line.split_once([':', '='])?;
        // In `δ(p, a) = (q, x)`, the left side is no name.
        let is_name = label
            .trim()
            .chars()
            .all(|c| c.is_alphanumeric() || c == '_');
        let is_list = is_name && label.starts_with(char::is_alphabetic) && !body.contains('/');
        is_list.then_some(Labelled { label, body })
    };
    match lines {
        [first, second] => Some([list(first)?, list(second)?]),
        _ => None,
    }
}

fn names_row(list: &Labelled, row: &str) -> bool {
    list.label
        .trim()
        .trim_end_matches('s')
        .eq_ignore_ascii_case(row)
}

/// The dominoes of one line, or the place of what is none.
fn dominoes_in(line: &str) -> Result<Vec<Halves<'_>>, &str> {
    let line = without_label(line);
    let mut dominoes = Vec::new();
    if line.contains('/') {
        for chunk in pieces(line).chunks(3) {
            match *chunk {
                [top, "/", bottom] if top != "/" && bottom != "/" => {
                    dominoes.push(Halves { top, bottom });
                }
                _ => return Err(chunk[0]),
            }
        }
        return Ok(dominoes);
    }
    for group in line.split_inclusive([')', ']', '⟩']) {
        let is_pair = |top: &str| {
            group.split_once(top).is_some_and(|(before, after)| {
                before.contains(['(', '[', '⟨']) && after.contains(',')
            })
        };
        match pieces(group)[..] {
            [] => {}
            [top, bottom] if is_pair(top) => dominoes.push(Halves { top, bottom }),
            [first, ..] => return Err(first),
        }
    }
    Ok(dominoes)
}

/// Without a name or a number in front, such as `P =` or `2.`, and without a closing full stop.
fn without_label(line: &str) -> &str {
    let line = line.strip_suffix('.').unwrap_or(line);
    let after_name = line.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    if after_name.len() == line.len() {
        return line;
    }
    let after_label = after_name.trim_start().strip_prefix([':', '=', '.', ')']);
    after_label.unwrap_or(line)
}

/// The words of `text`, and each `/` by itself. Brackets, commas and spaces only separate.
fn pieces(text: &str) -> Vec<&str> {
    let separates = |c: char| c.is_whitespace() || c == ',' || c == ';' || BRACKETS.contains(&c);
    let mut pieces = Vec::new();
    for part in text
        .split(separates)
        .flat_map(|run| run.split_inclusive('/'))
    {
        let (word, slash) = part.split_at(part.strip_suffix('/').unwrap_or(part).len());
        pieces.extend([word, slash]);
    }
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

fn letter_names(half: &str, report: &mut Report) -> Option<Vec<String>> {
    if scan::is_empty_word(half) {
        return Some(Vec::new());
    }
    if let Some(sign) = half
        .chars()
        .find(|sign| RESERVED.contains(sign) || *sign == 'ε')
    {
        return report.refuse(half, Mistake::ReservedSign(sign));
    }
    report.role(half, Role::Terminal);
    let name = |sign: char| report.source.spelled(&sign.to_string());
    Some(half.chars().map(name).collect())
}

/// One domino a line.
pub fn write(instance: &Pcp, signs: Signs) -> String {
    let half = |word: &[Letter]| {
        let names = word.iter().map(|&letter| instance.alphabet().name(letter));
        let bare: String = names.clone().collect();
        let is_plain = bare.len() == word.len() && bare.chars().all(|c| c.is_ascii_alphanumeric());
        if word.is_empty() {
            signs.empty.to_owned()
        } else if is_plain && !scan::is_empty_word(&bare) {
            bare
        } else {
            names.map(word::quoted).collect()
        }
    };
    let line = |domino: &Domino| format!("{} / {}\n", half(&domino.top), half(&domino.bottom));
    instance.dominoes().iter().map(line).collect()
}
