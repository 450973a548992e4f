//! The exercises and themes are embedded, so a change to them has to rebuild the binary.

fn main() {
    println!("cargo::rerun-if-changed=exercises");
    println!("cargo::rerun-if-changed=themes");
}
