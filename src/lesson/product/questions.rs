//! The questions of a product. Any of its moves may be given, in any order.

use super::pairs::{self, Mention, Named, Part};
use super::show;
use crate::engine::product::{Found, JointMove, Machine, Move, Product};
use crate::engine::{Limit, State};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement, judge_list};
use crate::lesson::fa::{self, answer};
use crate::lesson::{AnswerError, Frame, describe, diagram};
use crate::{notation, say};

fn how_to_write_pairs(run: &Product) -> Text {
    let start = run.found().pair(run.found().states().start());
    say!(
        "Write a pair with the state of the first automaton first, as in {example}.",
        example = show::pair(run, start)
    )
}

/// The one pair that the answer is, with or without brackets.
fn only_pair(run: &Product, typed: &str) -> Option<Mention> {
    let mut mentions = Vec::new();
    for part in pairs::parts(run, typed) {
        match part {
            Part::Pair(mention) => mentions.push(mention),
            Part::Text(text) if text.trim_matches([' ', '.']).is_empty() => {}
            Part::Text(text) => {
                let pair = pairs::read_bare(run, &text)?;
                mentions.push(Mention { pair, name: None });
            }
        }
    }
    let [only] = <[Mention; 1]>::try_from(mentions).ok()?;
    Some(only)
}

fn judge_start(before: &Product, typed: &str) -> Judgement<Product> {
    Limit::LISTED_WORD.check(typed.len())?;
    let Some(Mention { pair, name }) = only_pair(before, typed) else {
        return Err(AnswerError::Unclear(say!(
            "Kleene cannot read “{typed}” as a pair. Type a state of the first automaton, and then one of the second.",
            typed
        )));
    };
    if pair != before.found().pair(before.found().states().start()) {
        return Err(AnswerError::Wrong(say!(
            "The product does not start in {pair}. Each automaton must be in its own start state.",
            pair = show::pair(before, pair)
        )));
    }
    let mut run = before.clone();
    let step = run.start_as(&name.unwrap_or_else(|| before.usual_name(pair)));
    Ok(Judged::Alternative(run, step))
}

pub fn start(before: &Product) -> Ask<'_, Product> {
    let text =
        say!("Which pair of states does the product start in? You may give each new pair a name.");
    let frame = Frame::new(text, show::factors(before, &[], &[]));
    let answer = show::state(before, before.found().states().start()).plain();
    let judge = move |typed: &str| judge_start(before, typed);
    Ask::new(frame, "(p, r), or A = (p, r)", answer, judge)
        .hint(say!("Take the start state of each automaton."))
}

/// Whole moves, or only the targets of moves that are otherwise like `asked`.
fn read_moves(
    run: &Product,
    machine: &Machine,
    asked: &Move,
    text: &str,
) -> Result<Vec<Move>, AnswerError> {
    if !text.contains(['→', '='])
        && let Ok(targets) = answer::states(text, machine.states())
    {
        return Ok(Vec::from_iter(targets.into_iter().map(|to| Move {
            to,
            ..asked.clone()
        })));
    }
    let moves = match machine {
        Machine::Fa(automaton) => {
            notation::fa::read_moves(text, automaton.states(), automaton.alphabet())
                .map(|moves| moves.into_iter().map(Move::from).collect())
        }
        Machine::Pda(automaton) => notation::pda::read_moves(text, automaton),
    };
    moves.map_err(|problem| {
        AnswerError::Unclear(say!(
            "{problem} {advice}",
            problem = problem.to_string(),
            advice = how_to_write_pairs(run)
        ))
    })
}

/// Which of the two automata cannot take its part of `edge`.
fn why_no_move(run: &Product, found: &Found, edge: &Move) -> Text {
    let from = found.pair(edge.from);
    let to = found.pair(edge.to);
    let second = run.second();
    let mut second_moves = second.reading(from.second, edge.read);
    let second_can_move = second_moves.any(|id| second.get(id).to == to.second);
    let second_stays = edge.read.is_none() && from.second == to.second;
    if !second_can_move && !second_stays {
        let show = fa::Show(second);
        return say!(
            "The second automaton has no move {from}, {read} → {to}.",
            from = show.state(from.second),
            read = show.word(edge.read.as_slice()),
            to = show.state(to.second)
        );
    }
    if edge.read.is_none() && !second_stays {
        return say!(
            "While the second automaton takes an ε-move, the first one does nothing, so it stays in {state}.",
            state = diagram::state(run.first().states(), from.first)
        );
    }
    let part = Move {
        from: from.first,
        to: to.first,
        ..edge.clone()
    };
    say!(
        "The first automaton has no move {part}.",
        part = show::edge(run.first(), &part)
    )
}

/// Whether `edge` is an ε-move of the second automaton and one of the first, taken together.
fn joins_epsilon_moves(run: &Product, found: &Found, edge: &Move) -> bool {
    let is_of_second = |joint: &JointMove| joint.of_first.is_none();
    let mut of_second = run
        .moves_from(found.pair(edge.from))
        .into_iter()
        .filter(is_of_second);
    let is_rest = |joint: &JointMove| joint.of_first.is_some() && does_the_same(joint, found, edge);
    edge.read.is_none() && of_second.any(|half| run.moves_from(half.to).iter().any(is_rest))
}

/// Whether the two moves agree in all but their sources.
fn does_the_same(joint: &JointMove, found: &Found, edge: &Move) -> bool {
    joint.read == edge.read
        && joint.pop == edge.pop
        && joint.push == edge.push
        && joint.to == found.pair(edge.to)
}

fn judge_moves(before: &Product, asked: &Move, typed: &str) -> Judgement<Product> {
    Limit::LISTED_WORD.check(typed.len())?;
    let Named { text, found } = Named::read(before, typed)?;
    let machine = before.machine(found.states().clone(), Vec::new());
    let given = read_moves(before, &machine, asked, &text)?;
    if given.is_empty() {
        return Err(AnswerError::Wrong(say!(
            "There is such a move. Look at what each automaton can do in its state of the pair."
        )));
    }
    let mut joints = Vec::new();
    for edge in &given {
        let mut possible = before.moves_from(found.pair(edge.from)).into_iter();
        let shown = show::edge(&machine, edge);
        match possible.find(|joint| does_the_same(joint, &found, edge)) {
            Some(joint) => joints.push(joint),
            None if joins_epsilon_moves(before, &found, edge) => {
                return Err(AnswerError::Unclear(say!(
                    "Some books have the move {shown}, but here only one automaton takes an ε-move at a time.",
                    shown
                )));
            }
            None => {
                let fault = say!("{shown} is not a move of the product.", shown);
                let why = why_no_move(before, &found, edge);
                return Err(AnswerError::Wrong(describe::sentences([fault, why])));
            }
        }
    }
    let mut run = before.clone();
    match run.add(joints, &found) {
        Some(step) => Ok(Judged::Alternative(run, step)),
        None => Err(AnswerError::Unclear(say!(
            "This answer adds no move. Give one that the product does not have yet."
        ))),
    }
}

fn question_on_moves(before: &Product, asked: &JointMove, from: State) -> Text {
    let from = show::state_with_pair(before, from);
    match (before.first(), asked.of_first) {
        (Machine::Pda(_), Some(id)) => say!(
            "Which move of {from} comes from the PDA's move {edge}?",
            from,
            edge = show::move_of_first(before, id)
        ),
        (Machine::Pda(_), None) => say!(
            "Which move of {from} comes from an ε-move of the second automaton?",
            from
        ),
        (Machine::Fa(automaton), _) => say!(
            "Which moves of {from} on {read} are missing?",
            from,
            read = fa::Show(automaton).word(asked.read.as_slice())
        ),
    }
}

/// `after` is the engine once Kleene has `added` these moves, and `table` shows the product without them.
pub fn moves<'a>(
    before: &'a Product,
    after: &Product,
    added: &[JointMove],
    table: Figure,
) -> Option<Ask<'a, Product>> {
    let leader = added.first()?;
    let moves = Vec::from_iter(added.iter().filter_map(|joint| after.as_move(joint)));
    let asked = moves.first()?.clone();
    let mut figures = vec![table];
    figures.extend(show::factors(before, &[leader.from], &[]));
    let frame = Frame::new(question_on_moves(before, leader, asked.from), figures);
    let format = match before.first() {
        Machine::Fa(_) => "(p,r), a -> (q,s); or only (q,s) (q,t)",
        Machine::Pda(_) => "(p,r), a, Z -> (q,s), AZ",
    };
    let answer = show::typed(
        &after.machine(after.found().states().clone(), Vec::new()),
        &moves,
    );
    let judge = move |typed: &str| judge_moves(before, &asked, typed);
    let ask = Ask::new(frame, format, answer, judge);
    Some(
        ask.hint(show::reason(before, leader))
            .hint(show::method(before, leader)),
    )
}

fn judge_accepting(run: &Product, accepting: &[State], typed: &str) -> Judgement<Product> {
    Limit::LISTED_WORD.check(typed.len())?;
    let Named { text, found } = Named::read(run, typed)?;
    let mut given = answer::states(&text, found.states())?;
    // A book that lists all pairs also has accepting ones that no word reaches.
    given.retain(|&state| accepting.contains(&state) || !run.accepts(found.pair(state)));
    let name = |&state: &State| diagram::state(found.states(), state);
    let rule = |_: &State| show::acceptance_rule(run);
    judge_list(&given, accepting, name, rule, rule)
}

pub fn accepting(run: &Product, table: Figure) -> Ask<'_, Product> {
    let states = run.found().states();
    let accepting = Vec::from_iter(
        states
            .all()
            .filter(|&state| run.accepts(run.found().pair(state))),
    );
    let names = Vec::from_iter(accepting.iter().map(|&state| states.name(state)));
    let answer = if names.is_empty() {
        "none".into()
    } else {
        names.join(" ")
    };
    let mut figures = vec![table];
    figures.extend(show::factors(run, &[], &[]));
    let frame = Frame::new(say!("Which states of the product are accepting?"), figures);
    let judge = move |typed: &str| judge_accepting(run, &accepting, typed);
    Ask::new(frame, "pairs or their names; - for none", answer, judge)
        .hint(show::acceptance_rule(run))
}
