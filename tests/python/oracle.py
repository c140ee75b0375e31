"""What CPython's parser says of its own library, as one JSON value on each line.

files:     [path, text, [[kind, start, end], ...]] for each valid file; offsets count UTF-8 bytes
texts:     the text of every eighth valid file
mutants N: [text, error or null] for N statements with one token deleted, inserted or swapped
"""

import ast
import io
import itertools
import json
import pathlib
import random
import sys
import sysconfig
import tokenize
import warnings

KINDS = {
    ast.FunctionDef: "function",
    ast.AsyncFunctionDef: "function",
    ast.ClassDef: "class",
    ast.Call: "call",
    ast.BinOp: "Binary",
}
LAYOUT = {tokenize.NEWLINE, tokenize.NL, tokenize.INDENT, tokenize.DEDENT, tokenize.COMMENT, tokenize.ENDMARKER}
INSERTS = """( ) [ ] { } , : ; . ... = := += -> * ** + - ~ / @ | < == != x _ 1 1j 's' b's' None and as assert async await
    break case class def del elif else except finally for from global if import in is lambda match not or pass raise
    return try type while with yield""".split()


def paths():
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    return sorted(path for path in root.rglob("*.py") if "site-packages" not in path.relative_to(root).parts)


def parse(path):
    """The text and the tree of a file, unless it is invalid."""
    data = path.read_bytes()
    try:
        tree = ast.parse(data)
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        return data.decode(encoding), tree
    except (SyntaxError, ValueError):
        return None


def spans(text, tree):
    starts = [0, 0, *itertools.accumulate(map(len, text.encode().splitlines(keepends=True)))]
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if kind := KINDS.get(type(node)):
            yield kind, starts[node.lineno] + node.col_offset, starts[node.end_lineno] + node.end_col_offset
        # Before 3.12, CPython only guessed at the places within an f-string.
        if type(node) is not ast.JoinedStr or sys.version_info >= (3, 12):
            waiting.extend(ast.iter_child_nodes(node))


def files():
    for path in paths():
        if parsed := parse(path):
            yield str(path), parsed[0], list(spans(*parsed))


def texts():
    return (parsed[0] for parsed in map(parse, paths()[::8]) if parsed)


def error(text):
    try:
        ast.parse(text)
    except SyntaxError as found:
        return found.msg
    return None


def statements(text, tree):
    """The outermost statements of at most 30 lines, each as a program of its own."""
    lines, waiting = io.StringIO(text, newline=None).readlines(), list(tree.body)
    while waiting:
        node = waiting.pop()
        if node.end_lineno - node.lineno >= 30:
            waiting.extend(getattr(node, "body", []))
            continue
        first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
        program = ("if x:\n" if node.col_offset else "") + "".join(lines[first - 1 : node.end_lineno])
        if not error(program):
            yield program


def mutate(text, rng):
    starts = [0, 0, *itertools.accumulate(map(len, io.StringIO(text)))]
    tokens = [token for token in tokenize.generate_tokens(io.StringIO(text).readline) if token.type not in LAYOUT]
    places = [(starts[token.start[0]] + token.start[1], starts[token.end[0]] + token.end[1]) for token in tokens]
    index = rng.randrange(len(places))
    (start, end), edit = places[index], rng.choice(["delete", "insert", "swap"])
    if edit == "insert":
        return f"{text[:start]}{rng.choice(INSERTS)} {text[start:]}"
    if edit == "swap" and index + 1 < len(places):
        after, last = places[index + 1]
        return text[:start] + text[after:last] + (text[end:after] or " ") + text[start:end] + text[last:]
    return text[:start] + text[end:].lstrip(" ")


def mutants(count):
    rng = random.Random(1)
    # The tests of the syntax itself hold what is rare elsewhere.
    rare = {"test_grammar", "test_patma", "test_fstring", "test_type_params", "test_except_star", "test_named_expressions"}
    chosen = [path for path in paths() if path.stem in rare or rng.random() < count / 100_000]
    programs = [program for parsed in map(parse, chosen) if parsed for program in statements(*parsed)]
    for program in rng.choices(programs, weights=list(map(len, programs)), k=count):
        mutant = mutate(program, rng)
        yield mutant, error(mutant)


warnings.simplefilter("ignore")
question = {"files": files, "texts": texts, "mutants": mutants}[sys.argv[1]]
for answer in question(*map(int, sys.argv[2:])):
    print(json.dumps(answer))
