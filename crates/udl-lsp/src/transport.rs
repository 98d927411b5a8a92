//! Taking messages off the wire. The library's reader gives up at a bad header and trusts the stated
//! length, and this one finds the next message and goes on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// The next message's bytes, or `None` at the end of the input.
pub(crate) fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    const LONGEST_HEADER: u64 = 1 << 16;
    let (mut length, mut bytes) = (None, Vec::new());
    loop {
        bytes.clear();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut bytes)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => length = value.trim().parse::<u64>().ok(),
            (None, Some(length)) if line.trim().is_empty() => {
                bytes.clear();
                let read = input.take(length).read_to_end(&mut bytes)?;
                return Ok((read as u64 == length).then_some(bytes));
            }
            _ => {}
        }
    }
}

/// The message, or the error response that it deserves.
pub(crate) fn decode(body: &[u8]) -> Result<Message, Value> {
    let refusal = |id: &Value, code: ErrorCode, message: &str| json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": message}});
    let value: Value = serde_json::from_slice(body)
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, &error.to_string()))?;
    let id = value["id"].clone();
    match serde_json::from_value(value) {
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => Ok(message),
        _ => Err(refusal(
            &id,
            ErrorCode::InvalidRequest,
            "this is not a request, a response or a notification",
        )),
    }
}

/// The library's responses cannot have a null id, so these are written here.
pub(crate) fn write_refusal(refusal: &Value, output: &mut impl Write) -> io::Result<()> {
    let body = refusal.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
