//! A lower bound on the states of a DFA: some words, and suffixes that tell any two of them apart.

use serde_json::{Value, json};

use super::answers;
use crate::engine::distinguish::list::{Step, WordTable};
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::nerode::Nerode;
use crate::engine::proof::Subject;
use crate::engine::{Letter, Limit, Model, Word};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::fa::nerode::{TableRow, suffix_table};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Refusal, Setup, Started, Status, describe};
use crate::{notation, say};

/// One word needs no suffix, and shows nothing.
const FEWEST_WORDS: usize = 2;

fn classes_of(model: &Model) -> Result<Nerode, Refusal> {
    let subject = Subject::new(model);
    let Some(automaton) = subject.automaton() else {
        return Err(Refusal::Input(say!(
            "A lower bound needs a regular language, and Kleene finds no finite automaton for this one. To show that \
             there is none, use the algorithm nerode-proof."
        )));
    };
    let classes = Nerode::new(&Dfa::new(automaton)?);
    Limit::TABLE_STATES.check(classes.index())?;
    Ok(classes)
}

/// With the words of the input.
pub fn start(setup: &Setup) -> Started {
    let classes = classes_of(&setup.model)?;
    let words = answers::words(&setup.input, classes.alphabet())?;
    play(&classes, words)
}

/// With words that Kleene finds for a bound of so many `states`.
pub fn with_states(model: &Model, states: usize) -> Started {
    let mut classes = classes_of(model)?;
    if classes.index() < states {
        return Err(Refusal::Input(say!(
            "The bound {states} is false, because the minimal complete DFA has {fewest}.",
            states,
            fewest = Text::count(classes.index(), "state", "states")
        )));
    }
    while classes.next().is_some() {}
    let words = classes
        .classes()
        .iter()
        .take(states)
        .map(|class| class.word.clone());
    play(&classes, words.collect())
}

fn play(classes: &Nerode, words: Vec<Word>) -> Started {
    if words.len() < FEWEST_WORDS {
        return Err(Refusal::Input(say!(
            "A lower bound needs at least two words. Put commas between them, as in eps, a, ab."
        )));
    }
    let bound = words.len();
    Bounding { bound }.play(WordTable::new(classes, words))
}

struct Bounding {
    /// How many words are asked for.
    bound: usize,
}

fn show(run: &WordTable, word: &[Letter]) -> Text {
    describe::word(word, run.language().alphabet())
}

fn word_at(run: &WordTable, place: usize) -> Text {
    show(run, &run.rows()[place].word)
}

fn suffixes<'a>(steps: impl IntoIterator<Item = &'a Step>) -> Vec<Word> {
    let suffix_of = |step: &Step| match step {
        Step::Words => None,
        Step::Suffix { suffix, .. } => Some(suffix.clone()),
    };
    steps.into_iter().filter_map(suffix_of).collect()
}

fn table<'a>(
    run: &WordTable,
    steps: impl IntoIterator<Item = &'a Step>,
    marked: Option<[usize; 2]>,
) -> Figure {
    let rows = run.rows().iter().enumerate().map(|(place, row)| TableRow {
        word: &row.word,
        cells: &row.cells,
        is_marked: marked.is_some_and(|pair| pair.contains(&place)),
    });
    suffix_table(run.language().alphabet(), &suffixes(steps), rows.collect())
}

/// Words as a learner would type them.
fn typed(run: &WordTable, words: &[Word]) -> String {
    let has_comma = run.language().alphabet().find(",").is_some();
    let words = words.iter().map(|word| show(run, word));
    Text::join(words, if has_comma { "; " } else { ", " }).plain()
}

fn why_equivalent(run: &WordTable, [first, second]: [usize; 2]) -> Text {
    if run.rows()[first].word == run.rows()[second].word {
        return say!(
            "The word {word} is in the list twice.",
            word = word_at(run, first)
        );
    }
    say!(
        "No suffix tells {first} and {second} apart. With any suffix, both are in the language or both are not.",
        first = word_at(run, first),
        second = word_at(run, second)
    )
}

fn explain(run: &WordTable, step: &Step) -> Text {
    let Step::Suffix { suffix, told_apart } = step else {
        let words = run.rows().iter().map(|row| show(run, &row.word));
        return say!("Take the words {words}.", words = Text::list(words));
    };
    let Some([first, second]) = *told_apart else {
        return say!(
            "The suffix {suffix} tells no further words apart.",
            suffix = show(run, suffix)
        );
    };
    let [inside, outside] = if run.accepts(first, suffix) {
        [first, second]
    } else {
        [second, first]
    };
    let with_suffix = |place: usize| show(run, &[&run.rows()[place].word[..], suffix].concat());
    say!(
        "The suffix {suffix} tells {first} and {second} apart. The language has {inside}, but not {outside}.",
        suffix = show(run, suffix),
        first = word_at(run, first),
        second = word_at(run, second),
        inside = with_suffix(inside),
        outside = with_suffix(outside)
    )
}

fn judge_suffixes(before: &WordTable, typed: &str) -> Judgement<WordTable> {
    let mut run = before.clone();
    let suffixes = answers::words(typed, before.language().alphabet())?;
    let steps = Vec::from_iter(suffixes.into_iter().map(|suffix| run.add_suffix(suffix)));
    match run.open_pair() {
        Some([first, second]) => Err(AnswerError::Wrong(say!(
            "None of your suffixes tells {first} and {second} apart. Add a suffix that puts exactly one of these two \
             words in the language.",
            first = word_at(&run, first),
            second = word_at(&run, second)
        ))),
        None => Ok(Judged::Steps(run, steps)),
    }
}

fn ask_suffixes<'a>(before: &'a WordTable, past: &[Step]) -> Ask<'a, WordTable> {
    let text = say!(
        "Give a list of suffixes, so that any two of the words are told apart by at least one of them."
    );
    let words = before.rows().iter().map(|row| show(before, &row.word));
    let frame = Frame::new(
        text,
        [Figure::lines([Text::join(words, ", ")]).titled("words")],
    );
    let steps = Vec::from_iter(past.iter().cloned().chain(before.clone()));
    let suffixes = suffixes(&steps);
    let judge = move |typed: &str| judge_suffixes(before, typed);
    Ask::new(frame, "suffixes, such as eps, b, ba", typed(before, &suffixes), judge)
        .hint(say!(
            "It can be done with {suffixes}.",
            suffixes = Text::count(suffixes.len(), "suffix", "suffixes")
        ))
        .hint(say!(
            "For each word, find a short suffix that puts it in the language. Then try that suffix on the other words."
        ))
}

fn conclusion(run: &WordTable) -> Text {
    let count = run.rows().len();
    let mut sentences = vec![say!(
        "Every complete DFA for the language has at least {count} states. Any two rows differ, so no two of the words \
         can lead to the same state.",
        count
    )];
    if let Some(word) = run.dead_word() {
        sentences.push(say!(
            "A DFA with missing moves needs no state for {word}, since no suffix puts that word in the language.",
            word = show(run, word)
        ));
    }
    describe::sentences(sentences)
}

impl Bounding {
    /// More words than were asked for prove more.
    fn judge_words(&self, before: &WordTable, typed: &str) -> Judgement<WordTable> {
        let words = answers::words(typed, before.language().alphabet())?;
        let mut run = WordTable::new(before.language(), words);
        if let Some(pair) = run.equivalent_pair() {
            let advice = say!("Replace one of the two.");
            return Err(AnswerError::Wrong(describe::sentences([
                why_equivalent(&run, pair),
                advice,
            ])));
        }
        if run.rows().len() < self.bound {
            return Err(AnswerError::Wrong(say!(
                "Too few words: you have {count}, and the bound needs {bound}. Put commas between the words.",
                count = run.rows().len(),
                bound = self.bound
            )));
        }
        let steps = Vec::from_iter(run.next());
        Ok(Judged::Steps(run, steps))
    }

    fn ask_words<'a>(&'a self, before: &'a WordTable) -> Ask<'a, WordTable> {
        let text = say!(
            "Give {bound} words that are pairwise distinguishable.",
            bound = self.bound
        );
        let words = Vec::from_iter(before.rows().iter().map(|row| row.word.clone()));
        let judge = move |typed: &str| self.judge_words(before, typed);
        Ask::new(Frame::new(text, []), "words, such as eps, a, ab", typed(before, &words), judge).hint(say!(
            "Ask what a DFA has to remember about the letters so far. Take one short word for each case."
        ))
    }
}

impl Script for Bounding {
    type Run = WordTable;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, _: &WordTable) -> Frame {
        let text = say!(
            "A suffix tells two words apart if it puts exactly one of them in the language. A DFA must lead such \
             words to different states. So {bound} pairwise distinguishable words show that it needs at least {bound} \
             states.",
            bound = self.bound
        );
        Frame::new(text, [])
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Words => "Words",
            Step::Suffix { .. } => "Suffixes",
        }
    }

    fn row(&self, at: &At<WordTable>) -> Vec<Text> {
        vec![explain(at.run, at.step).first_sentence()]
    }

    fn frame(&self, at: &At<WordTable>) -> Frame {
        match at.step {
            Step::Words => Frame::new(explain(at.run, at.step), []),
            Step::Suffix { told_apart, .. } => Frame::new(
                explain(at.run, at.step),
                [table(at.run, at.steps(), *told_apart)],
            ),
        }
    }

    fn ask<'a>(
        &'a self,
        before: &'a WordTable,
        next: &At<'a, WordTable>,
    ) -> Option<Ask<'a, WordTable>> {
        match next.step {
            Step::Words if before.equivalent_pair().is_some() => None,
            Step::Words => Some(self.ask_words(before)),
            Step::Suffix { .. } => Some(ask_suffixes(before, next.past)),
        }
    }

    fn outcome(&self, run: &WordTable, steps: &[Step]) -> Outcome {
        let write =
            |word: &Word| Value::from(notation::word::write(word, run.language().alphabet()));
        if let Some(pair) = run.equivalent_pair() {
            let text = describe::sentences([
                why_equivalent(run, pair),
                say!("So these words do not prove the bound."),
            ]);
            let words = pair.map(|place| write(&run.rows()[place].word));
            let json = json!({ "distinguishable": false, "pair": words });
            return Outcome::new(Status::No, Frame::new(text, []), json);
        }
        let json = json!({
            "distinguishable": true,
            "states": run.rows().len(),
            "words": Vec::from_iter(run.rows().iter().map(|row| write(&row.word))),
            "suffixes": Vec::from_iter(suffixes(steps).iter().map(write)),
        });
        Outcome::new(
            Status::Yes,
            Frame::new(conclusion(run), [table(run, steps, None)]),
            json,
        )
    }
}
