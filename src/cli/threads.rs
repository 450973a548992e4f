//! Threads with the stack that the engine needs, and an honest exit code where the system has no memory left.

use rayon::ThreadPoolBuilder;

use super::failure::{Exit, Failure, Outcome};
use crate::engine::STACK;

/// Runs a command on a thread of its own. If it runs out of memory or panics, nothing has been decided.
pub fn run_guarded(command: impl FnOnce() -> Outcome + Send + 'static) -> Outcome {
    exit_undecided_on_abort();
    let thread = std::thread::Builder::new()
        .stack_size(STACK)
        .spawn(command)
        .map_err(Failure::NoResources)?;
    thread.join().unwrap_or(Ok(Exit::Undecided))
}

/// A failed allocation prints its size and aborts the process.
#[cfg(unix)]
fn exit_undecided_on_abort() {
    use signal_hook::{consts::SIGABRT, flag::register_conditional_shutdown};
    let always = std::sync::Arc::new(true.into());
    // Without the handler, an abort still gives a code that means neither yes nor no.
    register_conditional_shutdown(SIGABRT, Exit::Undecided.code().into(), always).ok();
}

#[cfg(not(unix))]
fn exit_undecided_on_abort() {}

/// Runs `work`, whose parallel iterators use all cores, or only this thread if no more can be started.
pub fn on_all_cores<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Failure> {
    let pool = ThreadPoolBuilder::new()
        .stack_size(STACK)
        .build()
        .or_else(|_| {
            ThreadPoolBuilder::new()
                .num_threads(1)
                .use_current_thread()
                .build()
        })
        .map_err(|error| Failure::NoResources(std::io::Error::other(error)))?;
    Ok(pool.install(work))
}
