//! A sweep's folder: its manifest, and rows that survive a kill.

use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::manifest::Manifest;
use super::outputs;
use super::rows::{Layout, Row, Rows};
use crate::error::{Diagnostic, Error, Result};
use crate::formats::file;
use crate::formats::text::{self, Document};

const MANIFEST: &str = "manifest.json";
const RESULTS: &str = "results.csv";
const LOCK: &str = ".lock";

pub(crate) struct Folder {
    pub(super) path: PathBuf,
    pub(super) manifest: Manifest,
    pub(super) rows: Rows,
    pub warnings: Vec<Diagnostic>,
    /// Held while the folder is open for writing. The system frees it when the process dies.
    _lock: Option<File>,
}

impl Folder {
    /// Every file that a sweep may write in a folder.
    pub fn files(path: &Path) -> impl Iterator<Item = PathBuf> {
        [MANIFEST, RESULTS].into_iter().chain(outputs::FILES).map(|name| path.join(name))
    }

    /// Reads a folder without changing it. Its sweep may still be running.
    pub fn read(path: &Path) -> Result<Self> {
        if !path.join(MANIFEST).is_file() {
            let message = format!("{} is not a sweep's folder", path.display());
            let help = format!("name a folder that `sweep --out` made; it holds {MANIFEST}");
            return Err(Diagnostic::error(message).help(help).into());
        }
        let document = Document::read(&path.join(MANIFEST))?;
        let manifest: Manifest = document.parse("sweep's manifest")?;
        if !manifest.is_sound() {
            let error = Diagnostic::error(format!("{} is damaged", document.name));
            return Err(error.help("restore it, or sweep into a new folder").into());
        }
        let (rows, warnings) = read_rows(&path.join(RESULTS), &manifest)?;
        Ok(Self { path: path.into(), manifest, rows, warnings, _lock: None })
    }

    /// Opens a folder for writing, new or of the same sweep. A stored manifest stays in force.
    pub(super) fn open(path: &Path, manifest: &Manifest) -> Result<Self> {
        fs::create_dir_all(path).map_err(|cause| Error::io("make the folder", path, cause))?;
        let lock = lock(path)?;
        if !path.join(MANIFEST).exists() {
            if let Some(stranger) = Self::files(path).find(|file| file.exists()) {
                let message = format!("{} exists, but not as part of a sweep", stranger.display());
                return Err(Diagnostic::error(message).help("give --out a new folder").into());
            }
            text::write(manifest, &path.join(MANIFEST))?;
        }
        let folder = Self { _lock: Some(lock), ..Self::read(path)? };
        if let Some(change) = manifest.change_from(&folder.manifest) {
            return Err(Diagnostic::error(format!("{} holds another sweep", path.display()))
                .detail(change)
                .help("undo the change, or give --out a new folder")
                .into());
        }
        Self::files(path).skip(1).try_for_each(|file| file::check_writable(&file))?;
        Ok(folder)
    }

    /// Gathers the rows of folders of one sweep in `path`. Of two rows of a run, the first stays.
    pub fn merge(first: &Path, others: &[PathBuf], path: &Path) -> Result<Self> {
        let mut all = Self::read(first)?;
        for other in others {
            all.absorb(Self::read(other)?)?;
        }
        let mut folder = Self::open(path, &all.manifest)?;
        folder.absorb(all)?;
        folder.warnings.dedup();
        folder.save()?;
        Ok(folder)
    }

    fn absorb(&mut self, other: Self) -> Result<()> {
        let (mine, theirs) = (&self.manifest, &other.manifest);
        let same_values = mine.baseline == theirs.baseline && mine.settings == theirs.settings;
        let change = mine.change_from(theirs).or_else(|| {
            (!same_values).then(|| "they were begun by versions with other defaults".into())
        });
        if let Some(change) = change {
            let (mine, theirs) = (self.path.display(), other.path.display());
            return Err(Diagnostic::error(format!("{mine} and {theirs} hold different sweeps"))
                .detail(change)
                .help("merge only the shards of one sweep file, run by one version")
                .into());
        }
        for (number, row) in other.rows {
            self.rows.entry(number).or_insert(row);
        }
        self.warnings.extend(other.warnings);
        Ok(())
    }

    /// Writes the rows afresh, in the order of the runs and without any broken line.
    pub(super) fn save(&self) -> Result<()> {
        let layout = Layout::of(&self.manifest);
        file::write_with(&self.results_path(), |out| {
            out.write_all(layout.header().as_bytes())?;
            let mut lines = self.rows.iter().map(|(&number, row)| layout.line(number, row));
            lines.try_for_each(|line| out.write_all(line.as_bytes()))
        })
    }

    /// A function that puts one more row on the disk. It does not change `rows`.
    pub(super) fn appender(&self) -> Result<impl FnMut(usize, &Row) -> Result<()>> {
        self.save()?;
        let (path, layout) = (self.results_path(), Layout::of(&self.manifest));
        let file = File::options().append(true).open(&path);
        let mut file = file.map_err(|cause| Error::io("write", &path, cause))?;
        Ok(move |number, row: &Row| {
            (file.write_all(layout.line(number, row).as_bytes()).and_then(|()| file.sync_data()))
                .map_err(|cause| Error::io("write", &path, cause))
        })
    }

    pub fn results_path(&self) -> PathBuf {
        self.path.join(RESULTS)
    }

    /// The runs of the whole sweep.
    pub fn run_count(&self) -> usize {
        self.manifest.run_count()
    }

    /// The runs that have ended, in failure too.
    pub fn ended(&self) -> usize {
        self.rows.len()
    }

    /// Each failed run's scenario and cause.
    pub fn failures(&self) -> impl Iterator<Item = (&str, &str)> {
        self.rows.iter().filter_map(|(&number, row)| {
            let scenario = &self.manifest.definition.scenarios[self.manifest.run(number).scenario];
            Some((scenario.as_str(), row.outcome.as_ref().err()?.as_str()))
        })
    }
}

fn lock(folder: &Path) -> Result<File> {
    let path = folder.join(LOCK);
    // Windows locks only a file that is open for reading or writing, and appending is neither.
    let file = File::options().read(true).write(true).create(true).truncate(false).open(&path);
    let file = file.map_err(|cause| Error::io("write", &path, cause))?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => {
            Err(Diagnostic::error(format!("another sweep is writing to {}", folder.display()))
                .help("wait for it; shards that run at once each need a folder of their own")
                .into())
        }
        // Some cluster file systems have no locks, and a sweep must still run there.
        Ok(()) | Err(TryLockError::Error(_)) => Ok(file),
    }
}

fn read_rows(path: &Path, manifest: &Manifest) -> Result<(Rows, Vec<Diagnostic>)> {
    let bytes = if path.exists() { file::read_bytes(path)? } else { Vec::new() };
    let text = String::from_utf8_lossy(&bytes);
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let layout = Layout::of(manifest);
    let header = layout.header();
    let Some(body) = text.strip_prefix(&header).or(header.starts_with(&text).then_some("")) else {
        return Err(Diagnostic::error("these are not the columns that the sweep wrote")
            .place(format!("{}:1", path.display()))
            .help("restore the file, or remove it to run everything again")
            .into());
    };
    let (mut rows, mut warnings) = (Rows::new(), Vec::new());
    for (at, line) in body.split_inclusive('\n').enumerate().filter(|(_, line)| *line != "\n") {
        if let Some((number, row)) = line.strip_suffix('\n').and_then(|line| layout.parse(line)) {
            rows.entry(number).or_insert(row);
        } else if warnings.len() < crate::limits::DIAGNOSTICS {
            let warning = Diagnostic::warning("a half-written or damaged row counts as not run");
            warnings.push(warning.place(format!("{}:{}", path.display(), at + 2)));
        }
    }
    Ok((rows, warnings))
}
