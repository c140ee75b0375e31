//! Lints whose names depend on the compiler. To allow an unknown one is a warning, and to allow that
//! warning is an error in a crate that forbids it.

use proc_macro2::TokenStream;
use quote::quote;

/// The lint against a path that hides a lifetime which has a name. Rust 1.89 replaced it.
pub fn lint_of_hidden_lifetimes() -> TokenStream {
    if is_rust_1_89() {
        quote!(mismatched_lifetime_syntaxes)
    } else {
        quote!(elided_named_lifetimes)
    }
}

/// A macro runs in the compiler that built it, and `Result::flatten` hides the trait's method where
/// it is stable. A build script would tell the same, and cost every user its build.
#[allow(dead_code, unstable_name_collisions, clippy::incompatible_msrv)]
fn is_rust_1_89() -> bool {
    trait Older: Sized {
        fn flatten(self) -> Result<(), ()> {
            Err(())
        }
    }
    impl<T> Older for Result<T, ()> {}
    Ok::<Result<(), ()>, ()>(Ok(())).flatten().is_ok()
}
