//! The Myhill–Nerode classes: a table with a row for each class and a column for each suffix.

use serde_json::{Value, json};

use super::{answer, automaton_of};
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::nerode::{Class, Extension, Nerode, Separation, Step};
use crate::engine::{Alphabet, Letter, Limit, State, Word};
use crate::figure::{Cell, Figure, Mark, Table, Text, Words};
use crate::lesson::ask::{Ask, Judged, Judgement, Offer};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Setup, Started, Status, describe};
use crate::{notation, say};

pub fn start(setup: &Setup) -> Started {
    let run = Nerode::new(&Dfa::new(&automaton_of(&setup.model)?)?);
    Limit::TABLE_STATES.check(run.index())?;
    Classifying.play(run)
}

struct Classifying;

fn show(run: &Nerode, word: &[Letter]) -> Text {
    describe::word(word, run.alphabet())
}

/// The table after `steps`. The engine may be further on.
fn table<'a>(run: &Nerode, steps: impl IntoIterator<Item = &'a Step>, marked: &[State]) -> Figure {
    let mut row_count = 1;
    let mut column_count = 0;
    for step in steps {
        match step {
            Step::Extend(extension) => row_count += usize::from(extension.is_new),
            Step::Separate(_) => column_count += 1,
        }
    }
    let classes = run.classes().iter().take(row_count).enumerate();
    let rows = classes.map(|(index, class)| TableRow {
        word: &class.word,
        cells: &class.row,
        is_marked: marked.contains(&State::at(index)),
    });
    let suffixes = &run.suffixes()[..column_count.min(run.suffixes().len())];
    suffix_table(run.alphabet(), suffixes, rows.collect())
}

pub struct TableRow<'a> {
    pub word: &'a [Letter],
    /// For each suffix, whether the word with that suffix is in the language. Further cells are not shown.
    pub cells: &'a [bool],
    pub is_marked: bool,
}

pub fn suffix_table(alphabet: &Alphabet, suffixes: &[Word], words: Vec<TableRow>) -> Figure {
    let mut header = vec![Cell::from("word".text())];
    for suffix in suffixes {
        header.push(say!("+ {suffix}", suffix = describe::word(suffix, alphabet)).into());
    }
    let mut rows = Vec::new();
    for TableRow {
        word,
        cells,
        is_marked,
    } in words
    {
        let mark = if is_marked { Mark::Focus } else { Mark::None };
        let mut row = vec![Cell::new(describe::word(word, alphabet), mark)];
        for &accepts in cells.iter().take(suffixes.len()) {
            row.push(if accepts { "yes" } else { "no" }.text().into());
        }
        rows.push(row);
    }
    let table = Table {
        header,
        rows,
        ..Table::default()
    };
    Figure::from(table).titled("Is word + suffix in the language?")
}

/// Says how `suffix` tells `word` apart from the word of the class `other`.
fn evidence(run: &Nerode, word: &[Letter], other: State, suffix: &[Letter]) -> Text {
    let mut inside = show(run, &[word, suffix].concat());
    let mut outside = show(run, &[run.word(other), suffix].concat());
    if run.accepts(other, suffix) {
        std::mem::swap(&mut inside, &mut outside);
    }
    say!(
        "The suffix {suffix} tells {word} and {other} apart. The language has {inside}, but not {outside}.",
        suffix = show(run, suffix),
        word = show(run, word),
        other = show(run, run.word(other)),
        inside,
        outside
    )
}

fn explain(run: &Nerode, step: &Step) -> Text {
    match step {
        Step::Extend(extension) if extension.is_new => say!(
            "The word {word} begins a new class. For each earlier class, some suffix tells the two apart.",
            word = show(run, &extension.word)
        ),
        Step::Extend(extension) => say!(
            "The word {word} is in the class of {known}. With any suffix, both are in the language or both are not.",
            word = show(run, &extension.word),
            known = show(run, run.word(extension.class))
        ),
        Step::Separate(separation) => evidence(
            run,
            run.word(separation.class),
            separation.twin,
            &separation.suffix,
        ),
    }
}

fn ask_class<'a>(before: &Nerode, extension: &Extension, past: &[Step]) -> Ask<'a, Nerode> {
    let mut offers = Vec::new();
    for known in (0..before.classes().len()).map(State::at) {
        let name = show(before, before.word(known));
        offers.push(match before.telling_suffix(extension.class, known) {
            Some(suffix) => Offer::wrong(name, evidence(before, &extension.word, known, &suffix)),
            None => Offer::right(name),
        });
    }
    let word = show(before, &extension.word);
    let new_class = "new class".text();
    offers.push(if extension.is_new {
        Offer::right(new_class)
    } else {
        let why = say!(
            "The table has a word that no suffix tells apart from {word}. Ask which suffixes put {word} in the language.",
            word
        );
        Offer::wrong(new_class, why)
    });
    let text = say!(
        "Which word of the table is in the same class as {word}, or does {word} begin a new class?",
        word
    );
    Ask::pick(Frame::new(text, [table(before, past, &[])]), offers).hint(say!(
        "Describe the suffixes that put {word} in the language. Then look for a word with exactly the same ones.",
        word
    ))
}

/// Any suffix that tells the two classes apart is right.
fn judge_suffix(before: &Nerode, asked: &Separation, typed: &str) -> Judgement<Nerode> {
    let suffix = answer::word(typed, before.alphabet())?;
    let accepts = before.accepts(asked.class, &suffix);
    if accepts == before.accepts(asked.twin, &suffix) {
        let [first, second] = [asked.class, asked.twin]
            .map(|class| show(before, &[before.word(class), &suffix].concat()));
        return Err(AnswerError::Wrong(if accepts {
            say!(
                "Both {first} and {second} are in the language. Find a suffix that puts only one of the words in it.",
                first,
                second
            )
        } else {
            say!(
                "Neither {first} nor {second} is in the language. Find a suffix that puts one of the words in it.",
                first,
                second
            )
        }));
    }
    let mut run = before.clone();
    run.add_suffix(&suffix);
    let step = Step::Separate(Separation { suffix, ..*asked });
    Ok(Judged::Alternative(run, step))
}

fn ask_suffix<'a>(before: &'a Nerode, asked: &'a Separation, past: &[Step]) -> Ask<'a, Nerode> {
    let text = say!(
        "The table does not yet tell {word} and {twin} apart. Which suffix does?",
        word = show(before, before.word(asked.class)),
        twin = show(before, before.word(asked.twin))
    );
    let frame = Frame::new(text, [table(before, past, &[asked.class, asked.twin])]);
    let answer = show(before, &asked.suffix).plain();
    let judge = move |typed: &str| judge_suffix(before, asked, typed);
    Ask::new(frame, "a word; eps for the empty word", answer, judge)
        .hint(say!(
            "A shortest such suffix has length {length}.",
            length = asked.suffix.len()
        ))
        .hint(say!(
            "Put the suffix after both words. Exactly one of the results must be in the language."
        ))
}

fn class_json(run: &Nerode, class: &Class) -> Value {
    let write = |word: &[Letter]| notation::word::write(word, run.alphabet());
    let cells = run.suffixes().iter().zip(&class.row);
    let suffixes =
        cells.map(|(suffix, accepted)| json!({ "suffix": write(suffix), "accepted": accepted }));
    json!({ "word": write(&class.word), "suffixes": Vec::from_iter(suffixes) })
}

impl Script for Classifying {
    type Run = Nerode;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, run: &Nerode) -> Frame {
        let text = say!(
            "A suffix tells two words apart if it puts exactly one of them in the language. Words that no suffix \
             tells apart form a class. The first class is that of ε. Add each letter to the word of each class, \
             until no new class appears."
        );
        Frame::new(text, [table(run, [], &[])])
    }

    fn stage(&self, _: &Step) -> &str {
        "Classes"
    }

    fn row(&self, at: &At<Nerode>) -> Vec<Text> {
        vec![explain(at.run, at.step).first_sentence()]
    }

    fn frame(&self, at: &At<Nerode>) -> Frame {
        let marked = match at.step {
            Step::Extend(extension) => vec![extension.class],
            Step::Separate(separation) => vec![separation.class, separation.twin],
        };
        let table = table(at.run, at.steps(), &marked);
        Frame::new(explain(at.run, at.step), [table])
    }

    fn ask<'a>(&'a self, before: &'a Nerode, next: &At<'a, Nerode>) -> Option<Ask<'a, Nerode>> {
        Some(match next.step {
            Step::Extend(extension) => ask_class(before, extension, next.past),
            Step::Separate(separation) => ask_suffix(before, separation, next.past),
        })
    }

    fn outcome(&self, run: &Nerode, steps: &[Step]) -> Outcome {
        let text = match run.classes().len() {
            1 => say!("All words are in one class, so the minimal complete DFA has one state."),
            count => say!(
                "There are {count} classes, so the minimal complete DFA has {count} states. Any two rows differ in \
                 some column, and no letter leads to a further class.",
                count
            ),
        };
        let classes = Vec::from_iter(run.classes().iter().map(|class| class_json(run, class)));
        let frame = Frame::new(text, [table(run, steps, &[])]);
        Outcome::new(Status::Done, frame, json!({ "classes": classes }))
    }
}
