//! Reads a change from its text on the command line.

use super::{Amount, Change};
use crate::error::{Diagnostic, Error, Result};
use crate::limits;
use crate::scenario::{Batch, Moment, Scenario, Window};

/// Room for two ids at their longest. It bounds the work of trying each colon.
const LONGEST_TEXT: usize = 2 * limits::ID_CHARS + 100;

impl Change {
    /// The flags that [`Self::parse`] knows.
    pub const FLAGS: &[&str] = &[
        "outage",
        "delay",
        "rate",
        "drop",
        "pin",
        "before",
        "weight",
        "demand",
        "production",
        "ship",
        "stock",
        "add",
    ];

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
            "demand" | "production" | "ship" | "stock" | "add" => {
                return Self::of_fields(flag, text, scenario);
            }
            "drop" => return Ok(Self::Drop { batch: text.into() }),
            _ => {
                return Err(Diagnostic::error("there is no such change")
                    .help(format!("the changes are {}", Self::FLAGS.join(", "))));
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
                    .help("make the change in the scenario file, and give the old one as --was"))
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
                let (from, to) = interval(rest)?;
                Self::Outage { duct: id, from, to }
            }
            "delay" => Self::Delay { batch: id, hours: number(rest)? },
            "rate" => Self::Rate { duct: id, rate: number(rest)? },
            "pin" => Self::Pin { batch: id, at: Moment::parse_typed(rest)? },
            "before" => Self::Before { first: id, second: rest.into() },
            _ => Self::Weight { name: id.trim().into(), value: number(rest)? },
        })
    }

    /// The changes that have more than two parts.
    fn of_fields(
        flag: &str,
        text: &str,
        scenario: &Scenario,
    ) -> std::result::Result<Self, Diagnostic> {
        let example = match flag {
            "ship" => "NODE:PRODUCT:DUE:HOURS, as in Port:diesel:120:36",
            "stock" => "NODE:PRODUCT:M3, as in City:diesel:4200",
            "add" => "ID:PRODUCT:VOLUME:ORIGIN:DUCTS[:DUE], as in U1:diesel:5000:Port:D1,D4",
            _ => "NODE:PRODUCT:FROM..TO:CHANGE, as in City:diesel:48..96:+20% or :-50 for m³/h",
        };
        let change = if flag == "add" { added(text) } else { of_tank(flag, text, scenario) };
        change
            .map_err(|cause| cause.diagnostics()[0].clone().help(format!("write it as {example}")))
    }
}

fn of_tank(flag: &str, text: &str, scenario: &Scenario) -> Result<Change> {
    let known = scenario.tanks.iter().filter_map(|tank| {
        let rest = text.strip_prefix(&tank.node)?.strip_prefix(':')?.strip_prefix(&tank.product)?;
        Some((&*tank.node, &*tank.product, rest.strip_prefix(':')?))
    });
    let typed = || {
        text.split_once(':')
            .and_then(|(node, rest)| rest.split_once(':').map(|it| (node, it.0, it.1)))
    };
    let (node, product, rest) =
        known.min_by_key(|it| it.2.len()).or_else(typed).ok_or_else(too_few_parts)?;
    let (node, product) = (node.to_owned(), product.to_owned());
    if flag == "stock" {
        return Ok(Change::Stock { node, product, stock: number(rest)? });
    }
    let (time, last) = rest.rsplit_once(':').ok_or_else(too_few_parts)?;
    if flag == "ship" {
        return Ok(Change::Ship {
            node,
            product,
            at: Moment::parse_typed(time)?,
            hours: number(last)?,
        });
    }
    // With no sign it might be the new rate, or the minutes of a date.
    if !last.trim_start().starts_with(['+', '-']) {
        return Err(Diagnostic::error(format!(
            "`{last:.80}` has no + or - to say whether it is more or less"
        ))
        .into());
    }
    let by = match last.trim().strip_suffix('%') {
        Some(percent) => Amount::Percent(number(percent)?),
        None => Amount::Rate(number(last)?),
    };
    let (from, to) = interval(time)?;
    Ok(match flag {
        "demand" => Change::Demand { node, product, from, to, by },
        _ => Change::Production { node, product, from, to, by },
    })
}

fn added(text: &str) -> Result<Change> {
    let parts: Vec<_> = text.splitn(6, ':').collect();
    let [id, product, volume, origin, route, ref due @ ..] = parts[..] else {
        return Err(too_few_parts().into());
    };
    let route: Vec<_> = route.split([',', '>']).map(str::trim).collect();
    let mut batch = Batch::new(id, product, number(volume)?, origin, &route);
    if let Some(due) = due.first() {
        batch.receive.capacity = Some(Window::new(None, Some(Moment::parse_typed(due)?)));
    }
    Ok(Change::Add(batch.into()))
}

fn too_few_parts() -> Diagnostic {
    Diagnostic::error("this change has too few parts")
}

fn interval(text: &str) -> Result<(Moment, Moment)> {
    let no_interval = || Diagnostic::error(format!("`{text:.80}` is not an interval"));
    let (from, to) = text.split_once("..").ok_or_else(no_interval)?;
    Ok((Moment::parse_typed(from)?, Moment::parse_typed(to)?))
}

fn number(text: &str) -> Result<f64> {
    let number = text.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    number.ok_or_else(|| Error::from(Diagnostic::error(format!("`{text:.80}` is not a number"))))
}
