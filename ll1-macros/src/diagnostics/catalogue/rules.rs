//! The messages about the header, attributes, rules and names.

catalogue! {
    expected(what) => "expected {what}";
    expected_but_found(what, found) => "expected {what}, found `{found}`";
    missing_semicolon(what) => "expected `;` after this, to end {what}";

    // The header.
    no_header() =>
        "a grammar starts with the module to generate"
        "help: make its first line something like `pub mod calc;`";
    second_header() =>
        "a grammar has one `mod` line"
        "help: give the second module its own `grammar!`";
    header_with_braces(name) =>
        "the rules follow the `mod` line without braces around them"
        "help: write `mod {name};`";
    keyword_as_module(name) =>
        "`{name}` is a Rust keyword and cannot name the module"
        "help: choose another name";
    mutable_parameter(name) =>
        "`mut` would change only one action's copy of `{name}`"
        "help: to share changes, take a reference: `{name}: &mut …`";
    parameter_twice(name) =>
        "the parameter `{name}` is declared twice"
        "help: rename one";
    generic_error_type(parameter) =>
        "the error type cannot use `{parameter}`: errors own their data, and have one type for all calls"
        "help: convert to an owned type in the action, or remove `#[error]` to box any error";

    // Attributes.
    inner_attribute() =>
        "a grammar takes no `//!` or `#![…]`"
        "help: write `///` or `#[…]` before the `mod` line";
    hash_comment() =>
        "`#` starts an attribute, like `#[prefer]`"
        "help: start a comment with `//`";
    misspelt_attribute(name, near) =>
        "unknown attribute `{name}`"
        "help: did you mean `#[{near}]`?";
    unknown_attribute(name, place, known) =>
        "unknown attribute `{name}`"
        "help: {place} takes {known}";
    misplaced_attribute(name, place, places) =>
        "`#[{name}]` cannot stand on {place}"
        "help: it belongs before {places}";
    misplaced_doc_comment(place) =>
        "a doc comment cannot stand on {place}"
        "help: write a plain comment, with `//`";
    malformed_attribute(name, takes, form) =>
        "`#[{name}]` takes {takes}"
        "help: write it like `{form}`";
    malformed_effort() =>
        "`#[defer]` takes no value but an effort from 1 to 1000, and that only on the `mod` line"
        "help: write it like `#[defer(effort = 4)] mod name;`";
    attribute_twice(name) =>
        "`#[{name}]` is given twice"
        "help: remove one";
    trailing_without_separator() =>
        "`#[trailing]` allows a last separator, and this item has none"
        "help: remove it, or write a list like `item ** \",\"`";

    // The head of a declaration.
    restricted_entry() =>
        "an entry point is as visible as its module"
        "help: write plain `pub` here, and restrict the `mod` line";
    public_token() =>
        "`pub` marks a rule as an entry point, and this is a token"
        "help: remove `pub`";
    word_before_name(word, name) =>
        "`{word}` starts no declaration"
        "help: write `{name} = …;` for a rule, or `token {name} = …;` for a token";
    arrow_for_equals(arrow, name) =>
        "a definition starts with `=`, not `{arrow}`"
        "help: write `{name} = …;`";
    arrow_for_colon(name) =>
        "a type follows `:`, not `->`"
        "help: write `{name}: Type = …;`";
    colon_for_equals(name) =>
        "`:` introduces a type, and `=` the definition"
        "help: write `{name} = …;` or `{name}: Type = …;`";
    parameters_in_parentheses(name) =>
        "a rule's name takes no parentheses"
        "help: write `{name} = …;`, or `{name}<T> = …;` for a template;"
        "      values that actions need go on the `mod` line, as in `mod calc(scale: f64);`";
    not_a_type() =>
        "this is not a Rust type"
        "help: between `:` and `=` stands the type of the value, as in `list: Vec<u8> = …;`";

    // Habits from other tools.
    character_literal(text) =>
        "a literal takes double quotes"
        "help: write `{text}`";
    unquoted_literal(text) =>
        "a literal is a string"
        "help: write `\"{text}\"`";
    literal_with_suffix() =>
        "this name touches the literal before it"
        "help: put a space between them";
    character_range() =>
        "a range of characters needs a pattern"
        "help: declare a token, like `token LOWER = regex(\"[a-z]\");`";
    pattern_in_rule() =>
        "a pattern cannot stand in a rule"
        "help: declare it as `token NAME = regex(…);`, and use that name";
    slash() =>
        "alternatives are separated by `|`, not `/`"
        "help: write `|`; the next token picks the alternative, so their order does not matter";
    sign_between_items(sign) =>
        "items follow one another with nothing in between"
        "help: remove the `{sign}`, or write `|` between alternatives";
    lookahead() =>
        "there is no lookahead operator: the next token alone decides"
        "help: remove it; a keyword already beats a name, and `#[prefer]` settles a conflict";
    dollar() =>
        "`$` has no meaning in a rule"
        "help: write `text<…>` for the text that an item matches";
    percent() =>
        "there are no `%` directives"
        "help: write `()` for `%empty`, `left \"+\";` for `%left`, and #[prec(NAME)] before the alternative for `%prec`";
    prec_at_the_end() =>
        "`#[prec]` stands before its alternative, and not after it"
        "help: move it to the start, as in `#[prec(NEGATION)] \"-\" e`";
    angle_brackets() =>
        "an item takes no angle brackets"
        "help: write `rule`, or `name:rule` to bind its value";
    at_sign() =>
        "`@` has no meaning in a rule"
        "help: write `spanned<…>` or `=> |span| {{ … }}` for positions";
    caret() =>
        "`^` has no meaning in a rule"
        "help: put `#[ignore_case]` on the token or on the `mod` line to match any case";
    full_stop() =>
        "a rule ends with `;`, not `.`"
        "help: write `;`, or declare a token with `regex(\".\")` for any character";
    square_brackets() =>
        "square brackets have no meaning in a rule"
        "help: write `( … )?` for something optional;"
        "      for a class of characters, declare a token like `token LOWER = regex(\"[a-z]\");`";
    braces_first() =>
        "an alternative cannot start with braces"
        "help: remove them; or write `( … )` to group items, or `( … )*` to repeat them";
    braces_later() =>
        "braces need `=>` before them"
        "help: write `=> {{ … }}` for an action, or `( … )*` to repeat items";

    // Alternatives and actions.
    empty_alternative() =>
        "an alternative is missing here"
        "help: write its tokens and rules, or `()` if it should match nothing";
    action_form() =>
        "an action is a block after `=>`"
        "help: write `=> {{ … }}`, or `=>? {{ … }}` if it can fail";
    action_parameters() =>
        "only the name of the span stands between an action's bars"
        "help: write `=> |span| {{ … }}`, and bind values where they are matched, as in `a:expr`";
    after_action() =>
        "an action ends its alternative"
        "help: write `|` before another alternative, or `;` to end the rule";
    binding_in_group(name) =>
        "`{name}` is bound inside a group, so it names a field of the tree and no action sees it"
        "help: bind the whole group: `pair:(KEY \"=\" value)` gives the values of `KEY` and `value`";
    action_in_group() =>
        "a group cannot hold an action"
        "help: move the group into a rule of its own, and use that rule here";
    bound_twice(name) =>
        "`{name}` is bound twice in this alternative"
        "help: rename one";
    nested_too_deep(limit) =>
        "items nest more than {limit} deep here"
        "help: move the inner ones into a rule";

    count_form() =>
        "a count starts with its least number"
        "help: write `x{{4}}` for four, `x{{0,5}}` for up to five, or `x{{2,}}` for two or more";
    count_out_of_order() =>
        "this count leaves nothing to match"
        "help: write the smaller number first, and end with one above zero";
    count_too_large(limit) =>
        "this repeats an item more than {limit} times by count"
        "help: write `*`, and check the number in a `=>?` action";
    no_alternative_is_on() =>
        "`#[cfg]` leaves no alternative here"
        "help: put the condition on the whole rule or alternative around them";

    // Shared rules.
    include_form() =>
        "`include` takes the path of a module that `rules!` made"
        "help: write it like `include crate::common::words;`";
    attribute_on_include() =>
        "an `include` takes no doc comment, and no attribute but `#[cfg]`"
        "help: put it on the `mod` line of the `rules!`, or on the rules there";
    include_circle(names) =>
        "these rules include one another in a circle: {names}"
        "help: remove one `include`; a rule can use any other that its grammar has, wherever that stands";
    defined_in_two_places(name, here, there) =>
        "`{name}` is defined twice: here in `{here}`, and in {there}"
        "help: remove or rename one; a rule can also extend an included one with `|=`, or have `#[replace]`";
    nothing_to_extend(name) =>
        "there is no rule `{name}` to extend"
        "help: include the rules that define it, or define it here with `=`";
    nothing_to_replace(name) =>
        "no included rule is called `{name}`"
        "help: include the rules that define it, or remove `#[replace]`";
    replaced_twice(name) =>
        "the rule `{name}` is replaced twice, and neither place includes the other"
        "help: remove one, or replace it once more in the grammar that includes both";
    typed_extension(name) =>
        "`|=` adds to a rule that has its type already"
        "help: write `{name} |= …;`";
    other_parameters(name, parameters) =>
        "`|=` needs the parameters of `{name}` as its definition has them"
        "help: write `{name}{parameters} |= …;`";
    attribute_on_extension(name) =>
        "`#[{name}]` is about a whole rule, and `|=` only adds alternatives"
        "help: put it on the definition, or write the whole rule with `=` under `#[replace]`";
    setting_on_shared_rules(name) =>
        "`#[{name}]` is about a whole grammar, and `rules!` is a part of one"
        "help: move it to the `mod` line of the `grammar!` that includes these rules";
    parameter_on_shared_rules() =>
        "`rules!` declares no parameters"
        "help: declare them in the `grammar!` that includes these rules; the actions here see them";

    // Trees.
    node_in_group() =>
        "a group cannot make a node"
        "help: move the group into a `#[hidden]` rule of its own, and use that rule here";
    node_of_hidden_rule(name) =>
        "`{name}` is a hidden rule, which is no kind of node"
        "help: give the node another name";
    entry_called_module(name, attribute) =>
        "an entry point cannot be called `{name}`, which is the module that `#[{attribute}]` makes"
        "help: rename it, or move `pub` to a rule that uses it: `pub start = {name};`";

    // The AST.
    nameless_variant(rule, node, alternative) =>
        "this alternative needs a name, as a variant of the type of `{rule}`"
        "help: write `#[node({node})]` before `{alternative}`; or write `{rule}: () = …` to give it no value";
    variant_twice(name, node) =>
        "an earlier alternative is the variant `{name}` already"
        "help: give this one its own name, like `#[node({node})]`";
    mixed_field(name) =>
        "the field `{name}` would hold values of different types"
        "help: bind them to different names, or make the choice a rule of its own, which becomes an enum";
    bound_separator(name) =>
        "a list drops its separators, so the AST cannot have the field `{name}`"
        "help: write the list out, as in `first:x ({name}:separator rest:x)*`";

    // Operators.
    operator_in_group() =>
        "an operator cannot stand in a group"
        "help: make it an alternative of the rule itself";
    precedence_without_defer(what) =>
        "`{what}` needs `#[defer]`"
        "help: put #[defer] on the `mod` line";
    prec_in_group() =>
        "`#[prec]` gives a level to a whole alternative of a rule, and not to a part of one"
        "help: move it to the start of the rule's alternative";
    attribute_on_level() =>
        "a line of precedence takes no attribute but `#[cfg]`"
        "help: remove it";
    level_of_rule(name) =>
        "`{name}` is a rule, and only tokens and other names have levels"
        "help: give its tokens the level, or put #[prec] on the alternatives that use it";
    level_twice(name) =>
        "`{name}` has a level already"
        "help: for a second meaning, give the level to a new name, as in `precedence NEGATION;`,"
        "      and put #[prec(NEGATION)] on the alternative";
    unused_level_name(name) =>
        "`{name}` has a level, but is no token of this grammar and stands in no `#[prec]`";
    no_level(name) =>
        "`{name}` has no level"
        "help: give it one, with a line like `precedence {name};`";
    misspelt_level(name, near) =>
        "`{name}` has no level"
        "help: did you mean `{near}`?";
    two_kinds_of_precedence(rule) =>
        "`{rule}` takes its levels both from attributes like `#[left(1)]` and from lines like `left \"+\";`"
        "help: use one kind for all its operators";
    two_operator_attributes() =>
        "an alternative takes one operator attribute"
        "help: remove one";
    operator_misfit(attribute, shape, fitting) =>
        "`{attribute}` needs an alternative that {shape}"
        "help: write {fitting}";
    operator_without_operand(attribute, rule) =>
        "`{attribute}` is for an operator, but this neither starts nor ends with `{rule}`"
        "help: remove the attribute";
    above_without_rule() =>
        "`#[above]` needs the name of a rule after it"
        "help: put it directly before the rule, as in `(#[above(3)] expr \",\")`";
    above_without_operators(name) =>
        "`#[above]` picks among the operators of a rule, and `{name}` has none"
        "help: remove the attribute";
    above_on_left_operand() =>
        "`#[above]` cannot restrict the left operand of an operator: its level decides what stands there"
        "help: remove it, or move this alternative into a rule of its own";
    operators_share_level(attribute, other) =>
        "`{attribute}` and `{other}` share a level, so nothing says which binds tighter"
        "help: give them different levels";

    // Names.
    undefined(name) =>
        "there is no rule or token `{name}`"
        "help: define it as `{name} = …;` or `token {name} = …;`, or write `\"{name}\"` for that text";
    misspelt(name, near) =>
        "there is no rule or token `{name}`"
        "help: did you mean `{near}`?";
    undefined_end(name) =>
        "there is no rule or token `{name}`"
        "help: remove it: an entry point always reads the whole input";
    undefined_epsilon(name) =>
        "there is no rule or token `{name}`"
        "help: write `()` for the empty alternative";
    rule_twice(name) =>
        "the rule `{name}` is defined twice"
        "help: join the alternatives with `|` in one rule, or rename one";
    token_twice(name) =>
        "the token `{name}` is declared twice"
        "help: join the two with `|` in one pattern, or rename one";
    literal_twice(text) =>
        "the literal {text} is declared twice"
        "help: declare it once, with all its modes: `#[mode(main, other)]`;"
        "      or make it two tokens, each with a name and with no mode in common";
    shared_literal(text, names) =>
        "{text} is the text of more than one token"
        "help: write {names}";
    token_and_rule(name) =>
        "`{name}` is both a token and a rule"
        "help: rename one";
    token_called_eof() =>
        "`EOF` is the name of the end of input"
        "help: rename this token";
    unused_rule(name) =>
        "no entry point reaches the rule `{name}`; use it, make it `pub`, or put #[allow(unused)] on it";
    unused_token(name) =>
        "no rule uses the token `{name}`; remove it, or put #[allow(unused)] on it";

    // Entry points and templates.
    no_rules() =>
        "this grammar has no rules"
        "help: add one, like `pub greeting = \"hello\";`";
    no_entry(name) =>
        "this grammar has no entry point"
        "help: put `pub` before a rule that parsing starts from: `pub {name} = …;`";
    entry_name_taken(name) =>
        "an entry point cannot be called `{name}`, which is a type of the generated module"
        "help: rename it, or move `pub` to a rule that uses it: `pub start = {name};`";
    template_as_entry(name) =>
        "a template cannot be an entry point"
        "help: give it arguments in a rule of its own: `pub start = {name}<…>;`";
    not_a_template(name) =>
        "`{name}` is not a template and takes no arguments"
        "help: remove the `<…>`";
    wrong_arguments(name, wanted, given, parameters) =>
        "`{name}` takes {wanted}, but has {given} here"
        "help: write it like `{name}<{parameters}>`";
    endless_template(name) =>
        "the template `{name}` expands without end: each instance needs another with larger arguments"
        "help: a template that uses itself must pass its parameters on unchanged";
    template_too_large(name, depth, length) =>
        "`{name}` is nested more than {depth} templates deep, or {length} bytes long with its arguments"
        "help: move an argument into a rule of its own";
}
