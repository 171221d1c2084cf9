//! A programme as one HTML page.

#[path = "../../problem/programmes.rs"]
mod programmes;
pub use programmes::OpenedProgramme;
