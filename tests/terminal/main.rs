//! What only a real terminal shows: modes, signals, hang-ups and bytes.
#![cfg(test)]
#![cfg(unix)]

mod class;
mod keys;
mod output;
mod pty;
mod signals;

use pty::Terminal;
use rustix::termios::{LocalModes, tcgetattr};

/// The arguments that open an exercise whose answer is typed into the editor.
const DESIGN: &[&str] = &["practise", "grammar-anbn"];

const CTRL_Q: &str = "\x11";

impl Terminal {
    #[track_caller]
    fn is_restored(&mut self) -> &mut Self {
        self.until(|screen| !screen.alternate_screen() && !screen.hide_cursor());
        let screen = self.parser.screen();
        assert!(!screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        let modes = tcgetattr(&self.pty).unwrap().local_modes;
        assert!(modes.contains(LocalModes::ICANON | LocalModes::ECHO));
        self
    }

    /// Gives all that the program has written.
    fn quit(&mut self) -> String {
        self.send(CTRL_Q).until(|screen| !screen.alternate_screen());
        assert!(self.child.wait().unwrap().success());
        String::from_utf8(self.bytes.clone()).unwrap()
    }
}
