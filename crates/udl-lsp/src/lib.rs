#![doc = include_str!("../README.md")]

mod capabilities;
mod changes;
mod documents;
mod features;
mod file;
mod lines;
mod schemas;
mod server;
mod settings;
mod transport;
mod wiki;

use std::io::{self, BufRead, Write};

use lsp_server::{Message, Notification};

use server::Server;
use transport::{Incoming, Loss};

/// How a session ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The client asked for `shutdown` first. The protocol wants exit code 0.
    ShutDown,
    /// The client sent `exit` or went away without that. The protocol wants exit code 1.
    Abandoned,
}

/// Serves one client until it sends `exit` or closes `input`. A malformed message gets an error, and
/// the session goes on.
///
/// # Errors
///
/// Reading or writing fails.
pub fn serve(mut input: impl BufRead, mut output: impl Write) -> io::Result<Ending> {
    let mut server = Server::default();
    while let Some(frame) = transport::read(&mut input)? {
        if frame.has_skipped_change {
            notify(server.suffer(Loss::Unknown), &mut output)?;
        }
        match transport::decode(&frame.body) {
            Incoming::Message(Message::Request(request)) => {
                notify(server.follow_settings(), &mut output)?;
                Message::from(server.request(request)).write(&mut output)?;
            }
            Incoming::Message(Message::Notification(notification)) => {
                if notification.method == "exit" {
                    break;
                }
                if notification.method == "initialized"
                    && let Some(request) = server.watch_request()
                {
                    Message::from(request).write(&mut output)?;
                }
                notify(server.notification(notification), &mut output)?;
                notify(server.follow_settings(), &mut output)?;
            }
            Incoming::Message(Message::Response(_)) => {}
            Incoming::Discarded { refusal, loss } => {
                transport::write_refusal(&refusal, &mut output)?;
                notify(server.suffer(loss), &mut output)?;
            }
        }
    }
    Ok(if server.is_shut_down() { Ending::ShutDown } else { Ending::Abandoned })
}

fn notify(notifications: Vec<Notification>, output: &mut impl Write) -> io::Result<()> {
    for notification in notifications {
        Message::from(notification).write(output)?;
    }
    Ok(())
}
