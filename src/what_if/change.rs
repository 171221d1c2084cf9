//! One change to a scenario, and its text on the command line.

use std::fmt;

use crate::error::{Diagnostic, Error, Result};
use crate::limits;
use crate::scenario::{Moment, Scenario};

/// Room for two ids at their longest. It bounds the work of trying each colon.
const LONGEST_TEXT: usize = 2 * limits::ID_CHARS + 100;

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
    /// A batch's product is available later: each `available` of its `send` windows moves.
    Delay {
        /// The batch's id.
        batch: String,
        /// By how much.
        hours: f64,
    },
    /// A duct has another highest rate. A lower one slows each batch that passes through it.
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
}

impl Change {
    /// Reads the value of one of `what-if`'s flags, as in `parse("outage", "D7:100..148", …)`.
    ///
    /// Ids and dates may hold colons, so the scenario's ids settle where the text divides.
    pub fn parse(flag: &str, text: &str, scenario: &Scenario) -> Result<Self> {
        Self::read(flag, text, scenario)
            .map_err(|cause| cause.place(format_args!("--{flag} {text:.LONGEST_TEXT$}")).into())
    }

    fn read(flag: &str, text: &str, scenario: &Scenario) -> std::result::Result<Self, Diagnostic> {
        let (example, divider) = match flag {
            "outage" => ("DUCT:FROM..TO, as in D7:100..148", ':'),
            "delay" => ("BATCH:HOURS, as in B12:24", ':'),
            "rate" => ("DUCT:RATE, as in D3:400", ':'),
            "pin" => ("BATCH:START, as in B7:96", ':'),
            "before" => ("FIRST:SECOND, as in B3:B9", ':'),
            "weight" => ("NAME=VALUE, as in reversal=500", '='),
            "drop" => return Ok(Self::Drop { batch: text.into() }),
            _ => {
                return Err(Diagnostic::error("there is no such change")
                    .help("the changes are outage, delay, rate, drop, pin, before and weight"));
            }
        };
        let help = format!("write it as {example}");
        if text.chars().count() > LONGEST_TEXT {
            return Err(Diagnostic::error("this change is too long").help(help));
        }
        let readings: Vec<_> = (text.match_indices(divider))
            .map(|(at, _)| (&text[..at], &text[at + 1..]))
            .map(|(id, rest)| (Self::known_ids(flag, id, rest, scenario), Self::of(flag, id, rest)))
            .collect();
        let rank = |(known, change): &(usize, Result<Self>)| (*known, change.is_ok());
        let best = readings.iter().map(rank).max();
        let mut likeliest = readings.into_iter().filter(|reading| Some(rank(reading)) == best);
        let ids = if flag == "before" { 2 } else { 1 };
        match likeliest.next() {
            Some((known, Ok(_))) if known == ids && likeliest.next().is_some() => {
                Err(Diagnostic::error("this can be read in two ways, since ids hold colons")
                    .help("make the change in the scenario file, and run `solve --from`"))
            }
            Some((_, Ok(change))) => Ok(change),
            Some((_, Err(cause))) => Err(cause.diagnostics()[0].clone().help(help)),
            None => Err(Diagnostic::error(format!("`{text}` has no `{divider}`")).help(help)),
        }
    }

    fn known_ids(flag: &str, id: &str, rest: &str, scenario: &Scenario) -> usize {
        let batch = |id: &str| usize::from(scenario.batches.iter().any(|batch| batch.id == id));
        match flag {
            "outage" | "rate" => usize::from(scenario.ducts.iter().any(|duct| duct.id == id)),
            "before" => batch(id) + batch(rest),
            "weight" => 0,
            _ => batch(id),
        }
    }

    fn of(flag: &str, id: &str, rest: &str) -> Result<Self> {
        let id = id.to_owned();
        Ok(match flag {
            "outage" => {
                let no_interval = || Diagnostic::error(format!("`{rest}` is not an interval"));
                let (from, to) = rest.split_once("..").ok_or_else(no_interval)?;
                Self::Outage { duct: id, from: from.parse()?, to: to.parse()? }
            }
            "delay" => Self::Delay { batch: id, hours: number(rest)? },
            "rate" => Self::Rate { duct: id, rate: number(rest)? },
            "pin" => Self::Pin { batch: id, at: rest.parse()? },
            "before" => Self::Before { first: id, second: rest.into() },
            _ => Self::Weight { name: id.trim().into(), value: number(rest)? },
        })
    }
}

fn number(text: &str) -> Result<f64> {
    let number = text.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    number.ok_or_else(|| Error::from(Diagnostic::error(format!("`{text}` is not a number"))))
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
        }
    }
}
