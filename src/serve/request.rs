//! Collects what a client asks for after the login, and then starts Kleene or says why not.

use std::sync::Arc;

use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::sync::{mpsc, watch};

use super::Shared;
use super::environment::{Environment, WindowSize};
use super::lobby::Phase;
use super::messages::Message;
use super::reply::Reply;
use super::seats::Seat;
use super::session::{Input, Session};

/// With so many packets waiting for the student's process, the server stops reading from the client.
const MOST_WAITING_INPUTS: usize = 8;

#[derive(Clone, Copy)]
pub enum Service {
    Kleene,
    Command,
    Subsystem,
}

/// A connection has one channel, once.
enum ChannelState {
    Unopened,
    Open(ChannelWriteHalf<Msg>),
    Running(mpsc::Sender<Input>),
    Finished,
}

pub struct Request {
    shared: Arc<Shared>,
    phase: watch::Sender<Phase>,
    /// From the login until the start: the seat, or the message that is all that this connection gets.
    seat: Option<Result<Seat, Message>>,
    channel: ChannelState,
    environment: Environment,
    /// `None` if the client has no terminal.
    size: Option<WindowSize>,
    /// The reasons for refusals that the protocol has no room for, each once.
    notes: Vec<Message>,
    suggests_key: bool,
}

impl Request {
    pub fn new(shared: Arc<Shared>, phase: watch::Sender<Phase>) -> Self {
        Self {
            shared,
            phase,
            seat: None,
            channel: ChannelState::Unopened,
            environment: Environment::default(),
            size: None,
            notes: Vec::new(),
            suggests_key: false,
        }
    }

    pub fn set_seat(&mut self, seat: Result<Seat, Message>) {
        self.seat = Some(seat);
    }

    /// Makes the session end with a line on how to skip the code.
    pub fn suggest_key(&mut self) {
        self.suggests_key = true;
    }

    /// Gives whether this is the connection's first channel.
    pub fn open(&mut self, output: ChannelWriteHalf<Msg>) -> bool {
        let is_first = matches!(self.channel, ChannelState::Unopened);
        if is_first {
            self.channel = ChannelState::Open(output);
        }
        is_first
    }

    pub fn set_terminal(&mut self, terminal_type: &str, size: WindowSize) {
        self.environment.set_terminal_type(terminal_type);
        self.size = Some(size);
    }

    /// Gives whether the variable was taken.
    pub fn set_locale(&mut self, name: &str, value: &str) -> bool {
        self.environment.set_locale(name, value)
    }

    pub fn note(&mut self, reason: Message) {
        if !self.notes.contains(&reason) {
            self.notes.push(reason);
        }
    }

    /// Gives whether the channel was still free for a service.
    pub fn start(&mut self, service: Service) -> bool {
        let output = match std::mem::replace(&mut self.channel, ChannelState::Finished) {
            ChannelState::Open(output) => output,
            other => {
                self.channel = other;
                return false;
            }
        };
        let Some(seat) = self.seat.take() else {
            return false;
        };
        let notes = std::mem::take(&mut self.notes);
        let reply = Reply::new(output, notes, self.phase.clone());
        match seat.and_then(|seat| self.session(service, seat)) {
            Ok(session) => {
                let (sender, inputs) = mpsc::channel(MOST_WAITING_INPUTS);
                self.channel = ChannelState::Running(sender);
                self.phase.send_replace(Phase::Running);
                // As a task of its own it outlives a cut connection, and keeps the seat until the process has ended.
                tokio::spawn(session.run(inputs, reply));
            }
            Err(message) => {
                tokio::spawn(reply.finish_with(message));
            }
        }
        true
    }

    fn session(&self, service: Service, seat: Seat) -> Result<Session, Message> {
        match service {
            Service::Command => Err(Message::NoCommand),
            Service::Subsystem => Err(Message::NoFileTransfer),
            Service::Kleene => Ok(Session {
                shared: Arc::clone(&self.shared),
                seat,
                environment: self.environment.clone(),
                size: self.size.ok_or(Message::NoTerminal)?,
                suggests_key: self.suggests_key,
            }),
        }
    }

    /// Waits while the student's process is behind.
    pub async fn pass_on(&mut self, input: Input) {
        if let ChannelState::Running(inputs) = &self.channel {
            // After the process has ended, keys have no use.
            inputs.send(input).await.ok();
        }
    }

    /// The client has closed the channel.
    pub fn close(&mut self) {
        self.channel = ChannelState::Finished;
    }
}
