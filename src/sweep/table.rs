//! Rows of text, for the terminal, the page and CSV files.

/// Findings as text.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SweepTable {
    /// What a reader must know about it.
    pub key: &'static str,
    /// Each starts with `<` for a column of words, or `>` for one of numbers.
    pub titles: Vec<&'static str>,
    /// A cell for each title.
    pub rows: Vec<Vec<String>>,
}

/// One line of CSV, with its end.
pub(super) fn csv_line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(512).from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells.into_iter().map(|cell| cell.as_ref().to_owned()));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
