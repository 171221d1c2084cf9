//! Tables in workbooks and CSV files, whatever they hold.
//!
//! A file gives [`Sheet`]s of raw cells, a sheet with its header found is a [`Table`], and a
//! [`Page`] is a table on its way out.

mod cell;
pub(super) mod csv_file;
mod dates;
mod findings;
pub(super) mod folder;
pub(super) mod lists;
mod notation;
mod numbers;
mod places;
mod spec;
mod table;
mod values;
pub(super) mod workbook_in;
pub(super) mod workbook_out;

pub(super) use cell::{Allowance, Cell, Page, Row, Sheet};
pub(super) use dates::Serials;
pub(super) use findings::Findings;
pub(super) use notation::{DATE_ORDER, DECIMAL_MARK, Notation};
pub(crate) use places::Places;
pub(super) use spec::{Column, HELP, Kind, Spec, key};
pub(super) use table::{HEADER_ROWS, Table};
pub(super) use values::Fault;
