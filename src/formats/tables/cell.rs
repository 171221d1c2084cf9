//! Cells, rows and sheets, as files hold them.

use std::fmt;

use jiff::civil::DateTime;

use super::{Looks, Spec};
use crate::error::{Diagnostic, Result};
use crate::limits;
use crate::scenario::Moment;

/// A cell that is not blank. A CSV file gives only text.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    Number(f64),
    Bool(bool),
    Date(DateTime),
    /// A time of day with no date, in hours.
    Clock(f64),
    /// A duration such as 36:30, in hours.
    Elapsed(f64),
    /// Why the cell has no value. It completes "the cell holds …".
    Broken(String),
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// No name of a column begins with a digit.
    pub(super) fn may_be_name(&self) -> bool {
        self.as_text().is_some_and(|text| !text.starts_with(|first: char| first.is_ascii_digit()))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) | Self::Broken(text) => f.pad(text.trim()),
            Self::Number(number) => f.pad(&number.to_string()),
            Self::Bool(yes) => f.pad(if *yes { "yes" } else { "no" }),
            Self::Date(date) => f.pad(&Moment::from_date(*date).to_string()),
            Self::Clock(hours) | Self::Elapsed(hours) => {
                let minutes = (hours * 60.0).round() as i64;
                f.pad(&format!("{}:{:02}", minutes / 60, (minutes % 60).abs()))
            }
        }
    }
}

/// A row that is not empty.
#[derive(Debug)]
pub(crate) struct Row {
    /// From 1, as a spreadsheet shows it.
    pub number: u32,
    /// Each with its column, from 0, in rising order.
    pub cells: Vec<(u32, Cell)>,
    /// How many fields its line has in a CSV file, blank ones included.
    pub width: u32,
}

impl Row {
    pub fn at(&self, column: u32) -> Option<&Cell> {
        let found = self.cells.binary_search_by_key(&column, |&(column, _)| column);
        found.ok().map(|index| &self.cells[index].1)
    }

    /// Puts a copy of the cell in that column, if it is blank.
    pub(super) fn fill(&mut self, column: u32, cell: &Cell) {
        if let Err(index) = self.cells.binary_search_by_key(&column, |&(column, _)| column) {
            self.cells.insert(index, (column, cell.clone()));
        }
    }
}

/// One sheet of a workbook, or one CSV file.
#[derive(Debug)]
pub(crate) struct Sheet {
    /// What messages call it.
    pub origin: String,
    /// The separator of a CSV file.
    pub separator: Option<u8>,
    pub rows: Vec<Row>,
    pub(super) looks: Looks,
}

impl Sheet {
    pub(super) fn new(origin: String, separator: Option<u8>) -> Self {
        Self { origin, separator, rows: Vec::new(), looks: Looks::default() }
    }
}

/// A table to be written. Each row has a place for each of the spec's columns.
pub(crate) struct Page {
    pub spec: &'static Spec,
    pub rows: Vec<Vec<Option<Cell>>>,
}

/// What one workbook or folder has taken of the limits. A few bytes can stand for many cells.
#[derive(Default)]
pub(crate) struct Allowance {
    cells: usize,
    text_bytes: u64,
}

impl Allowance {
    const CELLS: usize = 20_000_000;
    /// A list's rows, and some for its title and header.
    const ROWS: usize = limits::LIST_ROWS + 100;

    /// Counts one more cell of a sheet that has `rows` so far.
    pub fn take(&mut self, cell: &Cell, rows: usize, origin: &str) -> Result<()> {
        self.cells += 1;
        if let Cell::Text(text) | Cell::Broken(text) = cell {
            self.text_bytes += text.len() as u64;
        }
        let limit = if rows > Self::ROWS {
            format!("{} rows", limits::LIST_ROWS)
        } else if self.cells > Self::CELLS {
            format!("{} cells", Self::CELLS)
        } else if self.text_bytes > limits::FILE_BYTES {
            format!("{} MB of text", limits::FILE_BYTES >> 20)
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(format!("the tables are larger than the limit of {limit}"))
            .place(origin)
            .help("split them into shorter periods")
            .into())
    }
}
