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

/// Written from the sheet's instructions alone.
#[rustfmt::skip]
const HAND_INS: &[[&str; 2]] = &[
    ["run-all-guesses", "q1, q2\nq1\nq0\nq2"],
    ["nerode-one-b", "eps\nnew class\neps\nb\nnew class\nb\nbb\nbb"],
    ["search-motif", "gcgcggaggctg\ngcgctg"],
    ["pumping-length-pairs", "ab\nnone"],
    ["generating-rounds", "B\nA\nS\n-\nno"],
    ["nullable-rounds", "F\nE\nD\nC\nB\n-"],
    ["unit-closures-chain", "S = {S}, A = {A, B, S}, B = {B, S}"],
    ["ll1-follow",
        "FIRST(S) = {a, b}, FIRST(A) = {c, eps}\nFOLLOW(S) = {$}, FOLLOW(A) = {a, b}\nS -> aAab: {a}\n\
         S -> bAbb: {b}\nA -> eps: {a, b}\nA -> c: {c}\nyes"],
    ["ll1-parse-brackets", "S -> [S]S\nmatch\nS -> [S]S\nmatch\nS -> eps\nmatch\nS -> eps\nmatch\nS -> eps\naccept"],
    ["lr-parse-sums",
        "shift\nreduce T -> x\nreduce E -> T\nshift\nshift\nreduce T -> x\nreduce E -> E+T\naccept"],
    ["slr-brackets",
        "S' -> .S; S -> .(S)S; S -> .\nS' -> S.\nS -> (.S)S; S -> .(S)S; S -> .\nS -> (S.)S\nI2\n\
         S -> (S).S; S -> .(S)S; S -> .\nS -> (S)S.\nI2\ns2\n), $\n$\n), $\n), $\n), $\nyes"],
    ["lr0-conflict",
        "E' -> .E; E -> .T+E; E -> .T; T -> .x\nE' -> E.\nE -> T.+E; E -> T.\nT -> x.\n\
         E -> T+.E; E -> .T+E; E -> .T; T -> .x\nE -> T+E.\nI2, I3\ns3\n$\n+, x, $\n+, x, $\n+, x, $\nno"],
    ["lalr-merge-conflict",
        "S' -> .S, $; S -> .aAd, $; S -> .bBd, $; S -> .aBe, $; S -> .bAe, $\nS' -> S., $\n\
         S -> a.Ad, $; S -> a.Be, $; A -> .c, d; B -> .c, e\n\
         S -> b.Bd, $; S -> b.Ae, $; A -> .c, e; B -> .c, d\nS -> aA.d, $\nS -> aB.e, $\n\
         A -> c., d; B -> c., e\nS -> bB.d, $\nS -> bA.e, $\nA -> c., e; B -> c., d\nS -> aAd., $\n\
         S -> aBe., $\nS -> bBd., $\nS -> bAe., $\nI6, I9\ns2\n$\nd, e\nd, e\n$\n$\n$\n$\nno"],
    ["left-factor-if", "S -> aT, T -> bS | bc | d\nT -> bU, U -> S | c"],
    ["check-derivation-slip", "E -> T\nT -> T*F\nT -> F\nF -> (E)\nE -> E+T\nE -> T\n-"],
    ["pda-steer-surplus", "p, b, Z -> p, bZ\np, a, b -> p, eps\np, a, Z -> p, aZ\np, eps, a -> f, a"],
    ["tm-run-loop", "b q b\np bb\na q b\np ab"],
    ["leftmost-sums", "E => E+T => T+T => F+T => x+T => x+T*F => x+F*F => x+y*F => x+y*z"],
    ["ambiguous-sums", "x+y+z"],
    ["subsets-first", "start: A\naccept: B\nA, x -> B\nB, x -> B\nB, y -> A"],
    ["pump-primes", "aaaaa\n6"],
    ["pump-anbn", "a^p b^p\na^k with k >= 1\n2\na^(p+k) b^p\np+k = p"],
    ["pump-squares", "a^(p^2)\na^k with k >= 1\n2\na^(p^2+k)"],
    ["pump-anbncn",
        "a^p b^p c^p\n2\na^k b^l with k + l >= 1\n2\na^(p+k) b^(p+l) c^p\np+k = p and p+l = p\n\
         b^k c^l with k + l >= 1\n0\na^p b^(p-k) c^(p-l)\np-k = p and p-l = p"],
    ["pump-anyway",
        "c a^p b^p intersect ca*b*\n2\nc a^k with k >= 0\n0\na^(p-k) b^p\na^k with k >= 1\n2\n\
         c a^(p+k) b^p\np+k = p"],
    ["classify-nested",
        "context-free\nS -> aSd | T; T -> bTc | eps\na^p d^p\na^k with k >= 1\n0\na^(p-k) d^p\np-k = p"],
];

#[test]
fn a_file_that_follows_the_sheet_is_correct_and_one_that_stops_early_is_not() {
    for [id, hand_in] in HAND_INS {
        let output = check(id, hand_in);
        assert_eq!(output.exit, 0, "{id}: {}", output.out);
        let (beginning, _) = hand_in.rsplit_once('\n').unwrap_or_default();
        assert_ne!(check(id, beginning).exit, 0, "{id}");
    }
}

#[test]
fn the_sheet_has_instructions_for_every_exercise_of_the_course() {
    let desk = Desk::with(&[]);
    let listing = desk.run("exercises --json").json();
    let exercises = listing["exercises"].as_array().unwrap();
    let ids = Vec::from_iter(exercises.iter().filter_map(|entry| entry["id"].as_str()));
    let sheet = desk
        .run(&format!(
            "sheet {} --only exercises --format markdown",
            ids.join(" ")
        ))
        .out;
    let (_, instructions) = sheet.split_once("How to hand in").unwrap();
    let unforeseen = instructions
        .lines()
        .find(|line| line.contains("kleene practise"));
    assert_eq!(unforeseen, None, "add a guide in src/tutor/sheet/guides.rs");
    assert!(
        !desk
            .run("sheet cyk-baaba --no-hand-in")
            .out
            .contains("hand in")
    );
}

#[test]
fn the_mark_of_a_question_with_offered_answers_is_one_row() {
    for hand_in in ["b", "a", "neither"] {
        let row = check("reduction-direction", hand_in).out;
        assert_eq!(row.lines().count(), 1, "{row}");
    }
    let row = check("reduction-direction", "neither").out;
    assert!(row.contains("emptiness of DFAs. Type the letter"), "{row}");
}
