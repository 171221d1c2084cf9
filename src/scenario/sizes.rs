//! What the searches that choose batches share.

/// `outside` is the same if a tank sends what it does not have, to fill one that runs dry. So
/// trouble that a new batch makes counts this much more than trouble that it leaves.
pub(crate) const HARM: f64 = 0.05;
/// In hours beyond capacity, for each m³ of a user's batch that is sent after the horizon. Day
/// after day, new batches would otherwise take the place of those that are planned already.
pub(crate) const PUTTING_OFF_HOURS: f64 = 2.0;

/// The volumes that a new batch of one product may have.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sizes {
    pub low: f64,
    pub high: f64,
    pub grain: f64,
}

impl Sizes {
    /// The round volume that is allowed and nearest.
    pub fn nearest(self, volume: f64) -> f64 {
        self.allowed((volume / self.grain).round() * self.grain)
    }

    pub fn allowed(self, volume: f64) -> f64 {
        crate::numbers::tidy(volume).clamp(self.low, self.high)
    }
}
