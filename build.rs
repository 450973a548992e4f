//! Tells Cargo about the embedded files, and warns of a package build that would be slower than it should be.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=exercises");
    println!("cargo::rerun-if-changed=themes");

    let wants_full_speed = env::var("OPT_LEVEL").is_ok_and(|level| level == "3");
    let has_few_passes = env::var("CARGO_ENCODED_RUSTFLAGS")
        .is_ok_and(|flags| flags.contains("no-prepopulate-passes"));
    if wants_full_speed && has_few_passes {
        println!(
            "cargo::warning=The flags in .cargo/config.toml leave out most optimisations. \
             For all of them, put RUSTFLAGS= before this command."
        );
    }
}
