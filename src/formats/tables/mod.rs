//! Tables in workbooks and CSV files, whatever they hold.
//!
//! A file gives [`Sheet`]s of raw cells, a sheet with its header found is a [`Table`], and a
//! [`Page`] is a table on its way out.

mod cell;
pub(crate) mod csv_file;
mod data_table;
mod dates;
mod findings;
pub(crate) mod folder;
mod header;
mod heading;
mod language;
pub(crate) mod lists;
mod looks;
mod notation;
mod numbers;
mod places;
mod sheets;
mod spec;
mod stray_units;
mod table;
mod units;
mod values;
pub(crate) mod workbook_in;
pub(crate) mod workbook_out;
mod workbook_xml;

pub(crate) use cell::{Allowance, Cell, Page, Row, Sheet};
pub use data_table::{DataTable, Datum};
pub(crate) use dates::Serials;
pub(crate) use findings::Findings;
pub(crate) use header::HEADER_ROWS;
pub(crate) use heading::Heading;
pub use language::Language;
use looks::Looks;
pub(crate) use notation::{DATE_ORDER, DECIMAL_MARK, Notation};
pub(crate) use places::Places;
pub(crate) use sheets::{Sheets, share_notation};
pub(crate) use spec::{Column, HELP, Kind, Spec};
pub(crate) use table::Table;
pub(crate) use units::Unit;
pub(crate) use values::Fault;

pub(crate) use crate::scenario::vocabulary::key;
