//! Kleene, a terminal tutor for formal languages and automata. `docs/architecture.md` has the map.

mod class;
mod cli;
mod engine;
mod figure;
mod lesson;
mod notation;
#[cfg(all(unix, feature = "serve"))]
mod serve;
mod tui;
mod tutor;

fn main() -> std::process::ExitCode {
    // Without the hook, a panic is still reported, only less clearly.
    color_eyre::config::HookBuilder::new()
        .display_env_section(false)
        .theme(color_eyre::config::Theme::new())
        .install()
        .ok();
    cli::main().into()
}
