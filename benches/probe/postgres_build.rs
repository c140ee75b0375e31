//! Compiles Bison's parser with `-O2`, as PostgreSQL does, and links it in.

use std::process::Command;

fn main() {
    let out = std::env::var("OUT_DIR").expect("Cargo sets it");
    let (code, object) = (format!("{out}/sql.c"), format!("{out}/sql.o"));
    for command in [
        ["bison", "-Wnone", "src/sql.y", "-o", &code].as_slice(),
        ["cc", "-O2", "-fPIC", "-c", &code, "-o", &object].as_slice(),
    ] {
        let status = Command::new(command[0]).args(&command[1..]).status();
        assert!(status.is_ok_and(|status| status.success()), "`{}` failed", command[0]);
    }
    println!("cargo::rustc-link-arg={object}");
}
