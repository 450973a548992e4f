//! The class server: an SSH server whose only service is a confined Kleene. `docs/server.md` is its manual.
//!
//! One thread serves all connections. It only passes bytes on, and each student's work is done in a process of its own.

mod connection;
mod environment;
mod folder;
mod keys;
mod lobby;
mod log;
mod login;
mod messages;
mod protocol;
mod reply;
mod request;
mod seats;
mod session;
mod throttle;

use std::io;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use russh::keys::{HashAlg, PrivateKey};
use rustix::process::{Resource, getrlimit, setrlimit};
use tokio::net::TcpListener;
use tokio::runtime::Runtime;
use tokio::signal::unix::{Signal, SignalKind, signal};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use crate::class::{Class, ClassError};
use folder::ServerFolder;
use lobby::Lobby;
use log::Log;
use seats::Seats;
use throttle::Throttle;

/// How soon a renewed code ends the connections that were made with the old one.
const CLASS_CHECK_INTERVAL: Duration = Duration::from_secs(5);

/// Accepting fails while the system has no descriptor left, and trying again at once would spin.
const PAUSE_AFTER_FAILED_ACCEPT: Duration = Duration::from_millis(100);

/// How long a stopping server waits for the students' processes and for its last messages.
const TIME_TO_STOP: Duration = Duration::from_secs(5);

#[derive(Debug, thiserror::Error)]
pub enum ServeError {
    #[error(transparent)]
    Class(#[from] ClassError),
    #[error("error: Kleene cannot listen on {address} ({cause}). {}", listen_remedy(.cause))]
    Listen {
        address: SocketAddr,
        cause: io::Error,
    },
    #[error("error: The server cannot use {} ({cause}). Run it as the owner of the class folder.", .path.display())]
    Folder { path: PathBuf, cause: io::Error },
    #[error(
        "error: The host key {} is damaged or has a passphrase. Restore it from a backup. If you delete it, Kleene \
         makes a new one, and ssh warns each student that the key has changed.", .0.display()
    )]
    DamagedHostKey(PathBuf),
    #[error("error: The server cannot start ({0}).")]
    System(#[from] io::Error),
}

fn listen_remedy(cause: &io::Error) -> &'static str {
    match cause.kind() {
        io::ErrorKind::AddrInUse => "Stop the program that has this port, or choose another port.",
        io::ErrorKind::PermissionDenied => "Choose a port above 1023.",
        _ => "Choose an address of this machine, or 0.0.0.0 for all of them.",
    }
}

/// A server that listens, and does not answer yet.
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    host_key: PrivateKey,
    stop_signals: StopSignals,
    shared: Arc<Shared>,
    runtime: Runtime,
}

/// What all connections use.
struct Shared {
    /// The Kleene that is started for each student.
    program: PathBuf,
    class_folder: PathBuf,
    /// As it was when it could last be read.
    class: watch::Sender<Arc<Class>>,
    is_stopping: watch::Sender<bool>,
    folder: ServerFolder,
    seats: Seats,
    throttle: Throttle,
    log: Log,
}

struct StopSignals {
    terminate: Signal,
    interrupt: Signal,
}

impl Server {
    pub fn start(class_folder: &Path, address: SocketAddr) -> Result<Self, ServeError> {
        let class = Class::open(class_folder)?;
        class.check()?;
        let class_folder = std::path::absolute(class_folder)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        let listener = runtime
            .block_on(TcpListener::bind(address))
            .map_err(|cause| ServeError::Listen { address, cause })?;
        let folder = ServerFolder::open(&class_folder)?;
        allow_many_descriptors();
        Ok(Self {
            address: listener.local_addr()?,
            listener,
            host_key: folder.host_key()?,
            stop_signals: runtime.block_on(async { StopSignals::watch() })?,
            shared: Arc::new(Shared {
                program: std::env::current_exe()?,
                class_folder,
                class: watch::Sender::new(Arc::new(class)),
                is_stopping: watch::Sender::new(false),
                folder,
                seats: Seats::default(),
                throttle: Throttle::new(),
                log: Log::start()?,
            }),
            runtime,
        })
    }

    /// With the port that the system chose, if port 0 was asked for.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// As `ssh` shows it on the first visit.
    pub fn fingerprint(&self) -> String {
        self.host_key.fingerprint(HashAlg::Sha256).to_string()
    }

    /// Serves until SIGTERM or SIGINT.
    pub fn run(mut self) {
        let config = Arc::new(protocol::config(self.host_key));
        let mut lobby = Lobby::default();
        self.runtime.block_on(async {
            tokio::select! {
                () = accept_all(self.listener, &mut lobby, &config, &self.shared) => {}
                () = self.shared.follow_class() => {}
                () = self.stop_signals.next() => {}
            }
            self.shared.is_stopping.send_replace(true);
            timeout(TIME_TO_STOP, lobby.close()).await.ok();
        });
    }
}

async fn accept_all(
    listener: TcpListener,
    lobby: &mut Lobby,
    config: &Arc<russh::server::Config>,
    shared: &Arc<Shared>,
) {
    loop {
        let Ok((socket, peer)) = listener.accept().await else {
            sleep(PAUSE_AFTER_FAILED_ACCEPT).await;
            continue;
        };
        let phase = lobby.admit(peer.ip());
        let phases = phase.subscribe();
        let handler = protocol::Handler::new(Arc::clone(shared), peer.ip(), phase);
        let login_seconds = shared.class.borrow().limits().login_seconds;
        let login_time = Duration::from_secs(login_seconds.into());
        let config = Arc::clone(config);
        tokio::spawn(connection::serve(
            socket, config, handler, phases, login_time,
        ));
    }
}

impl Shared {
    /// The class as it is on disk now. A teacher's slip in the class file must not lock everyone out, so the last
    /// readable class stands in for one that cannot be read.
    fn current_class(&self) -> Arc<Class> {
        match Class::open(&self.class_folder) {
            Ok(class) => {
                self.class.send_replace(Arc::new(class));
            }
            Err(error) => self.log.write_once(format!(
                "{error}\nThe server goes on with the students that it last read."
            )),
        }
        Arc::clone(&self.class.borrow())
    }

    async fn follow_class(&self) {
        loop {
            sleep(CLASS_CHECK_INTERVAL).await;
            self.current_class();
        }
    }
}

impl StopSignals {
    fn watch() -> io::Result<Self> {
        Ok(Self {
            terminate: signal(SignalKind::terminate())?,
            interrupt: signal(SignalKind::interrupt())?,
        })
    }

    async fn next(&mut self) {
        tokio::select! {
            _ = self.terminate.recv() => {}
            _ = self.interrupt.recv() => {}
        }
    }
}

/// Each student takes three descriptors, and the usual soft limit is 1024.
fn allow_many_descriptors() {
    /// macOS has no hard limit, but refuses a soft one above this.
    const MOST_ON_MACOS: u64 = 10_240;
    let mut limit = getrlimit(Resource::Nofile);
    limit.current = limit.maximum.or(Some(MOST_ON_MACOS));
    // With the old limit, the server still serves a smaller class.
    setrlimit(Resource::Nofile, limit).ok();
}
