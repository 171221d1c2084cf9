//! Tables in workbooks and CSV files, whatever they hold.
//!
//! A file gives [`Sheet`]s of raw cells, a sheet with its header found is a [`Table`], and a
//! [`Page`] is a table on its way out.

mod cell;
pub(crate) mod csv_file;
mod dates;
mod findings;
pub(crate) mod folder;
pub(crate) mod lists;
mod notation;
mod numbers;
mod places;
mod spec;
mod table;
mod values;
pub(crate) mod workbook_in;
pub(crate) mod workbook_out;

pub(crate) use cell::{Allowance, Cell, Page, Row, Sheet};
pub(crate) use dates::Serials;
pub(crate) use findings::Findings;
pub(crate) use notation::{DATE_ORDER, DECIMAL_MARK, Notation};
pub(crate) use places::Places;
pub(crate) use spec::{Column, HELP, Kind, Spec, key};
pub(crate) use table::{HEADER_ROWS, Table};
pub(crate) use values::Fault;
