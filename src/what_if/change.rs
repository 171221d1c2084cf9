//! One change to a scenario.

use std::fmt;

use crate::scenario::{Batch, Moment};

/// Something that has happened, or might.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Change {
    /// Nothing may move in a duct for a time.
    Outage {
        /// The duct's id.
        duct: String,
        /// When it stops.
        from: Moment,
        /// When it is back.
        to: Moment,
    },
    /// A batch's product is available later: each `available` of its `send` windows moves. In
    /// format 2, one with no release is held for that long after its planned start.
    Delay {
        /// The batch's id.
        batch: String,
        /// By how much.
        hours: f64,
    },
    /// A duct has another highest rate. A lower one slows each batch that passes through it, and a
    /// higher one speeds up those that the old one held back.
    Rate {
        /// The duct's id.
        duct: String,
        /// In m³/h.
        rate: f64,
    },
    /// A batch is not sent.
    Drop {
        /// The batch's id.
        batch: String,
    },
    /// A batch must start at a given time.
    Pin {
        /// The batch's id.
        batch: String,
        /// Its start.
        at: Moment,
    },
    /// One batch must precede another in each duct that both use.
    Before {
        /// The earlier batch's id.
        first: String,
        /// The later batch's id.
        second: String,
    },
    /// A weight of the objective has another value.
    Weight {
        /// `reversal`, `seal`, or a group and a band as in `origin.capacity`.
        name: String,
        /// Its new value.
        value: f64,
    },
    /// A tank has more or less demand for a time.
    Demand {
        /// Where the tank stands.
        node: String,
        /// What it holds.
        product: String,
        /// When that begins.
        from: Moment,
        /// When it ends.
        to: Moment,
        /// Positive for more demand.
        by: Amount,
    },
    /// A tank has more or less production for a time.
    Production {
        /// Where the tank stands.
        node: String,
        /// What it holds.
        product: String,
        /// When that begins.
        from: Moment,
        /// When it ends.
        to: Moment,
        /// Positive for more production.
        by: Amount,
    },
    /// A ship comes later: the shortest of the tank's flows that run at a time moves.
    Ship {
        /// Where the tank stands.
        node: String,
        /// What it holds.
        product: String,
        /// A time at which the ship was to load or unload.
        at: Moment,
        /// By how much. Negative if it comes sooner.
        hours: f64,
    },
    /// A tank's stock has been measured, at the question's `now` or else the scenario's.
    Stock {
        /// Where the tank stands.
        node: String,
        /// What it holds.
        product: String,
        /// In m³.
        stock: f64,
    },
    /// One more batch is to be sent. With no `rate`, it runs as fast as its whole route allows.
    Add(Box<Batch>),
}

/// How much more of a flow there is, or less if negative.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Amount {
    /// In m³/h.
    Rate(f64),
    /// In hundredths of the forecast.
    Percent(f64),
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rate(rate) => write!(f, "{rate:+}"),
            Self::Percent(percent) => write!(f, "{percent:+}%"),
        }
    }
}

impl Change {
    /// The node and the product, if it changes a tank.
    pub(super) fn tank(&self) -> Option<(&str, &str)> {
        match self {
            Self::Demand { node, product, .. }
            | Self::Production { node, product, .. }
            | Self::Ship { node, product, .. }
            | Self::Stock { node, product, .. } => Some((node, product)),
            _ => None,
        }
    }
}

/// As its flag, such as `--outage D7:100..148`.
impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Outage { duct, from, to } => write!(f, "--outage {duct}:{from}..{to}"),
            Self::Delay { batch, hours } => write!(f, "--delay {batch}:{hours}"),
            Self::Rate { duct, rate } => write!(f, "--rate {duct}:{rate}"),
            Self::Drop { batch } => write!(f, "--drop {batch}"),
            Self::Pin { batch, at } => write!(f, "--pin {batch}:{at}"),
            Self::Before { first, second } => write!(f, "--before {first}:{second}"),
            Self::Weight { name, value } => write!(f, "--weight {name}={value}"),
            Self::Demand { node, product, from, to, by } => {
                write!(f, "--demand {node}:{product}:{from}..{to}:{by}")
            }
            Self::Production { node, product, from, to, by } => {
                write!(f, "--production {node}:{product}:{from}..{to}:{by}")
            }
            Self::Ship { node, product, at, hours } => {
                write!(f, "--ship {node}:{product}:{at}:{hours}")
            }
            Self::Stock { node, product, stock } => write!(f, "--stock {node}:{product}:{stock}"),
            Self::Add(batch) => {
                let Batch { id, product, volume, origin, route, receive, .. } = &**batch;
                write!(f, "--add {id}:{product}:{volume}:{origin}:{}", route.join(","))?;
                let due = receive.capacity.and_then(|window| window.critical);
                due.map_or(Ok(()), |due| write!(f, ":{due}"))
            }
        }
    }
}
