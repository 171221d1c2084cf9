//! Reads files within the size limit, and writes them whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::encoding;
use crate::error::{Diagnostic, Error, Result};
use crate::limits;

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let fail = |cause| Error::io("read", path, cause);
    let file = File::open(path).map_err(fail)?;
    let mut size = file.metadata().map_err(fail)?.len();
    let mut bytes = Vec::new();
    if size <= limits::FILE_BYTES {
        bytes.reserve_exact(size as usize);
        // A pipe or a device states no size, so the read itself is bounded too.
        size = file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(fail)? as u64;
    }
    if size > limits::FILE_BYTES {
        let (path, limit) = (path.display(), limits::FILE_BYTES >> 20);
        return Err(Diagnostic::error(format!("{path} is larger than the limit of {limit} MB"))
            .help("split it into shorter periods")
            .into());
    }
    Ok(bytes)
}

pub(crate) fn read_text(path: &Path) -> Result<String> {
    encoding::decode(read_bytes(path)?).map_err(|cause| Error::io("read", path, cause))
}

/// Tells, before any work is done, whether [`write_with`] will be able to write there.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    draft_for(path).map(drop).map_err(|cause| Error::io("write", path, cause))
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |out| out.write_all(bytes))
}

/// Fills a draft beside `path` and renames it, so that a failure leaves the old file whole.
pub(crate) fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    filled_draft(path, fill).and_then(persist).map_err(|cause| Error::io("write", path, cause))
}

/// Renames no draft until all are filled, so that a full disk leaves no mix of old and new.
pub(super) fn write_together(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let mut drafts = Vec::new();
    for (path, bytes) in files {
        let draft = filled_draft(path, |out| out.write_all(bytes));
        drafts.push((path, draft.map_err(|cause| Error::io("write", path, cause))?));
    }
    for (path, draft) in drafts {
        persist(draft).map_err(|cause| Error::io("write", path, cause))?;
    }
    Ok(())
}

fn filled_draft(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<(NamedTempFile, PathBuf)> {
    let (draft, target) = draft_for(path)?;
    let mut out = BufWriter::new(draft.as_file());
    fill(&mut out)?;
    out.into_inner()?.sync_all()?;
    Ok((draft, target))
}

fn persist((draft, target): (NamedTempFile, PathBuf)) -> io::Result<()> {
    draft.persist(target).map(drop).map_err(io::Error::from)
}

/// An empty file beside the target, and the target once links are followed.
fn draft_for(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    if let Some(existing) = &existing {
        if !existing.is_file() {
            return Err(io::Error::other("it is a folder or a device, not a file"));
        }
        if existing.permissions().readonly() {
            return Err(io::Error::other("the file is read-only"));
        }
    } else {
        // Tells a name that is free from one that cannot be used, such as one that is too long.
        target.try_exists()?;
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::other(format!("there is no folder {}", folder.display())));
    }
    // Opened like any new file: a temporary one would be private to its owner.
    let draft = tempfile::Builder::new()
        .prefix(".ductseq-")
        .make_in(folder, |path| File::options().write(true).create_new(true).open(path))?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok((draft, target))
}
