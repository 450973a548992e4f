//! Bounds the connections that have no seat, without turning a newcomer away.

use std::net::{IpAddr, Ipv6Addr};

use indexmap::IndexMap;
use tokio::sync::watch;

/// A full lecture hall can type its codes at the same moment.
const MOST_WAITING: usize = 512;

/// How far a connection has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    Connected,
    /// The keys are exchanged, and the client has asked to log in.
    LoggingIn,
    /// Logged in, but Kleene has not been asked for yet.
    Seated,
    Running,
    /// Only the last message is still on its way.
    Closing,
    /// It must go at once, to make room.
    Dismissed,
}

impl Phase {
    fn is_waiting(self) -> bool {
        match self {
            Self::Connected | Self::LoggingIn | Self::Closing => true,
            Self::Seated | Self::Running | Self::Dismissed => false,
        }
    }
}

#[derive(Default)]
pub struct Lobby {
    /// All that are open, the oldest first.
    connections: Vec<Connection>,
}

struct Connection {
    network: IpAddr,
    /// It is closed when the connection has ended.
    phase: watch::Sender<Phase>,
}

/// Connections that cannot be told apart.
#[derive(PartialEq, Eq, Hash)]
struct Group {
    network: IpAddr,
    phase: Phase,
}

impl Lobby {
    /// The connection counts for as long as someone subscribes to its phase.
    pub fn admit(&mut self, peer: IpAddr) -> watch::Sender<Phase> {
        self.connections
            .retain(|connection| !connection.phase.is_closed());
        if self.waiting().count() >= MOST_WAITING {
            self.dismiss_one();
        }
        let phase = watch::Sender::new(Phase::Connected);
        self.connections.push(Connection {
            network: network_of(peer),
            phase: phase.clone(),
        });
        phase
    }

    /// Dismisses those in whom no Kleene runs, and waits until the others have ended.
    pub async fn close(&self) {
        for connection in &self.connections {
            if *connection.phase.borrow() != Phase::Running {
                connection.phase.send_replace(Phase::Dismissed);
            }
        }
        for connection in &self.connections {
            connection.phase.closed().await;
        }
    }

    fn waiting(&self) -> impl Iterator<Item = &Connection> {
        self.connections
            .iter()
            .filter(|connection| connection.phase.borrow().is_waiting())
    }

    /// The oldest of the largest group goes. So a flood pushes out its own connections, and a flood of silent
    /// connections spares even the student at the same address who is typing a code.
    fn dismiss_one(&self) {
        let mut groups: IndexMap<Group, Vec<&Connection>> = IndexMap::new();
        for connection in self.waiting() {
            let group = Group {
                network: connection.network,
                phase: *connection.phase.borrow(),
            };
            groups.entry(group).or_default().push(connection);
        }
        // Of equal groups `max_by_key` takes the last, which after `rev` is the oldest.
        let largest = groups.values().rev().max_by_key(|members| members.len());
        if let Some(oldest) = largest.and_then(|members| members.first()) {
            oldest.phase.send_replace(Phase::Dismissed);
        }
    }
}

/// One IPv6 machine can use all the addresses that share its first 64 bits.
fn network_of(peer: IpAddr) -> IpAddr {
    const NETWORK_BITS: u128 = u128::MAX << 64;
    match peer.to_canonical() {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() & NETWORK_BITS).into(),
        address @ IpAddr::V4(_) => address,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn enter(lobby: &mut Lobby, address: &str, phase: Phase) -> watch::Receiver<Phase> {
        let sender = lobby.admit(address.parse().unwrap());
        sender.send_replace(phase);
        sender.subscribe()
    }

    /// Whether a student is still there after a flood, of which the older half must have gone.
    fn survives(address: &str, phase: Phase, flooder: fn(usize) -> String, flood: Phase) -> bool {
        let mut lobby = Lobby::default();
        let student = enter(&mut lobby, address, phase);
        let flood: Vec<_> = (0..2 * MOST_WAITING)
            .map(|number| enter(&mut lobby, &flooder(number), flood))
            .collect();
        assert_eq!(lobby.waiting().count(), MOST_WAITING);
        assert_eq!(*flood[MOST_WAITING - 1].borrow(), Phase::Dismissed);
        *student.borrow() == phase
    }

    #[test]
    fn a_flood_pushes_out_only_what_looks_like_it() {
        use Phase::{Connected, LoggingIn, Running};
        let one_address = |_| "192.0.2.1".to_owned();
        let one_network = |number| format!("2001:db8::{number:x}");
        assert!(survives("192.0.2.1", LoggingIn, one_address, Connected));
        assert!(survives("192.0.2.1", Running, one_address, LoggingIn));
        assert!(survives("192.0.2.2", LoggingIn, one_address, LoggingIn));
        assert!(survives("2001:db8:1::1", Connected, one_network, Connected));
        assert!(!survives("192.0.2.1", Connected, one_address, Connected));
    }
}
