//! A table of text, for the terminal, the page and CSV files alike.

use comfy_table::{CellAlignment, presets};

pub(crate) struct Table {
    /// Each column's title, and whether it holds numbers.
    pub(super) columns: Vec<(String, bool)>,
    pub(super) rows: Vec<Vec<String>>,
}

impl Table {
    /// The first rows in aligned columns, and how many more there are.
    pub fn text(&self, most_rows: usize) -> String {
        let mut table = comfy_table::Table::new();
        table.load_style(presets::NOTHING).set_header(self.columns.iter().map(|(title, _)| title));
        table.add_rows(self.rows.iter().take(most_rows));
        for (column, &(_, numeric)) in table.column_iter_mut().zip(&self.columns) {
            column.set_padding((0, 2));
            column.set_cell_alignment(if numeric {
                CellAlignment::Right
            } else {
                CellAlignment::Left
            });
        }
        match self.rows.len().saturating_sub(most_rows) {
            0 => table.trim_fmt(),
            more => format!("{}\nand {more} more", table.trim_fmt()),
        }
    }
}

/// One line of CSV, with its end.
pub(super) fn csv_line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(512).from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells.into_iter().map(|cell| cell.as_ref().to_owned()));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
