//! A programme as a file, in and out.

mod text;

use std::path::Path;

use super::format::Format;
use super::{Loaded, file};
use crate::error::{Diagnostic, Result};
use crate::programme::{Programme, Replay};
use crate::scenario::Checked;

pub(crate) fn read(path: &Path, _checked: &Checked) -> Result<Loaded<Programme>> {
    text::read(path)
}

pub(crate) fn is_at(path: &Path) -> bool {
    path.is_file() && text::is_at(path)
}

pub(crate) fn check_path(path: &Path) -> Result<()> {
    format(path)?;
    file::check_writable(path)
}

pub(crate) fn write(
    programme: &Programme,
    replay: &Replay,
    checked: &Checked,
    path: &Path,
) -> Result<()> {
    format(path)?;
    text::write(programme, replay, checked, path)
}

fn format(path: &Path) -> Result<Format> {
    Format::to_write(path).filter(|&format| format == Format::Text).ok_or_else(|| {
        Diagnostic::error(format!("cannot tell the format of {}", path.display()))
            .help("end the name in .json or .ron")
            .into()
    })
}
