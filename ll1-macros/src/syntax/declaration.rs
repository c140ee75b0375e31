//! One declaration: a `use` line, a token, or a rule up to its body.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::ast::{Declaration, File, Matcher, Rule, RuleType, Token, TokenName, Use};
use super::attributes::{self, Attribute, Place};
use super::body;
use super::cursor::{Cursor, Parsed, is_punct, mistake, starts_with};
use crate::diagnostics::{Diagnostics, catalogue as say};

/// Adds as much to `file` as there is before a mistake, so that the name stays defined.
pub fn parse(cursor: &mut Cursor, file: &mut File, diagnostics: &mut Diagnostics) -> Parsed<()> {
    let attributes = attributes::read(cursor, diagnostics)?;
    // Any of these words may also name a rule, and is then followed by punctuation.
    let is_keyword = |cursor: &Cursor, word| {
        let next = cursor.rest().get(1..).unwrap_or_default();
        let names_rule = ["=", ":", "<"].iter().any(|text| starts_with(next, text));
        cursor.sees_word(word)
            && (!names_rule || starts_with(next, "::") && !starts_with(next, "::="))
    };
    if is_keyword(cursor, "use") {
        let (attributes, keyword) = (cursor.tokens_since(0), Ident::new("use", cursor.span()));
        let tree = cursor.rest()[1..].iter().cloned().collect();
        file.uses.push(Use { attributes, keyword, tree });
        return Ok(());
    }
    let public = is_keyword(cursor, "pub").then(|| cursor.ident()).flatten();
    if let Some(restriction) = public.as_ref().and_then(|_| cursor.group(Delimiter::Parenthesis)) {
        diagnostics.error(restriction.span(), say::restricted_entry());
    }
    if is_keyword(cursor, "mod") {
        return mistake(cursor.span(), say::second_header());
    }
    if is_keyword(cursor, "token") || is_keyword(cursor, "skip") {
        if let Some(public) = public {
            diagnostics.error(public.span(), say::public_token());
        }
        return token(cursor, attributes, file, diagnostics);
    }

    let Some(mut name) = cursor.ident() else {
        return cursor.expected("a rule, a `token` or a `skip`");
    };
    // As in `rule name = …` or `fn name() = …`.
    let mut stray = Ok(());
    if let Some(second) = cursor.ident() {
        stray = mistake(name.span(), say::word_before_name(name, &second));
        name = second;
    }
    let mut rule = Rule {
        attributes: attributes::interpret(attributes, Place::Rule, diagnostics),
        is_public: public.is_some(),
        site: diagnostics.site(name.span()),
        name,
        parameters: Vec::new(),
        ty: RuleType::Unknown,
        alternatives: Vec::new(),
        is_broken: false,
    };
    let outcome = stray.and_then(|()| rest_of_rule(cursor, &mut rule, diagnostics));
    rule.is_broken = outcome.is_err();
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
            if rule.parameters.contains(&parameter) {
                return mistake(parameter.span(), say::parameter_twice(parameter));
            }
            rule.parameters.push(parameter);
            if !cursor.eat(",") && !cursor.sees(">") {
                return cursor.expected("`,` or `>`");
            }
        }
    }
    if let Some(parentheses) = cursor.group(Delimiter::Parenthesis) {
        return mistake(parentheses.span(), say::parameters_in_parentheses(&rule.name));
    }
    let ty = typed_equals(cursor, &rule.name.to_string())?;
    rule.ty = ty.map_or(RuleType::Unit, RuleType::Written);
    body::parse(cursor, rule, diagnostics)
}

/// `=` or `: Type =`. Messages call the declaration `head`.
fn typed_equals(cursor: &mut Cursor, head: &str) -> Parsed<Option<TokenStream>> {
    let start = cursor.position;
    let arrow = ["::=", ":=", "->", "<-", "=>"].into_iter().find(|arrow| cursor.eat(arrow));
    if arrow.is_none() && !cursor.eat(":") {
        return if cursor.eat("=") { Ok(None) } else { cursor.expected("`=`") };
    }
    let (sign, start) = (cursor.since(start), cursor.position);
    let has_equals = (0..cursor.rest().len()).any(|index| is_equals(&cursor.rest()[index..]));
    match arrow {
        Some("->") if has_equals => return mistake(sign, say::arrow_for_colon(head)),
        Some(arrow) => return mistake(sign, say::arrow_for_equals(arrow, head)),
        None if !has_equals => return mistake(sign, say::colon_for_equals(head)),
        None if cursor.sees("=") => return cursor.expected("a type"),
        None => cursor.skip_until(|cursor| is_equals(cursor.rest())),
    }
    let ty = cursor.tokens_since(start);
    if cursor.is_done() {
        // A `<` was never closed.
        cursor.position = start;
        cursor.position += cursor.rest().iter().take_while(|token| !is_punct(token, '=')).count();
    } else if syn::parse2::<syn::Type>(ty.clone()).is_ok() {
        cursor.eat("=");
        return Ok(Some(ty));
    }
    mistake(cursor.since(start), say::not_a_type())
}

fn is_equals(tokens: &[TokenTree]) -> bool {
    starts_with(tokens, "=") && !starts_with(tokens, "=>")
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

    let name = match cursor.literal()? {
        // `token "a", "b";` only gives the literals their attributes.
        Some(first) if cursor.is_done() || cursor.sees(",") => {
            let mut next = Some(first);
            while let Some(literal) = next {
                declare(TokenName::Literal(literal.clone()), None, Some(Matcher::Literal(literal)));
                next = if cursor.eat(",") { cursor.literal()? } else { None };
            }
            return cursor.finish("`,` and another literal, or `;`");
        }
        Some(literal) => TokenName::Literal(literal),
        None => match cursor.ident() {
            Some(name) => TokenName::Ident(name),
            None => return cursor.expected("the name of the token"),
        },
    };
    let keyword = if is_trivia { "skip" } else { "token" };
    let definition = typed_equals(cursor, &format!("{keyword} {name}"))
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
    let spelling = cursor.peek(0).map(TokenTree::to_string).unwrap_or_default();
    let matcher = if let Some(literal) = cursor.literal()? {
        let has_any = |signs: &[u8]| literal.bytes.iter().any(|byte| signs.contains(byte));
        if spelling.starts_with('r') && has_any(b"[\\") && has_any(b"+*") {
            return mistake(literal.span, say::bare_pattern(spelling));
        }
        Matcher::Literal(literal)
    } else if let Some(mut inside) = call(cursor, "regex").as_ref().map(Cursor::inside) {
        let Some(pattern) = inside.literal()? else {
            return inside.expected("a pattern in a string");
        };
        inside.finish("`)`")?;
        Matcher::Regex(pattern)
    } else if let Some(pattern) = call(cursor, "matches") {
        let action = match cursor.eat("=>") {
            true if cursor.sees("?") || cursor.sees("|") => {
                return mistake(cursor.span(), say::token_action_form());
            }
            true => Some(body::block(cursor)?),
            false => None,
        };
        Matcher::Matches { pattern, action }
    } else {
        return mistake(cursor.span(), say::token_form());
    };
    match cursor.peek(0) {
        None => Ok(matcher),
        Some(_) if cursor.sees("=>") => mistake(cursor.ahead(2), say::token_with_value()),
        Some(_) if matches!(matcher, Matcher::Matches { .. }) => cursor.expected("`;`"),
        Some(token) => mistake(token.span(), say::token_form()),
    }
}

/// The arguments of `name(…)`.
fn call(cursor: &mut Cursor, name: &str) -> Option<Group> {
    let start = cursor.position;
    let arguments = cursor.word(name).and_then(|_| cursor.group(Delimiter::Parenthesis));
    if arguments.is_none() {
        cursor.position = start;
    }
    arguments
}
