// The outline of a value of `#[ast]`, read from its `Debug` text. This is a part of emitted programs.

/// A struct is `(NAME@span field=values …)`, with its fields in the order of their names. Variants, options
/// and lists leave only what they hold, and what is empty is left out.
fn outline(mut text: &str) -> String {
    let outline = read_value(&mut text);
    assert_eq!(text, "");
    outline
}

fn read_value(text: &mut &str) -> String {
    if let Some(rest) = text.strip_prefix('"') {
        let inside;
        (inside, *text) = rest.split_once('"').unwrap();
        return if inside.is_empty() { String::new() } else { format!("\"{inside}\"") };
    }
    let name;
    (name, *text) = text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
    let mut held = String::new();
    if let Some(rest) = text.strip_prefix(['(', '[']) {
        *text = rest;
        while !text.starts_with([')', ']']) {
            held += &read_value(text);
            *text = text.trim_start_matches(", ");
        }
        *text = &text[1..];
    } else if let Some(rest) = text.strip_prefix(" { ") {
        let (mut fields, mut field) = (Vec::new(), "");
        (field, *text) = rest.split_once(": ").unwrap();
        while field != "span" {
            fields.extend(Some(read_value(text)).filter(|it| !it.is_empty()).map(|it| (field, it)));
            (field, *text) = text[2..].split_once(": ").unwrap();
        }
        let span;
        (span, *text) = text.split_once(" }").unwrap();
        let span = if span.split_once("..").is_some_and(|(start, end)| start == end) { "" } else { span };
        fields.sort();
        let fields = String::from_iter(fields.iter().map(|(name, values)| format!(" {name}={values}")));
        held = format!("({}@{span}{fields})", name.to_uppercase());
    }
    held
}
