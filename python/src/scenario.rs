//! A validated scenario.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ductseq::{DataTable, Diagnostic, Example, Language, Problem, Result};
use pyo3::prelude::*;

use crate::boundary::{call, from_json, messages, to_json};

#[pyclass(frozen, module = "ductseq._native")]
#[derive(Clone)]
pub struct Scenario {
    pub problem: Arc<Problem>,
    /// The file that it or its forerunner came from, which no result may replace.
    file: Option<PathBuf>,
}

impl Scenario {
    fn of(problem: Problem) -> Self {
        Self { problem: Arc::new(problem), file: None }
    }

    /// What a command has made of this one.
    pub fn successor(&self, problem: Problem) -> Self {
        Self { file: self.file.clone(), ..Self::of(problem) }
    }

    pub fn refuse_own_file(&self, out: &Path) -> Result<()> {
        if self.file.as_ref().is_some_and(|file| ductseq::overwrites(out, file)) {
            let message = format!("{} holds the scenario, and is not overwritten", out.display());
            return Err(Diagnostic::error(message).help("write to another path").into());
        }
        Ok(())
    }
}

#[pymethods]
impl Scenario {
    #[new]
    #[pyo3(signature = (json, file = None))]
    fn new(py: Python<'_>, json: &str, file: Option<PathBuf>) -> PyResult<Self> {
        call(py, || Ok(Self { file, ..Self::of(Problem::from_json(json)?) }))
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(String, Option<PathBuf>)> {
        Ok((self.to_json(py)?, self.file.clone()))
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        call(py, || Ok(Self { file: path.canonicalize().ok(), ..Self::of(Problem::load(&path)?) }))
    }

    #[staticmethod]
    fn from_tables(py: Python<'_>, json: &str) -> PyResult<Self> {
        call(py, || {
            Problem::from_tables(&from_json::<Vec<DataTable>>("tables", json)?).map(Self::of)
        })
    }

    #[staticmethod]
    fn example(py: Python<'_>, name: &str) -> PyResult<Self> {
        call(py, || {
            let example = Example::ALL.iter().find(|it| it.name() == name).ok_or_else(|| {
                let names: Vec<_> = Example::ALL.iter().map(|it| it.name()).collect();
                Diagnostic::error(format!("there is no example `{name}`"))
                    .help(format!("the examples are {}", names.join(", ")))
            })?;
            Problem::new(example.scenario()).map(Self::of)
        })
    }

    fn name(&self) -> Option<String> {
        self.problem.scenario().name.clone()
    }

    fn start(&self) -> Option<String> {
        self.problem.scenario().start.clone()
    }

    /// Of ducts, batches and tanks.
    fn counts(&self) -> (usize, usize, usize) {
        let scenario = self.problem.scenario();
        (scenario.ducts.len(), scenario.batches.len(), scenario.tanks.len())
    }

    fn warnings(&self) -> Vec<String> {
        messages(self.problem.warnings())
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        call(py, || to_json(self.problem.scenario()))
    }

    fn tables(&self, py: Python<'_>) -> PyResult<String> {
        call(py, || to_json(&self.problem.scenario().tables()))
    }

    fn save(&self, py: Python<'_>, path: PathBuf, language: &str) -> PyResult<()> {
        call(py, || {
            let language = match language {
                "en" => Language::English,
                "pt" => Language::Portuguese,
                _ => {
                    let error = Diagnostic::error(format!("there is no language `{language}`"));
                    return Err(error.help("the languages are en and pt").into());
                }
            };
            self.problem.scenario().save_in(path, language)
        })
    }
}
