//! Numbering the tokens: the terminals in the order in which they appear, the end, then trivia.

use proc_macro2::{Ident, Span, TokenStream};

use super::{Meaning, Resolver};
use crate::base::{Idx, Interner};
use crate::code::{Declared, TokenCode};
use crate::diagnostics::nearest;
use crate::syntax::ast::{self, Declaration, TokenName, unraw};
use crate::written::{Input, Matcher, ModeId, Token, TokenId, escaped};

impl Resolver<'_> {
    pub(super) fn declare_tokens(&mut self, declarations: &[Declaration]) {
        let declared = || {
            declarations
                .iter()
                .filter_map(|d| if let Declaration::Token(token) = d { Some(token) } else { None })
        };
        let mut modes = Interner::<ModeId, _>::starting_with(String::from("main"));
        declared()
            .flat_map(|token| &token.attributes.modes)
            .for_each(|mode| _ = modes.intern(unraw(mode)));
        self.grammar.modes = modes.map(String::clone);

        for token in declared().filter(|token| !token.is_trivia) {
            self.declare(token);
        }
        let trivia: Vec<_> = declared().filter(|token| token.is_trivia).collect();
        for rule in self.declared.clone().iter() {
            self.declare_literals(rule, &trivia);
        }
        self.grammar.end = self.add(Some("EOF".into()), None, Matcher::None, Span::call_site());
        for token in trivia {
            self.declare(token);
        }
    }

    fn declare(&mut self, declared: &ast::Token) {
        let attributes = &declared.attributes;
        let (name, mut literal) = match &declared.name {
            TokenName::Ident(name) => (Some(unraw(name)), None),
            TokenName::Literal(literal) => (None, Some(literal)),
        };
        let matcher = self.matcher(declared);
        if let (Matcher::Literal, Some(ast::Matcher::Literal(text))) = (&matcher, &declared.matcher)
        {
            literal = Some(text);
        }
        if !self.is_new(name.as_deref(), literal, declared.name.span()) {
            return;
        }
        let is_broken = matcher == Matcher::Unknown;
        let id = self.add(name.clone(), literal, matcher, declared.name.span());
        if let Some(name) = name {
            self.names.insert(name, Meaning::Token(id));
        }

        let modes: Vec<_> = attributes.modes.iter().filter_map(|mode| self.mode(mode)).collect();
        let push = attributes.push.as_ref().and_then(|mode| self.mode(mode));
        let token = &mut self.grammar.tokens[id];
        token.label.clone_from(&attributes.label);
        token.ignore_case |= attributes.ignore_case;
        (token.priority, token.contextual) = (attributes.priority, attributes.contextual);
        (token.push, token.pop) = (push, attributes.pop);
        if !modes.is_empty() {
            token.modes = modes;
        }
        let code = &mut self.code.tokens[id];
        code.declared.docs = attributes.docs.clone();
        code.scan.clone_from(&attributes.scan);
        if let (Some(ast::Matcher::Matches { pattern, action }), false) =
            (&declared.matcher, is_broken)
        {
            (code.pattern, code.action) = (Some(pattern.clone()), action.clone());
            token.payload = declared.ty.clone().map(|ty| self.code.types.written(ty));
        }
    }

    /// The kind of a declared token, if its parts fit together.
    fn matcher(&mut self, declared: &ast::Token) -> Matcher {
        use ast::Matcher::{Literal, Matches, Regex};
        let Some(matcher) = &declared.matcher else { return Matcher::Unknown };
        let is_external = self.code.header.attributes.tokens.is_some();
        if let (true, Some(attribute)) = (is_external, declared.attributes.lexical.first()) {
            let message = format!(
                "`#[{attribute}]` steers the generated lexer, and under `#[tokens]` there is none"
            );
            self.diagnostics.error(attribute.span(), message);
        }
        let is_typed = declared.ty.is_some();
        let mistake = match (matcher, &declared.name) {
            (Matches { .. }, _) if !is_external => {
                "`matches(…)` needs `#[tokens(YourToken)]` on the `mod` line"
            }
            (Matches { action: Some(_), .. }, _) if declared.is_trivia => {
                "trivia has no value: remove the action"
            }
            (Matches { action: Some(_), .. }, _) if !is_typed => {
                "a token with a value needs its type: `token NAME: Type = …`"
            }
            (Matches { action: None, .. }, _) if is_typed => {
                "a token with a type needs its value: `matches(…) => { … }`"
            }
            (Matches { .. }, _) => return Matcher::None,
            _ if is_external => {
                "under `#[tokens]`, a token is a Rust pattern: `matches(YourToken::Name)`"
            }
            _ if is_typed => {
                "a token's value is its text, so it takes no type\nhelp: convert it in a rule, like `number: f64 = n:NUMBER =>? { Ok(n.parse()?) };`"
            }
            (Literal(text), TokenName::Literal(name)) if text.bytes == name.bytes => {
                return Matcher::Literal;
            }
            (_, TokenName::Literal(_)) => {
                "a literal stands for its own text\nhelp: give this token a name, like `token NAME = …;`"
            }
            (Literal(_), _) => return Matcher::Literal,
            (Regex(pattern), _) => match String::from_utf8(pattern.bytes.clone()) {
                Ok(text) => return Matcher::Regex(text, self.diagnostics.site(pattern.span)),
                Err(_) => "write a pattern as a raw string, with `\\xNN` for bytes",
            },
        };
        self.diagnostics.error(declared.name.span(), mistake);
        Matcher::Unknown
    }

    fn is_new(&mut self, name: Option<&str>, literal: Option<&ast::Literal>, span: Span) -> bool {
        let known = literal.and_then(|literal| self.literals.get(&literal.bytes).copied());
        let message = match (name, name.and_then(|name| self.names.get(name)), known) {
            (Some("EOF"), ..) => {
                "`EOF` is the name of the end of input\nhelp: rename this token".into()
            }
            (Some(name), Some(Meaning::Rule(_)), _) => {
                format!("`{name}` is both a token and a rule\nhelp: rename one")
            }
            (Some(name), Some(_), _) => format!("the token `{name}` is declared twice"),
            (.., Some(known)) => {
                self.names.extend(name.map(|name| (name.into(), Meaning::Token(known))));
                let help = "help: declare it once; one token can be in several modes: `#[mode(main, other)]`";
                format!(
                    "the literal {} is declared twice\n{help}",
                    self.grammar.tokens[known].quoted()
                )
            }
            _ => return true,
        };
        self.diagnostics.error(span, message);
        false
    }

    fn mode(&mut self, name: &Ident) -> Option<ModeId> {
        let text = unraw(name);
        let found = self.grammar.modes.iter().position(|mode| *mode == text).map(ModeId::new);
        if found.is_none() && self.is_first_report(&format!("mode {text}")) {
            let help = match nearest(&text, self.grammar.modes.iter().map(String::as_str)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("put `#[mode({text})]` on the tokens that belong to it"),
            };
            self.diagnostics
                .error(name.span(), format!("the mode `{text}` has no tokens\nhelp: {help}"));
        }
        found
    }

    fn declare_literals(&mut self, rule: &ast::Rule, trivia: &[&ast::Token]) {
        let alternatives = rule.alternatives.iter().flatten();
        let mut waiting: Vec<&ast::Item> = alternatives.flat_map(|one| &one.items).rev().collect();
        while let Some(item) = waiting.pop() {
            match &item.kind {
                ast::ItemKind::Literal(literal) => self.declare_literal(literal, trivia),
                ast::ItemKind::Name { arguments, .. } => waiting.extend(arguments.iter().rev()),
                ast::ItemKind::Group(inner) => {
                    waiting.extend(inner.iter().flat_map(|one| &one.items).rev())
                }
                ast::ItemKind::Repeat(repeat) => {
                    waiting.extend(repeat.separator.iter().chain([&repeat.item]))
                }
            }
        }
    }

    fn declare_literal(&mut self, literal: &ast::Literal, trivia: &[&ast::Token]) {
        let is_same = |token: &&ast::Token| match (&token.name, &token.matcher) {
            (TokenName::Literal(text), _) | (_, Some(ast::Matcher::Literal(text))) => {
                text.bytes == literal.bytes
            }
            _ => false,
        };
        if self.literals.contains_key(&literal.bytes) || trivia.iter().any(is_same) {
            return;
        }
        let mut matcher = Matcher::Literal;
        if self.code.header.attributes.tokens.is_some() {
            let text = escaped(&literal.bytes);
            let message = format!(
                "`{text}` is not declared, and under `#[tokens]` every token must be\nhelp: add `token {text:?} = matches(…);`"
            );
            self.diagnostics.error(literal.span, message);
            matcher = Matcher::Unknown;
        }
        self.add(None, Some(literal), matcher, literal.span);
    }

    fn add(
        &mut self,
        name: Option<String>,
        literal: Option<&ast::Literal>,
        mut matcher: Matcher,
        span: Span,
    ) -> TokenId {
        if let Some(literal) = literal {
            let mistake = if literal.bytes.is_empty() {
                Some("a literal cannot be empty\nhelp: write `()` for the empty alternative")
            } else if self.grammar.input == Input::Text && str::from_utf8(&literal.bytes).is_err() {
                Some(
                    "this literal is not UTF-8\nhelp: put `#[bytes]` on the `mod` line to parse bytes",
                )
            } else {
                None
            };
            if let Some(mistake) = mistake {
                self.diagnostics.error(literal.span, mistake);
                matcher = Matcher::Unknown;
            }
            self.literals.insert(literal.bytes.clone(), TokenId::new(self.grammar.tokens.len()));
        }
        let declared = Declared { span, docs: TokenStream::new() };
        self.code.tokens.push(TokenCode { declared, scan: None, pattern: None, action: None });
        self.grammar.tokens.push(Token {
            name,
            literal: literal.map(|literal| literal.bytes.clone()),
            ignore_case: matcher == Matcher::Literal && self.code.header.attributes.ignore_case,
            matcher,
            site: self.diagnostics.site(span),
            label: None,
            priority: 0,
            contextual: false,
            modes: vec![ModeId::new(0)],
            push: None,
            pop: false,
            payload: None,
        })
    }
}
