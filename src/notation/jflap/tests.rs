//! Each form of JFLAP's files, and the way back into them.

use crate::engine::testing::{self, all_words, for_seeds};
use crate::engine::tm::{Layout, Tm};
use crate::engine::{Alphabet, Limit, Verdict};
use crate::engine::{Kind, Model};
use crate::notation::machine::tests::{messages, model_of};
use crate::notation::{Context, Signs, jflap, read, word};

fn model(text: &str) -> Model {
    model_of(read(text, None), text)
}

fn said(xml: &str) -> String {
    messages(xml, Kind::Fa, &Context::default())
}

/// State 0 is initial, and state 1 is final. A move is its two ids and its fields.
fn machine(kind: &str, moves: &[(u8, u8, &str)]) -> String {
    let field = |pair: &str| {
        pair.split_once('=')
            .map(|(name, text)| format!("<{name}>{text}</{}>", name.split(' ').next().unwrap()))
            .unwrap()
            .replace(':', "=")
    };
    let moves = moves.iter().map(|(from, to, fields)| {
        format!(
            "<transition><from>{from}</from><to>{to}</to>{}</transition>",
            String::from_iter(fields.split(';').map(field))
        )
    });
    let states = "<state id='0'><initial/></state>&#13;<state id='1' name='q0'><final/></state><state id='2' name='q0'/>";
    format!(
        "<?xml version='1.0'?><!--note--><structure><type>{kind}</type><automaton>{states}{}</automaton></structure>",
        String::from_iter(moves)
    )
}

fn grammar(rules: &[(&str, &str)]) -> String {
    let rules = rules.iter().map(|(left, right)| {
        format!("<production><left>{left}</left><right>{right}</right></production>")
    });
    format!(
        "<structure><type>grammar</type>{}</structure>",
        String::from_iter(rules)
    )
}

fn expression(text: &str) -> String {
    format!("<structure><type>re</type><expression>{text}</expression></structure>")
}

fn verdict(model: &Model, word: &str) -> Verdict {
    let model = model.widened(&Alphabet::new(word.chars()));
    let letters = word
        .chars()
        .map(|c| model.alphabet().find(&c.to_string()))
        .collect::<Option<Vec<_>>>();
    letters.map_or(Verdict::Reject, |word| {
        model.decider(Limit::MachineSteps(2000))(&word).verdict
    })
}

fn exported(model: &Model) -> String {
    jflap::write(
        &jflap::fitted(model).unwrap(),
        &[jflap::Place::default(); 100],
    )
    .unwrap()
}

/// As read, in Kleene's notation, and written out again.
#[track_caller]
fn check(xml: &str, accepted: &[&str], rejected: &[&str]) {
    let jflap::Translated { kind, text, .. } = jflap::in_notation(xml, Signs::ASCII).unwrap();
    for version in [
        model(xml),
        read(&text, Some(kind)).model.unwrap(),
        model(&exported(&model(xml))),
    ] {
        for word in accepted.iter().chain(rejected) {
            assert_eq!(
                verdict(&version, word) == Verdict::Accept,
                accepted.contains(word),
                "{word:?} in\n{text}"
            );
        }
    }
}

#[test]
fn labels_are_strings_and_ranges() {
    check(
        &machine("fa", &[(0, 2, "read=ab"), (2, 1, "read=")]),
        &["ab"],
        &["", "a"],
    );
    check(
        &machine("fa", &[(0, 1, "read=a,b"), (0, 1, "read= ")]),
        &["a,b", " "],
        &["a", ""],
    );
    check(
        &machine("fa", &[(0, 2, "read=x[a-c0-9]"), (2, 1, "read=λ")]),
        &["a", "c"],
        &["xa", "0"],
    );
    check(
        &machine("fa", &[(0, 1, "read=a;read=&#60")])
            .replace("&#60", "&lt;")
            .replace("automaton>", "x>")
            .replace("<x>", "")
            .replace("</x>", ""),
        &["<"],
        &["a"],
    );
    assert!(
        said(&machine("fa", &[(0, 1, "read=a,b"), (0, 1, "read=ε")]))
            .lines()
            .count()
            == 2
    );
}

#[test]
fn the_highest_initial_state_wins() {
    check(
        &machine("fa", &[(2, 1, "read=a"), (0, 1, "read=b")])
            .replace("'q0'/>", "'q0'><initial/></state>"),
        &["a"],
        &["b"],
    );
}

#[test]
fn a_stack_starts_as_z_with_its_top_on_the_left() {
    let xml = machine(
        "pda",
        &[
            (0, 2, "read=a;pop=Z;push=ABZ"),
            (2, 1, "read=bc;pop=AB"),
            (1, 1, "read=d;pop=Z"),
            (1, 1, "read=ef"),
        ],
    );
    check(&xml, &["abc", "abcd"], &["ab", "a"]);
    check(
        &xml.replace("<final/>", ""),
        &["abcd", "abcdef"],
        &["abc", "abcde"],
    );
}

#[test]
fn turing_machines_have_wildcards_tapes_and_an_older_form() {
    let last_is_a = machine(
        "turing",
        &[
            (0, 0, "read=!;write=~"),
            (0, 2, "read=;move=L"),
            (2, 1, "read=a;write=a;move=S"),
        ],
    );
    check(&last_is_a, &["a", "zba", "_a"], &["", "ab"]);
    check(
        &machine("turing", &[(0, 1, "read=!a;write=x")]),
        &["", "b"],
        &["a"],
    );
    let blocks = last_is_a
        .replace("state", "block")
        .replace("<initial/>", "<tag>Machine0</tag><initial/>")
        .replace("</automaton>", "<Machine0/></automaton>");
    check(&blocks.replace(">turing<", ">fa<"), &["ba"], &["ab"]);
    let two = [
        (
            0,
            2,
            "read tape:'1'=~;write tape:'1'=~;write tape:'2'=x;move tape:'2'=S",
        ),
        (2, 1, "read tape:'1'=;read tape:'2'=x"),
    ];
    check(
        &machine("turing", &two).replace("<automaton>", "<tapes>2</tapes><automaton>"),
        &["k", ""],
        &["kk"],
    );
    let overlapping = machine("turing", &[(0, 2, "read=a"), (0, 1, "read=~")]);
    assert!(
        verdict(&model(&overlapping), "b") == Verdict::Reject
            && said(&overlapping).contains("overlap")
    );
}

#[test]
fn grammars_and_expressions_keep_their_literal_reading() {
    let xml = grammar(&[("T", "a|S"), ("", "x"), ("S", "λ"), ("S", "1S")]);
    check(&xml, &["a|", "a|11"], &["a", "1"]);
    assert!(said(&xml).contains("is a terminal") && said(&xml).contains("start variable is T"));
    check(
        &expression("(a+!)b**+c|\"+aλ'"),
        &["", "abb", "c|\"", "a'"],
        &["c", "aa"],
    );
}

#[test]
fn what_is_not_modelled_or_is_broken_is_named() {
    let whole = machine("fa", &[(0, 1, "read=a")]);
    for (xml, cause) in [
        (machine("turing", &[(0, 1, "read=a,b}w")]), "tape variables"),
        ("<structure type='editor_panel'/>".into(), "JFLAP 8"),
        ("<?xml version='1.0'?><svg/>".into(), "of the kind <svg>"),
        (machine("lsystem", &[]), "L-systems"),
        (
            grammar(&[("aS", "b"), ("S", "a")]),
            "must be the start variable",
        ),
        (grammar(&[("S", "a"), ("λ", "b")]), "is the empty word"),
        (whole.replace("<initial/>", ""), "no initial state"),
        (whole.replace("<to>1", "<to>7"), "No state has the id"),
        (whole.replace("id='2'", "id='1'"), "Two states"),
        (whole[..whole.len() - 30].to_owned(), "JFLAP file"),
        (machine("fa", &[(0, 1, "read=[a")]), "incomplete"),
        (
            machine("turing", &[(0, 1, "write=ab")]),
            "more than one symbol",
        ),
        (expression("a+"), "missing"),
    ] {
        assert!(
            said(&xml).starts_with("error") && said(&xml).contains(cause),
            "{}",
            said(&xml)
        );
    }
    let long_letter = jflap::fitted(&model("E -> id | E + E"));
    assert_eq!(
        long_letter.err(),
        Some(jflap::ExportError::Letter("id".into()))
    );
    assert_eq!(read("<structure> ::= a", None).kind, Kind::Grammar);
}

#[test]
fn any_model_keeps_its_language_as_a_file() {
    let any = |rng: &mut fastrand::Rng| match rng.u8(..6) {
        0 => Model::Grammar(testing::grammar(rng)),
        1 => Model::Fa(testing::automaton(rng)),
        2 => Model::Regex(testing::regex(rng)),
        3 => Model::Pda(testing::pushdown(rng)),
        _ => {
            let tm = testing::turing(rng);
            let layout = Layout {
                one_way: rng.bool(),
                head_before: rng.bool(),
                ..tm.layout()
            };
            Model::Tm(Tm::new(
                Some(testing::ab()),
                tm.states().clone(),
                tm.rejecting().clone(),
                tm.symbols().into(),
                layout,
                tm.moves().clone(),
            ))
        }
    };
    for_seeds(300, any, |old| {
        let new = model(&exported(old));
        for word in all_words(3).map(|word| word::write(&word, &testing::ab())) {
            if let (Ok(old), Ok(new)) =
                (verdict(old, &word).member(), verdict(&new, &word).member())
            {
                assert_eq!(old, new, "{word}");
            }
        }
    });
}

#[test]
fn a_negated_list_yields_to_the_moves_that_name_a_symbol() {
    let moves = [
        (0, 2, "read=a"),
        (0, 1, "read=b"),
        (0, 0, "read=!a,b;write=~"),
    ];
    let machine_with_both = model(&machine("turing", &moves));
    assert_eq!(verdict(&machine_with_both, "cb"), Verdict::Accept);
    assert_eq!(verdict(&machine_with_both, "cab"), Verdict::Reject);
    let only_first_is_excluded = model(&machine("turing", &[(0, 1, "read=!a,b")]));
    assert_eq!(verdict(&only_first_is_excluded, "b"), Verdict::Accept);
    assert_eq!(verdict(&only_first_is_excluded, "a"), Verdict::Reject);
}

/// JFLAP follows ε-moves at the start and after a plain letter, but not after a range.
fn jflap_accepts(automaton: &crate::engine::fa::Fa, word: &str) -> bool {
    let mut active = automaton
        .epsilon_closure([automaton.states().start()].into())
        .states;
    for name in word.chars() {
        let letter = automaton.alphabet().find(&name.to_string());
        let moves = automaton.moves().iter();
        let taken = moves.filter(|step| active.contains(&step.from) && step.read == letter);
        active = taken.map(|step| step.to).collect();
        if name != '[' {
            active = automaton.epsilon_closure(active).states;
        }
    }
    active
        .iter()
        .any(|&state| automaton.states().accepts(state))
}

#[test]
fn the_letter_that_must_be_a_range_needs_no_closure() {
    let original = model(r"(\[a*\])*\[?");
    let Model::Fa(in_jflap) = model(&exported(&original)) else {
        panic!("an expression with [ becomes an automaton");
    };
    let alphabet = original.alphabet();
    for word in alphabet.words().take(200) {
        let text = word::write(&word, alphabet);
        let accepts = verdict(&original, &text) == Verdict::Accept;
        assert_eq!(jflap_accepts(&in_jflap, &text), accepts, "{text}");
    }
}

#[test]
fn a_sign_of_jflap_is_renamed_only_where_it_is_no_letter() {
    for sign in ["!", "~", "'}'"] {
        let text = format!("start: p\naccept: f\np, a -> p, {sign}, S\np, {sign} -> f, {sign}, R");
        let refusal = jflap::fitted(&model(&text)).err();
        assert!(
            matches!(refusal, Some(jflap::ExportError::TapeSymbol(_))),
            "{sign}"
        );
        let with_alphabet = model(&exported(&model(&format!("alphabet: a\n{text}"))));
        assert_eq!(verdict(&with_alphabet, "a"), Verdict::Accept);
        assert_eq!(verdict(&with_alphabet, ""), Verdict::Reject);
    }
}

#[test]
fn the_refusal_of_wildcards_names_the_bound_that_holds() {
    let with_symbols = |count: usize| {
        let any = (1..=4)
            .map(|tape| format!("read tape:'{tape}'=~"))
            .collect::<Vec<_>>()
            .join(";");
        let reads: Vec<String> = ('a'..)
            .take(count)
            .map(|name| format!("read={name}"))
            .collect();
        let mut moves = vec![(0, 1, any.as_str())];
        moves.extend(reads.iter().map(|fields| (2, 1, fields.as_str())));
        machine("turing", &moves).replace("<automaton>", "<tapes>4</tapes><automaton>")
    };
    // With 12 symbols and the blank there are 14 · 13³ = 30,758 moves, and with 21 there are 244,904.
    assert_eq!(said(&with_symbols(12)), "");
    assert!(said(&with_symbols(21)).contains("more than 200000 moves"));
}

#[test]
fn a_head_may_have_several_symbols_or_be_a_terminal() {
    let read = model(&grammar(&[
        ("S", "aB"),
        ("aB", "Ba"),
        ("B", ""),
        ("a", "b"),
    ]));
    assert_eq!(read.kind(), Kind::GeneralGrammar);
    let words = read
        .words(3, 10_000)
        .map(|found| word::write(&found.unwrap(), read.alphabet()));
    assert_eq!(Vec::from_iter(words), ["a", "b"]);
}

#[test]
fn a_general_grammar_keeps_its_words_in_a_file() {
    for_seeds(200, testing::general_grammar, |given| {
        let fitted = jflap::fitted(&Model::GeneralGrammar(given.clone())).unwrap();
        let read = match model(&jflap::write(&fitted, &[]).unwrap()).widened(given.alphabet()) {
            Model::GeneralGrammar(grammar) => grammar,
            Model::Grammar(grammar) => (&grammar).into(),
            other => panic!("{other:?}"),
        };
        assert_eq!(
            testing::derived_words(&read, 5),
            testing::derived_words(given, 5)
        );
    });
}

#[test]
fn a_machine_with_output_has_one_letter_for_each_label() {
    let written = |xml: &str| crate::notation::write(&model(xml), Signs::ASCII);
    let mealy = machine(
        "mealy",
        &[(0, 1, "read=01;transout=1"), (1, 2, "read=10;transout=")],
    );
    assert!(written(&mealy).ends_with("q0, 01 -> q1 / 1\nq1, 10 -> q2 / eps\n"));
    let moore = machine("moore", &[(0, 1, "read=a;transout=stale")]);
    let moore = moore.replace("<initial/>", "<initial/><output>x</output>");
    assert!(written(&moore).ends_with("q0 / x\nq1 / eps\nq2 / eps\nq0, a -> q1\n"));
    for (second_move, cause) in [
        ("read=", "reads nothing"),
        ("read=ab", "ab begins with the label a"),
        ("read=a;transout=1", "two moves on a"),
    ] {
        let message = said(&machine("mealy", &[(0, 1, "read=a"), (0, 1, second_move)]));
        assert!(message.contains(cause), "{message}");
    }
}
