//! Every limit on the engine's work, in one table.
//!
//! The first line of each comment says what is bounded, and is that limit's row in `docs/limits.md`. A second line
//! gives the reason for the number. Where there is none, the number keeps a command within about ten seconds and a
//! gibibyte.

use super::Limit;

macro_rules! limits {
    ($($(#[doc = $doc:literal])+ $name:ident = $unit:ident($most:expr);)+) => {
        impl Limit {
            $($(#[doc = $doc])+ pub const $name: Self = Self::$unit($most);)+

            /// Each limit, with the lines of its comment.
            #[cfg(test)]
            pub const ALL: &[(Self, &[&str])] = &[$((Self::$name, &[$($doc),+])),+];
        }
    };
}

limits! {
    // Words

    /// A word to decide.
    WORD = WordLength(1_000_000);
    /// A word that is listed, built as an example, or run step by step.
    LISTED_WORD = WordLength(5_000);
    /// A word whose table or derivation is shown.
    TABLE_WORD = WordLength(200);
    /// All the words of a list together.
    LISTING = Letters(20_000_000);
    /// The sets of words behind a list of words.
    DIAGRAM = DiagramNodes(4_000_000);

    // Decidable questions and claims

    /// The table of the states to which the words of each variable lead a DFA.
    RUN_TABLE = Moves(10_000_000);
    /// The grammar for the words of a grammar that a DFA accepts.
    PRODUCT_GRAMMAR = Rules(100_000);
    /// The arithmetic on the words of one shape, in the check of a counterexample.
    CLAIM_ARITHMETIC = Steps(1_500_000);
    /// The search for a pumping proof about one language of a counterexample.
    /// A learner waits for it.
    CLAIM_PUMPING = Steps(2_000_000);
    /// The words on which a fact about a counterexample is tested, if it cannot be proved.
    CLAIM_WORDS = Letters(400_000);

    // Post's correspondence problem

    /// The search for a match of dominoes, with one step for each overhang.
    PCP_SEARCH = Steps(200_000);
    /// The search for a way on from the dominoes that a learner has laid.
    /// It runs after each domino.
    PCP_HINT = Steps(5_000);
    /// The overhangs of one search for a match, each counted once for each domino.
    PCP_LETTERS = Letters(20_000_000);
    /// A sequence of dominoes that is typed.
    PCP_LAID = Steps(1000);

    // Lessons and exercises

    /// A lesson, other than the run of a Turing machine.
    /// Every step is kept, so that the learner can go back.
    STEPS = Steps(200_000);
    /// A pack of exercises.
    /// A folder with more files was named by mistake.
    PACK_FILES = Files(10_000);
    /// A folder of answers to mark.
    MARKED_FILES = Files(100_000);
    /// The comparison of a typed expression with the right one.
    ANSWER_STATES = States(100_000);
    /// The run of a Turing machine on an exercise's test word.
    TEST_WORD_RUN = MachineSteps(1_000_000);
    /// The test whether a Turing machine halts, in an exercise that asks for it.
    HALTING_TESTS = WordsTried(500);
    /// The run of a Turing machine in the search for a small fix.
    /// Thousands of edits are tried.
    REPAIR_RUN = MachineSteps(5000);
    /// The automata behind a hint about a state or a family of words.
    /// Such a hint is for the small automata of exercises.
    HINT_STATES = States(2000);

    // Grammars

    /// A grammar.
    RULES = Rules(20_000);
    /// The rules of a grammar together.
    GRAMMAR = Symbols(500_000);
    /// A grammar in a lesson.
    /// Each step shows the whole grammar.
    SHOWN_GRAMMAR = Symbols(1500);
    /// The rewriting of a grammar.
    /// Each edit makes a new grammar.
    REWRITING = Rewritten(25_000_000);
    /// The test whether a grammar generates a word.
    CHART = ChartItems(20_000_000);
    /// All the parse trees of a word, with their shared parts stored once.
    FOREST = TreeNodes(8_000_000);
    /// One parse tree.
    TREE = TreeNodes(400_000);
    /// The search for an ambiguous word.
    AMBIGUITY_SEARCH = TreeNodes(1_000_000);
    /// A word in the search for an ambiguous word.
    /// Only a language with few words of each length gets this far.
    AMBIGUOUS_WORD = WordLength(24);
    /// The parse trees of a word in a lesson. `kleene parse --skip` goes further.
    SHOWN_TREES = Steps(1000);
    /// A written derivation that is checked.
    /// Each step draws the whole tree.
    WRITTEN_DERIVATION = Steps(300);
    /// The item sets of an LR automaton.
    LR_STATES = States(5000);
    /// The LR(1) item sets that `lalr-table` builds and merges. With more, it passes lookaheads along the LR(0) sets.
    /// Nobody merges more by hand.
    MERGED_LR_STATES = States(60);
    /// An LR parse that is shown.
    /// It also ends a parser that reduces for ever.
    LR_PARSE = Steps(5000);
    /// The search through all derivations.
    FORMS = Forms(200_000);
    /// A general grammar that is searched.
    /// The search prepares a table of the pairs of its symbols.
    GENERAL_GRAMMAR = Symbols(3000);
    /// The search for a derivation in a general grammar.
    DERIVATION_SEARCH = FormSymbols(60_000_000);
    /// The sentential forms that such a search keeps.
    SEARCHED_FORMS = Forms(2_000_000);
    /// Such a search in a lesson.
    /// Every form is kept for its step, and practice searches again after each answer.
    SHOWN_SEARCH = FormSymbols(4_000_000);

    // Finite automata and regular expressions

    /// A DFA that is built.
    /// It holds the 2^20 subsets of the usual worst case.
    STATES = States(1_100_000);
    /// An automaton that is built.
    MOVES = Moves(10_000_000);
    /// The run of a finite automaton.
    NFA_RUN = Moves(150_000_000);
    /// A converted DFA whose states are named by their sets.
    /// Nobody reads more such names.
    NAMED_SUBSETS = States(2000);
    /// An automaton whose run or subset construction is shown.
    SHOWN_AUTOMATON = States(5000);
    /// A table of states in a lesson.
    TABLE_STATES = States(300);
    /// A product with an NFA or a PDA.
    SHOWN_PRODUCT = Moves(5000);
    /// The paths that an answer adds to the image of an automaton.
    TYPED_PATHS = Letters(2_000_000);
    /// The table of pairs, in `minimise-pairs`.
    /// It grows with the square of the states.
    PAIR_TABLE_STATES = States(60);
    /// An automaton whose states are eliminated.
    ELIMINATION_STATES = States(2000);
    /// The automaton while its states are eliminated.
    ELIMINATION_EDGES = Moves(10_000);
    /// One expression while states are eliminated.
    ELIMINATION_LABEL = ExpressionSize(20_000);
    /// A regular expression, with its powers written out.
    EXPRESSION = ExpressionSize(200_000);
    /// A regular expression whose NFA is built step by step.
    SHOWN_EXPRESSION = ExpressionSize(1000);
    /// The search of a text: its length times the automaton's moves.
    TEXT_SEARCH = Moves(400_000_000);

    // Machines with output

    /// The minimisation of a Mealy or a Moore machine: its rounds times its states and moves.
    OUTPUT_ROUNDS = Moves(20_000_000);

    // Pushdown automata

    /// The test whether a PDA accepts a word.
    PDA_RETURNS = Moves(100_000_000);
    /// A PDA in a file.
    PDA_FILE = Moves(20_000);
    /// The grammar of a PDA.
    TRIPLE_RULES = Rules(200_000);
    /// A written row of configurations that is checked.
    /// Each step lists the whole row.
    WRITTEN_RUN = Steps(300);
    /// A PDA that is built or converted step by step.
    SHOWN_PDA = Moves(2000);

    // Turing machines

    /// The run of a Turing machine, unless `--max-steps` says otherwise.
    MACHINE_STEPS = MachineSteps(100_000_000);
    /// A Turing machine in a file, or a finite automaton in a JFLAP file, with wildcards and ranges written out.
    MACHINE_FILE = Moves(200_000);
    /// A Turing machine in a JFLAP file, as it is drawn.
    /// Each pair of moves of a state is tested for an overlap.
    JFLAP_TURING_FILE = Moves(20_000);
    /// The states and moves inside the building blocks of a JFLAP file, with each use of a block written out.
    JFLAP_BLOCKS = Moves(20_000);
    /// The tapes of a run.
    TAPE = TapeCells(20_000_000);
    /// The tapes of a run that is shown.
    SHOWN_TAPE = TapeCells(1_000_000);
    /// The run of a nondeterministic Turing machine.
    CONFIGURATIONS = Configurations(2_000_000);
    /// All the configurations of a nondeterministic run together.
    BRANCH_TAPES = TapeCells(100_000_000);

    // Set notation

    /// A number in set notation.
    /// The sum of two such numbers still fits 64 bits.
    NUMBER = Digits(62);
    /// The test whether a word is in a set.
    CHOICES = Choices(100_000_000);
    /// The parts of a word that is fitted to a set.
    /// It keeps the recursion within the engine's stack.
    MATCH_DEPTH = Nesting(20_000);
    /// The automaton of a regular part of a set.
    /// It is built on every keystroke.
    SET_STATES = States(20_000);
    /// The conversion of a set's conditions on counts to automata.
    /// It is tried for every set, so it must fail quickly.
    SET_TRANSLATION = Moves(300_000);
    /// The search for the lengths of a set's words.
    SET_LENGTHS = Choices(200_000);
    /// The search for one random word of a set.
    SET_SAMPLE = Choices(20_000);
    /// The search for numbers that meet a set's conditions.
    SOLVER_RANGES = Choices(200_000);
    /// The values of a word variable that nothing determines.
    SOLVER_GUESSES = WordsTried(2000);

    // Pumping

    /// The words that one pumping game or proof tests.
    PUMPED_LETTERS = Letters(60_000_000);
    /// One further check of a pumping proof, at a single large p or for a single i.
    PUMPING_SPOT_CHECK = Letters(15_000_000);
    /// The search for the condition that a pumped word breaks.
    /// Beyond it, the proof names no condition.
    PUMPING_REASON = Steps(2_000_000);
    /// The arithmetic that decides a pumping proof, or one answer in it.
    /// Beyond it, the proof is only checked for small p.
    PUMPING_ARITHMETIC = Steps(10_000_000);
    /// The search for a word that wins the pumping game.
    PUMPING_WINNER = Letters(2_000_000);
    /// The run of a Turing machine on a pumped word.
    PUMPED_RUN = Steps(5_000_000);
    /// The DFA of an expression that the language is intersected with.
    PUMPING_FILTER = States(20_000);
    /// The DFA that gives a pumping length.
    PUMPING_LENGTH_STATES = States(1000);
    /// The search for the least pumping length.
    LEAST_PUMPING_LENGTH = Moves(20_000_000);
    /// The parse tree in which a repeated variable is shown.
    PUMPED_TREE = TreeNodes(2000);

    // Comparisons and proofs

    /// The sets of words in a comparison, however many `--seconds` it has.
    /// More nodes would pass a gibibyte.
    COMPARED_DIAGRAM = DiagramNodes(16_000_000);
    /// The test whether two grammars differ in their names only.
    RENAMING = Rules(2_000_000);
    /// A grammar in a proof, also once its ε-rules are removed.
    /// A larger one is only compared by length, since the search for a proof would not end in time.
    PROOF_GRAMMAR = Symbols(4000);
    /// The automaton of a grammar in which no variable embeds itself.
    /// It can grow exponentially.
    PROOF_AUTOMATON = Moves(30_000);
    /// A DFA that stands in a proof.
    /// Larger automata are compared pair of states by pair of states.
    PROOF_DFA = States(2000);
    /// The DFA of a regular part of a set, in a proof by counting.
    /// Each pair of its states is a case.
    PROOF_SET_DFA = States(200);
    /// The blocks of a word in a proof by counting, each written once.
    /// The formulas grow with the square of it.
    PROOF_BLOCKS = Letters(64);
    /// The description of a grammar's language in set notation.
    /// It is made on every keystroke.
    PROOF_DESCRIPTION = Steps(150_000);

}
