//! How bindings at any depth become fields.

use ll1_runtime::Span;

ll1_runtime::grammar! {
    #[ast]
    mod g;
    skip SPACE = regex(r"\s+");
    skip COMMENT = regex("#.*");
    token ID = regex("[a-z]");
    token DIGIT = regex("[0-9]");
    token COMMA = ",";

    pub joined = keys:ID ("," keys:ID ("=" values:DIGIT)?)*;
    pub chosen = (id:ID | digit:DIGIT | "(" id:ID ")") ("+" last:ID | "-" last:ID);
    pub flat = ("(" inner:ID ** "," ")")? outer:("[" ID* "]")? twice:("!" DIGIT?)? counted:ID{2};
    pub whole = pairs:(ID "=" DIGIT)* "." type:spanned<ID> span:text<DIGIT+> public:"pub"?;
    pub linked = head:ID ("," tail:linked)?;
    pub unbound = ID COMMA DIGIT* _:linked "." (word | number)* ";"?;
    word = ID;
    number = "+" DIGIT;
    pub documented = items:commented<word>*;
    pub silent = first:ID ignored DIGIT;
    ignored: () = "(" ID ")" | "[" ID ID "]";
}

use g::ast::{Chosen, Flat, Joined, Linked, Silent, Unbound, Whole};

#[test]
fn a_name_in_several_places_is_one_list() {
    let Joined { keys, values, span } = g::joined::parse("a, b = 1, c, d = 2").unwrap();
    assert_eq!((keys, values, span), (vec!["a", "b", "c", "d"], vec!["1", "2"], Span::new(0, 18)));
}

#[test]
fn a_name_in_some_alternatives_is_an_option() {
    let fields = |input| {
        let Chosen { id, digit, last, .. } = g::chosen::parse(input).unwrap();
        (id, digit, last)
    };
    assert_eq!(fields("(a) + b"), (Some("a"), None, "b"));
    assert_eq!(fields("1 - c"), (None, Some("1"), "c"));
}

#[test]
fn a_list_inside_an_option_is_a_list() {
    let fields = |input| {
        let Flat { inner, outer, twice, counted, .. } = g::flat::parse(input).unwrap();
        (inner, outer, twice, counted)
    };
    assert_eq!(fields("x y"), (vec![], vec![], None, vec!["x", "y"]));
    assert_eq!(fields("(a, b) [c] !1 x y"), (vec!["a", "b"], vec!["c"], Some("1"), vec!["x", "y"]));
}

#[test]
fn a_bound_item_keeps_its_value() {
    let Whole { pairs, r#type, span_, public, .. } = g::whole::parse("a=1 b=2. t 3 4 pub").unwrap();
    assert_eq!((pairs, r#type), (vec![("a", "1"), ("b", "2")], ("t", Span::new(9, 10))));
    assert_eq!((span_, public), ("3 4", Some("pub")));
    let items = g::documented::parse("# one\na # beside\nb").unwrap().items;
    let items = items.iter().map(|(word, comments)| (word.id, comments.concat()));
    assert!(items.eq([("a", "# one".into()), ("b", String::new())]));
}

#[test]
fn a_struct_within_itself_is_boxed() {
    let tail = Linked { head: "b", tail: None, span: Span::new(2, 3) };
    assert_eq!(g::linked::parse("a,b").unwrap().tail, Some(Box::new(tail)));
}

#[test]
fn without_any_binding_rules_and_tokens_give_their_names() {
    let Unbound { id, digit, word, number, span: _ } =
        g::unbound::parse("a, 1 2 z. b +3 c").unwrap();
    assert_eq!((id, digit, word.len(), number[0].digit), ("a", vec!["1", "2"], 2, "3"));
    assert_eq!(g::silent::parse("a (b) 1").unwrap(), Silent { first: "a", span: Span::new(0, 7) });
}
