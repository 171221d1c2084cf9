//! A sweep's folder: its manifest, and rows that survive a kill.

use std::fs::{self, File, TryLockError};
use std::io::{Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::manifest::Manifest;
use super::rows::{Layout, Row, Rows};
use crate::error::{Diagnostic, Error, Result};
use crate::formats::file;
use crate::formats::text::{self, Document};

const MANIFEST: &str = "manifest.json";
const RESULTS: &str = "results.csv";
pub(super) const RANKING: &str = "ranking.csv";
pub(super) const WINNER: &str = "best.ron";
pub(super) const PAGE: &str = "report.html";
const LOCK: &str = ".lock";

/// The results of a sweep, or of a part of it.
#[derive(Debug)]
pub struct SweepFolder {
    pub(super) path: PathBuf,
    pub(super) manifest: Manifest,
    pub(super) rows: Rows,
    pub(super) warnings: Vec<Diagnostic>,
    /// Held while the folder is open for writing. The system frees it when the process dies.
    lock: Option<File>,
}

impl SweepFolder {
    /// Every file that a sweep may write in a folder.
    pub fn files(path: &Path) -> impl Iterator<Item = PathBuf> {
        [MANIFEST, RESULTS, RANKING, WINNER, PAGE].into_iter().map(|name| path.join(name))
    }

    /// Reads a folder without changing it. Its sweep may still be running.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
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
        Ok(Self { path: path.into(), manifest, rows, warnings, lock: None })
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
        let folder = Self { lock: Some(lock), ..Self::read(path)? };
        folder.require_open_for(manifest)?;
        Self::files(path).skip(1).try_for_each(|file| file::check_writable(&file))?;
        Ok(folder)
    }

    pub(super) fn require_open_for(&self, manifest: &Manifest) -> Result<()> {
        let path = self.path.display();
        if let Some(change) = manifest.change_from(&self.manifest) {
            return Err(Diagnostic::error(format!("{path} holds another sweep"))
                .detail(change)
                .help("undo the change, or give --out a new folder")
                .into());
        }
        if self.lock.is_none() {
            return Err(Diagnostic::error(format!("{path} is open for reading only")).into());
        }
        Ok(())
    }

    /// Gathers the rows of folders of one sweep in `path`. Of two rows of a run, the first stays.
    pub fn merge(folders: &[impl AsRef<Path>], path: impl AsRef<Path>) -> Result<Self> {
        let [first, others @ ..] = folders else {
            return Err(Diagnostic::error("there are no folders to merge").into());
        };
        let (mut all, path) = (Self::read(first)?, path.as_ref());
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
        // Windows documents flushing only for a file that is open for writing, not appending.
        let file = File::options().write(true).open(&path);
        let file = file.and_then(|mut file| file.seek(SeekFrom::End(0)).map(|_| file));
        let mut file = file.map_err(|cause| Error::io("write", &path, cause))?;
        Ok(move |number, row: &Row| {
            (file.write_all(layout.line(number, row).as_bytes()).and_then(|()| file.sync_data()))
                .map_err(|cause| Error::io("write", &path, cause))
        })
    }

    /// The CSV file with a row for each run that has ended.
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
            Some((self.scenario_of(number), row.outcome.as_ref().err()?.as_str()))
        })
    }

    /// What is odd about the folder, such as a damaged row.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    pub(super) fn scenario_of(&self, run: usize) -> &str {
        &self.manifest.definition.scenarios[self.manifest.run(run).scenario]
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
    let body_of =
        |header: String| text.strip_prefix(&header).or(header.starts_with(&text).then_some(""));
    let mut layouts = Layout::of_each_version(manifest).into_iter();
    let Some((body, layout)) = layouts.find_map(|layout| Some((body_of(layout.header())?, layout)))
    else {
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
