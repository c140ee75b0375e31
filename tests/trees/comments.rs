//! The comments of a node, and `commented<x>`.

use ll1_runtime::{Language, Leaf, Tree};

ll1_runtime::grammar! {
    mod calls;
    skip SPACE = regex(r"\s+");
    skip LINE = regex(r"//[^\r\n]*");
    skip WHOLE_LINE = regex(r"#[^\n]*\n");
    skip BLOCK = regex(r"/\*[^*]*\*/");
    token NAME = regex("[a-z]+");

    pub file: Vec<(&'input str, Vec<&'input str>)> = commented<item>*;
    #[recover("?")]
    item: &'input str = name:NAME ("(" item ** "," ")" ";")? => { name };
}

ll1_runtime::grammar! {
    mod blocks;
    skip SPACE = " ";
    skip JOIN = "\\\n";
    skip COMMENT = regex("#[^\n]*");
    token NL = newline();
    token IN = indent();
    token DE = dedent();
    token ID = regex("[a-z]+");

    pub s: Vec<((), Vec<&'input str>)> = commented<item>*;
    item = ID NL (IN item+ DE)?;
    pub headed: Vec<&'input str> = ID body:commented<(NL IN item+ DE)> => { body.1 };
}

/// Each node below the root, as its leading comments, its first letter and its trailing comments.
fn attached<G: Language<Text = str>>(tree: &Tree<'_, G>) -> String {
    let text =
        |leaf: Leaf<'_, '_, G>| leaf.text().trim_matches(['/', '*', '#', '\n', '\r']).to_owned();
    let nodes = tree.root().descendants().skip(1).map(|node| {
        let leading: String = node.leading_comments().map(text).collect();
        let trailing: String = node.trailing_comments().map(text).collect();
        format!("{leading}{}{trailing}", &node.text()[..1])
    });
    nodes.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_comment_belongs_to_the_node_that_a_reader_would_say() {
    for (input, expected) in [
        ("//1\n//2\na //3\n//4\nb", "12a3 4b"),
        ("//1\n\n//2\na\n//3\n\nb\n//4", "2a b"),
        ("#1\n#2\na #3\n#4\n\nb", "12a3 b"),
        ("/*1*/ a /*2*/ b /*3*/ /*4*/\n/*5*/ c", "1a 2b34 5c"),
        ("f(a, //1\n b /*2*/, /*3*/ c); //4", "f4 a1 b2 3c4"),
        ("f( //1\n//2\na\n//3\n);", "f 2a"),
        ("a /*1\n*/ /*2*/\nb /*3\n*/ c", "a12 b 3c"),
        ("\u{FEFF}//1\n\u{2003}a\u{A0}//2", "1a2"),
    ] {
        let line_ends: &[&str] = if input.contains('#') { &["\n"] } else { &["\n", "\r\n", "\r"] };
        for input in line_ends.iter().map(|end| input.replace('\n', end)) {
            let tree = calls::file::tree(&input).unwrap();
            assert_eq!(attached(&tree), expected, "{input:?}");
            let leading =
                tree.root().children().map(|node| node.leading_comments().map(Leaf::text));
            let values = calls::file::parse(&input).unwrap().into_iter().map(|item| item.1);
            assert!(values.eq(leading.map(Vec::from_iter)), "{input:?}");
        }
    }
}

#[test]
fn a_comment_after_a_block_is_about_the_next_line() {
    let input = "a\n  b\n# about c\nc\n";
    let tree = blocks::s::tree(input).unwrap();
    let [a, c] = tree.root().children().collect::<Vec<_>>()[..] else { panic!("{tree}") };
    assert_eq!((a.text(), &input[a.trimmed_span()]), ("a\n  b\n# about c\n", "a\n  b"));
    assert!(c.leading_comments().map(Leaf::text).eq(["# about c"]));
    assert_eq!(a.trailing_comments().len(), 0);
    assert_eq!(blocks::s::parse(input).unwrap(), [((), vec![]), ((), vec!["# about c"])]);
}

#[test]
fn layout_hides_no_comment() {
    let tree = blocks::s::tree("a #1\n  #2\n  b #3\nc \\\n #4\n").unwrap();
    assert_eq!(attached(&tree), "a3 2b3 c");
    assert_eq!(blocks::headed::parse("a #1\n  #2\n  b\n").unwrap(), ["#2"]);
}

#[test]
fn recovery_keeps_the_comments() {
    let (items, errors) = calls::file::parse_recovering("//1\nf(a b);\n//2\ng(a;\n//3\nh");
    assert_eq!(errors.len(), 2);
    assert_eq!(items.unwrap(), [("f", vec!["//1"]), ("g", vec!["//2"]), ("h", vec!["//3"])]);
}

/// The leading comments of what starts after `gap`, worked out line by line.
fn above<'a>(gap: &[&'a str], follows_code: bool) -> Vec<&'a str> {
    let lines = Vec::from_iter(gap.split(|piece| *piece == "\n"));
    let comments = |line: &&[&'a str]| Vec::from_iter(line.iter().copied().filter(|it| *it != " "));
    let (own, earlier) = lines.split_last().unwrap();
    let earlier = earlier.iter().skip(usize::from(follows_code)).map(comments).collect::<Vec<_>>();
    let attached = earlier.rsplit(Vec::is_empty).next().unwrap();
    [attached.concat(), comments(own)].concat()
}

#[test]
fn among_siblings_no_random_comment_belongs_to_two() {
    let (mut rng, mut leading, mut trailing) = (fastrand::Rng::with_seed(1), 0, 0);
    for _ in 0..500 {
        let (mut input, mut expected) = (String::new(), Vec::new());
        for token in "a f ( b , c ( ) ; , d ) ; e".split(' ') {
            let pieces = ["\n", "\n", " ", "/*1*/", "/*2*/", "/*3\n\n*/"];
            let gap = Vec::from_iter((0..rng.usize(..5)).map(|_| *rng.choice(&pieces).unwrap()));
            if token.starts_with(char::is_alphabetic) {
                expected.push(above(&gap, !input.is_empty()));
            }
            input += &format!("{} {token}", gap.concat());
        }
        let tree = calls::file::tree(&input).unwrap();
        let items = tree.root().descendants().skip(1);
        assert!(
            items.map(|it| Vec::from_iter(it.leading_comments().map(Leaf::text))).eq(expected),
            "{input:?}"
        );
        for parent in tree.root().descendants() {
            let mut seen = std::collections::HashSet::new();
            for node in parent.children() {
                let mut own = node.leading_comments().chain(node.trailing_comments());
                assert!(own.all(|leaf| seen.insert(leaf)), "{input:?}");
                leading += node.leading_comments().len();
                trailing += node.trailing_comments().len();
            }
        }
    }
    assert!(leading > 1000 && trailing > 1000, "{leading}, {trailing}");
}
