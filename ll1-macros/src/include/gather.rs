//! Reading a grammar together with all that it includes.

use ll1_core::base::Map;
use ll1_core::base::graph::Graph;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::amend::{Source, amend};
use super::scope;
use super::share::include_name;
use crate::diagnostics::{Diagnostics, Extent, catalogue as say};
use crate::rust::{self, is_punct};
use crate::syntax;
use crate::syntax::ast::{Attributes, Declaration, Effect, File, Header, TokenName, unraw};

pub enum Gathered {
    File(Box<File>),
    /// The macro call that fetches the next `include`, and then calls `grammar!` again.
    Request(TokenStream),
    /// There is no header, and so no module to generate.
    Nothing,
}

pub fn gather(input: &TokenStream, diagnostics: &mut Diagnostics) -> Gathered {
    let tokens = Vec::from_iter(input.clone());
    let (mut rest, mut answers) = (&tokens[..], Vec::new());
    while let [sign, TokenTree::Ident(identity), TokenTree::Group(rules), after @ ..] = rest
        && is_punct(sign, '@')
    {
        answers.push((identity, rules));
        rest = after;
    }
    let (given, own) =
        (&tokens[..tokens.len() - rest.len()], TokenStream::from_iter(rest.to_vec()));
    let Some(mut file) = syntax::parse(own.clone(), diagnostics) else { return Gathered::Nothing };

    let mut gatherer = Gatherer {
        diagnostics,
        answers: answers.into_iter(),
        settings: file.header.attributes.clone(),
        home: file.header.name.span(),
        open: Vec::new(),
        done: Vec::new(),
        defined: Map::default(),
        scopes: TokenStream::new(),
        declarations: Vec::new(),
        includes: Graph::default(),
    };
    if let Err(path) = gatherer.file(&mut file, None) {
        let runtime = file.header.runtime();
        return Gathered::Request(
            quote!(#path::paste! { $ [#runtime::grammar] [#(#given)*] #own }),
        );
    }
    let Gatherer { scopes, declarations, includes, .. } = gatherer;
    let declarations = amend(declarations, &includes, diagnostics);
    Gathered::File(Box::new(File { scopes, declarations, ..file }))
}

struct Gatherer<'a> {
    diagnostics: &'a mut Diagnostics,
    /// The includes are met in the same order in every call, so their answers come in that order.
    answers: std::vec::IntoIter<(&'a Ident, &'a Group)>,
    /// The attributes of the grammar's `mod` line.
    settings: Attributes,
    /// A span of the grammar's own.
    home: Span,
    /// The identity and the name of each `rules!` that is being read, and the identities of the others.
    open: Vec<(&'a Ident, Ident)>,
    done: Vec<(&'a Ident, Source)>,
    /// For each name, the module that defines it, that module's number, and the definition.
    defined: Map<String, (Ident, Source, Span)>,
    scopes: TokenStream,
    declarations: Vec<(Declaration, Source)>,
    /// What each file includes itself.
    includes: Graph<Source>,
}

/// The path of a `__rules` that has not answered yet.
type Unanswered = TokenStream;

impl Gatherer<'_> {
    /// Takes the declarations of the grammar itself, or of the `__rules` at `path`.
    fn file(&mut self, file: &mut File, path: Option<&TokenStream>) -> Result<Source, Unanswered> {
        self.diagnostics.add_file(file.header.name.span());
        let source = self.includes.push(Vec::new());
        let mut declarations = std::mem::take(&mut file.declarations).into_iter();
        let mut taken = 0;
        for (index, include) in file.includes.iter().enumerate() {
            for declaration in declarations.by_ref().take(include.position - taken) {
                self.add(declaration, &file.header, source);
            }
            taken = include.position;
            let (written, nested) = (&include.path, include_name(index));
            let path = match path {
                Some(outer) => quote!(#outer::#nested),
                None => quote_spanned!(include.extent.last=> #written::__rules),
            };
            let included = self.include(path, include.extent)?;
            self.includes[source].extend(included);
        }
        declarations.for_each(|declaration| self.add(declaration, &file.header, source));
        Ok(source)
    }

    fn include(&mut self, path: TokenStream, extent: Extent) -> Result<Option<Source>, Unanswered> {
        let Some((identity, rules)) = self.answers.next() else { return Err(path) };
        if let Some(first) = self.open.iter().position(|open| open.0 == identity) {
            let circle = self.open[first..].iter().chain([&self.open[first]]);
            let names: Vec<_> = circle.map(|(_, name)| format!("`{name}`")).collect();
            self.diagnostics.error(extent, say::include_circle(names.join(" → ")));
            return Ok(None);
        }
        if let Some(&(_, source)) = self.done.iter().find(|done| done.0 == identity) {
            return Ok(Some(source));
        }
        // As if the user had typed them here: actions then see the grammar's parameters, and rustc shows
        // an error where it is written, in another crate too. rust-analyzer would only lose their place.
        let mut tokens = rules.stream();
        if rust::is_placed(self.home) {
            tokens = rust::respanned(tokens, &|span| span.resolved_at(self.home));
        }
        let Some(mut file) = syntax::parse(tokens, self.diagnostics) else { return Ok(None) };
        let number = self.open.len() + self.done.len();
        self.scopes.extend(scope::import(&mut file, &path, number, &self.settings));
        self.open.push((identity, file.header.name.clone()));
        let source = self.file(&mut file, Some(&path))?;
        self.open.pop();
        self.done.push((identity, source));
        Ok(Some(source))
    }

    fn add(&mut self, mut declaration: Declaration, header: &Header, source: Source) {
        let (name, attributes) = match &mut declaration {
            Declaration::Level(_) => return self.declarations.push((declaration, source)),
            Declaration::Rule(rule) => {
                ((rule.effect == Effect::Defines).then_some(&rule.name), &mut rule.attributes)
            }
            Declaration::Token(token) => match &token.name {
                TokenName::Ident(name) => (Some(name), &mut token.attributes),
                TokenName::Literal(_) => (None, &mut token.attributes),
            },
        };
        if !self.open.is_empty() {
            // A grammar may need only some of what it includes.
            attributes.allows_unused = true;
            attributes.allows.extend(header.attributes.allows.clone());
            attributes.allows_lost_sentences |= header.attributes.allows_lost_sentences;
            attributes.rewrite |= header.attributes.rewrite;
            attributes.defer |= header.attributes.defer;
        }
        if let Some(name) = name {
            let first = (header.name.clone(), source, name.span());
            let (module, other, span) = self.defined.entry(unraw(name)).or_insert(first);
            if *other != source {
                let place = self.diagnostics.place_of(*span).map(|place| format!(" ({place})"));
                let there = format!("`{module}`{}", place.unwrap_or_default());
                let message = say::defined_in_two_places(unraw(name), &header.name, there);
                return self.diagnostics.error(name.span(), message);
            }
        }
        self.declarations.push((declaration, source));
    }
}
