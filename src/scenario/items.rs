//! The scenario file's lists, field for field.
//!
//! A required field that is absent reads as empty text or as not-a-number, so that validation can
//! report it beside every other error instead of stopping at the first.

use serde::{Deserialize, Deserializer, Serialize};

use super::{Moment, Tank, Weights, Windows};

/// The newest format of scenarios and plans.
pub(crate) const FORMAT: u32 = 1;

/// Reads `null` as an absent field.
pub(crate) fn or_default<'de, D, T>(deserializer: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de> + Default,
{
    Ok(Option::deserialize(deserializer)?.unwrap_or_default())
}

pub(super) fn missing_number() -> f64 {
    f64::NAN
}

pub(super) fn missing_moment() -> Moment {
    Moment::MISSING
}

/// A network and the batches to send through it. Volumes are m³, rates m³/h and times hours.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Scenario {
    /// The file format's version: 1.
    #[serde(default, deserialize_with = "or_default")]
    pub format: u32,
    /// A title.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The date and time of hour 0, such as `2027-03-01 00:00`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<String>,
    /// 720 by default. A batch that ends after it is flagged, not forbidden.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub horizon_hours: Option<f64>,
    /// The time grid: 1 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step_minutes: Option<f64>,
    /// Refineries, harbors, terminals and clients.
    pub nodes: Vec<Node>,
    /// What the batches hold.
    pub products: Vec<Product>,
    /// The pipes between nodes.
    pub ducts: Vec<Duct>,
    /// What is to be sequenced, in the order that allocation proposed.
    pub batches: Vec<Batch>,
    /// Products that need a seal between them.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub incompatible: Vec<Incompatible>,
    /// Extra time between two products in a duct.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub changeovers: Vec<Changeover>,
    /// Batches that pass through a tank into another batch.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub surges: Vec<Surge>,
    /// Windows that go to batches in their order of arrival.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub dynamic_windows: Vec<Pool>,
    /// Mandatory and forbidden orders.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
    /// Times at which a duct cannot be used.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub outages: Vec<Outage>,
    /// Stocks and forecasts, from which absent windows are derived.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub tanks: Vec<Tank>,
    /// The objective's weights.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Weights::is_empty")]
    pub weights: Weights,
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            format: FORMAT,
            name: None,
            start: None,
            horizon_hours: None,
            step_minutes: None,
            nodes: Vec::new(),
            products: Vec::new(),
            ducts: Vec::new(),
            batches: Vec::new(),
            incompatible: Vec::new(),
            changeovers: Vec::new(),
            surges: Vec::new(),
            dynamic_windows: Vec::new(),
            rules: Vec::new(),
            outages: Vec::new(),
            tanks: Vec::new(),
            weights: Weights::default(),
        }
    }
}

/// A place where ducts meet.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Node {
    /// Its name.
    #[serde(default, deserialize_with = "or_default")]
    pub id: String,
    /// Free text, such as `refinery`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
}

impl Node {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(id: &str) -> Self {
        Self { id: id.into(), kind: None }
    }
}

/// An oil product.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Product {
    /// Its name.
    #[serde(default, deserialize_with = "or_default")]
    pub id: String,
    /// Its color in the report, such as `#1b9e77`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<String>,
}

impl Product {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(id: &str) -> Self {
        Self { id: id.into(), color: None }
    }
}

/// A pipe between two nodes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Duct {
    /// Its name.
    #[serde(default, deserialize_with = "or_default")]
    pub id: String,
    /// The node at its inlet.
    #[serde(default, deserialize_with = "or_default")]
    pub from: String,
    /// The node at its outlet.
    #[serde(default, deserialize_with = "or_default")]
    pub to: String,
    /// What it holds.
    #[serde(default = "missing_number")]
    pub volume: f64,
    /// Its highest rate.
    #[serde(default = "missing_number")]
    pub rate: f64,
    /// Whether it can also run from `to` to `from`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reversible: Option<bool>,
    /// Its highest rate in reverse: `rate` by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reverse_rate: Option<f64>,
    /// The time that a reversal takes once the duct is clear.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reversal_hours: Option<f64>,
    /// The volume of a seal between incompatible products.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seal_volume: Option<f64>,
}

impl Duct {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(id: &str, from: &str, to: &str, volume: f64, rate: f64) -> Self {
        Self {
            id: id.into(),
            from: from.into(),
            to: to.into(),
            volume,
            rate,
            reversible: None,
            reverse_rate: None,
            reversal_hours: None,
            seal_volume: None,
        }
    }
}

/// A volume of one product that travels a fixed route.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Batch {
    /// Its name.
    #[serde(default, deserialize_with = "or_default")]
    pub id: String,
    /// What it holds.
    #[serde(default, deserialize_with = "or_default")]
    pub product: String,
    /// Its volume. For linefill, what is not yet delivered.
    #[serde(default = "missing_number")]
    pub volume: f64,
    /// The node where its route begins.
    #[serde(default, deserialize_with = "or_default")]
    pub origin: String,
    /// The ducts that it passes, in order.
    #[serde(default, deserialize_with = "or_default")]
    pub route: Vec<String>,
    /// By default the highest rate of its first duct.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
    /// For linefill, how far its head stands past the inlet of its first duct at hour 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub head: Option<f64>,
    /// A start that it must keep.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pinned: Option<Moment>,
    /// Its windows at the origin.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Windows::is_empty")]
    pub send: Windows,
    /// Its windows at the destination.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Windows::is_empty")]
    pub receive: Windows,
    /// Multiplies the cost of its early hours.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub early_weight: Option<f64>,
    /// Multiplies the cost of its late hours.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub late_weight: Option<f64>,
}

impl Batch {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(id: &str, product: &str, volume: f64, origin: &str, route: &[&str]) -> Self {
        Self {
            id: id.into(),
            product: product.into(),
            volume,
            origin: origin.into(),
            route: route.iter().map(|&id| id.into()).collect(),
            rate: None,
            head: None,
            pinned: None,
            send: Windows::default(),
            receive: Windows::default(),
            early_weight: None,
            late_weight: None,
        }
    }
}

/// Two products that may not touch.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Incompatible {
    /// The pair, in either order.
    #[serde(default, deserialize_with = "or_default")]
    pub products: Vec<String>,
    /// The product that is put between them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seal: Option<String>,
    /// Where this holds. Empty means everywhere.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub ducts: Vec<String>,
}

impl Incompatible {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(products: &[&str]) -> Self {
        Self {
            products: products.iter().map(|&id| id.into()).collect(),
            seal: None,
            ducts: Vec::new(),
        }
    }
}

/// Extra time in a duct when one product follows another.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Changeover {
    /// The duct.
    #[serde(default, deserialize_with = "or_default")]
    pub duct: String,
    /// The earlier product.
    #[serde(default, deserialize_with = "or_default")]
    pub from: String,
    /// The later product.
    #[serde(default, deserialize_with = "or_default")]
    pub to: String,
    /// The extra time.
    #[serde(default = "missing_number")]
    pub hours: f64,
}

impl Changeover {
    /// Takes every field.
    pub fn new(duct: &str, from: &str, to: &str, hours: f64) -> Self {
        Self { duct: duct.into(), from: from.into(), to: to.into(), hours }
    }
}

/// A batch that ends in a tank, from which another goes on.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Surge {
    /// The batch that fills the tank.
    #[serde(default, deserialize_with = "or_default")]
    pub first: String,
    /// The batch that leaves it.
    #[serde(default, deserialize_with = "or_default")]
    pub second: String,
    /// If given, `second` begins exactly this long after `first` is delivered.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hold_hours: Option<f64>,
}

impl Surge {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(first: &str, second: &str) -> Self {
        Self { first: first.into(), second: second.into(), hold_hours: None }
    }
}

/// The batches of one product that end at one node, and the slots that they share.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pool {
    /// Where they end.
    #[serde(default, deserialize_with = "or_default")]
    pub node: String,
    /// What they hold.
    #[serde(default, deserialize_with = "or_default")]
    pub product: String,
    /// Windows for the first to arrive, the second, and so on.
    #[serde(default, deserialize_with = "or_default")]
    pub slots: Vec<Windows>,
}

impl Pool {
    /// Takes every field.
    pub fn new(node: &str, product: &str, slots: Vec<Windows>) -> Self {
        Self { node: node.into(), product: product.into(), slots }
    }
}

/// A mandatory or forbidden order of two batches.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rule {
    /// What it demands.
    pub kind: RuleKind,
    /// The earlier batch.
    #[serde(default, deserialize_with = "or_default")]
    pub first: String,
    /// The later batch.
    #[serde(default, deserialize_with = "or_default")]
    pub second: String,
    /// By default, every duct that both use.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duct: Option<String>,
}

impl Rule {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(kind: RuleKind, first: &str, second: &str) -> Self {
        Self { kind, first: first.into(), second: second.into(), duct: None }
    }
}

/// What a [`Rule`] demands.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RuleKind {
    /// `first` precedes `second`.
    Before,
    /// `first` directly precedes `second`.
    Next,
    /// `first` does not directly precede `second`.
    NotNext,
}

impl RuleKind {
    pub(crate) fn name(self) -> &'static str {
        ["before", "next", "not_next"][self as usize]
    }
}

/// A time in which nothing may move in a duct.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outage {
    /// The duct.
    #[serde(default, deserialize_with = "or_default")]
    pub duct: String,
    /// When it stops.
    #[serde(default = "missing_moment")]
    pub from: Moment,
    /// When it is back.
    #[serde(default = "missing_moment")]
    pub to: Moment,
}

impl Outage {
    /// Takes every field.
    pub fn new(duct: &str, from: Moment, to: Moment) -> Self {
        Self { duct: duct.into(), from, to }
    }
}
