//! Traits for all types, whose methods have the names of those that generated code calls.

macro_rules! capturing {
    ($module:ident, $($receiver:tt)*) => {
        capturing! {
            @ $module ($($receiver)*) place source diagnose len map map_err then get put take run check
            tree recover recovering complete trace prefix expected_after name pad index rule as_node drive
            with into clone push pop extend flatten into_iter unwrap_or_default next feed finish
        }
    };
    (@ $module:ident $receiver:tt $($method:ident)*) => {
        /// Grammars beside such a trait.
        pub mod $module {
            #[allow(dead_code, clippy::wrong_self_convention)]
            trait Greedy: Sized {
                $(fn $method $receiver {})*
            }

            impl<T> Greedy for T {}

            ll1_runtime::grammar! {
                #[views]
                pub mod text;
                #[recover(0)]
                pub sum: u8 = terms:one+ => { terms.iter().sum() };
                one: u8 = digit:"1" =>? { Ok(digit.parse()?) };
            }

            ll1_runtime::grammar! {
                #[ast(derive(Eq, Hash))]
                pub mod generated;
                token ID = regex("[a-z]");
                skip COMMENT = "#";
                pub value = #[node(List)] "[" (items:value ("," items:value (":" tags:ID)?)*)? "]" | linked | "0";
                linked = head:commented<ID> sign:sign? ("." tail:linked)?;
                sign = "+" | "-";
            }

            ll1_runtime::grammar! {
                #[tokens(u8, core::num::ParseIntError)]
                pub mod own;
                token ANY: u8 = matches(byte) => { byte };
                pub first: u8 = ANY;
            }
        }
    };
}

capturing!(by_value, self);
capturing!(by_reference, &self);
