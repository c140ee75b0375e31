//! What patterns cannot say of GraphQL's tokens, and the values of its strings.

const QUOTES: &str = r#"""""#;
const ESCAPED_QUOTES: &str = r#"\""""#;

/// Refuses `01`, `1.` and `1x`: no digit, dot or name may touch the end of a number.
pub fn ends_number(_: &str, rest: &str) -> Option<usize> {
    let runs_on = |next: char| next.is_ascii_alphanumeric() || matches!(next, '.' | '_');
    (!rest.starts_with(runs_on)).then_some(0)
}

/// Finds the end of a block string: the first three quotes that follow no backslash.
pub fn block_string(_: &str, rest: &str) -> Option<usize> {
    let mut end = 0;
    loop {
        // Searching for one character is much faster than searching for three.
        let Some(plain) = rest[end..].find('"') else {
            // An end beyond the input makes the token unfinished rather than invalid.
            return Some(usize::MAX);
        };
        end += plain;
        let quotes = if rest[end..].starts_with(QUOTES) { QUOTES.len() } else { 1 };
        end += quotes;
        if quotes > 1 && !rest[..end].ends_with(ESCAPED_QUOTES) {
            return Some(end);
        }
    }
}

/// The lines without their common indentation, and without blank lines at either end.
pub fn block_string_value(token: &str) -> String {
    let inner = &token[QUOTES.len()..token.len() - QUOTES.len()];
    let raw = inner.replace(ESCAPED_QUOTES, QUOTES).replace("\r\n", "\n");
    let mut lines: Vec<&str> = raw.split(['\n', '\r']).collect();
    let indentation = |line: &&str| line.find(|character| !matches!(character, ' ' | '\t'));
    let common = lines[1..].iter().filter_map(indentation).min().unwrap_or(0);
    for line in &mut lines[1..] {
        *line = &line[common.min(line.len())..];
    }
    let has_text = |line: &&str| indentation(line).is_some();
    match (lines.iter().position(has_text), lines.iter().rposition(has_text)) {
        (Some(first), Some(last)) => lines[first..=last].join("\n"),
        _ => String::new(),
    }
}

pub fn string_value(token: &str) -> Result<String, String> {
    let (mut value, mut rest) = (String::new(), &token[1..token.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        value += plain;
        let mut characters = escape.chars();
        let letter = characters.next().expect("the pattern has a character after each backslash");
        rest = characters.as_str();
        value.push(match letter {
            '"' | '\\' | '/' => letter,
            'b' => '\x08',
            'f' => '\x0C',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => unicode(&mut rest).ok_or("`\\u` needs the hexadecimal code of a character")?,
            _ => return Err(format!("`\\{}` is not an escape", letter.escape_debug())),
        });
    }
    Ok(value + rest)
}

/// Takes what follows `\u`: `{1F600}`, `00E9`, or the surrogate pair `D83D\uDE00`.
fn unicode(rest: &mut &str) -> Option<char> {
    if let Some(braced) = rest.strip_prefix('{') {
        let digits;
        (digits, *rest) = braced.split_once('}')?;
        return char::from_u32(hexadecimal(digits)?);
    }
    let first = code_unit(rest)?;
    char::from_u32(first.into()).or_else(|| {
        *rest = rest.strip_prefix("\\u")?;
        char::decode_utf16([first, code_unit(rest)?]).next()?.ok()
    })
}

fn code_unit(rest: &mut &str) -> Option<u16> {
    let digits;
    (digits, *rest) = rest.split_at_checked(4)?;
    hexadecimal(digits)?.try_into().ok()
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
