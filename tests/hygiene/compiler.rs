//! Runs rustc on one file that uses ll1, for settings that a test cannot have from within.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// The arguments by which rustc finds `ll1_runtime`.
static RUNTIME: LazyLock<[String; 2]> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--offline", "--package=ll1-runtime", "--message-format=json"])
        .output()
        .unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let messages = serde_json::Deserializer::from_slice(&build.stdout).into_iter();
    let messages: Vec<serde_json::Value> = messages.map(Result::unwrap).collect();
    let file = |target: &str| {
        let artifact = messages.iter().rfind(|message| message["target"]["name"] == target);
        Path::new(artifact.unwrap()["filenames"][0].as_str().unwrap())
    };
    [
        format!("--extern=ll1_runtime={}", file("ll1_runtime").display()),
        format!("-Ldependency={}", file("ll1_macros").parent().unwrap().display()),
    ]
});

/// A command that checks the file at `path` as a library, and leaves `lib{name}.rmeta` in the folder for
/// temporary files.
pub fn rustc(name: &str, path: &str) -> Command {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc
        .args([path, "--crate-type=lib", "--emit=metadata", "--error-format=short"])
        .args(["--crate-name", name, "--out-dir", env!("CARGO_TARGET_TMPDIR")])
        .args(&*RUNTIME);
    rustc
}

/// Checks `source` as a library, and gives a `line:column: message` for each error and warning.
pub fn check(name: &str, source: &str, arguments: &[&str]) -> Vec<String> {
    let mut rustc = rustc(name, "-")
        .args(arguments)
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    rustc.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    let output = rustc.wait_with_output().unwrap();
    let printed = String::from_utf8(output.stderr).unwrap();
    // A place in a crate that came from standard input has no file.
    let is_message = |line: &&str| {
        line.contains(": error")
            || line.contains(": warning")
            || line.starts_with("error") && !line.starts_with("error: aborting")
    };
    let located = printed.lines().filter(is_message);
    let messages: Vec<_> = located.map(|line| line.replace("<anon>:", "")).collect();
    assert!(output.status.success() || !messages.is_empty(), "{printed}");
    messages
}
