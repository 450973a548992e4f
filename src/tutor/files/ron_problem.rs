//! RON's complaints about a file of a pack or a class, with the place, the cause and the remedy.

use ::ron::error::{Error, Position};

use crate::notation::{Problem, Span};

/// RON notices a string that ends too early only at the word after it.
const INNER_QUOTE: &str = "Check also that each text before has its closing quote, and write \\\" for a quote inside a text.";

/// The offset in `text` of a place that RON names.
pub fn offset_of(position: Position, text: &str) -> usize {
    let earlier_lines = text
        .split_inclusive('\n')
        .take(position.line.saturating_sub(1));
    let line_start: usize = earlier_lines.map(str::len).sum();
    let earlier_signs = text[line_start..]
        .chars()
        .take(position.col.saturating_sub(1));
    line_start + earlier_signs.map(char::len_utf8).sum::<usize>()
}

/// RON stopped at `offset` in `text`.
pub fn problem(error: &Error, offset: usize, text: &str) -> Problem {
    let [cause, remedy] = wording(error);
    Problem {
        span: span(error, text.get(..offset).unwrap_or(text)),
        cause,
        remedy,
    }
}

/// RON stops after a name that it does not know, and at the value after a missing comma.
fn span(error: &Error, read: &str) -> Span {
    let last = |part: &str| {
        read.rfind(part)
            .map(|start| Span::new(start, start + part.len()))
    };
    let place = match error {
        Error::NoSuchEnumVariant { found, .. } | Error::NoSuchStructField { found, .. } => {
            last(found)
        }
        Error::DuplicateStructField { field, .. } => last(field),
        Error::InvalidEscape(_) => last("\\"),
        Error::ExpectedComma | Error::Eof => {
            Some(Span::new(read.trim_end().len(), read.trim_end().len()))
        }
        _ => None,
    };
    place.unwrap_or(Span::new(read.len(), read.len()))
}

fn wording(error: &Error) -> [String; 2] {
    let fixed = |cause: &str, remedy: &str| [cause.to_owned(), remedy.to_owned()];
    match error {
        Error::ExpectedComma => [
            "A comma or a closing bracket is missing here.".into(),
            format!("Put a comma after each value. {INNER_QUOTE}"),
        ],
        Error::ExpectedStructLikeEnd => [
            "A comma or a closing ) is missing before this place.".into(),
            format!("Put a comma after each value, and close each (. {INNER_QUOTE}"),
        ],
        Error::ExpectedMapColon => fixed(
            "A colon is missing after the key.",
            "Write key: value, as in level: Easy.",
        ),
        Error::ExpectedString => fixed(
            "A text must stand here.",
            "Put it in straight double quotes, as in \"Odd length\".",
        ),
        Error::ExpectedStringEnd => fixed(
            "This text has no end.",
            "Close it with a straight double quote.",
        ),
        Error::ExpectedArray => fixed(
            "A list must stand here.",
            "Put its members in square brackets, even if there is only one.",
        ),
        Error::ExpectedArrayEnd => fixed(
            "The list is not closed.",
            "Put a comma after each member, and end the list with ].",
        ),
        Error::ExpectedIdentifier => fixed(
            "A key or a name must stand here.",
            "Write it without quotes, as in level: Easy. Check also for a doubled comma and for an unclosed bracket.",
        ),
        Error::ExpectedInteger => fixed(
            "A whole number must stand here.",
            "Write it in digits, without quotes.",
        ),
        Error::ExpectedFloat => fixed(
            "A number must stand here.",
            "Write it without quotes, as in 4 or 2.5.",
        ),
        Error::IntegerOutOfBounds => fixed(
            "This number is negative or too large.",
            "Write a whole number from 0 on, with fewer digits if it has many.",
        ),
        Error::SuggestRawIdentifier(_) => fixed(
            "This cannot be a key or a name.",
            "Write a number with a point, as in 2.5, a text in double quotes, and a key with _ in place of -.",
        ),
        Error::ExpectedBoolean => fixed(
            "Only true or false can stand here.",
            "Write it without quotes.",
        ),
        Error::ExpectedStructLike
        | Error::ExpectedNamedStructLike(_)
        | Error::ExpectedDifferentStructName { .. } => fixed(
            "An opening ( must stand here.",
            "Put keys and their values in round brackets, as in (id: \"odd-length\", …).",
        ),
        Error::InvalidEscape(_) => fixed(
            "RON does not know this use of a backslash.",
            "Write \\\\ for a backslash. A command of TeX needs a $ directly before and after its formula.",
        ),
        Error::Eof => fixed(
            "The file ends too early.",
            "Close each bracket and each text.",
        ),
        Error::UnclosedBlockComment => fixed("A comment has no end.", "Close it with */."),
        Error::TrailingCharacters => fixed(
            "The file goes on after its last closing bracket.",
            "Remove the rest, or a ) that comes too early. In a pack, each exercise has a file of its own.",
        ),
        Error::NoSuchEnumVariant {
            expected, found, ..
        } => [
            format!("Kleene does not know the name `{found}` here."),
            format!("Write one of these: {}.", expected.join(", ")),
        ],
        Error::NoSuchStructField {
            expected, found, ..
        } => [
            format!("Kleene does not know the key `{found}` here."),
            format!("Write one of these: {}.", expected.join(", ")),
        ],
        Error::MissingStructField { field, .. } => [
            format!("The key `{field}` is missing in the brackets that end here."),
            "Add it, or check its spelling.".into(),
        ],
        Error::DuplicateStructField { field, .. } => [
            format!("The key `{field}` stands twice."),
            "Remove one of them.".into(),
        ],
        // Kleene's own types word these, as a cause and a remedy.
        Error::Message(message) => match message.split_once(". ") {
            Some((cause, remedy)) => [format!("{cause}."), remedy.into()],
            None => unforeseen(error),
        },
        _ => unforeseen(error),
    }
}

fn unforeseen(error: &Error) -> [String; 2] {
    [
        format!("This is not RON as Kleene expects it: {error}."),
        "Compare the file with one that `kleene pack new` or `kleene class new` writes.".into(),
    ]
}
