//! An open file: its tree, its errors, and its places as the protocol counts them.

use ll1_runtime::{LineIndex, OwnedTree, Span};
use serde_json::{Value, json};

use crate::grammar::python::{Error, Language, file};

const SEVERITY_ERROR: u8 = 1;

pub struct Document {
    pub tree: OwnedTree<Language>,
    errors: Vec<Error>,
    lines: LineIndex,
}

impl Document {
    pub fn new(text: &str) -> Self {
        let (tree, errors) = file::recover(text);
        Self { tree: tree.into_owned(), errors, lines: LineIndex::new(text) }
    }

    /// The text after the changes. Each counts its places in the result of the one before.
    pub fn changed(&self, changes: &[Value]) -> Option<String> {
        let mut text = self.tree.text().to_owned();
        for change in changes {
            let replaced = match &change["range"] {
                Value::Null => 0..text.len(),
                range => {
                    let lines = LineIndex::new(&text);
                    offset(&lines, &text, &range["start"])?..offset(&lines, &text, &range["end"])?
                }
            };
            text.get(replaced.clone())?;
            text.replace_range(replaced, change["text"].as_str()?);
        }
        Some(text)
    }

    pub fn diagnostics(&self) -> Vec<Value> {
        let diagnostic = |error: &Error| {
            let hint = error.hint().map_or(String::new(), |hint| format!("\n{hint}"));
            let message = format!("{}{hint}", error.message());
            json!({ "range": self.range(error.span()), "severity": SEVERITY_ERROR, "message": message })
        };
        self.errors.iter().map(diagnostic).collect()
    }

    pub fn offset(&self, position: &Value) -> Option<usize> {
        offset(&self.lines, self.tree.text(), position)
    }

    pub fn line(&self, offset: usize) -> usize {
        self.position(offset).0
    }

    pub fn range(&self, span: Span) -> Value {
        let [start, end] = [span.start, span.end].map(|offset| {
            let (line, character) = self.position(offset);
            json!({ "line": line, "character": character })
        });
        json!({ "start": start, "end": end })
    }

    fn position(&self, offset: usize) -> (usize, usize) {
        self.lines.utf16_position(offset).expect("spans lie between the text's characters")
    }
}

/// Some editors end every file with a line end that they do not send, so a later line is the end.
fn offset(lines: &LineIndex, text: &str, position: &Value) -> Option<usize> {
    let number = |name| usize::try_from(position[name].as_u64()?).ok();
    let (line, column) = (number("line")?, number("character")?);
    if line < lines.line_count() { lines.utf16_offset(line, column) } else { Some(text.len()) }
}
