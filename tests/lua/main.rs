//! The `lua` example: as a program here, and its grammar in the modules.

mod corpus;
#[path = "../support/figures.rs"]
mod figures;
#[path = "../support/mod.rs"]
mod support;
mod syntax;

#[path = "../../examples/lua"]
mod example {
    pub mod ast;
    pub mod grammar;
    pub mod lexical;
}

use support::run;

fn prints(input: impl AsRef<[u8]>) -> String {
    run("lua", &[], input).printed()
}

fn complains(input: impl AsRef<[u8]>) -> String {
    run("lua", &["--short"], input).complaints()
}

const PROGRAM: &str = "\
#!/usr/bin/env lua
local function outer(a, ...)
  --[[ function hidden() end
  ]] return { get = function(key) end, function() end }
end
function M.sub:method() local inner <const> = function(...) end end
repeat M.on.load = function(x, y) end until (function() return [[
function() end]] end)()
for i = 1, 2, f(function(step) end) do end -- the end
";

const OUTLINE: &str = "    2  local function outer(a, ...)
    4    get = function(key)
    4    function()
    6  function M.sub:method()
    6    local inner = function(...)
    7  M.on.load = function(x, y)
    7  function()
    9  function(step)
";

#[test]
fn prints_an_outline() {
    assert_eq!(prints(PROGRAM), OUTLINE);
    assert_eq!(prints(""), "");
}

#[test]
fn a_byte_order_mark_and_line_ends_change_nothing() {
    assert_eq!(prints(format!("\u{FEFF}{PROGRAM}")), OUTLINE);
    assert_eq!(prints(PROGRAM.replace('\n', "\r\n")), OUTLINE);
    assert_eq!(prints(PROGRAM.trim_end()), OUTLINE);
    assert_eq!(prints("\r\rfunction f() end"), "    3  function f()\n");
}

#[test]
fn takes_latin_1_in_strings_and_comments_and_names_utf_16() {
    assert_eq!(prints(b"function f() return 'caf\xE9' end -- \xE9"), "    1  function f()\n");
    let wide: Vec<u8> = PROGRAM.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(complains(wide), "<stdin>:1:1: the text is UTF-16; save it as UTF-8\n");
}

#[test]
fn reports_every_syntax_error() {
    assert_eq!(
        complains("local = 1\nprint(a, b)\nx = = 2\nprint(a, b)\nfor i = 1, 2 do"),
        "<stdin>:1:7: expected `function` or a name, found `=`\n\
         <stdin>:3:5: expected an expression, found `=`\n\
         <stdin>:5:16: expected `end`, `return` or a statement, found end of input\n"
    );
}

#[test]
fn long_chains_are_flat() {
    for link in ["+1", "*2+#a", " or a", ".b", "()", ":m''", "[1]", ",1", ";"] {
        let chain = format!("x = a{} function f() end", link.repeat(100_000));
        assert_eq!(prints(chain), "    1  function f()\n", "{link}");
    }
    assert_eq!(prints(format!("if a then {} end", "elseif a then ".repeat(50_000))), "");
    assert_eq!(prints(format!("a{} = 1", ".b".repeat(100_000))), "");
    assert_eq!(prints(format!("x = '{}'", "\\n\\1".repeat(200_000))), "");
}

#[test]
fn nests_as_deep_as_lua_and_refuses_what_is_too_deep_to_drop() {
    for (start, open, close) in [
        ("x = ", "(", ")"),
        ("x = ", "{", "}"),
        ("x = ", "a[", "]"),
        ("x = ", "f(", ")"),
        ("x = ", "- ", ""),
        ("x = ", "a .. ", ""),
        ("x = ", "a ^ ", ""),
        ("x = ", "(", ").b + 1"),
        ("x = ", "function() return ", " end"),
        ("", "if a then ", " end"),
    ] {
        let core = if start.is_empty() { "f()" } else { "1" };
        let nested = |depth| format!("{start}{}{core}{}", open.repeat(depth), close.repeat(depth));
        prints(nested(200));
        assert!(complains(nested(50_000)).contains("nested too deeply"), "{open}");
    }
}

#[test]
fn many_unclosed_long_brackets_are_an_error() {
    for opener in ["--[[\n", "x=[=[\n"] {
        assert!(complains(opener.repeat(20_000)).starts_with("<stdin>:1:"));
    }
}
