//! Names that every solver accepts, whatever the ids hold.

use deunicode::deunicode_with_tofu;
use index_vec::IndexVec;
use rustc_hash::FxHashSet;

use crate::ids::{BatchId, DuctId};
use crate::sequencer::model::Model;

/// With a batch's label, the name of its start. No other variable or row begins so.
pub(super) const START: &str = "start.";
/// The constant that holds [`Labels::fingerprint`].
pub(super) const FINGERPRINT: &str = "fingerprint";

/// Three labels fit in a name of 255 characters, which is the most that MPS readers take.
const LONGEST: usize = 60;

/// Unique words of ASCII letters, digits and `_`. Names join them with dots.
pub(super) struct Labels {
    pub batches: IndexVec<BatchId, String>,
    pub ducts: IndexVec<DuctId, String>,
    /// Tells this list of batches from another, for solutions that leave out names or zeros.
    pub fingerprint: i64,
}

impl Labels {
    pub fn new(model: &Model) -> Self {
        let batches: Vec<_> = model.batches.iter().map(|batch| batch.name.as_str()).collect();
        let ducts: Vec<_> = model.ducts.iter().map(|duct| duct.name.as_str()).collect();
        // With tanks, the solver's objective cannot show that its steps were of another length.
        let step = (!model.tanks.is_empty()).then(|| model.grid.per_hour.to_string());
        Self {
            batches: labels(&batches).into(),
            ducts: labels(&ducts).into(),
            fingerprint: fingerprint(&[&batches, step.as_deref().as_slice()].concat()),
        }
    }
}

/// An id that is a label already stays as it is. Where others clash, `_` and their row is added.
fn labels(ids: &[&str]) -> Vec<String> {
    let plain: Vec<_> = ids.iter().map(|id| plain(id)).collect();
    let mut taken: FxHashSet<_> =
        plain.iter().zip(ids).filter(|(label, id)| label == *id).map(|(l, _)| l.clone()).collect();
    let unique = |(row, (mut label, id)): (usize, (String, &&str))| {
        if label != *id {
            while !taken.insert(label.clone()) {
                label += &format!("_{}", row + 1);
            }
        }
        label
    };
    plain.into_iter().zip(ids).enumerate().map(unique).collect()
}

fn plain(id: &str) -> String {
    let ascii = deunicode_with_tofu(id, "_");
    let safe = |character: char| if character.is_ascii_alphanumeric() { character } else { '_' };
    if ascii.is_empty() { "_".into() } else { ascii.chars().take(LONGEST).map(safe).collect() }
}

/// A polynomial hash, spelled out because stored solutions need it never to change. It is small,
/// so that it does not widen a model's range of numbers, and never zero, which solvers leave out.
fn fingerprint(ids: &[&str]) -> i64 {
    const PRIME: i64 = 99_991;
    let bytes = ids.iter().flat_map(|id| id.bytes().chain([0]));
    2 + bytes.fold(0, |hash, byte| (hash * 257 + i64::from(byte) + 1) % PRIME)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_readable_and_unique() {
        let ids = ["São \"1\"", "B 1", "B_1", "B-1", "B_1_2", "B1", "\u{7}"];
        assert_eq!(labels(&ids), ["Sao__1_", "B_1_2_2", "B_1", "B_1_4", "B_1_2", "B1", "_"]);
    }

    #[test]
    fn long_ids_that_differ_at_the_end_stay_apart() {
        let (a, b) = ("x".repeat(199) + "a", "x".repeat(199) + "b");
        assert_eq!(labels(&[&a, &b]), ["x".repeat(60), "x".repeat(60) + "_2"]);
    }

    #[test]
    fn the_fingerprint_is_stable_and_sees_order() {
        assert_eq!(fingerprint(&["A"]), 2 + 66 * 257 + 1);
        assert_ne!(fingerprint(&["A", "B"]), fingerprint(&["B", "A"]));
    }
}
