//! Exercises, practice and progress, and the files that they live in.

mod course;
mod exercise;
pub mod files;
mod practice;
mod progress;
pub mod session;
mod settings;
mod store;

pub use course::{Course, Topic};
pub use exercise::{Exercise, ExerciseId, Task};
pub use practice::Attempt;
pub use progress::{Desk, Progress, Record, Standing};
pub use settings::Settings;
pub use store::Store;
