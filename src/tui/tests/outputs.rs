//! Machines with output on the screen.

use insta::assert_snapshot;

use super::driver::Driver;

const MEALY: &str = "start: p\np, 0 -> p / 0\np, 1 -> q / 0\nq, 0 -> p / 1\nq, 1 -> q / 1";
const MOORE: &str = "start: p\np / 0\nq / 1\nr / 0\np, a -> q\nq, a -> r\nr, a -> q";

#[test]
fn a_mealy_run() {
    assert_snapshot!(
        Driver::on(MEALY, "output-run", "1101")
            .press("→ → →")
            .screen()
    );
}

#[test]
fn a_moore_machine_is_minimised_in_practice() {
    let mut driver = Driver::on(MOORE, "minimise", "");
    driver
        .press("p")
        .answer("p q | r")
        .says("p has the output 0, but q has the output 1.");
    driver.answer("p | q | r").says("You separate p from r");
    assert_snapshot!(driver.finish().screen());
}

#[test]
fn a_design_shows_the_shortest_wrong_output_and_then_its_move() {
    let mut driver = Driver::at("mealy-squeeze");
    driver
        .design("p, a -> p / a\np, b -> p / b")
        .says("The shortest input with a wrong output is aa.");
    driver
        .press("F2")
        .says("The output goes wrong at the move p, a → p / a.");
    driver
        .design("p, a -> q / a\np, b -> p / b\nq, a -> q / eps\nq, b -> p / b")
        .says("proved to have the right output for every input");
}
