//! Every key, declared once. Dispatch, the footer, the menu, the help and `docs/keys.md` all read this table.

use super::action::{
    Action, Course, Cursor, Deletion, Edit, File, General, Motion, Panes, Practice, Step,
};

/// What has the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Home,
    Editor,
    /// The editor, where its text cannot be changed.
    Given,
    /// The word, or other input.
    Input,
    /// The Steps pane while it asks a question.
    Answer,
    Steps,
    History,
    /// The menu, or a prompt.
    Picker,
    /// The help, or something else to read.
    Page,
}

/// What a printable key is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Printable {
    Text,
    Command,
}

/// All that decides which keys work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keyboard {
    pub mode: Mode,
    pub printable: Printable,
}

impl Keyboard {
    /// The actions that the key of this name stands for, the preferred one first.
    pub fn actions(self, name: &str) -> impl Iterator<Item = Action> {
        bindings()
            .filter(move |binding| binding.keys_for(self).any(|key| key == name))
            .map(|binding| binding.action)
    }

    pub fn key_for(self, action: Action) -> Option<&'static str> {
        bindings()
            .filter(|binding| binding.action == action)
            .find_map(|binding| binding.keys_for(self).next())
    }
}

pub struct Binding {
    pub action: Action,
    pub keys: &'static [&'static str],
    /// Where the keys work.
    modes: &'static [Mode],
    /// Its name in the footer, if it is listed there.
    pub footer: Option<&'static str>,
    /// Its name in the menu and the help.
    pub title: &'static str,
}

impl Binding {
    pub fn keys_for(&self, keyboard: Keyboard) -> impl Iterator<Item = &'static str> {
        let keys = if self.modes.contains(&keyboard.mode) {
            self.keys
        } else {
            &[]
        };
        keys.iter()
            .copied()
            .filter(move |key| keyboard.printable == Printable::Command || !is_printable(key))
    }

    const fn in_footer(self, name: &'static str) -> Self {
        Self {
            footer: Some(name),
            ..self
        }
    }
}

fn is_printable(key: &str) -> bool {
    key.len() == 1 || key == "Space"
}

/// Where the actions of a group are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listed {
    InHelp,
    InHelpAndMenu,
}

pub struct Group {
    pub title: &'static str,
    pub listed: Listed,
    pub bindings: &'static [Binding],
}

pub fn bindings() -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().flat_map(|group| group.bindings)
}

const fn bind(
    action: Action,
    keys: &'static [&'static str],
    modes: &'static [Mode],
    title: &'static str,
) -> Binding {
    Binding {
        action,
        keys,
        modes,
        footer: None,
        title,
    }
}

const fn move_cursor(to: Cursor) -> Action {
    Action::Edit(Edit::Move(to))
}

const fn select(to: Cursor) -> Action {
    Action::Edit(Edit::Select(to))
}

const fn delete(what: Deletion) -> Action {
    Action::Edit(Edit::Delete(what))
}

use Mode::{Answer, Editor, Given, History, Home, Input, Page, Picker, Steps};

const EVERYWHERE: &[Mode] = &[
    Home, Editor, Given, Input, Answer, Steps, History, Picker, Page,
];
const SCREENS: &[Mode] = &[Home, Editor, Given, Input, Answer, Steps, History];
const PANES: &[Mode] = &[Editor, Given, Input, Answer, Steps, History];
const STEPPING: &[Mode] = &[Steps, History];
const NOT_TYPING: &[Mode] = &[Given, Steps, History];
const FIELDS: &[Mode] = &[Editor, Input, Answer, Picker];
const LISTS: &[Mode] = &[Home, Given, Answer, Steps, History, Picker, Page];

/// Where two bindings share a key, the first that is available wins. The footer lists them in this order.
#[rustfmt::skip]
pub static GROUPS: &[Group] = &[
    Group { title: "Exercises and practice", listed: Listed::InHelpAndMenu, bindings: &[
        bind(Action::Practice(Practice::Submit), &["Enter"], &[Answer], "Check the answer").in_footer("check"),
        bind(Action::Practice(Practice::LeaveDeadEnd), &["Enter"], NOT_TYPING, "Go back from a dead end")
            .in_footer("take back"),
        bind(Action::Practice(Practice::BackToQuestion), &["Enter"], NOT_TYPING, "Go back to the question")
            .in_footer("to the question"),
        bind(Action::Practice(Practice::Close), &["Enter"], NOT_TYPING, "Close the finished practice").in_footer("close"),
        bind(Action::Course(Course::Next), &["Enter", "Ctrl+N"], NOT_TYPING, "Open the next exercise or review")
            .in_footer("next exercise"),
        bind(Action::Course(Course::ExamTasks), &["Ctrl+N"], PANES, "List the tasks of the exam, or hand it in")
            .in_footer("tasks"),
        bind(Action::Practice(Practice::Hint), &["F2", "Ctrl+T"], PANES, "Give a hint").in_footer("hint"),
        bind(Action::Practice(Practice::ShowMe), &["F3", "Ctrl+G"], PANES, "Show me this step").in_footer("show me"),
        bind(Action::Practice(Practice::ShowSolution), &["F3", "Ctrl+G"], PANES, "Show a solution").in_footer("solution"),
        bind(Action::Course(Course::ReadLesson), &["Ctrl+L"], PANES, "Read the lesson of this topic"),
        bind(Action::Practice(Practice::Restart), &[], PANES, "Start the practice again"),
    ]},
    Group { title: "Stepping", listed: Listed::InHelpAndMenu, bindings: &[
        bind(Action::Step(Step::TakeResult), &["t"], STEPPING, "Take the result into the editor").in_footer("take result"),
        bind(Action::Step(Step::Forward), &["→", "Enter", "l"], NOT_TYPING, "Step forward").in_footer("step"),
        bind(Action::Step(Step::Back), &["←", "h"], NOT_TYPING, "Step back").in_footer("step back"),
        bind(Action::Step(Step::Explain), &["F4"], &[Editor, Input], "Explain the verdict step by step").in_footer("why"),
        bind(Action::Step(Step::ChooseAlgorithm), &["a", "F5"], PANES, "Choose an algorithm").in_footer("algorithm"),
        bind(Action::Practice(Practice::Begin), &["p", "F4"], PANES, "Practise: take the steps yourself")
            .in_footer("practise"),
        bind(Action::Practice(Practice::Watch), &["F4"], PANES, "Watch: let Kleene take the steps"),
        bind(Action::Step(Step::Detail), &["o", "F8", "Ctrl+D"], STEPPING, "Open or close the smaller steps of a step")
            .in_footer("details"),
        bind(Action::Step(Step::ChangeInput), &["w"], STEPPING, "Change the word or other input").in_footer("input"),
        bind(Action::Step(Step::Play), &["Space"], STEPPING, "Play or pause").in_footer("play"),
        bind(Action::Step(Step::Faster), &["+", "="], STEPPING, "Play faster"),
        bind(Action::Step(Step::Slower), &["-"], STEPPING, "Play slower"),
        bind(Action::Step(Step::NextStage), &[">", "Shift+→"], STEPPING, "Go to the next stage"),
        bind(Action::Step(Step::PreviousStage), &["<", "Shift+←"], STEPPING, "Go to the previous stage"),
        bind(Action::Step(Step::First), &["Home", "g"], STEPPING, "Go to the first step"),
        bind(Action::Step(Step::Last), &["End", "G"], STEPPING, "Run to the last step").in_footer("last step"),
        bind(Action::Step(Step::GoTo), &["#"], STEPPING, "Go to a step by its number"),
        bind(Action::Step(Step::RunTo), &["b"], STEPPING, "Run to a breakpoint: a stage or a state"),
    ]},
    Group { title: "Lists, pages and dialogs", listed: Listed::InHelp, bindings: &[
        bind(Action::Course(Course::OpenSelected), &["Enter"], &[Home], "Open the selection").in_footer("open"),
        bind(Action::General(General::Confirm), &["Enter"], &[Input, Picker], "Accept what is typed or selected")
            .in_footer("accept"),
        bind(Action::General(General::Confirm), &["Enter"], &[Page], "Read on, or close the page").in_footer("go on"),
        bind(Action::Course(Course::Next), &["n", "Ctrl+N"], &[Home, Editor, Input], "Go on with the course")
            .in_footer("next exercise"),
        bind(Action::Course(Course::Unfold), &["→", "l"], &[Home], "Open the topic"),
        bind(Action::Course(Course::Fold), &["←", "h"], &[Home], "Close the topic"),
        bind(Action::Move(Motion::Up), &["↑", "k"], LISTS, "Move or scroll up"),
        bind(Action::Move(Motion::Down), &["↓", "j"], LISTS, "Move or scroll down"),
        bind(Action::Move(Motion::PageDown), &["PgDn"], EVERYWHERE, "Show more: a page down, then to the right"),
        bind(Action::Move(Motion::PageUp), &["PgUp"], EVERYWHERE, "Go a page back"),
        bind(Action::Move(Motion::Top), &["Home", "g"], &[Home, Given, Picker, Page], "Go to the top"),
        bind(Action::Move(Motion::Bottom), &["End", "G"], &[Home, Given, Picker, Page], "Go to the bottom"),
    ]},
    Group { title: "Editing", listed: Listed::InHelpAndMenu, bindings: &[
        bind(Action::Edit(Edit::Undo), &["Ctrl+Z", "Ctrl+U"], FIELDS, "Undo an edit").in_footer("undo"),
        bind(Action::Edit(Edit::Undo), &["Ctrl+Z", "Ctrl+U", "u"], STEPPING, "Undo an edit in the editor"),
        bind(Action::Practice(Practice::TakeBack), &["Ctrl+Z", "Ctrl+U"], PANES, "Take the last answer back")
            .in_footer("take back"),
        bind(Action::Edit(Edit::Redo), &["Ctrl+Y", "Ctrl+R"], FIELDS, "Redo an edit"),
        bind(Action::Edit(Edit::SelectAll), &["Ctrl+A"], FIELDS, "Select all the text"),
        bind(Action::Edit(Edit::Cut), &["Ctrl+X"], FIELDS, "Cut the selection"),
        bind(Action::Edit(Edit::Copy), &["Ctrl+C"], FIELDS, "Copy the selection"),
        bind(Action::Edit(Edit::Paste), &["Ctrl+V"], FIELDS, "Paste what was cut or copied in Kleene"),
        bind(Action::File(File::EarlierText), &[], PANES, "Bring back an earlier text"),
    ]},
    Group { title: "The cursor", listed: Listed::InHelp, bindings: &[
        bind(move_cursor(Cursor::Left), &["←"], FIELDS, "Move left"),
        bind(move_cursor(Cursor::Right), &["→"], FIELDS, "Move right"),
        bind(move_cursor(Cursor::Up), &["↑"], &[Editor], "Move a line up"),
        bind(move_cursor(Cursor::Down), &["↓"], &[Editor], "Move a line down"),
        bind(move_cursor(Cursor::WordLeft), &["Ctrl+←", "Alt+←", "Alt+b"], FIELDS, "Move a word left"),
        bind(move_cursor(Cursor::WordRight), &["Ctrl+→", "Alt+→", "Alt+f"], FIELDS, "Move a word right"),
        bind(move_cursor(Cursor::LineStart), &["Home"], FIELDS, "Move to the start of the line"),
        bind(move_cursor(Cursor::LineEnd), &["End", "Ctrl+E"], FIELDS, "Move to the end of the line"),
        bind(move_cursor(Cursor::TextStart), &["Ctrl+Home"], FIELDS, "Move to the start of the text"),
        bind(move_cursor(Cursor::TextEnd), &["Ctrl+End"], FIELDS, "Move to the end of the text"),
        bind(select(Cursor::Left), &["Shift+←"], FIELDS, "Select to the left"),
        bind(select(Cursor::Right), &["Shift+→"], FIELDS, "Select to the right"),
        bind(select(Cursor::Up), &["Shift+↑"], &[Editor], "Select a line up"),
        bind(select(Cursor::Down), &["Shift+↓"], &[Editor], "Select a line down"),
        bind(select(Cursor::WordLeft), &["Ctrl+Shift+←"], FIELDS, "Select a word to the left"),
        bind(select(Cursor::WordRight), &["Ctrl+Shift+→"], FIELDS, "Select a word to the right"),
        bind(select(Cursor::LineStart), &["Shift+Home"], FIELDS, "Select to the start of the line"),
        bind(select(Cursor::LineEnd), &["Shift+End"], FIELDS, "Select to the end of the line"),
        bind(select(Cursor::TextStart), &["Ctrl+Shift+Home"], FIELDS, "Select to the start of the text"),
        bind(select(Cursor::TextEnd), &["Ctrl+Shift+End"], FIELDS, "Select to the end of the text"),
        bind(Action::Edit(Edit::NewLine), &["Enter"], &[Editor], "Begin a new line"),
        bind(delete(Deletion::CharacterBefore), &["Backspace", "Ctrl+H"], FIELDS, "Delete to the left"),
        bind(delete(Deletion::CharacterAfter), &["Delete"], FIELDS, "Delete to the right"),
        bind(delete(Deletion::WordBefore), &["Ctrl+W", "Alt+Backspace"], FIELDS, "Delete the word on the left"),
        bind(delete(Deletion::WordAfter), &["Ctrl+Delete", "Alt+d"], FIELDS, "Delete the word on the right"),
    ]},
    Group { title: "Panes", listed: Listed::InHelpAndMenu, bindings: &[
        bind(Action::Panes(Panes::Next), &["Tab"], PANES, "Go to the next pane").in_footer("next pane"),
        bind(Action::Panes(Panes::Previous), &["Shift+Tab"], PANES, "Go to the previous pane"),
        bind(Action::Panes(Panes::SwitchTable), &["d", "F7"], PANES, "Switch between diagram and table").in_footer("table"),
        bind(Action::Panes(Panes::FocusEditor), &["e", "1"], STEPPING, "Go to the editor"),
        bind(Action::Panes(Panes::FocusSteps), &["2"], STEPPING, "Go to Steps"),
        bind(Action::Panes(Panes::FocusHistory), &["3"], STEPPING, "Go to History"),
        bind(Action::Panes(Panes::Zoom), &["z", "F6"], PANES, "Zoom the pane, or restore it"),
        bind(Action::Panes(Panes::ScrollLeft), &["H"], STEPPING, "Scroll the figure left"),
        bind(Action::Panes(Panes::ScrollRight), &["L"], STEPPING, "Scroll the figure right"),
        bind(Action::Panes(Panes::ShowReading), &["F9"], PANES, "Show how Kleene reads the text"),
    ]},
    Group { title: "Files", listed: Listed::InHelpAndMenu, bindings: &[
        bind(Action::File(File::Save), &["Ctrl+S"], PANES, "Save"),
        bind(Action::File(File::SaveAs), &[], PANES, "Save as another file"),
        bind(Action::File(File::Open), &["Ctrl+O"], SCREENS, "Open a file"),
        bind(Action::File(File::Export), &["x"], STEPPING, "Export the steps or the diagram"),
        bind(Action::File(File::CopyExport), &["y"], STEPPING, "Copy the text, the steps or the diagram"),
    ]},
    Group { title: "Everywhere", listed: Listed::InHelpAndMenu, bindings: &[
        bind(Action::Course(Course::Workbench), &["w"], &[Home], "Open the workbench, or start a new text")
            .in_footer("workbench"),
        bind(Action::Course(Course::Exam), &[], SCREENS, "Mock exam"),
        bind(Action::Course(Course::Home), &[], PANES, "Go to the home screen"),
        bind(Action::General(General::Escape), &["Esc"], EVERYWHERE, "Cancel, or go back; it never discards work")
            .in_footer("back"),
        bind(Action::General(General::Suspend), &[], SCREENS, "Suspend to the shell"),
        bind(Action::General(General::Quit), &["q", "Ctrl+Q", "Ctrl+C"], EVERYWHERE, "Quit").in_footer("quit"),
        bind(Action::General(General::Menu), &["Ctrl+P", ":", "/"], SCREENS, "Search all commands, algorithms and exercises")
            .in_footer("menu"),
        bind(Action::General(General::Help), &["?", "F1"], SCREENS, "Help").in_footer("help"),
    ]},
];
