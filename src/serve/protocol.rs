//! Answers each request of the SSH protocol. What has no answer here, russh refuses.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use russh::keys::PrivateKey;
use russh::server::{
    Auth, ChannelOpenHandle, Config, Msg, PublicKeyOffer, Session, VerifiedPublicKey,
};
use russh::{Channel, ChannelId, ChannelOpenFailure, MethodKind, MethodSet, Pty, SshId};
use tokio::sync::watch;

use super::Shared;
use super::environment::WindowSize;
use super::lobby::Phase;
use super::login::{Entry, KeyVerdict, Login};
use super::messages::Message;
use super::request::{Request, Service};
use super::seats::Seat;
use super::session::Input;

/// An agent may offer a dozen keys before the three tries at the code.
const MOST_LOGIN_ATTEMPTS: usize = 24;

type Answer<T = ()> = Result<T, russh::Error>;

pub fn config(host_key: PrivateKey) -> Config {
    Config {
        server_id: SshId::Standard("SSH-2.0-Kleene".into()),
        keys: vec![host_key],
        methods: key_or_code(),
        max_auth_attempts: MOST_LOGIN_ATTEMPTS,
        // The throttle delays wrong codes. A delay here would also be paid for each key that `ssh` offers.
        auth_rejection_time: Duration::ZERO,
        // Each phase of a connection has its own time limit.
        inactivity_timeout: None,
        ..Config::default()
    }
}

fn key_or_code() -> MethodSet {
    [MethodKind::PublicKey, MethodKind::Password][..].into()
}

fn code_only() -> MethodSet {
    [MethodKind::Password][..].into()
}

fn go_on_with(methods: MethodSet) -> Auth {
    Auth::Reject {
        proceed_with_methods: Some(methods),
        partial_success: false,
    }
}

/// A refused channel, with a reason that `ssh` shows.
fn prohibited(reason: &Message) -> ChannelOpenFailure {
    ChannelOpenFailure::Other {
        code: ChannelOpenFailure::AdministrativelyProhibited.code(),
        reason: reason.to_string(),
    }
}

pub struct Handler {
    shared: Arc<Shared>,
    peer: IpAddr,
    phase: watch::Sender<Phase>,
    login: Login,
    request: Request,
}

impl Handler {
    pub fn new(shared: Arc<Shared>, peer: IpAddr, phase: watch::Sender<Phase>) -> Self {
        Self {
            login: Login::new(Arc::clone(&shared), peer),
            request: Request::new(Arc::clone(&shared), phase.clone()),
            shared,
            peer,
            phase,
        }
    }

    fn admit(&mut self, entry: Entry) -> Auth {
        self.request.set_seat(self.seat_for(entry));
        Auth::Accept
    }

    /// Whoever gets no seat is let in all the same, since a refused login cannot say why.
    fn seat_for(&self, entry: Entry) -> Result<Seat, Message> {
        let visitor = match entry {
            Entry::Practise(visitor) => visitor,
            Entry::RegisterKey(student, key) => {
                return Err(self.login.register_key(&student, key.as_ref()));
            }
            Entry::ForgetKeys(student) => return Err(self.login.forget_keys(&student)),
        };
        let name = visitor.name().to_owned();
        let limits = self.shared.class.borrow().limits();
        let seat = self.shared.seats.take(visitor, limits);
        let peer = self.peer;
        if seat.is_ok() {
            self.phase.send_replace(Phase::Seated);
            let line = format!("{name} logged in from {peer}.");
            self.shared.log.write(line);
        } else {
            let line = format!("{name} from {peer} was refused by a limit on connections.");
            self.shared.log.write(line);
        }
        Ok(seat?)
    }

    /// A refused service is granted in form and then says why it ends, since a refused request cannot say why.
    fn start(&mut self, service: Service, channel: ChannelId, session: &mut Session) -> Answer {
        if self.request.start(service) {
            session.channel_success(channel)
        } else {
            session.channel_failure(channel)
        }
    }
}

impl russh::server::Handler for Handler {
    type Error = russh::Error;

    async fn authentication_banner(&mut self) -> Answer<Option<String>> {
        self.phase.send_replace(Phase::LoggingIn);
        let mut banner = Message::Welcome.lines();
        if self.shared.class.borrow().allows_guests() {
            banner += &Message::GuestsWelcome.lines();
        }
        Ok(Some(banner))
    }

    async fn auth_none(&mut self, user: &str) -> Answer<Auth> {
        Ok(match self.login.as_guest(user) {
            Some(entry) => self.admit(entry),
            None => go_on_with(key_or_code()),
        })
    }

    async fn auth_password(&mut self, user: &str, code: &str) -> Answer<Auth> {
        Ok(match self.login.by_code(user, code).await {
            Some(entry) => {
                self.request.suggest_key();
                self.admit(entry)
            }
            None => go_on_with(code_only()),
        })
    }

    async fn auth_publickey_offered(
        &mut self,
        user: &str,
        offer: PublicKeyOffer<'_>,
    ) -> Answer<Auth> {
        if self.login.has_use_for(user, offer.public_key) {
            Ok(Auth::Accept)
        } else {
            Ok(go_on_with(key_or_code()))
        }
    }

    async fn auth_publickey(&mut self, user: &str, key: VerifiedPublicKey<'_>) -> Answer<Auth> {
        Ok(match self.login.by_proved_key(user, key.public_key) {
            KeyVerdict::Admitted(entry) => self.admit(*entry),
            KeyVerdict::NeedsCode => Auth::Reject {
                proceed_with_methods: Some(code_only()),
                partial_success: true,
            },
            KeyVerdict::Refused => go_on_with(key_or_code()),
        })
    }

    async fn channel_open_session(
        &mut self,
        channel: Channel<Msg>,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Answer {
        // Requests and keys come through this handler, so the channel's reading half is not needed.
        let (_, output) = channel.split();
        if self.request.open(output) {
            reply.accept().await;
        } else {
            reply.reject(prohibited(&Message::SecondSession)).await;
        }
        Ok(())
    }

    async fn pty_request(
        &mut self,
        channel: ChannelId,
        terminal_type: &str,
        columns: u32,
        rows: u32,
        _pixels_wide: u32,
        _pixels_high: u32,
        _modes: &[(Pty, u32)],
        session: &mut Session,
    ) -> Answer {
        let size = WindowSize::new(columns, rows);
        self.request.set_terminal(terminal_type, size);
        session.channel_success(channel)
    }

    async fn env_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        value: &str,
        session: &mut Session,
    ) -> Answer {
        if self.request.set_locale(name, value) {
            session.channel_success(channel)
        } else {
            session.channel_failure(channel)
        }
    }

    async fn shell_request(&mut self, channel: ChannelId, session: &mut Session) -> Answer {
        self.start(Service::Kleene, channel, session)
    }

    async fn exec_request(
        &mut self,
        channel: ChannelId,
        _command: &[u8],
        session: &mut Session,
    ) -> Answer {
        self.start(Service::Command, channel, session)
    }

    async fn subsystem_request(
        &mut self,
        channel: ChannelId,
        _name: &str,
        session: &mut Session,
    ) -> Answer {
        self.start(Service::Subsystem, channel, session)
    }

    async fn data(&mut self, _: ChannelId, keys: &[u8], _: &mut Session) -> Answer {
        self.request.pass_on(Input::Keys(keys.to_vec())).await;
        Ok(())
    }

    async fn window_change_request(
        &mut self,
        _: ChannelId,
        columns: u32,
        rows: u32,
        _pixels_wide: u32,
        _pixels_high: u32,
        _: &mut Session,
    ) -> Answer {
        let size = WindowSize::new(columns, rows);
        self.request.pass_on(Input::Resize(size)).await;
        Ok(())
    }

    async fn channel_close(&mut self, _: ChannelId, _: &mut Session) -> Answer {
        self.request.close();
        Ok(())
    }

    async fn channel_open_direct_tcpip(
        &mut self,
        _: Channel<Msg>,
        _host: &str,
        _port: u32,
        _origin_address: &str,
        _origin_port: u32,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Answer {
        reply.reject(prohibited(&Message::NoForwarding)).await;
        Ok(())
    }

    async fn channel_open_direct_streamlocal(
        &mut self,
        _: Channel<Msg>,
        _socket: &str,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Answer {
        reply.reject(prohibited(&Message::NoForwarding)).await;
        Ok(())
    }

    async fn tcpip_forward(
        &mut self,
        _address: &str,
        _port: &mut u32,
        _: &mut Session,
    ) -> Answer<bool> {
        self.request.note(Message::NoForwarding);
        Ok(false)
    }

    async fn streamlocal_forward(&mut self, _socket: &str, _: &mut Session) -> Answer<bool> {
        self.request.note(Message::NoForwarding);
        Ok(false)
    }

    async fn agent_request(&mut self, _: ChannelId, _: &mut Session) -> Answer<bool> {
        self.request.note(Message::NoAgent);
        Ok(false)
    }

    async fn x11_request(
        &mut self,
        channel: ChannelId,
        _is_single: bool,
        _protocol: &str,
        _cookie: &str,
        _screen: u32,
        session: &mut Session,
    ) -> Answer {
        self.request.note(Message::NoX11);
        session.channel_failure(channel)
    }
}
