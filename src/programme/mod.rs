//! A programme of pumpings: its file, and its checker.

mod file;

pub use file::{Filler, Programme, Pumping};
