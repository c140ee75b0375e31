//! Attributes: which exist, where each may stand, and what it takes.

use ll1_core::base::list;
use ll1_core::data::site::Site;
use ll1_core::data::written::{Fixity, Operator};
use ll1_core::limits;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;

use super::ast::{Action, AstOptions, Attributes};
use super::comments;
use super::cursor::{Cursor, Parsed, mistake};
use super::level;
use crate::diagnostics::{Diagnostics, Extent, catalogue as say, nearest};
use crate::rust::{borrowing_input, bracket_all_fragments, bracket_fragments, is_punct, truth};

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
            Self::Repeat => "an item with `?`, `*` or `+`",
            Self::Item => "an item without `?`, `*` or `+`",
        }
    }
}

struct Known {
    name: &'static str,
    /// What stands in its parentheses, in words and by example. `None` if it has none.
    value: Option<(&'static str, &'static str)>,
    places: &'static [Place],
}

const KNOWN: &[Known] = {
    use Place::{Alternative, Header, Item, Repeat, Rule, Token, Trivia};
    const fn flag(name: &'static str, places: &'static [Place]) -> Known {
        Known { name, value: None, places }
    }
    const fn with(
        name: &'static str,
        value: (&'static str, &'static str),
        places: &'static [Place],
    ) -> Known {
        Known { name, value: Some(value), places }
    }
    const LEVEL: (&str, &str) = ("a level, which is higher for what binds tighter", "1");
    const CLASS: (&str, &str) = ("a class of characters in a string", r#"r"[0-9]""#);
    &[
        flag("doc", &[Header, Token, Trivia, Rule, Alternative]),
        with("allow", ("the names of lints", "unused"), &[Header, Token, Trivia, Rule]),
        with("cfg", ("a condition", r#"feature = "extra""#), &[Token, Trivia, Rule, Alternative]),
        flag("replace", &[Rule]),
        flag("rewrite", &[Header, Rule]),
        flag("defer", &[Header, Rule]),
        flag("shift", &[Header]),
        with("error", ("a type", "MyError"), &[Header]),
        with("max_depth", ("a number above zero", "1000"), &[Header]),
        flag("ignore_case", &[Header, Token, Trivia]),
        flag("bytes", &[Header]),
        flag("views", &[Header]),
        flag("ast", &[Header]),
        with("tokens", ("a type", "MyToken"), &[Header]),
        with("join_lines", ("pairs of brackets", r#""(" ")", "[" "]""#), &[Header]),
        with("runtime", ("the path of `ll1-runtime`", "::my_runtime"), &[Header]),
        with("label", ("a string", "\"a number\""), &[Token, Rule]),
        with("priority", ("a whole number", "1"), &[Token, Trivia]),
        flag("contextual", &[Token]),
        with("mode", ("the names of modes", "main, string"), &[Token, Trivia]),
        with("push", ("the name of one mode", "string"), &[Token, Trivia]),
        flag("pop", &[Token, Trivia]),
        with("scan", ("the path of a function", "my_function"), &[Token, Trivia]),
        with("before", CLASS, &[Token, Trivia]),
        with("not_before", CLASS, &[Token, Trivia]),
        with("after", ("the names or texts of tokens", r#"NAME, ")""#), &[Token, Trivia]),
        flag("adjacent", &[Token, Trivia]),
        with("when", ("the path of a function", "my_function"), &[Token, Trivia]),
        with("recover", ("an expression, after `|span|` if it needs that", "Expr::Error"), &[Rule]),
        flag("hidden", &[Rule]),
        flag("collapse", &[Rule]),
        with("node", ("the name of a kind of node", "Sum"), &[Alternative]),
        with("left", LEVEL, &[Alternative]),
        with("right", LEVEL, &[Alternative]),
        with("nonassoc", LEVEL, &[Alternative]),
        with("prefix", LEVEL, &[Alternative]),
        with("postfix", LEVEL, &[Alternative]),
        with("prec", ("a token or a name that has a level", "NEGATION"), &[Alternative]),
        with("above", LEVEL, &[Item, Repeat]),
        flag("prefer", &[Alternative, Repeat]),
        flag("trailing", &[Repeat]),
    ]
};

/// The attributes that steer the generated lexer, which `#[tokens]` does without.
const LEXICAL: [&str; 12] = [
    "ignore_case",
    "priority",
    "contextual",
    "mode",
    "push",
    "pop",
    "scan",
    "before",
    "not_before",
    "after",
    "adjacent",
    "when",
];

/// One attribute, not yet understood.
pub struct Attribute {
    pub name: Ident,
    rest: Vec<TokenTree>,
    tokens: TokenStream,
    extent: Extent,
}

impl Attribute {
    /// The value of a `#[cfg]`, which `conditions` has made a literal.
    pub fn condition(&self) -> Option<bool> {
        let [TokenTree::Group(group)] = &self.rest[..] else { return None };
        truth(group).filter(|_| self.name == "cfg")
    }
}

pub fn read(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while cursor.sees("#") {
        let start = cursor.position;
        cursor.position += 1;
        let is_inner = cursor.eat("!");
        let Some(group) = cursor.group(Delimiter::Bracket) else {
            return mistake(cursor.since(start), say::hash_comment());
        };
        if is_inner {
            // Each line of a `//!` comment is an attribute.
            if !(cursor.sees("#") && cursor.peek(1).is_some_and(|token| is_punct(token, '!'))) {
                diagnostics.error(cursor.since(start), say::inner_attribute());
            }
            continue;
        }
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
    let (mut result, mut seen) = (Attributes::default(), Vec::new());
    for attribute in attributes {
        let Some(known) = look_up(&attribute.name, place, diagnostics) else { continue };
        let (name, is_repeated) = (known.name, seen.contains(&known.name));
        seen.push(name);
        let outcome = match (known.places.contains(&place), name) {
            (false, "doc") if is_repeated => Ok(()),
            (false, "doc") => Err(say::misplaced_doc_comment(place.describe())),
            (false, _) => {
                let places = list(known.places.iter().map(|place| place.describe().into()), "or");
                Err(say::misplaced_attribute(name, place.describe(), places))
            }
            _ if is_repeated && !matches!(name, "doc" | "allow" | "cfg") => {
                Err(say::attribute_twice(name))
            }
            _ => result.add(&attribute, known, place, diagnostics),
        };
        // A misspelling is reported already.
        if let (Err(message), true) = (outcome, attribute.name == name) {
            diagnostics.error(attribute.extent, message);
        }
    }
    result
}

/// A misspelt attribute is reported and then taken as meant, so that its lack causes no more errors.
fn look_up(ident: &Ident, place: Place, diagnostics: &mut Diagnostics) -> Option<&'static Known> {
    let find = |name: &str| KNOWN.iter().find(|known| known.name == name);
    let name = ident.to_string();
    if let Some(known) = find(&name) {
        return Some(known);
    }
    let here = KNOWN.iter().filter(|known| known.places.contains(&place) && known.name != "doc");
    let here: Vec<_> = here.map(|known| known.name).collect();
    let near = nearest(&name, here.iter().copied());
    let message = match near {
        Some(near) => say::misspelt_attribute(name, near),
        None if here.is_empty() => say::unknown_attribute(name, place.describe(), "none"),
        None => {
            let known = list(here.iter().map(|name| format!("#[{name}]")), "and");
            say::unknown_attribute(name, place.describe(), known)
        }
    };
    diagnostics.error(ident.span(), message);
    find(near.filter(|&near| near != "allow")?)
}

impl Attributes {
    fn add(
        &mut self,
        attribute: &Attribute,
        &Known { name, value, .. }: &Known,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), String> {
        self.names.push(attribute.name.clone());
        if LEXICAL.contains(&name) {
            self.lexical.push(attribute.name.clone());
        }
        if self.operator.is_some() && fixity(name).is_some() {
            return Err(say::two_operator_attributes());
        }
        if name == "doc" {
            let comment = comments::without_stars(attribute.extent.first, &attribute.rest);
            self.docs.extend(comment.unwrap_or_else(|| attribute.tokens.clone()));
            return Ok(());
        }
        if name == "ast" {
            let options = ast_options(&attribute.rest);
            self.ast = Some(options.clone().unwrap_or_default());
            let takes = "nothing, or `derive(…)` and `max_depth = …`";
            let example = "#[ast(derive(Hash), max_depth = 200)]";
            return options.map(drop).ok_or_else(|| say::malformed_attribute(name, takes, example));
        }
        let Some((takes, example)) = value else {
            self.set_flag(name, diagnostics.site(attribute.extent));
            if let ("defer", [TokenTree::Group(group)]) = (name, &attribute.rest[..]) {
                self.effort = effort(group).filter(|_| place == Place::Header);
                return self.effort.map(drop).ok_or_else(say::malformed_effort);
            }
            let form = || say::malformed_attribute(name, "no value", format!("#[{name}]"));
            return if attribute.rest.is_empty() { Ok(()) } else { Err(form()) };
        };
        if let [TokenTree::Group(group)] = &attribute.rest[..]
            && !group.stream().is_empty()
            && self.set_value(name, group, attribute).is_some()
        {
            return Ok(());
        }
        self.is_broken = true;
        Err(say::malformed_attribute(name, takes, format!("#[{name}({example})]")))
    }

    fn set_flag(&mut self, name: &str, site: Site) {
        match name {
            "rewrite" => self.rewrite = true,
            "replace" => self.replace = true,
            "defer" => self.defer = true,
            "adjacent" => self.adjacent = true,
            "views" => self.views = true,
            "hidden" => self.hidden = true,
            "collapse" => self.collapse = true,
            "bytes" => self.bytes = true,
            "contextual" => self.contextual = true,
            "ignore_case" => self.ignore_case = true,
            "pop" => self.pop = true,
            "shift" => self.shift = Some(site),
            "prefer" => self.prefer = Some(site),
            "trailing" => self.trailing = Some(site),
            _ => unreachable!("`{name}` is in KNOWN as a flag"),
        }
    }

    fn set_value(&mut self, name: &str, group: &Group, attribute: &Attribute) -> Option<()> {
        match name {
            "allow" => self.allow(group, attribute),
            "cfg" => self.is_off |= !truth(group)?,
            "error" => self.error = Some(rust::<syn::Type>(group)?),
            "tokens" => {
                let mut types = types(group).filter(|types| types.len() <= 2)?.into_iter();
                (self.tokens, self.lexer_error) = (Some(types.next()?), types.next());
            }
            "join_lines" => self.join_lines = Some(group.clone()),
            "before" => self.before = Some(syn::parse2(group.stream()).ok()?),
            "not_before" => self.not_before = Some(syn::parse2(group.stream()).ok()?),
            "after" => self.after = Some(group.clone()),
            "when" => self.when = Some(rust::<syn::Path>(group)?),
            "prec" => {
                let mut cursor = Cursor::inside(group);
                self.prec = Some(level::name(&mut cursor).ok().filter(|_| cursor.is_done())?);
            }
            "above" => self.above = Some((number(group)?, attribute.extent)),
            "runtime" => self.runtime = Some(rust::<syn::Path>(group)?),
            "scan" => self.scan = Some(rust::<syn::Path>(group)?),
            "max_depth" => self.max_depth = Some(number(group).filter(|&depth| depth > 0)?),
            "priority" => self.priority = number(group)?,
            "label" => self.label = Some(syn::parse2::<syn::LitStr>(group.stream()).ok()?.value()),
            "mode" => self.modes = names(group)?,
            "push" => self.push = names(group).filter(|names| names.len() == 1)?.pop(),
            "node" => self.node = names(group).filter(|names| names.len() == 1)?.pop(),
            "recover" => self.recover = Some(fallback(group)?),
            _ => {
                let fixity = fixity(name).expect("the other attributes with a value are operators");
                self.operator =
                    Some((Operator { fixity, level: number(group)? }, attribute.extent));
            }
        }
        Some(())
    }

    /// rustc gets all the lints but the macro's own.
    fn allow(&mut self, group: &Group, attribute: &Attribute) {
        const OWN: &str = "lost_sentences";
        let cursor = Cursor::inside(group);
        let names =
            |lints: &[&str]| cursor.rest().iter().any(|it| lints.contains(&&*it.to_string()));
        self.allows_warnings |= names(&["deprecated", "warnings"]);
        self.allows_unused |= self.allows_warnings || names(&["unused", "dead_code"]);
        self.allows_lost_sentences |= self.allows_warnings || names(&[OWN]);
        if !names(&[OWN]) {
            return self.allows.extend(attribute.tokens.clone());
        }
        for lint in cursor.rest().split(|token| is_punct(token, ',')) {
            if matches!(lint, [first, ..] if first.to_string() != OWN && first.to_string() != "reason")
            {
                self.allows.extend(quote!(#[allow(#(#lint)*)]));
            }
        }
    }
}

fn ast_options(rest: &[TokenTree]) -> Option<AstOptions> {
    let mut options = AstOptions::default();
    let [TokenTree::Group(group)] = rest else { return rest.is_empty().then_some(options) };
    let cursor = Cursor::inside(group);
    for option in cursor.rest().split(|token| is_punct(token, ',')) {
        match option {
            [] => {}
            [TokenTree::Ident(word), TokenTree::Group(paths)] if word == "derive" => {
                let list = Punctuated::<syn::Path, syn::Token![,]>::parse_terminated;
                options.derives.extend(list.parse2(paths.stream()).ok()?);
            }
            [TokenTree::Ident(word), equals, depth]
                if word == "max_depth" && is_punct(equals, '=') && options.max_depth.is_none() =>
            {
                let depth = syn::parse2::<syn::LitInt>(depth.clone().into()).ok()?;
                options.max_depth = Some(depth.base10_parse().ok().filter(|&depth| depth > 0)?);
            }
            _ => return None,
        }
    }
    Some(options)
}

fn types(group: &Group) -> Option<Vec<TokenStream>> {
    let list = Punctuated::<syn::Type, syn::Token![,]>::parse_terminated
        .parse2(bracket_all_fragments(group.stream()))
        .ok()?;
    Some(list.iter().map(|ty| borrowing_input(&ty.to_token_stream())).collect())
}

/// The value in `#[recover]`, as an action.
fn fallback(group: &Group) -> Option<Action> {
    let mut cursor = Cursor::inside(group);
    let span_name = cursor.span_name().ok().filter(|_| !cursor.is_done())?;
    let start = cursor.position;
    cursor.position += cursor.rest().len();
    let mut block = Group::new(Delimiter::Brace, bracket_fragments(cursor.grouped_since(start)));
    block.set_span(group.span());
    Some(Action { is_fallible: false, span_name, block, scope: None })
}

/// The number in `effort = 4`.
fn effort(group: &Group) -> Option<usize> {
    let mut cursor = Cursor::inside(group);
    cursor.word("effort").filter(|_| cursor.eat("="))?;
    let rest = Group::new(Delimiter::None, cursor.rest().iter().cloned().collect());
    number(&rest).filter(|effort| (1..=limits::EFFORT).contains(effort))
}

fn fixity(name: &str) -> Option<Fixity> {
    Fixity::ALL.into_iter().find(|fixity| fixity.name() == name)
}

fn rust<T: syn::parse::Parse + ToTokens>(group: &Group) -> Option<TokenStream> {
    syn::parse2::<T>(bracket_all_fragments(group.stream())).ok().map(ToTokens::into_token_stream)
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
