//! What a programme costs, and which rules it breaks.

use serde::Serialize;

use crate::check::Hours;
use crate::error::{Diagnostic, Error, ErrorKind, Result};

/// A programme's objective with its parts, as the checker finds them.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProgrammeScore {
    /// The sum of the groups.
    pub objective: f64,
    /// Whether it breaks no hard rule. A valid programme may still leave a tank `outside`.
    pub valid: bool,
    /// The worst m³ above capacity and the worst below it, summed over the tanks.
    pub outside: f64,
    /// The weighted cost of each group.
    pub groups: ProgrammeGroups,
    /// How many times the flow in a duct turns.
    pub reversals: usize,
    /// How many times a batch follows an incompatible one in a duct.
    pub seals: usize,
    /// How many breaks lie between two rows of one batch.
    pub stops: usize,
    /// The m³ of filler pumped.
    pub filler: f64,
    /// The twelve sums of hours outside windows.
    pub hours: Hours,
    /// The batches that are not delivered in full by the horizon, which is allowed.
    pub past_horizon: Vec<String>,
    /// One sentence for each breach of a hard rule. It opens with the rule's name and a colon.
    pub broken: Vec<String>,
    /// The hour of a breach after which the ducts' contents are unknown, if there is one. The
    /// figures then count only the rows before it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub halted_at: Option<f64>,
}

/// The weighted cost of each group of a programme's objective.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProgrammeGroups {
    /// Missed `send` windows.
    pub origin: f64,
    /// Missed `receive` windows.
    pub destination: f64,
    /// Missed slots of pools.
    pub dynamic: f64,
    /// Stocks outside their bands.
    pub stock: f64,
    /// Reversals.
    pub reversal: f64,
    /// Seals.
    pub seal: f64,
    /// Breaks in the pumping of a batch.
    pub stop: f64,
    /// Filler pumped.
    pub filler: f64,
}

impl ProgrammeGroups {
    /// Each group's name and cost.
    pub fn named(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        [
            ("origin", self.origin),
            ("destination", self.destination),
            ("dynamic", self.dynamic),
            ("stock", self.stock),
            ("reversal", self.reversal),
            ("seal", self.seal),
            ("stop", self.stop),
            ("filler", self.filler),
        ]
        .into_iter()
    }
}

impl ProgrammeScore {
    /// An error that lists the broken rules, if there are any.
    pub fn require_valid(&self) -> Result<()> {
        const SHOWN: usize = 20;
        if self.valid {
            return Ok(());
        }
        let error = Diagnostic::error("the programme breaks hard rules")
            .help("correct the first of these rows, or make a new programme with `pump`");
        let error = self.broken.iter().take(SHOWN).fold(error, Diagnostic::detail);
        Err(Error::new(ErrorKind::NoValidPlan, vec![error]))
    }
}
