//! The session: its state, its open files, and which feature answers which request.

use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types as lsp;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::{
    capabilities::Capabilities,
    documents::Documents,
    features::{actions, articles, completion, formatting, highlighting, hover, structure, tags},
    file::File,
    lines::Columns,
    settings,
    transport::Loss,
    wiki::Wikis,
};

#[derive(Default)]
pub(crate) struct Server {
    state: State,
    client: Capabilities,
    documents: Documents,
    wikis: Wikis,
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
        self.state = State::Running;
        self.client = Capabilities::new(&params["capabilities"]);
        let client = &self.client;
        let is_utf8 = client.columns == Columns::Utf8;
        // The protocol allows these options only for a client that offered the matching capability.
        let code_actions = if client.code_action_literals {
            json!({"codeActionKinds": actions::kinds(client)})
        } else {
            json!(false)
        };
        let rename =
            if client.prepare_rename { json!({"prepareProvider": true}) } else { json!(true) };
        json!({
            "serverInfo": {"name": "udl", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": if is_utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": {"openClose": true, "change": lsp::TextDocumentSyncKind::Incremental},
                "codeActionProvider": code_actions,
                "completionProvider": {"triggerCharacters": ["<", "+", "-", ":"]},
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentRangeFormattingProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "hoverProvider": true,
                "linkedEditingRangeProvider": true,
                "renameProvider": rename,
                "selectionRangeProvider": true,
                "semanticTokensProvider": {"legend": {"tokenTypes": highlighting::legend(client), "tokenModifiers": []}, "full": true},
            },
        })
    }

    fn feature(&self, method: &str, params: &Value) -> Answer {
        let client = &self.client;
        let offset = |file: &File| Ok(file.lines.offset(field(params, "position")?));
        match method.strip_prefix("textDocument/").unwrap_or("") {
            "codeAction" => self.on_file(params, |file| {
                let only: Option<Vec<String>> = field(&params["context"], "only")?;
                Ok(actions::at(file, field(params, "range")?, only.as_deref(), client))
            }),
            "completion" => self.on_file(params, |file| {
                let names = completion::link_names(file, offset(file)?, &self.wikis, client);
                // A colon is a trigger only for the sake of links.
                if names.is_some() || params["context"]["triggerCharacter"] == ":" {
                    return Ok(names);
                }
                Ok(completion::complete(file, offset(file)?, client))
            }),
            "definition" => self
                .on_file(params, |file| Ok(articles::definition(file, offset(file)?, &self.wikis))),
            "documentSymbol" => self.on_file(params, |file| Ok(structure::outline(file, client))),
            "foldingRange" => self.on_file(params, |file| Ok(structure::folds(file, client))),
            "formatting" => self.on_file(params, |file| Ok(formatting::edits(file))),
            "hover" => {
                self.on_file(params, |file| Ok(hover::describe(file, offset(file)?, client)))
            }
            "linkedEditingRange" => {
                self.on_file(params, |file| Ok(tags::linked(file, offset(file)?)))
            }
            "prepareRename" => self.on_file(params, |file| Ok(tags::name_at(file, offset(file)?))),
            "rangeFormatting" => self
                .on_file(params, |file| Ok(formatting::range_edits(file, field(params, "range")?))),
            "rename" => self.on_file(params, |file| {
                tags::rename(file, offset(file)?, &field::<String>(params, "newName")?, client)
                    .map_err(|message| (ErrorCode::RequestFailed, message.into()))
            }),
            "selectionRange" => self.on_file(params, |file| {
                Ok(structure::selections(file, field(params, "positions")?))
            }),
            "semanticTokens/full" => {
                self.on_file(params, |file| Ok(highlighting::tokens(file, client)))
            }
            _ => Err((ErrorCode::MethodNotFound, format!("`{method}` is not supported"))),
        }
    }

    /// A file that is not open, or is out of step, has nothing to offer, which is no error.
    fn on_file<T: Serialize>(
        &self,
        params: &Value,
        answer: impl FnOnce(&File) -> Result<T, (ErrorCode, String)>,
    ) -> Answer {
        let document: lsp::TextDocumentIdentifier = field(params, "textDocument")?;
        let result = self.documents.get(&document.uri).map(answer).transpose()?;
        serde_json::to_value(result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
    }

    /// Takes in news of a document, and gives the notifications to send. Anything else is ignored.
    pub(crate) fn notification(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Vec<Notification> {
        if method.ends_with("/didOpen") || method.ends_with("/didChangeWatchedFiles") {
            self.wikis.forget();
        }
        match (self.state, &*method) {
            (State::Running, "textDocument/didOpen") => self.documents.open(&params, &self.client),
            (State::Running, "textDocument/didChange") => {
                self.documents.change(&params, &self.client)
            }
            (State::Running, "textDocument/didClose") => self.documents.close(&params),
            (State::Running, "workspace/didChangeWatchedFiles") => {
                self.documents.forget_settings();
                Vec::new()
            }
            _ => Vec::new(),
        }
    }

    /// The request to send once the client is initialized, if it can watch files.
    pub(crate) fn watch_request(&self) -> Option<Request> {
        self.client.watches_files.then(settings::watch_request)
    }

    /// Looks for changed settings, and gives the notifications to send. This is also done for a client
    /// that watches files, since a settings file may lie above the folders that it watches.
    pub(crate) fn follow_settings(&mut self) -> Vec<Notification> {
        match self.state {
            State::Running => self.documents.follow_settings(&self.client),
            State::New | State::ShutDown => Vec::new(),
        }
    }

    /// Takes in that a message was discarded, and gives the notifications to send.
    pub(crate) fn suffer(&mut self, loss: Loss) -> Vec<Notification> {
        if self.state == State::Running { self.documents.suffer(loss) } else { Vec::new() }
    }
}

fn field<T: DeserializeOwned>(params: &Value, name: &str) -> Result<T, (ErrorCode, String)> {
    T::deserialize(&params[name])
        .map_err(|error| (ErrorCode::InvalidParams, format!("`{name}`: {error}")))
}
