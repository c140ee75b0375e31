//! The abstract syntax of GraphQL. Names have no sigil, and a list that was left out is empty.

pub enum Definition<'a> {
    /// With its description.
    New(Option<String>, Item<'a>),
    Extension(Item<'a>),
    /// The shorthand without `query`.
    Query(Vec<Selection<'a>>),
}

pub struct Item<'a> {
    pub name: Option<&'a str>,
    pub directives: Vec<Directive<'a>>,
    pub body: Body<'a>,
}

pub enum Body<'a> {
    /// The keyword, the variables and the selections.
    Operation(&'a str, Vec<InputValue<'a>>, Vec<Selection<'a>>),
    /// The type that it is on, and the selections.
    Fragment(&'a str, Vec<Selection<'a>>),
    Schema(Vec<Root<'a>>),
    Scalar,
    /// `type` or `interface`, the interfaces that it implements, and the fields.
    Object(&'a str, Vec<&'a str>, Vec<Field<'a>>),
    Union(Vec<&'a str>),
    Enum(Vec<EnumValue<'a>>),
    Input(Vec<InputValue<'a>>),
    Directive {
        arguments: Vec<InputValue<'a>>,
        repeatable: bool,
        locations: Vec<&'a str>,
    },
}

pub struct Selection<'a> {
    pub target: Target<'a>,
    pub directives: Vec<Directive<'a>>,
    pub selections: Vec<Selection<'a>>,
}

pub enum Target<'a> {
    /// The alias, the name and the arguments.
    Field(Option<&'a str>, &'a str, Vec<Argument<'a>>),
    Spread(&'a str),
    /// A fragment in place, and the type that it is on.
    Inline(Option<&'a str>),
}

pub enum Value<'a> {
    Variable(&'a str),
    /// As it was written: its range depends on the type that it is given to.
    Number(&'a str),
    String(String),
    Bool(bool),
    Null,
    Enum(&'a str),
    List(Vec<Value<'a>>),
    Object(Vec<Argument<'a>>),
}

pub struct Argument<'a> {
    pub name: &'a str,
    pub value: Value<'a>,
}

pub struct Directive<'a> {
    pub name: &'a str,
    pub arguments: Vec<Argument<'a>>,
}

pub enum Type<'a> {
    Named(&'a str),
    List(Box<Type<'a>>),
    NonNull(Box<Type<'a>>),
}

pub struct Root<'a> {
    pub operation: &'a str,
    pub object: &'a str,
}

pub struct Field<'a> {
    pub description: Option<String>,
    pub name: &'a str,
    pub arguments: Vec<InputValue<'a>>,
    pub ty: Type<'a>,
    pub directives: Vec<Directive<'a>>,
}

/// The definition of an argument, of an input type's field or of a variable.
pub struct InputValue<'a> {
    pub description: Option<String>,
    pub name: &'a str,
    pub ty: Type<'a>,
    pub default: Option<Value<'a>>,
    pub directives: Vec<Directive<'a>>,
}

pub struct EnumValue<'a> {
    pub description: Option<String>,
    pub name: &'a str,
    pub directives: Vec<Directive<'a>>,
}

impl<'a> Definition<'a> {
    /// An extension is written as a definition is, but may not leave out every part.
    pub fn extension(item: Item<'a>) -> Result<Self, String> {
        let additions = match &item.body {
            Body::Schema(roots) => roots.len(),
            Body::Object(_, interfaces, fields) => interfaces.len() + fields.len(),
            Body::Union(members) => members.len(),
            Body::Enum(values) => values.len(),
            Body::Input(fields) => fields.len(),
            _ => 0,
        };
        match additions + item.directives.len() {
            0 => Err("this extension adds nothing".into()),
            _ => Ok(Self::Extension(item)),
        }
    }
}

impl<'a> Item<'a> {
    pub fn new(name: Option<&'a str>, directives: Vec<Directive<'a>>, body: Body<'a>) -> Self {
        Self { name, directives, body }
    }
}

impl<'a> Selection<'a> {
    pub fn new(
        target: Target<'a>,
        directives: Vec<Directive<'a>>,
        inner: Option<Vec<Self>>,
    ) -> Self {
        Self { target, directives, selections: inner.unwrap_or_default() }
    }
}
