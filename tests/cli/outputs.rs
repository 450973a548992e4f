//! Mealy and Moore machines, the output of Turing machines, and tasks that ask for a function.

use serde_json::json;

use super::Desk;

const DELAY: &str = "start: p\np, 0 -> p / 0\np, 1 -> q / 0\nq, 0 -> p / 1\nq, 1 -> q / 1";
const PARITY: &str = "start: p\np / 0\nq / 1\np, a -> q\nq, a -> p\np, b -> p\nq, b -> q";
const SUCCESSOR: &str = "start: s\naccept: h\ns, 0 -> s, 0, R\ns, 1 -> s, 1, R\ns, _ -> c, _, L\n\
                         c, 1 -> c, 0, L\nc, 0 -> h, 1, S\nc, _ -> h, 1, S";

fn desk() -> Desk {
    Desk::with(&[
        ("delay.mealy", DELAY),
        ("parity.moore", PARITY),
        ("successor.tm", SUCCESSOR),
        ("all.re", "(0|1)*"),
    ])
}

#[test]
fn a_run_gives_the_output() {
    let desk = desk();
    assert_eq!(
        desk.run("run delay.mealy '' 1101").out,
        "done\tε\tε\ndone\t1101\t0110\n"
    );
    let results = &desk.run("run parity.moore '' aba --json").json()["results"];
    assert_eq!(
        [&results[0]["output"], &results[1]["output"]],
        ["0", "0110"]
    );
    let results = &desk.run("run successor.tm 111 --json").json()["results"];
    assert_eq!(results[0]["output"], "1000");
    assert_eq!(
        desk.run("run successor.tm 111 --with-output").out,
        "accept\t111\t1000\n"
    );
}

#[test]
fn a_missing_move_leaves_no_output() {
    let output = desk().run("run delay.mealy 12 --json");
    assert_eq!(output.exit, 1);
    let expected = json!({ "word": "12", "verdict": "stuck", "output": null, "written": "0" });
    assert_eq!(output.json()["results"][0], expected);
    assert!(
        output.err.contains("State q has no move on 2."),
        "{}",
        output.err
    );
}

#[test]
fn every_conversion_and_export_reads_back_with_the_same_outputs() {
    let desk = desk();
    desk.write(
        "odd.moore",
        "p / \"a b\"\n\"x y\" / \"/\"\nr / \"eps\"\np, \",\" -> \"x y\"\n\"x y\", \"/\" -> r",
    );
    desk.run("convert odd.moore --to mealy -o odd.mealy");
    desk.run("convert odd.mealy --to moore -o copies.moore");
    for file in [
        "delay.mealy",
        "parity.moore",
        "odd.moore",
        "odd.mealy",
        "copies.moore",
    ] {
        for target in [
            "mealy",
            "moore",
            "min-mealy",
            "min-moore",
            "jff",
            "dot",
            "tikz",
        ] {
            let conversion = desk.run(&format!("convert {file} --to {target} -o result"));
            assert_eq!(conversion.exit, 0, "{}", conversion.err);
            let output = desk.run(&format!("equiv {file} result --json"));
            assert_eq!(output.json()["verdict"], "equal", "{file} as {target}");
        }
    }
}

#[test]
fn a_comparison_names_the_shortest_input_and_what_it_leaves_out() {
    let desk = desk();
    desk.write("wrong.mealy", DELAY.replace("q, 1 -> q", "q, 1 -> p"));
    let output = desk.run("equiv delay.mealy wrong.mealy --json");
    assert_eq!((output.exit, &output.json()["word"]), (1, &json!("110")));
    assert_eq!(output.json()["outputs"], json!(["011", "010"]));

    desk.run("convert parity.moore --to mealy -o parity.mealy");
    let sentence = desk.run("equiv parity.mealy parity.moore").out;
    assert!(sentence.contains("first 0 is not compared"), "{sentence}");
    desk.write("other.moore", PARITY.replace("start: p", "start: q"));
    assert_eq!(
        desk.run("equiv parity.moore other.moore --json").json()["word"],
        ""
    );
}

#[test]
fn what_needs_a_language_refuses() {
    let desk = desk();
    for command in [
        "words delay.mealy",
        "parse delay.mealy 0",
        "pump parity.moore --lemma regular --word a^p",
        "steps pump-regular parity.moore",
        "steps union all.re delay.mealy",
        "steps compare all.re delay.mealy",
        "equiv delay.mealy all.re",
        "convert delay.mealy --to dfa",
    ] {
        let output = desk.run(command);
        assert!(
            output.exit == 2 && output.err.contains("language"),
            "{command}: {}",
            output.err
        );
    }
}

#[test]
fn a_function_task_claims_only_what_it_has_tried() {
    let desk = desk();
    let mark = |file: &str| {
        desk.run(&format!("check tm-add-one {file} --json")).json()["results"][0].clone()
    };
    let feedback = mark("successor.tm")["feedback"].to_string();
    assert!(feedback.contains("every input up to length"), "{feedback}");

    desk.write(
        "short.tm",
        SUCCESSOR.replace("c, 1 -> c", "c, 1 -> d") + "\nd, _ -> h, 1, S\nd, 0 -> h, 1, S",
    );
    assert_eq!(
        mark("short.tm")["feedback"],
        "The shortest input with a wrong output is 11. Your machine halts with 10 on its tape. The right output is 100."
    );
    desk.write("guess.tm", format!("{SUCCESSOR}\ns, 0 -> h, 0, S"));
    assert!(
        mark("guess.tm")["feedback"]
            .to_string()
            .contains("must be deterministic")
    );
}

#[test]
fn pack_check_holds_a_solution_to_its_examples_and_its_inputs() {
    let desk = desk();
    desk.write(
        "pack/pack.ron",
        "(version: 1, topics: [(id: \"t\", title: \"T\")])",
    );
    for (function, exit, message) in [
        (
            "inputs: \"a*\", examples: [(input: \"aa\", output: \"00\")]",
            0,
            "Examples that it has right: 1",
        ),
        (
            "examples: [(input: \"aa\", output: \"0\")]",
            1,
            "but the solution writes \"00\"",
        ),
        ("inputs: \"a*b\"", 1, "no output for \"b\""),
    ] {
        let task =
            format!("Design(make: Mealy, function: ({function}), solution: \"p, a -> p / 0\")");
        desk.write(
            "pack/e.ron",
            format!(
                "(id: \"e\", topic: \"t\", title: \"E\", statement: \"Write zeros.\", task: {task})"
            ),
        );
        let output = desk.run("pack check pack");
        assert!(
            output.exit == exit && output.out.contains(message),
            "{}{}",
            output.out,
            output.err
        );
    }
}
