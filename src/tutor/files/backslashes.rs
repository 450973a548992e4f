//! Lets an author write TeX in a string of a RON file with single backslashes. RON itself reads `\neq` as a line break
//! and `eq`, and refuses `\geq`. So the backslashes of a formula are doubled before RON sees them, and no others.

use std::ops::Range;

use crate::figure::math::{self, command_name};

/// The keys whose strings are read by people. In any other, `$\ne, a -> …$` is more likely two moves of a machine.
/// Only the last word of a key counts, so `reasons` stands for `false_reasons` too.
const PROSE_KEYS: [&str; 10] = [
    "title",
    "about",
    "statement",
    "hints",
    "idea",
    "question",
    "answers",
    "reasons",
    "inside",
    "outside",
];

/// Most commands that Kleene does not know, and that begin like an escape of RON, begin with one of these.
const COMMAND_STEMS: [&str; 3] = ["text", "right", "triangle"];

/// The backslashes of a RON file that begin a command of TeX, by their offsets, in order.
#[derive(Default)]
pub struct Backslashes {
    pub in_formulas: Vec<usize>,
    /// They stand in prose but in no formula, where RON reads them as a line break or a tab.
    pub misread: Vec<usize>,
}

impl Backslashes {
    pub fn of(file: &str) -> Self {
        let mut found = Self::default();
        // Each start reads the whole course, and few of its files have a backslash.
        if !file.contains('\\') {
            return found;
        }
        for string in strings(file) {
            found.add(&file[string.content.clone()], &string);
        }
        found
    }

    pub fn doubled(&self, file: &str) -> String {
        let mut doubled = String::new();
        let mut end = 0;
        for &offset in &self.in_formulas {
            doubled += &file[end..offset];
            doubled.push('\\');
            end = offset;
        }
        doubled + &file[end..]
    }

    /// Where a place of the doubled text is in the file.
    pub fn offset_in_file(&self, doubled_offset: usize) -> usize {
        let added = self.in_formulas.iter().zip(0..);
        let added_before = added.filter(|&(offset, earlier)| offset + earlier < doubled_offset);
        doubled_offset - added_before.count()
    }

    fn add(&mut self, content: &str, string: &QuotedString) {
        let Decoded { text, commands } = Decoded::new(content);
        if commands.is_empty() {
            return;
        }
        let formulas = math::formula_places(&text);
        let is_prose = PROSE_KEYS.contains(&string.key);
        let may_have_formulas = is_prose
            || content.trim_start().starts_with('$')
            || commands.iter().any(|command| !command.is_escape);
        for command in commands {
            let offset = string.content.start + command.typed_at;
            let next = formulas.partition_point(|formula| formula.end <= command.decoded_at);
            let is_in_formula = formulas
                .get(next)
                .is_some_and(|formula| formula.contains(&command.decoded_at));
            let name = command_name(&content[command.typed_at + 1..]);
            if is_in_formula && may_have_formulas {
                self.in_formulas.push(offset);
            } else if is_prose && command.is_escape && math::is_known_command(name) {
                self.misread.push(offset);
            }
        }
    }
}

/// The content of a string as it would be if each backslash that may begin a command did so.
struct Decoded {
    text: String,
    commands: Vec<Command>,
}

struct Command {
    typed_at: usize,
    decoded_at: usize,
    /// RON would take it too, as an escape of its own.
    is_escape: bool,
}

impl Decoded {
    fn new(content: &str) -> Self {
        let mut text = String::new();
        let mut commands = Vec::new();
        let mut signs = content.char_indices();
        while let Some((typed_at, sign)) = signs.next() {
            if sign != '\\' {
                text.push(sign);
                continue;
            }
            let after = &content[typed_at + 1..];
            let name = command_name(after);
            let is_escape = begins_escape(after);
            let is_command = !is_escape
                || math::is_known_command(name)
                || COMMAND_STEMS.iter().any(|stem| name.starts_with(stem));
            if is_command {
                commands.push(Command {
                    typed_at,
                    decoded_at: text.len(),
                    is_escape,
                });
                text.push('\\');
                continue;
            }
            match signs.next() {
                Some((_, 'n')) => text.push('\n'),
                Some((_, 't' | 'r')) => text.push(' '),
                Some((_, escaped)) => text.push(escaped),
                None => break,
            }
        }
        Self { text, commands }
    }
}

/// Whether RON knows the escape that `after`, the text after a backslash, begins with.
fn begins_escape(after: &str) -> bool {
    match after.as_bytes() {
        [b'\\' | b'"' | b'\'' | b'n' | b'r' | b't' | b'0', ..] | [b'u', b'{', ..] => true,
        [b'x', high, low, ..] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
        _ => false,
    }
}

/// A string in which RON reads escapes.
struct QuotedString<'a> {
    /// The last key before it.
    key: &'a str,
    content: Range<usize>,
}

/// The strings of `file`, apart from raw ones and those in comments.
fn strings(file: &str) -> Vec<QuotedString<'_>> {
    let mut strings = Vec::new();
    let mut key = "";
    let mut at = 0;
    while let Some(sign) = file[at..].chars().next() {
        let rest = &file[at..];
        let name = command_name(rest);
        at += if let Some(length) = skipped_length(rest) {
            length
        } else if sign == '"' {
            let length = content_length(&rest[1..]);
            let content = at + 1..at + 1 + length;
            strings.push(QuotedString { key, content });
            (length + "\"\"".len()).min(rest.len())
        } else if name.is_empty() {
            sign.len_utf8()
        } else {
            if rest[name.len()..].trim_start().starts_with(':') {
                key = name;
            }
            name.len()
        };
    }
    strings
}

/// The length of the comment or raw string that `rest` begins with.
fn skipped_length(rest: &str) -> Option<usize> {
    let through = |from: usize, end: &str| {
        rest[from..]
            .find(end)
            .map_or(rest.len(), |offset| from + offset + end.len())
    };
    if rest.starts_with("//") {
        return Some(through(0, "\n"));
    }
    if rest.starts_with("/*") {
        return Some(through("/*".len(), "*/"));
    }
    let after_r = rest.strip_prefix('r')?;
    let content = after_r.trim_start_matches('#').strip_prefix('"')?;
    let hashes = &after_r[..after_r.len() - content.len() - 1];
    Some(through(rest.len() - content.len(), &format!("\"{hashes}")))
}

/// Up to the closing quote, or to the end.
fn content_length(content: &str) -> usize {
    let mut is_escaped = false;
    for (offset, sign) in content.char_indices() {
        if sign == '"' && !is_escaped {
            return offset;
        }
        is_escaped = sign == '\\' && !is_escaped;
    }
    content.len()
}

#[cfg(test)]
mod tests {
    use super::Backslashes;

    fn doubled(file: &str) -> String {
        Backslashes::of(file).doubled(file)
    }

    #[test]
    fn every_command_in_a_formula_is_kept_from_ron() {
        for command in [
            "neq",
            "ne",
            "to",
            "times",
            "rightarrow",
            "rho",
            "notin",
            "text{a}",
            "geq",
            "in",
            "{ \\}",
            "xi",
            "uparrow",
            "triangledown",
            ",",
        ] {
            let single = format!("(hints: [\"x\", \"So\\n$n \\{command} m$.\"])");
            let double = format!(
                "(hints: [\"x\", \"So\\n$n \\\\{} m$.\"])",
                command.replace('\\', "\\\\")
            );
            assert_eq!(doubled(&single), double);
            assert_eq!(doubled(&double), double);
        }
    }

    #[test]
    fn what_ron_read_before_is_read_as_before() {
        for file in [
            r#"(wrong: ["p, a, Z -> p, $\ne, b, A -> e, A$"])"#,
            r#"(statement: "The bottom is $.\ne is a state that pops $.")"#,
            r#"(statement: "Push $\nThen pop A$")"#,
            r#"(statement: "$a^n\nb^n$")"#,
            r##"(statement: r#"$n \neq m$ "x"#, idea: r"$\to$")"##,
            "// statement: \"$n \\neq m$\"\n/* \"$\\to$\" */",
            "(statement: \"cut off \\",
        ] {
            assert_eq!(doubled(file), file);
        }
    }

    #[test]
    fn a_place_is_found_again_in_the_file() {
        let file = r#"(idea: "$\to \in$" X)"#;
        let found = Backslashes::of(file);
        let place = found.doubled(file).find('X').unwrap();
        assert_eq!(Some(found.offset_in_file(place)), file.find('X'));
    }
}
