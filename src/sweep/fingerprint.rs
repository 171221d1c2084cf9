//! Tells whether a scenario has changed since a sweep began.

use std::fs;
use std::path::Path;

use crate::error::{Error, Result};
use crate::formats::file;

/// FNV-1a of a file's bytes, or of a folder's tables. Folders store it, so it can never change,
/// which the hashers of `std` and `rustc-hash` do not promise.
pub(super) fn fingerprint(path: &Path) -> Result<String> {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    let mut files = vec![path.to_owned()];
    if path.is_dir() {
        let entries = fs::read_dir(path).map_err(|cause| Error::io("read", path, cause))?;
        files = entries.flatten().map(|entry| entry.path()).collect();
        files.retain(|file| file.extension().is_some_and(|end| end.eq_ignore_ascii_case("csv")));
        files.sort();
    }
    let mut hash = OFFSET_BASIS;
    for file in files {
        for byte in file::read_bytes(&file)? {
            hash = (hash ^ u64::from(byte)).wrapping_mul(PRIME);
        }
    }
    Ok(format!("{hash:016x}"))
}
