//! Files of one folder that are replaced all together, or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::cannot_write;
use super::draft::Draft;
use crate::error::{Diagnostic, Result};

/// In the folder only while some of its files are new and others old.
const UNFINISHED: &str = ".ductseq-unfinished";

pub(crate) struct Together {
    marker: PathBuf,
    replacements: Vec<Replacement>,
}

struct Replacement {
    path: PathBuf,
    new: Draft,
    old: Option<Draft>,
}

impl Together {
    pub fn new(folder: &Path) -> Self {
        Self { marker: folder.join(UNFINISHED), replacements: Vec::new() }
    }

    /// Changes no file yet, so a full disk shows while all are still old.
    pub fn add(
        &mut self,
        path: &Path,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let fail = |cause| cannot_write(path, cause);
        let new = Draft::filled(path, fill).map_err(fail)?;
        let old = Draft::of_present(path).map_err(fail)?;
        self.replacements.push(Replacement { path: path.into(), new, old });
        Ok(())
    }

    /// If one file cannot be replaced, those before it are put back.
    pub fn publish(self) -> Result<()> {
        let Self { marker, replacements } = self;
        let was_whole = !marker.exists();
        File::create(&marker).map_err(|cause| cannot_write(&marker, cause))?;
        let mut replaced = Vec::new();
        for Replacement { path, new, old } in replacements {
            if let Err(cause) = new.publish() {
                if put_back(replaced) && was_whole {
                    // The first error is the one to report.
                    let _ = fs::remove_file(&marker);
                }
                return Err(cannot_write(&path, cause));
            }
            replaced.push((path, old));
        }
        fs::remove_file(&marker).map_err(|cause| cannot_write(&marker, cause))
    }
}

/// Whether all are as they were.
fn put_back(replaced: Vec<(PathBuf, Option<Draft>)>) -> bool {
    let results = replaced
        .into_iter()
        .map(|(path, old)| old.map_or_else(|| fs::remove_file(path), Draft::publish));
    results.filter(io::Result::is_err).count() == 0
}

/// Refuses a folder in which a kill or a power cut came between two files of one [`Together`].
pub(crate) fn require_finished(folder: &Path) -> Result<()> {
    let marker = folder.join(UNFINISHED);
    if !marker.exists() {
        return Ok(());
    }
    Err(Diagnostic::error(format!("the writing of {} was not finished", folder.display()))
        .detail("some of its tables may be new, and others old")
        .help(format!("write it again, or remove {} to read it as it is", marker.display()))
        .into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_fails_last_leaves_the_others_as_they_were() {
        let folder = tempfile::tempdir().unwrap();
        let [replaced, added, blocked] = ["a", "b", "c"].map(|name| folder.path().join(name));
        fs::write(&replaced, "old").unwrap();
        let mut files = Together::new(folder.path());
        for path in [&replaced, &added, &blocked] {
            files.add(path, |out| out.write_all(b"new")).unwrap();
        }
        fs::create_dir(&blocked).unwrap();
        assert!(files.publish().is_err());
        assert_eq!(fs::read_to_string(replaced).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
