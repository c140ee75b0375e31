//! The tiny crates whose cost is measured. They hold the very parsers that run in the races.

use crate::Result;
use crate::project::{self, Project};

/// The files of every probe.
const COMMON: &[(&str, &str)] =
    &[("probe/main.rs", "src/main.rs"), ("peers/src/json/value.rs", "src/json/value.rs")];

/// What one crate adds to `probe/main.rs` and the `Value` type.
pub struct Probe {
    pub name: &'static str,
    /// The dependency tables of its manifest.
    pub dependencies: &'static str,
    /// The file that defines `parse`, from this workspace's folder. It becomes `json::parser`.
    pub parser: &'static str,
    /// Other files: where each comes from, and where it goes. Those of `src/json/` become modules.
    pub files: &'static [(&'static str, &'static str)],
}

impl Probe {
    pub fn project(&self) -> Result<Project> {
        let project = Project::create(self.name, self.dependencies)?;
        let parser = [(self.parser, "src/json/parser.rs")];
        let mut modules = String::new();
        for (from, to) in COMMON.iter().chain(&parser).chain(self.files) {
            project.copy(from, to)?;
            if let Some(module) =
                to.strip_prefix("src/json/").and_then(|file| file.strip_suffix(".rs"))
            {
                modules += &format!("pub mod {module};\n");
            }
        }
        project.write("src/json.rs", &modules)?;
        Ok(project)
    }
}

/// The same program without a parser.
pub const BASELINE: Probe =
    Probe { name: "baseline", dependencies: "", parser: "probe/baseline.rs", files: &[] };

pub const PROBES: &[Probe] = &[
    Probe { name: "ll1", dependencies: project::LL1, parser: "src/ll1/json.rs", files: &[] },
    Probe {
        name: "logos + descent",
        dependencies: r#"
            [dependencies]
            logos = "*"
        "#,
        parser: "peers/src/json/logos.rs",
        files: &[("peers/src/json/token.rs", "src/json/token.rs")],
    },
    Probe {
        name: "pest",
        dependencies: r#"
            [dependencies]
            pest = "*"
            pest_derive = "*"
        "#,
        parser: "peers/src/json/pest.rs",
        files: &[("peers/src/json/grammar.pest", "src/json/grammar.pest")],
    },
    Probe {
        name: "lalrpop + logos",
        dependencies: r#"
            [dependencies]
            lalrpop-util = { version = "*", default-features = false, features = ["std"] }
            logos = "*"

            [build-dependencies]
            lalrpop = { version = "*", default-features = false }
        "#,
        parser: "peers/src/json/lalrpop.rs",
        files: &[
            ("peers/src/json/token.rs", "src/json/token.rs"),
            ("peers/src/json/grammar.lalrpop", "src/json/grammar.lalrpop"),
            ("probe/lalrpop_build.rs", "build.rs"),
        ],
    },
];
