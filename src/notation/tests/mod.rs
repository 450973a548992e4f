//! Text in, text out.

mod expressions;
mod foreign_signs;
mod general;
mod grammar;
mod machines;
mod mutated;
mod tuples;
mod wrappers;

use super::*;
use crate::engine::Alphabet;

fn model(text: &str) -> Model {
    read(text, None)
        .model
        .unwrap_or_else(|problems| panic!("{}", problems[0].render("text", text)))
}

/// `text` as Kleene prints it.
fn printed(text: &str) -> String {
    write(&model(text), Signs::UNICODE)
}

/// The line, the column and the cause of the first problem.
fn problem(text: &str, kind: Kind) -> (usize, usize, String) {
    let problem = read(text, Some(kind))
        .model
        .err()
        .unwrap_or_else(|| panic!("{text} was accepted"))
        .remove(0);
    let (line, column) = problem.span.place(text);
    (line, column, problem.cause)
}

fn notes(text: &str) -> String {
    read(text, None)
        .notes
        .into_iter()
        .map(|note| note.text)
        .collect::<Vec<_>>()
        .join("\n")
}

/// The reading of `text` where the alphabet is expected to be `letters`, which spaces separate.
fn read_over(letters: &str, text: &str) -> Reading {
    let alphabet = Alphabet::new(letters.split(' '));
    read_in(text, None, &Context::over(&alphabet))
}

/// Like [`printed`], and asserts that a note tells of the choice that the context made.
fn printed_over(letters: &str, text: &str) -> String {
    let reading = read_over(letters, text);
    assert!(!reading.notes.is_empty(), "{text} has no note");
    write(&reading.model.unwrap(), Signs::UNICODE)
}

#[track_caller]
fn assert_noted(text: &str, part: &str) {
    let notes = notes(text);
    assert!(notes.contains(part), "{text} has the notes: {notes}");
}

#[track_caller]
fn assert_refused(text: &str, kind: Kind, part: &str) {
    let (_, _, cause) = problem(text, kind);
    assert!(cause.contains(part), "{text} is refused with: {cause}");
}

#[test]
fn encodings_and_line_ends_give_one_text() {
    let text = "S → aÄ\nÄ → b\n";
    let utf16 = |unit: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(unit)
            .collect()
    };
    let files: [Vec<u8>; 6] = [
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        text.replace('\n', "\r").into(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        utf16(u16::to_be_bytes, ""),
    ];
    for bytes in files {
        assert_eq!(decode(&bytes).unwrap().text, text);
    }
    let legacy = decode(b"S -> \xc4").unwrap();
    assert!(legacy.text == "S -> Ä" && legacy.note.is_some());
    assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").is_err());
}

#[test]
fn words_are_split_longest_first() {
    let alphabet = Alphabet::new(["id", "i", "+", "*"]);
    let split = |text| word::symbols(text, &alphabet).join(" ");
    assert_eq!(split("id+ i∗id"), "id + i * id");
    assert_eq!(
        [split("ε"), split("eps"), split("\"\""), split("")],
        ["", "", "", ""]
    );
    assert_eq!(
        word::read("id?", &alphabet),
        Err(answer::UnknownName("?".into()))
    );
    assert_eq!(
        word::symbols("eps", &Alphabet::new(["e", "p", "s"])).len(),
        3
    );
}

#[test]
fn a_word_that_is_not_read_as_typed_gets_a_note() {
    let alphabet = Alphabet::new(["a"]);
    let read = |text| word::read_noted(text, &alphabet);
    assert_eq!(read("$a$").symbols, ["a"]);
    assert!(read("$a$").note.is_some() && read("\"\"").note.is_some());
    assert_eq!(read("$$").symbols, ["$", "$"]);
    assert!(read("a a").note.is_none() && read("eps").note.is_none());
}
