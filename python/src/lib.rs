//! `ductseq._native`: the library and the program, for the Python package beside this folder.
//!
//! Plain data crosses the boundary as JSON. `_native.pyi` has the signatures.

mod boundary;
#[path = "../../src/cli/mod.rs"]
mod cli;
mod commands;
#[path = "../../src/numbers.rs"]
mod numbers;
mod orders;
mod replan;
mod scenario;
mod search;
mod solvers;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::commands::{Found, Page, allocate, pump, schedule, solve};
    #[pymodule_export]
    use crate::orders::Orders;
    #[pymodule_export]
    use crate::replan::{change_flags, roll, what_if};
    #[pymodule_export]
    use crate::scenario::Scenario;
    #[pymodule_export]
    use crate::search::{Search, parameters};
    #[pymodule_export]
    use crate::solvers::{export, export_allocation, import_solution};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `ductseq` program, and gives its exit code.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        const AFTER_A_PANIC: u8 = 101;
        let code = crate::boundary::call(py, || {
            let code = crate::cli::main(arguments);
            // Python's exit does not flush Rust's buffer.
            let _ = std::io::stdout().flush();
            Ok(code)
        });
        code.unwrap_or(AFTER_A_PANIC)
    }
}
