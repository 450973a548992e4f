//! The one list of algorithms. The palette, practice mode, exercises and `kleene steps` all read it.

use super::pumping::game::{self, Player};
use super::pumping::{length, proof, repeats};
use super::task::Form;
use super::{
    Refusal, Setup, Started, closure, compare, decidable, describe, distinguish, fa, general,
    grammar, language, pcp, pda, regex, tm, transducer,
};
use crate::engine::pumping::Lemma::{ContextFree, Regular};
use crate::engine::{Kind, Limit, Model};
use crate::figure::{self, Words};
use crate::say;
use Input::{Family, Nothing, Other, Text, Word};

/// What an algorithm needs beside the grammar or machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Nothing,
    Word,
    Text,
    /// A word in terms of p.
    Family,
    /// A second language, of any kind.
    Other,
    /// A line in a notation that the algorithm reads itself.
    Written(&'static Prompt),
}

/// How a written input is asked for.
#[derive(Debug, PartialEq, Eq)]
pub struct Prompt {
    pub example: &'static str,
    /// What follows `FILE` in the list of algorithms.
    pub usage: &'static str,
    pub request: &'static str,
}

const HOMOMORPHISM: Input = Input::Written(&Prompt {
    example: "h(a) = ab, h(b) = eps",
    usage: " 'h(a)=01'",
    request: "Type the homomorphism, with the image of each letter, such as h(a) = ab, h(b) = eps.",
});
const WORD_LIST: Input = Input::Written(&Prompt {
    example: "eps, a, ab",
    usage: " 'eps, a, ab'",
    request: "Type the words to tell apart, such as eps, a, ab.",
});
const FAMILY_AND_SUFFIX: Input = Input::Written(&Prompt {
    example: "a^i; b^i",
    usage: " 'a^i; b^i'",
    request: "Type a word for each i, then a semicolon, and then a suffix for i < j, such as a^i; b^i.",
});
pub const CONFIGURATIONS: Input = Input::Written(&Prompt {
    example: "(p, ab, Z) |- (p, b, AZ)",
    usage: " ROW",
    request: "Type a row of configurations, such as (p, ab, Z) |- (p, b, AZ).",
});

/// What an algorithm leaves behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    /// The steps are the work, so a result alone cannot be marked.
    Steps,
    Derivation,
    /// A grammar or a machine, which may be handed in without its steps. It must have those of these forms that fit its kind.
    Model(&'static [Form]),
}

pub struct Algorithm {
    /// Scripts and exercises name it, so it never changes.
    pub id: &'static str,
    pub title: &'static str,
    pub kinds: &'static [Kind],
    pub input: Input,
    pub product: Product,
    /// What a student might search for, beside the title. Commas separate the phrases.
    pub keywords: &'static str,
    start: fn(&Setup) -> Started,
}

impl Algorithm {
    pub fn start(&self, setup: &Setup) -> Started {
        let kind = setup.model.kind();
        if self.kinds == ANY {
            transducer::require_language(&setup.model)?;
        }
        if let Some(other) = &setup.other
            && self.input == Other
            && self.kinds != Kind::ALL
        {
            transducer::require_language(other)?;
        }
        if !self.kinds.contains(&kind) {
            if let Some(why) = grammar::not_context_free(&setup.model)
                && self.kinds.contains(&Kind::Grammar)
            {
                let refusal = say!(
                    "“{title}” works only on a context-free grammar.",
                    title = self.title
                );
                return Err(Refusal::Input(describe::sentences([refusal, why])));
            }
            let needed = self.kinds.iter().map(|&kind| describe::noun(kind).text());
            return Err(Refusal::Input(say!(
                "“{title}” does not work on a {given}. It works on these kinds: {needed}.",
                title = self.title,
                given = describe::noun(kind),
                needed = figure::Text::join(needed, ", "),
            )));
        }
        if let Model::Grammar(grammar) = &setup.model
            && (self.kinds == GRAMMAR || self.kinds == ANY_GRAMMAR)
        {
            Limit::SHOWN_GRAMMAR.check(grammar.size())?;
        }
        (self.start)(setup)
    }

    pub fn takes_any_kind(&self) -> bool {
        self.kinds == ANY || self.kinds == Kind::ALL
    }

    const fn builds(self, forms: &'static [Form]) -> Self {
        Self {
            product: Product::Model(forms),
            ..self
        }
    }

    const fn derives(self) -> Self {
        Self {
            product: Product::Derivation,
            ..self
        }
    }

    const fn found_by(self, keywords: &'static str) -> Self {
        Self { keywords, ..self }
    }
}

const fn entry(
    id: &'static str,
    title: &'static str,
    kinds: &'static [Kind],
    input: Input,
    start: fn(&Setup) -> Started,
) -> Algorithm {
    Algorithm {
        id,
        title,
        kinds,
        input,
        product: Product::Steps,
        keywords: "",
        start,
    }
}

const GRAMMAR: &[Kind] = &[Kind::Grammar];
const ANY_GRAMMAR: &[Kind] = &[Kind::Grammar, Kind::GeneralGrammar];
const FA: &[Kind] = &[Kind::Fa];
const REGULAR: &[Kind] = &[Kind::Fa, Kind::Regex];
const REGULAR_OR_GRAMMAR: &[Kind] = &[Kind::Fa, Kind::Regex, Kind::Grammar];
pub const FINITE_STATE: &[Kind] = &[Kind::Fa, Kind::Regex, Kind::Mealy, Kind::Moore];
const REGULAR_OR_PDA: &[Kind] = &[Kind::Fa, Kind::Regex, Kind::Pda];
const PERHAPS_REGULAR: &[Kind] = &[Kind::Fa, Kind::Regex, Kind::Grammar, Kind::Language];
const REGEX: &[Kind] = &[Kind::Regex];
const PDA: &[Kind] = &[Kind::Pda];
const PCP: &[Kind] = &[Kind::Pcp];
/// Every kind that has a language.
const ANY: &[Kind] = Kind::WITH_LANGUAGE;

/// For each kind, the first entry that takes a word decides membership.
#[rustfmt::skip]
pub static ALGORITHMS: &[Algorithm] = &[
    entry("cyk", "CYK", GRAMMAR, Word, grammar::cyk::start)
        .found_by("CKY, Cocke Younger Kasami, bottom-up, parse, membership, check a word, table"),
    entry("cnf", "Chomsky normal form", GRAMMAR, Nothing, grammar::rewrite::cnf)
        .builds(&[Form::Cnf])
        .found_by("CNF, convert, normalize, productions"),
    entry("cnf-sipser", "Chomsky normal form, one rule at a time (Sipser)", GRAMMAR, Nothing,
        grammar::rewrite::cnf_sipser)
        .builds(&[Form::Cnf, Form::StartInNoBody])
        .found_by("CNF, convert, productions"),
    entry("cnf-terminals-first", "Chomsky normal form, terminals first", GRAMMAR, Nothing,
        grammar::rewrite::cnf_terminals_first)
        .builds(&[Form::Cnf])
        .found_by("CNF, convert, productions"),
    entry("gnf", "Greibach normal form", GRAMMAR, Nothing, grammar::rewrite::gnf)
        .builds(&[Form::Gnf])
        .found_by("GNF, convert, normalize, productions"),
    entry("derive", "Derive a word", ANY_GRAMMAR, Word, general::derive::start)
        .derives()
        .found_by("derivation, generate, apply productions"),
    entry("leftmost", "Leftmost derivation", GRAMMAR, Word, grammar::derive::leftmost)
        .derives()
        .found_by("derive, top-down, productions"),
    entry("rightmost", "Rightmost derivation", GRAMMAR, Word, grammar::derive::rightmost)
        .derives()
        .found_by("derive, productions"),
    entry("check-derivation", "Check a written derivation", ANY_GRAMMAR, Text, general::check::start)
        .found_by("verify, whole derivation, first bad step, leftmost, rightmost"),
    entry("search-derivation", "Search for a derivation", ANY_GRAMMAR, Word, general::search::start)
        .found_by("brute force, breadth-first, membership, word problem, context-sensitive, unrestricted"),
    entry("chomsky-type", "Type in the Chomsky hierarchy", ANY_GRAMMAR, Nothing, general::chomsky::start)
        .found_by("classify, type 0, type 1, type 2, type 3, context-sensitive, unrestricted, monotone, noncontracting"),
    entry("trees", "Parse trees", GRAMMAR, Word, grammar::trees::start)
        .found_by("derivation tree, syntax tree, parse"),
    entry("ambiguity", "Search for an ambiguous word", GRAMMAR, Nothing, grammar::ambiguity::start)
        .found_by("unambiguous, check, two trees"),
    entry("generating", "Generating symbols and emptiness", GRAMMAR, Nothing, grammar::rounds::generating)
        .found_by("productive, empty language, check"),
    entry("reachable", "Reachable symbols", GRAMMAR, Nothing, grammar::rounds::reachable)
        .found_by("accessible, unreachable"),
    entry("remove-useless", "Remove useless rules", GRAMMAR, Nothing, grammar::rewrite::useless)
        .builds(&[Form::NoUseless])
        .found_by("useless productions, clean, simplify, reduce"),
    entry("nullable", "Nullable variables", GRAMMAR, Nothing, grammar::rounds::nullable)
        .found_by("erasable, epsilon, lambda"),
    entry("remove-epsilon", "Remove ε-rules", GRAMMAR, Nothing, grammar::rewrite::empty_rules)
        .builds(&[Form::NoEmptyRules])
        .found_by("epsilon productions, lambda productions, null productions, eliminate"),
    entry("unit-closures", "Unit closures", GRAMMAR, Nothing, grammar::units::start)
        .found_by("unit pairs, chain productions"),
    entry("remove-units", "Remove unit rules", GRAMMAR, Nothing, grammar::rewrite::unit_rules)
        .builds(&[Form::NoUnitRules])
        .found_by("unit productions, chain rules, eliminate"),
    entry("all-derivations", "Before CYK: try all derivations", GRAMMAR, Word, grammar::search::start)
        .found_by("brute force, exhaustive search"),
    entry("recursive-test", "Before CYK: recursion without a table", GRAMMAR, Word, grammar::recursive::start)
        .found_by("memoization, top-down"),
    entry("first", "FIRST sets", GRAMMAR, Nothing, grammar::ll1::first)
        .found_by("LL(1), lookahead"),
    entry("follow", "FIRST and FOLLOW sets", GRAMMAR, Nothing, grammar::ll1::follow)
        .found_by("LL(1), lookahead"),
    entry("ll1-table", "LL(1) table", GRAMMAR, Nothing, grammar::ll1::table)
        .found_by("LL1, parsing table, conflicts, check"),
    entry("ll1-parse", "Predictive LL(1) parse", GRAMMAR, Word, grammar::predict::start)
        .found_by("LL1, top-down, parser"),
    entry("remove-left-recursion", "Remove left recursion", GRAMMAR, Nothing, grammar::rewrite::left_recursion)
        .builds(&[Form::NoLeftRecursion])
        .found_by("left-recursive productions, eliminate"),
    entry("left-factor", "Left factoring", GRAMMAR, Nothing, grammar::rewrite::left_factors)
        .found_by("factorize, common prefix, productions"),
    entry("lr0-table", "LR(0) table", GRAMMAR, Nothing, grammar::lr::lr0_table)
        .found_by("items, closure, goto, bottom-up, shift reduce, conflict"),
    entry("slr-table", "SLR(1) table", GRAMMAR, Nothing, grammar::lr::slr_table)
        .found_by("simple LR, items, closure, goto, bottom-up, shift reduce, conflict"),
    entry("lalr-table", "LALR(1) table", GRAMMAR, Nothing, grammar::lr::lalr_table)
        .found_by("yacc, bison, merge, items, bottom-up, shift reduce, conflict"),
    entry("lr1-table", "LR(1) table", GRAMMAR, Nothing, grammar::lr::lr1_table)
        .found_by("canonical LR, CLR, items, bottom-up, shift reduce, conflict"),
    entry("lr-parse", "Shift-reduce LR parse", GRAMMAR, Word, grammar::lr::parse::start)
        .found_by("bottom-up, SLR, LALR, handle"),
    entry("grammar-to-nfa", "Linear grammar to automaton", GRAMMAR, Nothing, fa::from_grammar::start)
        .builds(&[Form::NoEmptyMoves])
        .found_by("regular grammar to NFA, grammar to DFA, right-linear, convert"),
    entry("grammar-to-pda", "Grammar to PDA, top-down", GRAMMAR, Nothing, pda::construct::top_down)
        .builds(&[])
        .found_by("CFG to PDA, pushdown, convert"),
    entry("grammar-to-pda-direct", "Grammar to PDA, reading A → a directly", GRAMMAR, Nothing, pda::construct::direct)
        .builds(&[])
        .found_by("CFG to PDA, pushdown, convert"),
    entry("grammar-to-pda-shift", "Grammar to PDA, shift and reduce", GRAMMAR, Nothing, pda::construct::shift_reduce)
        .builds(&[])
        .found_by("CFG to PDA, pushdown, bottom-up, convert"),
    entry("top-down-run", "Run of the top-down PDA", GRAMMAR, Word, pda::run::top_down)
        .found_by("pushdown, simulate"),
    entry("direct-run", "Run of the PDA that reads A → a directly", GRAMMAR, Word, pda::run::direct)
        .found_by("pushdown, simulate"),
    entry("shift-reduce-run", "Run of the shift-reduce PDA", GRAMMAR, Word, pda::run::shift_reduce)
        .found_by("bottom-up, pushdown, simulate"),
    entry("fa-run", "Run", REGULAR, Word, fa::run::start)
        .found_by("simulate, trace, test, check a word, accept, DFA, NFA, regex"),
    entry("regex-to-nfa", "Expression to NFA", REGEX, Nothing, regex::thompson::start)
        .builds(&[])
        .found_by("regex to NFA, regular expression to automaton, Thompson, convert"),
    entry("search", "Search a text for matches", REGULAR, Text, regex::search::start)
        .found_by("regex, grep, find, pattern"),
    entry("remove-epsilon-moves", "Remove ε-moves", REGULAR, Nothing, fa::epsilon::start)
        .builds(&[Form::NoEmptyMoves])
        .found_by("epsilon transitions, lambda transitions, epsilon closure, eliminate"),
    entry("subsets", "Subset construction", REGULAR, Nothing, fa::explore::subsets)
        .builds(&[Form::Deterministic])
        .found_by("NFA to DFA, regex to DFA, determinize, determinise, powerset, deterministic, convert"),
    entry("minimise", "Minimise by refining partitions", FINITE_STATE, Nothing, transducer::minimise::start)
        .builds(&[Form::Minimal, Form::FewestStates])
        .found_by("minimize, minimization, minimisation, minimal DFA, equivalent states, Mealy, Moore, Hopcroft, reduce"),
    entry("minimise-pairs", "Minimise by the table of pairs", REGULAR, Nothing, fa::pairs::start)
        .builds(&[Form::Minimal])
        .found_by("minimize, minimization, minimisation, minimal DFA, table filling, equivalent states, Myhill-Nerode"),
    entry("nerode", "Myhill-Nerode classes", PERHAPS_REGULAR, Nothing, fa::nerode::start)
        .found_by("distinguishable words, equivalence classes, suffixes, index, residuals"),
    entry("lower-bound", "Lower bound on a DFA's states", PERHAPS_REGULAR, WORD_LIST, distinguish::bound::start)
        .found_by("pairwise distinguishable words, fooling set, Myhill-Nerode, at least, suffixes, prove"),
    entry("nerode-proof", "Not regular, by distinguishable words", ANY, FAMILY_AND_SUFFIX, distinguish::family::start)
        .found_by("pairwise distinguishable words, fooling set, Myhill-Nerode, infinite index, non-regular, prove"),
    entry("union", "Union", REGULAR_OR_GRAMMAR, Other, closure::union)
        .builds(&[Form::Deterministic])
        .found_by("or, closure, cross product"),
    entry("intersection", "Product: intersection", REGULAR_OR_PDA, Other, closure::intersection)
        .builds(&[Form::Deterministic])
        .found_by("and, closure, cross product, PDA with DFA, pushdown"),
    entry("nfa-product", "Product of NFAs: intersection", REGULAR, Other, closure::nfa_product)
        .builds(&[])
        .found_by("and, closure, cross product, nondeterministic"),
    entry("difference", "Product: difference", REGULAR, Other, fa::explore::difference)
        .builds(&[Form::Deterministic])
        .found_by("minus, closure, cross product"),
    entry("complement", "Complement", REGULAR, Nothing, fa::complement::start)
        .builds(&[Form::Deterministic])
        .found_by("not, negate, closure"),
    entry("concatenate", "Concatenation", REGULAR_OR_GRAMMAR, Other, closure::concatenate)
        .builds(&[])
        .found_by("followed by, join, closure"),
    entry("star", "Star", REGULAR_OR_GRAMMAR, Nothing, closure::star)
        .builds(&[])
        .found_by("Kleene star, iteration, repeat, closure"),
    entry("reverse", "Reversal", REGULAR_OR_GRAMMAR, Nothing, closure::reverse)
        .builds(&[])
        .found_by("mirror, backwards, closure"),
    entry("homomorphism", "Image under a homomorphism", REGULAR_OR_GRAMMAR, HOMOMORPHISM, closure::image)
        .builds(&[])
        .found_by("morphism, replace letters, erase, closure"),
    entry("inverse-homomorphism", "Inverse image under a homomorphism", REGULAR, HOMOMORPHISM, fa::preimage::start)
        .builds(&[])
        .found_by("preimage, inverse morphism, closure"),
    entry("pumping-length", "Least pumping length", PERHAPS_REGULAR, Nothing, length::start)
        .found_by("minimum pumping length, pumping constant, pumping lemma"),
    entry("eliminate", "Automaton to expression: eliminate states", FA, Nothing, fa::eliminate::start)
        .builds(&[])
        .found_by("DFA to regex, NFA to regex, regular expression, state elimination, GNFA, convert"),
    entry("fa-to-grammar", "Automaton to right-linear grammar", FA, Nothing, fa::to_grammar::start)
        .builds(&[Form::RightLinear])
        .found_by("DFA to grammar, NFA to grammar, regular grammar, productions, convert"),
    entry("pda-run", "Run", PDA, Word, pda::run::start)
        .found_by("simulate, trace, test, check a word, accept, pushdown"),
    entry("check-configurations", "Check a written row of configurations", PDA, CONFIGURATIONS,
        pda::check::start)
        .found_by("verify, computation, instantaneous descriptions, turnstile, yields, first bad step, pushdown"),
    entry("pda-final-state", "Convert to accept by final state", PDA, Nothing, pda::construct::final_state)
        .found_by("accepting state, pushdown"),
    entry("pda-empty-stack", "Convert to accept by empty stack", PDA, Nothing, pda::construct::empty_stack)
        .builds(&[Form::EmptyStack])
        .found_by("null stack, pushdown"),
    entry("pda-both", "Convert to accept by final state with an empty stack", PDA, Nothing, pda::construct::both)
        .found_by("accepting state, pushdown"),
    entry("pda-to-grammar", "PDA to grammar, by triples", PDA, Nothing, pda::triples::start)
        .builds(&[])
        .found_by("PDA to CFG, pushdown, productions, convert"),
    entry("pda-to-grammar-epsilon", "PDA to grammar, by triples with ε", PDA, Nothing, pda::triples::with_epsilon)
        .builds(&[])
        .found_by("PDA to CFG, Lewis and Papadimitriou, pushdown, productions, convert"),
    entry("tm-run", "Run", &[Kind::Tm], Word, tm::run::start)
        .found_by("simulate, trace, test, check a word, accept, Turing machine"),
    entry("output-run", "Run", Kind::WITH_OUTPUT, Word, transducer::run::start)
        .found_by("simulate, trace, test, output, Mealy machine, Moore machine, transducer"),
    entry("moore-to-mealy", "Moore machine to Mealy machine", &[Kind::Moore], Nothing, transducer::convert::to_mealy)
        .builds(&[])
        .found_by("Moore to Mealy, transducer, output, convert"),
    entry("mealy-to-moore", "Mealy machine to Moore machine", &[Kind::Mealy], Nothing, transducer::convert::to_moore)
        .builds(&[])
        .found_by("Mealy to Moore, transducer, output, convert"),
    entry("membership", "Membership", &[Kind::Language], Word, language::start)
        .found_by("test, check a word, run"),
    entry("pcp", "Post's correspondence problem: lay the dominoes", PCP, Nothing, pcp::puzzle::start)
        .found_by("PCP, puzzle, tiles, match, solution, undecidable"),
    entry("pcp-search", "Post's correspondence problem: search for a match", PCP, Nothing, pcp::search::start)
        .found_by("PCP, dominoes, tiles, solve, shortest solution, breadth-first"),
    entry("pcp-check", "Check a sequence of dominoes", PCP, Text, pcp::check::start)
        .found_by("PCP, Post's correspondence problem, verify, match, solution"),
    entry("compare", "Compare with…", &Kind::ALL, Other, compare::start)
        .found_by("equiv, equivalent, equivalence, equal, same language, check, counterexample"),
    entry("emptiness", "Is the language empty?", ANY, Nothing, decidable::emptiness)
        .found_by("emptiness, decide, decidable, decision problem, reachable, shortest word"),
    entry("finiteness", "Is the language finite?", ANY, Nothing, decidable::finiteness)
        .found_by("finiteness, infinite, decide, decidable, decision problem, cycle"),
    entry("inclusion", "Is the language included in…", ANY, Other, decidable::inclusion)
        .found_by("inclusion, subset, containment, decide, decidable, decision problem"),
    entry("pump-regular", "Pumping game, regular", ANY, Nothing, |setup| game::start(setup, Regular, Player::Prover, ""))
        .found_by("pumping lemma, not regular"),
    entry("pump-regular-split", "Pumping game, regular: you split", ANY, Nothing,
        |setup| game::start(setup, Regular, Player::Splitter, ""))
        .found_by("pumping lemma, adversary"),
    entry("pump-regular-proof", "Pumping proof, regular", ANY, Family, |setup| proof::start(setup, Regular))
        .found_by("pumping lemma, not regular, prove"),
    entry("pump-context-free", "Pumping game, context-free", ANY, Nothing,
        |setup| game::start(setup, ContextFree, Player::Prover, ""))
        .found_by("pumping lemma, Bar-Hillel, uvwxy, not context-free"),
    entry("pump-context-free-split", "Pumping game, context-free: you split", ANY, Nothing,
        |setup| game::start(setup, ContextFree, Player::Splitter, ""))
        .found_by("pumping lemma, Bar-Hillel, adversary"),
    entry("pump-context-free-proof", "Pumping proof, context-free", ANY, Family,
        |setup| proof::start(setup, ContextFree))
        .found_by("pumping lemma, Bar-Hillel, uvwxy, prove"),
    entry("pump-run", "Why words pump: the repeated state", REGULAR, Word, repeats::in_run)
        .found_by("pumping lemma, pigeonhole, loop"),
    entry("pump-tree", "Why words pump: the repeated variable", GRAMMAR, Word, repeats::in_tree)
        .found_by("pumping lemma, Bar-Hillel, pigeonhole"),
];

pub fn find(id: &str) -> Option<&'static Algorithm> {
    ALGORITHMS
        .iter()
        .find(|algorithm| algorithm.id.eq_ignore_ascii_case(id))
}

/// The algorithm that shows whether a word is in the language of this kind. Dominoes have their puzzle instead.
pub fn deciding(kind: Kind) -> &'static Algorithm {
    ALGORITHMS
        .iter()
        .filter(|algorithm| algorithm.kinds.contains(&kind))
        .find(|algorithm| algorithm.input == Word || algorithm.kinds == PCP)
        .unwrap_or(&ALGORITHMS[0])
}
