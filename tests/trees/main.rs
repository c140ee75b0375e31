//! Trees, the stream of events that matches them, and what else an editor asks for.

mod comments;
mod completion;
mod lines;
mod shapes;

use ll1_runtime::{ErrorKind, Event, OwnedTree, Span, Visit, grammar};

grammar! {
    mod lang;
    skip SPACE = regex(r"\s+");
    skip COMMENT = regex("#.*");
    token NAME = regex(r"\w+");
    token STRING = regex(r#""[^"]*""#);

    pub call = flags callee:NAME "(" arguments:sum ** "," ")" flags;
    flags = "!"*;
    #[rewrite]
    sum = left:sum op:("+" | "<") right:atom | atom;
    atom = NAME | STRING;
}

const INPUT: &str = " f(a + b < c, é) # end";

#[test]
fn the_outline_has_the_written_rules_only() {
    let expected = "\
call 1..17
  flags 1..1
  callee: NAME `f` 1..2
  `(` 2..3
  arguments: sum 3..12
    left: sum 3..8
      left: sum 3..4
        atom 3..4
          NAME `a` 3..4
      op: `+` 5..6
      right: atom 7..8
        NAME `b` 7..8
    op: `<` 9..10
    right: atom 11..12
      NAME `c` 11..12
  `,` 12..13
  arguments: sum 14..16
    atom 14..16
      NAME `é` 14..16
  `)` 16..17
  flags 17..17
";
    assert_eq!(lang::call::tree(INPUT).unwrap().to_string(), expected);
}

#[test]
fn a_tree_is_lossless() {
    let input = format!("\u{FEFF}{INPUT}");
    let tree = lang::call::tree(&input).unwrap();
    assert_eq!(tree.tokens().map(|token| token.text()).collect::<String>(), input);
    assert_eq!(tree.tokens().next_back().unwrap().kind(), Some(lang::Token::COMMENT));
}

#[test]
fn walking() {
    use lang::Rule::{atom, call, flags, sum};
    let tree = lang::call::tree(INPUT).unwrap();
    let root = tree.root();
    assert_eq!(
        root.children().map(|node| node.rule()).collect::<Vec<_>>(),
        [flags, sum, sum, flags]
    );
    assert_eq!(root.field("callee").unwrap().text(), "f");
    assert_eq!(
        root.fields("arguments").map(|one| one.text()).collect::<Vec<_>>(),
        ["a + b < c", "é"]
    );
    assert_eq!(root.field("left"), None);
    assert_eq!(root.descendants().count(), 11);

    let inner = tree.node_at(7).unwrap();
    assert_eq!((inner.rule(), inner.text()), (atom, "b"));
    assert_eq!(inner.ancestors().map(|node| node.rule()).collect::<Vec<_>>(), [sum, sum, call]);
    assert_eq!(tree.node_at(8).unwrap().text(), "a + b < c");
    assert_eq!((tree.node_at(0), tree.node_at(99), root.parent()), (None, None, None));
}

#[test]
fn a_cursor_is_in_the_token_that_it_touches() {
    let tree = lang::call::tree(INPUT).unwrap();
    let covering = |start, end| tree.node_covering(start..end).map(|node| node.text());
    assert_eq!(
        [covering(3, 3), covering(4, 4), covering(3, 8)],
        [Some("a"), Some("a"), Some("a + b")]
    );
    assert_eq!([covering(0, 3), covering(8, 3), covering(3, 99), covering(99, 99)], [None; 4]);
}

#[test]
fn a_walk_can_pass_over_a_node() {
    let tree = lang::call::tree("f(a, b)").unwrap();
    let (mut walk, mut seen) = (tree.root().walk(), String::new());
    while let Some(visit) = walk.next() {
        match visit {
            Visit::Enter(node) if node.text() == "a" => walk.skip_children(),
            Visit::Enter(_) => seen += "<",
            Visit::Leaf(leaf) => seen += leaf.text(),
            Visit::Leave(_) => seen += ">",
        }
    }
    assert_eq!(seen, "<<>f(>, <<b>>)<>>");
}

#[test]
fn an_owned_tree_outlives_its_text_and_its_thread() {
    let build = || lang::call::recover(&String::from("f(a ? + c, b)")).0.into_owned();
    let tree: OwnedTree<lang::Language> = std::thread::spawn(build).join().unwrap();
    let broken = tree.root().fields("arguments").map(|it| it.as_node().unwrap().has_error());
    assert!(tree.root().has_error() && broken.eq([true, false]));
    assert_eq!((tree.text(), tree.node_at(11).unwrap().text()), ("f(a ? + c, b)", "b"));
    assert_eq!(tree, tree.clone());
}

#[test]
fn every_node_of_a_wide_tree_finds_its_parent() {
    let input = format!("f({}z)", "a+b+c,".repeat(3000));
    let tree = lang::call::tree(&input).unwrap();
    for node in tree.root().descendants() {
        assert!(node.children().all(|child| child.parent() == Some(node)));
    }
}

#[test]
fn literals_stay_text_in_a_picture() {
    let dot = lang::call::tree(r#"f(a < "\N&amp;")"#).unwrap().to_dot();
    assert!(dot.contains(r#"[label="`<`", shape=box]"#), "{dot}");
    assert!(dot.contains(r#"[label="STRING `\"\\N&amp;amp;\"`", shape=box]"#), "{dot}");
}

type Events = Vec<Event<lang::Token, lang::Rule>>;

fn stream(input: &[u8], chunk: usize) -> Result<Events, lang::Error> {
    let (mut stream, mut events) = (lang::call::stream(), Vec::new());
    input.chunks(chunk).try_for_each(|chunk| stream.feed(chunk, |event| events.push(event)))?;
    stream.finish(|event| events.push(event))?;
    Ok(events)
}

#[test]
fn events_come_children_first_however_the_input_is_cut() {
    let token = |kind, start, end| Event::Token { kind, span: Span::new(start, end) };
    let rule = |kind, start, end| Event::Rule { kind, span: Span::new(start, end) };
    let expected = [
        rule(lang::Rule::flags, 4, 4),
        token(lang::Token::NAME, 4, 5),
        token(lang::Token::LPAREN, 5, 6),
        token(lang::Token::NAME, 6, 8),
        rule(lang::Rule::atom, 6, 8),
        rule(lang::Rule::sum, 6, 8),
        token(lang::Token::RPAREN, 8, 9),
        rule(lang::Rule::flags, 9, 9),
        rule(lang::Rule::call, 4, 9),
    ];
    for chunk in 1..=10 {
        assert_eq!(stream("\u{FEFF} f(é) ".as_bytes(), chunk).unwrap(), expected);
    }
}

#[test]
fn a_stream_gives_the_error_of_check() {
    for input in ["f(a\r\n\r\n  b)", "f(a # long\n\n\n", "f(\"é\nb", "f(€)", ""] {
        for chunk in 1..=4 {
            assert_eq!(stream(input.as_bytes(), chunk).err(), lang::call::check(input).err());
        }
    }
}

#[test]
fn a_stream_refuses_what_is_not_utf_8_and_stays_failed() {
    for input in [&b"f(a\xFF)"[..], b"f(a\xC3"] {
        let error = stream(input, 1).unwrap_err();
        assert_eq!((error.kind(), error.span()), (&ErrorKind::InvalidToken, Span::new(3, 4)));
    }
    let mut stream = lang::call::stream();
    let error = stream.feed(b")", drop).unwrap_err();
    assert_eq!(stream.feed(b"", drop).as_ref(), Err(&error));
    assert_eq!(stream.finish(drop), Err(error));
}

#[test]
fn a_clone_of_a_stream_goes_its_own_way() {
    let mut stream = lang::call::stream();
    stream.feed(b"f(a", drop).unwrap();
    assert!(stream.clone().finish(drop).is_err());
    stream.feed(b"b)", drop).unwrap();
    assert_eq!(stream.finish(drop), Ok(()));
}
