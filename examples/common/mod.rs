//! The front end that the file-reading examples share: flags, files, errors and exit status.

#![allow(dead_code)] // Each example uses its own part.

mod options;
mod quoted;
mod source;

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use ll1_runtime::{Error, Language, Tree};

use self::options::Options;
pub use self::options::Task;
#[allow(unused_imports)]
pub use self::quoted::Quoted;
pub use self::source::Decode;
use self::source::Source;

type Text<E> = <<E as Example>::Language as Language>::Text;
pub type Errors<E> = Vec<Error<<E as Example>::Language, <E as Example>::Failure>>;

/// What an example adds to the front end.
pub trait Example {
    type Language: Language<Text: Decode>;
    /// The error type of the grammar's actions.
    type Failure: Display;

    const NAME: &str;
    /// What it prints, for `--help`.
    const ABOUT: &str;
    /// The tasks that it has beyond those of every example, each with its function below.
    const TASKS: &[Task] = &[];

    /// Turns a file into UTF-8, if its language lets it name another encoding. The error is
    /// `LINE:COLUMN: message`.
    fn transcode(bytes: &[u8]) -> Result<Cow<'_, [u8]>, String> {
        Ok(bytes.into())
    }

    /// Parses one input and prints the result.
    fn run(input: &Text<Self>, out: &mut dyn Write) -> Result<(), Stop<Self>>;

    /// The grammar's `recover`.
    fn recover(input: &Text<Self>) -> (Tree<'_, Self::Language>, Errors<Self>);

    /// Parses one input and prints its AST as JSON.
    fn json(_input: &Text<Self>, _out: &mut dyn Write) -> Result<(), Stop<Self>> {
        Err(Stop::Io(io::ErrorKind::Unsupported.into()))
    }

    /// Validates an input without holding it.
    fn stream(_input: &mut dyn Read) -> Result<(), Stop<Self>> {
        Err(Stop::Io(io::ErrorKind::Unsupported.into()))
    }

    /// Prints the value of each line as it comes.
    fn lines(_input: &mut dyn Read, _out: &mut dyn Write) -> Result<(), Stop<Self>> {
        Err(Stop::Io(io::ErrorKind::Unsupported.into()))
    }
}

/// Gives `feed` each chunk of the input as it arrives.
pub fn in_chunks<E: Example>(
    input: &mut dyn Read,
    mut feed: impl FnMut(&[u8]) -> Result<(), Stop<E>>,
) -> Result<(), Stop<E>> {
    let mut chunk = vec![0; 1 << 16];
    loop {
        match input.read(&mut chunk) {
            Ok(0) => return Ok(()),
            Ok(length) => feed(&chunk[..length])?,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(Stop::Unreadable(error)),
        }
    }
}

/// Why [`Example::run`] printed no result.
pub enum Stop<E: Example + ?Sized> {
    Invalid(Error<E::Language, E::Failure>),
    /// As `LINE:COLUMN: message`, by another grammar than the example's main one.
    Refused(String),
    /// The output cannot be written.
    Io(io::Error),
    Unreadable(io::Error),
}

impl<E: Example> From<Error<E::Language, E::Failure>> for Stop<E> {
    fn from(error: Error<E::Language, E::Failure>) -> Self {
        Self::Invalid(error)
    }
}

impl<E: Example> From<io::Error> for Stop<E> {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// The exit status. The worst of all files counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Valid,
    Invalid,
    Trouble,
}

pub fn main<E: Example>() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut status = Status::Valid;
    let written = match Options::parse(std::env::args_os().skip(1), E::TASKS) {
        Ok(Some(options)) => options.sources.iter().try_for_each(|source| {
            process::<E>(source, &options, &mut out, &mut status)?;
            out.flush()
        }),
        Ok(None) => {
            write!(out, "{}", options::help(E::NAME, E::ABOUT, E::TASKS)).and_then(|()| out.flush())
        }
        Err(message) => {
            complain(
                &mut status,
                Status::Trouble,
                format_args!("{0}: {message}; try `{0} --help`", E::NAME),
            );
            Ok(())
        }
    };
    // A reader that has seen enough is no fault.
    if let Some(error) = written.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
        complain(
            &mut status,
            Status::Trouble,
            format_args!("{}: cannot write the output: {error}", E::NAME),
        );
    }
    ExitCode::from(status as u8)
}

/// Fails only if the output cannot be written.
fn process<E: Example>(
    source: &Source,
    options: &Options,
    out: &mut dyn Write,
    status: &mut Status,
) -> io::Result<()> {
    let unreadable = |status: &mut Status, error| {
        complain(status, Status::Trouble, format_args!("{source}: cannot read it: {error}"))
    };
    if matches!(options.task, Task::Stream | Task::Lines) {
        let consume = |input: &mut dyn Read| match options.task {
            Task::Lines => E::lines(input, out),
            _ => E::stream(input),
        };
        match source.stream(consume) {
            Ok(Ok(Ok(()))) => {}
            Ok(Ok(Err(Stop::Invalid(error)))) => {
                complain(status, Status::Invalid, format_args!("{source}:{error}"))
            }
            Ok(Ok(Err(Stop::Refused(message))) | Err(message)) => {
                complain(status, Status::Invalid, format_args!("{source}:{message}"))
            }
            Ok(Ok(Err(Stop::Io(error)))) => return Err(error),
            Ok(Ok(Err(Stop::Unreadable(error)))) | Err(error) => unreadable(status, error),
        }
        return Ok(());
    }

    let bytes = match source.read() {
        Ok(bytes) => bytes,
        Err(error) => {
            unreadable(status, error);
            return Ok(());
        }
    };
    let bytes = E::transcode(&bytes);
    let input = match bytes.as_deref().map_err(String::clone).and_then(Text::<E>::decode) {
        Ok(input) => input,
        Err(message) => {
            complain(status, Status::Invalid, format_args!("{source}:{message}"));
            return Ok(());
        }
    };
    let (errors, written) = if matches!(options.task, Task::Run | Task::Json) {
        let run = if options.task == Task::Run { E::run } else { E::json };
        match run(input, out) {
            Ok(()) => return Ok(()),
            Err(Stop::Io(error) | Stop::Unreadable(error)) => return Err(error),
            Err(Stop::Refused(message)) => {
                complain(status, Status::Invalid, format_args!("{source}:{message}"));
                return Ok(());
            }
            Err(Stop::Invalid(first)) => (with_syntax_errors::<E>(first, input), Ok(())),
        }
    } else {
        let (tree, errors) = E::recover(input);
        let written = if options.task == Task::Dot {
            write!(out, "{}", tree.to_dot())
        } else {
            write!(out, "{tree}")
        };
        (errors, written.and_then(|()| out.flush()))
    };
    for error in errors {
        if options.short {
            complain(status, Status::Invalid, format_args!("{source}:{error}"));
        } else {
            *status = Status::Invalid.max(*status);
            let _ = error.report(source, input).eprint();
        }
    }
    written
}

/// The error that stopped a parse, and every syntax error of the input.
fn with_syntax_errors<E: Example>(
    first: Error<E::Language, E::Failure>,
    input: &Text<E>,
) -> Errors<E> {
    let (_, mut errors) = E::recover(input);
    if errors.first().is_none_or(|syntax| syntax.span() != first.span()) {
        errors.insert(0, first);
    }
    errors
}

fn complain(status: &mut Status, least: Status, message: impl Display) {
    *status = least.max(*status);
    // If standard error is closed too, the status is all that is left to say.
    let _ = writeln!(io::stderr(), "{message}");
}
