//! The table for allocation.

use crate::bench::{Bench, Result};

pub fn print(_: &Bench) -> Result<()> {
    Err("this table is not written yet".into())
}
