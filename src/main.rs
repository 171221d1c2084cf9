//! The `ductseq` program.

fn main() -> std::process::ExitCode {
    ductseq::run_command_line()
}
