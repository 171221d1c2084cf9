//! Stock bands, the windows in which a batch keeps them, and the weights for missing one.

use serde::{Deserialize, Serialize};

use super::Moment;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Band {
    Capacity,
    Minmax,
    Target,
}

impl Band {
    pub const ALL: [Self; 3] = [Self::Capacity, Self::Minmax, Self::Target];

    pub fn name(self) -> &'static str {
        ["capacity", "minmax", "target"][self as usize]
    }
}

/// The three groups of the objective that price windows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Group {
    Origin,
    Destination,
    Dynamic,
}

impl Group {
    pub const ALL: [Self; 3] = [Self::Origin, Self::Destination, Self::Dynamic];

    pub fn name(self) -> &'static str {
        ["origin", "destination", "dynamic"][self as usize]
    }
}

/// When a transfer keeps one band.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Window {
    /// The transfer is early if it begins before this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub available: Option<Moment>,
    /// The transfer is late if it ends after this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub critical: Option<Moment>,
}

impl Window {
    /// A window with either bound, both or none.
    pub fn new(available: Option<Moment>, critical: Option<Moment>) -> Self {
        Self { available, critical }
    }
}

/// A window for each stock band.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Windows {
    /// The tank neither runs dry nor overflows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity: Option<Window>,
    /// The stock stays between its operating minimum and maximum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minmax: Option<Window>,
    /// The stock stays where it is wanted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Window>,
}

impl Windows {
    pub(crate) fn band(&self, band: Band) -> Window {
        [self.capacity, self.minmax, self.target][band as usize].unwrap_or_default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// The cost of an hour outside each band. One left out keeps its default.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BandWeights {
    /// For the capacity band.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity: Option<f64>,
    /// For the minmax band.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minmax: Option<f64>,
    /// For the target band.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<f64>,
}

/// The weights of the objective's five groups. One left out keeps its default.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Weights {
    /// For `send` windows: 100, 10 and 1 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<BandWeights>,
    /// For `receive` windows: 100, 10 and 1 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub destination: Option<BandWeights>,
    /// For the slots of pools: 1000, 100 and 10 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dynamic: Option<BandWeights>,
    /// For each reversal: 100 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reversal: Option<f64>,
    /// For each seal: 100 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seal: Option<f64>,
}

impl Weights {
    /// The names that [`Self::by_name`] knows.
    pub(crate) const NAMES: [&str; 11] = [
        "origin.capacity",
        "origin.minmax",
        "origin.target",
        "destination.capacity",
        "destination.minmax",
        "destination.target",
        "dynamic.capacity",
        "dynamic.minmax",
        "dynamic.target",
        "reversal",
        "seal",
    ];

    pub(crate) fn by_name(&mut self, name: &str) -> Option<&mut Option<f64>> {
        let position = Self::NAMES.iter().position(|known| *known == name)?;
        let group = match position {
            0..3 => &mut self.origin,
            3..6 => &mut self.destination,
            6..9 => &mut self.dynamic,
            9 => return Some(&mut self.reversal),
            _ => return Some(&mut self.seal),
        };
        let bands = group.get_or_insert_default();
        [&mut bands.capacity, &mut bands.minmax, &mut bands.target].into_iter().nth(position % 3)
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn with_defaults(&self) -> Prices {
        let bands = |given: Option<BandWeights>, target: f64| {
            let given = given.unwrap_or_default();
            [
                given.capacity.unwrap_or(100.0 * target),
                given.minmax.unwrap_or(10.0 * target),
                given.target.unwrap_or(target),
            ]
        };
        Prices {
            windows: [
                bands(self.origin, 1.0),
                bands(self.destination, 1.0),
                bands(self.dynamic, 10.0),
            ],
            reversal: self.reversal.unwrap_or(100.0),
            seal: self.seal.unwrap_or(100.0),
        }
    }
}

/// [`Weights`] with every default filled in.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Prices {
    windows: [[f64; 3]; 3],
    pub reversal: f64,
    pub seal: f64,
}

impl Prices {
    pub fn per_hour(&self, group: Group, band: Band) -> f64 {
        self.windows[group as usize][band as usize]
    }
}
