//! The keys of header lines, and their spellings.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Start,
    Alphabet,
    Variables,
    Empty,
    Notation,
    States,
    Accept,
    Reject,
    Plus,
    Stack,
    StackAlphabet,
    Top,
    AcceptBy,
    Blank,
    Marker,
    Head,
    Tape,
    Moves,
    Others,
}

impl Key {
    const ALL: [Self; 19] = [
        Self::Start,
        Self::Alphabet,
        Self::Variables,
        Self::Empty,
        Self::Notation,
        Self::States,
        Self::Accept,
        Self::Reject,
        Self::Plus,
        Self::Stack,
        Self::StackAlphabet,
        Self::Top,
        Self::AcceptBy,
        Self::Blank,
        Self::Marker,
        Self::Head,
        Self::Tape,
        Self::Moves,
        Self::Others,
    ];

    /// The spelling that messages use.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// In lower case, with spaces between words.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Start => &[
                "start",
                "initial",
                "start state",
                "start states",
                "starting state",
                "initial state",
                "initial states",
                "start symbol",
                "start variable",
                "axiom",
            ],
            Self::Alphabet => &[
                "alphabet",
                "terminals",
                "input alphabet",
                "input symbols",
                "terminal symbols",
                "sigma",
                "σ",
            ],
            Self::Variables => &["variables", "nonterminals", "non terminals"],
            Self::Empty => &["empty"],
            Self::Notation => &["notation"],
            Self::States => &["states", "q"],
            Self::Accept => &[
                "accept",
                "final",
                "accepting",
                "accept state",
                "accept states",
                "accepting state",
                "accepting states",
                "final state",
                "final states",
                "f",
            ],
            Self::Reject => &["reject", "rejecting", "reject state", "rejecting state"],
            Self::Plus => &["plus"],
            Self::Stack => &["stack", "initial stack", "initial stack symbol"],
            Self::StackAlphabet => &["stack alphabet", "tape alphabet", "gamma", "γ"],
            Self::Top => &["top", "stack top", "top of stack", "top of the stack"],
            Self::AcceptBy => &["accept by", "acceptance"],
            Self::Blank => &["blank", "blank symbol"],
            Self::Marker => &[
                "marker",
                "end marker",
                "left marker",
                "left end",
                "left end marker",
            ],
            Self::Head => &["head"],
            Self::Tape => &["tape"],
            Self::Moves => &["moves"],
            Self::Others => &["others"],
        }
    }

    pub fn spelled(name: &str) -> Option<Self> {
        let name = normalised(name);
        Self::ALL
            .into_iter()
            .find(|key| key.spellings().contains(&name.as_str()))
    }

    /// The spelling of a key from which `name` differs by one slip of the finger.
    pub fn nearly_spelled(name: &str) -> Option<&'static str> {
        // One slip turns a short key into too many other words.
        const SHORTEST: usize = 4;
        const LONGEST: usize = 24;
        if name.len() > LONGEST {
            return None;
        }
        let name = normalised(name);
        let mut spellings = Self::ALL.into_iter().flat_map(Self::spellings).copied();
        spellings
            .find(|known| known.len() >= SHORTEST && strsim::damerau_levenshtein(known, &name) <= 1)
    }

    /// Whether the values are letters or symbols, any of which can be a bracket or a full stop.
    pub fn lists_symbols(self) -> bool {
        matches!(
            self,
            Self::Alphabet
                | Self::StackAlphabet
                | Self::Stack
                | Self::Blank
                | Self::Marker
                | Self::Moves
                | Self::Empty
                | Self::Others
        )
    }
}

fn normalised(name: &str) -> String {
    name.to_lowercase().replace(['-', '_'], " ")
}
