//! Grammars.

use super::*;
use crate::engine::grammar::{Grammar, Names};
use crate::engine::testing::{self, for_seeds};
use crate::notation::grammar::{read_form, read_rules, spelled};

fn alphabet(text: &str) -> String {
    model(text).alphabet().names().collect::<Vec<_>>().join(" ")
}

#[test]
fn every_spelling_gives_the_clean_grammar() {
    for text in [
        "S -> aS1b | eps\nS1 -> c",
        "S ::= a S_1 b |\nS₁ --> c",
        "S ⟶ aS_{1}b\n  | λ ; S1 → c",
        "R = {S → aS1b, S → \"\",\n S1 → c}",
        "Problem 4\n\n𝑆 → 𝑎𝑆₁𝑏 ∣ 𝜖 // the start\n# a comment\n𝑆1\u{a0}→\t𝑐",
        "\\begin{align*}\nS &\\to aS_1b \\mid \\varepsilon, \\\\\nS_1 &\\rightarrow \\texttt{c}\n\\end{align*}",
        "$S \\to aS_1b \\mid \\lambda$\n$S_1 \\to c$",
        "START: S\nempty: e\nS1 -> c\nS -> aS1b | e",
        "S -> aS1b | Λ,\nS1 -> c.",
        "**S** -> a**S1**b | ε\n**S1** -> c",
        "S -> **a**S1**b** | ε\nS1 -> **c**",
    ] {
        assert_eq!(printed(text), "S → a S1 b | ε\nS1 → c\n", "{text}");
    }
}

#[test]
fn runs_of_letters_are_terminals_only_in_a_spaced_grammar() {
    assert_eq!(alphabet("E -> E + T | T\nT -> (E) | id"), "( ) + id");
    assert_eq!(alphabet("S -> a S b | ab | cc"), "a b c");
    assert_eq!(alphabet("S -> aS | x y | id"), "a d i x y");
    assert_eq!(alphabet("s -> if t then s | go\nt -> x"), "go if then x");
    assert_eq!(alphabet("alphabet: if i X\nS -> ifiXS | i"), "X i if");
    assert_eq!(
        alphabet("<a list> ::= <a list> ',' \"if\" | < | #"),
        "# , < if"
    );
    assert_eq!(alphabet("E -> TE'\nE' -> +TE' | ''\nT -> x"), "+ x");
}

#[test]
fn punctuation_and_other_arrows_are_no_terminals() {
    for text in [
        "S -> aSb | eps.",
        "S -> aSb | ε;",
        "S → aSb, S → ε,",
        "S -> a S b .\nS -> .",
        "P = {S -> aSb, S -> ε, }",
        "{S -> aSb, S -> ε}!",
        "S -> aSb / ε",
        "S -> aSb or ε",
        "S -> aSb | ∈",
        "S => aSb | ε",
        "S = aSb | ε",
        "S -> aSb |\n  ε",
        "S -> aSb and S -> ε",
        "S -> aSb\tS -> ε",
    ] {
        assert_eq!(printed(text), "S → aSb | ε\n", "{text}");
    }
    assert_eq!(printed("S → a²S | b^{3}"), "S → aaS | bbb\n");
    assert_eq!(printed("D -> 0 | 1 | ... | 4"), "D → 0 | 1 | 2 | 3 | 4\n");
}

#[test]
fn signs_that_are_plainly_terminals_stay_so() {
    assert_eq!(alphabet("S → (SS) | S* | ∅"), "( ) * ∅");
    assert_eq!(
        alphabet("E -> E + E | E * E | ( E ) | \"id\""),
        "( ) * + id"
    );
    assert_eq!(alphabet("S -> NP VP .\nNP -> x\nVP -> y"), ". x y");
    assert_eq!(alphabet("S -> $S$ | a"), "$ a");
    assert_eq!(alphabet("N -> D.D | D\nD -> 0 | 1"), ". 0 1");
    assert_eq!(alphabet("B -> e | ε"), "e");
    assert_eq!(notes("E -> E+T | E/T | T\nT -> (E) | x"), "");
    assert_eq!(notes("alphabet: a , =\nS -> a,S | a=a"), "");
}

#[test]
fn the_expected_letters_decide_between_two_readings() {
    for text in [
        "S -> aSb | e",
        "S -> aSb | $",
        "S -> a.S.b | ε",
        "S -> aSb / e",
        "S -> aSb + !",
    ] {
        assert_eq!(printed_over("a b", text), "S → aSb | ε\n", "{text}");
    }
    assert_eq!(printed_over("+ id", "E->E+E|id"), "E → E + E | id\n");
    assert_eq!(
        printed_over("a b", "X -> a\nS -> XS | b"),
        "S → XS | b\nX → a\n"
    );
    let from_s = read_over("a b", "T -> Sb\nS -> aT | ε")
        .alternative
        .unwrap();
    assert_eq!(write(&from_s, Signs::UNICODE), "S → aT | ε\nT → Sb\n");
    assert!(
        read_over("a b", "start: T\nT -> Sb\nS -> aT | ε")
            .alternative
            .is_none()
    );
    let with_letter_e = read_over("a e", "S -> aS | e");
    assert!(with_letter_e.notes.is_empty());
    assert_eq!(with_letter_e.model.unwrap().alphabet().len(), 2);
}

#[test]
fn without_expected_letters_a_note_names_the_other_reading() {
    for (text, part) in [
        ("S -> aB", "B is read as a variable"),
        ("S -> a S | id", "one terminal: id"),
        ("S -> aS | id", "\"id\""),
        ("S -> x = E;\nE -> x", "ends the rule"),
        ("S -> aSb | e", "`empty: e`"),
        ("S -> aSb / ab", "write |"),
        ("S -> a.S | b", "concatenation"),
        ("S -> (a|b)S | c", "`notation: ebnf`"),
        ("<s> ::= a [ <s> ]", "`notation: ebnf`"),
        ("S -> a*b", "`notation: ebnf`"),
        ("S -> (aS | b", "no partner"),
        ("S -> a~S | b", "“~”"),
        ("S -> aSb [1]\nS -> ε [2]", "beside the empty word"),
        ("S -> aSb | ε -- c", "beside the empty word"),
        ("X -> a\nS -> XS | b", "`start: S`"),
        ("S -> aAB\nAB -> c", "AB is read as one variable"),
    ] {
        assert_noted(text, part);
    }
    assert_eq!(notes("S -> aSb | ε"), "");
}

#[test]
fn a_head_with_several_symbols_is_refused_where_a_context_free_grammar_is_asked() {
    for text in [
        "S -> aBC\nCB -> BC\nB -> b\nC -> c",
        "S -> aSB | aB\naB -> ab",
        "S -> ABS | ε\nAB -> BA\nA -> a\nB -> b",
        "a B -> a",
        "S -> AB\nA -> aA | ε\nB -> b\nAB -> c",
    ] {
        assert_refused(text, Kind::Grammar, "has several symbols");
    }
    assert_eq!(alphabet("S -> CaC\nCa -> a\nC -> a | c"), "a c");
    assert_eq!(
        alphabet("S -> NP V\nNP -> N | N PP\nPP -> P NP\nN -> n\nP -> p\nV -> v"),
        "n p v"
    );
}

#[test]
fn ebnf_and_yacc_become_plain_rules() {
    for text in [
        "L -> I ( \";\" I )*\nI -> \"x\" \"y\"?",
        "notation: ebnf\nL -> I {\";\" I}\nI -> x[y]",
        "(* lists *)\nlist = an item , { \";\" , an item } ;\nan item = \"x\" , [ \"y\" ] ;",
        "list = item { ';' item } .\nitem = 'x' | 'x' 'y' .",
        "%token x\n%start list\n%%\nitem : x { f('}'); } | x 'y' %prec y ;\n\
         list : item /* one */\n  | list ';' item\n  ;\n%%\nint main() {}",
    ] {
        let words = model(text)
            .words(3, 10_000)
            .map(|word| word::write(&word.unwrap(), &Alphabet::new([";", "x", "y"])));
        assert_eq!(Vec::from_iter(words), ["x", "xy", "x;x"], "{text}");
    }
    let by_extension = Context::default().in_file(Path::new("a.ebnf"));
    let reading = read_in("S ::= a {b}", None, &by_extension);
    assert_eq!(
        write(&reading.model.unwrap(), Signs::UNICODE),
        "S → a S1\nS1 → b S1 | ε\n"
    );
    assert_refused("notation: ebnf\nS -> (a | b", Kind::Grammar, "never closed");
    assert_refused("s = \"a\" - \"b\" ;", Kind::Grammar, "no meaning here");
}

#[test]
fn a_broken_rule_is_an_error_at_the_place_as_typed() {
    let at = |text| problem(text, Kind::Grammar);
    assert_eq!(
        at("S → aA\nA - b"),
        (2, 3, "This rule has no arrow.".into())
    );
    for first in ["S - aA", "S aAb", "S = aA", "Expr Expr + x", "S: aA | b"] {
        let (line, _, _) = problem(&format!("{first}\nA -> Expr"), Kind::Grammar);
        assert_eq!(line, 1, "{first}");
    }
    assert_eq!(
        at("alphabet: a\n$S_{1} \\to a b$"),
        (2, 14, "b is not in the alphabet.".into())
    );
    assert_eq!(at("strat: S\nS -> a").2, "`strat:` is not a header.");
    assert_eq!(at("S -> a A -> b").1, 10);
    assert_eq!(at("S -> a\u{1b}[2J").1, 7);
    assert_refused("S -> a^{n}", Kind::Grammar, "exponent");
    assert_refused("S \\to \\bar{a}", Kind::Grammar, "bar");
    assert_refused("*S* -> a", Kind::Grammar, "not the name of one variable");
}

#[test]
fn answers_are_read_like_files() {
    let Model::Grammar(grammar) = model("E -> E+T | T\nT -> x") else {
        panic!("not a grammar")
    };
    for answer in ["E -> E+T", "E => E + T", "$E \\Rightarrow E+T$", "E → E+T."] {
        let (_, rules) = read_rules(answer, &grammar).unwrap();
        assert_eq!(rules, grammar.rules()[..1], "{answer}");
    }
    let unknown = read_form("E+F", &grammar).unwrap_err();
    assert_eq!(unknown.cause, "F is not a symbol of this grammar.");
}

#[test]
fn printing_and_reading_back_gives_the_same_grammar() {
    const LETTERS: [&str; 16] = [
        "a", "b", "1", "id", "|", ",", "'", "\"", "A", "#", "ε", "-", ">", "$", "/", " ",
    ];
    const VARIABLES: [&str; 9] = ["S", "S1", "S'", "q0", "<a b>", "Ca", "C", "a", "eps"];
    let renamed = |rng: &mut fastrand::Rng| {
        let grammar = testing::grammar(rng);
        let mut names = Names::default();
        for name in rng.choose_multiple(VARIABLES, 4) {
            names.intern(name);
        }
        Grammar::new(
            Alphabet::new(rng.choose_multiple(LETTERS, 2)),
            names,
            grammar.start(),
            grammar.rules().to_vec(),
        )
    };
    for_seeds(1500, renamed, |grammar| {
        for signs in [Signs::UNICODE, Signs::ASCII] {
            let text = write(&Model::Grammar(grammar.clone()), signs);
            let read = read(&text, Some(Kind::Grammar)).model;
            let Ok(Model::Grammar(read)) = read else {
                panic!("{text}\n{read:?}")
            };
            assert_eq!(
                (spelled(&read), read.alphabet()),
                (spelled(grammar), grammar.alphabet()),
                "{text}"
            );
        }
    });
}

#[test]
fn the_name_empty_is_the_empty_word_unless_it_has_rules() {
    assert_eq!(
        printed("<s> ::= a<s> | <empty>"),
        printed("<s> ::= a<s> | ε")
    );
    assert!(printed("<s> ::= a<s> | <empty>\n<empty> ::= b").contains("| <empty>"));
}
