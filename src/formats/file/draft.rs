//! A file's new content, kept beside it until it is whole.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::folder_of;

pub(super) struct Draft {
    file: NamedTempFile,
    /// With links followed.
    target: PathBuf,
    /// False if renaming the draft would give the target another owner or other permissions.
    may_rename: bool,
}

impl Draft {
    /// An empty draft. It fails if the target is known not to be replaceable.
    pub fn beside(path: &Path) -> io::Result<Self> {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = fs::metadata(&target).ok();
        if let Some(existing) = &existing {
            if !existing.is_file() {
                return Err(io::Error::other("it is a folder or a device, not a file"));
            }
            if existing.permissions().readonly() {
                return Err(io::Error::other("the file is read-only"));
            }
            // Changes nothing, but Windows refuses it while a spreadsheet has the file open.
            File::options().write(true).open(&target)?;
        } else {
            // Tells a name that is free from one that cannot be used, such as one that is too long.
            target.try_exists()?;
        }
        let folder = folder_of(&target);
        if !folder.is_dir() {
            return Err(io::Error::other(format!("there is no folder {}", folder.display())));
        }
        // Opened like any new file: a temporary one would be private to its owner.
        let create =
            |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
        let file = tempfile::Builder::new().prefix(".ductseq-").make_in(folder, create)?;
        let may_rename = existing.is_none_or(|old| take_identity(file.as_file(), &old));
        Ok(Self { file, target, may_rename })
    }

    pub fn filled(
        path: &Path,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<Self> {
        let draft = Self::beside(path)?;
        let mut out = BufWriter::new(draft.file.as_file());
        fill(&mut out)?;
        sync(out.into_inner()?)?;
        Ok(draft)
    }

    /// A draft that would put back what is at `path` now, if anything is.
    pub fn of_present(path: &Path) -> io::Result<Option<Self>> {
        let copy = |out: &mut dyn Write| io::copy(&mut File::open(path)?, out).map(drop);
        path.exists().then(|| Self::filled(path, copy)).transpose()
    }

    /// Makes it the target's content. After a failure, the target is as it was.
    pub fn publish(mut self) -> io::Result<()> {
        if self.may_rename {
            match self.file.persist(&self.target) {
                Ok(_) => return Ok(()),
                // A file that is mounted by itself, as in a container, can only be written to.
                Err(refused) if self.target.is_file() => self.file = refused.file,
                Err(refused) => return Err(refused.error),
            }
        }
        let old = Self::of_present(&self.target)?;
        let target = File::options().write(true).open(&self.target)?;
        self.copy_into(&target).inspect_err(|_| {
            if let Some(old) = old.filter(|old| old.copy_into(&target).is_err()) {
                // The only whole copy must outlive the program. The first error is the one to tell.
                let _ = old.file.keep();
            }
        })
    }

    /// Cuts the target only afterwards, so that the old content's room on the disk is not lost.
    fn copy_into(&self, mut target: &File) -> io::Result<()> {
        let mut content = self.file.as_file();
        content.rewind()?;
        target.rewind()?;
        let length = io::copy(&mut content, &mut target)?;
        target.set_len(length)?;
        sync(target)
    }
}

/// Gives `draft` the owner, group and permissions of the file that it replaces, if that is allowed.
#[cfg(unix)]
fn take_identity(draft: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let is_owned =
        draft.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()))
            || fchown(draft, Some(old.uid()), Some(old.gid())).is_ok();
    // In any case, so that a private file's draft is private too.
    let is_permitted = draft.set_permissions(old.permissions()).is_ok();
    is_owned && is_permitted
}

/// The standard library cannot copy an owner or an access list here.
#[cfg(not(unix))]
fn take_identity(_draft: &File, _old: &Metadata) -> bool {
    false
}

/// Waits for the disk, where the file system can: on macOS, a network share cannot.
fn sync(file: &File) -> io::Result<()> {
    const NOT_SUPPORTED_ON_MACOS: i32 = 45;
    let is_unsupported = |cause: &io::Error| {
        matches!(cause.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput)
            || (cfg!(target_os = "macos") && cause.raw_os_error() == Some(NOT_SUPPORTED_ON_MACOS))
    };
    file.sync_all().or_else(|cause| if is_unsupported(&cause) { Ok(()) } else { Err(cause) })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// This is how every file is replaced on Windows.
    #[test]
    fn a_draft_that_may_not_be_renamed_is_copied_into_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let (path, twin) = (folder.path().join("plan"), folder.path().join("twin"));
        fs::write(&path, "the old content").unwrap();
        fs::hard_link(&path, &twin).unwrap();
        let draft = Draft::filled(&path, |out| out.write_all(b"new")).unwrap();
        Draft { may_rename: false, ..draft }.publish().unwrap();
        assert_eq!(fs::read_to_string(twin).unwrap(), "new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
