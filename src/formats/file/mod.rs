//! Reads files within the size limit, and writes them whole or not at all.

mod draft;
mod outputs;
mod together;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use super::encoding;
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::limits;
use draft::Draft;
pub use outputs::{Saved, overwrites, save_or_divert};
pub(crate) use together::{Together, require_finished};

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

/// Tells, before any work is done, whether a file can be made at `path`, or the one there replaced.
pub fn check_writable(path: &Path) -> Result<()> {
    Draft::beside(path).map(drop).map_err(|cause| cannot_write(path, cause))
}

/// Writes a file whole or not at all. One that is replaced keeps its owner and permissions.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |out| out.write_all(bytes))
}

pub(crate) fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    Draft::filled(path, fill).and_then(Draft::publish).map_err(|cause| cannot_write(path, cause))
}

fn cannot_write(path: &Path, cause: io::Error) -> Error {
    let error = Diagnostic::error(format!("cannot write {}: {cause}", path.display()));
    let error = if path.is_file() && is_withheld(&cause) {
        error.help("close it if another program has it open, or write to another path")
    } else {
        error
    };
    Error::new(ErrorKind::Io, vec![error])
}

fn is_withheld(cause: &io::Error) -> bool {
    // ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION, which have no `ErrorKind`.
    const IN_USE_ON_WINDOWS: [i32; 2] = [32, 33];
    matches!(cause.kind(), io::ErrorKind::PermissionDenied | io::ErrorKind::ResourceBusy)
        || (cfg!(windows) && cause.raw_os_error().is_some_and(|c| IN_USE_ON_WINDOWS.contains(&c)))
}

/// The folder that holds a path, which is `.` for a bare name.
fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
