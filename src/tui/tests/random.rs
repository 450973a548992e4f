//! Random keys, pastes, clicks and sizes. Nothing may panic, put a control character on the screen, or lose a text.

use std::collections::BTreeSet;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use fastrand::Rng;

use super::driver::{ALL_KEYS, COURSE, Driver};
use crate::tui::keys::keymap::{self, Mode};
use crate::tui::keys::names;
use crate::tui::state::dialog::Purpose;
use crate::tui::state::pick::Prompt;

const PASTES: [&str; 9] = [
    "S -> aSb | SS | eps",
    "start: p\raccept: q\rp, a -> q | p\rq, eps -> p",
    "(a|b)*漢",
    "{ a^n b^n | n >= 0 }",
    "stack: Z\np, a, Z -> p, eps",
    "p, a -> p, b, R\np, _ -> q, _, L",
    "\x1b[2J\u{9b}e\u{301}\t\0",
    "<?xml version='1.0'?><structure><type>re</type><expression>a+b</expression></structure>",
    "ab",
];

/// Half are keys of the keymap, which would otherwise be rare among all keys.
fn random_key(rng: &mut Rng) -> KeyEvent {
    if rng.bool() {
        return *rng.choice(&*ALL_KEYS).unwrap();
    }
    let bound: Vec<_> = keymap::bindings()
        .flat_map(|binding| binding.keys)
        .collect();
    let name = rng.choice(bound).unwrap();
    *ALL_KEYS
        .iter()
        .find(|key| names::name(**key) == *name)
        .unwrap()
}

fn random_mouse(rng: &mut Rng) -> Event {
    let kinds = [
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::ScrollDown,
        MouseEventKind::ScrollUp,
    ];
    Event::Mouse(MouseEvent {
        kind: rng.choice(kinds).unwrap(),
        column: rng.u16(..90),
        row: rng.u16(..30),
        modifiers: KeyModifiers::NONE,
    })
}

pub fn act_at_random(driver: &mut Driver, rng: &mut Rng) {
    match rng.u8(..20) {
        0 => driver.resize(rng.u16(40..130), rng.u16(10..45)),
        1 => driver.paste(rng.choice(PASTES).unwrap()),
        2 => driver.burst(rng.choice(PASTES).unwrap()),
        3 => driver.event(random_mouse(rng)),
        4 => driver
            .press("F5")
            .press(&["↓"; 12][rng.usize(..12)..].join(" ")),
        5 => driver.press("Enter"),
        _ => driver.event(Event::Key(random_key(rng))),
    };
}

/// A random name would reach outside the test's folder.
pub fn is_naming_a_file(driver: &Driver) -> bool {
    let purpose = driver.app.state().picker().map(|picker| picker.purpose());
    matches!(purpose, Some(Purpose::Prompt(Prompt::File(..))))
}

#[test]
fn nothing_breaks_the_screens() {
    for seed in 0..16 {
        let mut rng = Rng::with_seed(seed);
        let exercise = rng.choice(&COURSE.exercises).unwrap();
        let mut driver = if seed % 2 == 0 {
            Driver::new()
        } else {
            Driver::at(exercise.id.as_str())
        };
        for _ in 0..150 {
            act_at_random(&mut driver, &mut rng);
            if is_naming_a_file(&driver) {
                driver.press("Esc");
            }
            let screen = driver.screen();
            let has_control_character = screen.contains(|c: char| c.is_control() && c != '\n');
            assert!(
                !has_control_character && !screen.contains("a bug"),
                "seed {seed}\n{screen}"
            );
        }
    }
}

#[test]
fn any_size_can_be_drawn() {
    let mut driver = Driver::at("classify-parity");
    for (columns, rows) in [
        (0, 0),
        (1, 1),
        (0, 30),
        (200, 0),
        (49, 14),
        (50, 14),
        (50, 100),
        (400, 14),
    ] {
        driver.resize(columns, rows).press("F2 F1 Esc Ctrl+P Esc");
        let is_too_small = columns < 50 || rows < 14;
        assert_eq!(driver.screen().contains("kleene"), !is_too_small);
    }
}

/// Undo takes back a word, or a run of deletions, at once. So it must reach every text that the other keys met.
#[test]
fn undo_restores_every_text() {
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let mut driver = Driver::new();
        let mut expected = BTreeSet::from([driver.paste("S -> aSb | T\nT -> c").text()]);
        for _ in 0..200 {
            let key = random_key(&mut rng);
            let before = driver.text();
            driver.event(Event::Key(key));
            let may_join_a_run = names::normalised(key).and_then(names::typed).is_some()
                || matches!(
                    key.code,
                    KeyCode::Backspace | KeyCode::Delete | KeyCode::Char('h')
                );
            if !may_join_a_run && driver.text() != before {
                expected.insert(before);
            }
            return_to_editor(&mut driver);
        }
        // What has just been undone joins the history with the next edit.
        let mut restored = BTreeSet::from([driver.text()]);
        driver.write("x");
        while driver.bench().document().editor().can_undo() {
            restored.insert(driver.press("Ctrl+Z").text());
        }
        let lost: Vec<_> = expected.difference(&restored).collect();
        assert!(
            expected.len() > 2 && lost.is_empty(),
            "seed {seed} of {} lost {lost:?}",
            expected.len()
        );
    }
}

fn return_to_editor(driver: &mut Driver) {
    if driver.app.state().dialog.is_some() {
        driver.press("Esc");
    }
    while driver.app.state().keyboard().mode != Mode::Editor {
        driver.press("Tab");
    }
}
