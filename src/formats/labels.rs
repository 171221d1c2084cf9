//! Words for ids that every solver accepts in a name: ASCII letters, digits and `_`.

use deunicode::deunicode_with_tofu;
use rustc_hash::FxHashSet;

/// Three labels fit in a name of 255 characters, which is the most that MPS readers take.
const LONGEST: usize = 60;

/// An id that is a label already stays as it is. Where others clash, `_` and their row is added.
pub(crate) fn labels(ids: &[&str]) -> Vec<String> {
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
}
