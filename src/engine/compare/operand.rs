//! One of two languages under comparison, as slices and as a membership test.

use super::Effort;
use super::generated::{Found, Generated};
use crate::engine::grammar::earley::Recogniser;
use crate::engine::grammar::{Grammar, facts};
use crate::engine::language::{CountSlices, Language};
use crate::engine::model::Decide;
use crate::engine::proof::{Presentation, Subject};
use crate::engine::slices::{Diagrams, GrammarSlices, Slice};
use crate::engine::{Alphabet, Budget, Letter, Limit, Model, Word};

// Costs, in steps of the matcher for set notation.

/// Building a word, besides one step for each letter.
const WORD_BUILDING_COST: usize = 10;
/// Starting a parser or a machine, besides one step for each letter.
const TEST_STARTING_COST: usize = 30;
/// A machine takes this many steps in the time of one of the matcher's.
const MACHINE_STEPS_PER_UNIT: usize = 2;

pub struct Operand {
    pub definition: Definition,
    /// Of the comparison.
    alphabet: Alphabet,
    effort: Effort,
    /// For the words that are tested one by one.
    budget: Budget,
    /// For set notation whose words need no tests.
    count_slices: Option<CountSlices>,
}

pub enum Definition {
    Grammar {
        /// Without useless rules.
        grammar: Grammar,
        slices: GrammarSlices,
        recogniser: Box<Recogniser>,
        longest: Option<usize>,
    },
    GeneralGrammar(Box<Generated>),
    Set(Language),
    /// A Turing machine, which is run on every word over its own alphabet.
    Machine {
        alphabet: Alphabet,
        decide: Decide,
    },
}

/// The words of one length.
pub struct WordsOfLength {
    pub members: Slice,
    /// With the words that got no answer.
    pub possible_members: Slice,
    /// The first of those.
    pub unanswered: Option<Unanswered>,
}

impl WordsOfLength {
    fn exactly(members: Slice) -> Self {
        Self {
            members,
            possible_members: members,
            unanswered: None,
        }
    }
}

pub struct Unanswered {
    pub word: Word,
    pub limit: Limit,
}

/// The result of testing one word.
pub struct Tested {
    pub is_member: Result<bool, Limit>,
    pub cost: usize,
}

impl Operand {
    pub fn new(
        subject: &Subject,
        alphabet: &Alphabet,
        effort: Effort,
        steps: Limit,
    ) -> Result<Self, Limit> {
        let model = subject.model();
        let definition = if let Some(grammar) = subject.grammar(Presentation::AsWritten).cloned() {
            Definition::Grammar {
                slices: GrammarSlices::new(&grammar),
                recogniser: Box::new(Recogniser::new(&grammar).within(effort.chart())),
                longest: facts::longest(&grammar),
                grammar,
            }
        } else if let Some(Err(limit)) = model.grammar() {
            return Err(limit);
        } else if let Model::Language(language) = model {
            Definition::Set(language.clone())
        } else if let Model::GeneralGrammar(grammar) = model {
            Definition::GeneralGrammar(Box::new(Generated::new(grammar, effort)?))
        } else {
            Definition::Machine {
                alphabet: model.alphabet().clone(),
                decide: model.decider(effort.machine_run(steps)),
            }
        };
        let count_slices = match &definition {
            Definition::Set(language) => CountSlices::new(language),
            Definition::Grammar { .. }
            | Definition::GeneralGrammar(_)
            | Definition::Machine { .. } => None,
        };
        Ok(Self {
            count_slices,
            definition,
            alphabet: alphabet.clone(),
            effort,
            budget: Budget::new(effort.word_tests()),
        })
    }

    pub fn grammar(&self) -> Option<&Grammar> {
        match &self.definition {
            Definition::Grammar { grammar, .. } => Some(grammar),
            Definition::GeneralGrammar(_) | Definition::Set(_) | Definition::Machine { .. } => None,
        }
    }

    /// No word is shorter. `None` if there is no word.
    pub fn shortest(&self) -> Option<usize> {
        match &self.definition {
            Definition::Grammar { slices, .. } => slices.shortest(),
            Definition::GeneralGrammar(_) | Definition::Set(_) | Definition::Machine { .. } => {
                Some(0)
            }
        }
    }

    /// No word is longer. `None` if no bound is known.
    pub fn longest(&self) -> Option<usize> {
        match &self.definition {
            Definition::Grammar { longest, .. } => *longest,
            Definition::GeneralGrammar(_) => None,
            Definition::Set(language) => language.longest(),
            Definition::Machine { alphabet, .. } => (alphabet.len() == 0).then_some(0),
        }
    }

    /// On the words that were tested one by one.
    pub fn spent(&self) -> usize {
        self.budget.spent()
    }

    /// Whether the words tested so far have cost more than a single one may.
    pub fn has_worked_a_little(&self) -> bool {
        self.budget.spent() > self.effort.one_word_test().most()
    }

    pub fn test(&mut self, word: &[Letter]) -> Tested {
        let decision = match &mut self.definition {
            Definition::Grammar { recogniser, .. } => recogniser.decide(word),
            Definition::GeneralGrammar(generated) => generated.decide(word),
            Definition::Set(language) => {
                let mut budget = Budget::new(self.effort.one_word_test());
                let is_member = language.contains(word, &mut budget);
                return Tested {
                    is_member,
                    cost: budget.spent(),
                };
            }
            Definition::Machine { alphabet, decide } if *alphabet == self.alphabet => decide(word),
            Definition::Machine { alphabet, decide } => {
                match self.alphabet.translated(word, alphabet) {
                    Some(word) => decide(&word),
                    None => {
                        return Tested {
                            is_member: Ok(false),
                            cost: 1,
                        };
                    }
                }
            }
        };
        Tested {
            is_member: decision.verdict.member(),
            cost: TEST_STARTING_COST + word.len() + decision.work / MACHINE_STEPS_PER_UNIT,
        }
    }

    pub fn words_of_length(
        &mut self,
        diagrams: &mut Diagrams,
        length: usize,
    ) -> Result<WordsOfLength, Limit> {
        let candidates = match &mut self.definition {
            Definition::Grammar { slices, .. } => {
                return slices.slice(diagrams, length).map(WordsOfLength::exactly);
            }
            Definition::GeneralGrammar(generated) => {
                let found = generated.words_of_length(length)?;
                return self.of_found(diagrams, found, length);
            }
            Definition::Set(_) if let Some(slices) = &mut self.count_slices => {
                return slices.slice(diagrams, length).map(WordsOfLength::exactly);
            }
            Definition::Set(language) => language.candidates(length, &mut self.budget)?,
            Definition::Machine { alphabet, .. } => {
                let count = alphabet.len().saturating_pow(length as u32);
                self.budget
                    .spend(count.saturating_mul(WORD_BUILDING_COST + length))?;
                let words = alphabet
                    .words()
                    .skip_while(|word| word.len() < length)
                    .take(count);
                words
                    .filter_map(|word| alphabet.translated(&word, &self.alphabet))
                    .collect()
            }
        };
        self.test_each(diagrams, candidates, length)
    }

    fn of_found(
        &self,
        diagrams: &mut Diagrams,
        found: Found,
        length: usize,
    ) -> Result<WordsOfLength, Limit> {
        match found {
            Found::All(words) => diagrams.listed(&words).map(WordsOfLength::exactly),
            Found::AtLeast(words, limit) => {
                let members = diagrams.listed(&words)?;
                let possible_members = self.every_word(diagrams, length)?;
                let open_word = diagrams.first_missing(possible_members, members);
                Ok(WordsOfLength {
                    members,
                    possible_members,
                    unanswered: open_word.map(|word| Unanswered { word, limit }),
                })
            }
        }
    }

    fn test_each(
        &mut self,
        diagrams: &mut Diagrams,
        candidates: Vec<Word>,
        length: usize,
    ) -> Result<WordsOfLength, Limit> {
        let mut members = Vec::new();
        let mut doubtful = Vec::new();
        let mut unanswered = None;
        for word in candidates {
            let tested = self.test(&word);
            match tested.is_member {
                Ok(true) => members.push(word),
                Ok(false) => {}
                Err(limit) => {
                    unanswered.get_or_insert_with(|| Unanswered {
                        word: word.clone(),
                        limit,
                    });
                    doubtful.push(word);
                }
            }
            if let Err(limit) = self.budget.spend(tested.cost) {
                if unanswered.is_none() {
                    return Err(limit);
                }
                // The words not tried are doubtful too, so nothing is known of this length.
                let possible_members = self.every_word(diagrams, length)?;
                return Ok(WordsOfLength {
                    members: Slice::NONE,
                    possible_members,
                    unanswered,
                });
            }
        }
        let members = diagrams.listed(&members)?;
        let doubtful = diagrams.listed(&doubtful)?;
        let possible_members = diagrams.union(members, doubtful)?;
        Ok(WordsOfLength {
            members,
            possible_members,
            unanswered,
        })
    }

    fn every_word(&self, diagrams: &mut Diagrams, length: usize) -> Result<Slice, Limit> {
        (0..length).try_fold(Slice::EMPTY_WORD, |rest, _| {
            diagrams.node(self.alphabet.letters().map(|letter| (letter, rest)))
        })
    }
}
