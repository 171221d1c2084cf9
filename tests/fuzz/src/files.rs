//! A fuzzer's bytes as files, since the library reads paths.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// A form feed stands before each file of a bundle, and the first line after it is its name.
const DIVIDER: u8 = 0x0c;

/// It outlives the process: `run` gives the fuzzers a TMPDIR, and removes that.
pub fn scratch() -> &'static Path {
    static FOLDER: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());
    FOLDER.path()
}

pub fn write(name: &str, bytes: &[u8]) -> PathBuf {
    let path = scratch().join(name);
    fs::write(&path, bytes).unwrap();
    path
}

/// The input as a workbook, a folder, RON or JSON, or else as one CSV file.
pub fn in_any_format(input: &[u8]) -> PathBuf {
    workbook(input).unwrap_or_else(|| match input.first() {
        Some(&DIVIDER) => folder(input),
        Some(b'{' | b'(') => write("input", input),
        _ => write("input.csv", input),
    })
}

/// The input as a workbook, if it is an archive or a bundle of XML parts. Damage to an archive
/// seldom passes its checksums, and damage to a bundle always does.
pub fn workbook(input: &[u8]) -> Option<PathBuf> {
    if input.starts_with(b"PK") {
        return Some(write("input.xlsx", input));
    }
    parts(input).find(|(name, _)| name.ends_with(".xml"))?;
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts(input) {
        if archive.start_file(name, stored).is_ok() {
            archive.write_all(content).unwrap();
        }
    }
    Some(write("input.xlsx", archive.finish().unwrap().get_ref()))
}

/// A bundle as a folder of CSV files.
pub fn folder(input: &[u8]) -> PathBuf {
    let folder = scratch().join("tables");
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir(&folder).unwrap();
    for (name, content) in parts(input) {
        let is_plain = |letter: &char| letter.is_ascii_alphanumeric() || "_ -".contains(*letter);
        let stem: String = name.chars().take_while(is_plain).take(40).collect();
        fs::write(folder.join(stem + ".csv"), content).unwrap();
    }
    folder
}

fn parts(bundle: &[u8]) -> impl Iterator<Item = (&str, &[u8])> {
    bundle.split(|&byte| byte == DIVIDER).filter_map(|part| {
        let end = part.iter().position(|&byte| byte == b'\n')?;
        Some((str::from_utf8(&part[..end]).ok()?, &part[end + 1..]))
    })
}
