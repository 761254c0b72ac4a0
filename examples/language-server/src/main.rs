//! A language server for the script language, on standard input and output.
//!
//! It follows each edit with a `Relexer`, highlights with semantic tokens and their deltas, and
//! reports lexing errors as diagnostics.

mod document;
mod protocol;
mod token;

use std::collections::HashMap;

use anyhow::{Context, Result};
use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use protocol::Parameters;
use serde_json::{Value, json};

const INCREMENTAL_SYNC: u8 = 2;

fn main() -> Result<()> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL_SYNC },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": token::LEGEND, "tokenModifiers": [] },
            "full": { "delta": true },
        },
    }))?;
    serve(connection)?;
    Ok(threads.join()?)
}

fn serve(connection: Connection) -> Result<()> {
    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => connection.sender.send(server.answer(request).into())?,
            Message::Notification(notification) => match server.follow(notification) {
                Ok(Some(diagnostics)) => connection.sender.send(diagnostics.into())?,
                Ok(None) => {}
                // A notification has no answer, and editors keep this stream as the server's log.
                Err(error) => eprintln!("{error:#}"),
            },
            Message::Response(_) => {}
        }
    }
    Ok(())
}

#[derive(Default)]
struct Server {
    /// By URI.
    documents: HashMap<String, Document>,
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let (code, result) = match method.as_str() {
            "textDocument/semanticTokens/full" | "textDocument/semanticTokens/full/delta" => {
                (ErrorCode::InvalidParams, self.semantic_tokens(params))
            }
            _ => (ErrorCode::MethodNotFound, Err(anyhow::anyhow!("unknown method {method}"))),
        };
        match result {
            Ok(tokens) => Response::new_ok(id, tokens),
            Err(error) => Response::new_err(id, code as i32, format!("{error:#}")),
        }
    }

    fn semantic_tokens(&mut self, params: Value) -> Result<protocol::SemanticTokens> {
        let Parameters { text_document, previous_result_id, .. } = serde_json::from_value(params)?;
        Ok(self.document(&text_document.uri)?.semantic_tokens(previous_result_id.as_deref()))
    }

    /// Returns the new diagnostics, if the notification is about a document.
    fn follow(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Result<Option<Notification>> {
        let Some(event @ ("Open" | "Change" | "Close")) = method.strip_prefix("textDocument/did")
        else {
            return Ok(None);
        };
        let Parameters { text_document: file, content_changes, .. } =
            serde_json::from_value(params).with_context(|| format!("cannot read {method}"))?;
        let diagnostics = if event == "Close" {
            self.documents.remove(&file.uri);
            Vec::new()
        } else {
            if event == "Open" {
                self.documents.insert(file.uri.clone(), Document::new(file.text));
            }
            let document = self.document(&file.uri)?;
            content_changes.into_iter().for_each(|change| document.change(change));
            document.diagnostics()
        };
        let params =
            json!({ "uri": file.uri, "version": file.version, "diagnostics": diagnostics });
        Ok(Some(Notification::new("textDocument/publishDiagnostics".to_owned(), params)))
    }

    fn document(&mut self, uri: &str) -> Result<&mut Document> {
        self.documents.get_mut(uri).with_context(|| format!("{uri} is not open"))
    }
}
