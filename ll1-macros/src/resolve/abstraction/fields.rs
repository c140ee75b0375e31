//! The fields of an alternative, and the code that takes them from the values of its items.
//!
//! An action sees only whole items, but a field may be bound at any depth. So each group with fields gets
//! their tuple as its value, and the code around it takes that apart. In
//!
//! ```text
//! keys:KEY ("," keys:KEY ("=" values:VALUE)?)*
//! ```
//!
//! the outer group gives `(&str, Option<&str>)`. A loop over its list fills `keys` and `values`, and the
//! two parts called `keys` are joined.

use ll1_core::data::site::Site;
use ll1_core::data::written::{
    Alternative, Builtin, Item, ItemKind, Matcher, Quantifier, Repeat, RuleId, TypeId, Value,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::code::{Action, ActionParameter, Body, Form, Types};
use crate::diagnostics::catalogue as say;
use crate::resolve::{Cause, Resolver};
use crate::rust;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    One,
    Optional,
    Many,
}

/// A field, or the part of one that some items fill.
#[derive(Clone)]
pub struct Slot {
    pub name: String,
    pub count: Count,
    /// The type of each of its values.
    pub of: TypeId,
    /// The rules that those come from.
    pub rules: Vec<RuleId>,
    site: Site,
}

/// A slot, and the expression that fills it.
type Part = (Slot, TokenStream);

/// The code of an alternative, up to its last expression.
#[derive(Default)]
pub struct Gathered {
    /// The items that carry a value.
    pub inputs: Vec<(Ident, TypeId)>,
    pub statements: TokenStream,
    parts: Vec<Part>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Naming {
    Bindings,
    /// The alternative binds nothing, so its rules and tokens give their own names.
    Own,
}

impl Gathered {
    /// Makes one item the only one that carries a value, or none.
    pub fn only(alternative: &mut Alternative, index: Option<usize>) -> Self {
        for (at, item) in alternative.items.iter_mut().enumerate() {
            item.carries = Some(at) == index;
        }
        let input = index.map(|index| (format_ident!("__value"), alternative.items[index].ty));
        Self { inputs: Vec::from_iter(input), ..Self::default() }
    }

    /// Gives the alternative the value of its one input, without an action.
    pub fn carry(&self, alternative: &mut Alternative) {
        alternative.value = Value::Carried { ty: self.inputs[0].1, convert: None };
    }

    /// The expression for a slot that this alternative shares with others.
    pub fn fill(&self, slot: &Slot) -> TokenStream {
        match self.parts.iter().find(|(own, _)| own.name == slot.name) {
            Some(part) => widened(part, slot.count),
            None => absent(slot.count),
        }
    }
}

impl Resolver<'_> {
    pub(super) fn gather(&mut self, alternative: &mut Alternative) -> Gathered {
        for item in alternative.all_items() {
            let ItemKind::Repeat(repeat) = &item.kind else { continue };
            for Item { field, site, .. } in repeat.separator.iter().flat_map(Item::all_items) {
                if let Some(field) = *field {
                    let message = say::bound_separator(&self.grammar.fields[field]);
                    self.report_once(Cause::At(*site), self.diagnostics.extent(*site), message);
                }
            }
        }
        let is_bound = alternative.all_items().iter().any(|item| item.field.is_some());
        let naming = if is_bound { Naming::Bindings } else { Naming::Own };
        Gatherer { resolver: self, naming, variables: 0 }.sequence(alternative)
    }

    /// The slots that hold the parts of any of these alternatives.
    pub(super) fn unite(&mut self, alternatives: &[&Gathered]) -> Vec<Slot> {
        let mut slots = Vec::<Slot>::new();
        for (part, _) in alternatives.iter().flat_map(|one| &one.parts) {
            match slots.iter_mut().find(|slot| slot.name == part.name) {
                Some(slot) => self.merge(slot, part, part.count),
                None => slots.push(part.clone()),
            }
        }
        for slot in &mut slots {
            if alternatives.iter().any(|one| one.parts.iter().all(|it| it.0.name != slot.name)) {
                slot.count = slot.count.max(Count::Optional);
            }
        }
        slots
    }

    fn merge(&mut self, slot: &mut Slot, more: &Slot, count: Count) {
        self.check_same(&slot.name, [slot.of, more.of], more.site);
        slot.count = slot.count.max(count);
        slot.rules.extend(&more.rules);
    }

    /// Where the user has spelled a type, only rustc can tell.
    fn check_same(&mut self, name: &str, [first, second]: [TypeId; 2], site: Site) {
        if first != second
            && is_known(&self.code.types, first)
            && is_known(&self.code.types, second)
        {
            self.report_once(
                Cause::At(site),
                self.diagnostics.extent(site),
                say::mixed_field(name),
            );
        }
    }

    /// Gives an alternative generated code as its action. A span is called `__span` there.
    pub(super) fn build(
        &mut self,
        gathered: &Gathered,
        (value, ty): (TokenStream, TypeId),
        spanned: bool,
        weight: Option<TokenStream>,
    ) -> Value {
        let parameter = |(name, ty): &(Ident, TypeId)| ActionParameter {
            mutability: None,
            name: name.clone(),
            ty: *ty,
        };
        let statements = &gathered.statements;
        let action = self.code.actions.push(Action {
            parameters: gathered.inputs.iter().map(parameter).collect(),
            span_name: spanned.then(|| format_ident!("__span")),
            result: ty,
            written_result: self.code.types.tokens(ty).clone(),
            body: Body::Built { code: quote!({ #statements #value }), weight },
            allows: TokenStream::new(),
            scope: None,
        });
        Value::Built { action, spanned, ty }
    }

    /// Whether the item is a token whose text says nothing.
    pub(super) fn is_keyword(&self, item: &Item) -> bool {
        let ItemKind::Token(id, _) = item.kind else { return false };
        let (token, is_external) =
            (&self.grammar.tokens[id], self.code.header.attributes.tokens.is_some());
        let is_layout = !is_external && matches!(token.matcher, Matcher::LineEnd | Matcher::None);
        token.payload.is_none() && (token.literal.is_some() || is_layout)
    }

    /// Whether the item has a value that is worth keeping.
    pub(super) fn is_data(&self, item: &Item) -> bool {
        item.carries
            && match &item.kind {
                ItemKind::Group(inner) => {
                    inner.iter().flat_map(|one| &one.items).any(|item| self.is_data(item))
                }
                ItemKind::Repeat(repeat) => self.is_data(&repeat.item),
                _ => !self.is_keyword(item),
            }
    }
}

struct Gatherer<'a, 'b> {
    resolver: &'a mut Resolver<'b>,
    naming: Naming,
    variables: usize,
}

impl Gatherer<'_, '_> {
    fn variable(&mut self) -> Ident {
        self.variables += 1;
        format_ident!("__part_{}", self.variables)
    }

    fn sequence(&mut self, alternative: &mut Alternative) -> Gathered {
        let (mut gathered, private) = (Gathered::default(), private());
        for item in &mut alternative.items {
            let value = self.variable();
            let parts = self.item(item, &value, &mut gathered.statements);
            item.carries = !parts.is_empty();
            gathered.inputs.extend(item.carries.then_some((value, item.ty)));
            for part in parts {
                match gathered.parts.iter_mut().find(|known| known.0.name == part.0.name) {
                    Some(known) => {
                        let (first, second) = (iterable(known), iterable(&part));
                        known.1 = quote!(#private::join(#first, #second));
                        self.resolver.merge(&mut known.0, &part.0, Count::Many);
                    }
                    None => gathered.parts.push(part),
                }
            }
        }
        gathered
    }

    /// The parts in an item, whose type it may change. They follow from its `value` after the `code`.
    fn item(&mut self, item: &mut Item, value: &Ident, code: &mut TokenStream) -> Vec<Part> {
        if let Some(name) = self.name(item) {
            let mut slot =
                Slot { name, count: Count::One, of: item.ty, rules: Vec::new(), site: item.site };
            self.look_into(item, &mut slot);
            return vec![flattened(&self.resolver.code.types, (slot, quote!(#value)))];
        }
        let is_bound = item.all_items().iter().any(|item| item.field.is_some());
        if !(is_bound || self.naming == Naming::Own && self.resolver.is_data(item)) {
            return Vec::new();
        }
        let (parts, ty) = match &mut item.kind {
            ItemKind::Group(alternatives) => self.group(alternatives, value, code),
            ItemKind::Repeat(repeat) => self.repeat(repeat, value, code),
            ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
                *item = (**inner).clone();
                return self.item(item, value, code);
            }
            ItemKind::Token(..) | ItemKind::Rule(_) | ItemKind::Unknown(_) => return Vec::new(),
        };
        item.ty = ty;
        parts
    }

    fn name(&self, item: &Item) -> Option<String> {
        match self.naming {
            Naming::Bindings => item.field.map(|field| self.resolver.grammar.fields[field].clone()),
            Naming::Own => self.resolver.is_data(item).then(|| self.own_name(item))?,
        }
    }

    fn own_name(&self, item: &Item) -> Option<String> {
        let grammar = &self.resolver.grammar;
        match &item.kind {
            ItemKind::Token(id, _) => Some(grammar.tokens[*id].name.as_ref()?.to_lowercase()),
            ItemKind::Rule(id) => Some(grammar.kinds[grammar.rules[*id].kind].clone()),
            ItemKind::Repeat(repeat) => self.own_name(&repeat.item),
            ItemKind::Spanned(inner) | ItemKind::Commented(inner) => {
                self.own_name(inner).or(Some("value".into()))
            }
            ItemKind::Text(_) => Some("text".into()),
            ItemKind::Group(_) | ItemKind::Unknown(_) => None,
        }
    }

    /// Finds the rules that a named item's value comes from, and checks its groups.
    fn look_into(&mut self, item: &Item, slot: &mut Slot) {
        match &item.kind {
            ItemKind::Rule(id) => slot.rules.push(*id),
            ItemKind::Group(alternatives) => {
                for one in alternatives {
                    if let Value::Carried { ty, .. } = one.value {
                        self.resolver.check_same(&slot.name, [item.ty, ty], one.site);
                    }
                    one.items.iter().for_each(|item| self.look_into(item, slot));
                }
            }
            ItemKind::Repeat(repeat) => self.look_into(&repeat.item, slot),
            ItemKind::Spanned(inner) | ItemKind::Commented(inner) => self.look_into(inner, slot),
            ItemKind::Token(..) | ItemKind::Text(_) | ItemKind::Unknown(_) => {}
        }
    }

    fn group(
        &mut self,
        alternatives: &mut [Alternative],
        value: &Ident,
        code: &mut TokenStream,
    ) -> (Vec<Part>, TypeId) {
        let gathered = Vec::from_iter(alternatives.iter_mut().map(|one| self.sequence(one)));
        let slots = self.resolver.unite(&Vec::from_iter(&gathered));
        let types = &mut self.resolver.code.types;
        let each = Vec::from_iter(slots.iter().map(|slot| match slot.count {
            Count::One => slot.of,
            Count::Optional => types.option(slot.of),
            Count::Many => types.list(slot.of),
        }));
        let ty = if let [only] = each[..] { only } else { types.tuple(&each) };
        for (alternative, gathered) in alternatives.iter_mut().zip(&gathered) {
            let values = Vec::from_iter(slots.iter().map(|slot| gathered.fill(slot)));
            match (&gathered.inputs[..], &values[..]) {
                ([(input, own)], [only]) if *own == ty && *input == only.to_string() => {
                    gathered.carry(alternative);
                }
                _ => {
                    let made = (quote!((#(#values),*)), ty);
                    alternative.value = self.resolver.build(gathered, made, false, None);
                }
            }
        }
        if let [only] = &slots[..] {
            return (vec![(only.clone(), quote!(#value))], ty);
        }
        let names = Vec::from_iter(slots.iter().map(|_| self.variable()));
        code.extend(quote!(let (#(#names),*) = #value;));
        (slots.into_iter().zip(names.iter().map(|name| quote!(#name))).collect(), ty)
    }

    fn repeat(
        &mut self,
        repeat: &mut Repeat,
        value: &Ident,
        code: &mut TokenStream,
    ) -> (Vec<Part>, TypeId) {
        let (each, mut body) = (self.variable(), TokenStream::new());
        let mut parts = self.item(&mut repeat.item, &each, &mut body);
        let types = &mut self.resolver.code.types;
        let (count, ty) = match repeat.quantifier {
            Quantifier::Optional => (Count::Optional, types.option(repeat.item.ty)),
            _ => (Count::Many, types.list(repeat.item.ty)),
        };
        if let [(slot @ Slot { count: Count::One, .. }, only)] = &mut parts[..]
            && each == only.to_string()
        {
            (slot.count, *only) = (count, quote!(#value));
            return (parts, ty);
        }
        for part in &mut parts {
            let (all, whole) = (self.variable(), part.0.count.max(count));
            let (nothing, once, items) = (absent(whole), widened(part, whole), iterable(part));
            code.extend(quote!(let mut #all = #nothing;));
            body.extend(match count {
                Count::Many => quote!(::core::iter::Extend::extend(&mut #all, #items);),
                _ => quote!(#all = #once;),
            });
            (part.0.count, part.1) = (whole, quote!(#all));
        }
        code.extend(quote!(for #each in ::core::iter::IntoIterator::into_iter(#value) { #body }));
        (parts, ty)
    }
}

/// Reads the count off the type. An option of an option is one option, and that of a list is a list.
fn flattened(types: &Types, (mut slot, mut value): Part) -> Part {
    let option = quote!(::core::option::Option);
    while slot.count != Count::Many {
        let (count, of, unwrap) = match *types.form(slot.of) {
            Form::Option(of) => (Count::Optional, of, quote!(flatten)),
            Form::List(of) => (Count::Many, of, quote!(unwrap_or_default)),
            _ => break,
        };
        if slot.count == Count::Optional {
            value = quote!(#option::#unwrap(#value));
        }
        (slot.count, slot.of) = (count, of);
    }
    (slot, value)
}

/// Whether the macro spelled all of the type.
fn is_known(types: &Types, ty: TypeId) -> bool {
    match types.form(ty) {
        Form::Opaque | Form::WrittenList => [Builtin::Text.id(), Builtin::Span.id()].contains(&ty),
        Form::Generated(_) => true,
        Form::Option(of) | Form::List(of) => is_known(types, *of),
        Form::Tuple(parts) => parts.iter().all(|&part| is_known(types, part)),
    }
}

fn private() -> TokenStream {
    let runtime = rust::runtime_path();
    quote!(#runtime::__private)
}

fn absent(count: Count) -> TokenStream {
    let private = private();
    if count == Count::Many {
        quote!(#private::Vec::new())
    } else {
        quote!(::core::option::Option::None)
    }
}

fn iterable((slot, value): &Part) -> TokenStream {
    if slot.count == Count::One { quote!([#value]) } else { value.clone() }
}

fn widened(part @ (slot, value): &Part, count: Count) -> TokenStream {
    let (private, items) = (private(), iterable(part));
    match count {
        _ if count == slot.count => value.clone(),
        Count::Many => quote!(#private::join(#items, [])),
        _ => quote!(::core::option::Option::Some(#value)),
    }
}
