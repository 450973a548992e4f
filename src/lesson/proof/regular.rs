//! The steps of proofs by a DFA, and of proofs by renaming.

use std::collections::BTreeMap;

use super::{Step, grammar_figure, language_name, origin_of_grammar};
use crate::engine::fa::{Fa, eliminate};
use crate::engine::grammar::Var;
use crate::engine::proof::{Joint, Presentation, Regular, Runs, Subject, Which};
use crate::engine::{Kind, Model};
use crate::figure::{Cell, Figure, Table, Text, Words};
use crate::lesson::grammar::Show;
use crate::lesson::{describe, diagram};
use crate::{notation, say};

pub fn steps(subjects: &[Subject; 2], dfa: &Fa, sides: &[Regular; 2]) -> Vec<Step> {
    let opening = say!("We show that each language has exactly the words that this DFA accepts.");
    let mut steps = vec![Step::new(
        "The DFA",
        opening,
        diagram::of(&Model::Fa(dfa.clone())),
    )];
    for which in Which::BOTH {
        match &sides[which] {
            Regular::Automaton => steps.push(by_automaton(subjects, which)),
            Regular::Grammar { runs, dfas } => {
                steps.extend(within_dfa(subjects, which, dfa, runs));
                steps.extend(every_word_of_dfa(subjects, which, dfas));
            }
        }
    }
    steps
}

fn by_automaton(subjects: &[Subject; 2], which: Which) -> Step {
    let comparison = say!(
        "Kleene ran it beside the DFA, through every pair of states that a word can reach. In each pair, both accept or both reject."
    );
    Step::new(
        language_name(which),
        describe::sentences([why_regular(subjects, which), comparison]),
        [],
    )
}

fn why_regular(subjects: &[Subject; 2], which: Which) -> Text {
    let language = language_name(which);
    match subjects[which].model().kind() {
        Kind::Fa | Kind::Tm | Kind::Pcp | Kind::Mealy | Kind::Moore => {
            say!("{language} is given by an automaton.", language)
        }
        Kind::Regex => say!(
            "{language} has an automaton, since it is given by a regular expression.",
            language
        ),
        Kind::Language => say!(
            "{language} has an automaton, since finitely many states can follow its conditions.",
            language
        ),
        Kind::Grammar | Kind::GeneralGrammar | Kind::Pda => say!(
            "{language} has an automaton, since no variable of its grammar derives itself with letters on both sides.",
            language
        ),
    }
}

fn within_dfa(subjects: &[Subject; 2], which: Which, dfa: &Fa, runs: &Runs) -> Option<Step> {
    let show = Show(subjects[which].grammar(Presentation::AsWritten)?);
    let states = dfa.states();
    let mut rows = Vec::new();
    for (&(from, var), ends) in runs {
        rows.push(
            [
                diagram::state(states, from),
                show.var(var),
                diagram::set(states, ends),
            ]
            .map(Cell::from)
            .into(),
        );
    }
    let table = Table::new(
        ["from", "a word of", "leads to one of"].map(Words::text),
        rows,
    );
    let text = describe::sentences([
        say!(
            "Claim: the DFA accepts every word of {language}.",
            language = language_name(which)
        ),
        say!("Each rule keeps to this table, so by induction on the parse tree every word does."),
        say!(
            "From {state}, the words of {start} lead only to accepting states.",
            state = diagram::state(states, states.start()),
            start = show.start(),
        ),
        origin_of_grammar(subjects, which, Presentation::AsWritten),
    ]);
    Some(Step::new(
        language_name(which),
        text,
        [
            grammar_figure(subjects, which, Presentation::AsWritten)?,
            table.into(),
        ],
    ))
}

fn every_word_of_dfa(
    subjects: &[Subject; 2],
    which: Which,
    dfas: &BTreeMap<Var, Fa>,
) -> Option<Step> {
    let show = Show(subjects[which].grammar(Presentation::Proper)?);
    let mut lines = vec![say!(
        "{start} derives every non-empty word that the DFA accepts.",
        start = show.start()
    )];
    let mut drawn = Vec::new();
    for (&var, dfa) in dfas {
        let var = show.var(var);
        match short_expression(dfa) {
            Some(expression) => lines.push(say!(
                "{var} derives every word that {expression} matches.",
                var,
                expression
            )),
            None => {
                lines.push(say!(
                    "{var} derives every word that its own DFA accepts.",
                    var
                ));
                drawn.extend(diagram::of(&Model::Fa(dfa.clone())).map(|figure| figure.titled(var)));
            }
        }
    }
    let text = describe::sentences([
        say!(
            "Claim: every word that the DFA accepts is in {language}.",
            language = language_name(which)
        ),
        say!(
            "Kleene has checked for each line that some body cuts every such word into pieces that the lines allow for its symbols."
        ),
        say!(
            "The pieces are shorter than the word, so the lines follow by induction on the length."
        ),
        origin_of_grammar(subjects, which, Presentation::Proper),
    ]);
    let figures = [
        grammar_figure(subjects, which, Presentation::Proper)?,
        Figure::lines(lines).titled("claim"),
    ];
    Some(Step::new(
        language_name(which),
        text,
        figures.into_iter().chain(drawn),
    ))
}

fn short_expression(dfa: &Fa) -> Option<Text> {
    const MOST_COLUMNS: usize = 40;
    let expression = Model::Regex(
        eliminate::Eliminate::new(&dfa.trimmed())
            .ok()?
            .finish()
            .ok()?,
    );
    let written = notation::write(&expression, notation::Signs::UNICODE);
    let text = written.lines().last()?.text();
    (text.width() <= MOST_COLUMNS).then_some(text)
}

pub fn renaming(subjects: &[Subject; 2], classes: &[Var]) -> Vec<Step> {
    let [Some(first), Some(second)] = subjects
        .each_ref()
        .map(|subject| subject.grammar(Presentation::AsWritten))
    else {
        return Vec::new();
    };
    let joint = Joint::new(first, second);
    let show = Show(joint.grammar());
    let mut rows = Vec::new();
    for &class in joint
        .variables(Which::First)
        .iter()
        .filter(|var| classes[var.index()] == **var)
    {
        let members = |which| {
            joint
                .variables(which)
                .iter()
                .copied()
                .filter(|var| classes[var.index()] == class)
        };
        rows.push(
            Which::BOTH
                .map(|which| Cell::from(show.vars(members(which))))
                .into(),
        );
    }
    let table = Figure::from(Table::new(
        Which::BOTH.map(|which| language_name(which).text()),
        rows,
    ));
    let text = describe::sentences([
        say!(
            "The variables in each row have the same rules, if we ignore which variable of a row is used."
        ),
        say!(
            "So they derive the same words, by induction on the parse tree. The start variables are in one row."
        ),
        origin_of_grammar(subjects, Which::First, Presentation::AsWritten),
        origin_of_grammar(subjects, Which::Second, Presentation::AsWritten),
    ]);
    let figures = Which::BOTH.map(|which| {
        super::induction::rules_of(&joint, joint.variables(which)).titled(language_name(which))
    });
    vec![Step::new(
        "Renaming",
        text,
        figures.into_iter().chain([table]),
    )]
}
