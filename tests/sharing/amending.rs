//! `|=`, `#[replace]` and `#[cfg]`.

use crate::compiler;

mod base {
    pub(crate) fn value() -> u8 {
        1
    }

    ll1_runtime::rules! {
        pub mod atoms;
        skip SPACE = " ";
        pub sum: u8 = terms:atom ++ "+" => { terms.iter().sum() };
        atom: u8 = "one" => { value() };
        list<T>: Vec<T> = "[" T* "]";
    }
}

mod more {
    pub(crate) fn value() -> u8 {
        2
    }

    ll1_runtime::rules! {
        pub mod twos;
        include super::base::atoms;
        atom |= "two" => { value() };
    }

    ll1_runtime::rules! {
        pub mod tens;
        include super::base::atoms;
        #[replace]
        atom: u8 = "ten" => { 10 };
    }
}

fn value() -> u8 {
    3
}

ll1_runtime::grammar! {
    mod extended;
    atom |= "three" => { value() } | "(" sum ")";
    include more::twos;
    #[rewrite]
    pub atom |= "one" "more" => { 5 };
    list<T> |= "<" T* ">";
    pub atoms: Vec<u8> = list<atom>;
}

ll1_runtime::grammar! {
    mod replaced;
    include more::twos;
    include more::tens;
    atom |= "three" => { value() };
    #[replace]
    atom: u8 = "none" => { 0 };
}

ll1_runtime::grammar! {
    mod side_by_side;
    include more::tens;
    include more::twos;
}

#[test]
fn each_added_alternative_sees_the_names_of_its_own_file() {
    assert_eq!(extended::sum::parse("one + (two + three)").unwrap(), 6);
    assert_eq!(extended::atom::parse("one more").unwrap(), 5);
    assert_eq!(extended::atoms::parse("<two one>").unwrap(), [2, 1]);
    assert_eq!(extended::atoms::parse("[three]").unwrap(), [3]);
}

#[test]
fn a_replacement_discards_only_what_its_file_includes() {
    assert_eq!(replaced::sum::parse("none + three").unwrap(), 3);
    for gone in ["one", "two", "ten"] {
        assert_eq!(replaced::sum::check(gone).unwrap_err().expected().len(), 2, "{gone}");
    }
    assert_eq!(side_by_side::sum::parse("ten + two").unwrap(), 12);
    assert!(side_by_side::sum::check("one").is_err());
}

macro_rules! conditional {
    ($(#[$condition:meta] $text:literal)*) => {
        ll1_runtime::grammar! {
            mod conditional;
            #[cfg(not(test))]
            include nowhere;
            #[cfg(test)]
            include base::atoms;
            #[cfg(not(test))]
            use nothing::Missing;

            #[cfg(test)]
            fragment DIGIT = regex("[0-9]");
            #[cfg(not(test))]
            token WORD = regex("[a-z]");
            #[cfg(test)] #[cfg(all())]
            token WORD = regex("(?&DIGIT)");
            #[cfg(not(test))]
            pub start: Missing = missing;
            #[cfg(test)]
            pub start: u8
                = WORD ($(#[$condition] $text)|*) => { #[cfg(test)] let one = 1; one }
                | #[cfg(test)] #[cfg(any())] WORD => { Missing }
                | #[cfg(test)] sum;
            atom |= #[cfg(any())] "never";
        }
    };
}

conditional!(#[cfg(test)] "!" #[cfg(not(test))] "?");

#[test]
fn a_condition_leaves_out_declarations_and_alternatives() {
    assert_eq!(conditional::start::parse("7!").unwrap(), 1);
    assert_eq!(conditional::start::parse("one + one").unwrap(), 2);
    let error = conditional::start::parse("7?").unwrap_err();
    assert_eq!(error.kind(), ll1_runtime::ErrorKind::InvalidToken);
    assert!(conditional::start::check("never").is_err());
}

#[test]
fn a_condition_is_decided_in_the_crate_where_it_is_written() {
    let library = r#"ll1_runtime::rules! {
        pub mod words;
        #[cfg(feature = "a")] with = "x";
        #[cfg(feature = "b")] without = "x";
    }"#;
    let own = ["--edition=2024", r#"--cfg=feature="a""#];
    assert_eq!(compiler::check("featured", library, &own), [""; 0]);
    let built = concat!("--extern=featured=", env!("CARGO_TARGET_TMPDIR"), "/libfeatured.rmeta");
    let source =
        "ll1_runtime::grammar! { pub mod g; include featured::words; pub s = with without; }";
    let messages =
        compiler::check("other", source, &["--edition=2024", r#"--cfg=feature="b""#, built]);
    let [message] = &messages[..] else { panic!("{messages:#?}") };
    assert!(message.contains("no rule or token `without`"), "{message}");
}
