//! The command line.

use std::ffi::OsString;

use super::source::Source;

pub struct Options {
    pub task: Task,
    pub short: bool,
    pub sources: Vec<Source>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Run,
    Tree,
    Dot,
    Stream,
}

impl Options {
    /// `None` asks for help.
    pub fn parse(
        mut arguments: impl Iterator<Item = OsString>,
        streams: bool,
    ) -> Result<Option<Self>, String> {
        let mut options = Self { task: Task::Run, short: false, sources: Vec::new() };
        while let Some(argument) = arguments.next() {
            match &*argument.to_string_lossy() {
                "-h" | "--help" => return Ok(None),
                "--short" => options.short = true,
                "--tree" => options.choose(Task::Tree)?,
                "--dot" => options.choose(Task::Dot)?,
                "--stream" if streams => options.choose(Task::Stream)?,
                "--" => {
                    options.sources.extend(arguments.by_ref().map(|path| Source::File(path.into())))
                }
                "-" => options.sources.push(Source::Stdin),
                flag if flag.starts_with('-') => return Err(format!("unknown flag `{flag}`")),
                _ => options.sources.push(Source::File(argument.clone().into())),
            }
        }
        if options.sources.is_empty() {
            options.sources.push(Source::Stdin);
        }
        Ok(Some(options))
    }

    fn choose(&mut self, task: Task) -> Result<(), String> {
        match std::mem::replace(&mut self.task, task) {
            earlier if earlier == Task::Run || earlier == task => Ok(()),
            _ => Err("only one flag may choose the output".into()),
        }
    }
}

pub fn help(name: &str, about: &str, streams: bool) -> String {
    let stream = if streams {
        "  --stream  Only validate, without holding the input in memory\n"
    } else {
        ""
    };
    format!(
        "{about}

Usage: {name} [FLAG]... [FILE]...

Without a FILE, or for `-`, it reads standard input.

  --short   Print each error as one FILE:LINE:COLUMN: line
  --tree    Print the syntax tree as an outline
  --dot     Print the syntax tree for Graphviz
{stream}
Exit status: 0 if all input is valid, 1 if not, 2 for a wrong call or an unreadable file.
"
    )
}
