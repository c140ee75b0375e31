//! One declaration: a `use` or `include` line, a token, or a rule up to its body.

use proc_macro2::{Delimiter, Ident};
use syn::parse::Parser;

use super::ast::{Declaration, Effect, File, Include, Rule, RuleType, Use};
use super::attributes::{self, Place};
use super::cursor::{Cursor, Parsed, mistake, starts_with};
use super::equals::typed_equals;
use super::{body, level, token};
use crate::diagnostics::{Diagnostics, catalogue as say};
use crate::rust::{is_path_to, is_punct};

/// Adds as much to `file` as there is before a mistake, so that the name stays defined.
pub fn parse(cursor: &mut Cursor, file: &mut File, diagnostics: &mut Diagnostics) -> Parsed<()> {
    let mut attributes = attributes::read(cursor, diagnostics)?;
    if attributes.iter().any(|it| it.condition() == Some(false)) {
        return Ok(());
    }
    attributes.retain(|it| it.condition().is_none());
    // Any of these words may also name a rule, and is then followed by punctuation.
    let is_keyword = |cursor: &Cursor, word: &str| {
        let next = cursor.rest().get(1..).unwrap_or_default();
        let names_rule = ["=", "|=", ":", "<"].iter().any(|text| starts_with(next, text));
        cursor.sees_word(word)
            && (!names_rule || starts_with(next, "::") && !starts_with(next, "::="))
    };
    if is_keyword(cursor, "use") {
        let (attributes, keyword) = (cursor.tokens_since(0), Ident::new("use", cursor.span()));
        let tree = cursor.rest()[1..].iter().cloned().collect();
        file.uses.push(Use { attributes, keyword, tree });
        return Ok(());
    }
    if is_keyword(cursor, "include") {
        if !attributes.is_empty() {
            return mistake(cursor.since(0), say::attribute_on_include());
        }
        return include(cursor, file);
    }
    if let Some(associativity) = level::associativity(cursor) {
        if attributes.iter().any(|it| it.name != "doc") {
            diagnostics.error(cursor.since(0), say::attribute_on_level());
        }
        return level::parse(cursor, associativity, file, diagnostics);
    }
    let public = is_keyword(cursor, "pub").then(|| cursor.ident()).flatten();
    if let Some(restriction) = public.as_ref().and_then(|_| cursor.group(Delimiter::Parenthesis)) {
        diagnostics.error(restriction.span(), say::restricted_entry());
    }
    if is_keyword(cursor, "mod") {
        return mistake(cursor.span(), say::second_header());
    }
    if token::KEYWORDS.iter().any(|word| is_keyword(cursor, word)) {
        if let Some(public) = public {
            diagnostics.error(public.span(), say::public_token());
        }
        return token::parse(cursor, attributes, file, diagnostics);
    }

    if cursor.sees("%") {
        return mistake(cursor.span(), say::percent());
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
    let attributes = attributes::interpret(attributes, Place::Rule, diagnostics);
    let mut rule = Rule {
        effect: if attributes.replace { Effect::Replaces } else { Effect::Defines },
        attributes,
        is_public: public.is_some(),
        site: diagnostics.site(name.span()),
        name,
        parameters: Vec::new(),
        ty: RuleType::Unknown,
        gives_list: false,
        alternatives: Vec::new(),
        is_broken: false,
        other_names: Vec::new(),
    };
    let outcome = stray.and_then(|()| rest_of_rule(cursor, &mut rule, diagnostics));
    rule.is_broken = outcome.is_err();
    file.declarations.push(Declaration::Rule(rule));
    outcome
}

fn include(cursor: &mut Cursor, file: &mut File) -> Parsed<()> {
    let start = cursor.position + 1;
    cursor.position += cursor.rest().len();
    let (path, extent) = (cursor.tokens_since(start), cursor.since(start));
    if syn::Path::parse_mod_style.parse2(path.clone()).is_err() {
        return mistake(extent, say::include_form());
    }
    file.includes.push(Include { path, extent, position: file.declarations.len() });
    Ok(())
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
    let equals = cursor.rest().iter().position(|token| is_punct(token, '='));
    let sign = equals.and_then(|equals| equals.checked_sub(1));
    if let Some(sign) = sign.filter(|&sign| starts_with(&cursor.rest()[sign..], "|=")) {
        let start = cursor.position;
        cursor.position += sign;
        if sign > 0 {
            diagnostics.error(cursor.since(start), say::typed_extension(&rule.name));
        }
        cursor.eat("|=");
        (rule.effect, rule.ty) = (Effect::Extends, RuleType::Unit);
        return body::parse(cursor, rule, diagnostics);
    }
    let ty = typed_equals(cursor, &rule.name.to_string())?;
    rule.gives_list = ty.as_ref().is_some_and(|ty| is_path_to(ty, "Vec"));
    rule.ty = ty.map_or(RuleType::Unit, RuleType::Written);
    body::parse(cursor, rule, diagnostics)
}
