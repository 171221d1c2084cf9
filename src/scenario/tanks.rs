//! Tanks as the user describes them: a stock, its bands and a forecast.

use serde::{Deserialize, Serialize};

use super::items::{missing_number, open_end, or_default, or_open_end};
use super::{Band, Moment};

/// The stock of one product at one node.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tank {
    /// Where it stands.
    #[serde(default, deserialize_with = "or_default")]
    pub node: String,
    /// What it holds.
    #[serde(default, deserialize_with = "or_default")]
    pub product: String,
    /// Its stock at `now`.
    #[serde(default = "missing_number")]
    pub stock: f64,
    /// The levels between which the stock should stay.
    pub bands: TankBands,
    /// Production and demand, apart from batches.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub flows: Vec<Flow>,
}

impl Tank {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(node: &str, product: &str, stock: f64, bands: TankBands) -> Self {
        Self { node: node.into(), product: product.into(), stock, bands, flows: Vec::new() }
    }
}

/// A tank's three bands.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TankBands {
    /// Below it the tank is dry, and above it overflows.
    pub capacity: Levels,
    /// The operating minimum and maximum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minmax: Option<Levels>,
    /// Where the stock is wanted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Levels>,
}

impl TankBands {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(capacity: Levels) -> Self {
        Self { capacity, minmax: None, target: None }
    }

    pub(crate) fn band(&self, band: Band) -> Option<&Levels> {
        [Some(&self.capacity), self.minmax.as_ref(), self.target.as_ref()][band as usize]
    }
}

/// The two ends of a band, or of a product's lot.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Levels {
    /// The lowest stock.
    #[serde(default = "missing_number")]
    pub low: f64,
    /// The highest stock.
    #[serde(default = "missing_number")]
    pub high: f64,
}

impl Levels {
    /// Takes every field.
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }
}

/// A steady flow into or out of a tank.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flow {
    /// When it begins. A file may leave it out for hour 0.
    #[serde(default, deserialize_with = "or_default")]
    pub from: Moment,
    /// When it ends. A file may leave it out, and the flow then runs to the horizon.
    #[serde(default = "open_end", deserialize_with = "or_open_end")]
    #[serde(skip_serializing_if = "Moment::is_open")]
    pub to: Moment,
    /// Positive for production or a ship unloading, negative for demand.
    #[serde(default = "missing_number")]
    pub rate: f64,
}

impl Flow {
    /// Takes every field.
    pub fn new(from: Moment, to: Moment, rate: f64) -> Self {
        Self { from, to, rate }
    }

    /// A flow that runs to the horizon, wherever that is.
    pub fn until_horizon(from: Moment, rate: f64) -> Self {
        Self::new(from, open_end(), rate)
    }
}
