//! Runs Cargo on `user.rs`, and reads the pages that rustdoc makes of it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use crate::support;

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

/// Held from a run of Cargo until its pages are read, since all runs share one target folder.
static TURN: Mutex<()> = Mutex::new(());

fn project() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("rustdoc")
}

/// What Cargo printed, if it succeeded without a warning.
fn cargo(arguments: &[&str]) -> String {
    let manifest = format!(
        "package = {{ name = 'user', edition = '2024' }}\n\
         lib.path = '{CHECKOUT}/tests/rustdoc/user.rs'\n\
         dependencies.ll1-runtime.path = '{CHECKOUT}/ll1-runtime'\n\
         profile.dev.debug = false\n\
         [workspace]\n"
    );
    fs::create_dir_all(project()).unwrap();
    fs::write(project().join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(CHECKOUT).join("Cargo.lock"), project().join("Cargo.lock")).unwrap();

    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).current_dir(project()).env("CARGO_TARGET_DIR", "target");
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success() && !errors.contains("warning"), "{errors}{printed}");
    printed
}

/// What `cargo test --doc` printed.
pub fn doctests(arguments: &[&str]) -> String {
    let _turn = TURN.lock();
    cargo(&[&["test", "--doc"], arguments].concat())
}

/// The crate's pages, each with its path.
pub struct Site(pub Vec<(PathBuf, String)>);

impl Site {
    pub fn build(arguments: &[&str]) -> Self {
        let _turn = TURN.lock();
        let folder = project().join("target/doc/user");
        if folder.exists() {
            fs::remove_dir_all(&folder).unwrap();
        }
        cargo(&[&["doc", "--no-deps"], arguments].concat());
        let read = |path: PathBuf| {
            (path.strip_prefix(&folder).unwrap().to_owned(), fs::read_to_string(path).unwrap())
        };
        Self(support::files(&folder, "html").into_iter().map(read).collect())
    }

    pub fn page(&self, path: &str) -> &str {
        let page = self.0.iter().find(|page| page.0 == Path::new(path));
        &page.unwrap_or_else(|| panic!("there is no {path}")).1
    }

    /// The documentation of one variant, given as `module::Enum::variant`.
    pub fn variant(&self, path: &str) -> &str {
        let [module, kind, name] = path.split("::").collect::<Vec<_>>()[..] else { panic!() };
        let page = self.page(&format!("{module}/enum.{kind}.html"));
        let (_, rest) = page.split_once(&format!("id=\"variant.{name}\"")).expect(path);
        let (_, rest) = rest.split_once("</section>").unwrap();
        rest.split("<section").next().unwrap().split("<h2").next().unwrap()
    }
}

/// What a reader sees of each element with this tag.
pub fn texts(html: &str, tag: &str) -> Vec<String> {
    let (open, close) = (format!("<{tag}"), format!("</{tag}>"));
    let elements = html.split(&open).skip(1).filter(|rest| rest.starts_with([' ', '>']));
    elements.map(|rest| text(rest.split_once(&close).unwrap().0)).collect()
}

/// The text of HTML that starts within a tag.
fn text(html: &str) -> String {
    let escaped: String = html.split('<').map(|part| part.split_once('>').unwrap().1).collect();
    let entities = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&#39;", "'"),
        ("&#x27;", "'"),
        ("&amp;", "&"),
    ];
    entities.iter().fold(escaped, |text, (entity, sign)| text.replace(entity, sign))
}
