//! The network as the file describes it: nodes, products, ducts and what holds in them.

use serde::{Deserialize, Serialize};

use super::items::{
    missing_moment, missing_number, open_end, or_default, or_open_end, whole_number,
};
use super::{Levels, Moment};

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
    /// How many pumpings of a programme may run from it at once. By default, any number.
    #[serde(default, deserialize_with = "whole_number", skip_serializing_if = "Option::is_none")]
    pub pumps: Option<u32>,
    /// Times at which a programme pumps nothing from it.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub pauses: Vec<Pause>,
}

impl Node {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(id: &str) -> Self {
        Self { id: id.into(), kind: None, pumps: None, pauses: Vec::new() }
    }
}

/// A time in which a node's pumps rest, such as a peak tariff or a change of shift.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pause {
    /// When it begins.
    #[serde(default = "missing_moment")]
    pub from: Moment,
    /// When it ends.
    #[serde(default = "missing_moment")]
    pub to: Moment,
    /// If given, it repeats at this interval from then on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub every_hours: Option<f64>,
}

impl Pause {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(from: Moment, to: Moment) -> Self {
        Self { from, to, every_hours: None }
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
    /// The volumes that allocation may give a batch of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lot: Option<Levels>,
}

impl Product {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(id: &str) -> Self {
        Self { id: id.into(), color: None, lot: None }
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
    /// The same when the later batch runs from `to` to `from`: `seal_volume` by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reverse_seal_volume: Option<f64>,
    /// What it may carry. Empty means every product.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub products: Vec<String>,
    /// What ran in it before `now`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last: Option<Last>,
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
            reverse_seal_volume: None,
            products: Vec::new(),
            last: None,
        }
    }
}

/// The last flow in a duct before `now`, against which the next may be a reversal or need a seal.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Last {
    /// The end of the duct at which it entered.
    #[serde(default, deserialize_with = "or_default")]
    pub inlet: String,
    /// The product of its last batch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub product: Option<String>,
    /// When that batch's tail entered: `now` by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fed: Option<Moment>,
    /// When the flow ended: `now` by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<Moment>,
}

impl Last {
    /// Takes the required fields. Set the others afterwards.
    pub fn new(inlet: &str) -> Self {
        Self { inlet: inlet.into(), product: None, fed: None, until: None }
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
    /// When it is back. A file may leave it out, and validation then sets it to the horizon.
    #[serde(default = "open_end", deserialize_with = "or_open_end")]
    pub to: Moment,
}

impl Outage {
    /// Takes every field.
    pub fn new(duct: &str, from: Moment, to: Moment) -> Self {
        Self { duct: duct.into(), from, to }
    }
}
