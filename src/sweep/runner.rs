//! Runs what a folder still lacks.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Instant;

use super::definition::{Definition, WEIGHT_PREFIX};
use super::fingerprint::fingerprint;
use super::folder::Folder;
use super::manifest::{Manifest, search_of, weights_of};
use super::rows::{Measures, Row, Rows};
use super::tuning::Tuning;
use super::values::{Named, Value};
use crate::error::{Diagnostic, Error, Result};
use crate::problem::Problem;
use crate::run::{Budget, Cancel, SolveOptions};

/// Every `count`th run, from run `number`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Shard {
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
pub(crate) struct Sweep {
    manifest: Manifest,
    problems: Vec<Problem>,
    /// Every file that was read.
    pub inputs: Vec<PathBuf>,
}

impl Sweep {
    pub fn load(path: &Path) -> Result<Self> {
        let home = path.parent().unwrap_or(Path::new(""));
        let definition = Definition::read(path, home)?;
        let scenarios: Vec<_> = definition.scenarios.iter().map(|name| home.join(name)).collect();
        let problems = scenarios.iter().map(Problem::load).collect::<Result<_>>()?;
        let fingerprints = scenarios.iter().map(|path| fingerprint(path)).collect::<Result<_>>()?;
        let files = definition.params_files.iter().map(|name| home.join(name));
        let inputs = files.chain(scenarios).chain([path.into()]).collect();
        Ok(Self { manifest: Manifest::new(definition, fingerprints)?, problems, inputs })
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.problems.iter().flat_map(Problem::warnings).cloned().collect()
    }

    pub fn threads(&self) -> usize {
        self.manifest.definition.threads()
    }

    pub fn is_timed(&self) -> bool {
        matches!(self.manifest.definition.budget(), Ok(Budget::Time(_)))
    }

    pub fn open(&self, path: &Path) -> Result<Folder> {
        let mut folder = Folder::open(path, &self.manifest)?;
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

    /// Makes these runs, `jobs` at once, and calls `ended` after saving each.
    pub fn run(
        &self,
        folder: &mut Folder,
        runs: &[usize],
        jobs: usize,
        cancel: &Cancel,
        ended: impl Fn(),
    ) -> Result<()> {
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
                    let row = self.attempt(manifest, number, cancel);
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

    fn attempt(&self, manifest: &Manifest, number: usize, cancel: &Cancel) -> Row {
        let began = Instant::now();
        let outcome = match catch_unwind(AssertUnwindSafe(|| self.solve(manifest, number, cancel)))
        {
            Ok(outcome) => outcome.map_err(|error| {
                let cause = error.diagnostics().iter().find(|found| found.is_error());
                format!("{:.300}", cause.map_or("no cause was given", Diagnostic::message))
            }),
            Err(_) => Err("the search crashed".into()),
        };
        Row { seconds: began.elapsed().as_secs_f64(), outcome }
    }

    fn solve(&self, manifest: &Manifest, number: usize, cancel: &Cancel) -> Result<Measures> {
        let run = manifest.run(number);
        let values = manifest.values(&manifest.settings[run.setting]);
        let mut tuning = Tuning::default();
        search_of(&values).iter().try_for_each(|(name, value)| tuning.set(name, value))?;
        let options = SolveOptions {
            threads: manifest.definition.threads(),
            seed: manifest.definition.seeds[run.seed],
            strategy: tuning.strategy,
            parameters: tuning.parameters,
            cancel: cancel.clone(),
            ..SolveOptions::new(manifest.definition.budget()?)
        };
        let problem = &self.problems[run.scenario];
        let reweighted = reweight(problem, &weights_of(&values))?;
        let solution = reweighted.as_ref().unwrap_or(problem).solve(&options)?;
        Ok(Measures::new(&solution.score, &problem.score(&solution.plan)?, solution.moves))
    }
}

impl Folder {
    /// The runs of a shard, or of the whole sweep, that have not ended.
    pub fn pending(&self, shard: Option<Shard>) -> Vec<usize> {
        let Shard { number, count } = shard.unwrap_or(Shard { number: 1, count: 1 });
        let share = (number - 1..self.run_count()).step_by(count);
        share.filter(|run| !self.rows.contains_key(run)).collect()
    }
}

fn reweight(problem: &Problem, weights: &Named) -> Result<Option<Problem>> {
    if weights.is_empty() {
        return Ok(None);
    }
    let mut scenario = problem.scenario().clone();
    for (name, value) in weights.iter() {
        match (scenario.weights.by_name(&name[WEIGHT_PREFIX.len()..]), value) {
            (Some(weight), &Value::Number(number)) => *weight = Some(number),
            _ => return Err(Diagnostic::error(format!("`{name}` cannot be {value}")).into()),
        }
    }
    Problem::new(scenario).map(Some)
}
