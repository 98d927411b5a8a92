//! The session: its state, its open files, and which feature answers which request.

use std::collections::HashMap;

use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types as lsp;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::{
    features::{completion, diagnostics, formatting, highlighting, hover, structure, tags},
    file::File,
    lines::{Columns, Lines},
};

#[derive(Default)]
pub(crate) struct Server {
    state: State,
    columns: Columns,
    files: HashMap<lsp::Uri, File>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    New,
    Running,
    ShutDown,
}

type Answer = Result<Value, (ErrorCode, String)>;

impl Server {
    pub(crate) fn is_shut_down(&self) -> bool {
        self.state == State::ShutDown
    }

    pub(crate) fn request(&mut self, Request { id, method, params }: Request) -> Response {
        let answer = match (self.state, &*method) {
            (State::New, "initialize") => Ok(self.initialize(&params)),
            (State::New, _) => {
                Err((ErrorCode::ServerNotInitialized, "send `initialize` first".into()))
            }
            (State::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server is shut down".into()))
            }
            (State::Running, "initialize") => {
                Err((ErrorCode::InvalidRequest, "the server is already initialized".into()))
            }
            (State::Running, "shutdown") => {
                self.state = State::ShutDown;
                Ok(Value::Null)
            }
            (State::Running, _) => self.feature(&method, &params),
        };
        match answer {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let offered = params["capabilities"]["general"]["positionEncodings"].as_array();
        let is_utf8 = offered.is_some_and(|encodings| encodings.contains(&json!("utf-8")));
        (self.state, self.columns) =
            (State::Running, if is_utf8 { Columns::Utf8 } else { Columns::Utf16 });
        json!({
            "serverInfo": {"name": "udl", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": if is_utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": {"openClose": true, "change": lsp::TextDocumentSyncKind::Incremental},
                "codeActionProvider": {"codeActionKinds": ["quickfix"]},
                "completionProvider": {"triggerCharacters": ["<", "+", "-"]},
                "documentFormattingProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "hoverProvider": true,
                "linkedEditingRangeProvider": true,
                "renameProvider": {"prepareProvider": true},
                "selectionRangeProvider": true,
                "semanticTokensProvider": {"legend": {"tokenTypes": highlighting::TYPES, "tokenModifiers": []}, "full": true},
            },
        })
    }

    fn feature(&self, method: &str, params: &Value) -> Answer {
        let offset = |file: &File| Ok(file.lines.offset(field(params, "position")?));
        match method.strip_prefix("textDocument/").unwrap_or("") {
            "codeAction" => {
                self.on_file(params, |file| Ok(diagnostics::fixes(file, field(params, "range")?)))
            }
            "completion" => {
                self.on_file(params, |file| Ok(completion::complete(file, offset(file)?)))
            }
            "documentSymbol" => self.on_file(params, |file| Ok(structure::outline(file))),
            "foldingRange" => self.on_file(params, |file| Ok(structure::folds(file))),
            "formatting" => self.on_file(params, |file| Ok(formatting::edits(file))),
            "hover" => self.on_file(params, |file| Ok(hover::describe(file, offset(file)?))),
            "linkedEditingRange" => {
                self.on_file(params, |file| Ok(tags::linked(file, offset(file)?)))
            }
            "prepareRename" => self.on_file(params, |file| Ok(tags::name_at(file, offset(file)?))),
            "rename" => self.on_file(params, |file| {
                Ok(tags::rename(file, offset(file)?, &field::<String>(params, "newName")?))
            }),
            "selectionRange" => self.on_file(params, |file| {
                Ok(structure::selections(file, field(params, "positions")?))
            }),
            "semanticTokens/full" => self.on_file(params, |file| Ok(highlighting::tokens(file))),
            _ => Err((ErrorCode::MethodNotFound, format!("`{method}` is not supported"))),
        }
    }

    /// A file that is not open has nothing to offer, which is no error.
    fn on_file<T: Serialize>(
        &self,
        params: &Value,
        answer: impl FnOnce(&File) -> Result<T, (ErrorCode, String)>,
    ) -> Answer {
        let document: lsp::TextDocumentIdentifier = field(params, "textDocument")?;
        let result = self.files.get(&document.uri).map(answer).transpose()?;
        serde_json::to_value(result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
    }

    /// Takes in a change, and gives the diagnostics to publish. Anything else is ignored.
    pub(crate) fn notification(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Option<Notification> {
        let (uri, version, lines) = match (self.state, &*method) {
            (State::Running, "textDocument/didOpen") => {
                let document = &params["textDocument"];
                let lines = Lines::new(field(document, "text").ok()?, self.columns);
                (field(document, "uri").ok()?, field(document, "version").ok(), Some(lines))
            }
            (State::Running, "textDocument/didChange") => {
                let changes: Vec<_> = field(&params, "contentChanges").ok()?;
                let file = self.files.remove(&field(&params["textDocument"], "uri").ok()?)?;
                let lines = changes
                    .into_iter()
                    .fold(file.lines, |lines, change| self.changed(lines, change));
                (file.uri, field(&params["textDocument"], "version").ok(), Some(lines))
            }
            (State::Running, "textDocument/didClose") => {
                (field(&params["textDocument"], "uri").ok()?, None, None)
            }
            _ => return None,
        };
        let file = lines.map(|lines| File::new(lsp::Uri::clone(&uri), lines));
        let diagnostics = file.as_ref().map_or_else(Vec::new, diagnostics::all);
        match file {
            Some(file) => self.files.insert(uri.clone(), file),
            None => self.files.remove(&uri),
        };
        let params = lsp::PublishDiagnosticsParams { uri, version, diagnostics };
        Some(Notification::new("textDocument/publishDiagnostics".into(), params))
    }

    fn changed(&self, mut lines: Lines, change: lsp::TextDocumentContentChangeEvent) -> Lines {
        use lsp::TextDocumentContentChangeEvent as Change;
        match change {
            Change::TextDocumentContentChangePartial(part) => {
                lines.text.replace_range(lines.bytes(part.range), &part.text)
            }
            Change::TextDocumentContentChangeWholeDocument(whole) => lines.text = whole.text,
        }
        Lines::new(lines.text, self.columns)
    }
}

fn field<T: DeserializeOwned>(params: &Value, name: &str) -> Result<T, (ErrorCode, String)> {
    T::deserialize(&params[name])
        .map_err(|error| (ErrorCode::InvalidParams, format!("`{name}`: {error}")))
}
