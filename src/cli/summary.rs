//! The summary of a plan.

use crate::plan::Score;

pub(super) fn text(score: &Score) -> String {
    format!("objective {:.2}\n{}", score.objective, score.broken.join("\n"))
}
