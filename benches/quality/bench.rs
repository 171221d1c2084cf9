//! What every table needs: the suite, the user's choices, and measured runs of the program.

use std::error::Error;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::Args;

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// How often a run's memory is read, and whether it has ended.
const POLL: Duration = Duration::from_millis(10);

pub struct Bench {
    pub args: Args,
    scratch: tempfile::TempDir,
}

pub struct Run {
    /// What it printed, or null if that is not JSON.
    pub json: Value,
    pub seconds: f64,
    /// The peak resident size. It is 0 where there is no /proc.
    pub megabytes: f64,
}

impl Bench {
    pub fn new(args: Args) -> Result<Self> {
        Ok(Self { args, scratch: tempfile::tempdir()? })
    }

    /// A path in benches/suite.
    pub fn suite(&self, path: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/suite").join(path)
    }

    /// A path for a file that goes when the benchmark ends.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    pub fn budgets(&self, usual: &[f64]) -> Vec<f64> {
        if self.args.budgets.is_empty() { usual.to_vec() } else { self.args.budgets.clone() }
    }

    pub fn seeds(&self, usual: u32) -> std::ops::RangeInclusive<u32> {
        1..=self.args.seeds.unwrap_or(usual)
    }

    pub fn picks(&self, name: &str) -> bool {
        let picks = |only: &String| {
            only.strip_suffix('*').map_or(only == name, |prefix| name.starts_with(prefix))
        };
        self.args.only.is_empty() || self.args.only.iter().any(picks)
    }

    pub fn command(&self, name: &str) -> Command {
        let mut command = Command::new(&self.args.program);
        command.arg(name);
        command
    }

    /// A command that searches, with its budget, seed, threads and settings.
    pub fn search(&self, name: &str, seconds: f64, seed: u32) -> Command {
        let mut command = self.command(name);
        command.args([format!("--time={seconds}"), format!("--seed={seed}")]);
        command.arg(format!("--threads={}", self.args.threads));
        command.args(self.args.set.iter().map(|setting| format!("--set={setting}")));
        command
    }

    /// A script of the `--reference` folder, if one was named.
    pub fn peer(&self, script: &str) -> Option<Command> {
        let mut command = Command::new("python3");
        command.arg(self.args.reference.as_ref()?.join(script));
        Some(command)
    }

    /// It is an error if the command fails.
    pub fn run(&self, command: &mut Command) -> Result<Run> {
        let (out, errors) = (self.scratch("stdout"), self.scratch("stderr"));
        let (began, mut megabytes) = (Instant::now(), 0.0);
        let mut child =
            command.stdout(File::create(&out)?).stderr(File::create(&errors)?).spawn()?;
        let status = loop {
            megabytes = peak_megabytes(child.id()).unwrap_or(megabytes);
            match child.try_wait()? {
                Some(status) => break status,
                None => std::thread::sleep(POLL),
            }
        };
        let seconds = began.elapsed().as_secs_f64();
        if !status.success() {
            return Err(format!("{command:?} failed: {}", std::fs::read_to_string(errors)?).into());
        }
        Ok(Run { json: read_json(&out).unwrap_or_default(), seconds, megabytes })
    }
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? / 1024.0)
}

pub fn read_json(path: &Path) -> Result<Value> {
    Ok(serde_json::from_slice(&std::fs::read(path)?)?)
}

pub fn write_json(path: &Path, value: &Value) -> Result<()> {
    Ok(std::fs::write(path, value.to_string())?)
}

/// The number at a JSON pointer, such as `/groups/stock`.
pub fn number(json: &Value, pointer: &str) -> Result<f64> {
    Ok(json.pointer(pointer).and_then(Value::as_f64).ok_or(format!("no number at {pointer}"))?)
}
