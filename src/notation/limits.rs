//! Every limit on the size of a text that is read. Those on work are in `engine/limit/table.rs`.

pub const MEBIBYTE: usize = 1 << 20;

pub const LARGEST_FILE: usize = 16 * MEBIBYTE;

/// The XML parser recurses, and this keeps it within the stack.
pub const JFLAP_NODES: u32 = 400_000;

/// Each pair of a source and a target becomes an arrow, so `{…} -> {…}` needs a bound.
pub const DOT_ARROWS: usize = 1_000_000;

/// The limit on nesting, which keeps recursion over what was read within the stack.
pub const DEEPEST: usize = 200;

/// The most letters that one range such as `a-z` may have.
pub const WIDEST_RANGE: u32 = 1000;

pub const EXPRESSION_BYTES: usize = 1_000_000;

/// A count such as `{2,3}` copies its operand, so nested counts make a tree that is exponential in the text.
pub const COUNTED_NODES: usize = 4_000_000;

/// Each one takes a product of automata.
pub const MOST_INTERSECTIONS: usize = 20;

/// Each step of the puzzle shows all dominoes.
pub const DOMINO_LETTERS: usize = 2000;

/// Each part takes operations on automata.
pub const CLAIM_PARTS: usize = 40;

pub const SET_BYTES: usize = 20_000;

/// A named language is written out at each use, so a short text can mean a huge tree.
pub const SET_PARTS: usize = 100_000;

/// Backtracking can take exponential time. The sets of courses need a few thousand attempts.
pub const SET_ATTEMPTS: usize = 1_000_000;
