//! Minimisation by the table of pairs.

use std::collections::BTreeMap;

use super::answer;
use super::minimise::Input;
use crate::engine::fa::pairs::{Marking, Pair, Pairs, Step};
use crate::engine::{Letter, State, Word};
use crate::figure::{Cell, Figure, Mark, Table, Text, Words};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Setup, Started};
use crate::{notation, say};

pub fn start(setup: &Setup) -> Started {
    Input::play(setup, |input| {
        let run = Pairs::new(&input.dfa)?;
        TableFilling { input }.play(run)
    })
}

struct TableFilling {
    input: Input,
}

impl TableFilling {
    fn pair(&self, pair: Pair) -> Text {
        let [first, second] = pair.states().map(|state| self.input.show().state(state));
        say!("({first},{second})", first, second)
    }

    /// `on a to (p,q)`
    fn where_to(&self, run: &Pairs, pair: Pair, letter: Letter) -> Text {
        say!(
            "on {letter} to {target}",
            letter = self.input.show().letter(letter),
            target = self.pair(run.after(pair, letter))
        )
    }

    /// The table of pairs after `steps`, and beside it the moves. `newest` is the marking to point out.
    fn figures<'s>(
        &self,
        run: &Pairs,
        steps: impl Iterator<Item = &'s Step>,
        newest: Option<&Marking>,
    ) -> [Figure; 2] {
        let mut marks = BTreeMap::new();
        let mut lit = Lit::default();
        if let Some(marking) = newest {
            marks.insert(run.after(marking.pair, marking.letter), Mark::Used);
            marks.insert(marking.pair, Mark::Focus);
            lit.used = marking.pair.states().into();
        }
        let moves = diagram::as_table(diagram::fa(self.input.dfa.fa(), &lit));
        [self.triangle(steps, &marks), moves]
    }

    /// The first of `steps` must be [`Step::Base`].
    fn triangle<'s>(
        &self,
        steps: impl Iterator<Item = &'s Step>,
        marks: &BTreeMap<Pair, Mark>,
    ) -> Figure {
        let show = self.input.show();
        let states = self.input.dfa.fa().states();
        let mut words: BTreeMap<Pair, &Word> = BTreeMap::new();
        for step in steps {
            if let Step::Mark(marking) = step {
                words.insert(marking.pair, &marking.word);
            }
        }
        let cell = |p: State, q: State| {
            let pair = Pair::new(p, q);
            let text = match words.get(&pair) {
                Some(word) => show.word(word),
                None if states.accepts(p) != states.accepts(q) => "ε".text(),
                None => Text::faint("·"),
            };
            Cell::new(text, marks.get(&pair).copied().unwrap_or_default())
        };
        let row = |q: State| {
            let mut row = vec![Cell::from(diagram::row_name(states, q))];
            row.extend(states.all().take(q.index()).map(|p| cell(p, q)));
            row
        };
        let mut header = vec![Text::default()];
        header.extend(
            states
                .all()
                .take(states.len() - 1)
                .map(|state| show.state(state)),
        );
        Table::new(header, states.all().skip(1).map(row)).into()
    }

    fn explain(&self, run: &Pairs, marking: &Marking) -> Text {
        let show = self.input.show();
        say!(
            "On {letter}, {pair} goes to {target}, which is marked with {rest}. So {pair} is marked with {word}.",
            letter = show.letter(marking.letter),
            pair = self.pair(marking.pair),
            target = self.pair(run.after(marking.pair, marking.letter)),
            rest = show.word(&marking.word[1..]),
            word = show.word(&marking.word),
        )
    }

    fn read_pairs(&self, typed: &str) -> Result<Vec<Pair>, AnswerError> {
        let states = self.input.dfa.fa().states();
        let read_pair = |group: &String| match Vec::from_iter(answer::state_set(group, states)?)[..]
        {
            [p, q] => Ok(Pair::new(p, q)),
            _ => Err(AnswerError::Unclear(say!(
                "“{group}” is not two different states. Put each pair in brackets, or type - if no pair can be marked.",
                group
            ))),
        };
        answer::groups(typed, &[states])
            .iter()
            .map(read_pair)
            .collect()
    }

    /// The pairs may be in any order, also if one can only be marked after another.
    fn judge(&self, before: &Pairs, expected: &Step, typed: &str) -> Judgement<Pairs> {
        if notation::answer::is_none(typed) {
            return match expected {
                Step::Settled => Ok(Judged::Expected),
                Step::Base | Step::Mark(_) => Err(AnswerError::Wrong(say!(
                    "The table is not finished. Some letter still takes an unmarked pair to a marked pair."
                ))),
            };
        }
        let given = self.read_pairs(typed)?;
        let mut run = before.clone();
        let mut steps = Vec::new();
        while let Some(marking) = given.iter().find_map(|&pair| run.mark(pair)) {
            steps.push(Step::Mark(marking));
        }
        if let Some(&pair) = given.iter().find(|&&pair| run.word(pair).is_none()) {
            let letters = self.input.dfa.fa().alphabet().letters();
            return Err(AnswerError::Wrong(say!(
                "{pair} cannot be marked now, because no letter takes it to a marked pair. It goes {targets}.",
                pair = self.pair(pair),
                targets = Text::list(letters.map(|letter| self.where_to(&run, pair, letter))),
            )));
        }
        if steps.is_empty() {
            return Err(AnswerError::Unclear(say!(
                "“{typed}” marks nothing new. Choose a pair that has a dot in the table, or type - if none can be marked.",
                typed
            )));
        }
        Ok(Judged::Steps(run, steps))
    }
}

impl Script for TableFilling {
    type Run = Pairs;
    const COLUMNS: &'static [&'static str] = &["pair", "word", "why"];
    const LOOK_AHEAD: usize = 200;

    fn opening(&self, _: &Pairs) -> Frame {
        self.input.opening(say!(
            "A pair of states is marked with a word that is accepted from one of them and rejected from the other. \
             The pairs that stay unmarked merge."
        ))
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Base => "By ε",
            Step::Mark(_) | Step::Settled => "By longer words",
        }
    }

    fn row(&self, at: &At<Pairs>) -> Vec<Text> {
        match at.step {
            Step::Mark(marking) => vec![
                self.pair(marking.pair),
                self.input.show().word(&marking.word),
                self.where_to(at.run, marking.pair, marking.letter),
            ],
            Step::Base | Step::Settled => vec![self.frame(at).text],
        }
    }

    fn frame(&self, at: &At<Pairs>) -> Frame {
        let figures = |newest| self.figures(at.run, at.steps(), newest);
        match at.step {
            Step::Base => Frame::new(
                say!("Every pair with exactly one accepting state is marked with ε."),
                figures(None),
            ),
            Step::Mark(marking) => {
                Frame::new(self.explain(at.run, marking), figures(Some(marking)))
            }
            Step::Settled => Frame::new(
                say!(
                    "No letter takes an unmarked pair to a marked pair, so the table is finished."
                ),
                figures(None),
            ),
        }
    }

    fn ask<'a>(&'a self, before: &'a Pairs, next: &At<'a, Pairs>) -> Option<Ask<'a, Pairs>> {
        let expected = next.step;
        let (right_answer, lead) = match expected {
            Step::Base => return None,
            Step::Settled => (
                "none".into(),
                say!("If no letter does that for any unmarked pair, type -."),
            ),
            Step::Mark(marking) => {
                let [state, _] = marking.pair.states();
                let lead = say!(
                    "Try the letter {letter} on the pairs with {state}.",
                    letter = self.input.show().letter(marking.letter),
                    state = self.input.show().state(state),
                );
                (self.pair(marking.pair).plain(), lead)
            }
        };
        let question = say!("Which unmarked pair can be marked next?");
        let frame = Frame::new(question, self.figures(before, next.past.iter(), None));
        let judge = move |typed: &str| self.judge(before, expected, typed);
        let method = say!(
            "Follow the same letter from both states of a pair. If you reach a marked pair, you can mark it."
        );
        Some(
            Ask::new(frame, "(p, q), or several; - for none", right_answer, judge)
                .hint(lead)
                .hint(method),
        )
    }

    fn outcome(&self, run: &Pairs, _: &[Step]) -> Outcome {
        self.input.outcome(&run.classes())
    }
}
