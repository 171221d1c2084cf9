//! Tells whether a scenario has changed since a sweep began.

use std::path::Path;

use crate::error::Result;
use crate::formats::{self, file};

/// FNV-1a of a file's bytes, or of a folder's tables. Folders store it, so it can never change,
/// which the hashers of `std` and `rustc-hash` do not promise.
pub(super) fn fingerprint(path: &Path) -> Result<String> {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    let files = if path.is_dir() { formats::files_within(path, path) } else { vec![path.into()] };
    let mut hash = OFFSET_BASIS;
    for file in files {
        for byte in file::read_bytes(&file)? {
            hash = (hash ^ u64::from(byte)).wrapping_mul(PRIME);
        }
    }
    Ok(format!("{hash:016x}"))
}
