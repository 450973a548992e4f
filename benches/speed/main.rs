//! Measures the release binary, and each peer that is installed. `docs/performance.md` has the method and the results.
//! `cargo bench -- screens run` runs only the parts that are named.
#![cfg(test)]
#![expect(clippy::print_stdout, reason = "the report is the output")]

mod commands;
#[cfg(all(target_os = "linux", feature = "serve"))]
#[path = "../../tests/serve/harness.rs"]
mod harness;
mod proofs;
#[cfg(target_os = "linux")]
#[path = "../../tests/terminal/pty.rs"]
mod pty;
#[cfg(target_os = "linux")]
mod screens;
#[cfg(all(target_os = "linux", feature = "serve"))]
mod server;

use std::path::Path;

const MEDIAN: f64 = 0.5;

/// A named group of measurements. It gets an empty folder for its files.
struct Part {
    name: &'static str,
    measure: fn(&Path),
}

const fn part(name: &'static str, measure: fn(&Path)) -> Part {
    Part { name, measure }
}

const PARTS: &[Part] = &[
    #[cfg(target_os = "linux")]
    part("screens", screens::all),
    part("run", commands::run),
    part("minimise", commands::minimise),
    part("lalr", commands::lalr),
    part("beaver", commands::beaver),
    part("equiv", proofs::all),
    part("check", commands::check),
    #[cfg(all(target_os = "linux", feature = "serve"))]
    part("server", server::all),
    #[cfg(not(all(target_os = "linux", feature = "serve")))]
    part("server", |_| {
        report("server", "skipped: it needs Linux and --features serve")
    }),
];

fn main() {
    let arguments = std::env::args().skip(1);
    let wanted: Vec<String> = arguments
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    for part in PARTS {
        if wanted.is_empty() || wanted.iter().any(|name| name == part.name) {
            (part.measure)(tempfile::tempdir().unwrap().path());
        }
    }
}

fn report(work: &str, result: &str) {
    println!("{work:<52} {result}");
}

fn percentile(mut values: Vec<f64>, share: f64) -> f64 {
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * share).round() as usize]
}
