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
    Json,
    Stream,
    Lines,
}

/// The flags that choose a task, in an example with these of its `own`.
fn flags(own: &[Task]) -> impl Iterator<Item = (&'static str, Task, &'static str)> {
    let all = [
        ("--tree", Task::Tree, "Print the syntax tree as an outline"),
        ("--dot", Task::Dot, "Print the syntax tree for Graphviz"),
        ("--json", Task::Json, "Print the AST as JSON"),
        ("--stream", Task::Stream, "Only validate, without holding the input in memory"),
        ("--lines", Task::Lines, "Read a value from each line, and hold only one at a time"),
    ];
    all.into_iter()
        .filter(|(_, task, _)| matches!(task, Task::Tree | Task::Dot) || own.contains(task))
}

impl Options {
    /// `None` asks for help.
    pub fn parse(
        mut arguments: impl Iterator<Item = OsString>,
        own: &[Task],
    ) -> Result<Option<Self>, String> {
        let mut options = Self { task: Task::Run, short: false, sources: Vec::new() };
        while let Some(argument) = arguments.next() {
            match &*argument.to_string_lossy() {
                "-h" | "--help" => return Ok(None),
                "--short" => options.short = true,
                "--" => {
                    options.sources.extend(arguments.by_ref().map(|path| Source::File(path.into())))
                }
                "-" => options.sources.push(Source::Stdin),
                flag if flag.starts_with('-') => match flags(own).find(|known| known.0 == flag) {
                    Some((_, task, _)) => options.choose(task)?,
                    None => return Err(format!("unknown flag `{flag}`")),
                },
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

pub fn help(name: &str, about: &str, own: &[Task]) -> String {
    let line = |(flag, _, about): (&str, Task, &str)| format!("  {flag:9} {about}\n");
    let tasks: String = flags(own).map(line).collect();
    format!(
        "{about}

Usage: {name} [FLAG]... [FILE]...

Without a FILE, or for `-`, it reads standard input.

  --short   Print each error as one FILE:LINE:COLUMN: line
{tasks}
Exit status: 0 if all input is valid, 1 if not, 2 for a wrong call or an unreadable file.
"
    )
}
