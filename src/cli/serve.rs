//! `kleene serve`.

use std::net::{Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::PathBuf;

use super::console::{Console, Outcome};

/// Let a class practise over SSH
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  kleene serve automata                         Try it on this machine alone.
  kleene serve automata --listen 0.0.0.0:2222   Let the class in.

A student runs `ssh -p 2222 NAME@HOST`, and types their code as the password.")]
pub struct Serve {
    /// The class folder, which `kleene class new` makes
    #[arg(value_name = "DIR")]
    class: PathBuf,
    /// Where to listen. A port alone means loopback, and port 0 means any free port
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:2222", value_parser = read_address)]
    listen: SocketAddr,
}

fn read_address(typed: &str) -> Result<SocketAddr, &'static str> {
    if let Ok(port) = typed.parse() {
        return Ok((Ipv4Addr::LOCALHOST, port).into());
    }
    let addresses = typed.to_socket_addrs().ok();
    addresses
        .and_then(|mut addresses| addresses.next())
        .ok_or("Write an address and a port, such as 127.0.0.1:2222, 0.0.0.0:2222 or [::]:2222.")
}

#[cfg(all(unix, feature = "serve"))]
pub fn main(request: &Serve, console: &Console) -> Outcome {
    let server = crate::serve::Server::start(&request.class, request.listen)?;
    let address = server.address();
    let fingerprint = server.fingerprint();
    console.answer(
        || serde_json::json!({ "address": address, "port": address.port(), "fingerprint": fingerprint }),
        || announcement(address, &fingerprint),
    )?;
    server.run();
    Ok(super::failure::Exit::Yes)
}

#[cfg(all(unix, feature = "serve"))]
fn announcement(address: SocketAddr, fingerprint: &str) -> String {
    let port = address.port();
    let host = if address.ip().is_unspecified() {
        "HOST".to_owned()
    } else {
        address.ip().to_string()
    };
    let mut text = format!(
        "Kleene listens on {address}\n\
         The fingerprint of its host key is {fingerprint}\n\
         A student connects with: ssh -p {port} NAME@{host}\n"
    );
    if address.ip().is_loopback() {
        text += "Only this machine can connect. To let the class in, give --listen an address that it can reach.\n";
    }
    text
}

#[cfg(all(unix, not(feature = "serve")))]
pub fn main(_: &Serve, _: &Console) -> Outcome {
    Err(super::failure::Failure::BuiltWithoutServer)
}

#[cfg(not(unix))]
pub fn main(_: &Serve, _: &Console) -> Outcome {
    Err(super::failure::Failure::NoServerOnWindows)
}
