//! Runs the screens as the event loop does, on a terminal in memory.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::layout::{Margin, Rect};
use tempfile::TempDir;

use crate::class::Homework;
use crate::engine::Limit;
use crate::lesson::{Convention, Question};
use crate::tui::access::Access;
use crate::tui::app::App;
use crate::tui::keys::names;
use crate::tui::launch::{Launch, Opening};
use crate::tui::layout::Target;
use crate::tui::state::Request;
use crate::tui::state::bench::Bench;
use crate::tui::state::viewport::Pane;
use crate::tui::theme::{Depth, Theme};
use crate::tutor::{Course, Standing, Store};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(300);

/// Long enough for a lone Esc, and for the full check after a pause in typing.
const PAUSE: Duration = Duration::from_millis(500);

pub static COURSE: LazyLock<Course> = LazyLock::new(|| Course::open(&[]).unwrap());

/// Every key that a terminal can send, apart from letters outside ASCII.
pub static ALL_KEYS: LazyLock<Vec<KeyEvent>> = LazyLock::new(|| {
    use KeyCode::*;
    let named = [
        Enter, Esc, Tab, BackTab, Backspace, Delete, Insert, Left, Right, Up, Down, Home, End,
        PageUp, PageDown,
    ];
    let codes = named
        .into_iter()
        .chain((1..=12).map(F))
        .chain((' '..='~').map(Char));
    let control = KeyModifiers::CONTROL;
    let shift = KeyModifiers::SHIFT;
    let modifiers = [
        KeyModifiers::NONE,
        control,
        shift,
        KeyModifiers::ALT,
        control | shift,
    ];
    let keys = codes.flat_map(|code| modifiers.map(|held| KeyEvent::new(code, held)));
    keys.filter(|key| !key.modifiers.contains(control) || !matches!(key.code, Char('A'..='Z')))
        .collect()
});

pub fn bundled_course() -> Course {
    Course {
        topics: COURSE.topics.clone(),
        exercises: COURSE.exercises.clone(),
        warnings: Vec::new(),
    }
}

pub struct Driver {
    pub app: App,
    /// What the program has asked of the terminal so far.
    pub requests: Vec<Request>,
    terminal: Terminal<TestBackend>,
    wakes: Receiver<()>,
    home: TempDir,
}

impl Driver {
    pub fn new() -> Self {
        Self::in_home(tempfile::tempdir().unwrap(), Opening::Home)
    }

    pub fn in_home(home: TempDir, opening: Opening) -> Self {
        Self::with_course(home, opening, bundled_course())
    }

    pub fn with_course(home: TempDir, opening: Opening, course: Course) -> Self {
        Self::launched(home, opening, course, &|_| {})
    }

    /// `change` is applied to what an ordinary Kleene starts with.
    pub fn launched(
        home: TempDir,
        opening: Opening,
        course: Course,
        change: &dyn Fn(&mut Launch),
    ) -> Self {
        let store = Store::at(home.path().to_owned());
        let mut launch = Launch {
            opening,
            course,
            homework: Homework::default(),
            access: Access::Full,
            limits: None,
            data: store.clone(),
            config: store,
            theme: Theme::load(None, None).unwrap(),
            depth: Depth::Full,
            ascii: false,
            convention: Convention::default(),
            steps: Limit::MACHINE_STEPS,
            acceptance: None,
        };
        change(&mut launch);
        let (sender, wakes) = mpsc::channel();
        let wake = Arc::new(move || sender.send(()).unwrap_or_default());
        let mut driver = Self {
            app: App::new(launch.into_state(false, wake).unwrap()),
            requests: Vec::new(),
            terminal: Terminal::new(TestBackend::new(80, 24)).unwrap(),
            wakes,
            home,
        };
        driver.settle();
        driver
    }

    pub fn at(exercise: &str) -> Self {
        Self::in_home(
            tempfile::tempdir().unwrap(),
            Opening::Exercise(COURSE.find(exercise).unwrap()),
        )
    }

    /// The workbench on `text`, with `algorithm` chosen and `input` typed.
    pub fn on(text: &str, algorithm: &str, input: &str) -> Self {
        let mut driver = Self::new();
        driver
            .paste(text)
            .press("F5")
            .write(algorithm)
            .press("Enter");
        if !input.is_empty() {
            driver.write(input).press("Enter");
        }
        driver
    }

    /// The workbench on a file that holds `content`.
    pub fn on_file(name: &str, content: impl AsRef<[u8]>) -> Self {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join(name);
        std::fs::write(&path, content).unwrap();
        Self::in_home(home, Opening::File(path, None))
    }

    /// As after a crash: only what the journal has written by itself is there.
    pub fn after_crash(mut self, opening: Opening) -> Self {
        self.wait_for_journal();
        std::mem::forget(self.app);
        Self::in_home(self.home, opening)
    }

    pub fn wait_for_journal(&mut self) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !self.app.state().journal.is_written() {
            assert!(Instant::now() < deadline, "the journal writes nothing");
            std::thread::sleep(Duration::from_millis(1));
        }
        self.settle()
    }

    /// Draws a frame, without waiting for any work.
    pub fn turn(&mut self, now: Instant) -> &mut Self {
        self.app.advance(now);
        self.requests.extend(self.app.take_requests());
        self.app.show_frame(&mut self.terminal).unwrap();
        self
    }

    fn settle(&mut self) -> &mut Self {
        self.turn(Instant::now());
        while self.app.state().is_working() {
            self.wakes.recv_timeout(PATIENCE).unwrap();
            self.turn(Instant::now());
        }
        self
    }

    pub fn wait(&mut self, time: Duration) -> &mut Self {
        self.turn(Instant::now() + time).settle()
    }

    pub fn pause(&mut self) -> &mut Self {
        self.wait(PAUSE)
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.terminal.backend_mut().resize(columns, rows);
        self.event(Event::Resize(columns, rows))
    }

    pub fn event(&mut self, event: Event) -> &mut Self {
        let is_esc = matches!(event, Event::Key(key) if key.code == KeyCode::Esc);
        self.app.receive(vec![event]);
        if is_esc { self.pause() } else { self.settle() }
    }

    /// Keys by the keymap's names, with spaces between them.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for name in keys.split(' ') {
            let key = ALL_KEYS.iter().find(|key| names::name(**key) == name);
            self.event(Event::Key(
                *key.unwrap_or_else(|| panic!("there is no key {name}")),
            ));
        }
        self
    }

    /// Key by key, as fast as a person can.
    pub fn write(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            self.app.receive(vec![key_event(character)]);
        }
        self.settle()
    }

    /// As a terminal sends a paste that it does not mark.
    pub fn burst(&mut self, text: &str) -> &mut Self {
        self.app.receive(text.chars().map(key_event).collect());
        self.settle()
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.event(Event::Paste(text.into()))
    }

    pub fn answer(&mut self, text: &str) -> &mut Self {
        self.write(text).press("Enter")
    }

    /// Gives Kleene's own answer to every question that is left.
    pub fn finish(&mut self) -> &mut Self {
        while let Some(question) = self.question() {
            self.answer(&question.answer);
            assert_eq!(
                self.bench().answer.field().text(),
                "",
                "refused:\n{}",
                self.screen()
            );
        }
        self
    }

    /// Replaces the editor's text, and waits for the full check.
    pub fn design(&mut self, text: &str) -> &mut Self {
        self.press("Ctrl+A").paste(text).pause()
    }

    pub fn menu(&mut self, query: &str) -> &mut Self {
        self.press("Ctrl+P").write(query).press("Enter")
    }

    /// The mouse, on the first place where `text` stands.
    pub fn mouse(&mut self, kind: MouseEventKind, text: &str) -> &mut Self {
        let screen = self.screen();
        let place = screen.lines().zip(0..).find_map(|(line, row)| {
            let column = line[..line.find(text)?].chars().count();
            Some((u16::try_from(column).unwrap(), row))
        });
        let (column, row) = place.unwrap_or_else(|| panic!("no {text} in\n{screen}"));
        self.event(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }))
    }

    pub fn screen(&self) -> String {
        self.text_in(self.terminal.backend().buffer().area)
    }

    /// What stands inside the border of a pane. It is empty if the pane is folded.
    pub fn pane(&self, pane: Pane) -> String {
        let mut clickables = self.app.layout().clickables.iter();
        match clickables
            .find(|clickable| clickable.target == Target::Pane(pane) && clickable.area.height > 1)
        {
            Some(clickable) => self.text_in(clickable.area.inner(Margin::new(1, 1))),
            None => String::new(),
        }
    }

    fn text_in(&self, area: Rect) -> String {
        let buffer = self.terminal.backend().buffer();
        let line = |row: Rect| {
            let cells: String = row
                .positions()
                .map(|position| buffer[position].symbol())
                .collect();
            format!("{}\n", cells.trim_end())
        };
        if area.is_empty() {
            return String::new();
        }
        area.rows().map(line).collect()
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(text), "{text:?} in\n{screen}");
        self
    }

    /// Like [`Self::shows`], wherever the lines of the pane are broken.
    #[track_caller]
    pub fn says(&mut self, text: &str) -> &mut Self {
        let is_shown = squeezed(&self.pane(Pane::Steps)).contains(&squeezed(text));
        assert!(is_shown, "no {text:?} in\n{}", self.screen());
        self
    }

    /// The editor's text is `text`.
    #[track_caller]
    pub fn holds(&mut self, text: &str) -> &mut Self {
        assert_eq!(self.text(), text);
        self
    }

    pub fn bench(&self) -> &Bench {
        self.app.state().bench.as_ref().unwrap()
    }

    pub fn question(&self) -> Option<Question> {
        self.app.state().shown()?.question().cloned()
    }

    pub fn text(&self) -> String {
        self.bench().document().text().into()
    }

    pub fn standing(&self) -> Standing {
        let id = &self.bench().work().unwrap().exercise().id;
        self.app
            .state()
            .journal
            .with_progress(|progress| progress.standing(id))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn file(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }
}

fn key_event(character: char) -> Event {
    let code = match character {
        '\n' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        _ => KeyCode::Char(character),
    };
    Event::Key(code.into())
}

/// Without white space, so that a text is found however it was wrapped.
pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}
