//! The `ductseq` program. It calls the library as any other user would.

mod cli;
mod numbers;

fn main() -> std::process::ExitCode {
    cli::main(std::env::args_os()).into()
}
