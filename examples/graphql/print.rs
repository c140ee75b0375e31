//! Prints a definition as GraphQL, with one line for each of its members.

use std::fmt::{Display, Formatter, Result};

use crate::ast::*;
use crate::common::Quoted;

/// The text before the items, between them and after them. No items print as nothing at all.
struct List<'a, T>(&'a [T], [&'a str; 3]);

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

fn describe(f: &mut Formatter<'_>, description: &Option<String>) -> Result {
    description.iter().try_for_each(|text| write!(f, "{} ", Quoted(text)))
}

impl Display for Definition<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::New(description, item) => describe(f, description).and_then(|()| item.fmt(f)),
            Self::Extension(item) => write!(f, "extend {item}"),
            Self::Query(selections) => write!(f, "query{}", List(selections, LINES)),
        }
    }
}

impl Display for Item<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let name = List(self.name.as_slice(), WORDS);
        let directives = List(&self.directives, WORDS);
        match &self.body {
            Body::Operation(kind, variables, selections) => {
                let variables: Vec<_> = variables.iter().map(Variable).collect();
                let variables = List(&variables, PARENTHESES);
                write!(f, "{kind}{name}{variables}{directives}{}", List(selections, LINES))
            }
            Body::Fragment(on, selections) => {
                write!(f, "fragment{name} on {on}{directives}{}", List(selections, LINES))
            }
            Body::Schema(roots) => write!(f, "schema{directives}{}", List(roots, LINES)),
            Body::Scalar => write!(f, "scalar{name}{directives}"),
            Body::Object(kind, interfaces, fields) => {
                let interfaces = List(interfaces, [" implements ", " & ", ""]);
                write!(f, "{kind}{name}{interfaces}{directives}{}", List(fields, LINES))
            }
            Body::Union(members) => {
                write!(f, "union{name}{directives}{}", List(members, [" = ", " | ", ""]))
            }
            Body::Enum(values) => write!(f, "enum{name}{directives}{}", List(values, LINES)),
            Body::Input(fields) => write!(f, "input{name}{directives}{}", List(fields, LINES)),
            Body::Directive { arguments, repeatable, locations } => {
                let (name, arguments) = (self.name.unwrap_or(""), List(arguments, PARENTHESES));
                let repeatable = if *repeatable { " repeatable" } else { "" };
                let locations = List(locations, [" on ", " | ", ""]);
                write!(f, "directive @{name}{arguments}{repeatable}{locations}")
            }
        }
    }
}

impl Display for Selection<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.target {
            Target::Field(alias, name, arguments) => {
                alias.iter().try_for_each(|alias| write!(f, "{alias}: "))?;
                write!(f, "{name}{}", List(arguments, PARENTHESES))?
            }
            Target::Spread(name) => write!(f, "...{name}")?,
            Target::Inline(Some(on)) => write!(f, "... on {on}")?,
            Target::Inline(None) => f.write_str("...")?,
        }
        List(&self.directives, WORDS).fmt(f)?;
        List(&self.selections, [" { ", " ", " }"]).fmt(f)
    }
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Variable(name) => write!(f, "${name}"),
            Self::Number(text) | Self::Enum(text) => f.write_str(text),
            Self::String(text) => Quoted(text).fmt(f),
            Self::Bool(truth) => truth.fmt(f),
            Self::Null => f.write_str("null"),
            Self::List(items) => write!(f, "[{}]", List(items, ["", ", ", ""])),
            Self::Object(fields) => write!(f, "{{{}}}", List(fields, ["", ", ", ""])),
        }
    }
}

impl Display for Argument<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}: {}", self.name, self.value)
    }
}

impl Display for Directive<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "@{}{}", self.name, List(&self.arguments, PARENTHESES))
    }
}

impl Display for Type<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Named(name) => f.write_str(name),
            Self::List(item) => write!(f, "[{item}]"),
            Self::NonNull(inner) => write!(f, "{inner}!"),
        }
    }
}

impl Display for Root<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}: {}", self.operation, self.object)
    }
}

impl Display for Field<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Self { description, name, arguments, ty, directives } = self;
        describe(f, description)?;
        write!(f, "{name}{}: {ty}{}", List(arguments, PARENTHESES), List(directives, WORDS))
    }
}

impl Display for EnumValue<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        describe(f, &self.description)?;
        write!(f, "{}{}", self.name, List(&self.directives, WORDS))
    }
}

impl Display for InputValue<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        input_value(f, "", self)
    }
}

struct Variable<'a>(&'a InputValue<'a>);

impl Display for Variable<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        input_value(f, "$", self.0)
    }
}

fn input_value(f: &mut Formatter<'_>, sigil: &str, value: &InputValue) -> Result {
    let InputValue { description, name, ty, default, directives } = value;
    describe(f, description)?;
    let default = List(default.as_slice(), [" = ", "", ""]);
    write!(f, "{sigil}{name}: {ty}{default}{}", List(directives, WORDS))
}
