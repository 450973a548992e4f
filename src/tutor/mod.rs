//! Exercises, practice, marking and progress, and the files that they live in.

pub mod audit;
mod bookkeeping;
mod course;
pub mod drill;
pub mod exam;
mod exercise;
pub mod files;
mod function;
pub mod grading;
pub mod lint;
pub mod marking;
pub mod pack;
mod practice;
mod progress;
mod prose;
pub mod session;
mod settings;
pub mod sheet;
mod store;
mod task;
#[cfg(test)]
mod tests;

pub use course::Course;
pub use exercise::{Exercise, ExerciseId, Level};
pub use pack::Topic;
pub use practice::{Attempt, Help, Mistake};
pub use progress::{Achievement, Desk, Ledger, Moment, Progress, Record, Screen, Standing, today};
pub use settings::Settings;
pub use store::Store;
pub use task::Task;
