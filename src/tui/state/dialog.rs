//! What lies on top of a screen: a list to pick from, a prompt, or a page to read.

use super::editor::Editor;
use super::pick::{FileUse, Pick, Prompt};
use super::run::input_field;
use super::scroll::Scroll;
use super::search::{Names, Query};
use crate::figure::{Block, Text};
use crate::lesson::catalogue::Algorithm;
use crate::notation::printable;
use crate::tui::access::FilePermit;

pub enum Dialog {
    Picker(Box<Picker>),
    Page(Page),
}

impl From<Picker> for Dialog {
    fn from(picker: Picker) -> Self {
        Self::Picker(Box::new(picker))
    }
}

/// Something to read.
pub struct Page {
    title: String,
    blocks: Vec<Block>,
    pub scroll: Scroll,
}

impl Page {
    pub fn new(title: impl Into<String>, blocks: Vec<Block>) -> Self {
        Self {
            title: title.into(),
            blocks,
            scroll: Scroll::default(),
        }
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }
}

#[derive(Clone)]
pub struct Item {
    title: String,
    /// Shown faintly on the right.
    note: String,
    names: Names,
    pick: Pick,
}

impl Item {
    pub fn new(title: impl Into<String>, pick: Pick) -> Self {
        let title = title.into();
        Self {
            names: Names::new(&title),
            title,
            note: String::new(),
            pick,
        }
    }

    pub fn noted(mut self, note: impl Into<String>) -> Self {
        self.note = note.into();
        self
    }

    /// The name that scripts know it by.
    pub fn with_id(mut self, id: &str) -> Self {
        self.names.set_id(id);
        self
    }

    /// Other names that the search finds it by.
    pub fn known_as<'a>(mut self, keywords: impl IntoIterator<Item = &'a str>) -> Self {
        for keyword in keywords {
            self.names.add_keyword(keyword);
        }
        self
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    pub fn note(&self) -> &str {
        &self.note
    }
}

/// What a picker does with typing.
#[derive(Clone, Copy)]
pub enum Purpose {
    /// It narrows the list.
    Search,
    /// It answers the prompt. The list only makes suggestions.
    Prompt(Prompt),
    /// It is ignored, since each item is an answer to a question.
    Question,
}

pub struct Picker {
    title: String,
    explanation: Text,
    purpose: Purpose,
    field: Editor,
    items: Vec<Item>,
    matches: Vec<Item>,
    /// An index of `matches`.
    selected: usize,
    pub scroll: Scroll,
}

impl Picker {
    pub fn new(title: impl Into<String>, purpose: Purpose, items: Vec<Item>) -> Self {
        let mut picker = Self {
            title: title.into(),
            explanation: Text::default(),
            purpose,
            field: Editor::field(""),
            items,
            matches: Vec::new(),
            selected: 0,
            scroll: Scroll::default(),
        };
        picker.find_matches();
        picker
    }

    /// `suggestions` may be empty.
    pub fn prompt(prompt: Prompt, suggestions: Vec<Item>) -> Self {
        Self::new(prompt.title(), Purpose::Prompt(prompt), suggestions)
    }

    pub fn explained(mut self, explanation: Text) -> Self {
        self.explanation = explanation;
        self
    }

    /// Asks for the input of `algorithm`. `suggestion` is selected, so that Enter keeps it and typing replaces it.
    pub fn for_input(algorithm: &'static Algorithm, suggestion: &str) -> Self {
        let mut picker = Self::prompt(Prompt::Input(algorithm), Vec::new());
        picker.field = input_field(algorithm, suggestion);
        picker.field.select_all();
        picker
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    pub fn explanation(&self) -> &Text {
        &self.explanation
    }

    pub fn purpose(&self) -> Purpose {
        self.purpose
    }

    /// `None` where nothing can be typed.
    pub fn field(&self) -> Option<&Editor> {
        match self.purpose {
            Purpose::Search | Purpose::Prompt(_) => Some(&self.field),
            Purpose::Question => None,
        }
    }

    pub fn matches(&self) -> &[Item] {
        &self.matches
    }

    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn select(&mut self, index: usize) {
        self.selected = index.min(self.matches.len().saturating_sub(1));
    }

    pub fn offers(&self, is_wanted: impl Fn(&Pick) -> bool) -> bool {
        self.items.iter().any(|item| is_wanted(&item.pick))
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Editor)) {
        if self.field().is_none() {
            return;
        }
        let revision = self.field.revision();
        change(&mut self.field);
        if self.field.revision() != revision {
            self.find_matches();
        }
    }

    /// What Enter does, if anything.
    pub fn pick(&self) -> Option<Pick> {
        if let Some(item) = self.matches.get(self.selected) {
            return Some(item.pick.clone());
        }
        match self.purpose {
            Purpose::Prompt(prompt) if !self.field.is_blank() => {
                Some(Pick::Answer(prompt, self.field.text().trim().into()))
            }
            Purpose::Prompt(_) | Purpose::Search | Purpose::Question => None,
        }
    }

    fn find_matches(&mut self) {
        self.selected = 0;
        if let Purpose::Prompt(Prompt::File(permit, FileUse::Open)) = self.purpose {
            self.matches = paths_beginning(permit, self.field.text());
            return;
        }
        let query = Query::new(self.field.text());
        let mut ranked: Vec<_> = self
            .items
            .iter()
            .filter_map(|item| Some((item.names.matches(&query)?, item)))
            .collect();
        ranked.sort_by_key(|(quality, _)| *quality);
        self.matches = ranked.into_iter().map(|(_, item)| item.clone()).collect();
    }
}

/// The files and folders whose path begins as typed.
fn paths_beginning(permit: FilePermit, typed: &str) -> Vec<Item> {
    /// A folder with more entries would slow typing down.
    const MOST_ENTRIES: usize = 5000;
    let name_start = typed
        .rfind(std::path::is_separator)
        .map_or(0, |separator| separator + 1);
    let (folder, begun) = typed.split_at(name_start);
    let Ok(entries) = permit
        .path(if folder.is_empty() { "." } else { folder })
        .read_dir()
    else {
        return Vec::new();
    };
    let mut items = Vec::new();
    for entry in entries.flatten().take(MOST_ENTRIES) {
        let Ok(name) = entry.file_name().into_string() else {
            continue;
        };
        let is_hidden = name.starts_with('.') && begun.is_empty();
        if is_hidden || !name.starts_with(begun) {
            continue;
        }
        let path = format!("{folder}{name}");
        items.push(if entry.path().is_dir() {
            Item::new(printable(&name) + "/", Pick::Complete(path + "/")).noted("folder")
        } else {
            Item::new(
                printable(&name),
                Pick::Answer(Prompt::File(permit, FileUse::Open), path),
            )
        });
    }
    items.sort_by(|first, second| first.title.cmp(&second.title));
    items
}
