//! Every algorithm of the catalogue, practised to its end by keystrokes.

use super::driver::Driver;
use crate::lesson::catalogue::ALGORITHMS;
use crate::tutor::session::Reply;

const CNF: &str = "S -> AB | BA\nA -> a\nB -> b | BB";
const MESSY: &str = "S -> aSb | A | CD\nA -> cA | eps\nC -> cC\nD -> d";
const SUMS: &str = "E -> E+E | x";
const NFA: &str = "start: p\naccept: r\np, a -> p | q\np, b -> p\nq, b -> r";
const DFA: &str = "start: p\naccept: q r\np, a -> q\np, b -> s\nq, a -> r\nr, a -> q\ns, a -> p";
const PDA: &str = "start: p\naccept: f\nstack: Z\np, a, eps -> p, A\np, b, A -> q, eps\nq, b, A -> q, eps\nq, eps, Z -> f, Z";
const TM: &str = "start: p\naccept: h\np, a -> p, x, R\np, _ -> h, _, L";
const DOMINOES: &str = "ab / a\nc / bc\nb / bb";
const MEALY: &str = "start: p\np, a -> q / 0\np, b -> r / 1\nq, a -> p / 1\nr, a -> p / 1";
const ANBN: &str = "{ a^n b^n | n >= 0 }";
const ANBNCN: &str = "{ a^n b^n c^n | n >= 0 }";
const BRACKETS: &str = "S -> [S]S | eps";

/// Types `refused` at the first question, then the right answers.
fn play(id: &str, text: &str, input: &str, refused: &str) {
    let mut driver = Driver::on(text, id, input);
    assert_eq!(driver.bench().algorithm().id, id);
    let view = driver
        .press("p")
        .answer(refused)
        .bench()
        .view()
        .unwrap()
        .clone();
    let Some(Reply::Wrong(why) | Reply::Aside(why)) = &view.reply else {
        panic!("{refused} is taken:\n{}", driver.screen());
    };
    assert_eq!(view.turns_taken, 0, "a refused answer takes no step");
    driver.says(&why.plain()).press("F2").says("Hint 1");
    driver.finish().resize(140, 40).says("Done.");
    if matches!(view.reply, Some(Reply::Wrong(_))) {
        driver.says(&format!("✗ {refused}"));
    }
}

macro_rules! practised {
    ($($name:ident: $text:expr, $input:expr, $refused:expr;)*) => {
        $(#[test]
        fn $name() {
            play(&stringify!($name).replace('_', "-"), $text, $input, $refused);
        })*

        #[test]
        fn no_algorithm_is_left_out() {
            let tested = [$(stringify!($name).replace('_', "-")),*];
            assert_eq!(ALGORITHMS.iter().map(|algorithm| algorithm.id).collect::<Vec<_>>(), tested);
        }
    };
}

practised! {
    cyk: CNF, "abb", "B";
    cnf: MESSY, "", "S -> A";
    cnf_sipser: MESSY, "", "X -> A";
    cnf_terminals_first: MESSY, "", "A -> a";
    gnf: SUMS, "", "E -> xX, X -> +E";
    derive: SUMS, "x+x", "E+x";
    leftmost: SUMS, "x+x", "x+E";
    rightmost: SUMS, "x+x", "E -> xx";
    check_derivation: SUMS, "E => E+E => x+E => x+x", "E -> x";
    search_derivation: "S -> aSB | ab\nbB -> bb", "aabb", "aSb";
    chomsky_type: "S -> aSB | ab\nbB -> bb", "", "S -> ab";
    trees: SUMS, "x+x+x", "E => x";
    ambiguity: SUMS, "", "x+x";
    generating: MESSY, "", "C";
    reachable: MESSY, "", "A";
    remove_useless: MESSY, "", "D";
    nullable: MESSY, "", "C";
    remove_epsilon: MESSY, "", "S -> eps";
    unit_closures: MESSY, "", "-";
    remove_units: MESSY, "", "S -> cA";
    all_derivations: CNF, "ab", "3";
    recursive_test: CNF, "abb", "no";
    first: BRACKETS, "", "]";
    follow: BRACKETS, "", "[";
    ll1_table: BRACKETS, "", "$";
    ll1_parse: BRACKETS, "[]", "reject";
    remove_left_recursion: "S -> Ab | a\nA -> Sc | d", "", "A -> ac";
    left_factor: "S -> abS | abc | ad", "", "S -> bX, X -> S | c";
    lr0_table: BRACKETS, "", "S -> [.S]S";
    slr_table: BRACKETS, "", "S -> .";
    lalr_table: SUMS, "", "E -> .E+E | .x, $";
    lr1_table: SUMS, "", "E -> .x, + $";
    lr_parse: BRACKETS, "[]", "reject";
    grammar_to_nfa: "S -> abS | A\nA -> c | eps", "", "S -> Xb, X -> aS";
    grammar_to_pda: SUMS, "", "q0, eps, Z -> q1, ZE";
    grammar_to_pda_direct: SUMS, "", "q0, x, Z -> q1, EZ";
    grammar_to_pda_shift: SUMS, "", "q1, eps, Z -> q1, Z";
    top_down_run: SUMS, "x+x", "q1, eps, E -> q1, x";
    direct_run: SUMS, "x+x", "q1, x, E -> q1, eps";
    shift_reduce_run: SUMS, "x+x", "q1, x, eps -> q1, x";
    fa_run: NFA, "aab", "p";
    regex_to_nfa: "(a|b)*c", "", "q4, eps -> q0";
    search: "ab*", "cabbca", "ab";
    remove_epsilon_moves: "start: p\naccept: q\np, eps -> q\nq, a -> q", "", "q";
    subsets: NFA, "", "q";
    minimise: DFA, "", "p | q r s dead";
    minimise_pairs: DFA, "", "q r";
    nerode: "(aa)*", "", "eps";
    lower_bound: NFA, "eps, a, ab", "eps, a, b";
    nerode_proof: ANBN, "a^i; b^i", "ab";
    union: NFA, "a*", "(q1, q0)";
    intersection: DFA, "(aa)*", "q q0";
    nfa_product: NFA, "a*b", "(q, q0)";
    difference: DFA, "a", "q q0";
    complement: DFA, "", "p";
    concatenate: NFA, "b", "p, eps -> r";
    star: NFA, "", "s, eps -> q";
    reverse: "E -> E+x | x", "", "E -> E+x";
    homomorphism: NFA, "h(a) = 01, h(b) = eps", "p, 0 -> p";
    inverse_homomorphism: NFA, "h(0) = ab, h(1) = a", "q";
    pumping_length: "ab*", "", "none";
    eliminate: NFA, "", "s";
    fa_to_grammar: NFA, "", "p -> eps";
    pda_run: PDA, "aabb", "p, b, A -> q, eps";
    check_configurations: PDA, "(p, ab, Z) |- (p, b, AZ) |- (q, eps, AZ)", "-";
    pda_final_state: &format!("accept by: both\n{PDA}"), "", "begin, eps, $ -> p, $";
    pda_empty_stack: PDA, "", "begin, eps, $ -> p, $Z";
    pda_both: PDA, "", "begin, eps, $ -> p, Z";
    pda_to_grammar: PDA, "", "begin, eps, $ -> p, Z";
    pda_to_grammar_epsilon: &format!("accept by: both\n{PDA}"), "", "p, a, Z -> p, A";
    tm_run: TM, "aa", "p xa";
    output_run: MEALY, "aa", "q / 1";
    moore_to_mealy: "p / 0\nq / 1\np, a -> q\nq, a -> p", "", "0";
    mealy_to_moore: MEALY, "", "r / 0";
    membership: ANBN, "aab", "yes";
    pcp: DOMINOES, "", "2";
    pcp_search: DOMINOES, "", "2";
    pcp_check: DOMINOES, "1 2", "no";
    compare: NFA, "(a|b)*b", "q";
    emptiness: NFA, "", "r";
    finiteness: MESSY, "", "C";
    inclusion: "S -> aSb | eps", "a*b*", "none";
    pump_regular: ANBN, "", "ab";
    pump_regular_split: ANBN, "", "aaaaa||bbbbb";
    pump_regular_proof: ANBN, "a^p b^p", "a^p";
    pump_context_free: ANBNCN, "", "abc";
    pump_context_free_split: ANBN, "", "|a|||aaabbbb";
    pump_context_free_proof: ANBNCN, "a^p b^p c^p", "abc";
    pump_run: NFA, "aaab", "aaab";
    pump_tree: BRACKETS, "[[]]", "[[]]";
}

#[test]
fn a_lost_derivation_is_undone() {
    let mut driver = Driver::on("S -> aSb | eps", "derive", "ab");
    driver
        .press("p ↓ ↓ Enter")
        .says("✗")
        .says("Press Enter to take your last step back");
    driver.press("Enter ↓ Enter ↑ Enter").says("✓ Done");
}
