"""seeds.py TARGET FOLDER: writes what the project's own tests give to that target, one input in each file."""

import pathlib
import re
import sys

TESTS = pathlib.Path(__file__).resolve().parent.parent
STRING = re.compile(r"""(?s)'"'|r(#*)"(.*?)"\1|"((?:[^"\\]|\\.)*)" """.strip())
ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "\n": ""}


def texts(*patterns):
    return [path.read_text() for pattern in patterns for path in sorted(TESTS.glob(pattern))]


def strings(*patterns):
    """The string literals of Rust files, near enough."""
    for text in texts(*patterns):
        for _, raw, escaped in STRING.findall(text):
            yield raw or re.sub(r"(?s)\\(.)", lambda it: ESCAPES.get(it[1], it[1]), escaped)


def grammars():
    """The inputs of the macros, each up to the brace that is indented as its call is."""
    for text in texts("*.rs", "[!f]*/**/*.rs"):
        for _, body in re.findall(r"(?ms)^( *)[\w:]*(?:grammar|rules)! \{\n(.*?)^\1\}", text):
            yield body


def python():
    for text in texts("python/*.txt"):
        yield from (line.replace("⏎", "\n") for line in text.splitlines())
    yield from strings("python/*.rs")


SEEDS = {
    "grammar": grammars,
    "lua": lambda: strings("lua/*.rs"),
    "python": python,
    "toml": lambda: strings("toml.rs"),
}

folder = pathlib.Path(sys.argv[2])
folder.mkdir(parents=True, exist_ok=True)
for number, seed in enumerate(SEEDS[sys.argv[1]]()):
    (folder / f"seed-{number}").write_text(seed, newline="")
