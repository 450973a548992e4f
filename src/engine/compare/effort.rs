//! How much work a comparison may do, and how that is shared among its parts.

use crate::engine::Limit;

/// An amount of work, in nodes of decision diagrams or the like. It never depends on a clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effort {
    nodes: usize,
    /// How many of the nodes may be those of decision diagrams, which take memory as well as time.
    diagram_nodes: usize,
    /// For the search for a proof, besides the nodes.
    proof_work: usize,
}

impl Effort {
    /// For feedback while typing.
    pub const QUICK: Self = Self {
        nodes: 120_000,
        diagram_nodes: 120_000,
        proof_work: 120_000,
    };
    /// For a grade, of which a class needs hundreds. It proves all that the full effort proves, and its diagrams
    /// stay under 9 MB.
    pub const GRADE: Self = Self {
        nodes: 400_000,
        diagram_nodes: Self::QUICK.diagram_nodes,
        ..Self::FULL
    };
    /// Under a second, also where memory is slow.
    pub const FULL: Self = Self {
        nodes: 900_000,
        diagram_nodes: 900_000,
        proof_work: 900_000,
    };

    /// Less than this would not reach the shortest words.
    const LEAST_NODES: f64 = 1000.0;
    /// More would overflow nothing, but nobody waits longer than an hour.
    const MOST_SECONDS: f64 = 3600.0;

    /// A pair of subsets costs as much as this many nodes.
    const NODES_PER_STATE: usize = 3;
    /// A node costs as much as this many entries of a parser's chart.
    const CHART_ITEMS_PER_NODE: usize = 4;
    /// A node costs as much as this many steps of a machine or of the matcher for set notation.
    pub(super) const STEPS_PER_NODE: usize = 10;
    /// A node costs as much as this many symbols in the search of a general grammar.
    const SYMBOLS_PER_NODE: usize = 10;
    /// The samples get a fifth of the steps, since they seldom find what the slices have missed.
    const SAMPLE_STEPS_PER_NODE: usize = 2;
    /// One sample is drawn for this many nodes.
    const NODES_PER_SAMPLE: usize = 1000;
    /// So that even the least effort tries a fair number.
    const LEAST_SAMPLES: usize = 100;
    /// Once one side has a word too many, a word of the other side is only worth this part of the nodes.
    const SECOND_WORD_SHARE: usize = 50;
    /// One word may take this part of the steps, so that it cannot starve the others.
    const ONE_WORD_SHARE: usize = 20;

    pub fn seconds(seconds: f64) -> Self {
        let nodes = Self::FULL.nodes as f64 * seconds.min(Self::MOST_SECONDS);
        let nodes = nodes.max(Self::LEAST_NODES) as usize;
        let diagram_nodes = nodes.min(Limit::COMPARED_DIAGRAM.most());
        Self {
            nodes,
            diagram_nodes,
            proof_work: diagram_nodes,
        }
    }

    /// The same search for a proof, but only a quick comparison by length.
    pub fn on_short_words(self) -> Self {
        Self {
            nodes: self.nodes.min(Self::QUICK.nodes),
            diagram_nodes: self.diagram_nodes.min(Self::QUICK.diagram_nodes),
            ..self
        }
    }

    pub(super) fn diagrams(self) -> Limit {
        Limit::DiagramNodes(self.diagram_nodes)
    }

    pub(super) fn proof_work(self) -> usize {
        self.proof_work
    }

    pub(super) fn nodes_for_second_word(self) -> usize {
        self.nodes / Self::SECOND_WORD_SHARE
    }

    pub(super) fn subset_pairs(self) -> Limit {
        Limit::States((self.nodes / Self::NODES_PER_STATE).min(Limit::STATES.most()))
    }

    pub(super) fn chart(self) -> Limit {
        Limit::ChartItems((self.nodes * Self::CHART_ITEMS_PER_NODE).min(Limit::CHART.most()))
    }

    /// The bound on one run of a Turing machine. Where the effort is the tighter one, the limit is of another kind
    /// than `asked`, so that no message promises that allowing more steps helps.
    pub(super) fn machine_run(self, asked: Limit) -> Limit {
        if self.nodes < asked.most() {
            Limit::Steps(self.nodes)
        } else {
            asked
        }
    }

    /// For all the words of one side that are tested one by one.
    pub(super) fn word_tests(self) -> Limit {
        Limit::Choices(self.nodes * Self::STEPS_PER_NODE)
    }

    pub(super) fn one_word_test(self) -> Limit {
        Limit::Choices(self.word_tests().most() / Self::ONE_WORD_SHARE)
    }

    /// For listing the words of a general grammar.
    pub(super) fn listing(self) -> Limit {
        let symbols = self.nodes * Self::SYMBOLS_PER_NODE;
        Limit::FormSymbols(symbols.min(Limit::DERIVATION_SEARCH.most()))
    }

    pub(super) fn one_derivation(self) -> Limit {
        Limit::FormSymbols(self.listing().most() / Self::ONE_WORD_SHARE)
    }

    pub(super) fn sample_count(self) -> usize {
        (self.nodes / Self::NODES_PER_SAMPLE).max(Self::LEAST_SAMPLES)
    }

    pub(super) fn sample_tests(self) -> Limit {
        Limit::Choices(self.nodes * Self::SAMPLE_STEPS_PER_NODE)
    }

    /// For making a sample that tells the sides apart shorter.
    pub(super) fn shrinking(self) -> Limit {
        Limit::Choices(self.nodes)
    }
}
