//! Which format a path names.

use std::path::Path;

use super::text::Syntax;
use crate::error::{Diagnostic, Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// RON or JSON. On reading, any unknown kind of file is tried as that.
    Text,
    Workbook,
    /// One table, which can hold a plan but not a scenario.
    Csv,
    /// A CSV file for each table, which can hold a scenario but not a plan.
    Folder,
}

impl Format {
    pub fn to_read(path: &Path) -> Result<Self> {
        if path.is_dir() {
            return Ok(Self::Folder);
        }
        match &*extension(path) {
            "xlsx" | "xlsm" => Ok(Self::Workbook),
            "csv" | "tsv" => Ok(Self::Csv),
            other @ ("xls" | "xlsb" | "ods" | "numbers") => {
                Err(refusal(path, &format!("is in the .{other} format"), "save it as .xlsx"))
            }
            _ => Ok(Self::Text),
        }
    }

    pub fn to_write(path: &Path) -> Option<Self> {
        let as_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        match &*extension(path) {
            _ if as_folder => Some(Self::Folder),
            _ if Syntax::of(path).is_ok() => Some(Self::Text),
            "xlsx" => Some(Self::Workbook),
            "csv" => Some(Self::Csv),
            other => (other.is_empty() || path.is_dir()).then_some(Self::Folder),
        }
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

pub(crate) fn refusal(path: &Path, predicate: &str, help: &str) -> Error {
    Diagnostic::error(format!("{} {predicate}", path.display())).help(help).into()
}
