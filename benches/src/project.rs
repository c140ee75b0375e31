//! A crate in a temporary folder, and the cargo commands run on it.

use std::env::{self, consts::EXE_SUFFIX};
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::Result;

const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

const MANIFEST: &str = r#"
    [workspace]

    [package]
    name = "probe"
    edition = "2024"

    [profile.release]
    strip = true
"#;

/// The dependencies of a user of ll1.
pub const LL1: &str = r#"
    [dependencies]
    ll1-runtime = { path = '{benches}/../ll1-runtime' }
"#;

pub struct Project {
    name: &'static str,
    folder: TempDir,
    is_incremental: bool,
}

pub struct Times {
    pub clock: Duration,
    /// Over all cores.
    pub processor: Duration,
}

impl Project {
    /// Writes the crate and downloads its dependencies, so that no build waits for the network.
    /// `{benches}` in `dependencies` stands for this workspace's folder.
    pub fn create(name: &'static str, dependencies: &str) -> Result<Self> {
        let folder = TempDir::with_prefix("ll1-probe-")?;
        let project = Self { name, folder, is_incremental: false };
        let dependencies = dependencies.replace("{benches}", &BENCHES.replace('\\', "/"));
        project.write("Cargo.toml", &format!("{MANIFEST}{dependencies}"))?;
        project.write("src/main.rs", "")?;
        // The lock file holds the dependencies to the versions that race.
        project.copy("Cargo.lock", "Cargo.lock")?;
        project.output(&mut project.cargo(&["fetch"]))?;
        Ok(project)
    }

    /// Leaves incremental compilation to Cargo's profiles, as in a user's own crate.
    pub fn incremental(self) -> Self {
        Self { is_incremental: true, ..self }
    }

    pub fn write(&self, path: &str, text: &str) -> Result<()> {
        let path = self.folder.path().join(path);
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        Ok(fs::write(path, text)?)
    }

    /// Copies a file from this workspace's folder.
    pub fn copy(&self, from: impl AsRef<Path>, to: &str) -> Result<()> {
        self.write(to, &read(from)?)
    }

    /// The items of a program with a typed grammar of SQL, if the environment names one.
    pub fn add_sql(&self) -> Result<Option<String>> {
        let Some(cases) = env::var_os("LL1_CASES") else {
            eprintln!("leaving out SQL, since LL1_CASES is not set");
            return Ok(None);
        };
        let folder = std::path::absolute(cases)?.join("sql");
        self.copy(folder.join("ast.rs"), "src/ast.rs")?;
        read(folder.join("lib.rs")).map(Some)
    }

    /// Times a debug build from nothing, dependencies included.
    pub fn time_clean_build(&self) -> Result<Duration> {
        self.output(&mut self.cargo(&["clean"]))?;
        let start = Instant::now();
        self.output(&mut self.cargo(&["build", "--frozen"]))?;
        Ok(start.elapsed())
    }

    /// Times a command of Cargo's, after `main` has been written anew.
    pub fn time(&self, command: &[&str], main: &str) -> Result<Times> {
        self.write("src/main.rs", main)?;
        let (start, before) = (Instant::now(), time_of_children()?);
        self.output(self.cargo(command).arg("--frozen"))?;
        Ok(Times { clock: start.elapsed(), processor: time_of_children()? - before })
    }

    /// The size of the stripped release binary, in bytes.
    pub fn stripped_size(&self) -> Result<u64> {
        self.output(&mut self.cargo(&["build", "--frozen", "--release"]))?;
        let binary = self.folder.path().join(format!("target/release/probe{EXE_SUFFIX}"));
        Ok(fs::metadata(binary)?.len())
    }

    /// Runs the program in release, and lets it print.
    pub fn run(&self) -> Result<()> {
        let status = self.cargo(&["run", "--frozen", "--release", "--quiet"]).status()?;
        if status.success() { Ok(()) } else { Err(format!("{} failed", self.name).into()) }
    }

    /// What rustc reports for expanding the macros of `main`, parsing their output included.
    pub fn time_expansion(&self, main: &str) -> Result<Duration> {
        self.write("src/main.rs", main)?;
        let mut cargo =
            self.cargo(&["rustc", "--frozen", "--profile=check", "--", "-Ztime-passes"]);
        let log = self.output(cargo.env("RUSTC_BOOTSTRAP", "probe"))?;
        let line = log.lines().find(|line| line.ends_with("macro_expand_crate"));
        let seconds = line.and_then(|line| line.split([':', ';']).nth(1)?.trim().parse().ok());
        Ok(Duration::from_secs_f64(seconds.ok_or("rustc did not report the time of expansion")?))
    }

    fn cargo(&self, arguments: &[&str]) -> Command {
        // A shared target folder or a compiler cache would make a clean build a warm one.
        let target = self.folder.path().join("target");
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            .env("RUSTC_WRAPPER", "")
            .env_remove("CARGO_INCREMENTAL");
        if !self.is_incremental {
            // Cargo would compile ll1 incrementally, as a path dependency, and the peers not.
            cargo.env("CARGO_INCREMENTAL", "0");
        }
        cargo
    }

    /// What a command that succeeds prints on standard error.
    fn output(&self, cargo: &mut Command) -> Result<String> {
        let output = cargo.output().map_err(|error| format!("cannot run cargo: {error}"))?;
        let log = String::from_utf8_lossy(&output.stderr).into_owned();
        if output.status.success() {
            return Ok(log);
        }
        Err(format!("cargo failed for {}:\n{log}", self.name).into())
    }
}

/// Reads a file from this workspace's folder.
pub fn read(path: impl AsRef<Path>) -> Result<String> {
    let path = Path::new(BENCHES).join(path);
    Ok(fs::read_to_string(&path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))?)
}

/// A `main` that keeps all the code of one of a grammar's functions.
pub fn calling(function: &str) -> String {
    format!("fn main() {{ _ = std::hint::black_box({function}(std::hint::black_box(\"x\"))); }}")
}

/// The processor time of all the commands that have ended. rustc uses several cores, so the clock would
/// show less.
fn time_of_children() -> Result<Duration> {
    let stat = fs::read_to_string("/proc/self/stat").map_err(|_| "this benchmark needs Linux")?;
    // `cutime` and `cstime`, in hundredths of a second. The name before them may hold spaces.
    let fields = stat.rsplit(')').next().unwrap_or_default().split_whitespace().skip(13).take(2);
    let ticks: std::result::Result<u64, _> = fields.map(str::parse::<u64>).sum();
    Ok(Duration::from_millis(10 * ticks?))
}
