#![doc = include_str!("../README.md")]

mod features;
mod file;
mod lines;
mod server;
mod transport;

use std::io::{self, BufRead, Write};

use lsp_server::Message;

use server::Server;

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
    while let Some(body) = transport::read_body(&mut input)? {
        let answer = match transport::decode(&body) {
            Ok(Message::Request(request)) => Some(server.request(request).into()),
            Ok(Message::Notification(notification)) if notification.method == "exit" => break,
            Ok(Message::Notification(notification)) => {
                server.notification(notification).map(Message::from)
            }
            Ok(Message::Response(_)) => None,
            Err(refusal) => {
                transport::write_refusal(&refusal, &mut output)?;
                None
            }
        };
        answer.map_or(Ok(()), |answer| answer.write(&mut output))?;
    }
    Ok(if server.is_shut_down() { Ending::ShutDown } else { Ending::Abandoned })
}
