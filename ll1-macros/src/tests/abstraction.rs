//! Under `#[ast]`, the value of a random grammar holds what its tree holds.
//!
//! The value comes from a spelling of the grammar with `rules!`, `|=`, `#[replace]` and `#[cfg]`, through
//! rustc. The tree comes from the plain spelling. Both are reduced to the outline of `oracle::debugged`.

use std::collections::BTreeMap;
use std::convert::Infallible;

use fastrand::Rng;
use ll1_runtime::__private::parser;
use ll1_runtime::{Element, Kind, Node};

use super::emitted::Program;
use super::garnished::garnished;
use super::loaded::{Loaded, current, load};
use super::oracle::derivation::derive;
use super::oracle::model::{DECLARATIONS, Defer, Item, Model, TOKENS, attribute, count};
use super::seeds;
use crate::code::Definition;

const OUTLINE: &str = include_str!("oracle/debugged.rs");

const CHECK: &str = r#"|text: &str, expected: &str| {
    let value = g::r0::parse(text).unwrap();
    assert_eq!(outline(&format!("{value:?}")), expected, "{text:?}");
    assert_eq!(g::r0::parse_recovering(text).0, Some(value.clone()));
    let mut records = g::r0::records();
    let check = |record: &dyn Debug| assert_eq!(format!("{record:?}"), format!("{value:?}"));
    text.as_bytes().chunks(3).for_each(|chunk| records.feed(chunk, |it| check(&it)).unwrap());
    records.finish(|it| check(&it)).unwrap();
}"#;

pub fn add_cases(program: &mut Program) {
    // The grammars with a field of each kind.
    let mut reached = BTreeMap::from(["Box <", "Option <", "Vec <"].map(|word| (word, 0)));
    for (turn, mut rng) in seeds(9).enumerate() {
        let model = garnished(&mut rng, turn);
        let rules =
            Vec::from_iter((0..model.rules.len()).map(|id| alternatives(&mut rng, &model, id)));
        let header = attribute(model.rewrite, "rewrite")
            + &attribute(model.defer == Defer::All, "defer")
            + "#[ast] pub mod g;";
        let head = |id: usize| {
            let defers = matches!(model.defer, Defer::Rules(bits) if bits >> id & 1 == 1);
            format!("{}{}r{id}", attribute(defers, "defer"), if id == 0 { "pub " } else { "" })
        };
        let (mut plain, mut shared, mut own) = (String::new(), String::new(), String::new());
        for (id, all) in rules.iter().enumerate() {
            plain += &format!("{} = {};\n", head(id), all.join(" | "));
            let (first, later) = all.split_at(rng.usize(1..=all.len()));
            let definition = format!("{} = {};\n", head(id), first.join(" | "));
            if rng.u8(..3) == 0 {
                shared += &format!("r{id} = r{id}; r{id} |= ();\n");
                own += &format!("#[replace] {definition}");
            } else {
                shared += &definition;
            }
            for alternative in later {
                own += &format!(
                    "r{id} |= #[cfg(any())] {alternative} | #[cfg(all())] {alternative};\n"
                );
            }
        }

        let _grammar = load(&format!("{header}\n{DECLARATIONS}\n{plain}"));
        let types =
            String::from_iter(current().code.ast.types.iter().flat_map(
                |ty| match &ty.definition {
                    Definition::Struct(fields) => {
                        fields.iter().map(|field| field.1.to_string()).collect()
                    }
                    Definition::Enum(all) => {
                        all.iter().flat_map(|it| &it.holds).map(ToString::to_string).collect()
                    }
                    Definition::Alias(_) => Vec::new(),
                },
            ));
        reached.iter_mut().for_each(|(word, count)| *count += usize::from(types.contains(word)));
        let cases = (0..25).map(|_| derive(&mut rng, &model).text).map(|text| {
            let tree = parser::<Loaded>(0, &text).tree::<Infallible>().unwrap();
            format!("{text:?}, {:?}", outline(tree.root()))
        });
        let items =
            format!("{OUTLINE} ll1_runtime::rules! {{ mod shared; {DECLARATIONS}\n{shared} }}");
        program.add(&format!("{header} include shared;\n{own}"), &items, CHECK, cases);
    }
    println!("grammars with each kind of field: {reached:?}");
    assert!(reached.values().all(|&count| count >= 3));
}

/// Each has a binding, and a node that it may share with others, of its own rule or of any.
fn alternatives(rng: &mut Rng, model: &Model, id: usize) -> Vec<String> {
    let all = &model.rules[id].alternatives;
    let spell = |(index, one): (usize, &super::oracle::model::Alternative)| {
        let items = sequence(rng, &one.items, true);
        let node = match rng.u8(..6) {
            0 => "#[node(Common)]".into(),
            1 => format!("#[node(N{id}A0)]"),
            2 | 3 if all.len() == 1 => String::new(),
            _ => format!("#[node(N{id}A{index})]"),
        };
        format!("{node} {items} {}", if items.contains(':') { "" } else { "nothing:()" })
    };
    all.iter().enumerate().map(spell).collect()
}

/// Binds most tokens and rules, to few names. The top level of an alternative takes each name once.
fn sequence(rng: &mut Rng, items: &[Item], binds: bool) -> String {
    let mut spelled = Vec::<String>::new();
    for one in items {
        let text = item(rng, one, binds);
        let is_taken =
            |(name, _): (&str, &str)| spelled.iter().any(|it| it.starts_with(&format!("{name}:")));
        spelled.push(if text.split_once(':').is_some_and(is_taken) {
            format!("({text})")
        } else {
            text
        });
    }
    if spelled.is_empty() { "()".into() } else { spelled.join(" ") }
}

fn item(rng: &mut Rng, one: &Item, binds: bool) -> String {
    // A binding stands on a repeated leaf, or within the repetition.
    let operand = |rng: &mut Rng, inner: &Item| match inner {
        Item::Token(_) | Item::Rule(_) if rng.bool() => item(rng, inner, binds),
        _ => format!("({})", item(rng, inner, binds)),
    };
    let mut name = |letter: String| match binds && rng.u8(..8) > 0 {
        true => format!("{letter}_{}:", rng.u8(..2)),
        false => String::new(),
    };
    match one {
        Item::Token(token) => match TOKENS[*token] {
            (named, text) if named == text => format!("{}{text:?}", name("t".into())),
            (named, _) => name("t".into()) + named,
        },
        Item::Rule(id) => format!("{}r{id}", name(format!("r{id}"))),
        Item::Group(all) => {
            format!(
                "({})",
                Vec::from_iter(all.iter().map(|it| sequence(rng, it, binds))).join(" | ")
            )
        }
        Item::Repeat(repeat) => {
            let (operand, sign) = (operand(rng, &repeat.item), repeat.sign);
            match &repeat.separator {
                None => format!("{operand}{sign}"),
                Some(separator) => {
                    let trailing = attribute(repeat.trailing, "trailing");
                    format!("({trailing}{operand} {sign}{sign} ({}))", item(rng, separator, false))
                }
            }
        }
        Item::Counted(inner, least, most) => operand(rng, inner) + &count(*least, *most),
        Item::Spanned(inner) | Item::Text(inner) | Item::Commented(inner) => {
            format!("spanned<{}>", item(rng, inner, binds))
        }
    }
}

fn outline(node: Node<'_, '_, Loaded>) -> String {
    let mut fields = BTreeMap::<&str, String>::new();
    for element in node.elements() {
        let Some(name) = element.field_name() else { continue };
        *fields.entry(name).or_default() += &match element {
            Element::Node(child) => outline(child),
            Element::Leaf(leaf) => format!("{:?}", leaf.text()),
        };
    }
    let span = if node.span().is_empty() { String::new() } else { format!("{:?}", node.span()) };
    let fields = String::from_iter(fields.iter().map(|(name, values)| format!(" {name}={values}")));
    format!("({}@{span}{fields})", node.rule().name().to_uppercase())
}
