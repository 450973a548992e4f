//! What the command line and the settings have chosen.

use crate::engine::Limit;
use crate::engine::pda::Acceptance;
use crate::figure::Style;
use crate::lesson::Convention;
use crate::notation::Signs;
use crate::tui::access::Access;
use crate::tui::theme::{Depth, Theme, ThemeError};
use crate::tutor::{Settings, Store};

/// The choices that lessons and figures depend on.
#[derive(Clone, Copy)]
pub struct Options {
    pub convention: Convention,
    pub ascii: bool,
    /// On each run of a Turing machine.
    pub steps: Limit,
    /// Overrides that of a pushdown automaton in a file.
    pub acceptance: Option<Acceptance>,
    pub access: Access,
}

impl Options {
    pub fn style(self, diagrams: Option<bool>) -> Style {
        Style {
            ascii: self.ascii,
            lambda: self.convention.lambda,
            diagrams,
        }
    }

    pub fn signs(self) -> Signs {
        Signs::new(self.ascii, self.convention.lambda)
    }
}

/// What the terminal that Kleene runs in can do.
#[derive(Clone, Copy)]
pub struct Abilities {
    pub depth: Depth,
    /// Whether a shell stands above Kleene that can resume it.
    pub can_suspend: bool,
}

pub struct Preferences {
    config: Store,
    theme: Theme,
    options: Options,
    abilities: Abilities,
}

impl Preferences {
    pub fn new(config: Store, theme: Theme, options: Options, abilities: Abilities) -> Self {
        Self {
            config,
            theme: theme.fitted(abilities.depth),
            options,
            abilities,
        }
    }

    pub fn options(&self) -> Options {
        self.options
    }

    pub fn theme(&self) -> &Theme {
        &self.theme
    }

    pub fn can_suspend(&self) -> bool {
        self.abilities.can_suspend
    }

    pub fn theme_names(&self) -> Vec<String> {
        Theme::names(self.config.folder())
    }

    pub fn choose_theme(&mut self, name: String) -> Result<(), ThemeError> {
        self.theme = Theme::load(Some(&name), self.config.folder())?.fitted(self.abilities.depth);
        Settings::change(&mut self.config, |settings| settings.theme = Some(name));
        Ok(())
    }

    pub fn choose_convention(&mut self, convention: Convention) {
        self.options.convention = convention;
        let names = Some(convention.to_string()).filter(|names| !names.is_empty());
        Settings::change(&mut self.config, |settings| settings.convention = names);
    }

    /// What has gone wrong with the settings file since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        self.config.notices().to_vec()
    }
}
