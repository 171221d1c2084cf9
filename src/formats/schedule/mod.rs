//! A plan as a pumping schedule: a row for each leg, duct by duct, that people may edit.
//!
//! One start fixes all of a batch's times, which stand in many cells. Each row therefore carries a
//! stamp of the times that it was written with, and a cell that differs from it is an edit.

mod claims;
mod columns;
mod read;
mod review;
mod rows;
mod stamp;
mod stocks;
mod write;

pub(super) use read::{read_csv, read_workbook};
pub(crate) use stocks::{STOCKS, draw_stocks, stocks_page};
pub(super) use write::{page, write_workbook};
