//! The crate that the tests document.

#![deny(missing_docs, warnings)]

/// What a list holds.
pub struct Item;

ll1_runtime::grammar! {
    /// Arithmetic.
    pub mod calc;

    skip SPACE = regex(r"\s+");
    /// Digits, with or without a fraction.
    token NUMBER = regex(r"[0-9]+(\.[0-9]+)?");

    /// A sum or a product, but no [`Item`]. See [`Rule::arguments`] and [`expr::parse`].
    ///
    /// ```
    /// assert_eq!(user::calc::expr::parse("1 + 2 * 3").unwrap(), 7.0);
    /// ```
    pub expr: f64
        = #[left(1)]   a:expr "+" b:expr => { a + b }
        | #[left(2)]   a:expr "*" b:expr => { a * b }
        | #[prefix(3)] "-" a:expr        => { -a }
        | parens<expr>
        | "sum" all:parens<arguments> => { all.iter().sum() }
        | n:NUMBER =>? { Ok(n.parse()?) };

    /**
        What a function is given.

        This paragraph is indented, and is still prose.
    */
    arguments: Vec<f64> = #[trailing] expr ** ("," | "and" "also");

    /**
     * Brackets,
     * round ones.
     *
     * * a list
     */
    parens<T>: T = "(" T ")";

    #[allow(unused)]
    spare = "-"+;
}

ll1_runtime::grammar! {
    pub mod awkward;

    token FENCED = regex("(?x) @ # one\n```|\n@@");
    token TAG = regex(r"<[a-z]{2}>\[y\]");

    pub literals
        = "<" | "|" | "\"" | "&" | "&amp;" | "`" | "``x" | "[x]" | "*/" | "*a*" | "--" | "'" | "\\"
        | "</svg>" | "<!--" | "https://example.com" | " a " | "\n\n" | "\x1b" | "\u{202e}" | "é"
        | FENCED | TAG | wrap<"<b>"> | type | long;

    wrap<T> = "{" T "}";
    type = "t" (("a" | ("b" ("c" ("d" ("e" ("f" ("g" ("h" ("i" "j"*)?)+)?)?)?)?)?)) "k")?;
    long = "l" "a rather long literal" "and another after it" "and a third after that"
        "which is more than" "one row of a page" "could ever hold" "at this size";
}

ll1_runtime::grammar! {
    #[bytes]
    mod private;

    pub self = b"\xff<" ();

    pub nested = #[trailing] "a" ++ ("b" #[trailing] "c" ++ ("d" #[trailing] "e" ++ ("f"
        #[trailing] "g" ++ ("h" #[trailing] "i" ++ ("j" #[trailing] "k" ++ ("l"
        #[trailing] "m" ++ "innermost"))))));
}

ll1_runtime::grammar! {
    #[views]
    pub mod shaped;

    #[hidden]
    pub item
        = /// Items in brackets.
          #[node(List)] "[" items:item* "]"
        | type;
    type = name:"t";

    #[defer]
    pub statement = target "=" | value;
    target = "a" | "(" target ")";
    value = "a" | "1" | "(" value ")";
}

ll1_runtime::grammar! {
    #[ast]
    pub mod typed;
    token NAME = regex("[a-z]+");

    /// Anything that has a value.
    pub value
        = /// Values in brackets.
          #[node(List)] "[" items:value ** "," "]"
        | #[node(String)] "'" text:owned
        | "`" "<";
    owned: String = name:NAME => { name.into() };
}
