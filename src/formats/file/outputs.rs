//! Keeps an output off the inputs, and finds it another name when its own fails.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::folder_of;
use crate::error::{Diagnostic, ErrorKind, Result};
use crate::formats::files_within;

/// Where [`save_or_divert`] has put a result.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Saved {
    /// The path that was asked for, or the one that was taken instead.
    pub path: PathBuf,
    /// Why it has another name, or that a spreadsheet still shows the old content.
    pub warning: Option<Diagnostic>,
}

/// Has `save` write to `path`. If that cannot be written, the result is not lost: it goes to a free
/// name such as `plan-2.xlsx`, in the same folder, the current one or the temporary one.
pub fn save_or_divert(path: &Path, save: impl Fn(&Path) -> Result<()>) -> Result<Saved> {
    let failure = match save(path) {
        Ok(()) => return Ok(Saved { path: path.into(), warning: warn_if_open(path) }),
        Err(failure) if failure.kind() == ErrorKind::Io => failure,
        Err(refusal) => return Err(refusal),
    };
    let folders = [path.parent().unwrap_or(Path::new("")).into(), PathBuf::new(), env::temp_dir()];
    let mut others = folders.iter().filter_map(|folder| free_name(path, folder));
    let Some(other) = others.find(|other| save(other).is_ok()) else { return Err(failure) };
    let (asked, taken) = (path.display(), other.display());
    let warning = Diagnostic::warning(format!("saved as {taken}, since {asked} cannot be written"));
    let causes = failure.diagnostics().iter().map(Diagnostic::message);
    let warning =
        causes.fold(warning, Diagnostic::detail).help(format!("use {taken} in its place"));
    Ok(Saved { path: other, warning: Some(warning) })
}

/// The name of `path` with a number, and with whatever chose its format.
fn free_name(path: &Path, folder: &Path) -> Option<PathBuf> {
    const MOST_NUMBERS: u32 = 1000;
    let names_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    let stem = path.file_stem()?;
    let numbered = |number| {
        let mut name = stem.to_owned();
        name.push(format!("-{number}"));
        name.extend(path.extension().into_iter().flat_map(|extension| [".".as_ref(), extension]));
        folder.join(name)
    };
    let free = (2..MOST_NUMBERS).map(numbered).find(|other| other.symlink_metadata().is_err())?;
    Some(if names_folder { free.join("") } else { free })
}

/// Only Windows keeps an open file from being replaced. Elsewhere a spreadsheet's lock file tells,
/// but a crash leaves that behind too, so it is no reason to refuse.
fn warn_if_open(path: &Path) -> Option<Diagnostic> {
    const EXCEL: (&str, &str) = ("~$", "");
    const LIBREOFFICE: (&str, &str) = (".~lock.", "#");
    let name = path.file_name()?;
    let is_locked = [EXCEL, LIBREOFFICE].into_iter().any(|(prefix, suffix)| {
        folder_of(path).join(OsString::from_iter([prefix.as_ref(), name, suffix.as_ref()])).exists()
    });
    is_locked.then(|| {
        Diagnostic::warning(format!("{} seems to be open in a spreadsheet", path.display()))
            .help("close it without saving, and open it again to see the new content")
    })
}

/// Whether writing to `output` would change `input`: it is the same file under any of its names,
/// or a table of that folder.
pub fn overwrites(output: &Path, input: &Path) -> bool {
    is_same(output, input) || files_within(input, output).iter().any(|file| is_same(output, file))
}

fn is_same(one: &Path, other: &Path) -> bool {
    // Telling files apart opens them, which would block on a named pipe.
    let can_open = |path: &Path| path.is_file() || path.is_dir();
    one == other
        || (can_open(one)
            && can_open(other)
            && same_file::is_same_file(one, other).unwrap_or(false))
}
