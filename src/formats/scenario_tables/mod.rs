//! A scenario as tables: one for each list, and one for the settings.

mod columns;
mod fields;
mod parts;
mod portuguese_help;
mod read;
mod settings;
mod write;

pub(crate) use read::{read, read_data};
pub(crate) use write::pages;

pub(super) fn is_table_name(name: &str) -> bool {
    columns::TABLES.iter().any(|spec| spec.is_called(name))
}
