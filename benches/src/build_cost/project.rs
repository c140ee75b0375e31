//! A probe written out as a crate in a temporary folder, and the cargo commands run on it.

use std::env::{self, consts::EXE_SUFFIX};
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::probes::Probe;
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

/// The files of every probe. The lock file holds its dependencies to the versions that race.
const COMMON: &[(&str, &str)] = &[
    ("Cargo.lock", "Cargo.lock"),
    ("probe/main.rs", "src/main.rs"),
    ("peers/src/json/value.rs", "src/json/value.rs"),
];

pub struct Project {
    name: &'static str,
    folder: TempDir,
}

impl Project {
    /// Writes the crate and downloads its dependencies, so that no build waits for the network.
    pub fn create(probe: &Probe) -> Result<Self> {
        let folder = TempDir::with_prefix("ll1-probe-")?;
        let root = folder.path();
        fs::create_dir_all(root.join("src/json"))?;

        let parser = [(probe.parser, "src/json/parser.rs")];
        let mut modules = String::new();
        for (from, to) in COMMON.iter().chain(&parser).chain(probe.files) {
            fs::copy(Path::new(BENCHES).join(from), root.join(to))
                .map_err(|error| format!("cannot copy {from}: {error}"))?;
            if let Some(module) =
                to.strip_prefix("src/json/").and_then(|file| file.strip_suffix(".rs"))
            {
                modules += &format!("pub mod {module};\n");
            }
        }
        fs::write(root.join("src/json.rs"), modules)?;
        let dependencies = probe.dependencies.replace("{benches}", &BENCHES.replace('\\', "/"));
        fs::write(root.join("Cargo.toml"), format!("{MANIFEST}{dependencies}"))?;

        let project = Self { name: probe.name, folder };
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    /// Times a debug build from nothing, dependencies included.
    pub fn time_clean_build(&self) -> Result<Duration> {
        self.cargo(&["clean"])?;
        let start = Instant::now();
        self.cargo(&["build", "--frozen"])?;
        Ok(start.elapsed())
    }

    /// The size of the stripped release binary, in bytes.
    pub fn stripped_size(&self) -> Result<u64> {
        self.cargo(&["build", "--frozen", "--release"])?;
        let binary = self.folder.path().join(format!("target/release/probe{EXE_SUFFIX}"));
        Ok(fs::metadata(binary)?.len())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        // A shared target folder or a compiler cache would make a clean build a warm one.
        let target = self.folder.path().join("target");
        let output = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            .env("RUSTC_WRAPPER", "")
            // Cargo would compile ll1 incrementally, as a path dependency, and the peers not.
            .env("CARGO_INCREMENTAL", "0")
            .output()
            .map_err(|error| format!("cannot run cargo: {error}"))?;
        if output.status.success() {
            return Ok(());
        }
        let (command, log) = (arguments.join(" "), String::from_utf8_lossy(&output.stderr));
        Err(format!("`cargo {command}` failed for {}:\n{log}", self.name).into())
    }
}
