//! The `language_server` example, against a client that sends all its messages at once. `check.lua` tests
//! the features in an editor.

#[path = "../support/mod.rs"]
mod support;

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const URI: &str = "file:///a.py";
const TEXT: &str = "class A:\n  def f():\n    pass\ndef g():\n  pass\n";

fn request(method: &str) -> Value {
    json!({ "id": 1, "method": method, "params": { "textDocument": { "uri": URI } } })
}

fn note(method: &str, mut params: Value) -> Value {
    params["textDocument"]["uri"] = URI.into();
    json!({ "method": method, "params": params })
}

fn open() -> Value {
    note("textDocument/didOpen", json!({ "textDocument": { "text": TEXT } }))
}

fn exit() -> Value {
    json!({ "method": "exit" })
}

/// The exit status, and all that the server says after its answer to `initialize`.
fn talk(abilities: Value, messages: &[Value]) -> (Option<i32>, Vec<Value>) {
    let params = json!({ "capabilities": { "textDocument": abilities } });
    let start = [
        json!({ "id": 0, "method": "initialize", "params": params }),
        note("initialized", json!({})),
    ];
    let mut input = Vec::new();
    for message in start.iter().chain(messages) {
        serde_json::from_value::<Message>(message.clone()).unwrap().write(&mut input).unwrap();
    }
    let outcome = support::run("language_server", &[], input);
    assert_eq!(outcome.stderr, "");
    let mut output = outcome.stdout.as_bytes();
    let replies = std::iter::from_fn(|| Message::read(&mut output).unwrap());
    (outcome.status, replies.skip(1).map(|reply| json!(reply)).collect())
}

/// The result of one request about the text.
fn ask(abilities: Value, method: &str) -> Value {
    talk(abilities, &[open(), request(method)]).1[1]["result"].take()
}

#[test]
fn the_status_says_whether_it_was_shut_down() {
    assert_eq!(talk(json!({}), &[request("shutdown"), exit()]).0, Some(0));
    assert_eq!(talk(json!({}), &[exit()]), (Some(1), vec![]));
    assert_eq!(talk(json!({}), &[]), (Some(1), vec![]));
}

#[test]
fn after_a_shutdown_it_refuses_requests_and_ignores_notifications() {
    let late = [open(), request("textDocument/documentSymbol"), request("shutdown"), exit()];
    let (status, replies) = talk(json!({}), &[&[request("shutdown")], &late[..]].concat());
    let codes = Vec::from_iter(replies.iter().map(|reply| reply["error"]["code"].as_i64()));
    let invalid = Some(ErrorCode::InvalidRequest as i64);
    assert_eq!((status, codes), (Some(0), vec![None, invalid, invalid]));
}

#[test]
fn symbols_nest_only_for_a_client_that_can_show_that() {
    let nests = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    let nested = ask(nests, "textDocument/documentSymbol");
    assert_eq!(nested[0]["children"][0]["name"], "f");

    let flat = ask(json!({}), "textDocument/documentSymbol");
    let names = flat.as_array().unwrap().iter().map(|it| json!([it["name"], it["containerName"]]));
    assert_eq!(Value::from_iter(names), json!([["A", null], ["f", "A"], ["g", null]]));
    assert_eq!(flat[2]["location"], json!({ "uri": URI, "range": nested[1]["range"] }));
}

#[test]
fn folds_keep_to_the_limit_of_the_client() {
    let count = |abilities| ask(abilities, "textDocument/foldingRange").as_array().unwrap().len();
    assert_eq!([json!({}), json!({ "foldingRange": { "rangeLimit": 2 } })].map(count), [3, 2]);
}

#[test]
fn a_change_without_a_range_is_the_whole_text() {
    for change in [json!({ "text": "def h(" }), json!({ "range": null, "text": "def h(" })] {
        let change = note("textDocument/didChange", json!({ "contentChanges": [change] }));
        let (_, replies) =
            talk(json!({}), &[open(), change, request("textDocument/documentSymbol")]);
        assert_eq!(replies[1]["params"]["diagnostics"].as_array().unwrap().len(), 1);
        assert_eq!(replies[2]["result"][0]["name"], "h");
    }
}
