//! From declarations to the written grammar: names become indices, and templates become rules.
//!
//! What is undefined or broken becomes an unknown item, which cannot cause a conflict. So the
//! later passes still run and report the grammar's other mistakes in the same build.

mod abstraction;
mod checks;
mod items;
mod levels;
mod operators;
mod shapes;
mod token_checks;
mod tokens;

use ll1_core::base::{Idx, IndexVec, Interner, Map};
use ll1_core::data::site::Site;
use ll1_core::data::written::{
    Builtin, FieldId, Grammar, Input, Item, KindId, LevelId, Rule, RuleId, TokenId, TypeId,
};
use ll1_core::limits;
use proc_macro2::TokenStream;
use quote::quote_spanned;

use crate::code::{Action, Body, Code, Declared, Form, Types};
use crate::diagnostics::{Diagnostics, Extent, catalogue as say};
use crate::rust;
use crate::syntax::ast::{self, unraw};

pub fn resolve(file: ast::File, diagnostics: &mut Diagnostics) -> (Grammar, Code) {
    let ast::File { header, uses, scopes, declarations, .. } = file;
    let settings = &header.attributes;
    let grammar = Grammar {
        input: if settings.bytes { Input::Bytes } else { Input::Text },
        effort: settings.effort,
        max_depth: settings.max_depth.unwrap_or(limits::DEFAULT_DEPTH),
        site: diagnostics.site(header.name.span()),
        ..Grammar::default()
    };
    let types = Types::new(&rust::text_type(grammar.input), &rust::runtime_path());
    let (ast, actions, tokens, kinds) = Default::default();
    let mut resolver = Resolver {
        grammar,
        code: Code { header, uses, scopes, types, ast, actions, tokens, kinds },
        diagnostics,
        declared: IndexVec::default(),
        names: Map::default(),
        literals: Map::default(),
        nodes: Map::default(),
        levels: Map::default(),
        fields: Interner::default(),
        instances: Map::default(),
        waiting: Vec::new(),
        reported: Map::default(),
    };
    resolver.declare_rules(&declarations);
    resolver.declare_nodes();
    resolver.declare_tokens(&declarations);
    resolver.declare_levels(&declarations);
    resolver.define_rules();
    resolver.grammar.fields = resolver.fields.map(String::clone);
    resolver.check(&declarations);
    if resolver.code.header.attributes.ast.is_some() {
        resolver.build_ast();
    }
    (resolver.grammar, resolver.code)
}

struct Resolver<'a> {
    grammar: Grammar,
    code: Code,
    diagnostics: &'a mut Diagnostics,
    declared: IndexVec<KindId, &'a ast::Rule>,
    names: Map<String, Meaning>,
    /// The tokens with each text, which is in lower case here.
    literals: Map<Vec<u8>, Vec<TokenId>>,
    /// The names in `#[node]`.
    nodes: Map<String, KindId>,
    /// The levels of the names and literals that are no tokens, as they are spelled.
    levels: Map<String, LevelId>,
    fields: Interner<FieldId, String>,
    instances: Map<Instance, RuleId>,
    /// The rules whose bodies are still to be resolved.
    waiting: Vec<Scope>,
    reported: Map<Cause, ()>,
}

/// The name of a rule with its arguments, and the field of each item in those.
type Instance = (String, Vec<Option<FieldId>>);

fn instance_key(name: &str, arguments: &[Item]) -> Instance {
    (name.into(), arguments.iter().flat_map(Item::all_items).map(|item| item.field).collect())
}

/// A mistake that may be met many times, and gets one error.
#[derive(PartialEq, Eq, Hash)]
enum Cause {
    /// Every instance of a template meets the mistakes in it.
    At(Site),
    Name(String),
    Mode(String),
    /// The name, and the wrong number of arguments.
    Arguments(String, usize),
    /// `#[tokens]` is missing, or should be.
    Lexer,
    TooManyInstances,
}

#[derive(Clone, Copy)]
enum Meaning {
    Token(TokenId),
    Rule(KindId),
}

/// The rule that is being resolved.
struct Scope {
    rule: RuleId,
    kind: KindId,
    arguments: Vec<Item>,
    /// The templates whose instances led to this one, and this one if it is a template.
    outer: Vec<KindId>,
}

impl<'a> Resolver<'a> {
    fn declare_rules(&mut self, declarations: &'a [ast::Declaration]) {
        for declaration in declarations {
            let ast::Declaration::Rule(rule) = declaration else { continue };
            let (name, span) = (unraw(&rule.name), rule.name.span());
            if self.names.contains_key(&name) {
                self.diagnostics.error(span, say::rule_twice(name));
                continue;
            }
            self.names.insert(name.clone(), Meaning::Rule(self.declared.push(rule)));
            self.grammar.kinds.push(name);
            self.code.kinds.push(Declared { span, docs: rule.attributes.docs.clone() });
        }
    }

    fn define_rules(&mut self) {
        for kind in self.declared.ids() {
            let declared = self.declared[kind];
            if declared.parameters.is_empty() {
                let rule =
                    self.instance(kind, self.grammar.kinds[kind].clone(), Vec::new(), Vec::new());
                if declared.is_public && self.can_be_entry(declared) {
                    self.grammar.entries.push(rule);
                }
            } else if declared.is_public {
                self.diagnostics
                    .error(declared.name.span(), say::template_as_entry(&declared.name));
            }
        }
        while !self.waiting.is_empty() {
            for scope in std::mem::take(&mut self.waiting) {
                self.define(&scope);
            }
        }
    }

    /// The rule called `name`, which is `kind` with these arguments.
    fn instance(
        &mut self,
        kind: KindId,
        name: String,
        arguments: Vec<Item>,
        outer: Vec<KindId>,
    ) -> RuleId {
        let key = instance_key(&name, &arguments);
        if let Some(&rule) = self.instances.get(&key) {
            return rule;
        }
        let declared = self.declared[kind];
        let ty = match self.written_type(kind, &arguments) {
            _ if self.gets_type(kind) => self.generated_type(RuleId::new(self.grammar.rules.len())),
            Some(tokens) if declared.gives_list => {
                self.code.types.formed(tokens, Form::WrittenList)
            }
            Some(tokens) => self.code.types.written(tokens),
            None => self.code.types.unknown,
        };
        let header = &self.code.header.attributes;
        let has = |flag: fn(&ast::Attributes) -> bool| flag(&declared.attributes) || flag(header);
        let rule = self.grammar.rules.push(Rule {
            name,
            kind,
            site: declared.site,
            ty,
            label: declared.attributes.label.clone(),
            rewrite: has(|it| it.rewrite || it.defer),
            defer: has(|it| it.defer),
            allows_lost_sentences: has(|it| it.allows_lost_sentences),
            recover: None,
            hidden: declared.attributes.hidden,
            collapses: declared.attributes.collapse,
            alternatives: Vec::new(),
        });
        self.instances.insert(key, rule);
        self.waiting.push(Scope { rule, kind, arguments, outer });
        rule
    }

    /// The type of a rule, in which each parameter stands for the type of its argument.
    fn written_type(&self, kind: KindId, arguments: &[Item]) -> Option<TokenStream> {
        let (declared, types) = (self.declared[kind], &self.code.types);
        let written = match &declared.ty {
            ast::RuleType::Unit => {
                return Some(quote_spanned!(rust::generated_at(declared.name.span())=> ()));
            }
            ast::RuleType::Unknown => return None,
            ast::RuleType::Written(tokens) => rust::borrowing_input(tokens),
        };
        if arguments.is_empty() {
            return Some(written);
        }
        let argument_type = |ident: &_| {
            let index = declared.parameters.iter().position(|parameter| parameter == ident)?;
            Some(types.tokens(arguments[index].ty).clone())
        };
        let is_known = arguments.iter().all(|argument| argument.ty != types.unknown);
        is_known.then(|| rust::substitute(written, &argument_type))
    }

    fn define(&mut self, scope: &Scope) {
        let declared = self.declared[scope.kind];
        let mut alternatives: Vec<_> =
            declared.alternatives.iter().map(|one| self.alternative(one, scope)).collect();
        alternatives.extend(declared.is_broken.then(|| self.stand_in(scope.rule)));
        let recover = declared.attributes.recover.as_ref().map(|value| {
            let action = self.action(scope, Body::Block(value.block.clone()));
            let (span_name, scope) = (value.span_name.clone(), value.scope.clone());
            self.code.actions.push(Action { span_name, scope, ..action })
        });
        let rule = &mut self.grammar.rules[scope.rule];
        (rule.alternatives, rule.recover) = (alternatives, recover);
    }

    /// An action of the rule in `scope`, as yet without parameters.
    fn action(&self, scope: &Scope, body: Body) -> Action {
        let result = self.grammar.rules[scope.rule].ty;
        let written_result = match self.gets_type(scope.kind) {
            true => self.code.types.tokens(result).clone(),
            false => self.written_type(scope.kind, &scope.arguments).unwrap_or_default(),
        };
        Action {
            parameters: Vec::new(),
            span_name: None,
            result,
            written_result,
            body,
            allows: self.declared[scope.kind].attributes.allows.clone(),
            scope: None,
        }
    }

    fn report_once(&mut self, cause: Cause, extent: impl Into<Extent>, message: String) {
        if self.reported.insert(cause, ()).is_none() {
            self.diagnostics.error(extent, message);
        }
    }
}

fn has_value(ty: TypeId) -> bool {
    ty != Builtin::Unit.id()
}
