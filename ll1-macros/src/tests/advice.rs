//! Takes messages at their word, on random grammars: follows their advice to the letter, and parses
//! their examples.

use fastrand::Rng;
use ll1_core::analyse;
use ll1_core::data::fuel::Fuel;
use ll1_core::data::problem::Problem;
use ll1_core::data::site::Site;
use ll1_core::data::written::Grammar;
use ll1_core::explain::lost::{self, Verdict};
use ll1_core::explain::{Reporter, example};

use super::operators::module;
use super::seeds;
use crate::diagnostics::Diagnostics;
use crate::resolve;
use crate::syntax;

const RULES: [&str; 3] = ["A", "B", "C"];

/// Each rule's attributes, and its right side as messages spell it.
#[derive(Clone)]
struct Text([(&'static str, String); 3]);

impl Text {
    fn source(&self) -> String {
        let rule = |(name, (attribute, body)): (&&str, &(&str, String))| {
            format!("{attribute} {} {name} = {body};\n", if *name == "A" { "pub" } else { "" })
        };
        format!("mod g;\n{}", String::from_iter(RULES.iter().zip(&self.0).map(rule)))
    }

    /// `None` if it is unclear which place is meant.
    fn replace(mut self, rule: usize, old: &str, new: &str) -> Option<Self> {
        let body = &mut self.0[rule].1;
        let places = (0..body.len()).filter(|&at| body[at..].starts_with(old));
        (places.count() == 1).then(|| *body = body.replace(old, new))?;
        Some(self)
    }

    /// Puts the attribute that `advice` names on a rule, or on all if it says so.
    fn marked(mut self, rule: usize, advice: &str) -> Self {
        let rules = if advice.contains("`mod` line") { 0..RULES.len() } else { rule..rule + 1 };
        for (attribute, _) in &mut self.0[rules] {
            *attribute = if advice.contains("#[defer]") { "#[defer]" } else { "#[rewrite]" };
        }
        self
    }
}

fn resolved(source: &str, diagnostics: &mut Diagnostics) -> Grammar {
    let file = syntax::parse(source.parse().unwrap(), diagnostics).unwrap();
    resolve::resolve(file, diagnostics).0
}

/// What the passes on plain data say about a grammar.
#[derive(Default)]
pub struct Messages {
    pub errors: Vec<String>,
    pub warnings: Vec<String>,
}

impl Reporter for Messages {
    fn place(&self, _: Site) -> Option<String> {
        Some("line 100".into())
    }

    fn error_at(&mut self, _: Site, message: String) {
        self.errors.push(message);
    }

    fn warn(&mut self, _: Site, _: &'static str, message: String) {
        self.warnings.push(message);
    }

    fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }
}

pub fn messages(source: &str) -> Messages {
    let (mut diagnostics, mut messages) = (Diagnostics::default(), Messages::default());
    let grammar = resolved(source, &mut diagnostics);
    messages.errors.extend(diagnostics.messages().map(String::from));
    ll1_core::compile(&grammar, &mut messages);
    messages
}

pub fn errors(source: &str) -> Vec<String> {
    messages(source).errors
}

fn alternatives(rng: &mut Rng, depth: usize) -> String {
    let sequence = |rng: &mut Rng| match rng.usize(..12) {
        0 if depth == 0 => "()".into(),
        1 if depth == 0 => format!("A {} A", item(rng, 1)),
        _ => Vec::from_iter((0..rng.usize(1..3)).map(|_| item(rng, depth))).join(" "),
    };
    Vec::from_iter((0..rng.usize(1..4 - depth)).map(|_| sequence(rng))).join(" | ")
}

fn item(rng: &mut Rng, depth: usize) -> String {
    let token = |rng: &mut Rng| format!("\"{}\"", rng.char('a'..='f'));
    let atom = match rng.usize(..10) {
        0 if depth == 0 => format!("({})", alternatives(rng, 1)),
        1 | 2 => RULES[rng.usize(..3)].into(),
        _ => token(rng),
    };
    match rng.usize(..20) {
        index @ ..3 => atom + ["?", "*", "+"][index],
        3 => format!("{atom} ** {}", token(rng)),
        _ => atom,
    }
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    text.split_once(start)?.1.split(end).next()
}

/// The kind of a piece of advice about `rule`, and the grammar after it.
fn follow(text: &Text, rule: usize, advice: &str) -> Option<(&'static str, Text)> {
    let (mut text, old) = (text.clone(), &text.0[rule].1);
    let mut listed = advice.lines().skip(1).filter_map(|line| line.trim().split_once("] "));
    if advice.starts_with("factor out") || advice.starts_with("write it as a repetition") {
        let new = between(advice, " = ", "\n").filter(|new| !new.ends_with('…'))?;
        let kind = if advice.starts_with("factor") { "factor" } else { "loop" };
        Some((kind, text.replace(rule, old, new)?))
    } else if let Some(old) = between(advice, "in place of `", "`") {
        Some(("respell", text.replace(rule, old, between(advice, "`", "`")?)?))
    } else if let Some(target) = between(advice, "#[prefer] ", "\n") {
        text = if advice.contains("#[rewrite]") { text.marked(rule, advice) } else { text };
        let named = RULES.iter().position(|name| advice.contains(&format!(" in `{name}`:")));
        let rule = named.unwrap_or(rule);
        Some((
            "prefer",
            text.replace(
                rule,
                target.strip_prefix("() ").unwrap_or(target),
                &format!("#[prefer] {target}"),
            )?,
        ))
    } else if advice.starts_with("put #[") {
        let named = RULES.iter().position(|name| advice.contains(&format!("on `{name}`")));
        let kind = if advice.contains("#[defer]") { "defer" } else { "rewrite" };
        Some((kind, text.marked(named.unwrap_or(rule), advice)))
    } else if advice.starts_with("say how each operator binds") {
        let mark = |text: Text, (attribute, target)| {
            text.replace(rule, target, &format!("{attribute}] {target}"))
        };
        Some(("operators", listed.try_fold(text, mark)?))
    } else {
        None
    }
}

#[test]
fn following_advice_removes_its_error_and_adds_none() {
    let followed = follow_all("", 120);
    for kind in ["factor", "loop", "respell", "prefer", "rewrite", "operators"] {
        assert!(followed.contains(&kind), "no advice of the kind {kind} was followed");
    }
}

#[test]
fn following_advice_on_an_ambiguity_removes_it_and_loses_nothing_in_silence() {
    let followed = follow_all("#[defer]", 100);
    assert!(followed.iter().filter(|&&kind| kind == "prefer").count() >= 5, "{followed:?}");
}

/// Follows each piece of advice on random grammars with this attribute, and gives their kinds.
fn follow_all(attribute: &'static str, count: u64) -> Vec<&'static str> {
    let (mut rng, mut followed) = (Rng::with_seed(3), Vec::new());
    for _ in seeds(count) {
        let text = Text(RULES.map(|_| (attribute, alternatives(&mut rng, 0))));
        let before = errors(&text.source());
        for message in &before {
            let named = between(message, "`", "`");
            let Some(rule) = RULES.iter().position(|name| named == Some(name)) else { continue };
            let help = message.split_once("\nhelp: ").expect("every message has advice").1;
            for advice in help
                .replace("\n          ", " ")
                .replace(":\n        #[prefer]", ": #[prefer]")
                .split("\n      or ")
            {
                let Some((kind, mended)) = follow(&text, rule, advice) else { continue };
                let source = mended.source();
                let Messages { errors: after, warnings } = messages(&source);
                // Not all ambiguities are found at once, so another may take the place of this one.
                let quoted =
                    |error: &str| between(error, "\n", "the first parse:").map(String::from);
                let is_other = |error: &String| {
                    quoted(error).is_some_and(|it| {
                        Some(it.replace("#[prefer] () ", "#[prefer] ").replace("#[prefer] ", ""))
                            != quoted(message)
                    })
                };
                let is_mended = after.len() < before.len()
                    || quoted(message).is_some() && after.iter().all(is_other);
                assert!(is_mended, "{message}\n\n{source}\n{after:#?}");
                let is_silent = kind == "prefer" && !advice.contains("(but then `");
                assert!(!is_silent || warnings.is_empty(), "{message}\n\n{source}\n{warnings:#?}");
                followed.push(kind);
            }
        }
    }
    followed
}

#[test]
fn the_whole_input_of_each_choice_is_a_sentence() {
    let (mut rng, mut sentences, mut fragments) = (Rng::with_seed(4), 0, 0);
    for _ in 0..1000 {
        let source = Text(RULES.map(|_| ("", alternatives(&mut rng, 0)))).source();
        let analysis = analyse::analyse(&resolved(&source, &mut Diagnostics::default())).unwrap();
        // Under left recursion, running the table proves nothing.
        let conflicts = analysis.problems.iter().map(|problem| match problem {
            Problem::Conflict(conflict) => Some(conflict),
            _ => None,
        });
        for conflict in conflicts.collect::<Option<Vec<_>>>().unwrap_or_default() {
            let example = example::find(&analysis, conflict).unwrap();
            let is_rejected = |tokens: &[_]| {
                matches!(
                    lost::run(
                        &analysis,
                        &analysis.table,
                        example.entry,
                        tokens,
                        &Fuel::unlimited()
                    ),
                    Verdict::Rejected(_)
                )
            };
            for choice in &conflict.choices {
                let tokens =
                    example::reading(&analysis, conflict, &example, choice).unwrap().tokens;
                let next = tokens.get(example.prefix.len()).copied().flatten();
                assert!(tokens.starts_with(&example.prefix), "{source}");
                assert!(next.unwrap_or(analysis.bnf.end) == conflict.token, "{source}");
                assert!(!is_rejected(&tokens), "{source}");
                sentences += 1;
                fragments += usize::from(is_rejected(&example.prefix));
            }
        }
    }
    assert!(sentences > 100 && fragments > 20, "{sentences} sentences, {fragments} fragments");
}

#[test]
fn a_flood_of_conflicts_is_cut_short() {
    let rules = (0..40).map(|index| format!("pub r{index} = \"a\" \"b\" | \"a\" \"c\";"));
    let errors = errors(&format!("mod g; {}", String::from_iter(rules)));
    assert_eq!(errors.len(), 31);
    assert!(errors[30].starts_with("30 problems of this grammar are shown, and 10 not"));
}

/// The advice in each error.
fn helps(attribute: &str, rules: &str) -> Vec<String> {
    let help = |error: &String| error.split_once("\nhelp: ").unwrap().1.into();
    errors(&module(attribute, rules)).iter().map(help).collect()
}

#[test]
fn advice_keeps_the_values() {
    for rules in [
        r#"u = "(" ("," ID)* ","? ")";"#,
        r#"u = "(" ("," item)* ","? ")"; item = "x";"#,
        r#"u = "(" ID (N ID)* N? ")"; token N = regex("[0-9]");"#,
    ] {
        let helps = helps("", rules);
        assert!(matches!(&helps[..], [only] if only.starts_with("put #[rewrite]")), "{helps:?}");
    }
    assert!(helps("", r#"u = "(" (ID ",")* ID? ")";"#)[0].contains(r#"#[trailing] ID ** ",""#));
}

#[test]
fn a_preference_is_not_advised_against_the_levels() {
    let table = r#"#[left(1)] e "," e | ID;"#;
    for (operator, mended) in [
        (r#"#[postfix(2)] e "(" e ** "," ")""#, r#"e "(" #[above(1)] e ** "," ")""#),
        (r#"#[left(2)] e "IN" e "," e"#, r#"e "IN" #[above(1)] e "," e"#),
        (r#"#[postfix(2)] e "LIKE" (e | "!")"#, r#"e "LIKE" (#[above(2)] e | "!")"#),
    ] {
        for mode in ["", "#[defer]"] {
            let given = helps(mode, &format!("e = {operator} | {table}"));
            let is_right = |help: &String| help.ends_with(mended) && !help.contains("#[prefer]");
            assert!(!given.is_empty() && given.iter().all(is_right), "{given:#?}");
            let attribute = operator.split(' ').next().unwrap();
            assert_eq!(helps(mode, &format!("e = {attribute} {mended} | {table}")), [""; 0]);
        }
    }
}

#[test]
fn advice_names_the_input_that_a_preference_would_lose() {
    // The two shortest inputs of the conflict are one, and it would still parse.
    let rules =
        r#"s = "if" s ("else" s)? | "try" "(" s ")" | "do" "do" "do" s "else" "end" | "a";"#;
    for mode in ["", "#[defer]"] {
        let helps = helps(mode, rules);
        let cost = "(but then `do do do if a else end` no longer parses)";
        assert!(helps[0].ends_with(cost), "{helps:?}");
    }
}

#[test]
fn deferring_is_advised_only_where_it_was_tried_and_works() {
    let nested = r#"s = e | p | t; e = "(" e ")" | "x"; p = "(" p ")" | "y";"#;
    let advised = |rest: &str| {
        let helps = helps("", &format!("{nested} {rest}"));
        helps.iter().filter(|help| help.contains("#[defer]")).count()
    };
    assert_eq!(advised(r#"t = "t";"#), 1);
    // Not for a palindrome, nor while a left recursion keeps it from being tried.
    assert_eq!(advised(r#"t = "t" q; q = "a" q "a" | ();"#), 0);
    assert_eq!(advised(r#"t = "t" q; q = "w"? q "a" | "b";"#), 0);
}

#[test]
fn the_attribute_that_mends_the_most_is_named_in_every_message() {
    let rules =
        (0..25).map(|n| format!(r#"r{n} = r{n} "+{n}" r{0} | "(" r{0} ")" | "(" ")";"#, n + 1));
    let helps = helps("", &format!("{} r25 = ID;", String::from_iter(rules)));
    assert_eq!(helps.len(), 25);
    let advice = "put #[rewrite] on the `mod` line: that mends all 25 problems of this grammar";
    assert!(helps.iter().all(|help| help.ends_with(advice)), "{helps:#?}");
}
