//! `#[hidden]`, `#[collapse]`, `#[node]`, bindings in groups, and the views of all those.

use ll1_runtime::{Element, Language, Node, grammar};

grammar! {
    #[views]
    pub mod lang;
    skip SPACE = regex(r"\s+");
    token NAME = regex("[a-z]+");
    token DIGITS = regex("[0-9]+");

    pub file = body:statement*;
    #[hidden]
    statement
        = #[node(If)] "if" test:expr then:block ("else" otherwise:block)?
        | #[node(Let)] "let" name:NAME (":" r#type:NAME)? "=" value:tuple ";"
        | #[node(Use)] "use" path:path ("as" node:NAME)? ";"
        | block;
    block = "{" statements "}";
    #[hidden]
    statements = body:statement*;
    #[hidden]
    path = NAME ++ ".";
    #[collapse]
    tuple = items:expr ("," items:expr)*;
    #[hidden]
    pub expr
        = #[left(1)] #[node(Sum)] left:expr op:sign right:expr
        | #[left(2)] #[node(Product)] left:expr "*" right:expr
        | #[postfix(3)] #[node(Call)] callee:expr "(" arguments:expr ** "," ")"
        | #[node(Name)] NAME
        | number;
    #[hidden]
    sign = "+" | "-";
    number = DIGITS;
    #[hidden]
    pub words = first:NAME rest:NAME*;
}

/// The node in one line.
pub fn brief<G: Language<Text = str>>(node: Node<'_, '_, G>) -> String {
    let parts = node.elements().filter_map(|element| {
        let field = element.field_name().map_or(String::new(), |field| format!("{field}:"));
        match element {
            Element::Node(child) => Some(field + &brief(child)),
            Element::Leaf(leaf) => (!leaf.is_trivia()).then(|| field + leaf.text()),
        }
    });
    format!("{}[{}]", node.rule(), Vec::from_iter(parts).join(" "))
}

ll1_runtime::grammar! {
    mod empty;
    skip SPACE = " ";
    pub line: ll1_runtime::Span = "let" binding;
    binding: ll1_runtime::Span = flags "x";
    flags: ll1_runtime::Span = "!"* => |span| { span };
}

/// The example of the manual.
#[test]
fn an_empty_match_lies_after_the_token_before_it_or_within_its_parent() {
    assert_eq!(empty::line::parse("let   x").unwrap(), (3..3).into());
    let tree = empty::line::tree("let   x").unwrap();
    assert_eq!(tree.root().descendants().last().unwrap().span(), (6..6).into());
}

#[test]
fn nodes_are_hidden_collapsed_and_named() {
    for (input, expected) in [
        ("let a = 1;", "Let[let name:a = value:number[1] ;]"),
        ("let a = b, 2;", "Let[let name:a = value:tuple[items:Name[b] , items:number[2]] ;]"),
        (
            "let a: t = f(x);",
            "Let[let name:a : type:t = value:Call[callee:Name[f] ( arguments:Name[x] )] ;]",
        ),
        ("use a.b as c;", "Use[use path:a path:. path:b as node:c ;]"),
        (
            "if a {} else {{}}",
            "If[if test:Name[a] then:block[{ }] else otherwise:block[{ body:block[{ }] }]]",
        ),
    ] {
        assert_eq!(
            brief(lang::file::tree(input).unwrap().root()),
            format!("file[body:{expected}]")
        );
    }
}

#[test]
fn a_hidden_entry_point_is_the_root_only_if_no_node_is() {
    let sum = "Sum[left:number[1] op:- right:Product[left:Name[a] * right:Name[b]]]";
    assert_eq!(brief(lang::expr::tree(" 1 - a * b ").unwrap().root()), sum);
    let tree = lang::words::tree(" a b ").unwrap();
    assert_eq!((&*brief(tree.root()), tree.root().text()), ("words[first:a rest:b]", "a b"));
    assert_eq!(lang::view::Words::cast(tree.root()).unwrap().rest().len(), 1);
}

#[test]
fn views_have_the_narrowest_types() {
    use lang::view::{Block, Expr, File, Statement, Tuple};
    let tree = lang::file::tree("if a + f(1, 2) { let b = c, d; } use x as y;").unwrap();
    let body = Vec::from_iter(File::cast(tree.root()).unwrap().body());
    let [Statement::If(branch), Statement::Use(import)] = body[..] else { panic!("{body:?}") };
    assert_eq!((branch.otherwise(), Block::cast(branch.node())), (None, None));
    assert_eq!(import.node_().unwrap().text(), "y");

    let Some(Expr::Sum(sum)) = branch.test() else { panic!("{tree}") };
    assert_eq!(sum.op().unwrap().kind(), Some(lang::Token::PLUS));
    let Some(Expr::Call(call)) = sum.right() else { panic!("{tree}") };
    assert_eq!(Vec::from_iter(call.arguments().map(|one| one.node().text())), ["1", "2"]);

    let Some(Statement::Let(binding)) = branch.then().unwrap().body().next() else { panic!() };
    assert_eq!(binding.r#type(), None);
    // No enum has both the tuple and what it collapses to.
    let value: Node<'_, '_, lang::Language> = binding.value().unwrap();
    assert_eq!(Tuple::cast(value).unwrap().items().next_back().unwrap().node().text(), "d");
    assert_eq!(size_of::<Block<'_, '_>>(), size_of_val(&value));
}

#[test]
fn views_show_what_recovery_made() {
    use lang::view::{File, Statement};
    let (tree, errors) = lang::file::recover("let = 1; if");
    let body = Vec::from_iter(File::cast(tree.root()).unwrap().body());
    let Statement::Let(binding) = body[0] else { panic!("{tree}") };
    assert!(binding.name().unwrap().is_missing() && errors.len() == 2);
}

grammar! {
    #[views]
    #[rewrite]
    mod lists;
    token ITEM = regex("[0-9]");

    pub all: u32 = "[" sum:sum "]" => { sum };
    #[hidden]
    #[recover(100)]
    sum: u32 = before:sum "+" last:ITEM =>? { Ok(before + last.parse::<u32>()?) } | "_" => { 0 };
    pub pair = wrapped<left:ITEM> wrapped<right:ITEM>;
    #[hidden]
    wrapped<T> = "(" T ")";
}

#[test]
fn the_outermost_hidden_rule_names_the_children() {
    let tree = lists::all::tree("[_+1+2]").unwrap();
    assert_eq!(brief(tree.root()), "all[[ sum:_ sum:+ sum:1 sum:+ sum:2 ]]");
    // Naming all the children anew at each level would take 10¹⁰ steps.
    let long = format!("[_{}]", "+1".repeat(100_000));
    assert_eq!(lists::all::tree(&long).unwrap().root().fields("sum").count(), 200_001);
}

#[test]
fn a_hidden_rule_keeps_its_actions_and_its_fallback() {
    assert_eq!(lists::all::parse("[_+1+2]").unwrap(), 3);
    assert_eq!(lists::all::parse_recovering("[_+++++]").0, Some(100));
}

#[test]
fn instances_of_a_template_differ_in_their_bindings() {
    assert_eq!(brief(lists::pair::tree("(1)(2)").unwrap().root()), "pair[( left:1 ) ( right:2 )]");
}
