//! What patterns cannot say of Lua's tokens, and the values of its strings (section 3.1).

use ll1_runtime::Span;

/// Finds the end of a long string or comment: a closing bracket with as many `=` as the opener.
pub fn long_bracket(opener: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opener.iter().filter(|&&byte| byte == b'=').count();
    let closes = |&start: &usize| {
        rest[start] == b']'
            && count_while(&rest[start + 1..], |&byte| byte == b'=') == level
            && rest.get(start + 1 + level) == Some(&b']')
    };
    // An end beyond the input makes the token unfinished rather than invalid.
    Some((0..rest.len()).find(closes).unwrap_or(rest.len()) + level + 2)
}

/// Refuses `3x` and `1..2`, which are malformed numbers and not several tokens.
pub fn ends_numeral(_: &[u8], rest: &[u8]) -> Option<usize> {
    let runs_on = |byte: &u8| byte.is_ascii_alphanumeric() || b"._".contains(byte);
    (!rest.first().is_some_and(runs_on)).then_some(0)
}

/// Lua skips a line that starts with `#` only at the very start of a file.
pub fn expect_first(source: &[u8], line: Span) -> Result<(), String> {
    match &source[..line.start] {
        b"" | b"\xEF\xBB\xBF" => Ok(()),
        _ => Err("a `#` line must be the very start of the file".into()),
    }
}

/// The value of `[==[…]==]`: without a first line break, and with the others as LF.
pub fn long_string(token: &[u8]) -> Vec<u8> {
    let bracket = count_while(&token[1..], |&byte| byte == b'=') + 2;
    let inner = &token[bracket..token.len() - bracket];
    let (mut value, mut rest) = (Vec::new(), &inner[line_break(inner)..]);
    while let Some(&byte) = rest.first() {
        let length = line_break(rest);
        value.push(if length > 0 { b'\n' } else { byte });
        rest = &rest[length.max(1)..];
    }
    value
}

/// The value of a string in quotes.
pub fn short_string(token: &[u8]) -> Result<Vec<u8>, String> {
    let (mut value, mut rest) = (Vec::new(), &token[1..token.len() - 1]);
    while let Some(backslash) = rest.iter().position(|&byte| byte == b'\\') {
        value.extend(&rest[..backslash]);
        rest = &rest[backslash + 1..];
        rest = &rest[unescape(rest, &mut value)?..];
    }
    value.extend(rest);
    Ok(value)
}

/// Adds what the text after a backslash stands for, and returns the length of that text.
fn unescape(text: &[u8], value: &mut Vec<u8>) -> Result<usize, String> {
    let (byte, length) = match text[0] {
        b'a' => (0x07, 1),
        b'b' => (0x08, 1),
        b't' => (0x09, 1),
        b'n' => (0x0A, 1),
        b'v' => (0x0B, 1),
        b'f' => (0x0C, 1),
        b'r' => (0x0D, 1),
        b'\\' | b'"' | b'\'' => (text[0], 1),
        b'\n' | b'\r' => (b'\n', line_break(text)),
        b'z' => return Ok(1 + count_while(&text[1..], |byte| matches!(byte, b' ' | 0x09..=0x0D))),
        b'x' => {
            let code = text.get(1..3).and_then(|digits| number(digits, 16));
            (code.ok_or("`\\x` needs two hexadecimal digits")? as u8, 3)
        }
        b'0'..=b'9' => {
            let digits = &text[..count_while(text, u8::is_ascii_digit).min(3)];
            let byte = number(digits, 10).and_then(|code| u8::try_from(code).ok());
            let too_large = || format!("`\\{}` is more than 255", digits.escape_ascii());
            (byte.ok_or_else(too_large)?, digits.len())
        }
        b'u' => {
            let braced = text.strip_prefix(b"u{").unwrap_or_default();
            let (digits, after) = braced.split_at(count_while(braced, u8::is_ascii_hexdigit));
            let code = number(digits, 16).filter(|&code| code < 1 << 31 && after.starts_with(b"}"));
            encode(code.ok_or("`\\u` needs a hexadecimal number below 2^31, in braces")?, value);
            return Ok(digits.len() + 3);
        }
        other => return Err(format!("`\\{}` is not an escape", other.escape_ascii())),
    };
    value.push(byte);
    Ok(length)
}

/// UTF-8 as first defined, with surrogates and up to six bytes, which is more than `char` holds.
fn encode(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    let continuations = (code.ilog2() - 1) / 5;
    value.push(!(0x7F >> continuations) | (code >> (6 * continuations)) as u8);
    value.extend((0..continuations).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
}

fn number(digits: &[u8], radix: u32) -> Option<u32> {
    let push = |number: u32, &digit: &u8| {
        number.checked_mul(radix)?.checked_add(char::from(digit).to_digit(radix)?)
    };
    digits.iter().try_fold(0, push).filter(|_| !digits.is_empty())
}

/// The length of the line break that `text` starts with, or 0.
fn line_break(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

fn count_while(text: &[u8], test: impl Fn(&u8) -> bool) -> usize {
    text.iter().take_while(|byte| test(byte)).count()
}
