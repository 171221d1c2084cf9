//! The programme as it is stored: its fillers and its rows. All else follows from them.

use serde::{Deserialize, Serialize};

use crate::plan::Run;
use crate::plan::clock::moment_if_any;
use crate::scenario::{Moment, NEWEST_FORMAT, or_default};

/// What the control room runs: pumpings through ducts that are always full.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Programme {
    #[serde(default = "newest_format", deserialize_with = "crate::scenario::whole_number")]
    pub(crate) format: u32,
    /// The date from which its file counts hours. Reading moves the rows to the scenario's clock.
    #[serde(default, deserialize_with = "moment_if_any", skip_serializing_if = "Option::is_none")]
    pub(crate) hour_0: Option<Moment>,
    /// The objective that its file states. The checker does not rely on it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<f64>,
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Option::is_none")]
    pub(crate) run: Option<Run>,
    /// The fillers that its rows may name, beside the scenario's batches.
    #[serde(default, deserialize_with = "or_default")]
    pub fillers: Vec<Filler>,
    /// Its rows, in any order. Those that begin together are taken as listed.
    pub pumpings: Vec<Pumping>,
}

fn newest_format() -> u32 {
    NEWEST_FORMAT
}

impl Programme {
    /// Takes the required fields.
    pub fn new(fillers: Vec<Filler>, pumpings: Vec<Pumping>) -> Self {
        Self { format: NEWEST_FORMAT, hour_0: None, objective: None, run: None, fillers, pumpings }
    }
}

/// Product that is pumped into one duct, only to push or to seal.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Filler {
    /// Its name, which no batch has.
    pub id: String,
    /// What it holds.
    pub product: String,
    /// The duct that it goes into.
    pub duct: String,
    /// The end of that duct from which it is pumped.
    pub origin: String,
}

impl Filler {
    /// Takes every field.
    pub fn new(id: &str, product: &str, duct: &str, origin: &str) -> Self {
        Self { id: id.into(), product: product.into(), duct: duct.into(), origin: origin.into() }
    }
}

/// One row of a programme: a volume of one batch or filler, pumped from its origin at an even rate.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pumping {
    /// The id of the batch or filler.
    pub batch: String,
    /// When it begins, in hours from hour 0, off the grid.
    pub from: f64,
    /// When it ends.
    pub to: f64,
    /// The m³ pumped.
    pub volume: f64,
}

impl Pumping {
    /// Takes every field.
    pub fn new(batch: &str, from: f64, to: f64, volume: f64) -> Self {
        Self { batch: batch.into(), from, to, volume }
    }

    /// In m³/h.
    pub fn rate(&self) -> f64 {
        self.volume / (self.to - self.from)
    }
}
