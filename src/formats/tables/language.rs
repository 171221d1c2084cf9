//! Tables on their way out, in English or Portuguese.

use std::sync::Mutex;

use super::{Cell, Column, Kind, Page, Spec};
use crate::scenario::vocabulary::in_portuguese;

/// The language of the names in a workbook or a folder of CSV files. Either is read.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// As in RON and JSON.
    #[default]
    English,
    /// CSV files then have semicolons and decimal commas.
    Portuguese,
}

/// Gives the Portuguese help for a column of a table, or with no column for the table itself.
pub(crate) type Helps = fn(&str, &str) -> Option<&'static str>;

impl Language {
    pub(crate) fn name_of(self, table: &str, name: &str) -> String {
        if self == Self::Portuguese { in_portuguese(table, name) } else { name.into() }
    }
}

impl Page {
    /// With its names and keywords in Portuguese.
    pub fn in_portuguese(mut self, helps: Helps) -> Self {
        for row in &mut self.rows {
            for (cell, column) in row.iter_mut().zip(self.spec.columns) {
                if let (Some(cell), Kind::Bool | Kind::Choice(_)) = (cell, column.kind) {
                    *cell = Cell::Text(in_portuguese("", &cell.to_string()));
                }
            }
        }
        Self { spec: self.spec.in_portuguese(helps), ..self }
    }
}

impl Spec {
    /// Each is made once, and then lasts as long as the English one.
    pub fn in_portuguese(&'static self, helps: Helps) -> &'static Self {
        static MADE: Mutex<Vec<(&Spec, &Spec)>> = Mutex::new(Vec::new());
        let mut made = MADE.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        if let Some((_, spec)) = made.iter().find(|(english, _)| std::ptr::eq(*english, self)) {
            return spec;
        }
        let name = |table, name| &*in_portuguese(table, name).leak();
        let choice = |words: &[&'static str]| {
            Kind::Choice(words.iter().map(|word| name("", word)).collect::<Vec<_>>().leak())
        };
        let columns = self.columns.iter().map(|column| Column {
            name: name(self.name, column.name),
            help: helps(self.name, column.name).unwrap_or(column.help),
            kind: match column.kind {
                Kind::Bool => choice(&["yes", "no"]),
                Kind::Choice(words) => choice(words),
                other => other,
            },
            language: Language::Portuguese,
            ..*column
        });
        let spec = Box::leak(Box::new(Self {
            name: name("", self.name),
            help: helps(self.name, "").unwrap_or(self.help),
            columns: columns.collect::<Vec<_>>().leak(),
        }));
        made.push((self, spec));
        spec
    }
}
