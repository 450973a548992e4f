//! Files that follow the instructions of a sheet, and CYK tables as students write them.

use super::{Desk, Output};

fn check(id: &str, hand_in: &str) -> Output {
    Desk::with(&[("mine.txt", hand_in)]).run(&format!("check {id} mine.txt"))
}

const TABLE: [&str; 5] = [
    "B | A, C | A, C | B | A, C",
    "S, A | B | S, C | S, A",
    "- | B | B",
    "- | S, A, C",
    "S, A, C",
];

#[test]
fn a_cyk_table_is_taken_by_rows_in_any_usual_form() {
    let upside_down = Vec::from_iter(TABLE.into_iter().rev()).join("\n");
    for table in [
        TABLE.join("\n").as_str(),
        &format!("{}\nyes", TABLE.join("\r\n")),
        &format!("{upside_down}\nb a a b a\nyes"),
        "{S,A,C}\n∅ {S,A,C}\n{} {B} {B}\n{S, A}{B}{S, C}{S, A}\n{B} {A,C} {A,C} {B} {A,C}",
        "Row 1: B A,C A,C B A,C\nRow 2: S,A B S,C S,A\nRow 3: - B B\nRow 4: - S,A,C\nRow 5: S,A,C",
        "B, AC, AC, B, AC\nSA, B, SC, SA\n-, B, B\n-, SAC\nSAC",
        "B  A C  A C  B  A C\nS A  B  S C  S A\n-  B  B\n-  S A C\nS A C",
        "B\tA,C\tA,C\tB\tA,C\nS,A\tB\tS,C\tS,A\t\n\tB\tB\t\t\n\tS,A,C\t\t\t\nS,A,C\t\t\t\t",
        "5 │ S,A,C\n4 │ ∅ S,A,C\n3 │ ∅ B B\n2 │ S,A B S,C S,A\n1 │ B A,C A,C B A,C\n  ╰──────\n b a a b a",
        "| | b | a | a | b | a |\n|---|---|---|---|---|---|\n| 1 | B | A,C | A,C | B | A,C |\n| 2 | S,A | B | S,C | S,A | |\n\
         | 3 | | B | B | | |\n| 4 | | S,A,C | | | |\n| 5 | S,A,C | | | | |",
        // As a matrix, in which a row has the parts that begin at one letter.
        "B | S,A | - | - | S,A,C\nA,C | B | B | S,A,C\nA,C | S,C | B\nB | S,A\nA,C",
    ] {
        let output = check("cyk-baaba", table);
        assert_eq!(output.exit, 0, "{table}\n{}", output.out);
    }
}

#[test]
fn the_first_fault_of_a_cyk_table_is_named() {
    let table = TABLE.join("\n");
    let two_mistakes = table
        .replace("- | B | B", "- | B | A")
        .replace("- | S, A, C", "B | S");
    let upside_down = Vec::from_iter(two_mistakes.lines().rev()).join("\n");
    for (hand_in, exit, feedback) in [
        (
            &two_mistakes,
            1,
            "Line 3, cell 3: The cell of aba is wrong.",
        ),
        (&upside_down, 1, "Line 3, cell 3: The cell of aba is wrong."),
        (
            &format!("{table}\nno"),
            1,
            "Line 6: Is baaba in the language?",
        ),
        (&TABLE[..4].join("\n"), 1, "The cell of baaba is missing."),
        (
            &table.replace("- | B | B", "B | B"),
            2,
            "Line 3: The number of cells",
        ),
        (
            &table.replace("- | B | B", "- | X | B"),
            2,
            "Line 3, cell 2",
        ),
    ] {
        let output = check("cyk-baaba", hand_in);
        assert!(
            output.exit == exit && output.out.contains(feedback),
            "{hand_in}\n{}",
            output.out
        );
    }
}
