//! A programme as a file, in and out.

mod sheets;
mod text;

use std::path::Path;

use super::format::{Format, refusal};
use super::{Loaded, file};
use crate::error::Result;
use crate::programme::{Programme, Replay};
use crate::scenario::Checked;

pub(crate) fn read(path: &Path, checked: &Checked) -> Result<Loaded<Programme>> {
    match Format::to_read(path)? {
        Format::Text => text::read(path, checked),
        format => sheets::read(path, format, checked),
    }
}

pub(crate) fn is_at(path: &Path) -> bool {
    match Format::to_read(path) {
        // A named pipe can be read only once.
        _ if !path.is_file() && !path.is_dir() => false,
        Ok(Format::Text) => text::is_at(path),
        Ok(format) => sheets::is_at(path, format),
        Err(_) => false,
    }
}

pub(crate) fn check_path(path: &Path) -> Result<()> {
    match format(path)? {
        Format::Folder => sheets::check_folder(path),
        _ => file::check_writable(path),
    }
}

pub(crate) fn write(
    programme: &Programme,
    replay: &Replay,
    checked: &Checked,
    path: &Path,
) -> Result<()> {
    match format(path)? {
        Format::Text => text::write(programme, replay, checked, path),
        format => sheets::write(replay, checked, path, format),
    }
}

fn format(path: &Path) -> Result<Format> {
    Format::to_write(path).ok_or_else(|| {
        let help =
            "end the name in .json, .ron, .xlsx or .csv, or give no extension for a folder of CSV";
        refusal(path, "names no format for a programme", help)
    })
}
