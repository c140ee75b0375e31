//! `__Values`: the value stacks, with a method for each piece of code that works on them.
//!
//! Every method takes the same `__context`: the input, the header's parameters, and the tokens of the
//! user's lexer. They are no fields, since a parameter's type may hold an `impl Trait`.

mod alive;
mod block;
mod methods;
mod stacks;

use ll1_core::base::Interner;
use ll1_core::data::markers::{Computation, Marker, Operation};
use ll1_core::data::written::{Builtin, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

use self::methods::Methods;
use super::Emitter;

impl Emitter<'_> {
    /// `__run` gives the driver's outcome, and the stacks that an entry point's value may be on.
    pub(super) fn run(&self) -> Option<TokenStream> {
        let Self { private, runtime, .. } = self;
        let programs = &self.compiled?.tables.programs;
        let results = self.result_types();
        let mut methods = Methods::new(self, programs, &results);
        let table = methods.pieces();
        let effect = if programs.fused.is_some() { methods.fused() } else { methods.sequence() };
        let Methods { context, parameters, result, stacks, items, .. } = methods;

        let (generics, keeping_alive) = (self.generics(), self.keeping_alive());
        let declaration = stacks.declaration(self, &generics);
        let (generics, arguments, bounds) = generics.split_for_impl();
        let empty = stacks.empty(self);
        let has_guards = self.grammar.rules.iter().any(|rule| rule.recover.is_some());
        let all = if has_guards { stacks.all() } else { TokenStream::new() };
        let trivia = self.reads_comments().then(|| {
            quote!(if __effect == #private::TRIVIA {
                #private::Comments::note(&mut __values.__comments, __context.0, __ahead);
                return ::core::result::Result::Ok(());
            })
        });
        let done = match self.depth_limit {
            Some(_) => quote!(#private::Depths::check(&mut __values.__depths, __done)),
            None => quote!(__done),
        };
        let result_types = results.iter().map(|&ty| stacks::type_of(self, ty));
        let results = results.iter().map(|&ty| stacks::name(ty));
        Some(quote! {
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            impl #generics __Values #arguments #bounds {
                #[inline]
                pub(super) fn __run<__Driver: #private::Drive<__Failure>>(
                    __driver: __Driver, __context: &mut #context,
                ) -> (__Driver::Output, (#(#result_types,)*)) {
                    // A constant, so that it is not built field by field and then copied.
                    let mut __values = const { #empty };
                    __values.__base = #private::Drive::base(&__driver);
                    let mut __heights = #private::Heights::new();
                    let __outcome = #private::Drive::drive(
                        __driver,
                        #[cfg_attr(not(debug_assertions), inline(always))]
                        |__effect, __matches, __last: #runtime::Span, __ahead: #runtime::Span| {
                            #trivia
                            let __done: #result = if !__Driver::RECOVERS {
                                #effect
                            } else if #private::Heights::concern(__effect) {
                                #private::Heights::run(&mut __heights, __effect, &mut [#all]);
                                ::core::result::Result::Ok(())
                            } else {
                                __values.__piece(__effect, __context, __last, __ahead)
                            };
                            #done
                        },
                    );
                    (__outcome, (#(::core::mem::take(&mut __values.#results),)*))
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __piece(&mut self, __piece: ::core::primitive::u16, #parameters) -> #result {
                    #private::call(self, __context, __last, __ahead, __piece, const { &[#table] })
                }

                #items
            }
            #declaration
            #keeping_alive
        })
    }

    /// The expression that takes an entry point's value from the `__stacks` that `__run` returns.
    pub(super) fn result(&self, ty: TypeId) -> TokenStream {
        let private = &self.private;
        match self.result_types().iter().position(|&other| other == ty).map(syn::Index::from) {
            Some(index) => quote!(#private::pop(&mut { __stacks.#index })),
            None => quote!(()),
        }
    }

    /// Whether the value of some `commented<x>` is used.
    pub(super) fn reads_comments(&self) -> bool {
        let reads = |marker: &Marker| {
            matches!(marker, Marker::Value(Computation { operation: Operation::Comments, .. }))
        };
        self.compiled.is_some_and(|it| it.tables.programs.programs.iter().flatten().any(reads))
    }

    fn result_types(&self) -> Vec<TypeId> {
        let mut types = Interner::<usize, _>::starting_with(Builtin::Unit.id());
        for &rule in &self.grammar.entries {
            types.intern(self.grammar.rules[rule].ty);
        }
        types.as_slice()[1..].to_vec()
    }
}
