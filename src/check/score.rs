//! What a plan costs, and which rules it breaks.

use serde::{Deserialize, Serialize};

use crate::error::{Diagnostic, Error, ErrorKind, Result};

/// A plan's objective with its parts, as the checker finds them.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The sum of the groups.
    pub objective: f64,
    /// Whether it breaks no hard rule.
    pub valid: bool,
    /// The sum over tanks of the worst m³ above capacity and the worst below it. A plan with any
    /// may be valid, but it cannot be run as it stands.
    pub outside: f64,
    /// The weighted cost of each group.
    pub groups: Groups,
    /// How many times a duct is reversed.
    pub reversals: usize,
    /// How many seals are pumped.
    pub seals: usize,
    /// The twelve sums of hours outside windows.
    pub hours: Hours,
    /// The batches that are delivered after the horizon, which is allowed.
    pub past_horizon: Vec<String>,
    /// One sentence for each breach of a hard rule.
    pub broken: Vec<String>,
}

impl Score {
    /// An error that lists the broken rules, if there are any.
    pub fn require_valid(&self) -> Result<()> {
        const LISTED: usize = 20;
        if self.valid {
            return Ok(());
        }
        let error =
            Diagnostic::error("the plan breaks hard rules").help("`solve --from` repairs a plan");
        let error = self.broken.iter().take(LISTED).fold(error, Diagnostic::detail);
        Err(Error::new(ErrorKind::NoValidPlan, vec![error]))
    }
}

/// The weighted cost of each of the objective's groups.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Groups {
    /// Missed `send` windows.
    pub origin: f64,
    /// Missed `receive` windows.
    pub destination: f64,
    /// Missed slots of pools.
    pub dynamic: f64,
    /// Reversals.
    pub reversal: f64,
    /// Seals.
    pub seal: f64,
    /// Stocks outside their bands. It is 0 in format 1, which prices tanks through windows.
    #[serde(default)]
    pub stock: f64,
}

impl Groups {
    /// Each group's name and cost.
    pub fn named(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        [
            ("origin", self.origin),
            ("destination", self.destination),
            ("dynamic", self.dynamic),
            ("reversal", self.reversal),
            ("seal", self.seal),
            ("stock", self.stock),
        ]
        .into_iter()
    }
}

/// Unweighted hours outside windows, as in the paper's Table I.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hours {
    /// Against `send` windows.
    pub origin: EndHours,
    /// Against `receive` windows and the slots of pools.
    pub destination: EndHours,
}

/// Hours outside windows at one end of the routes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct EndHours {
    /// Before `available`.
    pub early: BandHours,
    /// After `critical`.
    pub late: BandHours,
}

/// Hours for each band.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BandHours {
    /// Outside the capacity band's windows.
    pub capacity: f64,
    /// Outside the minmax band's.
    pub minmax: f64,
    /// Outside the target band's.
    pub target: f64,
}

impl Hours {
    /// Four rows, each with the hours in the capacity, minmax and target bands.
    pub fn named(&self) -> [(&'static str, [f64; 3]); 4] {
        [
            ("early at origin", self.origin.early),
            ("late at origin", self.origin.late),
            ("early at destination", self.destination.early),
            ("late at destination", self.destination.late),
        ]
        .map(|(name, hours)| (name, [hours.capacity, hours.minmax, hours.target]))
    }
}
