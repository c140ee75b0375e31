//! A language server for Python, from the `python` example's grammar. An editor starts it, and talks to
//! it on standard input and output.

mod completion;
mod document;
#[path = "../python/grammar.rs"]
mod grammar;
mod structure;

use std::collections::HashMap;
use std::error::Error;
use std::process::ExitCode;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use document::Document;

const INCREMENTAL_SYNC: u8 = 2;

/// The status is 0 only if the client has asked for a shutdown before it says `exit`, or leaves.
fn main() -> Result<ExitCode, Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    let params = connection.initialize(json!({
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL_SYNC },
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "selectionRangeProvider": true,
        "completionProvider": {},
    }))?;

    let (client, documents) = (Client::new(&params["capabilities"]), HashMap::new());
    let mut server = Server { client, documents, phase: Phase::Serving };
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) => Some(server.answer(request).into()),
            Message::Notification(note) if note.method == "exit" => break,
            Message::Notification(note) if server.phase == Phase::Serving => {
                server.take_note(&note).map(Message::from)
            }
            Message::Notification(_) | Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    drop(connection);
    threads.join()?;
    Ok(if server.phase == Phase::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

struct Server {
    client: Client,
    /// The open files, by their URIs.
    documents: HashMap<String, Document>,
    phase: Phase,
}

#[derive(PartialEq)]
enum Phase {
    Serving,
    /// It waits for `exit`.
    ShutDown,
}

/// What the client has said that it can show.
#[derive(Clone, Copy)]
struct Client {
    nests_symbols: bool,
    max_folds: usize,
}

impl Client {
    fn new(capabilities: &Value) -> Self {
        let document = &capabilities["textDocument"];
        let limit = document["foldingRange"]["rangeLimit"].as_u64();
        Self {
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            max_folds: limit.and_then(|limit| limit.try_into().ok()).unwrap_or(usize::MAX),
        }
    }
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let Client { nests_symbols, max_folds } = self.client;
        let feature: &dyn Fn(&Document, &Value) -> Option<Value> = match &*method {
            _ if self.phase == Phase::ShutDown || method == "initialize" => {
                let message = format!("it is too late for `{method}`");
                return Response::new_err(id, ErrorCode::InvalidRequest as i32, message);
            }
            "shutdown" => {
                self.phase = Phase::ShutDown;
                return Response::new_ok(id, ());
            }
            "textDocument/documentSymbol" => &|document, params| {
                let (symbols, uri) = (structure::symbols(document), uri(params)?);
                Some(
                    if nests_symbols { symbols } else { structure::flattened(&symbols, uri) }
                        .into(),
                )
            },
            "textDocument/foldingRange" => {
                &|document, _| Some(structure::folds(document, max_folds))
            }
            "textDocument/selectionRange" => &|document, params| {
                let select = |at| Some(structure::selection(document, document.offset(at)?));
                params["positions"].as_array()?.iter().map(select).collect()
            },
            "textDocument/completion" => &|document, params| {
                Some(completion::keywords(document, document.offset(&params["position"])?))
            },
            _ => {
                let message = format!("`{method}` is not supported");
                return Response::new_err(id, ErrorCode::MethodNotFound as i32, message);
            }
        };
        let document = uri(&params).and_then(|uri| self.documents.get(uri));
        match document.and_then(|document| feature(document, &params)) {
            Some(result) => Response::new_ok(id, result),
            None => {
                let message = "the document is not open, or has no such position".into();
                Response::new_err(id, ErrorCode::InvalidParams as i32, message)
            }
        }
    }

    /// Follows what happens to a file, and gives its new diagnostics.
    fn take_note(
        &mut self,
        Notification { method, params }: &Notification,
    ) -> Option<Notification> {
        let uri = uri(params)?;
        let text = match &**method {
            "textDocument/didOpen" => params["textDocument"]["text"].as_str().map(String::from),
            // After a change that does not fit, no answer is better than one about another text.
            "textDocument/didChange" => {
                self.documents.get(uri)?.changed(params["contentChanges"].as_array()?)
            }
            "textDocument/didClose" => None,
            _ => return None,
        };
        match text {
            Some(text) => self.documents.insert(uri.into(), Document::new(&text)),
            None => self.documents.remove(uri),
        };
        let diagnostics = self.documents.get(uri).map_or(Vec::new(), Document::diagnostics);
        let params = json!({ "uri": uri, "diagnostics": diagnostics });
        Some(Notification::new("textDocument/publishDiagnostics".into(), params))
    }
}

fn uri(params: &Value) -> Option<&str> {
    params["textDocument"]["uri"].as_str()
}
