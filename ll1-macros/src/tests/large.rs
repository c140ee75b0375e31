//! Grammars of any number of rules, for the tests of limits and for the benchmark of expansion.

pub fn repeat(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

/// Statements with keywords, lists, options and actions, over one rule of operators.
pub fn statements(count: usize) -> String {
    let rules = repeat(count / 4, |i| {
        format!(
            r#"s{i}: u32 = "k{i}" a:h{i} b:o{i}? c:l{i} ";" => {{ a + b.unwrap_or(0) + c }};
            h{i}: u32 = n:NAME => {{ n.len() as u32 }} | "(" e ")";
            o{i}: u32 = "with" e | "w{}" NAME "=" e => {{ 1 }};
            l{i}: u32 = "{{" all:statement* "}}" => {{ all.len() as u32 }} | "[" e ** "," "]" => {{ 0 }};"#,
            i % 50
        )
    });
    format!(
        r#"mod g; skip SPACE = regex(r"\s+"); token NAME = regex("[a-z][a-z0-9]*");
        pub statement: u32 = {} "do" statement #[prefer] ("else" statement)? => {{ 0 }};
        e: u32 = #[left(1)] a:e "+" b:e => {{ a + b }} | #[left(2)] a:e "*" b:e => {{ a * b }}
            | #[prefix(3)] "-" e | "(" e ")" | NAME => {{ 1 }};
        {rules}"#,
        repeat(count / 4, |i| format!("s{i} | "))
    )
}

/// A rule and an operator for each level of precedence.
pub fn ladder(count: usize) -> String {
    let rules = repeat(count, |i| format!(r#"e{i} = e{0} ("o{i}" e{0})*;"#, i + 1));
    format!(r#"mod g; pub {rules} e{count} = "x" | "(" e0 ")";"#)
}
