//! Colours by role. Panes name no colour themselves.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use indexmap::IndexSet;
use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;
use serde::de::IntoDeserializer;

use crate::figure::{Ink, Mark};
use crate::notation::printable;
use crate::tutor::files::{self, FileError};

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/themes");

const DEFAULT: &str = "terminal";

/// The colours that every terminal has are numbered below this.
const BASIC_COLOURS: u8 = 16;

/// What a style is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Look {
    Text,
    Faint,
    Strong,
    Name,
    Terminal,
    Good,
    Bad,
    /// Laid over the place of a mistake in the editor.
    Mistake,
    Focus,
    Used,
    Added,
    Removed,
    Border,
    Active,
    Selection,
    Key,
}

#[derive(Debug, thiserror::Error)]
pub enum ThemeError {
    #[error("error: There is no theme {name:?}. Name a file, or one of these themes: {}.", known.join(", "))]
    Unknown { name: String, known: Vec<String> },
    #[error("{}", printable(&format!("{name}: error: {cause}")))]
    UnknownLook {
        name: String,
        cause: serde::de::value::Error,
    },
    #[error(transparent)]
    File(#[from] FileError),
}

#[derive(Debug, thiserror::Error)]
#[error("{0:?} is not a colour. Write a name such as red, a number up to 255, or #rrggbb.")]
struct UnknownColour(String);

/// A style in words: `bold yellow on #202020`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
struct WrittenStyle(Style);

impl TryFrom<String> for WrittenStyle {
    type Error = UnknownColour;

    fn try_from(words: String) -> Result<Self, UnknownColour> {
        let mut style = Style::new();
        let mut follows_on = false;
        for word in words.split_whitespace() {
            let is_on = word == "on";
            if let Some(modifier) = Modifier::from_name(&word.to_uppercase()) {
                style = style.add_modifier(modifier);
            } else if !is_on {
                let colour = word.parse().map_err(|_| UnknownColour(word.into()))?;
                style = if follows_on {
                    style.bg(colour)
                } else {
                    style.fg(colour)
                };
            }
            follows_on = is_on;
        }
        Ok(Self(style))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ThemeFile {
    styles: BTreeMap<String, WrittenStyle>,
}

/// How many colours the terminal is known to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    Sixteen,
    Full,
}

#[derive(Clone, Debug, Default)]
pub struct Theme(BTreeMap<Look, Style>);

impl Theme {
    /// The bundled themes, then those in the user's folder.
    pub fn names(config: Option<&Path>) -> Vec<String> {
        let mut user_paths: Vec<PathBuf> = Vec::new();
        if let Some(entries) = config.and_then(|config| config.join("themes").read_dir().ok()) {
            user_paths.extend(entries.flatten().map(|entry| entry.path()));
        }
        user_paths.sort();
        let bundled_paths = BUNDLED.files().map(|file| file.path());
        let names: IndexSet<String> = bundled_paths
            .chain(user_paths.iter().map(PathBuf::as_path))
            .filter_map(|path| path.file_name()?.to_str()?.strip_suffix(".ron"))
            .map(printable)
            .collect();
        names.into_iter().collect()
    }

    /// A name or a file, or the default for `None`. What it leaves out comes from the default.
    pub fn load(name: Option<&str>, config: Option<&Path>) -> Result<Self, ThemeError> {
        let mut theme = Self::default();
        theme.overlay(DEFAULT, None)?;
        theme.overlay(name.unwrap_or(DEFAULT), config)?;
        Ok(theme)
    }

    /// With 16 colours, a theme that needs more gives way to the default, whose meaning is the same.
    pub fn fitted(self, depth: Depth) -> Self {
        let mut colours = self
            .0
            .values()
            .flat_map(|style| [style.fg, style.bg])
            .flatten();
        let needs_more = colours
            .any(|colour| matches!(colour, Color::Rgb(..) | Color::Indexed(BASIC_COLOURS..)));
        if depth == Depth::Sixteen && needs_more {
            return Self::load(None, None).unwrap_or_default();
        }
        self
    }

    pub fn style(&self, look: Look) -> Style {
        self.0.get(&look).copied().unwrap_or_default()
    }

    pub fn style_of_piece(&self, ink: Ink, mark: Mark) -> Style {
        let ink_style = match ink {
            Ink::Prose | Ink::Tex | Ink::Typed => Style::new(),
            Ink::Name => self.style(Look::Name),
            Ink::Terminal | Ink::Powers => self.style(Look::Terminal),
            Ink::Faint if mark != Mark::None => Style::new(),
            Ink::Faint => self.style(Look::Faint),
            Ink::Strong => self.style(Look::Strong),
            Ink::Good => self.style(Look::Good),
            Ink::Bad => self.style(Look::Bad),
        };
        ink_style.patch(self.style_of_mark(mark))
    }

    fn style_of_mark(&self, mark: Mark) -> Style {
        match mark {
            Mark::None => Style::new(),
            Mark::Focus => self.style(Look::Focus),
            Mark::Used => self.style(Look::Used),
            // A line of a drawing takes only the colour.
            Mark::Lit => Style {
                bg: None,
                ..self.style(Look::Used).remove_modifier(Modifier::UNDERLINED)
            },
            Mark::Added => self.style(Look::Added),
            Mark::Removed => self.style(Look::Removed),
        }
    }

    fn overlay(&mut self, name: &str, config: Option<&Path>) -> Result<(), ThemeError> {
        let file: ThemeFile = files::ron(name, &text_of(name, config)?)?;
        for (key, WrittenStyle(style)) in file.styles {
            let look = Look::deserialize(key.into_deserializer()).map_err(|cause| {
                ThemeError::UnknownLook {
                    name: name.into(),
                    cause,
                }
            })?;
            self.0.insert(look, style);
        }
        Ok(())
    }
}

/// The user's theme of this name, or the bundled one, or the file at this path.
fn text_of(name: &str, config: Option<&Path>) -> Result<String, ThemeError> {
    let file_name = format!("{}.ron", name.replace(' ', "-"));
    let user_path = config.map(|config| config.join("themes").join(&file_name));
    if let Some(path) = user_path.filter(|path| path.is_file()) {
        return Ok(files::open(&path)?.text);
    }
    if let Some(bundled) = BUNDLED.get_file(&file_name) {
        return Ok(bundled.contents_utf8().unwrap_or_default().into());
    }
    if Path::new(name).is_file() {
        return Ok(files::open(Path::new(name))?.text);
    }
    Err(ThemeError::Unknown {
        name: name.into(),
        known: Theme::names(config),
    })
}
