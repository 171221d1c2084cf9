//! A folder with a CSV file for each table.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Page, csv_file};
use crate::error::{Error, Result};
use crate::formats::file::{self, Together};

/// The CSV files to read. A folder whose writing was cut short is refused.
pub(crate) fn csv_files(folder: &Path) -> Result<Vec<PathBuf>> {
    file::require_finished(folder)?;
    list(folder)
}

/// The folder's CSV files, in the order of their names, without editors' hidden and lock files.
pub(crate) fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let fail = |cause| Error::io("read", folder, cause);
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(fail)? {
        let path = entry.map_err(fail)?.path();
        if is_csv(&path) && !stem(&path).starts_with(['.', '~']) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

pub(crate) fn is_csv(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"))
}

pub(crate) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Tells, before any work is done, whether [`write`] will be able to write there.
pub(crate) fn check_writable(folder: &Path) -> Result<()> {
    if folder.is_dir() {
        // Any of its tables may be the one that is open in a spreadsheet.
        let mut files = list(folder)?.into_iter().chain([folder.join("settings.csv")]);
        files.try_for_each(|path| file::check_writable(&path))
    } else if folder.exists() {
        Err(Error::io("make the folder", folder, "a file has that name"))
    } else {
        // Without a final slash, it is a name that can be tried as a file's.
        file::check_writable(folder.components().as_path())
    }
}

/// Makes the folder if need be. Files that hold none of the pages are left alone.
pub(crate) fn write(pages: &[Page], folder: &Path) -> Result<()> {
    let existing = if folder.is_dir() { list(folder)? } else { Vec::new() };
    let files = pages.iter().map(|page| {
        // `Batches.CSV` or `lotes.csv` is replaced, or the folder would hold that table twice.
        let old = existing.iter().find(|path| page.spec.is_called(&stem(path)));
        (old.cloned().unwrap_or_else(|| folder.join(format!("{}.csv", page.spec.name))), page)
    });
    write_files(&files.collect::<Vec<_>>(), folder)
}

/// The same, where each page comes with its file in the folder.
pub(crate) fn write_files(pages: &[(PathBuf, &Page)], folder: &Path) -> Result<()> {
    let is_new = !folder.is_dir();
    if is_new {
        fs::create_dir(folder).map_err(|cause| Error::io("make the folder", folder, cause))?;
    }
    let written = replace_files(pages, folder);
    if written.is_err() && is_new {
        // The first error is the one to report.
        let _ = fs::remove_dir(folder);
    }
    written
}

fn replace_files(pages: &[(PathBuf, &Page)], folder: &Path) -> Result<()> {
    let mut files = Together::new(folder);
    for (path, page) in pages {
        let bytes = csv_file::render(page).map_err(|cause| Error::io("write", path, cause))?;
        files.add(path, |out| out.write_all(&bytes))?;
    }
    files.publish()
}
