//! A crate that builds only if nothing links `std`, whose panic handler would clash with its own.

#![no_std]

extern crate alloc;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

ll1_runtime::grammar! {
    pub mod numbers;

    skip SPACE = regex(r"\s+");
    token DIGITS = regex("[0-9]+");

    pub list: Vec<u32> = "[" (number ** ",") "]";
    number: u32 = digits:DIGITS =>? { Ok(digits.parse()?) };
}

pub fn sum(text: &str) -> Result<u32, String> {
    numbers::list::parse(text).map(|list| list.iter().sum()).map_err(|error| error.to_string())
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
