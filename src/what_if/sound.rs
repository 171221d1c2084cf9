//! Refuses changes that make no sense for a scenario, all at once.

use rustc_hash::FxHashMap;

use super::Change;
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::ids::{BatchId, DuctId};
use crate::limits;
use crate::scenario::{Checked, Moment, Weights};

type Sound<T> = std::result::Result<T, Diagnostic>;

/// Once this passes, every id in the changes is known and every instant converts to hours.
pub(super) fn require_sound(checked: &Checked, changes: &[Change]) -> Result<()> {
    let (mut errors, mut settings) = (Vec::new(), FxHashMap::default());
    for change in changes {
        let earlier = subject(change).and_then(|subject| settings.insert(subject, change));
        let contradiction = earlier.filter(|&earlier| earlier != change).map(|earlier| {
            Diagnostic::error(format!("this contradicts `{earlier}`")).help("keep one of the two")
        });
        let error = check(checked, change).err().or(contradiction);
        errors.extend(error.map(|error| error.place(change)));
    }
    if errors.is_empty() { Ok(()) } else { Err(Error::new(ErrorKind::Input, errors)) }
}

/// What a change sets, where that can have one value only.
fn subject(change: &Change) -> Option<(&'static str, &str)> {
    match change {
        Change::Rate { duct, .. } => Some(("rate", duct)),
        Change::Pin { batch, .. } | Change::Drop { batch } => Some(("start", batch)),
        Change::Weight { name, .. } => Some(("weight", name)),
        _ => None,
    }
}

fn check(checked: &Checked, change: &Change) -> Sound<()> {
    match change {
        Change::Outage { duct, from, to } => {
            duct_named(checked, duct)?;
            let ordered = hours_of(checked, *from)? < hours_of(checked, *to)?;
            require(ordered, "the outage must end after it begins", "write the earlier time first")
        }
        Change::Delay { batch, hours } => {
            require(
                !checked.batch(batch_named(checked, batch)?).is_linefill(),
                format!("batch {batch} is linefill, so its product is in the line already"),
                "use --pin to hold it where it stands",
            )?;
            require_within(*hours, "a delay", limits::HOURS)
        }
        Change::Rate { duct, rate } => {
            duct_named(checked, duct)?;
            let sound = *rate > 0.0 && rate.is_finite();
            require(sound, "a rate must be above 0", "use --outage to stop a duct")
        }
        Change::Drop { batch } => batch_named(checked, batch).map(drop),
        Change::Pin { batch, at } => {
            batch_named(checked, batch)?;
            let begins = checked.calendar.show(0.0);
            let help = format!("give {begins} or later");
            require(hours_of(checked, *at)? >= 0.0, "no batch starts before the plan begins", help)
        }
        Change::Before { first, second } => {
            let (a, b) = (batch_named(checked, first)?, batch_named(checked, second)?);
            require(a != b, "a batch cannot precede itself", "name two batches")?;
            require(
                shared_ducts(checked, a, b).next().is_some(),
                format!("batches {first} and {second} share no duct"),
                "an order holds within a duct; use --pin to set a time",
            )
        }
        Change::Weight { name, value } if Weights::NAMES.contains(&name.as_str()) => {
            require_within(*value, "a weight", limits::WEIGHT)
        }
        Change::Weight { name, .. } => {
            let all = format!("the weights are {}", Weights::NAMES.join(", "));
            let unknown = Diagnostic::error(format!("there is no weight `{name}`"));
            Err(unknown.suggest(name, Weights::NAMES, all))
        }
    }
}

pub(super) fn shared_ducts(
    checked: &Checked,
    a: BatchId,
    b: BatchId,
) -> impl Iterator<Item = DuctId> {
    let ducts = |batch: BatchId| checked.routes[batch].legs().map(|hop| hop.duct);
    ducts(a).filter(move |&duct| ducts(b).any(|other| other == duct))
}

pub(super) fn hours_of(checked: &Checked, moment: Moment) -> Sound<f64> {
    require(
        moment.as_hours().is_some() || checked.calendar.start.is_some(),
        format!("{moment} is a date, but the scenario does not say when hour 0 is"),
        "give the time in hours, or set `start` in the scenario",
    )?;
    let (hours, limit) = (checked.hours(moment), limits::HOURS);
    let help = format!("keep within {limit} hours of hour 0");
    require(hours.abs() <= limit, "this time is out of range", help).map(|()| hours)
}

pub(super) fn require_within(value: f64, what: &str, most: f64) -> Sound<()> {
    let help = format!("give a number from 0 to {most:e}");
    require((0.0..=most).contains(&value), format!("{what} cannot be {value:?}"), help)
}

pub(crate) fn batch_named(checked: &Checked, id: &str) -> Sound<BatchId> {
    let known = checked.scenario.batches.iter().map(|batch| batch.id.as_str());
    checked.names.batches.get(id).copied().ok_or_else(|| unknown("batch", id, known))
}

fn duct_named(checked: &Checked, id: &str) -> Sound<DuctId> {
    let known = checked.scenario.ducts.iter().map(|duct| duct.id.as_str());
    checked.names.ducts.get(id).copied().ok_or_else(|| unknown("duct", id, known))
}

fn unknown<'a>(what: &str, id: &str, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let error = Diagnostic::error(format!("the scenario has no {what} `{id}`"));
    error.suggest(id, known, format!("write the {what}'s id as the scenario does"))
}

fn require(holds: bool, message: impl Into<String>, help: impl Into<String>) -> Sound<()> {
    if holds { Ok(()) } else { Err(Diagnostic::error(message).help(help)) }
}
