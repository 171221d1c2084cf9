//! Tables that a program holds in memory, such as data frames.

use serde::{Deserialize, Serialize};

use super::{Allowance, Cell, Page, Row, Sheet, lists};
use crate::error::Result;

/// What one sheet of a workbook holds, with no file. Messages count its header as row 1.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DataTable {
    /// The sheet's name, such as `ducts`.
    pub name: String,
    /// The header.
    pub columns: Vec<String>,
    /// A value for each column, or none where the cell is blank.
    pub rows: Vec<Vec<Option<Datum>>>,
}

/// One cell of a [`DataTable`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "a cell holds text, a number, true, false or a list of ids")]
#[non_exhaustive]
pub enum Datum {
    /// Read as in a workbook, so it may be a date, or a number with a unit.
    Text(String),
    /// In the column's unit.
    Number(f64),
    /// Yes or no.
    Bool(bool),
    /// A route, or another list of ids.
    Ids(Vec<String>),
}

impl DataTable {
    pub(super) fn origin(&self) -> String {
        format!("table {:.80}", self.name)
    }

    pub(super) fn sheet(&self, allowance: &mut Allowance) -> Result<Sheet> {
        let mut sheet = Sheet::new(self.origin(), None);
        let header: Vec<_> = self.columns.iter().cloned().map(Datum::Text).map(Some).collect();
        for (number, row) in (1..).zip([&header].into_iter().chain(&self.rows)) {
            let cell =
                |(column, datum): (u32, &Option<Datum>)| Some((column, datum.as_ref()?.cell()?));
            let cells: Vec<_> = (0..).zip(row).filter_map(cell).collect();
            for (_, cell) in &cells {
                allowance.take(cell, sheet.rows.len(), &sheet.origin)?;
            }
            if !cells.is_empty() {
                sheet.rows.push(Row { number, cells, width: 0 });
            }
        }
        Ok(sheet)
    }

    pub(crate) fn of(page: &Page) -> Self {
        let row =
            |row: &Vec<Option<Cell>>| row.iter().map(|it| it.as_ref().map(Datum::of)).collect();
        Self {
            name: page.spec.name.into(),
            columns: page.spec.columns.iter().map(|column| column.name.into()).collect(),
            rows: page.rows.iter().map(row).collect(),
        }
    }
}

impl Datum {
    /// None for a blank.
    fn cell(&self) -> Option<Cell> {
        let text = match self {
            Self::Number(number) if number.is_finite() => return Some(Cell::Number(*number)),
            Self::Number(number) => return Some(Cell::Broken(number.to_string())),
            Self::Bool(yes) => return Some(Cell::Bool(*yes)),
            Self::Text(text) => text.clone(),
            Self::Ids(ids) => lists::join(ids.iter().map(String::as_str), ", "),
        };
        (!text.trim().is_empty()).then_some(Cell::Text(text))
    }

    fn of(cell: &Cell) -> Self {
        match cell {
            Cell::Text(text) => Self::Text(text.clone()),
            Cell::Number(number) => Self::Number(*number),
            Cell::Bool(yes) => Self::Bool(*yes),
            time => Self::Text(time.to_string()),
        }
    }
}
