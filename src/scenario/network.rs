//! The network as the file describes it: nodes, products, ducts and what holds in them.

use serde::{Deserialize, Serialize};

use super::Moment;
use super::items::{missing_moment, missing_number, or_default};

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
