//! Where courses differ.

use crate::engine::grammar::cnf::Order;
use crate::engine::grammar::units::UnitSets;
use crate::engine::pda::{Top, triples};
use crate::engine::pumping::naming::{LengthLetter, Naming, PartLetters};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(try_from = "String")]
pub struct Convention {
    pub cnf: Order,
    /// The CYK table grows downwards from the word, and not up as a pyramid.
    pub top_down: bool,
    /// A CYK cell is also called by the positions of its first and last letter.
    pub cell_indices: bool,
    pub unit_sets: UnitSets,
    /// Where a configuration has the top of its stack. The moves of a file stay as the file writes them.
    pub stack_top: Top,
    pub triples: triples::Form,
    pub pumping: Naming,
    /// A run of a Turing machine shows a left end marker on its tapes, where that changes nothing.
    pub end_marker: bool,
    /// The empty word is printed as λ.
    pub lambda: bool,
}

/// A named change to a convention.
pub struct Preset {
    pub name: &'static str,
    pub about: &'static str,
    apply: fn(&mut Convention),
}

impl Convention {
    pub const PRESETS: [Preset; 12] = [
        Preset {
            name: "standard",
            about: "ε, a CYK pyramid, and CNF with ε-rules first",
            apply: |convention| *convention = Self::default(),
        },
        Preset {
            name: "sipser",
            about: "CNF one rule at a time, with the start variable in no body",
            apply: |convention| convention.cnf = Order::Sipser,
        },
        Preset {
            name: "terminals-first",
            about: "CNF with terminals and long rules first",
            apply: |convention| convention.cnf = Order::TerminalsFirst,
        },
        Preset {
            name: "top-down",
            about: "the CYK table grows down from the word",
            apply: |convention| convention.top_down = true,
        },
        Preset {
            name: "cell-indices",
            about: "CYK cells are called X[i,j], for the letters i to j",
            apply: |convention| convention.cell_indices = true,
        },
        Preset {
            name: "units-backwards",
            about: "the unit set of A holds the variables that derive A",
            apply: |convention| convention.unit_sets = UnitSets::Backwards,
        },
        Preset {
            name: "stack-right",
            about: "the top of a stack is on the right",
            apply: |convention| convention.stack_top = Top::Right,
        },
        Preset {
            name: "epsilon-triples",
            about: "PDA to grammar with triples <q,ε,p>",
            apply: |convention| convention.triples = triples::Form::WithEpsilon,
        },
        Preset {
            name: "pumping-n",
            about: "the pumping length is called n",
            apply: |convention| convention.pumping.length = LengthLetter::N,
        },
        Preset {
            name: "uvw",
            about: "pumping splits z into uvw or uvwxy",
            apply: |convention| convention.pumping.parts = PartLetters::Uvw,
        },
        Preset {
            name: "end-marker",
            about: "a tape begins with a left end marker",
            apply: |convention| convention.end_marker = true,
        },
        Preset {
            name: "lambda",
            about: "λ for the empty word",
            apply: |convention| convention.lambda = true,
        },
    ];

    pub fn with(mut self, preset: &Preset) -> Self {
        (preset.apply)(&mut self);
        self
    }

    /// This convention, changed by each preset that is in force in `other`.
    pub fn with_presets_of(self, other: Self) -> Self {
        other
            .presets()
            .fold(self, |convention, preset| convention.with(&preset))
    }

    /// The presets that are in force.
    fn presets(self) -> impl Iterator<Item = Preset> {
        Self::PRESETS
            .into_iter()
            .filter(move |preset| self.with(preset) == self)
    }
}

#[derive(Debug, thiserror::Error)]
#[error(
    "There is no convention `{}`. Choose from {}.",
    .0.escape_debug(),
    Convention::PRESETS.map(|preset| preset.name).join(", ")
)]
pub struct UnknownConvention(String);

/// Presets, separated by commas.
impl std::str::FromStr for Convention {
    type Err = UnknownConvention;

    fn from_str(names: &str) -> Result<Self, UnknownConvention> {
        let mut convention = Self::default();
        for name in names.split(',').map(str::trim) {
            let preset = Self::PRESETS
                .into_iter()
                .find(|preset| preset.name.eq_ignore_ascii_case(name));
            convention = convention.with(&preset.ok_or_else(|| UnknownConvention(name.into()))?);
        }
        Ok(convention)
    }
}

impl TryFrom<String> for Convention {
    type Error = UnknownConvention;

    fn try_from(names: String) -> Result<Self, UnknownConvention> {
        names.parse()
    }
}

impl std::fmt::Display for Convention {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let names: Vec<&str> = self.presets().map(|preset| preset.name).collect();
        out.write_str(&names.join(","))
    }
}
