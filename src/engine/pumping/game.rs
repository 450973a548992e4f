//! One round of the pumping game: p is named, then a word, a split and an i are chosen.

use super::{Arena, Lemma, PumpingResult, Split, SplitResult};
use crate::engine::fa::dfa::Dfa;
use crate::engine::{Budget, Limit, Word};

// The p of a game: large enough to show what matters, and small enough to type a word.
const REGULAR_LENGTH: usize = 5;
const CONTEXT_FREE_LENGTH: usize = 4;
const SHORTEST_LENGTH: usize = 2;
const LONGEST_LENGTH: usize = 24;

// Kleene looks for a winning word among the first ones of up to so many blocks of p letters, and a few markers.
const CANDIDATE_BLOCKS: usize = 5;
const CANDIDATE_MARKERS: usize = 4;
const MOST_CANDIDATES: usize = 3000;
const LISTING_EFFORT: usize = 300_000;

#[derive(Clone, Debug)]
pub enum Step {
    /// The language is intersected with the arena's filter.
    Intersect,
    Word(Word),
    /// No winning word was found.
    Pass,
    Split(Split, SplitResult),
    Pump(usize),
}

/// What Kleene plays as the prover.
#[derive(Clone)]
pub struct Suggestion {
    pub arena: Arena,
    pub word: Word,
}

#[derive(Clone)]
pub struct Game {
    pub arena: Arena,
    pub p: usize,
    /// What p is called.
    pub letter: String,
    /// The word in play.
    pub word: Word,
    pub split: Option<Split>,
    next: Turn,
}

#[derive(Clone)]
enum Turn {
    /// Without a suggestion, Kleene searches for a word.
    Word(Option<Suggestion>),
    Split(Split, SplitResult),
    Pump(usize),
    Over,
}

impl Game {
    pub fn new(arena: Arena) -> Self {
        Self {
            p: pumping_length(&arena),
            letter: arena.naming.length().to_owned(),
            arena,
            word: Word::new(),
            split: None,
            next: Turn::Word(None),
        }
    }

    pub fn suggesting(self, suggestion: Option<Suggestion>) -> Self {
        Self {
            next: Turn::Word(suggestion),
            ..self
        }
    }

    /// The game on another intersection. A suggestion stays only if it was made for that one.
    pub fn moved_to(&self, arena: Arena) -> Self {
        let expression = |arena: &Arena| arena.filter().map(|filter| filter.root().clone());
        let suggestion = match &self.next {
            Turn::Word(Some(suggestion)) if expression(&suggestion.arena) == expression(&arena) => {
                Some(suggestion.clone())
            }
            _ => None,
        };
        Self {
            arena,
            ..self.clone()
        }
        .suggesting(suggestion)
    }

    /// Plays `word` if it is legal, and gives its result either way.
    pub fn choose(&mut self, word: &Word) -> Result<PumpingResult, Limit> {
        let result = self
            .arena
            .try_word(word, self.p, &mut Budget::new(Limit::PUMPED_LETTERS))?;
        if let PumpingResult::Hardest(split, split_result) = &result {
            self.next = Turn::Split(split.clone(), *split_result);
            self.word.clone_from(word);
        }
        Ok(result)
    }

    pub fn divide(&mut self, split: Split, result: SplitResult) -> Step {
        self.split = Some(split.clone());
        self.next = match result {
            SplitResult::Beaten { times } => Turn::Pump(times),
            SplitResult::Survives | SplitResult::Undecided { .. } => Turn::Over,
        };
        Step::Split(split, result)
    }

    pub fn ended(&self) -> Self {
        Self {
            next: Turn::Over,
            ..self.clone()
        }
    }

    /// The language's first words that are long enough. Those of 2p letters or more come first, since a shorter one
    /// often wins for this p alone.
    pub fn candidates(&self) -> Vec<Word> {
        let longest = CANDIDATE_BLOCKS * self.p + CANDIDATE_MARKERS;
        let words = self
            .arena
            .model()
            .words(longest, LISTING_EFFORT)
            .map_while(Result::ok);
        let mut words: Vec<Word> = words
            .filter(|word| word.len() >= self.p)
            .take(MOST_CANDIDATES)
            .collect();
        words.sort_by_key(|word| word.len() < 2 * self.p);
        words
    }

    /// The first candidate that beats every split, as far as the budget reaches.
    pub fn winner(&self) -> Option<Word> {
        let budget = &mut Budget::new(Limit::PUMPING_WINNER);
        self.candidates().into_iter().find(|word| {
            let result = self.arena.try_word(word, self.p, budget);
            matches!(
                result,
                Ok(PumpingResult::Hardest(_, SplitResult::Beaten { .. }))
            )
        })
    }

    fn play_word(&mut self, suggestion: Option<Suggestion>) -> Step {
        if let Some(suggestion) = &suggestion
            && suggestion.arena.filter().is_some()
            && self.arena.filter().is_none()
        {
            self.arena = suggestion.arena.clone();
            self.next = Turn::Word(Some(suggestion.clone()));
            return Step::Intersect;
        }
        match suggestion
            .map(|suggestion| suggestion.word)
            .or_else(|| self.winner())
        {
            Some(word) if matches!(self.choose(&word), Ok(PumpingResult::Hardest(..))) => {
                Step::Word(word)
            }
            _ => Step::Pass,
        }
    }
}

/// For an automaton, a true pumping length if that is small enough to play with.
fn pumping_length(arena: &Arena) -> usize {
    if let Some(Ok(automaton)) = arena.model().automaton()
        && let Ok(dfa) = Dfa::within(&automaton, Limit::PUMPING_LENGTH_STATES)
    {
        return dfa.minimal().len().clamp(SHORTEST_LENGTH, LONGEST_LENGTH);
    }
    match arena.lemma {
        Lemma::Regular => REGULAR_LENGTH,
        Lemma::ContextFree => CONTEXT_FREE_LENGTH,
    }
}

impl Iterator for Game {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        match std::mem::replace(&mut self.next, Turn::Over) {
            Turn::Word(suggestion) => Some(self.play_word(suggestion)),
            Turn::Split(split, result) => Some(self.divide(split, result)),
            Turn::Pump(times) => Some(Step::Pump(times)),
            Turn::Over => None,
        }
    }
}
