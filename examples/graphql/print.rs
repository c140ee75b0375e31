//! Prints a definition as GraphQL, with one line for each of its members.

use std::fmt::{Display, Formatter, Result};

use crate::common::Quoted;
use crate::grammar::graphql::ast::*;

/// The text before the items, between them and after them. No items print as nothing at all.
struct List<'a, T>(&'a [T], [&'a str; 3]);

const COMMAS: [&str; 3] = ["", ", ", ""];
const DEFAULT: [&str; 3] = [" = ", "", ""];
const INLINE: [&str; 3] = [" { ", " ", " }"];
const LINES: [&str; 3] = [" {\n  ", "\n  ", "\n}"];
const PARENTHESES: [&str; 3] = ["(", ", ", ")"];
const WORDS: [&str; 3] = [" ", " ", ""];

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Self(items, [before, between, after]) = self;
        let Some((first, rest)) = items.split_first() else { return Ok(()) };
        write!(f, "{before}{first}")?;
        rest.iter().try_for_each(|item| write!(f, "{between}{item}"))?;
        f.write_str(after)
    }
}

/// A description, and a space after it.
fn about(description: &Option<String>) -> String {
    description.iter().map(|text| format!("{} ", Quoted(text))).collect()
}

/// Implements `Display` for each type before a colon, or for several with one body.
macro_rules! display {
    (|$it:ident, $f:ident| $($($ty:ident),+: $body:expr;)*) => {$($(
        impl Display for $ty<'_> {
            fn fmt(&self, $f: &mut Formatter<'_>) -> Result {
                let $it = self;
                $body
            }
        }
    )+)*};
}

display! { |it, f|
    Definition: match it {
        Self::New(New { description, item, .. }) => write!(f, "{}{item}", about(description)),
        Self::Extension(Extended::SchemaExtension(schema)) => write!(f, "extend {schema}"),
        Self::Extension(Extended::TypeDefinition(ty)) => write!(f, "extend {ty}"),
        Self::Query(query) => write!(f, "query{}", List(&query.selections, LINES)),
    };
    Item: match it {
        Self::Operation(Operation { kind, name, variables, directives, selections, .. }) => {
            let (name, variables) = (List(name.as_slice(), WORDS), List(variables, PARENTHESES));
            write!(f, "{kind}{name}{variables}{}{}", List(directives, WORDS), List(selections, LINES))
        }
        Self::Fragment(Fragment { name, on, directives, selections, .. }) => {
            write!(f, "fragment {name} on {on}{}{}", List(directives, WORDS), List(selections, LINES))
        }
        Self::Schema(schema) => schema.fmt(f),
        Self::TypeDefinition(ty) => ty.fmt(f),
        Self::DirectiveDefinition(DirectiveDefinition { name, arguments, repeatable, locations, .. }) => {
            let (arguments, repeatable) = (List(arguments, PARENTHESES), List(repeatable.as_slice(), WORDS));
            write!(f, "directive @{name}{arguments}{repeatable}{}", List(locations, [" on ", " | ", ""]))
        }
    };
    Schema: write!(f, "schema{}{}", List(&it.directives, WORDS), List(&it.roots, LINES));
    Root: write!(f, "{}: {}", it.operation, it.object);
    TypeDefinition: match it {
        Self::ScalarType(it) => write!(f, "scalar {}{}", it.name, List(&it.directives, WORDS)),
        Self::Object(Object { kind, name, interfaces, directives, fields, .. }) => {
            let interfaces = List(interfaces, [" implements ", " & ", ""]);
            write!(f, "{kind} {name}{interfaces}{}{}", List(directives, WORDS), List(fields, LINES))
        }
        Self::Union(Union { name, directives, members, .. }) => {
            write!(f, "union {name}{}{}", List(directives, WORDS), List(members, [" = ", " | ", ""]))
        }
        Self::Enum(Enum { name, directives, values, .. }) => {
            write!(f, "enum {name}{}{}", List(directives, WORDS), List(values, LINES))
        }
        Self::Input(Input { name, directives, fields, .. }) => {
            write!(f, "input {name}{}{}", List(directives, WORDS), List(fields, LINES))
        }
    };
    FieldDefinition: {
        write!(f, "{}{}{}", about(&it.description), it.name, List(&it.arguments, PARENTHESES))?;
        write!(f, ": {}{}", it.ty, List(&it.directives, WORDS))
    };
    EnumValueDefinition: write!(f, "{}{}{}", about(&it.description), it.name, List(&it.directives, WORDS));
    InputValueDefinition: {
        write!(f, "{}{}: {}", about(&it.description), it.name, it.ty)?;
        write!(f, "{}{}", List(it.default.as_slice(), DEFAULT), List(&it.directives, WORDS))
    };
    VariableDefinition: {
        write!(f, "{}${}: {}", about(&it.description), it.name, it.ty)?;
        write!(f, "{}{}", List(it.default.as_slice(), DEFAULT), List(&it.directives, WORDS))
    };
    Type: match it {
        Self::NamedType(it) => write!(f, "{}{}", it.name, it.required.unwrap_or("")),
        Self::ListType(it) => write!(f, "[{}]{}", it.item, it.required.unwrap_or("")),
    };
    Selection: match it {
        Self::Field(it) => {
            write!(f, "{}{}", List(it.alias.as_slice(), ["", "", ": "]), it.name)?;
            let (arguments, directives) = (List(&it.arguments, PARENTHESES), List(&it.directives, WORDS));
            write!(f, "{arguments}{directives}{}", List(&it.selections, INLINE))
        }
        Self::Spread(it) => write!(f, "...{}{}", it.name, List(&it.directives, WORDS)),
        Self::Inline(it) => {
            write!(f, "...{}", List(it.on.as_slice(), [" on ", "", ""]))?;
            write!(f, "{}{}", List(&it.directives, WORDS), List(&it.selections, INLINE))
        }
    };
    Value: match it {
        Self::Variable(variable) => write!(f, "${}", variable.name),
        Self::Literal(literal) => literal.fmt(f),
    };
    Constant: it.literal.fmt(f);
    LiteralValue, LiteralConstant: match it {
        Self::Scalar(scalar) => scalar.fmt(f),
        Self::List(list) => write!(f, "[{}]", List(&list.items, COMMAS)),
        Self::Object(object) => write!(f, "{{{}}}", List(&object.fields, COMMAS)),
    };
    Scalar: match it {
        Self::Number(text) | Self::Name(text) => f.write_str(text),
        Self::String(text) => Quoted(text).fmt(f),
        Self::True => f.write_str("true"),
        Self::False => f.write_str("false"),
        Self::Null => f.write_str("null"),
    };
    ArgumentValue, ArgumentConstant: write!(f, "{}: {}", it.name, it.value);
    DirectiveValue, DirectiveConstant: write!(f, "@{}{}", it.name, List(&it.arguments, PARENTHESES));
}
