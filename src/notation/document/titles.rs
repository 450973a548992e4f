//! Lines of prose before the content.

use std::collections::BTreeSet;

/// More lines of prose than this are taken for a mistake.
const MOST_TITLES: usize = 5;

/// How many of `lines`, from the first, are titles.
pub fn count(lines: &[&str]) -> usize {
    (0..lines.len().min(MOST_TITLES))
        .take_while(|&at| is_title(lines[at], &lines[at + 1..]))
        .count()
}

/// A line that could be a broken rule or move is no title.
fn is_title(line: &str, later: &[&str]) -> bool {
    let line = line.trim();
    let in_bold = line
        .strip_prefix("**")
        .and_then(|rest| rest.strip_suffix("**"));
    let line = in_bold.unwrap_or(line);
    let Some(next) = later.first() else {
        return false;
    };
    if line.contains(['→', '|', '⇒', '\t', '{', '*', '∪', '=']) {
        return false;
    }
    if is_about_outputs(line, later) {
        return false;
    }
    let words: Vec<&str> = words(line).collect();
    let Some(&first) = words.first() else {
        return false;
    };
    let is_label = line.ends_with([':', '.']) || line.ends_with(')') && is_numbered(line);
    if words.len() == 1 && is_label {
        return true;
    }
    let is_table_head = next.trim_start().starts_with(['→', '*'])
        || ["state", "states", "q"].contains(&first.to_lowercase().as_str())
        || heads_table_with_outputs(&words);
    if is_table_head {
        return false;
    }
    let prose_words = words.iter().filter(|word| is_prose(word)).count();
    let begins_like_prose = if is_prose(first) {
        !later
            .iter()
            .any(|line| self::words(line).any(|word| word == first))
    } else {
        prose_words > 1 || prose_words == 1 && first.starts_with(|c: char| c.is_ascii_digit())
    };
    let has_signs_of_move = line.contains([',', '>', '(']) || line.contains(" - ");
    begins_like_prose && (prose_words > 1 || !has_signs_of_move)
}

/// `output alphabet: 0 1` and `outputs: p/0, q/1` belong to a machine with output.
fn is_about_outputs(line: &str, later: &[&str]) -> bool {
    let gives_output = |line: &&str| line.contains('/') || line.contains("λ(");
    match line.to_lowercase().split_once(':') {
        Some(("output alphabet" | "output symbols", _)) => later.iter().any(gives_output),
        Some(("output" | "outputs", list)) => list.contains('/'),
        _ => false,
    }
}

/// As in `Present state  a  b  Output`.
fn heads_table_with_outputs(words: &[&str]) -> bool {
    let [adjective, noun, columns @ ..] = words else {
        return false;
    };
    ["present", "current", "old"].contains(&adjective.to_lowercase().as_str())
        && noun.eq_ignore_ascii_case("state")
        && columns
            .iter()
            .any(|column| column.eq_ignore_ascii_case("output"))
}

/// `a)` or `(a)`, but not a longer expression in brackets.
fn is_numbered(line: &str) -> bool {
    line.chars().count() <= "(iii)".len()
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// Unlike a body such as `aSb` or `aab`, prose has no capital inside a word, and few repeats.
pub fn is_prose(word: &str) -> bool {
    const FEWEST_DIFFERENT_LETTERS: usize = 3;
    if ["is", "by", "of", "as"].contains(&word) {
        return true;
    }
    let letters: BTreeSet<char> = word.chars().collect();
    let has_one_case =
        word.chars().skip(1).all(char::is_lowercase) || word.chars().all(char::is_uppercase);
    letters.len() >= FEWEST_DIFFERENT_LETTERS
        && word.chars().all(char::is_alphabetic)
        && has_one_case
}
