//! Not built yet.

/// Not built yet
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: &Args) -> crate::error::Result<std::process::ExitCode> {
    Err(crate::error::Diagnostic::error("this command is not built yet").into())
}
