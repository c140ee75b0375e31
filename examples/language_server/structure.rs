//! What the tree alone answers: symbols, folds and selections.

use ll1_runtime::{Leaf, Node, Span, Visit};
use serde_json::{Value, json};

use crate::document::Document;
use crate::grammar::python::view::{Class, Function};
use crate::grammar::python::{Language, Rule};

/// A tree may have any depth, but JSON is written and read by recursion.
const MAX_DEPTH: usize = 50;

/// With the protocol's numbers.
#[derive(Clone, Copy, PartialEq)]
enum SymbolKind {
    Class = 5,
    Method = 6,
    Function = 12,
}

/// A definition that the walk is in.
struct Open<'t> {
    node: Node<'t, 't, Language>,
    name: Leaf<'t, 't, Language>,
    kind: SymbolKind,
    /// The symbols before it in its parent.
    earlier: Vec<Value>,
}

/// The classes and functions, each within the one that holds it.
pub fn symbols(document: &Document) -> Vec<Value> {
    let (mut open, mut siblings) = (Vec::<Open>::new(), Vec::new());
    for visit in document.tree.root().walk() {
        match visit {
            Visit::Enter(node) if open.len() < MAX_DEPTH => {
                let Some((name, kind)) = definition(node) else { continue };
                let kind = match (open.last().map(|outer| outer.kind), kind) {
                    (Some(SymbolKind::Class), SymbolKind::Function) => SymbolKind::Method,
                    _ => kind,
                };
                open.push(Open { node, name, kind, earlier: std::mem::take(&mut siblings) });
            }
            Visit::Leave(node) => {
                let left = open.pop_if(|innermost| innermost.node == node);
                let Some(Open { name, kind, earlier, .. }) = left else { continue };
                let children = std::mem::replace(&mut siblings, earlier);
                siblings.push(json!({
                    "name": name.text(),
                    "kind": kind as u8,
                    "range": document.range(node.trimmed_span()),
                    "selectionRange": document.range(name.span()),
                    "children": children,
                }));
            }
            _ => {}
        }
    }
    siblings
}

/// The same as one list, in which each names the one that holds it.
pub fn flattened(symbols: &[Value], uri: &str) -> Vec<Value> {
    let mut waiting = Vec::from_iter(symbols.iter().rev().map(|symbol| (symbol, None)));
    let mut flat = Vec::new();
    while let Some((symbol, container)) = waiting.pop() {
        let (name, location) = (&symbol["name"], json!({ "uri": uri, "range": symbol["range"] }));
        let mut item = json!({ "name": name, "kind": symbol["kind"], "location": location });
        if let Some(container) = container {
            item["containerName"] = Value::clone(container);
        }
        flat.push(item);
        let children = symbol["children"].as_array().into_iter().flatten();
        waiting.extend(children.rev().map(|child| (child, Some(name))));
    }
    flat
}

/// A definition whose name is not typed yet is none.
fn definition<'t>(node: Node<'t, 't, Language>) -> Option<(Leaf<'t, 't, Language>, SymbolKind)> {
    let (name, kind) = match Class::cast(node) {
        Some(class) => (class.name()?, SymbolKind::Class),
        None => (Function::cast(node)?.name()?, SymbolKind::Function),
    };
    (!name.is_missing()).then_some((name, kind))
}

/// A block folds into the line of its `:`, and brackets or a long string into their first line.
pub fn folds(document: &Document, limit: usize) -> Value {
    let fold = |node: Node<Language>| {
        let start = match node.rule() {
            Rule::block | Rule::Match | Rule::strings => node.span().start,
            _ if node.tokens().next()?.text().starts_with(['(', '[', '{']) => node.span().start,
            _ => return None,
        };
        let (first, last) = (document.line(start), document.line(node.trimmed_span().end));
        (first < last).then_some((first, last))
    };
    let mut folds: Vec<_> = document.tree.root().descendants().filter_map(fold).collect();
    folds.dedup_by_key(|(first, _)| *first);
    folds.truncate(limit);
    folds.iter().map(|(first, last)| json!({ "startLine": first, "endLine": last })).collect()
}

/// The token at the cursor, within each node around it.
pub fn selection(document: &Document, offset: usize) -> Value {
    let (tree, cursor) = (&document.tree, Span::new(offset, offset));
    let token = tree.token_at(offset).filter(|token| !token.is_trivia()).map(Leaf::span);
    let nodes = std::iter::successors(tree.node_covering(cursor), |node| node.parent());
    let nodes = nodes.take(MAX_DEPTH).map(Node::trimmed_span);

    let mut spans = vec![token.unwrap_or(cursor)];
    for span in nodes.chain([Span::new(0, tree.text().len())]) {
        let inner = spans[spans.len() - 1];
        if span != inner && span.join(inner) == span {
            spans.push(span);
        }
    }
    spans.iter().rfold(Value::Null, |parent, &span| {
        let mut selection = json!({ "range": document.range(span) });
        if !parent.is_null() {
            selection["parent"] = parent;
        }
        selection
    })
}
