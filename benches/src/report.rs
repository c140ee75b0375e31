//! Lays results out as Markdown tables.

use std::iter::once;

use crate::race::Results;

/// Each contender's throughput and, in brackets, how many times as fast the first contender is.
pub fn race(name: &str, results: &Results) -> String {
    let mut header: Vec<_> =
        once(format!("{name}, MB/s")).chain(results.workloads.clone()).collect();
    let mut rows = results.rows.clone();
    if results.workloads.len() > 1 {
        header.push("geometric mean".to_owned());
        for (_, speeds) in &mut rows {
            speeds.push(geometric_mean(speeds));
        }
    }

    let (leader, leading) = &rows[0];
    let mut lines = vec![header];
    for (contender, speeds) in &rows {
        let cells = speeds
            .iter()
            .zip(leading)
            .map(|(speed, lead)| format!("{speed:.1} ({:.2})", lead / speed));
        lines.push(once(contender.to_string()).chain(cells).collect());
    }
    format!("{}\nIn brackets: the throughput of {leader} over the row's.\n", table(&lines))
}

/// A table whose first row is its header. Every column but the first is aligned to the right.
pub fn table(rows: &[Vec<String>]) -> String {
    let widths: Vec<_> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].len()).fold(0, usize::max))
        .collect();
    let mut text = String::new();
    for (index, row) in rows.iter().enumerate() {
        text += &format!("| {:<1$} |", row[0], widths[0]);
        for (cell, width) in row.iter().zip(&widths).skip(1) {
            text += &format!(" {cell:>width$} |");
        }
        text += "\n";
        if index == 0 {
            text += &format!("|{}|", "-".repeat(widths[0] + 2));
            for width in &widths[1..] {
                text += &format!("{}:|", "-".repeat(width + 1));
            }
            text += "\n";
        }
    }
    text
}

fn geometric_mean(values: &[f64]) -> f64 {
    values.iter().product::<f64>().powf(1.0 / values.len() as f64)
}
