//! One declaration: a `use` line, a token, or a rule up to its body.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::ast::{Declaration, File, Matcher, Rule, RuleType, Token, TokenName};
use super::attributes::{self, Attribute, Place};
use super::body;
use super::cursor::{Cursor, Parsed, is_punct, mistake, starts_with};
use crate::diagnostics::Diagnostics;

/// Adds as much to `file` as there is before a mistake, so that the name stays defined.
pub fn parse(cursor: &mut Cursor, file: &mut File, diagnostics: &mut Diagnostics) -> Parsed<()> {
    let attributes = attributes::read(cursor)?;
    // Any of these words may also name a rule, and is then followed by punctuation.
    let is_keyword = |cursor: &Cursor, word| {
        let next = cursor.rest().get(1..).unwrap_or_default();
        let names_rule = ["=", ":", "<"].iter().any(|text| starts_with(next, text));
        cursor.sees_word(word)
            && (!names_rule || starts_with(next, "::") && !starts_with(next, "::="))
    };
    if is_keyword(cursor, "use") {
        cursor.skip_until(|_| false);
        file.uses.push(cursor.tokens_since(0));
        return Ok(());
    }
    if is_keyword(cursor, "mod") {
        return mistake(
            cursor.span(),
            "a grammar has one `mod` line\nhelp: give the second module its own `grammar!`",
        );
    }
    let public = is_keyword(cursor, "pub").then(|| cursor.ident()).flatten();
    if let Some(restriction) = public.as_ref().and_then(|_| cursor.group(Delimiter::Parenthesis)) {
        diagnostics.error(
            restriction.span(),
            "write plain `pub` for an entry point; the `mod` line sets the visibility",
        );
    }
    if is_keyword(cursor, "token") || is_keyword(cursor, "skip") {
        if let Some(public) = public {
            diagnostics
                .error(public.span(), "`pub` marks a rule as an entry point; a token needs none");
        }
        return token(cursor, attributes, file, diagnostics);
    }

    let Some(name) = cursor.ident() else {
        return cursor.expected("a rule, a `token` or a `skip`");
    };
    let mut rule = Rule {
        attributes: attributes::interpret(attributes, Place::Rule, diagnostics),
        is_public: public.is_some(),
        site: diagnostics.site(name.span()),
        name,
        parameters: Vec::new(),
        ty: RuleType::Unknown,
        alternatives: None,
    };
    let outcome = rest_of_rule(cursor, &mut rule, diagnostics);
    if outcome.is_err() && ["rule", "fn", "let"].iter().any(|word| rule.name == word) {
        rule.name = cursor.ident().unwrap_or(rule.name);
    }
    file.declarations.push(Declaration::Rule(rule));
    outcome
}

fn rest_of_rule(cursor: &mut Cursor, rule: &mut Rule, diagnostics: &mut Diagnostics) -> Parsed<()> {
    if cursor.sees("<") && !cursor.sees("<-") {
        cursor.position += 1;
        while !cursor.eat(">") {
            let Some(parameter) = cursor.ident() else {
                return cursor.expected("the name of a parameter");
            };
            rule.parameters.push(parameter);
            if !cursor.eat(",") && !cursor.sees(">") {
                return cursor.expected("`,` or `>`");
            }
        }
    }
    let ty = typed_equals(cursor, &rule.name)?;
    rule.ty = ty.map_or(RuleType::Unit, RuleType::Written);
    rule.alternatives = Some(body::parse(cursor, diagnostics)?);
    Ok(())
}

/// `=` or `: Type =`.
fn typed_equals(cursor: &mut Cursor, name: &dyn std::fmt::Display) -> Parsed<Option<TokenStream>> {
    let start = cursor.position;
    if let Some(arrow) = ["::=", ":=", "->", "<-", "=>"].into_iter().find(|arrow| cursor.eat(arrow))
    {
        let typed = if arrow == "->" {
            format!(", or `{name}: Type = …;` if it has a value")
        } else {
            String::new()
        };
        return mistake(
            cursor.since(start),
            format!("write `=` in place of `{arrow}`: `{name} = …;`{typed}"),
        );
    }
    let mut ty = None;
    if cursor.eat(":") {
        cursor.skip_until(|cursor| cursor.sees("=") && !cursor.sees("=>"));
        if cursor.is_done() {
            cursor.position = start + 1;
            return mistake(
                cursor.since(start),
                format!(
                    "`:` introduces a type, and `=` the definition: write `{name} = …;` or `{name}: Type = …;`"
                ),
            );
        }
        if cursor.position == start + 1 {
            return cursor.expected("a type");
        }
        let tokens = cursor.tokens_since(start + 1);
        syn::parse2::<syn::Type>(tokens.clone()).map_err(|error| {
            super::cursor::Mistake(
                cursor.since(start + 1),
                format!("this is not a Rust type: {error}"),
            )
        })?;
        ty = Some(tokens);
    }
    match cursor.peek(0) {
        Some(token) if is_punct(token, '=') => cursor.position += 1,
        Some(TokenTree::Ident(_)) if cursor.position == start => {
            return mistake(
                cursor.since(start - 1),
                format!(
                    "`{name}` starts no declaration: write `name = …;` for a rule, or `token NAME = …;`"
                ),
            );
        }
        _ => return cursor.expected("`=`"),
    }
    Ok(ty)
}

fn token(
    cursor: &mut Cursor,
    attributes: Vec<Attribute>,
    file: &mut File,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let is_trivia = cursor.ident().is_some_and(|keyword| keyword == "skip");
    let place = if is_trivia { Place::Trivia } else { Place::Token };
    let attributes = attributes::interpret(attributes, place, diagnostics);
    let mut declare = |name, ty, matcher| {
        let attributes = attributes.clone();
        file.declarations.push(Declaration::Token(Token {
            attributes,
            is_trivia,
            name,
            ty,
            matcher,
        }));
    };

    let (name, shown) = match cursor.literal()? {
        // `token "a", "b";` only gives the literals their attributes.
        Some(first) if cursor.is_done() || cursor.sees(",") => {
            let mut next = Some(first);
            while let Some(literal) = next {
                declare(TokenName::Literal(literal.clone()), None, Some(Matcher::Literal(literal)));
                next = if cursor.eat(",") { cursor.literal()? } else { None };
            }
            return cursor.finish("`,` and another literal, or `;`");
        }
        Some(literal) => {
            (TokenName::Literal(literal), cursor.tokens_since(cursor.position - 1).to_string())
        }
        None => {
            let Some(name) = cursor.ident() else {
                return cursor.expected("the name of the token");
            };
            (TokenName::Ident(name.clone()), name.to_string())
        }
    };
    let keyword = if is_trivia { "skip" } else { "token" };
    let definition = typed_equals(cursor, &format!("{keyword} {shown}"))
        .and_then(|ty| Ok((ty, matcher(cursor)?)));
    match definition {
        Ok((ty, matcher)) => declare(name, ty, Some(matcher)),
        Err(mistake) => {
            declare(name, None, None);
            return Err(mistake);
        }
    }
    Ok(())
}

fn matcher(cursor: &mut Cursor) -> Parsed<Matcher> {
    const FORMS: &str = "`\"text\"` or `regex(r\"…\")`";
    let is_raw = cursor.peek(0).is_some_and(|token| token.to_string().starts_with("r"));
    let matcher = if let Some(literal) = cursor.literal()? {
        if is_raw
            && literal.bytes.iter().any(|byte| b"[\\".contains(byte))
            && literal.bytes.iter().any(|byte| b"+*".contains(byte))
        {
            return mistake(
                literal.span,
                "this looks like a pattern, but a bare string is a literal\nhelp: write `regex(r\"…\")`, or drop the `r` to match exactly this text",
            );
        }
        Matcher::Literal(literal)
    } else if let Some(mut inside) = call(cursor, "regex").as_ref().map(Cursor::inside) {
        let Some(pattern) = inside.literal()? else {
            return inside.expected("a pattern in a string");
        };
        inside.finish("`)`")?;
        Matcher::Regex(pattern)
    } else if let Some(pattern) = call(cursor, "matches") {
        let action = if cursor.eat("=>") { Some(body::block(cursor)?) } else { None };
        Matcher::Matches { pattern, action }
    } else {
        return cursor.expected(FORMS);
    };
    if cursor.sees("|") {
        return mistake(
            cursor.span(),
            "a token has one definition\nhelp: write a pattern, like `regex(\"a|b\")`, or make this a rule",
        );
    }
    if cursor.sees("=>") {
        return mistake(
            cursor.span(),
            "a token's value is its text\nhelp: convert it in a rule, like `number: f64 = n:NUMBER =>? { Ok(n.parse()?) };`",
        );
    }
    cursor.finish("`;`")?;
    Ok(matcher)
}

/// The arguments of `name(…)`.
fn call(cursor: &mut Cursor, name: &str) -> Option<proc_macro2::Group> {
    let start = cursor.position;
    let arguments = cursor.word(name).and_then(|_: Ident| cursor.group(Delimiter::Parenthesis));
    if arguments.is_none() {
        cursor.position = start;
    }
    arguments
}
