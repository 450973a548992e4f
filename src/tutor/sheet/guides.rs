//! How to write each kind of hand-in, for a student who has no Kleene. What is typed stands between backticks.
//!
//! Each guide must fit the questions of its lesson. `tests/cli/hand_ins.rs` has files that follow the guides.

use crate::engine::Kind;

/// Paragraphs.
pub type Guide = &'static [&'static str];

pub const GENERAL: &str = "Hand in one text file for each exercise. Type `->` for an arrow, `eps` for the empty word, \
    `a^n` for a power and `q0` for a name with an index. Kleene skips empty lines, and lines that begin with `//`.";

pub const RESULT_ONLY: &str = "Hand in only the result, without the steps.";

pub fn of_kind(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Grammar => {
            "Write the rules of each variable on one line, as in `S -> xS | Ty | eps`. Begin with the start variable. \
             A variable is a capital letter, which digits may follow."
        }
        Kind::GeneralGrammar => {
            "Write one rule a line, as in `S -> xTy` or `Ty -> yT`. Begin with a rule of the start variable. A \
             variable is a capital letter."
        }
        Kind::Fa => {
            "Write a line such as `start: p`, a line with all accepting states, such as `accept: q r`, and a line for \
             each move, such as `p, x -> q`. Name the states with letters and digits."
        }
        Kind::Regex => {
            "Write the expression on one line, with `|` for union, as in `(x|yz)*(z|eps)`."
        }
        Kind::Pda => {
            "Write a line such as `start: p`, a line with all accepting states, such as `accept: q r`, and a line with \
             what is on the stack at first, such as `stack: Z`. Then write a line for each move: `p, x, Z -> q, AZ` \
             reads x, pops Z and pushes AZ, with A on top. To accept by empty stack, add the line \
             `accept by: empty stack`."
        }
        Kind::Tm => {
            "Write a line such as `start: p`, a line such as `accept: f`, and a line for each move: `p, x -> q, y, R` \
             reads x, writes y and moves right. `L` moves left, `S` stays, and `_` is the blank. On two tapes, a move \
             is `p, [x, _] -> q, [x, y], [R, L]`."
        }
        Kind::Mealy => {
            "Write a line such as `start: p`, and a line for each move: `p, x -> q / y` reads x and writes y."
        }
        Kind::Moore => {
            "Write a line such as `start: p`, a line with the output of each state, such as `p / y`, and a line for \
             each move, such as `p, x -> q`."
        }
        Kind::Language | Kind::Pcp => return None,
    })
}

pub const WORDS: Guide =
    &["Write one word a line, in the order of the questions. Give no word twice."];

pub const AMBIGUOUS: Guide = &[
    "Write two leftmost derivations of the same word, each on one line and with every step, as in \
     `S => xS => xTy => xy`.",
];

pub const DERIVATION: Guide =
    &["Write the derivation on one line, with every step, as in `S => xS => xTy => xy`."];

pub const PUMPING_GAME: Guide = &[
    "Write two lines. The first has a word of the language that no split can pump. The second has a number i for which \
     the pumped word is not in the language, whichever split is taken.",
];

const PROOF_WORD: &str = "The proof begins with a line that has your word in terms of p, such as `x^p y^(2p)`. Each \
    power is a block. To use an intersection, go on as in `x^p y^p intersect x*y*`.";

const PROOF_CASES: &str = "If the pumped letters can lie in different stretches of neighbouring blocks, each longest \
    stretch is a case, from left to right. A stretch with a single letter such as # gives two cases: first that letter is \
    pumped, and then it is not. If there are several cases, the second line has the largest number of blocks that one split can reach.";

const PROOF_OF_CASE: &str = "Then write four lines for each case: the pumped letters, such as \
    `x^k y^l with k + l >= 1`; the number i; the pumped word, such as `x^(p+k) y^(2p+l)`; and the condition of the \
    language that it breaks, such as `2(p+k) = 2p+l`. Leave out the condition if i depends on p, if the language \
    needs a product or a square, or if no word of the language has such blocks at all.";

pub const PUMPING_PROOF: Guide = &[PROOF_WORD, PROOF_CASES, PROOF_OF_CASE];

pub const LOWER_BOUND: Guide = &[
    "Write the words on the first line, as in `eps, x, xy`. On the second line, write suffixes in the same way. Any two \
     of the words must be told apart by at least one of the suffixes.",
];

pub const NOT_REGULAR: Guide = &[
    "On the first line, write a word in terms of i, as in `x^i y`. On the second line, write a suffix that tells the \
     words for i and j apart whenever i < j, as in `z^(2i)`. The suffix may use both i and j.",
];

pub const CLASSIFY: Guide = &[
    "The first line is `regular`, `context-free` or `neither`. After `regular`, write a regular expression on one line. \
     After `context-free`, write a grammar on one line, as in `S -> xSy | T; T -> z`, and then a proof that the language \
     is not regular. After `neither`, write a proof that it is not context-free.",
    PROOF_WORD,
    PROOF_CASES,
    PROOF_OF_CASE,
];

pub const CLAIM: Guide = &[
    "The first line is `true` or `false`. After `true`, write the letter of the right reason. After `false`, write a \
     counterexample, with one line for each language of the claim, as in `L1 = x*y` or `L2 = { x^n y^(2n) | n >= 1 }`. \
     A grammar stands on one line, as in `L1 = S -> xSy | T; T -> z`.",
];

pub const CHOOSE: Guide = &["Write the letter of the right answer to each question, one a line."];

const REACHED: &str = "For an automaton, begin with the start state, and write a line for each round with the new \
    states that one more move reaches, as in `p, q`. For a grammar, write a line for each round with the new variables \
    that have a body of terminals and variables of earlier rounds. Write `-` for the last round, which adds nothing.";

const CYK: &str = "Write the table with one row a line, and put `|` between the cells, as in `A, C | - | B`. Write `-` \
    for an empty cell. The first row has a cell for each letter of the word, and the last row has one cell, or the other \
    way round. You may add a line `yes` or `no`, which says whether the word is in the language.";

const ROUNDS: &str = "Write a line for each round, with the variables that the round adds, as in `A, B`. A round uses \
    only what the earlier rounds found. Write `-` for the last round, which adds nothing.";

const FIRST: &str = "Write the FIRST sets of all variables on one line, as in `FIRST(S) = {x, eps}, FIRST(T) = {y}`.";

const FOLLOW: &str =
    "Write all FOLLOW sets on the next line, as in `FOLLOW(S) = {$}, FOLLOW(T) = {x, $}`.";

const LL1_TABLE: &str = "Then write a line for each rule, with the columns in which it belongs, as in \
    `S -> xT: {x}` or `T -> eps: {y, $}`. The last line is `yes` if the grammar is LL(1), and otherwise `no`.";

const LR_SETS: &str = "Add the rule S' → S for the start variable S. Write all items of the set I0 on the first line, as \
    in `S' -> .S; S -> .xT; S -> .`. In every set, the items of the kernel come first, and then those that the closure \
    adds, in the order of the rules.";

const LOOKAHEADS: &str =
    "Write the lookaheads of each item after a comma, as in `S -> x.T, y $; T -> .z, y $`.";

const LR_GOTOS: &str = "Then take I0, I1 and so on in turn, and for each the symbols after its dots, in the order of its \
    items. Each goto that gives a new set gets the next number, and a line with all items of that set. If other gotos of \
    the same set lead to sets that were found before, name these on one more line, as in `I2, I3`.";

const LR_MERGES: &str = "Then write a line for each group of sets that differ only in their lookaheads, as in `I3, I6`. \
    Order the groups by their lowest numbers. The merged set keeps that number.";

const LR_TABLE: &str = "Next, write the first shift of the table, as in `s2`: that of the lowest row, on the terminal \
    that comes first in the grammar. Then write a line for each complete item, set by set and in the order of the rules, \
    with the columns in which it reduces or accepts, as in `x, $`. The last line is `yes` if the table has no conflict, \
    and otherwise `no`. With more than 30 sets, leave out the shift and the lines of sets that were found before.";

const PDA_RUN: &str = "Write the moves of the run in their order, one a line, as in `p, x, Z -> q, AZ`. If the \
    automaton accepts the word, the run must accept it.";

/// For an algorithm whose steps are the work. `None` if its questions cannot be foreseen.
pub fn of_algorithm(id: &str) -> Option<Guide> {
    Some(match id {
        "cyk" => &[CYK],
        "fa-run" => &[
            "Write a line for each letter of the word, with all states that the automaton can be in after that letter, \
             as in `p, q`. Include the states that ε-moves reach. If there is none, write `-` and stop.",
        ],
        "output-run" => &[
            "Write a line for each letter of the word, with the state after that letter and what the machine writes, as \
             in `q / y`.",
        ],
        "lower-bound" => LOWER_BOUND,
        "nerode-proof" => NOT_REGULAR,
        "pda-run" => &[PDA_RUN],
        "tm-run" => &[
            "Write the configuration after each step, one a line, with the state directly before the symbol under the \
             head, as in `xy q z`. Put `;` between the tapes if there are several. Stop when the machine halts, or with \
             the first configuration that it has had before.",
        ],
        "search" => {
            &["Write the letters of each match on a line of their own, from left to right."]
        }
        "pumping-length" => &[
            "Write a line for each of p = 1, 2, 3 and so on, with a word of the language that has at least p letters and \
             cannot be pumped. For the first p that has no such word, write `none` and stop.",
        ],
        "nerode" => &[
            "Begin a table with the class of ε, and with no suffix. Take the words of the table in turn, and add each \
             letter to each, in the order of the alphabet. For each longer word, write a line with the word of the table \
             that is in its class, or with `new class`. A word with a new class joins the table.",
            "If no suffix so far tells such a new word from an earlier word of the table, write a suffix that does on the \
             next line.",
        ],
        "generating" => &[
            ROUNDS,
            "The last line is `yes` if the language is empty, and otherwise `no`.",
        ],
        "emptiness" => &[
            REACHED,
            "The last line is `yes` if the language is empty, and otherwise `no`.",
        ],
        "finiteness" => &[
            REACHED,
            "Then write a line with the useful states or variables. Write another with those of them that lie on a cycle \
             which adds a letter, or `-`. The last line is `yes` if the language is finite, and otherwise `no`. If the \
             language is empty, leave out the line for cycles, and for a grammar also the line before it.",
        ],
        "inclusion" => &[
            "For two DFAs, build their product. Write the start pair, as in `(p, q)`. Take the pairs in the order in which \
             they are found, and write a line for each letter in turn, with the next pair. Then write a line with the pairs \
             in which only the first DFA accepts, or `-`.",
            "For a grammar, find for each variable and each state of the DFA the states to which the words of that variable \
             lead. Take the variables from the last to the first, and for each the states in their order, again and again. \
             Whenever the entries so far give new states, write a line with these states.",
            "The last line is `yes` if the first language is included in the second, and otherwise `no`.",
        ],
        "pcp-search" => &[
            "Take the sequences of dominoes by their length, and then by their numbers, beginning with the empty one. For \
             each, write a line with the dominoes that fit next, as in `1, 3`, or `-`. Leave out a sequence whose overhang \
             you have had, or in which one row can never catch up in length or in the number of some letter. Stop once a \
             domino gives a match.",
        ],
        "nullable" | "reachable" => &[ROUNDS],
        "unit-closures" => {
            &["Write the closures of all variables on one line, as in `S = {S, T}, T = {T}`."]
        }
        "first" => &[FIRST],
        "follow" => &[FIRST, FOLLOW],
        "ll1-table" => &[FIRST, FOLLOW, LL1_TABLE],
        "ll1-parse" => &[
            "Write each action of the parser on a line of its own: a rule such as `S -> xT`, or `match`. The last line \
             is `accept` or `reject`.",
        ],
        "lr-parse" => &[
            "Write each action of the parser on a line of its own: `shift`, or a reduction such as `reduce S -> xT`. The \
             last line is `accept` or `reject`.",
        ],
        "lr0-table" | "slr-table" => &[LR_SETS, LR_GOTOS, LR_TABLE],
        "lr1-table" => &[LR_SETS, LOOKAHEADS, LR_GOTOS, LR_TABLE],
        "lalr-table" => &[LR_SETS, LOOKAHEADS, LR_GOTOS, LR_MERGES, LR_TABLE],
        "left-factor" => &[
            "Write a line for each common prefix that you factor out, with the rules that replace the old ones, as in \
             `S -> xT, T -> y | eps`. Choose a new variable each time.",
        ],
        "check-derivation" => &[
            "Write a line for each step of the derivation, with the rule that it uses, as in `S -> xT`. For the first \
             step that is not legal, write `-` and stop.",
        ],
        "check-configurations" => &[
            "Write a line for each step, with the move that it uses, as in `p, x, Z -> q, AZ`. For the first step that \
             is not legal, write `-` and stop.",
        ],
        "chomsky-type" => &[
            "Test the conditions one after another. For each, write a line with a rule that breaks it, as in `xT -> y`, \
             or with `-` if no rule does. Begin with context-free. If that holds, test right-linear, and if that fails, \
             left-linear. If the grammar is not context-free, test type 1 instead. The last line has the number of the type.",
        ],
        "search-derivation" => &[
            "Keep a queue of sentential forms, which begins with the start variable. For the first form of the queue, \
             write a line with all the forms that one step gives, as in `xST, xy`, or with `-` if there is none. Add \
             those that are new and not longer than the word to the end of the queue: by their place from left to \
             right, and at one place in the order of the rules. Stop when the word appears, or the queue is empty.",
        ],
        "pcp" => &[
            "The dominoes are numbered from 1, in the order of the task. Write the numbers of a match on one line, as in \
             `3 1 3 2`. If there is no match, write `none`.",
        ],
        "pcp-check" => &[
            "Write a line for each domino of the sequence: `yes` if it fits, and otherwise `no`. Stop after the first `no`.",
        ],
        "ambiguity" => &["Write a word that has two parse trees."],
        "trees" => &[
            "Write the leftmost derivation of the word on one line, with every step, as in `S => xS => xTy => xy`. If the \
             word has a second parse tree, write the rightmost derivation of that tree on the next line.",
        ],
        "pump-regular-proof" | "pump-context-free-proof" => PUMPING_PROOF,
        _ => return None,
    })
}
