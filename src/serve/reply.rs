//! The way back to the client. It holds no queue: sending waits for the client, and gives up on one that has stalled.

use std::time::Duration;

use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::sync::watch;
use tokio::time::timeout;

use super::lobby::Phase;
use super::messages::Message;

/// A client that takes no output for this long counts as gone.
const PATIENCE: Duration = Duration::from_secs(60);

/// The protocol's number for standard error.
const STANDARD_ERROR: u32 = 1;

pub const SUCCESS: u32 = 0;
pub const FAILURE: u32 = 1;

pub struct ClientGone;

pub struct Reply {
    channel: ChannelWriteHalf<Msg>,
    /// They are told at the end, where Kleene's screen does not cover them.
    notes: Vec<Message>,
    phase: watch::Sender<Phase>,
}

impl Reply {
    pub fn new(
        channel: ChannelWriteHalf<Msg>,
        notes: Vec<Message>,
        phase: watch::Sender<Phase>,
    ) -> Self {
        Self {
            channel,
            notes,
            phase,
        }
    }

    pub async fn send(&self, output: &[u8]) -> Result<(), ClientGone> {
        match timeout(PATIENCE, self.channel.data_bytes(output.to_vec())).await {
            Ok(Ok(())) => Ok(()),
            _ => Err(ClientGone),
        }
    }

    pub fn note(&mut self, message: Message) {
        self.notes.push(message);
    }

    pub async fn finish_with(mut self, message: Message) {
        let status = if message.is_success() {
            SUCCESS
        } else {
            FAILURE
        };
        self.note(message);
        self.finish("", status).await;
    }

    /// Sends the last output and the notes, and closes the channel.
    pub async fn finish(self, last_output: &'static str, status: u32) {
        self.phase.send_replace(Phase::Closing);
        let notes: String = self.notes.iter().map(Message::lines).collect();
        let goodbye = async {
            self.channel.data_bytes(last_output).await?;
            self.channel
                .extended_data_bytes(STANDARD_ERROR, notes)
                .await?;
            self.channel.exit_status(status).await?;
            self.channel.eof().await?;
            self.channel.close().await
        };
        tokio::select! {
            _ = goodbye => {}
            () = self.phase.closed() => {}
        }
    }
}
