//! A scenario as tables: one for each list, and one for the settings.

mod columns;
mod fields;
mod read;
mod settings;
mod sources;
mod write;

pub(super) use columns::RULE_KINDS;
pub(super) use read::read;
pub(super) use sources::{from_folder, from_workbook, is_table_name};
pub(super) use write::{help_page, pages};
