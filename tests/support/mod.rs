//! What several test programs share.

#![allow(dead_code)] // Each program uses its own part.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::{env, fs, thread};

/// The folder that the environment variable `name` gives. Tests that need one are `#[ignore]`d.
pub fn folder(name: &str) -> PathBuf {
    let path = PathBuf::from(
        env::var_os(name).unwrap_or_else(|| panic!("set {name}; see docs/architecture.md")),
    );
    assert!(path.is_dir(), "{name} is {}, which is not a folder", path.display());
    path
}

/// A path within the corpora.
pub fn corpus(path: &str) -> PathBuf {
    folder("LL1_CORPORA").join(path)
}

/// The files with this extension at any depth, sorted, without symbolic links.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let (mut files, mut waiting) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = waiting.pop() {
        for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let (kind, path) = (entry.file_type().unwrap(), entry.path());
            if kind.is_dir() {
                waiting.push(path);
            } else if kind.is_file() && path.extension().is_some_and(|found| found == extension) {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}

/// Runs `test` on a stack of 128 KiB.
pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

/// What an example did.
#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn printed(self) -> String {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.stdout
    }

    /// The errors of a run that must have found its input invalid.
    #[track_caller]
    pub fn complaints(self) -> String {
        assert_eq!((self.status, &*self.stdout), (Some(1), ""));
        self.stderr
    }
}

/// The command for an example, which is built first if need be.
pub fn example(name: &str) -> Command {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    let folder = FOLDER.get_or_init(|| {
        // `cargo test` builds the examples, but `cargo test --test NAME` does not.
        let mut build = Command::new(env!("CARGO"));
        build
            .args(["build", "--quiet", "--workspace", "--examples"])
            .current_dir(env!("CARGO_MANIFEST_DIR"));
        assert!(
            build
                .args((!cfg!(debug_assertions)).then_some("--release"))
                .status()
                .unwrap()
                .success()
        );
        env::current_exe().unwrap().ancestors().nth(2).unwrap().join("examples")
    });
    Command::new(folder.join(name))
}

/// Runs an example with `input` on its standard input.
pub fn run(name: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut command = example(name);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = thread::scope(|scope| {
        // An example that is given files, or finds an error early, does not read it all.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Outcome {
        status: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}
