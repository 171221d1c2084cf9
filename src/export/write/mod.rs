//! A file for each format. Only labels and numbers are written, so nothing needs escaping.

pub(super) mod cpo;
pub(super) mod cpsat;
pub(super) mod mps;
pub(super) mod starts;

use std::fmt::Display;

fn join(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
