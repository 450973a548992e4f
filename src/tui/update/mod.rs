//! What each event does to the state. The layout tells what was clicked, and how far a page is.

mod course;
mod exam;
mod exporting;
mod files;
mod help;
mod menu;
mod motion;
mod mouse;
mod opening;
mod perform;
mod picks;
mod stepping;
mod typing;
mod workbench;

use crossterm::event::{Event, KeyEvent};

pub use course::{open_exercise, resume};
pub use exam::collect_results;
pub use exporting::collect_export;
pub use opening::open_file;

use super::available::{Ban, ban, is_available};
use super::keys::keymap::Printable;
use super::keys::names;
use super::layout::Layout;
use super::state::State;
use crate::figure::Text;
use crate::say;

pub fn update(state: &mut State, layout: &Layout, event: Event) {
    match event {
        Event::Key(key) => {
            state.notices.clear();
            press(state, layout, key);
        }
        Event::Paste(text) => {
            state.notices.clear();
            typing::paste(state, &text);
        }
        Event::Mouse(mouse) => mouse::update(state, layout, mouse),
        Event::Resize(..) => {
            if let Some(bench) = &mut state.bench {
                bench.viewport.remember_placement(None);
            }
        }
        Event::FocusGained | Event::FocusLost => {}
    }
}

fn press(state: &mut State, layout: &Layout, key: KeyEvent) {
    let keyboard = state.keyboard();
    if keyboard.printable == Printable::Text
        && let Some(character) = names::typed(key)
    {
        return typing::type_character(state, character);
    }
    let name = names::name(key);
    let available = keyboard
        .actions(&name)
        .find(|&action| is_available(state, action));
    if let Some(action) = available {
        perform::perform(state, layout, action);
    } else if let Some(ban) = keyboard
        .actions(&name)
        .find_map(|action| ban(state, action))
    {
        state.notices.push(explain(ban));
    }
}

fn explain(ban: Ban) -> Text {
    match ban {
        Ban::Confined => say!("Kleene opens no files on this server. Paste your text instead."),
        Ban::Homework => {
            say!("This exercise is homework, so Kleene shows no solution until the deadline.")
        }
    }
}
