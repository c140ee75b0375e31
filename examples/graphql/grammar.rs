//! GraphQL's executable and type-system documents, as the grammar summary of the September 2025
//! edition has them. That added descriptions on operations, fragments and variables, and `\u{…}`.

use self::graphql::ast::{Extended, TypeDefinition};
use super::lexical::{self, block_string, ends_number};

ll1_runtime::grammar! {
    // An alias starts as a field does, and a fragment spread as an inline fragment.
    #[rewrite]
    #[ast(derive(serde::Serialize))]
    #[error(String)]
    pub mod graphql;

    skip SPACE = regex(r"[ \t\n\r,\u{FEFF}]+");
    skip COMMENT = regex(r"#[^\n\r]*");

    #[label("a name")]
    token NAME = regex(r"[A-Za-z_][A-Za-z0-9_]*");
    #[label("a number")] #[scan(ends_number)]
    token NUMBER = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
    #[label("a string")]
    token STRING = regex(r#""([^"\\\n\r]|\\[^\n\r])*""#);
    #[label("a string")] #[scan(block_string)]
    token BLOCK_STRING = regex(r#"""""#);

    // No word is reserved: where the parser cannot take one of these, it is a NAME.
    #[contextual]
    token "directive", "enum", "extend", "false", "fragment", "implements", "input", "interface",
          "mutation", "null", "on", "query", "repeatable", "scalar", "schema", "subscription",
          "true", "type", "union";

    pub document = definitions:definition+;

    #[label("a definition")]
    definition
        = #[node(New)] description:string? item:item
        | extension
        | /// The shorthand without `query`.
          #[node(Query)] selections:selection_set;

    item = operation | fragment | schema | type_definition | directive_definition;

    extension: ast::Extended<'input> = "extend" item:extended =>? { adding_something(item) };

    extended = schema_extension | type_definition;

    operation = kind:operation_type name:NAME? variables:parenthesised<variable_definition>?
        directives:directive<value>* selections:selection_set;

    operation_type: &'input str = "query" | "mutation" | "subscription";

    variable_definition = description:string? "$" name:NAME ":" ty:type ("=" default:constant)?
        directives:directive<constant>*;

    fragment = "fragment" name:fragment_name "on" on:NAME directives:directive<value>* selections:selection_set;

    fragment_name: &'input str = name:NAME =>? { but_not(&["on"], name, "a fragment") };

    selection_set: Vec<ast::Selection<'input>> = braced<selection>;

    selection
        = #[node(Field)] (alias:NAME ":")? name:NAME arguments:parenthesised<argument<value>>?
          directives:directive<value>* selections:selection_set?
        | #[node(Spread)] "..." name:fragment_name directives:directive<value>*
        | #[node(Inline)] "..." ("on" on:NAME)? directives:directive<value>* selections:selection_set;

    // The specification's `[Const]` parameter is `V`: either `value` or `constant`.
    #[label("a value")]
    value = #[node(Variable)] "$" name:NAME | literal<value>;

    #[label("a constant")]
    constant = literal<constant>;

    literal<V> = scalar | #[node(List)] "[" items:V* "]" | #[node(Object)] "{" fields:argument<V>* "}";

    /// A number stays as it was written: its range depends on the type that it is given to.
    scalar = NUMBER | string | "true" | "false" | "null" | NAME;

    argument<V> = name:NAME ":" value:V;

    directive<V> = "@" name:NAME arguments:parenthesised<argument<V>>?;

    string: String
        = quoted:STRING       =>? { lexical::string_value(quoted) }
        | quoted:BLOCK_STRING =>  { lexical::block_string_value(quoted) };

    #[label("a type")]
    type
        = #[node(NamedType)] name:NAME required:"!"?
        | #[node(ListType)] "[" item:type "]" required:"!"?;

    schema = "schema" directives:directive<constant>* roots:braced<root>;

    // Each `#[prefer]` is a `[lookahead != {]` of the specification: the brace starts no query.
    #[allow(lost_sentences)]
    schema_extension = #[node(schema)] "schema" directives:directive<constant>* #[prefer] roots:braced<root>?;

    root = operation:operation_type ":" object:NAME;

    #[allow(lost_sentences)]
    type_definition
        = #[node(ScalarType)] "scalar" name:NAME directives:directive<constant>*
        | #[node(Object)] kind:("type" | "interface") name:NAME ("implements" interfaces:joined<NAME, "&">)?
          directives:directive<constant>* #[prefer] fields:braced<field_definition>?
        | #[node(Union)] "union" name:NAME directives:directive<constant>* ("=" members:joined<NAME, "|">)?
        | #[node(Enum)] "enum" name:NAME directives:directive<constant>*
          #[prefer] values:braced<enum_value_definition>?
        | #[node(Input)] "input" name:NAME directives:directive<constant>*
          #[prefer] fields:braced<input_value_definition>?;

    field_definition = description:string? name:NAME arguments:parenthesised<input_value_definition>?
        ":" ty:type directives:directive<constant>*;

    input_value_definition = description:string? name:NAME ":" ty:type ("=" default:constant)?
        directives:directive<constant>*;

    enum_value_definition = description:string? name:enum_value directives:directive<constant>*;

    enum_value: &'input str = name:NAME =>? { but_not(&["true", "false", "null"], name, "an enum value") };

    directive_definition = "directive" "@" name:NAME arguments:parenthesised<input_value_definition>?
        repeatable:"repeatable"? "on" locations:joined<location, "|">;

    location: &'input str = name:NAME =>? { directive_location(name) };

    braced<T>: Vec<T> = "{" T+ "}";
    parenthesised<T>: Vec<T> = "(" T+ ")";
    joined<T, S>: Vec<T> = S? items:T ++ S => { items };
}

/// An extension is written as a definition is, but may not leave out every part.
fn adding_something(item: Extended<'_>) -> Result<Extended<'_>, String> {
    let additions = match &item {
        Extended::SchemaExtension(it) => it.directives.len() + it.roots.len(),
        Extended::TypeDefinition(definition) => match definition {
            TypeDefinition::ScalarType(it) => it.directives.len(),
            TypeDefinition::Object(it) => {
                it.directives.len() + it.interfaces.len() + it.fields.len()
            }
            TypeDefinition::Union(it) => it.directives.len() + it.members.len(),
            TypeDefinition::Enum(it) => it.directives.len() + it.values.len(),
            TypeDefinition::Input(it) => it.directives.len() + it.fields.len(),
        },
    };
    if additions == 0 { Err("this extension adds nothing".into()) } else { Ok(item) }
}

fn but_not<'a>(words: &[&str], name: &'a str, what: &str) -> Result<&'a str, String> {
    if words.contains(&name) { Err(format!("`{name}` cannot name {what}")) } else { Ok(name) }
}

fn directive_location(name: &str) -> Result<&str, String> {
    match name {
        "QUERY" | "MUTATION" | "SUBSCRIPTION" | "FIELD" | "VARIABLE_DEFINITION" => Ok(name),
        "FRAGMENT_DEFINITION" | "FRAGMENT_SPREAD" | "INLINE_FRAGMENT" => Ok(name),
        "SCHEMA" | "SCALAR" | "OBJECT" | "INTERFACE" | "UNION" | "ENUM" | "ENUM_VALUE" => Ok(name),
        "FIELD_DEFINITION" | "ARGUMENT_DEFINITION" => Ok(name),
        "INPUT_OBJECT" | "INPUT_FIELD_DEFINITION" => Ok(name),
        _ => Err(format!("`{name}` is not a directive location, such as `FIELD` or `OBJECT`")),
    }
}
