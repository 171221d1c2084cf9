//! Where things stand in tables, for messages: the sheet, the row and the column.

use rustc_hash::FxHashMap;

use super::Spec;
use crate::error::Diagnostic;
use crate::formats::outline::outwards;

/// Where a table and each of its spec's columns were found.
#[derive(Debug, Clone)]
pub(crate) struct Frame {
    pub spec: &'static Spec,
    pub origin: String,
    pub columns: Vec<Option<u32>>,
}

impl Frame {
    /// `column` counts the spec's columns.
    pub fn place(&self, row: u32, column: Option<usize>) -> String {
        match column.and_then(|index| Some((self.columns[index]?, self.spec.columns[index].name))) {
            Some((at, name)) => format!("{} ({name})", cell_place(&self.origin, row, at)),
            None => format!("{}, row {row}", self.origin),
        }
    }

    /// The column that holds `field`, or a part of it, or the list that it is a part of.
    fn column_of(&self, field: &str) -> Option<usize> {
        let columns = self.spec.columns.iter().zip(&self.columns);
        columns.into_iter().position(|(column, found)| {
            found.is_some()
                && (outwards(field).any(|outer| outer == column.field)
                    || outwards(column.field).any(|outer| outer == field))
        })
    }
}

pub(super) fn cell_place(origin: &str, row: u32, column: u32) -> String {
    let mut letters = Vec::new();
    let mut rest = Some(column);
    while let Some(column) = rest {
        letters.push(char::from(b'A' + (column % 26) as u8));
        rest = (column / 26).checked_sub(1);
    }
    format!("{origin}, row {row}, column {}", letters.iter().rev().collect::<String>())
}

/// The row that each entry was read from, by its path, such as `batches[3]`.
pub(crate) struct Places {
    file: String,
    /// One table may lie in several sheets.
    frames: Vec<Frame>,
    entries: FxHashMap<String, Entry>,
}

struct Entry {
    frame: usize,
    row: u32,
    /// The one column that stands for the entry, if it is not a whole row.
    column: Option<usize>,
}

impl Places {
    pub fn new(file: String) -> Self {
        Self { file, frames: Vec::new(), entries: FxHashMap::default() }
    }

    pub fn add(&mut self, path: String, frame: &Frame, row: u32, column: Option<usize>) {
        let is_known = |it: &Frame| it.spec.name == frame.spec.name && it.origin == frame.origin;
        let frame = self.frames.iter().rposition(is_known).unwrap_or_else(|| {
            self.frames.push(frame.clone());
            self.frames.len() - 1
        });
        self.entries.insert(path, Entry { frame, row, column });
    }

    pub fn locate(&self, diagnostics: &mut [Diagnostic]) {
        for diagnostic in diagnostics.iter_mut().filter(|diagnostic| diagnostic.place.is_none()) {
            diagnostic.place = Some(self.place(diagnostic.field.as_deref().unwrap_or("")));
        }
    }

    fn place(&self, field: &str) -> String {
        let found = outwards(field).find_map(|path| Some((path, self.entries.get(path)?)));
        let Some((path, entry)) = found else {
            let table = self.frames.iter().find(|frame| frame.spec.name == field);
            return table.map_or(&self.file, |frame| &frame.origin).clone();
        };
        let frame = &self.frames[entry.frame];
        let within = field[path.len()..].trim_start_matches('.');
        frame.place(entry.row, entry.column.or_else(|| frame.column_of(within)))
    }
}
