//! The code of a few markers in a row.
//!
//! A value goes from the marker that makes it to the one that takes it in a local variable. Only what
//! is left over at the end is pushed.

use ll1_core::base::Idx;
use ll1_core::data::markers::{Anchor, Computation, Marker, Operation};
use ll1_core::data::written::TypeId;
use ll1_core::encode::Programs;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::stacks::Stacks;
use crate::code::Body;
use crate::emit::Emitter;
use crate::emit::names::{action_name, payload_name};

pub struct Block<'a> {
    emitter: &'a Emitter<'a>,
    programs: &'a Programs,
    stacks: &'a mut Stacks,
    /// The span of the token matched last.
    last: TokenStream,
    /// The values that belong on top of their stacks, oldest first; and likewise the flags.
    locals: Vec<(TypeId, Ident)>,
    flags: Vec<bool>,
    code: Vec<TokenStream>,
    /// What notes the depth of the values made. It comes last, where unwinding would have none to drop.
    levels: TokenStream,
}

impl<'a> Block<'a> {
    pub fn new(emitter: &'a Emitter<'a>, programs: &'a Programs, stacks: &'a mut Stacks) -> Self {
        let (locals, flags, code, levels) = Default::default();
        Self { emitter, programs, stacks, last: quote!(__last), locals, flags, code, levels }
    }

    pub fn compile(mut self, markers: &[Marker]) -> TokenStream {
        for marker in markers {
            match marker {
                Marker::Value(computation) => self.add(computation),
                _ => self.last = quote!(__ahead),
            }
        }
        self.store(|_| true);
        let private = &self.emitter.private;
        for flag in self.flags {
            let flags = self.stacks.flags();
            self.code.push(quote!(#private::push(&mut #flags, #flag);));
        }
        self.code.into_iter().chain([self.levels]).collect()
    }

    fn add(&mut self, &Computation { operation, ref inputs, output }: &Computation) {
        if let (Operation::Some | Operation::None, None) = (operation, output) {
            return self.flags.push(operation == Operation::Some);
        }
        let mut values = Vec::new();
        for &ty in inputs.iter().rev() {
            values.insert(0, self.pop(ty));
        }
        let value = self.value(operation, values);
        match output {
            Some(ty) => {
                let local = self.define(&value);
                self.locals.push((ty, local));
            }
            None => self.code.push(quote!(#value;)),
        }
    }

    fn value(&mut self, operation: Operation, mut inputs: Vec<TokenStream>) -> TokenStream {
        let (emitter, last) = (self.emitter, self.last.clone());
        let private = &emitter.private;
        match operation {
            Operation::TokenText => quote!(&__context.0[#last]),
            Operation::Payload(token) => {
                let (number, payloads) = (token.word(), emitter.payloads());
                emitter.call(
                    &payload_name(token),
                    &[quote!(#private::Payloads::take(#payloads, #number, #last))],
                )
            }
            Operation::Offset(Anchor::Token) => quote!(#last.start),
            Operation::Offset(Anchor::Node) => quote!(self.__start),
            Operation::Offset(Anchor::Ahead) => quote!(__ahead.start),
            Operation::Publish => quote!(self.__start = #(#inputs)*),
            Operation::Span => {
                quote!(#private::shifted(#private::span(#(#inputs)*, #last), self.__base))
            }
            Operation::Text => quote!(&__context.0[#private::span(#(#inputs)*, #last)]),
            Operation::Comments => quote! {
                #private::Comments::leading(&self.__comments, __context.0, self.__base, #private::span(#(#inputs)*, #last))
            },
            Operation::Tuple => quote!((#(#inputs,)*)),
            Operation::Drop => quote!(::core::mem::drop(#(#inputs)*)),
            Operation::Some => quote!(::core::option::Option::Some(#(#inputs)*)),
            Operation::None => quote!(::core::option::Option::None),
            Operation::ListStart { item, read } => {
                let stack = self.stacks.field(item);
                let locals = self.locals.iter().filter(|local| local.0 == item).count();
                quote!(#private::Vec::len(&#stack) + #locals - #read)
            }
            Operation::List { item } => {
                self.store(|ty| ty == item);
                let stack = self.stacks.field(item);
                quote!(#private::list(&mut #stack, #(#inputs)*))
            }
            // The runtime passes the span of the rule that it gave up on.
            Operation::Fallback(action) => {
                let span = emitter.code.actions[action].span_name.as_ref().map(|_| quote!(__ahead));
                let call = emitter.call(&action_name(action), span.as_slice());
                quote!({ self.__start = __ahead.start; #call })
            }
            Operation::Action(id) => {
                let action = &emitter.code.actions[id];
                let offset = inputs.split_off(action.parameters.len());
                let span = quote!(#private::span(#(#offset)*, #last));
                inputs.extend(
                    action
                        .span_name
                        .as_ref()
                        .map(|_| quote!(#private::shifted(#span, self.__base))),
                );
                let call = || emitter.call(&action_name(id), &inputs);
                match &action.body {
                    Body::Fallible(_) => {
                        let call = call();
                        quote!(::core::result::Result::map_err(#call, |__error| (__error, #span))?)
                    }
                    Body::Block(_) | Body::Identity(_) => call(),
                    Body::Built { code, weight } => {
                        let (limit, weight) = (&emitter.depth_limit, weight.iter());
                        self.levels.extend(quote!(#(#private::Depths::add(&mut self.__depths, #span, #weight, #limit);)*));
                        let names =
                            action.parameters.iter().map(|it| &it.name).chain(&action.span_name);
                        let ty = &action.written_result;
                        quote!({ #(let #names = #inputs;)* let __built: #ty = #code; __built })
                    }
                }
            }
        }
    }

    fn pop(&mut self, ty: TypeId) -> TokenStream {
        let value = self.take(ty);
        let local = self.define(&value);
        quote!(#local)
    }

    /// The expression that takes the latest value of a type.
    fn take(&mut self, ty: TypeId) -> TokenStream {
        let private = &self.emitter.private;
        let Some(inner) = self.programs.flagged.inner(ty) else {
            let Some(index) = self.locals.iter().rposition(|local| local.0 == ty) else {
                let stack = self.stacks.field(ty);
                return quote!(#private::pop(&mut #stack));
            };
            let local = self.locals.remove(index).1;
            return quote!(#local);
        };
        let option = quote!(::core::option::Option);
        match self.flags.pop() {
            Some(false) => quote!(#option::None),
            Some(true) => {
                let value = self.take(inner);
                quote!(#option::Some(#value))
            }
            // The flag is older than this block, so what it stands for is no local either.
            None => {
                let (flags, value) = (self.stacks.flags(), self.take(inner));
                quote!(if #private::pop(&mut #flags) { #option::Some(#value) } else { #option::None })
            }
        }
    }

    fn define(&mut self, value: &TokenStream) -> Ident {
        let local = format_ident!("__{}", self.code.len());
        self.code.push(quote!(let #local = #value;));
        local
    }

    /// Pushes the locals of some types.
    fn store(&mut self, is_stored: impl Fn(TypeId) -> bool) {
        let private = &self.emitter.private;
        for (ty, local) in self.locals.extract_if(.., |local| is_stored(local.0)) {
            let stack = self.stacks.field(ty);
            self.code.push(quote!(#private::push(&mut #stack, #local);));
        }
    }
}
