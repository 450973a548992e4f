//! Machines with building blocks against a simulator that keeps the blocks as they are.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::engine::testing::{self, all_words, for_seeds};
use crate::engine::{Kind, Limit, Verdict};
use crate::notation::machine::tests::{messages, model_of};
use crate::notation::{Context, Signs, read, word, write};

const BLANK: char = '□';
const SYMBOLS: [char; 3] = ['a', 'b', BLANK];
/// Each machine has so many states. The first is initial, and the last is final.
const STATES: usize = 3;
const MOST_STEPS: usize = 60;

#[derive(Debug)]
struct Edge {
    from: usize,
    to: usize,
    /// `a`, `!a` or `~`.
    read: String,
    write: char,
    direction: char,
}

impl Edge {
    fn matches(&self, symbol: char) -> bool {
        match self.read.strip_prefix('!') {
            Some(excluded) => !excluded.contains(symbol),
            None => self.read == "~" || self.read.contains(symbol),
        }
    }
}

#[derive(Debug)]
struct Machine {
    /// For each state that is a block, the number of the machine inside it.
    blocks: BTreeMap<usize, usize>,
    edges: Vec<Edge>,
}

/// The first machine is the whole. A block holds a later one.
fn random_machines(rng: &mut Rng) -> Vec<Machine> {
    const COUNT: usize = 3;
    let reads: [&[&str]; 5] = [&[], &["a"], &["b", "□"], &["!a", "a"], &["~"]];
    let mut machines = Vec::new();
    for number in 0..COUNT {
        let mut blocks = BTreeMap::new();
        let mut edges = Vec::new();
        for from in 0..STATES {
            if number + 1 < COUNT && rng.bool() {
                blocks.insert(from, rng.usize(number + 1..COUNT));
            }
            for &read in rng.choice(reads).unwrap() {
                edges.push(Edge {
                    from,
                    to: rng.usize(..STATES),
                    read: read.into(),
                    write: rng.choice(SYMBOLS).unwrap(),
                    direction: rng.choice(['L', 'R', 'R', 'S']).unwrap(),
                });
            }
        }
        machines.push(Machine { blocks, edges });
    }
    machines
}

fn element(machine: &Machine) -> String {
    let mut xml = String::new();
    for state in 0..STATES {
        let tag = machine
            .blocks
            .get(&state)
            .map_or("Plain".into(), |inner| format!("m{inner}.jff"));
        let marks = ["<initial/>", "", "<final/>"][state];
        xml += &format!("<block id='{state}' name='q{state}'><tag>{tag}</tag>{marks}</block>");
    }
    for Edge {
        from,
        to,
        read,
        write,
        direction,
    } in &machine.edges
    {
        xml += &format!(
            "<transition><from>{from}</from><to>{to}</to><read>{read}</read><write>{write}</write>\
             <move>{direction}</move></transition>"
        );
    }
    xml
}

fn file(machines: &[Machine]) -> String {
    let mut xml = element(&machines[0]);
    for (number, machine) in machines.iter().enumerate().skip(1) {
        xml += &format!("<m{number}.jff>{}</m{number}.jff>", element(machine));
    }
    format!("<structure><type>turingbb</type><automaton>{xml}<Plain/></automaton></structure>")
}

/// A state of one of the machines.
#[derive(Clone, Copy)]
struct Place {
    machine: usize,
    state: usize,
}

/// Whether the machine accepts, and after how many steps. `None` if it takes too long.
fn simulate(machines: &[Machine], word: &str) -> Option<(bool, usize)> {
    let mut tape: BTreeMap<isize, char> = (0..).zip(word.chars()).collect();
    let mut head = 0;
    let mut path = vec![Place {
        machine: 0,
        state: 0,
    }];
    for steps in 0..MOST_STEPS {
        if path[0].state == STATES - 1 {
            return Some((true, steps));
        }
        while let Some(place) = path.last()
            && let Some(&machine) = machines[place.machine].blocks.get(&place.state)
        {
            path.push(Place { machine, state: 0 });
        }
        let symbol = tape.get(&head).copied().unwrap_or(BLANK);
        let edge = loop {
            let Some(place) = path.pop() else {
                return Some((false, steps));
            };
            let mut edges = machines[place.machine].edges.iter();
            if let Some(edge) = edges.find(|edge| edge.from == place.state && edge.matches(symbol))
            {
                path.push(Place {
                    state: edge.to,
                    ..place
                });
                break edge;
            }
        };
        tape.insert(head, edge.write);
        head += isize::from(edge.direction == 'R') - isize::from(edge.direction == 'L');
    }
    None
}

#[test]
fn nested_blocks_take_the_steps_that_jflap_takes() {
    for_seeds(300, random_machines, |machines| {
        let xml = file(machines);
        let opened = model_of(read(&xml, None), &xml);
        let text = write(&opened, Signs::UNICODE);
        for model in [opened, model_of(read(&text, None), &text)] {
            let model = model.widened(&testing::ab());
            let mut decide = model.decider(Limit::MachineSteps(MOST_STEPS));
            for letters in all_words(3) {
                let typed = word::write(&letters, &testing::ab());
                let Some((accepts, steps)) = simulate(machines, &typed) else {
                    continue;
                };
                let decision = decide(&word::read(&typed, model.alphabet()).unwrap());
                assert_eq!(
                    decision.verdict == Verdict::Accept,
                    accepts,
                    "{typed} in {xml}"
                );
                assert_eq!(decision.steps, Some(steps), "{typed} in {xml}");
            }
        }
    });
}

/// A file whose initial state is the block M, with more elements after it.
fn said(outer: &str, inner: &str) -> String {
    let xml = format!(
        "<structure><type>turingbb</type><automaton><block id='0' name='first'><tag>M</tag><initial/></block>\
         {outer}<M>{inner}</M></automaton></structure>"
    );
    messages(&xml, Kind::Tm, &Context::default())
}

#[test]
fn what_is_odd_about_a_block_is_named() {
    let start = "<state id='0'><initial/></state>";
    let overlapping = "<transition><from>0</from><to>0</to><read>a</read></transition>\
        <transition><from>0</from><to>0</to><read>a</read><move>L</move></transition>";
    let itself = "<block id='0'><tag>M</tag><initial/></block>";
    let final_block = "<block id='1' name='last'><tag>M</tag><final/></block>";
    for (outer, inner, expected) in [
        ("", "<state id='0'/>", "M has no initial state"),
        ("", itself, "M contains itself"),
        (final_block, start, "last is final"),
        (overlapping, start, "never enters a building block"),
        (
            "",
            &format!("{start}{overlapping}"),
            "comes first in the file",
        ),
    ] {
        let said = said(outer, inner);
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn blocks_that_double_at_each_level_are_refused() {
    let pair = |tag: usize| {
        format!(
            "<block id='0'><tag>L{tag}</tag><initial/></block><block id='1'><tag>L{tag}</tag></block>"
        )
    };
    let levels = (0..20).map(|level| format!("<L{level}>{}</L{level}>", pair(level + 1)));
    let said = said(&String::from_iter(levels), &pair(0));
    assert!(said.contains("which is Kleene's limit"), "{said}");
}
