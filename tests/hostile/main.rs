//! Faults that fuzzing and trials at the limits have shown, and outputs that cannot be written.

#[path = "../common/mod.rs"]
mod common;
mod damaged;
#[cfg(unix)]
mod full_disk;
#[cfg(target_os = "linux")]
mod limits;
mod outputs;
mod sizes;
