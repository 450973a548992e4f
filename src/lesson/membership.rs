//! The lesson that shows whether a word is in a language.

use super::{Setup, Started, fa, general, grammar, language, pcp, pda, tm, transducer};
use crate::engine::{Limit, Model};

/// Starts the usual membership test for the kind of `setup.model`, on `setup.input`.
pub fn start(setup: &Setup) -> Started {
    match &setup.model {
        Model::Grammar(grammar) => {
            Limit::SHOWN_GRAMMAR.check(grammar.size())?;
            grammar::cyk::start(setup)
        }
        Model::GeneralGrammar(_) => general::search::start(setup),
        Model::Fa(_) | Model::Regex(_) => fa::run::start(setup),
        Model::Pda(_) => pda::run::start(setup),
        Model::Tm(_) => tm::run::start(setup),
        Model::Language(_) => language::start(setup),
        Model::Pcp(_) => pcp::check::spelling(setup),
        Model::Mealy(_) | Model::Moore(_) => transducer::run::start(setup),
    }
}
