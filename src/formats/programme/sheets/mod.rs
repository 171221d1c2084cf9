//! A programme as an order sheet for each station, and the sheets that follow from those.
//!
//! Only the orders are read. They show rounded values, which the checker would refuse, so each row
//! carries a stamp of its exact ones, and a cell that differs from its stamp is an edit.

mod clock;
mod columns;
mod find;
mod names;
mod orders;
mod pages;
mod read;
mod review;
mod stamp;
mod times;
mod write;

pub(super) use find::is_at;
pub(super) use read::read;
pub(super) use write::{check_folder, write};
