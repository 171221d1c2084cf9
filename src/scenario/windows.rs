//! Stock bands, the windows in which a batch keeps them, and the weights for missing one.

use serde::{Deserialize, Serialize};

use super::Moment;

/// A range in which a tank's stock should stay.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Band {
    /// The tank neither runs dry nor overflows.
    Capacity,
    /// Between the operating minimum and maximum.
    Minmax,
    /// Where the stock is wanted.
    Target,
}

impl Band {
    /// From the widest to the narrowest.
    pub const ALL: [Self; 3] = [Self::Capacity, Self::Minmax, Self::Target];

    /// As files spell it.
    pub fn name(self) -> &'static str {
        ["capacity", "minmax", "target"][self as usize]
    }
}

/// The three groups of the objective that price windows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Group {
    /// The `send` windows.
    Origin,
    /// The `receive` windows.
    Destination,
    /// The slots of pools.
    Dynamic,
}

impl Group {
    /// In the order of the objective.
    pub const ALL: [Self; 3] = [Self::Origin, Self::Destination, Self::Dynamic];

    /// As files spell it.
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

    pub(crate) fn has_bound(&self) -> bool {
        Band::ALL.into_iter().any(|band| self.band(band) != Window::default())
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

/// The weights of the objective's groups. One left out keeps its default.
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
    /// For 1,000 m³ outside a band for one hour: 100, 10 and 1 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stock: Option<BandWeights>,
    /// For each 1,000 m³ of filler that a programme pumps: 1000 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub filler: Option<f64>,
    /// For each break in the pumping of a batch in a programme: 10 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stop: Option<f64>,
}

impl Weights {
    /// The names that [`Self::by_name`] knows.
    pub(crate) const NAMES: [&str; 16] = [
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
        "stock.capacity",
        "stock.minmax",
        "stock.target",
        "filler",
        "stop",
    ];

    pub(crate) fn by_name(&mut self, name: &str) -> Option<&mut Option<f64>> {
        let Some((group, band)) = name.split_once('.') else {
            return match name {
                "reversal" => Some(&mut self.reversal),
                "seal" => Some(&mut self.seal),
                "filler" => Some(&mut self.filler),
                "stop" => Some(&mut self.stop),
                _ => None,
            };
        };
        let band = Band::ALL.into_iter().find(|known| known.name() == band)?;
        let group = match group {
            "origin" => &mut self.origin,
            "destination" => &mut self.destination,
            "dynamic" => &mut self.dynamic,
            "stock" => &mut self.stock,
            _ => return None,
        };
        let bands = group.get_or_insert_default();
        [&mut bands.capacity, &mut bands.minmax, &mut bands.target].into_iter().nth(band as usize)
    }

    /// Whether format 1 lacks the weight of that name.
    pub(crate) fn needs_format_2(name: &str) -> bool {
        name.starts_with("stock.") || name == "filler" || name == "stop"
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
            stock: bands(self.stock, 1.0),
            filler: self.filler.unwrap_or(1000.0),
            stop: self.stop.unwrap_or(10.0),
        }
    }
}

/// [`Weights`] with every default filled in.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Prices {
    windows: [[f64; 3]; 3],
    pub reversal: f64,
    pub seal: f64,
    stock: [f64; 3],
    filler: f64,
    pub stop: f64,
}

impl Prices {
    /// The m³ that the weights of stock and filler are given for.
    const PRICED_VOLUME: f64 = 1000.0;

    /// For one m³ outside the band for one hour.
    pub fn stock_per_m3_hour(&self, band: Band) -> f64 {
        self.stock[band as usize] / Self::PRICED_VOLUME
    }

    pub fn filler_per_m3(&self) -> f64 {
        self.filler / Self::PRICED_VOLUME
    }

    pub fn per_hour(&self, group: Group, band: Band) -> f64 {
        self.windows[group as usize][band as usize]
    }
}
