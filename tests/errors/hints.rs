//! Hints are given where they are true, and nowhere else.

use ll1_runtime::grammar;

grammar! {
    #[ignore_case]
    mod sql;
    skip SPACE = regex(r"\s+");
    token NAME = regex("[a-zA-Z_]+");
    token NUMBER = regex("[0-9]+");

    pub query = "SELECT" column ++ "," ("FROM" NAME)? ("WHERE" e)? ("LIMIT" NUMBER)?;
    column = e ("AS"? NAME)?;
    pub e = #[left(1)] e "OR" e
          | #[left(2)] e "AND" e
          | #[nonassoc(3)] e ("<" | "=") e
          | #[nonassoc(3)] e "BETWEEN" #[above(3)] e "AND" e
          | #[left(4)] e "+" e
          | "(" e ")" | NAME | NUMBER;
}

fn hint(input: &str) -> Option<String> {
    sql::query::check(input).unwrap_err().hint()
}

#[test]
fn a_misspelt_keyword() {
    for (input, expected) in [
        ("SELEC a", "did you mean `SELECT`?"),
        ("select a from t where a ADN b", "did you mean `AND`?"),
        ("select a from t wehre a", "did you mean `WHERE`?"),
        // The word passes for a name, and the error comes a token later.
        ("select a FORM t", "did you mean `FROM` for `FORM`?"),
        ("select a ADN b", "did you mean `AND` for `ADN`?"),
    ] {
        assert_eq!(hint(input).as_deref(), Some(expected), "{input}");
    }
}

#[test]
fn a_keyword_in_place_of_a_name() {
    assert_eq!(hint("select a from limit").unwrap(), "`limit` is a keyword, and cannot be a name");
}

#[test]
fn a_separator_too_many_is_not_blamed_on_the_keyword_after_it() {
    assert_eq!(hint("select a, from t").unwrap(), "is the `,` before `from` one too many?");
    assert_eq!(hint("select from t").unwrap(), "`from` is a keyword, and cannot be a name");
    assert_eq!(hint("select a, select").unwrap(), "`select` is a keyword, and cannot be a name");
}

#[test]
fn a_chain_of_operators_that_do_not_associate() {
    for input in ["select a < b < c", "select (a = b + 1 < c)", "select a or b < c between d and e"]
    {
        assert!(hint(input).unwrap().starts_with("these operators cannot be chained"), "{input}");
    }
}

#[test]
fn a_bracket_that_is_not_closed() {
    assert_eq!(hint("select (a + (b)").unwrap(), "a `(` is not closed");
}

#[test]
fn no_hint_is_better_than_a_wrong_one() {
    for input in [
        // No keyword is near, or the one that is does not fit.
        "DELETE a",
        "FORM t",
        "select a from t form",
        "select a from t where a any b",
        "select a b c",
        "select a form 1",
        // No name could stand here.
        "select a limit from",
        // These are no chains.
        "select a < < b",
        "select a between b < c and d",
        "select a limit 1 < 2",
        // The bracket is closed.
        "select (a b)",
    ] {
        assert_eq!(hint(input), None, "{input}");
    }
}

#[test]
fn reports_and_diagnostics_show_it() {
    let error = sql::query::check("SELEC a").unwrap_err();
    assert!(error.report("q", "SELEC a").to_string().ends_with("help: did you mean `SELECT`?"));
    assert_eq!(miette::Diagnostic::help(&error).unwrap().to_string(), "did you mean `SELECT`?");
}

grammar! {
    #[defer]
    mod deferred;
    skip SPACE = " ";
    token NAME = regex("[a-z]+");
    pub s = pattern "=" e "where" NAME | e "unless" NAME;
    pattern = "(" pattern ")" | NAME;
    e = #[nonassoc(1)] e "<" e | #[left(2)] e "+" e | "(" e ")" | NAME;
}

#[test]
fn a_deferred_choice_gives_the_same_hints() {
    let hint = |input| deferred::s::check(input).unwrap_err().hint().unwrap();
    assert_eq!(hint("((a)) unles b"), "did you mean `unless`?");
    assert_eq!(hint("((where"), "`where` is a keyword, and cannot be a name");
    assert_eq!(hint("((a)"), "a `(` is not closed");
    assert!(hint("((a) < b < c").starts_with("these operators cannot be chained"));
}
