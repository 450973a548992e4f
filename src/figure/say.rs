//! Sentences with named holes, which are checked when the crate is compiled.

use super::{Text, Words};

/// Like `format!`, for [`Text`]: `say!("{word} has {count} letters.", word, count = word.len())`.
///
/// Braces that hold anything but a name, as in `{a, b}` or `a^{n}`, are themselves.
#[macro_export]
macro_rules! say {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        // The compiler needs seconds for thousands of these checks, so a release build leaves them to the tests.
        #[cfg(debug_assertions)]
        const {
            assert!(
                $crate::figure::holes_match($template, &[$(stringify!($name)),*]),
                "each hole needs a value, and each value a hole"
            )
        };
        $crate::figure::fill(
            $template,
            &[$((stringify!($name), &&$crate::say!(@value $name $($value)?))),*],
        )
    }};
}

/// `template` with each hole replaced by the value of its name.
pub fn fill(template: &str, values: &[(&str, &dyn Words)]) -> Text {
    let mut filled = Text::default();
    let mut prose_start = 0;
    for (open, _) in template.match_indices('{') {
        let Some(name) = name_in_braces(template, open) else {
            continue;
        };
        if let Some((_, value)) = values.iter().find(|(known, _)| *known == name) {
            filled += template[prose_start..open].text();
            filled += value.text();
            prose_start = open + name.len() + "{}".len();
        }
    }
    filled + template[prose_start..].text()
}

/// Whether each of `names` has a hole in `template`, and each hole is one of `names`.
/// One letter in braces needs no value, since it may be a set or an exponent.
#[cfg(any(test, debug_assertions))]
pub const fn holes_match(template: &str, names: &[&str]) -> bool {
    let mut index = 0;
    while index < names.len() {
        if count_holes(template, names[index]) == 0 {
            return false;
        }
        index += 1;
    }
    let mut open = 0;
    while open < template.len() {
        if let Some(name) = name_in_braces(template, open)
            && name.len() > 1
            && !is_among(name, names)
        {
            return false;
        }
        open += 1;
    }
    true
}

// Iterators and `==` on strings are not available in `const fn`, hence the loops.

#[cfg(any(test, debug_assertions))]
const fn count_holes(template: &str, name: &str) -> usize {
    let mut count = 0;
    let mut open = 0;
    while open < template.len() {
        if let Some(found) = name_in_braces(template, open)
            && found.eq_ignore_ascii_case(name)
        {
            count += 1;
        }
        open += 1;
    }
    count
}

#[cfg(any(test, debug_assertions))]
const fn is_among(name: &str, names: &[&str]) -> bool {
    let mut index = 0;
    while index < names.len() {
        if names[index].eq_ignore_ascii_case(name) {
            return true;
        }
        index += 1;
    }
    false
}

/// The name in the braces that open at byte `open`, if they hold nothing else.
const fn name_in_braces(template: &str, open: usize) -> Option<&str> {
    let bytes = template.as_bytes();
    if bytes[open] != b'{' {
        return None;
    }
    let mut close = open + 1;
    while close < bytes.len() && matches!(bytes[close], b'a'..=b'z' | b'_') {
        close += 1;
    }
    if close == bytes.len() || bytes[close] != b'}' {
        return None;
    }
    let (up_to_close, _) = template.split_at(close);
    let (_, name) = up_to_close.split_at(open + 1);
    Some(name)
}

#[cfg(test)]
mod tests {
    use super::holes_match;

    #[test]
    fn holes_are_filled_by_name_in_any_order() {
        let word = "ab";
        let sentence = say!("{word} ∈ {a, b}^{n}: {count}, {word}", count = 2, word);
        assert_eq!(sentence.plain(), "ab ∈ {a, b}^{n}: 2, ab");
    }

    #[test]
    fn a_hole_without_a_value_and_a_value_without_a_hole_are_refused() {
        assert!(holes_match("{word} is short.", &["word"]));
        assert!(!holes_match("{word} is short.", &[]));
        assert!(!holes_match("It is short.", &["word"]));
        assert!(!holes_match("{} is short.", &["word"]));
    }
}
