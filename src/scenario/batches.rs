//! Batches as the file describes them, and the surges, pools and rules that tie them together.

use serde::{Deserialize, Deserializer, Serialize, de};

use super::items::{missing_number, or_default};
use super::{Moment, Typed, Windows};
use crate::error::nearest;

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
    /// For linefill, how far its head stands past the inlet of its first duct at `now`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub head: Option<f64>,
    /// Whether this linefill was pumped only to push or to seal, and may leave by either end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub filler: Option<bool>,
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
            filler: None,
            pinned: None,
            send: Windows::default(),
            receive: Windows::default(),
            early_weight: None,
            late_weight: None,
        }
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
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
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
    const ALL: [Self; 3] = [Self::Before, Self::Next, Self::NotNext];
    pub(crate) const NAMES: &[&str] = &["before", "next", "not_next"];
}

/// Takes a name in any case and spacing, in English or Portuguese, and in RON bare or quoted.
impl<'de> Deserialize<'de> for RuleKind {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        /// RON hands over a bare word as text only to an untagged enum.
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "a kind of rule is before, next or not_next")]
        enum Written {
            Word(String),
        }
        let Written::Word(word) = Written::deserialize(deserializer)?;
        let names = || Self::NAMES.iter().copied();
        let meant = Typed::new(&word).among(names());
        names().position(|name| Some(name) == meant).map(|at| Self::ALL[at]).ok_or_else(|| {
            let help = match nearest(&word, names()) {
                Some(name) => format!("did you mean `{name}`?"),
                None => format!("the kinds are {}", Self::NAMES.join(", ")),
            };
            de::Error::custom(format!("unknown kind of rule `{word:.80}`; {help}"))
        })
    }
}
