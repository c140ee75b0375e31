//! JSON to a value, by winnow, following its performance guide: `dispatch!`, bytes rather than
//! characters, strings taken in runs between escapes, and small return types.

use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{alt, delimited, dispatch, empty, fail, opt, peek, repeat, separated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{AsChar, Stateful};
use winnow::token::{any, one_of, take_while};

use super::value::Value;

/// The bytes still to parse, and the whole text, from which slices need no UTF-8 check.
type Input<'a> = Stateful<&'a [u8], &'a str>;
type Parsed<T> = Result<T, EmptyError>;

/// Builds the value, or gives the offset at which parsing stopped.
pub fn parse(text: &str) -> Result<Value<'_>, usize> {
    let input = Input { input: text.as_bytes(), state: text };
    delimited(multispace0, value, multispace0).parse(input).map_err(|error| error.offset())
}

fn value<'a>(input: &mut Input<'a>) -> Parsed<Value<'a>> {
    dispatch! { peek(any);
        b'n' => b"null".map(|_| Value::Null),
        b't' => b"true".map(|_| Value::Bool(true)),
        b'f' => b"false".map(|_| Value::Bool(false)),
        b'-' | b'0'..=b'9' => number.map(Value::Number),
        b'"' => string.map(Value::String),
        b'[' => list(b'[', value, b']').map(Value::Array),
        b'{' => list(b'{', member, b'}').map(Value::Object),
        _ => fail,
    }
    .parse_next(input)
}

fn list<'a, T>(
    open: u8,
    item: impl Parser<Input<'a>, T, EmptyError>,
    close: u8,
) -> impl Parser<Input<'a>, Vec<T>, EmptyError> {
    let items = separated(0.., item, punctuation(b','));
    delimited((open, multispace0), items, (multispace0, close))
}

fn member<'a>(input: &mut Input<'a>) -> Parsed<(&'a str, Value<'a>)> {
    let key = string(input)?;
    punctuation(b':').parse_next(input)?;
    Ok((key, value(input)?))
}

fn punctuation<'a>(mark: u8) -> impl Parser<Input<'a>, (), EmptyError> {
    (multispace0, mark, multispace0).void()
}

fn string<'a>(input: &mut Input<'a>) -> Parsed<&'a str> {
    let plain = || take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | 0..=0x1F));
    let escapes = repeat::<_, _, (), _, _>(0.., (b'\\', escape, plain()));
    delimited(b'"', text((plain(), escapes)), b'"').parse_next(input)
}

fn escape(input: &mut Input<'_>) -> Parsed<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}

/// winnow's own `float` accepts more than JSON does, such as `01` and `1.`.
fn number(input: &mut Input<'_>) -> Parsed<f64> {
    let integer = (opt(b'-'), alt((b'0'.void(), digit1.void()))).void();
    let fraction = (b'.', digit1).void();
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1).void();
    text((integer, opt(fraction), opt(exponent)))
        .verify_map(|text| text.parse().ok())
        .parse_next(input)
}

/// Gives the text that `parser` matches.
fn text<'a, T>(
    mut parser: impl Parser<Input<'a>, T, EmptyError>,
) -> impl Parser<Input<'a>, &'a str, EmptyError> {
    move |input: &mut Input<'a>| {
        let whole = input.state;
        let start = whole.len() - input.len();
        parser.parse_next(input)?;
        Ok(&whole[start..whole.len() - input.len()])
    }
}
