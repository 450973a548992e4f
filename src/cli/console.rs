//! What every command shares: the settings, loading files, and printing answers and notes.

use std::cell::RefCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use serde_json::Value;

use super::arguments::Global;
use super::failure::Failure;
pub use super::failure::{Exit, Outcome};
use crate::engine::pda::Acceptance;
use crate::engine::{Alphabet, Limit, Model};
use crate::figure::{Block, Format, Style, Text};
use crate::lesson::{Convention, Setup, transducer};
use crate::notation::{self, Context, Signs, printable};
use crate::tutor::files::{self, Loaded, ModelFile};
use crate::tutor::{Course, Settings, Store};

pub struct Console {
    pub json: bool,
    pub style: Style,
    pub convention: Convention,
    /// On each run of a Turing machine.
    pub steps: Limit,
    pub acceptance: Option<Acceptance>,
    pub settings: Settings,
    pub config: Store,
    packs: Vec<PathBuf>,
    /// The notes so far, for the JSON answer.
    notes: RefCell<Vec<String>>,
}

/// Whether [`tell`] keeps to ASCII. A failure is told after the console is gone.
static IS_ASCII: AtomicBool = AtomicBool::new(false);

/// Writes a line to standard error.
pub fn tell(message: &str) {
    let style = Style {
        ascii: IS_ASCII.load(Relaxed),
        ..Style::default()
    };
    writeln!(io::stderr(), "{}", style.spell_str(message)).ok();
}

/// Whether a locale is named that is not UTF-8. With none named, today's terminals are UTF-8.
fn locale_lacks_utf8() -> bool {
    let named = ["LC_ALL", "LC_CTYPE", "LANG"]
        .into_iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|value| !value.is_empty());
    named.is_some_and(|locale| !locale.to_lowercase().replace('-', "").contains("utf8"))
}

impl Console {
    pub fn new(global: &Global) -> Self {
        Self::with_config(global, Store::config())
    }

    /// With the settings that `config` holds.
    pub fn with_config(global: &Global, mut config: Store) -> Self {
        let settings = Settings::load(&mut config);
        let stored_convention = settings
            .convention
            .as_deref()
            .and_then(|names| names.parse().ok());
        let convention = global.convention.or(stored_convention).unwrap_or_default();
        let style = Style {
            ascii: global.ascii || locale_lacks_utf8(),
            lambda: convention.lambda,
            diagrams: None,
        };
        IS_ASCII.store(style.ascii, Relaxed);
        let console = Self {
            json: global.json,
            style,
            convention,
            steps: global
                .max_steps
                .map_or(Limit::MACHINE_STEPS, Limit::MachineSteps),
            acceptance: global.accept_by.map(Into::into),
            settings,
            // The screens show the notices from this copy again, since they cover standard error.
            config: config.clone(),
            packs: global.pack.clone(),
            notes: RefCell::default(),
        };
        console.pass_on(config.notices());
        console
    }

    /// Tells a note in whole sentences, and adds it to the JSON answer.
    pub fn note(&self, sentences: &str) {
        self.pass_on(&[format!("note: {sentences}")]);
    }

    /// Like [`Self::note`], for whole messages that name their files.
    pub fn pass_on(&self, messages: &[String]) {
        for message in messages {
            tell(message);
        }
        self.notes.borrow_mut().extend_from_slice(messages);
    }

    pub fn course(&self) -> Result<Course, Failure> {
        let course = Course::open(&self.packs)?;
        self.pass_on(&course.warnings);
        Ok(course)
    }

    pub fn signs(&self) -> Signs {
        Signs::new(self.style.ascii, self.style.lambda)
    }

    pub fn setup(&self, model: Model, input: &str) -> Setup {
        Setup {
            steps: self.steps,
            ..Setup::new(model, input, self.convention)
        }
    }

    /// Reads a file, and tells its notes.
    pub fn load(&self, path: &Path) -> Result<Model, Failure> {
        let file = ModelFile::open(path)?.accepting_by(self.acceptance);
        Ok(self.noted(file.read(&Context::default())?))
    }

    /// Like [`Self::load`], but refuses a machine with output.
    pub fn load_language(&self, path: &Path) -> Result<Model, Failure> {
        let model = self.load(path)?;
        transducer::require_language(&model)?;
        Ok(model)
    }

    /// Reads two languages, each with the other's alphabet. The second may be written out in place of a file's name.
    pub fn load_pair(&self, first: &Path, second: &str) -> Result<[Model; 2], Failure> {
        let first = ModelFile::open(first)?.accepting_by(self.acceptance);
        let second = ModelFile::open_or_typed(second)?.accepting_by(self.acceptance);
        Ok(files::read_pair(&first, &second)?.map(|loaded| self.noted(loaded)))
    }

    fn noted(&self, loaded: Loaded) -> Model {
        self.pass_on(&loaded.notes);
        loaded.model
    }

    /// The names of the letters of a typed word. A note says so if they are not the signs as typed.
    pub fn letters_of(&self, typed: &str, alphabet: &Alphabet) -> Vec<String> {
        let word = notation::word::read_noted(&printable(typed), alphabet);
        if let Some(note) = &word.note {
            self.note(note);
        }
        word.symbols
    }

    /// A closed pipe is no error: whoever reads has seen enough.
    pub fn print(&self, text: &str) -> Result<(), Failure> {
        let mut out = io::stdout().lock();
        match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    }

    /// Prints the JSON or the text, as was asked.
    pub fn answer(
        &self,
        json: impl FnOnce() -> Value,
        text: impl FnOnce() -> String,
    ) -> Result<(), Failure> {
        if self.json {
            self.print_json(json())
        } else {
            self.print(&text())
        }
    }

    /// Prints one object on one line, with the notes so far if there are any.
    pub fn print_json(&self, mut object: Value) -> Result<(), Failure> {
        add_notes(&mut object, &self.notes.borrow());
        let mut line = String::new();
        for c in object.to_string().chars() {
            if c.is_control() || self.style.ascii && !c.is_ascii() {
                for unit in c.encode_utf16(&mut [0; 2]) {
                    line += &format!("\\u{unit:04x}");
                }
            } else {
                line.push(c);
            }
        }
        self.print(&(line + "\n"))
    }

    pub fn plain(&self, text: &Text) -> String {
        self.style.spell(text).plain()
    }

    pub fn document(&self, blocks: impl IntoIterator<Item = Block>) -> String {
        Format::Text.render(blocks, self.style)
    }

    /// A word as typed, for a line of output.
    pub fn word(&self, typed: &str) -> String {
        if typed.is_empty() {
            self.signs().empty.into()
        } else {
            printable(typed)
        }
    }
}

/// Gives a JSON object the field `notes`, if there are any.
pub fn add_notes(object: &mut Value, notes: &[String]) {
    if let Some(fields) = object.as_object_mut()
        && !notes.is_empty()
    {
        fields.insert("notes".into(), notes.into());
    }
}
