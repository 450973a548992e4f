//! Products against the intersection by brute force.

use super::{Machine, Product};
use crate::engine::fa::Fa;
use crate::engine::pda::decide::Decider;
use crate::engine::testing::{
    all_words, automaton, automaton_accepts, for_seeds, pushdown, pushdown_accepts,
};

const LONGEST: usize = 4;

fn product(first: Machine, second: &Fa) -> Machine {
    let mut run = Product::new(&first, second);
    let steps = Vec::from_iter(run.by_ref());
    run.assembled(&steps)
}

#[test]
fn the_product_of_nfas_accepts_the_intersection() {
    for_seeds(
        400,
        |rng| [automaton(rng), automaton(rng)],
        |[first, second]| {
            let Machine::Fa(result) = product(Machine::Fa(first.clone()), second) else {
                panic!("the product of NFAs is an NFA");
            };
            assert!(result.states().len() <= first.states().len() * second.states().len());
            for word in all_words(LONGEST) {
                let in_both = automaton_accepts(first, &word) && automaton_accepts(second, &word);
                assert_eq!(automaton_accepts(&result, &word), in_both);
            }
        },
    );
}

#[test]
fn the_product_with_a_pda_accepts_the_intersection_in_each_mode() {
    for_seeds(
        400,
        |rng| (pushdown(rng), automaton(rng)),
        |(pda, fa)| {
            let Machine::Pda(result) = product(Machine::Pda(pda.clone()), fa) else {
                panic!("the product with a PDA is a PDA");
            };
            let decider = Decider::from_start(&result);
            for word in all_words(LONGEST) {
                if let Some(pda_accepts) = pushdown_accepts(pda, &word) {
                    let in_both = pda_accepts && automaton_accepts(fa, &word);
                    assert_eq!(decider.accepts(&word), Ok(in_both));
                }
            }
        },
    );
}
