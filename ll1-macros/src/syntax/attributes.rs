//! Attributes: which exist, where each may stand, and what it takes.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::cursor::{Cursor, Mistake, Parsed, mistake};
use crate::diagnostics::{Diagnostics, Extent, Site, list, nearest};
use crate::written::{Fixity, Operator};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Header,
    Token,
    Trivia,
    Rule,
    Alternative,
    Repeat,
    Item,
}

impl Place {
    fn describe(self) -> &'static str {
        match self {
            Self::Header => "the `mod` line",
            Self::Token => "a `token`",
            Self::Trivia => "a `skip`",
            Self::Rule => "a rule",
            Self::Alternative => "an alternative",
            Self::Repeat => "an optional or repeated item",
            Self::Item => "a plain item",
        }
    }
}

/// Each attribute's name, an example of its form, and its places.
const KNOWN: &[(&str, &str, &[Place])] = {
    use Place::{Alternative, Header, Repeat, Rule, Token, Trivia};
    &[
        ("doc", "/// text", &[Header, Token, Trivia, Rule, Alternative]),
        ("allow", "#[allow(unused)]", &[Header, Token, Trivia, Rule]),
        ("rewrite", "#[rewrite]", &[Header, Rule]),
        ("error", "#[error(MyError)]", &[Header]),
        ("max_depth", "#[max_depth(1000)]", &[Header]),
        ("ignore_case", "#[ignore_case]", &[Header, Token, Trivia]),
        ("bytes", "#[bytes]", &[Header]),
        ("tokens", "#[tokens(MyToken)]", &[Header]),
        ("runtime", "#[runtime(::my_runtime)]", &[Header]),
        ("label", "#[label(\"a number\")]", &[Token, Rule]),
        ("priority", "#[priority(1)]", &[Token, Trivia]),
        ("contextual", "#[contextual]", &[Token]),
        ("mode", "#[mode(main, string)]", &[Token, Trivia]),
        ("push", "#[push(string)]", &[Token, Trivia]),
        ("pop", "#[pop]", &[Token, Trivia]),
        ("scan", "#[scan(my_function)]", &[Token, Trivia]),
        ("recover", "#[recover(Expr::Error)]", &[Rule]),
        ("left", "#[left(1)]", &[Alternative]),
        ("right", "#[right(1)]", &[Alternative]),
        ("nonassoc", "#[nonassoc(1)]", &[Alternative]),
        ("prefix", "#[prefix(1)]", &[Alternative]),
        ("postfix", "#[postfix(1)]", &[Alternative]),
        ("prefer", "#[prefer]", &[Alternative, Repeat]),
        ("trailing", "#[trailing]", &[Repeat]),
    ]
};

/// One attribute, not yet understood.
pub struct Attribute {
    pub name: Ident,
    rest: Vec<TokenTree>,
    tokens: TokenStream,
    extent: Extent,
}

#[derive(Clone, Default)]
pub struct Attributes {
    pub docs: TokenStream,
    pub allows: TokenStream,
    pub allows_unused: bool,
    pub rewrite: bool,
    pub error: Option<TokenStream>,
    pub max_depth: Option<usize>,
    pub ignore_case: bool,
    pub bytes: bool,
    pub tokens: Option<TokenStream>,
    pub runtime: Option<TokenStream>,
    pub label: Option<String>,
    pub priority: i32,
    pub contextual: bool,
    pub modes: Vec<Ident>,
    pub push: Option<Ident>,
    pub pop: bool,
    pub scan: Option<TokenStream>,
    pub recover: Option<Group>,
    pub operator: Option<(Operator, Extent)>,
    pub prefer: Option<Site>,
    pub trailing: Option<Site>,
    /// The attributes that steer the generated lexer, which `#[tokens]` does without.
    pub lexical: Vec<Ident>,
}

pub fn read(cursor: &mut Cursor) -> Parsed<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while cursor.sees("#") {
        let start = cursor.position;
        cursor.position += 1;
        if cursor.sees("!") {
            let advice = "write `///` or `#[…]` before the `mod` line, not `//!` or `#![…]`";
            return mistake(cursor.since(start), advice);
        }
        let Some(group) = cursor.group(Delimiter::Bracket) else {
            return mistake(
                cursor.since(start),
                "expected an attribute like `#[prefer]`; comments start with `//`",
            );
        };
        let mut inside = Cursor::inside(&group);
        let Some(name) = inside.ident() else { return inside.expected("the name of an attribute") };
        let (tokens, extent) = (cursor.tokens_since(start), cursor.since(start));
        attributes.push(Attribute { name, rest: inside.rest().to_vec(), tokens, extent });
    }
    Ok(attributes)
}

/// Reports and leaves out the attributes that are wrong.
pub fn interpret(
    attributes: Vec<Attribute>,
    place: Place,
    diagnostics: &mut Diagnostics,
) -> Attributes {
    let mut result = Attributes::default();
    for (index, attribute) in attributes.iter().enumerate() {
        let name = attribute.name.to_string();
        let repeats = attributes[..index].iter().any(|earlier| earlier.name == name);
        let outcome = if repeats && !matches!(&*name, "doc" | "allow") {
            mistake(attribute.extent, format!("`#[{name}]` is given twice"))
        } else {
            form_of(attribute, &name, place).and_then(|form| {
                let malformed =
                    || Mistake(attribute.extent, format!("write this attribute like `{form}`"));
                result.add(attribute, &name, form, diagnostics)?.ok_or_else(malformed)
            })
        };
        if let Err(Mistake(extent, message)) = outcome {
            diagnostics.error(extent, message);
        }
    }
    result
}

fn form_of(attribute: &Attribute, name: &str, place: Place) -> Parsed<&'static str> {
    let Some(&(_, form, places)) = KNOWN.iter().find(|known| known.0 == name) else {
        let here = || KNOWN.iter().filter(|known| known.2.contains(&place) && known.0 != "doc");
        let help = match nearest(name, KNOWN.iter().map(|known| known.0)) {
            Some(near) => format!("did you mean `#[{near}]`?"),
            None if here().next().is_none() => format!("{} takes no attribute", place.describe()),
            None => format!(
                "{} takes {}",
                place.describe(),
                list(here().map(|k| format!("#[{}]", k.0)), "and")
            ),
        };
        return mistake(attribute.name.span(), format!("unknown attribute `{name}`\nhelp: {help}"));
    };
    if places.contains(&place) {
        return Ok(form);
    }
    let what = if name == "doc" { "a doc comment".into() } else { format!("`#[{name}]`") };
    let places = list(places.iter().map(|place| place.describe().into()), "or");
    mistake(
        attribute.extent,
        format!("{what} cannot stand on {}\nhelp: it belongs on {places}", place.describe()),
    )
}

impl Attributes {
    /// `Ok(None)` if the attribute does not have the right form.
    fn add(
        &mut self,
        attribute: &Attribute,
        name: &str,
        form: &str,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<Option<()>> {
        let extent = attribute.extent;
        if matches!(
            name,
            "ignore_case" | "priority" | "contextual" | "mode" | "push" | "pop" | "scan"
        ) {
            self.lexical.push(attribute.name.clone());
        }
        let group = match &attribute.rest[..] {
            _ if name == "doc" => {
                self.docs.extend(attribute.tokens.clone());
                return Ok(Some(()));
            }
            [] if !form.contains('(') => {
                self.set_flag(name, diagnostics.site(extent));
                return Ok(Some(()));
            }
            [TokenTree::Group(group)] if form.contains('(') && !group.stream().is_empty() => group,
            _ => return Ok(None),
        };
        if let Some(fixity) = Fixity::ALL.into_iter().find(|fixity| fixity.name() == name) {
            if self.operator.is_some() {
                return mistake(extent, "an alternative takes one operator attribute");
            }
            self.operator = number(group).map(|level| (Operator { fixity, level }, extent));
            return Ok(self.operator.map(drop));
        }
        Ok(self.set_value(name, group, &attribute.tokens))
    }

    fn set_flag(&mut self, name: &str, site: Site) {
        match name {
            "rewrite" => self.rewrite = true,
            "bytes" => self.bytes = true,
            "contextual" => self.contextual = true,
            "ignore_case" => self.ignore_case = true,
            "pop" => self.pop = true,
            "prefer" => self.prefer = Some(site),
            "trailing" => self.trailing = Some(site),
            _ => unreachable!("`{name}` is in KNOWN as a flag"),
        }
    }

    fn set_value(&mut self, name: &str, group: &Group, whole: &TokenStream) -> Option<()> {
        match name {
            "allow" => {
                let silences =
                    |token: &TokenTree| ["unused", "dead_code"].contains(&&*token.to_string());
                self.allows_unused |= Cursor::inside(group).rest().iter().any(silences);
                self.allows.extend(whole.clone());
            }
            "error" => self.error = Some(rust::<syn::Type>(group)?),
            "tokens" => self.tokens = Some(rust::<syn::Type>(group)?),
            "runtime" => self.runtime = Some(rust::<syn::Path>(group)?),
            "scan" => self.scan = Some(rust::<syn::Path>(group)?),
            "max_depth" => self.max_depth = Some(number(group).filter(|&depth| depth > 0)?),
            "priority" => self.priority = number(group)?,
            "label" => self.label = Some(syn::parse2::<syn::LitStr>(group.stream()).ok()?.value()),
            "mode" => self.modes = names(group)?,
            "push" => {
                self.push = names(group).filter(|names| names.len() == 1).map(|mut n| n.pop())?
            }
            "recover" => self.recover = Some(group.clone()),
            _ => unreachable!("`{name}` is in KNOWN with a value"),
        }
        Some(())
    }
}

fn rust<T: syn::parse::Parse + ToTokens>(group: &Group) -> Option<TokenStream> {
    syn::parse2::<T>(group.stream()).ok().map(ToTokens::into_token_stream)
}

fn number<N: std::str::FromStr<Err: std::fmt::Display>>(group: &Group) -> Option<N> {
    syn::parse2::<syn::LitInt>(group.stream()).ok()?.base10_parse().ok()
}

fn names(group: &Group) -> Option<Vec<Ident>> {
    let (mut cursor, mut names) = (Cursor::new(group.stream(), Span::call_site()), Vec::new());
    while !cursor.is_done() {
        names.push(cursor.ident()?);
        (cursor.eat(",") || cursor.is_done()).then_some(())?;
    }
    Some(names)
}
