//! Hours to whole steps and back.

use crate::ids::Step;

/// Keeps float noise from changing a rounded value.
const SLACK: f64 = 1e-6;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Grid {
    pub per_hour: f64,
}

impl Grid {
    /// Rounds to the nearest step.
    pub fn instant(self, hours: f64) -> Step {
        (hours * self.per_hour + 0.5 + SLACK).floor() as Step
    }

    /// Rounds up.
    pub fn duration(self, hours: f64) -> Step {
        (hours * self.per_hour - SLACK).ceil() as Step
    }

    /// Rounds down.
    pub fn floor(self, hours: f64) -> Step {
        (hours * self.per_hour + SLACK).floor() as Step
    }

    pub fn hours(self, steps: Step) -> f64 {
        steps as f64 / self.per_hour
    }
}
