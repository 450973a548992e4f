//! The learner's moves in the pumping game, and their judges.

use super::{pumped_word, split_figures, terms, word_figure};
use crate::engine::pumping::game::{Game, Step};
use crate::engine::pumping::naming::LengthLetter;
use crate::engine::pumping::{Lemma, PumpingResult, Split, SplitResult};
use crate::engine::{Budget, Limit, Word};
use crate::figure::{Figure, Words};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::pumping::terms::{filter, language};
use crate::lesson::pumping::{answers, sentences};
use crate::lesson::script::At;
use crate::lesson::{AnswerError, Frame, describe};
use crate::{notation, say};

const PASS: &str = "pass";

pub fn word<'a>(game: &'a Game, next: &At<'a, Game>, rules: Figure) -> Ask<'a, Game> {
    let terms = terms(game);
    let answer;
    let lead;
    if let Step::Word(word) = next.step {
        answer = notation::word::write(word, game.arena.alphabet());
        let beginning = terms.formulas.word(&word[..word.len().min(game.p)]);
        lead = say!("One word that wins begins with {beginning}.", beginning);
    } else if let (Step::Intersect, Some(filter)) = (next.step, filter(&next.run.arena)) {
        answer = format!("intersect {}", filter.plain());
        lead = say!("First make the language smaller: type “intersect” and a regular expression.");
    } else {
        answer = PASS.into();
        lead = say!(
            "Kleene knows no winning word. Type “intersect” and a regular expression to make the language smaller, \
             or “pass” to give up."
        );
    }
    let question = say!(
        "{letter} = {p}. Which word of {language} has no split that can be pumped?",
        letter = terms.p(),
        p = game.p,
        language = language(&game.arena)
    );
    let method = say!(
        "{window} has at most {p} letters. Make each block so long that {window} cannot reach two blocks that must change together.",
        window = terms.window(),
        p = terms.p()
    );
    let may_pass = matches!(next.step, Step::Pass);
    let judge = move |typed: &str| judge_word(game, may_pass, typed);
    Ask::new(
        Frame::new(question, [rules]),
        match terms.naming.length {
            LengthLetter::P => "a word; powers such as a^p work",
            LengthLetter::N => "a word; powers such as a^n work",
        },
        answer,
        judge,
    )
    .free_choice()
    .hint(lead)
    .hint(method)
}

fn judge_word(before: &Game, may_pass: bool, typed: &str) -> Judgement<Game> {
    if notation::answer::value(typed).eq_ignore_ascii_case(PASS) {
        return if may_pass {
            Ok(Judged::Expected)
        } else {
            Err(AnswerError::Wrong(say!(
                "Do not give up: there is a way to win here."
            )))
        };
    }
    let choice = answers::word_choice(typed, &before.arena)?;
    let mut game = before.moved_to(choice.arena);
    let Some(general) = choice.word else {
        return Ok(Judged::Alternative(game, Step::Intersect));
    };
    game.letter = general.letter().to_owned();
    let word = general.at(game.p).ok_or_else(answers::not_one_word)?;
    let result = game.choose(&word)?;
    let terms = terms(&game);
    let shown = terms.formulas.word(&word);
    match result {
        PumpingResult::TooShort => Err(AnswerError::Wrong(sentences::too_short(
            terms, shown, game.p,
        ))),
        PumpingResult::NotInLanguage => Err(AnswerError::Wrong(sentences::not_in_language(
            terms,
            &game.arena,
            shown,
            game.p,
        ))),
        PumpingResult::Hardest(split, SplitResult::Undecided { most_times }) => {
            Err(AnswerError::Unclear(describe::sentences([
                sentences::undecided(terms, &game.arena, &word, &split, game.p, most_times),
                say!("Try another word."),
            ])))
        }
        PumpingResult::Hardest(..) => Ok(Judged::Alternative(game, Step::Word(word))),
    }
}

/// `best` is Kleene's own split, with its result.
pub fn split<'a>(game: &'a Game, best: &Split, result: SplitResult) -> Ask<'a, Game> {
    let terms = terms(game);
    let parts = terms.parts(&game.word, best);
    let parts: Vec<String> = parts
        .iter()
        .map(|part| notation::word::write(part.letters, game.arena.alphabet()))
        .collect();
    let question = say!(
        "Split the word as {rule}, where {letter} = {p}. Kleene will look for an i whose pumped word is not in L.",
        rule = terms.split_rule(),
        letter = terms.p(),
        p = game.p
    );
    let can_hold_out = !matches!(result, SplitResult::Beaten { .. });
    let lead = if can_hold_out {
        say!(
            "There is a split that Kleene cannot beat. Look for parts that can be repeated without breaking a condition of L."
        )
    } else {
        say!("No split survives here, so any split that the lemma allows will do.")
    };
    let judge = move |typed: &str| judge_split(game, can_hold_out, typed);
    Ask::new(
        Frame::new(question, [word_figure(game)]),
        "the parts, with | between",
        parts.join("|"),
        judge,
    )
    .hint(lead)
}

fn judge_split(before: &Game, can_hold_out: bool, typed: &str) -> Judgement<Game> {
    let terms = terms(before);
    let parts = answers::split_parts(typed, before.arena.alphabet(), before.p)?;
    let Some(split) = split_of(&parts, before) else {
        return Err(AnswerError::Unclear(say!(
            "Type all of {word} as {count} parts, with | between them. A part may be empty.",
            word = terms.word(),
            count = terms.parts(&[], &Split::single(0..0)).len()
        )));
    };
    if split.size() == 0 {
        return Err(AnswerError::Wrong(say!(
            "The lemma does not allow this split: {pumped} must not be empty.",
            pumped = terms.pumped()
        )));
    }
    if terms.lemma.window(&split) > before.p {
        return Err(AnswerError::Wrong(say!(
            "The lemma does not allow this split: {window} has {length} letters, which is more than {letter} = {p}.",
            window = terms.window(),
            length = terms.lemma.window(&split),
            letter = terms.p(),
            p = before.p
        )));
    }
    let result = before.arena.pump(
        &before.word,
        &split,
        &mut Budget::new(Limit::PUMPED_LETTERS),
    )?;
    let mut game = before.clone();
    let step = game.divide(split, result);
    match result {
        SplitResult::Beaten { times } if can_hold_out => Err(AnswerError::Wrong(say!(
            "With i = {times} your split gives {word}, which is not in L. Another split does better.",
            times,
            word = pumped_word(&game, times)
        ))),
        _ => Ok(Judged::Alternative(game, step)),
    }
}

/// `None` unless these are the lemma's parts of the game's word.
fn split_of(parts: &[Word], game: &Game) -> Option<Split> {
    if parts.concat() != game.word {
        return None;
    }
    let place = |index: usize| {
        let start = parts[..index].iter().map(Vec::len).sum();
        start..start + parts[index].len()
    };
    match (game.arena.lemma, parts) {
        (Lemma::Regular, [_x, _y, _z]) => Some(Split::single(place(1))),
        (Lemma::ContextFree, [_u, _v, _x, _y, _z]) => Some(Split {
            first: place(1),
            second: place(3),
        }),
        _ => None,
    }
}

/// `best` is the least i that wins.
pub fn times(game: &Game, best: usize) -> Ask<'_, Game> {
    let question = say!(
        "Kleene splits the word like this. For which i is the pumped word not in {language}?",
        language = language(&game.arena)
    );
    let lead = if best == 0 {
        "Try to pump down."
    } else {
        "Try to pump up."
    };
    let frame = Frame::new(question, split_figures(game, &[1]));
    Ask::new(frame, "a number", best.to_string(), move |typed| {
        judge_times(game, typed)
    })
    .hint(lead.text())
    .hint(say!(
        "i = 0 takes the marked letters out, and i = 2 doubles them."
    ))
}

fn judge_times(game: &Game, typed: &str) -> Judgement<Game> {
    let times = answers::times(typed, terms(game).formulas)?
        .value(&|_| Some(game.p))
        .ok_or(Limit::NUMBER)?;
    let budget = &mut Budget::new(Limit::PUMPED_LETTERS);
    if let Some(split) = &game.split
        && game.arena.keeps(&game.word, split, times, budget)?
    {
        return Err(AnswerError::Wrong(say!(
            "i = {times} gives {word}, which is in {language}. Try another i.",
            times,
            word = pumped_word(game, times),
            language = language(&game.arena)
        )));
    }
    Ok(Judged::Alternative(game.ended(), Step::Pump(times)))
}
