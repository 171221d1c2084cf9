//! What the fuzz targets share. docs/testing.md says how to run them.

pub mod cases;
pub mod demands;
pub mod files;
pub mod mutate;
