//! Work off the screen's thread, and the one channel that the event loop waits on.

use std::sync::mpsc::Sender;

use crossterm::event::Event;

use super::stepper::Stepped;
use crate::engine::STACK;
use crate::figure::Text;

pub enum Message {
    Terminal(Event),
    /// The terminal is gone.
    Closed,
    /// The process was stopped and goes on.
    Resumed,
    Stepped(Ticket, Box<Stepped>),
    Glanced(Ticket, Vec<(&'static str, Text)>),
    Exported(super::export::Exported),
    /// The work panicked, or no thread could be had for it.
    Failed(Ticket),
}

/// Names one piece of work, so that the answer to an outdated one is recognised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ticket(u64);

#[derive(Clone)]
pub struct Workers {
    sender: Sender<Message>,
    issued: std::rc::Rc<std::cell::Cell<u64>>,
}

impl Workers {
    pub fn new(sender: Sender<Message>) -> Self {
        Self { sender, issued: <_>::default() }
    }

    pub fn spawn(&self, work: impl FnOnce(Ticket) -> Message + Send + 'static) -> Ticket {
        let (ticket, sender) = (Ticket(self.issued.replace(self.issued.get() + 1)), self.sender.clone());
        let run = move || {
            let message = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(ticket)));
            // Nobody listens once the program is ending.
            sender.send(message.unwrap_or(Message::Failed(ticket))).ok();
        };
        if std::thread::Builder::new().name("worker".into()).stack_size(STACK).spawn(run).is_err() {
            self.sender.send(Message::Failed(ticket)).ok();
        }
        ticket
    }
}
