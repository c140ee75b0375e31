//! The Lua race: a tree for each file of three real programs.

use peers::lua::{Census, full_moon, tree_sitter};

use crate::Result;
use crate::contender::contender;
use crate::corpus::{self, Document};
use crate::ll1;
use crate::race::{Race, Workload};

pub fn tree() -> Result<Race<Census>> {
    let files = corpus::read_all(&corpus::lua()?, "lua")?;
    Ok(Race {
        contenders: vec![
            contender("ll1", |text| ll1::lua::chunk::tree(text.as_bytes()), ll1::census::lua),
            contender("full_moon", full_moon::parse, full_moon::census),
            contender("tree-sitter", tree_sitter::parse, tree_sitter::census),
        ],
        workloads: vec![Workload::new(format!("{} files", files.len()), files)],
        valid: vec![Document::literal("local x <const> = 7 // 2 ~ 1")],
        invalid: ["if x then", "x = = 1"].map(Document::literal).into(),
    })
}
