//! Runs what a folder still lacks.

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use super::attempt::attempt;
use super::definition::Definition;
use super::fingerprint::fingerprint;
use super::folder::SweepFolder;
use super::manifest::Manifest;
use super::rows::Rows;
use super::setting::WEIGHT_PREFIX;
use crate::error::{Diagnostic, Error, Result};
use crate::problem::Problem;
use crate::run::Cancel;
use crate::scenario::Weights;

/// The Kth of N fixed shares of a sweep's runs. It is parsed from `K/N`, with K from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let parts =
            text.split_once('/').and_then(|(k, n)| Some((k.parse().ok()?, n.parse().ok()?)));
        match parts {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("write it as in 2/8, with K from 1 to N"),
        }
    }
}

/// A sweep file with its scenarios loaded.
#[derive(Debug)]
pub struct Sweep {
    manifest: Manifest,
    problems: Vec<Problem>,
    inputs: Vec<PathBuf>,
}

impl Sweep {
    /// Reads and validates a sweep file, and the files that it names.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let home = path.parent().unwrap_or(Path::new(""));
        let definition = Definition::read(path, home)?;
        let scenarios: Vec<_> = definition.scenarios.iter().map(|name| home.join(name)).collect();
        let problems = scenarios.iter().map(Problem::load).collect::<Result<_>>()?;
        let fingerprints = scenarios.iter().map(|path| fingerprint(path)).collect::<Result<_>>()?;
        let files = definition.params_files.iter().map(|name| home.join(name));
        let inputs = files.chain(scenarios).chain([path.into()]).collect();
        let sweep = Self { manifest: Manifest::new(definition, fingerprints)?, problems, inputs };
        sweep.check_weights().map(|()| sweep)
    }

    /// Says once what would otherwise fail run after run.
    fn check_weights(&self) -> Result<()> {
        let needs_format_2 =
            |name: &String| name.strip_prefix(WEIGHT_PREFIX).is_some_and(Weights::needs_format_2);
        let weight = self.manifest.columns().into_iter().find(needs_format_2);
        let older = self.problems.iter().position(|problem| !problem.checked.prices_stocks());
        let Some((weight, at)) = weight.zip(older) else { return Ok(()) };
        let scenario = &self.manifest.definition.scenarios[at];
        Err(Diagnostic::error(format!("{scenario} is in format 1, which has no `{weight}`"))
            .help("`convert --upgrade` writes it in format 2")
            .into())
    }

    /// Every file that was read.
    pub fn inputs(&self) -> &[PathBuf] {
        &self.inputs
    }

    /// The scenarios' warnings.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.problems.iter().flat_map(Problem::warnings).cloned().collect()
    }

    /// The threads of one run.
    pub fn threads(&self) -> usize {
        self.manifest.definition.threads()
    }

    /// Whether a run has a time, and not a number of moves.
    pub fn is_timed(&self) -> bool {
        let definition = &self.manifest.definition;
        definition.time.is_some() || definition.patience.is_some()
    }

    /// Makes a folder for the results, or opens one of this sweep to go on, and locks it.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<SweepFolder> {
        let mut folder = SweepFolder::open(path.as_ref(), &self.manifest)?;
        let (stored, today) = (&folder.manifest, &self.manifest);
        let is_older = stored.version != today.version || stored.baseline != today.baseline;
        if is_older && folder.ended() < folder.run_count() {
            let message = format!("another version ({}) began this sweep", stored.version);
            let warning = Diagnostic::warning(message)
                .detail("the runs that are left use its values with this version's search");
            folder.warnings.push(warning.help("sweep into a new folder to keep them apart"));
        }
        Ok(folder)
    }

    /// Makes the runs that a folder from [`Self::open`] lacks, `jobs` at once, and calls `ended`
    /// after saving each.
    pub fn run(
        &self,
        folder: &mut SweepFolder,
        shard: Option<Shard>,
        jobs: usize,
        cancel: &Cancel,
        ended: impl Fn(),
    ) -> Result<()> {
        folder.require_open_for(&self.manifest)?;
        let runs: &[usize] = &Vec::from_iter(folder.pending_runs(shard));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(runs.len()).max(1)).build();
        let pool = pool.map_err(|cause| {
            Diagnostic::error(format!("cannot start {jobs} jobs: {cause}")).help("lower --jobs")
        })?;
        let (manifest, next) = (&folder.manifest, &AtomicUsize::new(0));
        let (mut append, mut rows) = (folder.appender()?, Rows::new());
        let (sender, receiver) = mpsc::channel();
        pool.in_place_scope(|scope| {
            // A queue, not work stealing: runs begin in order, and none begins inside another.
            scope.spawn_broadcast(move |_, _| {
                while let Some(&number) = runs.get(next.fetch_add(1, Ordering::Relaxed)) {
                    let row = attempt(&self.problems, manifest, number, cancel);
                    // A run that was cut short is no measure of its setting.
                    if cancel.is_cancelled() || sender.send((number, row)).is_err() {
                        break;
                    }
                }
            });
            receiver.into_iter().try_for_each(|(number, row)| {
                append(number, &row).inspect_err(|_| cancel.cancel())?;
                rows.insert(number, row);
                ended();
                Ok::<_, Error>(())
            })
        })?;
        drop(append);
        folder.rows.extend(rows);
        folder.save()
    }
}

impl SweepFolder {
    /// How many runs of a shard, or of the whole sweep, have not ended.
    pub fn pending(&self, shard: Option<Shard>) -> usize {
        self.pending_runs(shard).count()
    }

    fn pending_runs(&self, shard: Option<Shard>) -> impl Iterator<Item = usize> {
        let Shard { number, count } = shard.unwrap_or(Shard { number: 1, count: 1 });
        (number - 1..self.run_count()).step_by(count).filter(|run| !self.rows.contains_key(run))
    }
}
