//! The functions of a file, each with its line, and indented under the function that holds it.

use std::io::{Result, Write};

use crate::ast::{Block, Exp, Field, Function, Name, Stat, Suffix};

pub fn write(chunk: &Block, source: &[u8], out: &mut dyn Write) -> Result<()> {
    Outline { out, source, offset: 0, line: 1, depth: 0 }.block(chunk)
}

/// Visits in the order of the source, so that lines are counted once.
struct Outline<'a> {
    out: &'a mut dyn Write,
    source: &'a [u8],
    offset: usize,
    line: usize,
    depth: usize,
}

impl Outline<'_> {
    fn function(&mut self, heading: &str, function: &Function) -> Result<()> {
        let ends_line =
            |&at: &usize| matches!(self.source[at..], [b'\n', ..] | [b'\r', ..=9 | 11.., ..]);
        self.line += (self.offset..function.span.start).filter(ends_line).count();
        self.offset = function.span.start;

        let mut names = function.parameters.names.clone();
        names.extend(function.parameters.varargs.then_some(&b"..."[..]));
        let indent = "  ".repeat(self.depth);
        writeln!(self.out, "{:>5}  {indent}{heading}({})", self.line, join(&names, ", "))?;

        self.depth += 1;
        self.block(&function.body)?;
        self.depth -= 1;
        Ok(())
    }

    fn block(&mut self, block: &Block) -> Result<()> {
        block.stats.iter().try_for_each(|stat| self.stat(stat))?;
        self.exps(block.returned.iter().flatten())
    }

    fn stat(&mut self, stat: &Stat) -> Result<()> {
        match stat {
            Stat::Empty | Stat::Label(_) | Stat::Break | Stat::Goto(_) => Ok(()),
            Stat::Assign(targets, values) => match (&targets[..], &values[..]) {
                ([target], [value]) => {
                    self.exp(target).and_then(|()| self.named(path(target), value))
                }
                _ => self.exps(targets.iter().chain(values)),
            },
            Stat::Local(names, values) => match (&names[..], &values[..]) {
                ([(name, _)], [value]) => self.named(Some(format!("local {}", text(name))), value),
                _ => self.exps(values),
            },
            Stat::Call(call) => self.exp(call),
            Stat::Do(body) => self.block(body),
            Stat::While(test, body) => self.headed([test], body),
            Stat::Repeat(body, test) => self.block(body).and_then(|()| self.exp(test)),
            Stat::If(arms, otherwise) => {
                arms.iter().try_for_each(|(test, body)| self.headed([test], body))?;
                otherwise.iter().try_for_each(|body| self.block(body))
            }
            Stat::For(_, range, body) => {
                self.headed([&range.from, &range.to].into_iter().chain(&range.step), body)
            }
            Stat::ForIn(_, values, body) => self.headed(values, body),
            Stat::Function(name, function) => {
                let method = name.method.map_or(String::new(), |name| format!(":{}", text(name)));
                self.function(&format!("function {}{method}", join(&name.path, ".")), function)
            }
            Stat::LocalFunction(name, function) => {
                self.function(&format!("local function {}", text(name)), function)
            }
        }
    }

    fn exp(&mut self, exp: &Exp) -> Result<()> {
        match exp {
            Exp::Nil | Exp::Bool(_) | Exp::Numeral(_) | Exp::String(_) => Ok(()),
            Exp::Varargs | Exp::Name(_) => Ok(()),
            Exp::Function(function) => self.function("function", function),
            Exp::Table(fields) => fields.iter().try_for_each(|field| match field {
                Field::Keyed(key, value) => self.exps([key, value]),
                Field::Named(key, value) => self.named(Some(text(key)), value),
                Field::Positional(value) => self.exp(value),
            }),
            Exp::Parenthesised(inner) | Exp::Unary(_, inner) => self.exp(inner),
            Exp::Suffixed(first, suffixes) => {
                self.exp(first)?;
                suffixes.iter().try_for_each(|suffix| match suffix {
                    Suffix::Field(_) => Ok(()),
                    Suffix::Index(key) => self.exp(key),
                    Suffix::Call(args) | Suffix::Method(_, args) => self.exps(args),
                })
            }
            Exp::Binary(first, operations) => {
                self.exp(first)?;
                self.exps(operations.iter().map(|(_, operand)| operand))
            }
        }
    }

    /// A function expression goes by the name that it is stored under.
    fn named(&mut self, name: Option<String>, value: &Exp) -> Result<()> {
        match (name, value) {
            (Some(name), Exp::Function(body)) => self.function(&(name + " = function"), body),
            _ => self.exp(value),
        }
    }

    fn exps<'e>(&mut self, exps: impl IntoIterator<Item = &'e Exp<'e>>) -> Result<()> {
        exps.into_iter().try_for_each(|exp| self.exp(exp))
    }

    fn headed<'e>(
        &mut self,
        head: impl IntoIterator<Item = &'e Exp<'e>>,
        body: &Block,
    ) -> Result<()> {
        self.exps(head)?;
        self.block(body)
    }
}

/// `a.b.c`, if the expression is no more than that.
fn path(exp: &Exp) -> Option<String> {
    match exp {
        Exp::Name(name) => Some(text(name)),
        Exp::Suffixed(first, suffixes) => {
            suffixes.iter().try_fold(path(first)?, |path, suffix| match suffix {
                Suffix::Field(name) => Some(path + "." + &text(name)),
                _ => None,
            })
        }
        _ => None,
    }
}

fn text(name: Name) -> String {
    name.escape_ascii().to_string()
}

fn join(names: &[Name], separator: &str) -> String {
    text(&names.join(separator.as_bytes()))
}
