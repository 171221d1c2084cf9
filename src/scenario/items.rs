//! The top of the scenario file, and how its lists read absent fields.
//!
//! A required field that is absent reads as empty text or as not-a-number, so that validation can
//! report it beside every other error instead of stopping at the first.

use serde::{Deserialize, Deserializer, Serialize, de};

use super::{
    Batch, Calendar, Changeover, Duct, Incompatible, Moment, Node, Outage, Pool, Product, Rule,
    Surge, Tank, Weights,
};
use crate::limits;

/// The first format of scenarios and plans, in which tanks stand for windows.
pub(crate) const FORMAT: u32 = 1;
/// The format in which stocks are priced as they are.
pub(crate) const NEWEST_FORMAT: u32 = 2;

/// Reads `null` as an absent field.
pub(crate) fn or_default<'de, D, T>(deserializer: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de> + Default,
{
    Ok(Option::deserialize(deserializer)?.unwrap_or_default())
}

/// Reads a count, which a script may have written as `2.0`.
pub(crate) fn whole_number<'de, D, T>(deserializer: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: From<u32> + Default,
{
    let Some(number) = Option::<f64>::deserialize(deserializer)? else { return Ok(T::default()) };
    if f64::from(number as u32) != number {
        return Err(de::Error::invalid_value(de::Unexpected::Float(number), &"a whole number"));
    }
    Ok((number as u32).into())
}

pub(super) fn missing_number() -> f64 {
    f64::NAN
}

pub(super) fn missing_moment() -> Moment {
    Moment::MISSING
}

pub(super) fn open_end() -> Moment {
    Moment::OPEN
}

pub(super) fn or_open_end<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Moment, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or_else(open_end))
}

/// A network and the batches to send through it. Volumes are m³, rates m³/h and times hours.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Scenario {
    /// The file format's version: 1 or 2. Format 2 prices the tanks' stocks, and has more fields.
    /// [`Scenario::default`] gives 1, which derives windows from the tanks.
    #[serde(default, deserialize_with = "whole_number")]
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
    /// The instant at which each `head` and `stock` holds, and before which nothing starts: hour 0
    /// by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub now: Option<Moment>,
    /// How slowly a programme may pump, as a share of the highest rate: 0.5 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lowest_rate_share: Option<f64>,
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
    /// Stocks and forecasts. Format 1 derives absent windows from them.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub tanks: Vec<Tank>,
    /// The objective's weights.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Weights::is_empty")]
    pub weights: Weights,
}

impl Scenario {
    /// The same scenario in format 2, in which the search prices the stocks themselves and no
    /// window is derived from a tank. Windows that it gives still count.
    #[must_use]
    pub fn upgraded(mut self) -> Self {
        self.format = self.format.max(NEWEST_FORMAT);
        self
    }

    /// With a `to` for each flow, which other programs that read RON or JSON require. Format 2
    /// gets "never", so that the flow still follows a horizon that moves. In format 1 that would
    /// change the windows.
    pub(crate) fn with_flows_ended(&self) -> Self {
        let end = if self.format == FORMAT { self.horizon() } else { limits::NO_BOUND_HOURS };
        let (mut ended, calendar) = (self.clone(), Calendar::of(self));
        let flows = ended.tanks.iter_mut().flat_map(|tank| &mut tank.flows);
        for flow in flows.filter(|flow| flow.to.is_open()) {
            flow.to = end.max(calendar.hours(flow.from)).into();
        }
        ended
    }

    /// Whether it has batches to send, besides what stands in the line.
    pub(crate) fn is_allocated(&self) -> bool {
        self.batches.iter().any(|batch| !batch.is_linefill())
    }

    pub(crate) fn horizon(&self) -> f64 {
        self.horizon_hours.unwrap_or(720.0)
    }

    pub(crate) fn step_hours(&self) -> f64 {
        self.step_minutes.unwrap_or(1.0) / 60.0
    }
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            format: FORMAT,
            name: None,
            start: None,
            horizon_hours: None,
            step_minutes: None,
            now: None,
            lowest_rate_share: None,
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
