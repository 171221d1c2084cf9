//! What crosses into Python: errors and panics as exceptions, and data as JSON.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use ductseq::{Diagnostic, Error, ErrorKind, Moment, Result};
use pyo3::import_exception;
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

import_exception!(ductseq._errors, FileError);
import_exception!(ductseq._errors, InputError);
import_exception!(ductseq._errors, InternalError);
import_exception!(ductseq._errors, NoValidPlan);

/// Every call into the library goes through here or `Search::run`, and so runs without the GIL.
pub fn call<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    py.detach(|| guarded(work))
}

/// No state outlives a panic, since the classes are immutable.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| internal(&*panic))?.map_err(exception)
}

pub fn exception(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::Io => FileError::new_err(error.to_string()),
        ErrorKind::NoValidPlan => NoValidPlan::new_err(error.to_string()),
        _ => InputError::new_err(error.to_string()),
    }
}

fn internal(panic: &(dyn Any + Send)) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
    let error = Diagnostic::error(format!("ductseq has a bug: {cause}"));
    InternalError::new_err(error.help("please report it, with the scenario").to_string())
}

pub fn to_json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value)
        .map_err(|cause| Diagnostic::error(format!("cannot write JSON: {cause}")).into())
}

pub fn from_json<T: DeserializeOwned>(what: &str, json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(|cause| {
        let cause = cause.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
        Diagnostic::error(format!("cannot read the {what}: {cause:.300}")).into()
    })
}

pub fn messages(diagnostics: &[Diagnostic]) -> Vec<String> {
    diagnostics.iter().map(ToString::to_string).collect()
}

/// Hours or a date, as the flag of the same name takes it.
pub fn moment(argument: &str, text: &str) -> Result<Moment> {
    Moment::parse_typed(text).map_err(|error| placed(&error, argument))
}

pub fn optional_moment(argument: &str, text: Option<&str>) -> Result<Option<Moment>> {
    text.map(|text| moment(argument, text)).transpose()
}

pub fn placed(error: &Error, argument: &str) -> Error {
    Error::new(
        error.kind(),
        error.diagnostics().iter().map(|it| it.clone().place(argument)).collect(),
    )
}
