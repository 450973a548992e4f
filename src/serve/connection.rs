//! The life of one connection, and how long each of its phases may take.

use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use russh::Disconnect;
use russh::server::{Config, start_stream};
use rustix::net::sockopt;
use tokio::net::TcpStream;
use tokio::sync::watch;
use tokio::time::{Instant, sleep_until, timeout};

use super::lobby::Phase;
use super::messages::Message;
use super::protocol::Handler;

/// A client sends its version line at once, with no person to wait for.
const TIME_TO_GREET: Duration = Duration::from_secs(10);

/// For the last message to arrive, and for the client to hang up.
const TIME_TO_CLOSE: Duration = Duration::from_secs(3);

/// A laptop that went to sleep frees its seat after this many unanswered probes, which is about a minute.
const PROBES: u32 = 3;
const PROBE_INTERVAL: Duration = Duration::from_secs(15);

pub async fn serve(
    socket: TcpStream,
    config: Arc<Config>,
    handler: Handler,
    mut phases: watch::Receiver<Phase>,
    login_time: Duration,
) {
    // Without these options the connection still works.
    tune(&socket).ok();
    let mut overdue = pin!(until_overdue(&mut phases, login_time));
    let greeted = tokio::select! {
        greeted = timeout(TIME_TO_GREET, start_stream(config, socket, handler)) => greeted,
        _ = &mut overdue => return,
    };
    let Ok(Ok((handle, protocol))) = greeted else {
        return;
    };
    let mut protocol = pin!(protocol);
    let reason = tokio::select! {
        _ = &mut protocol => None,
        reason = overdue => reason,
    };
    if let Some(reason) = reason {
        let goodbye = handle.disconnect(Disconnect::ByApplication, reason.to_string(), "en".into());
        let last_words = async { tokio::join!(goodbye, protocol) };
        timeout(TIME_TO_CLOSE, last_words).await.ok();
    }
}

/// Ends when the connection has to, and gives what the client should be told.
async fn until_overdue(
    phases: &mut watch::Receiver<Phase>,
    login_time: Duration,
) -> Option<Message> {
    let login_deadline = Instant::now() + login_time;
    loop {
        let phase = *phases.borrow_and_update();
        let (deadline, reason) = match phase {
            Phase::Connected | Phase::LoggingIn => (login_deadline, Some(Message::LoginTooSlow)),
            Phase::Seated => (Instant::now() + login_time, Some(Message::NothingAskedFor)),
            Phase::Closing => (Instant::now() + TIME_TO_CLOSE, None),
            Phase::Dismissed => return None,
            // The student's process keeps the idle time.
            Phase::Running => {
                phases.changed().await.ok()?;
                continue;
            }
        };
        tokio::select! {
            changed = phases.changed() => changed.ok()?,
            () = sleep_until(deadline) => return reason,
        }
    }
}

/// The probes are those of TCP. Those of SSH would also be sent during the login, where clients do not expect them.
fn tune(socket: &TcpStream) -> std::io::Result<()> {
    socket.set_nodelay(true)?;
    sockopt::set_socket_keepalive(socket, true)?;
    sockopt::set_tcp_keepidle(socket, PROBE_INTERVAL)?;
    sockopt::set_tcp_keepintvl(socket, PROBE_INTERVAL)?;
    sockopt::set_tcp_keepcnt(socket, PROBES)?;
    // No probes are sent while a frame is still unacknowledged.
    #[cfg(target_os = "linux")]
    {
        let patience = PROBE_INTERVAL * (PROBES + 1);
        sockopt::set_tcp_user_timeout(socket, patience.as_millis() as u32)?;
    }
    Ok(())
}
