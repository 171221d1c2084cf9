//! Refuses changes that make no sense for a scenario, all at once.

use rustc_hash::FxHashMap;

use super::{Amount, Change};
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::ids::{BatchId, DuctId};
use crate::limits;
use crate::roll::hours_of;
use crate::scenario::{Checked, Moment, Spellers, Weights};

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

/// Mends ids that differ from the scenario's in spelling alone, as its tables do.
pub(super) fn respell(checked: &Checked, changes: &mut [Change]) -> Vec<Diagnostic> {
    let (mut warnings, mut spellers) = (Vec::new(), Spellers::of(&checked.scenario));
    let Spellers { nodes, products, ducts, batches } = &mut spellers;
    for change in changes {
        let found = match change {
            Change::Outage { duct, .. } | Change::Rate { duct, .. } => vec![ducts.respell(duct)],
            Change::Delay { batch, .. } | Change::Drop { batch } | Change::Pin { batch, .. } => {
                vec![batches.respell(batch)]
            }
            Change::Before { first, second } => {
                vec![batches.respell(first), batches.respell(second)]
            }
            Change::Demand { node, product, .. }
            | Change::Production { node, product, .. }
            | Change::Ship { node, product, .. }
            | Change::Stock { node, product, .. } => {
                vec![nodes.respell(node), products.respell(product)]
            }
            Change::Add(batch) => (batch.route.iter_mut().map(|duct| ducts.respell(duct)))
                .chain([nodes.respell(&mut batch.origin), products.respell(&mut batch.product)])
                .collect(),
            Change::Weight { .. } => Vec::new(),
        };
        warnings.extend(found.into_iter().flatten().map(|warning| warning.place(&*change)));
    }
    warnings
}

/// What a change sets, where that can have one value only.
fn subject(change: &Change) -> Option<(&'static str, &str, &str)> {
    match change {
        Change::Rate { duct, .. } => Some(("rate", duct, "")),
        Change::Pin { batch, .. } | Change::Drop { batch } => Some(("start", batch, "")),
        Change::Weight { name, .. } => Some(("weight", name, "")),
        Change::Stock { node, product, .. } => Some(("stock", node, product)),
        _ => None,
    }
}

fn check(checked: &Checked, change: &Change) -> Sound<()> {
    change.tank().map_or(Ok(()), |tank| require_tank(checked, tank))?;
    match change {
        Change::Demand { from, to, by, .. } | Change::Production { from, to, by, .. } => {
            let ordered = hours_of(checked, *from)? < hours_of(checked, *to)?;
            require(ordered, "the span must end after it begins", span_help(from, to))?;
            let (Amount::Rate(amount) | Amount::Percent(amount)) = *by;
            let least = if matches!(by, Amount::Percent(_)) { -100.0 } else { -limits::VOLUME };
            let help = "give a change in m³/h, or in percent from -100% up";
            require(
                (least..=limits::VOLUME).contains(&amount),
                format!("a flow cannot change by {by}"),
                help,
            )
        }
        Change::Ship { at, hours, .. } => {
            hours_of(checked, *at)?;
            require_within(hours.abs(), "a delay", limits::HOURS)
        }
        Change::Stock { stock, .. } => require_within(*stock, "a measured stock", limits::VOLUME),
        Change::Add(batch) => require(
            !checked.names.batches.contains_key(&batch.id),
            format!("the scenario has a batch {} already", batch.id),
            "give the new one another id",
        ),
        Change::Outage { duct, from, to } => {
            duct_named(checked, duct)?;
            let ordered = hours_of(checked, *from)? < hours_of(checked, *to)?;
            require(ordered, "the outage must end after it begins", span_help(from, to))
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

fn span_help(from: &Moment, to: &Moment) -> &'static str {
    match from == to && from.as_date().is_some() {
        true => "a date alone is the midnight that begins it, so for a whole day, end on the next",
        false => "write the earlier time first",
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

fn require_within(value: f64, what: &str, most: f64) -> Sound<()> {
    let help = format!("give a number from 0 to {most:e}");
    require((0.0..=most).contains(&value), format!("{what} cannot be {value:?}"), help)
}

fn batch_named(checked: &Checked, id: &str) -> Sound<BatchId> {
    let known = checked.scenario.batches.iter().map(|batch| batch.id.as_str());
    checked.names.batches.get(id).copied().ok_or_else(|| unknown("batch", id, known))
}

fn require_tank(checked: &Checked, (node, product): (&str, &str)) -> Sound<()> {
    let scenario = &checked.scenario;
    if !checked.names.nodes.contains_key(node) {
        return Err(unknown("node", node, scenario.nodes.iter().map(|node| node.id.as_str())));
    }
    let held =
        scenario.tanks.iter().filter(|tank| tank.node == node).map(|tank| tank.product.as_str());
    if held.clone().any(|held| held == product) {
        return Ok(());
    }
    let error = Diagnostic::error(format!("{node} has no tank of `{product}`"));
    Err(error.suggest(product, held, "name one of the scenario's `tanks`"))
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
