//! Traits through which generated code makes rustc explain a mistake in the grammar's own terms.
//! They are here because `#[diagnostic]` cannot be named under `#![no_implicit_prelude]`.

/// A parameter of the `mod` line that is not a `&mut`.
#[diagnostic::on_unimplemented(
    message = "every action gets this parameter, but `{Self}` cannot be copied",
    label = "take it as `&{Self}` or `&mut {Self}`"
)]
pub trait Shared {
    /// Passes the parameter to one more action.
    fn copy(parameter: &Self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Copy> Shared for T {
    #[inline]
    fn copy(parameter: &Self) -> Self {
        *parameter
    }
}

/// Two spellings of one type, which the macro cannot tell from two types.
#[diagnostic::on_unimplemented(
    message = "this alternative gives `{Self}`, where `{T}` is needed",
    label = "gives `{Self}`",
    note = "with no action, its value is that of its named tokens and typed rules, or else its text",
    note = "add an action, `=> {{ … }}`; in a group, all alternatives must give one type"
)]
pub trait Gives<T> {
    /// The value itself.
    fn give(value: Self) -> T;
}

#[diagnostic::do_not_recommend]
impl<T> Gives<T> for T {
    #[inline]
    fn give(value: Self) -> Self {
        value
    }
}

/// Makes rustc see that the actions on the stacks `V` are used. `P` holds further generics.
pub trait Alive<V, P> {
    /// Is never called.
    fn uses();
}

/// An argument for a call in [`Alive::uses`].
#[must_use]
pub fn never<T>() -> T {
    unreachable!("nothing calls `Alive::uses`")
}
