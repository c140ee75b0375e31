//! The lifetimes that a type leaves out. Elision would tie them to whatever an action happens to take,
//! and here they mean `'input`.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::tokens::{ends_with, generated_at, is_punct, mentions, placed, regrouped, runtime_path};

/// The type with `'input` in each `&str` or `Expr<'_>`. A function's signature has lifetimes of its own.
pub fn borrowing_input(ty: &TokenStream) -> TokenStream {
    let is = |token: Option<&TokenTree>, sign| token.is_some_and(|token| is_punct(token, sign));
    let (tokens, mut result) = (Vec::from_iter(ty.clone()), Vec::<TokenTree>::new());
    let mut rest = &tokens[..];
    while let [token, after @ ..] = rest {
        let mut length = 1;
        match token {
            // What follows is the length of an array.
            _ if is_punct(token, ';') => return result.into_iter().chain(rest.to_vec()).collect(),
            _ if is_punct(token, '&') && !is(after.first(), '\'') => {
                result.extend(quote_spanned!(generated_at(token.span())=> #token 'input));
            }
            TokenTree::Ident(name) if name == "_" && is(result.last(), '\'') => {
                result.push(Ident::new("input", name.span()).into());
            }
            TokenTree::Ident(name) if is_signature(name, after) => {
                length = type_length(rest, ",+;");
                result.extend_from_slice(&rest[..length]);
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                result.push(regrouped(group, borrowing_input(&group.stream())));
            }
            _ => result.push(token.clone()),
        }
        rest = &rest[length..];
    }
    result.into_iter().collect()
}

/// In a type, parentheses follow only `fn`, the traits of closures, and a few other keywords.
fn is_signature(word: &Ident, after: &[TokenTree]) -> bool {
    let has_parameters = matches!(after, [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Parenthesis);
    has_parameters && (word == "fn" || word.to_string().contains("Fn"))
}

/// The type with a fresh name for each `impl Trait`. Adds those names to `found`, with their bounds.
pub fn naming_impls(ty: TokenStream, found: &mut Vec<(Ident, TokenStream)>) -> TokenStream {
    let (tokens, mut result) = (Vec::from_iter(ty), TokenStream::new());
    let mut rest = &tokens[..];
    while let [token, after @ ..] = rest {
        rest = after;
        result.extend([match token {
            TokenTree::Ident(word) if word == "impl" => {
                let bounds;
                (bounds, rest) = after.split_at(type_length(after, ",;"));
                let bounds = naming_impls(bounds.iter().cloned().collect(), found);
                let name = format_ident!("__Impl{}", found.len());
                found.push((name.clone(), bounds));
                name.into()
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                regrouped(group, naming_impls(group.stream(), found))
            }
            _ => token.clone(),
        }]);
    }
    result
}

/// The number of tokens up to one of the `ends` outside angle brackets, or to a `>` that closes none.
fn type_length(tokens: &[TokenTree], ends: &str) -> usize {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        let closes = is_punct(token, '>') && !ends_with(&tokens[..index], "-");
        if depth == 0 && (closes || ends.chars().any(|sign| is_punct(token, sign))) {
            return index;
        }
        depth += i32::from(is_punct(token, '<')) - i32::from(closes);
    }
    tokens.len()
}

/// The type with `'input` for each lifetime that a path hides, as `Cow<str>` does. Only rustc knows of
/// those, so it is asked to elide them in a function from `&'input ()`.
pub fn with_hidden_lifetimes(ty: &TokenStream) -> TokenStream {
    const PLAIN: &str = "input static __ll1 __private Span core option primitive Option Vec Box String \
        str bool char usize isize u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64";
    let may_hide = |word: &Ident| {
        let word = word.to_string();
        !PLAIN.split(' ').any(|plain| plain == word)
    };
    if !mentions(ty, &may_hide) {
        return ty.clone();
    }
    // Errors about the type as a whole still underline what the user wrote.
    let tokens = Vec::from_iter(ty.clone());
    let [first, last] = [tokens.first(), tokens.last()]
        .map(|token| generated_at(token.map_or(Span::call_site(), TokenTree::span)));
    let runtime = runtime_path();
    let before = quote_spanned!(first=> <fn(&'input ()) ->);
    let after = placed(&quote!(as #runtime::__private::Returns>::Output), last);
    quote!(#before #ty #after)
}
