//! A search's options, and running it so that Python stays awake.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use ductseq::{
    Budget, Cancel, Diagnostic, Parameters, Progress, Result, SolveOptions, Tuning, parse_time,
};
use pyo3::exceptions::{PyKeyboardInterrupt, PyStopIteration};
use pyo3::prelude::*;
use serde_json::json;

use crate::boundary::{InternalError, NoValidPlan, call, exception, guarded, placed, to_json};

/// How often Python gets to see signals and progress.
const WAKE_EVERY: Duration = Duration::from_millis(50);
/// As the program's main thread has.
const STACK_BYTES: usize = 8 << 20;
/// As on the command line: a search cools over its time, so patience alone must set one.
const PATIENCES_IN_A_RUN: u32 = 10;

#[pyclass(frozen, module = "ductseq._native")]
pub struct Search {
    time: Option<Duration>,
    moves: Option<u64>,
    patience: Option<Duration>,
    threads: u64,
    seed: u64,
    tuning: Tuning,
    progress: Option<Py<PyAny>>,
}

#[pymethods]
impl Search {
    #[new]
    #[pyo3(signature = (*, seconds = None, moves = None, patience = None, threads = None,
        seed = None, file = None, values = Vec::new(), progress = None))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        seconds: Option<&Bound<'_, PyAny>>,
        moves: Option<&Bound<'_, PyAny>>,
        patience: Option<&Bound<'_, PyAny>>,
        threads: Option<&Bound<'_, PyAny>>,
        seed: Option<&Bound<'_, PyAny>>,
        file: Option<PathBuf>,
        values: Vec<(String, String)>,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        guarded(|| {
            let mut tuning = file.map_or(Ok(Tuning::default()), Tuning::load)?;
            for (name, value) in &values {
                tuning.set(name, value).map_err(|it| placed(&it, &format!("{name}={value}")))?;
            }
            Ok(Self {
                time: time("seconds", seconds)?,
                moves: whole("moves", moves)?,
                patience: time("patience", patience)?,
                threads: whole("threads", threads)?.unwrap_or(0),
                seed: whole("seed", seed)?.unwrap_or(SolveOptions::default().seed),
                tuning,
                progress,
            })
        })
    }

    fn save_parameters(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        call(py, || {
            if !path.extension().is_some_and(|end| end.eq_ignore_ascii_case("ron")) {
                let message = format!("{} cannot hold parameters, which are RON", path.display());
                return Err(Diagnostic::error(message).help("end the name with .ron").into());
            }
            ductseq::write_file(&path, (self.tuning.to_ron() + "\n").as_bytes())
        })
    }
}

impl Search {
    pub fn has_budget(&self) -> bool {
        self.time.or(self.patience).is_some() || self.moves.is_some()
    }

    fn options(&self, default_time: Duration) -> SolveOptions {
        let default_time = default_time.max(self.patience.unwrap_or_default() * PATIENCES_IN_A_RUN);
        let mut options = SolveOptions::new(match (self.time, self.moves) {
            (None, Some(moves)) => Budget::Moves(moves),
            (time, _) => Budget::Time(time.unwrap_or(default_time)),
        });
        options.most_moves = self.time.and(self.moves);
        options.patience = self.patience;
        options.threads = self.threads.try_into().unwrap_or(usize::MAX);
        options.seed = self.seed;
        options.strategy = self.tuning.strategy;
        options.parameters = self.tuning.parameters.clone();
        options
    }

    /// Gives the result, and whether Ctrl-C ended the search.
    ///
    /// Python runs signal handlers only on its main thread, so `work` gets a thread of its own.
    /// The callback runs on the caller's, and the search never waits for the GIL.
    pub fn run<T: Send>(
        &self,
        py: Python<'_>,
        default_time: Duration,
        work: impl FnOnce(&SolveOptions) -> Result<T> + Send,
    ) -> PyResult<(T, bool)> {
        let mut options = self.options(default_time);
        let mut watch = Watch::new(&mut options, self.progress.as_ref());
        let (sender, mut receiver) = mpsc::channel();
        let outcome = thread::scope(|scope| {
            let search = move || drop(sender.send(guarded(|| work(&options))));
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, search).map_err(
                |cause| {
                    exception(Diagnostic::error(format!("cannot start a thread: {cause}")).into())
                },
            )?;
            loop {
                let receiver = &mut receiver;
                let news = py.detach(move || receiver.recv_timeout(WAKE_EVERY));
                watch.look(py);
                match news {
                    Ok(outcome) => return outcome,
                    Err(mpsc::RecvTimeoutError::Timeout) => {}
                    Err(lost) => return Err(InternalError::new_err(lost.to_string())),
                }
            }
        });
        watch.finish(py, outcome)
    }
}

/// The caller's side of a running search.
struct Watch<'a> {
    callback: Option<&'a Py<PyAny>>,
    latest: Arc<Mutex<Option<Progress>>>,
    cancel: Cancel,
    /// From a signal handler or the callback. It has ended the search.
    raised: Option<PyErr>,
}

impl<'a> Watch<'a> {
    fn new(options: &mut SolveOptions, callback: Option<&'a Py<PyAny>>) -> Self {
        let latest = Arc::new(Mutex::new(None));
        if callback.is_some() {
            let latest = latest.clone();
            options.on_progress(move |&progress| {
                *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(progress);
            });
        }
        Self { callback, latest, cancel: options.cancel.clone(), raised: None }
    }

    fn look(&mut self, py: Python<'_>) {
        if let Err(error) = py.check_signals().and_then(|()| self.report(py)) {
            self.cancel.cancel();
            self.callback = None;
            self.raised = Some(error);
        }
    }

    fn report(&self, py: Python<'_>) -> PyResult<()> {
        let latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner).take();
        if let Some((callback, it)) = self.callback.zip(latest) {
            callback.call1(py, (it.fraction, it.elapsed.as_secs_f64(), it.moves, it.objective))?;
        }
        Ok(())
    }

    fn finish<T>(self, py: Python<'_>, outcome: PyResult<T>) -> PyResult<(T, bool)> {
        let Some(raised) = self.raised else { return Ok((outcome?, false)) };
        match outcome {
            _ if raised.is_instance_of::<PyStopIteration>(py) => Ok((outcome?, false)),
            Ok(found) if raised.is_instance_of::<PyKeyboardInterrupt>(py) => Ok((found, true)),
            Err(fault) if !fault.is_instance_of::<NoValidPlan>(py) => Err(fault),
            _ => Err(raised),
        }
    }
}

fn time(argument: &str, value: Option<&Bound<'_, PyAny>>) -> Result<Option<Duration>> {
    let time = value.map(|value| parse_time(&value.to_string())).transpose();
    time.map_err(|cause| Diagnostic::error(cause).place(argument).into())
}

/// It takes `1e6` too.
fn whole(argument: &str, value: Option<&Bound<'_, PyAny>>) -> Result<Option<u64>> {
    let Some(value) = value else { return Ok(None) };
    let is_whole = |number: &f64| (0.0..u64::MAX as f64).contains(number) && number.fract() == 0.0;
    let from_float = || value.extract::<f64>().ok().filter(is_whole).map(|number| number as u64);
    value.extract::<u64>().ok().or_else(from_float).map(Some).ok_or_else(|| {
        let error = Diagnostic::error(format!("`{argument}` cannot be {value:?}"));
        error.help("give a whole number, 0 or more").into()
    })
}

#[pyfunction]
pub fn parameters(py: Python<'_>) -> PyResult<String> {
    call(py, || {
        let specs = Parameters::specs().map(|spec| {
            let mut entry = json!(spec);
            entry["command"] = json!(if spec.is_for_pumping() { "pump" } else { "solve" });
            entry
        });
        to_json(&specs.collect::<Vec<_>>())
    })
}
