//! Keys in, screens out.

mod confined;
mod course;
mod decidability;
mod docs;
mod driver;
mod editing;
mod exam;
mod files;
mod fit;
mod homework;
mod keys;
mod machines;
mod menu;
mod outputs;
mod practice;
mod random;
mod screens;
mod structure;
