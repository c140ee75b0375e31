//! What holds of a grammar's first entry point on any input, without its actions.
//!
//! The targets of `tests/fuzz` use this file too, so it needs nothing else of the tests.

use std::cell::Cell;
use std::convert::Infallible;

use fastrand::Rng;
use ll1_runtime::__private::{Numbered, Streams, parser, parser_of_tokens, stream};
use ll1_runtime::{Element, ErrorKind, Event, Kind, Language, Node, Span, Tree};

type Error<G> = ll1_runtime::Error<G, Infallible>;

/// The functions agree, and the tree is lossless. Gives what `recover` does.
pub fn check<G: Language>(input: &G::Text) -> (Tree<'_, G>, Vec<Error<G>>) {
    let parser = || parser::<G>(0, input);
    let verdict: Result<(), Error<G>> = parser().check();
    let error = verdict.as_ref().err();

    let (recovered, errors) = parser().recover(0);
    assert_eq!(errors.first(), error);
    assert!(errors.is_sorted_by_key(|error| error.span().start));
    errors.iter().for_each(|error| _ = &input[error.span()]);
    check_tree(&recovered, input);
    assert_eq!(recovered.root().has_error(), error.is_some());
    assert!(parser().tree() == verdict.clone().map(|()| recovered.clone()));
    assert_eq!(parser().trace().error(), error);

    let end = Cell::new(0);
    match (parser().prefix(&end).check(), error) {
        (Ok(()), Some(error)) => assert!(end.get() <= error.span().start),
        (result, error) => assert_eq!(result.as_ref().err(), error),
    }

    match (parser().expected_after(), error) {
        (Ok(expected), None) => assert!(expected.iter().any(|token| token.name() == "EOF")),
        // Layout ends the last line before the error shows, where completion leaves it open.
        (Ok(_), Some(error)) if G::dfa().lines.has_newline => {
            assert!(matches!(error.kind(), ErrorKind::UnexpectedEnd | ErrorKind::TooDeep))
        }
        (Ok(expected), Some(error)) => {
            assert_eq!((error.kind(), error.expected()), (&ErrorKind::UnexpectedEnd, expected))
        }
        (Err(early), error) => assert_eq!(Some(&early), error),
    }
    (recovered, errors)
}

/// `complete` has an answer, which is that of `expected_after` if the prefix has no error. Only where a
/// block can open or close at the cursor does `complete` look past the indent or the dedents.
pub fn check_completion<G: Language>(prefix: &G::Text) {
    let (completion, lines) = (parser::<G>(0, prefix).complete(), &G::dfa().lines);
    assert!(!completion.rules().is_empty());
    let is_block =
        |it: G::Token| lines.has_blocks && [lines.indent, lines.dedent].contains(&it.index());
    if let Ok(expected) = parser::<G>(0, prefix).expected_after::<Infallible>()
        && !expected.iter().any(is_block)
    {
        assert_eq!(completion.expected(), expected);
    }
}

/// The tokens of a recovered tree, with the missing ones and without the skipped ones, are a sentence.
pub fn check_sentence<G: Language>(tree: &Tree<'_, G>) {
    let kept = tree.tokens().filter(|token| !token.is_trivia() && !token.is_skipped());
    let tokens = kept.map(|token| (token.kind().unwrap().index(), 0..0));
    let parser = parser_of_tokens::<G, u16, _>(0, tree.text(), tokens, |index, _| Some(index));
    // Closing the rules at the limit of depth can take one more level.
    if let Err(error) = parser.check::<Infallible>() {
        assert!(error.kind() == ErrorKind::TooDeep, "{error} in\n{tree}");
    }
}

/// A stream gives the events of the tree, and the same events and error wherever its chunks end.
pub fn check_streams<G: Language + Streams>(rng: &mut Rng, input: &G::Text) {
    let tree = parser::<G>(0, input).tree();
    let verdict = tree.as_ref().map(drop).map_err(Clone::clone);
    let (whole, streamed) = events::<G>(input.as_ref(), || usize::MAX);
    assert_eq!(streamed, verdict);
    for longest in [1, 4, 50] {
        let chunked = events::<G>(input.as_ref(), || rng.usize(..=longest));
        assert_eq!(chunked, (whole.clone(), verdict.clone()));
    }
    if let Ok(tree) = tree {
        assert_eq!(whole, children_first(tree.root()));
    }
}

fn check_tree<G: Language>(tree: &Tree<'_, G>, input: &G::Text) {
    let text: Vec<u8> = tree.tokens().flat_map(|token| token.text().as_ref()).copied().collect();
    assert_eq!(text, input.as_ref());
    for node in tree.root().descendants() {
        assert!(node.children().all(|child| child.parent() == Some(node)));
        // The root also holds the trivia around it.
        let is_root = node == tree.root();
        let Span { start: mut reached, end } =
            if is_root { Span::new(0, text.len()) } else { node.span() };
        for element in node.elements() {
            let span = element.span();
            assert!(reached <= span.start && span.end <= end, "{span:?} in\n{tree}");
            assert_eq!(element.text().as_ref(), input[span].as_ref());
            reached = span.end;
        }
    }
}

type Events<G> = Vec<Event<<G as Language>::Token, <G as Language>::Rule>>;

fn events<G: Language + Streams>(
    mut input: &[u8],
    mut size: impl FnMut() -> usize,
) -> (Events<G>, Result<(), Error<G>>) {
    let (mut stream, mut events) = (stream(0), Vec::new());
    while !input.is_empty() {
        let chunk = input.split_off(..size().min(input.len())).unwrap();
        if let Err(error) = stream.feed(chunk, |event| events.push(event)) {
            return (events, Err(error));
        }
    }
    let result = stream.finish(|event| events.push(event));
    (events, result)
}

fn children_first<G: Language>(node: Node<'_, '_, G>) -> Events<G> {
    let below = node.elements().flat_map(|element| match element {
        Element::Node(child) => children_first(child),
        Element::Leaf(leaf) if leaf.is_trivia() => Vec::new(),
        Element::Leaf(leaf) => vec![Event::Token { kind: leaf.kind().unwrap(), span: leaf.span() }],
    });
    below.chain([Event::Rule { kind: node.rule(), span: node.span() }]).collect()
}
