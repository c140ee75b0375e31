//! What a JSON parser costs its user: the time of a clean debug build, and bytes in the binary.

mod probes;

pub use probes::PROBES;

use crate::{Result, median, report};
use probes::{BASELINE, Probe};

/// Builds each probe `rounds` times, in turn, and prints the medians and the sizes.
pub fn run(probes: &[&Probe], rounds: usize) -> Result<()> {
    let baseline = BASELINE.project()?.stripped_size()?;
    let projects = probes.iter().map(|probe| probe.project()).collect::<Result<Vec<_>>>()?;

    let mut samples = vec![Vec::new(); projects.len()];
    for round in 1..=rounds {
        eprintln!("debug builds, round {round} of {rounds}");
        for (project, samples) in projects.iter().zip(&mut samples) {
            samples.push(project.time_clean_build()?);
        }
    }

    eprintln!("release builds");
    let header = ["JSON parser", "clean debug build, s", "added to a stripped binary, KiB"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for ((probe, project), samples) in probes.iter().zip(&projects).zip(samples) {
        let added = project.stripped_size()? as f64 - baseline as f64;
        rows.push(vec![
            probe.name.to_owned(),
            format!("{:.1}", median(samples).as_secs_f64()),
            format!("{:.1}", added / 1024.0),
        ]);
    }
    print!("{}", report::table(&rows));
    Ok(())
}
