//! Checks what format 2 adds, and that a format 1 scenario has none of it.

use rustc_hash::FxHashSet;

use super::{Findings, Row};
use crate::error::Diagnostic;
use crate::limits;
use crate::scenario::{Batch, Duct, Last, NEWEST_FORMAT, Names, Scenario, Weights};

/// A filler's volume and its `head` may differ by this many m³, as in a programme.
const FILLER_SLACK: f64 = 1e-3;
/// Hours are written to six decimals.
const GRID_SLACK_HOURS: f64 = 1e-5;

pub(super) fn check(scenario: &Scenario, names: &Names, found: &mut Findings) {
    if (1..NEWEST_FORMAT).contains(&scenario.format) {
        refuse_in_format_1(scenario, found);
    }
    let now = now(scenario, found);
    found.number(Row::TOP, "lowest_rate_share", scenario.lowest_rate_share, 0.0..=1.0);
    nodes(scenario, found);
    lots(scenario, found);
    for (index, duct) in scenario.ducts.iter().enumerate() {
        let row = Row::new("ducts", index, "duct", &duct.id);
        found.volume(row, "reverse_seal_volume", duct.reverse_seal_volume);
        for (at, product) in duct.products.iter().enumerate() {
            found.reference(row, &format!("products[{at}]"), ("product", product), &names.products);
        }
        if let Some(flow) = &duct.last {
            last(row, (duct, flow), now, names, found);
        }
    }
    carried_products(scenario, names, found);
    fillers(scenario, found);
}

/// The first use of each field that format 1 lacks.
fn newer_fields(scenario: &Scenario) -> Vec<String> {
    fn first<T>(list: &str, items: &[T], field: &str, has: fn(&T) -> bool) -> Option<String> {
        items.iter().position(has).map(|index| format!("{list}[{index}].{field}"))
    }
    let Scenario { nodes, products, ducts, batches, .. } = scenario;
    let fields = [
        scenario.now.map(|_| "now".into()),
        scenario.lowest_rate_share.map(|_| "lowest_rate_share".into()),
        first("nodes", nodes, "pumps", |node| node.pumps.is_some()),
        first("nodes", nodes, "pauses", |node| !node.pauses.is_empty()),
        first("products", products, "lot", |product| product.lot.is_some()),
        first("ducts", ducts, "reverse_seal_volume", |duct| duct.reverse_seal_volume.is_some()),
        first("ducts", ducts, "products", |duct| !duct.products.is_empty()),
        first("ducts", ducts, "last", |duct| duct.last.is_some()),
        first("batches", batches, "filler", |batch| batch.filler.is_some()),
    ];
    let mut weights = scenario.weights;
    let weights = (Weights::NAMES.into_iter().filter(|name| Weights::needs_format_2(name)))
        .filter(move |name| weights.by_name(name).is_some_and(|weight| weight.is_some()));
    fields.into_iter().flatten().chain(weights.map(|name| format!("weights.{name}"))).collect()
}

fn refuse_in_format_1(scenario: &Scenario, found: &mut Findings) {
    let fields = newer_fields(scenario);
    let Some((first, others)) = fields.split_first() else { return };
    let name = |field: &str| format!("`{}`", field.rsplit("].").next().unwrap_or(field));
    let mut error = Diagnostic::error(format!(
        "{} needs format 2, and the scenario is in format 1",
        name(first)
    ));
    if !others.is_empty() {
        let others: Vec<_> = others.iter().map(|field| name(field)).collect();
        error = error.detail(format!("format 1 also lacks {}", others.join(", ")));
    }
    let help = "set `format` to 2, in which the tanks' stocks are priced and give no windows";
    found.push(error.field(first).help(help));
}

/// `now` in hours, if it is sound.
fn now(scenario: &Scenario, found: &mut Findings) -> Option<f64> {
    let row = Row::TOP;
    let now = scenario.now.map_or(Some(0.0), |now| found.instant(row, "now", Some(now)))?;
    let step = scenario.step_hours();
    if now < 0.0 {
        let error = row.error("now", "has its `now` before hour 0");
        found.push(error.help("correct `now`, or give an earlier `start`"));
        return None;
    }
    if (now - (now / step).round() * step).abs() > GRID_SLACK_HOURS {
        found.push(
            row.warning(
                "now",
                "has its `now` off the time grid; a plan begins at the nearest step",
            )
            .help("give a multiple of `step_minutes`"),
        );
    }
    if now > 0.0 && now >= scenario.horizon() && !scenario.tanks.is_empty() {
        found.push(
            row.warning("now", "has reached its horizon, so no stock is priced")
                .help("raise `horizon_hours`, which counts from hour 0 and not from `now`"),
        );
    }
    Some(now)
}

fn nodes(scenario: &Scenario, found: &mut Findings) {
    for (index, node) in scenario.nodes.iter().enumerate() {
        let row = Row::new("nodes", index, "node", &node.id);
        if node.pumps == Some(0) {
            let help = "give 1 or more, or leave it out for no limit";
            found.push(row.error("pumps", "has `pumps` 0").help(help));
        }
        for (at, pause) in node.pauses.iter().enumerate() {
            let field = |name: &str| format!("pauses[{at}].{name}");
            let every = field("every_hours");
            let repeats = limits::SHORTEST_REPEAT_HOURS..=limits::HOURS;
            let sound = found.number(row, &every, pause.every_hours, repeats);
            let from = found.instant(row, &field("from"), Some(pause.from));
            let to = found.instant(row, &field("to"), Some(pause.to));
            let Some((from, to)) = from.zip(to) else { continue };
            found.span(row, &field("to"), "has a pause that", [(pause.from, from), (pause.to, to)]);
            if sound && pause.every_hours.is_some_and(|every| to - from >= every) {
                found.push(
                    row.warning(
                        &every,
                        "has a pause that lasts until it repeats, so it never ends",
                    )
                    .help("give the first pause alone as `from` and `to`"),
                );
            }
        }
    }
}

fn lots(scenario: &Scenario, found: &mut Findings) {
    for (index, product) in scenario.products.iter().enumerate() {
        let Some(lot) = &product.lot else { continue };
        let row = Row::new("products", index, "product", &product.id);
        let sound = found.volume(row, "lot.low", Some(lot.low))
            & found.number(
                row,
                "lot.high",
                Some(lot.high),
                limits::SMALLEST_VOLUME..=limits::VOLUME,
            );
        if sound && lot.low > lot.high {
            let predicate = format!("has a lot whose `low`, {}, is above its `high`", lot.low);
            found.push(row.error("lot", predicate).help("exchange `low` and `high`"));
        }
    }
}

fn last(
    row: Row,
    (duct, last): (&Duct, &Last),
    now: Option<f64>,
    names: &Names,
    found: &mut Findings,
) {
    /// A roll rounds times to the grid, which may put them a little after `now`.
    const ROUNDING_HOURS: f64 = 1.0;
    let Duct { from, to, .. } = duct;
    let known = found.reference(row, "last.inlet", ("node", &last.inlet), &names.nodes).is_some()
        && [from, to].into_iter().all(|end| names.nodes.contains_key(end));
    if known && last.inlet != *from && last.inlet != *to {
        let predicate = format!("last ran from {}, which is neither of its ends", last.inlet);
        found.push(row.error("last.inlet", predicate).help(format!("give {from} or {to}")));
    } else if known && last.inlet != *from && duct.reversible != Some(true) {
        let warning = row.warning("last.inlet", "last ran backwards, but is not reversible");
        found.push(warning.help(format!("give {from}, the node at which the flow entered")));
    }
    if let Some(product) = &last.product {
        found.reference(row, "last.product", ("product", product), &names.products);
    }
    for (field, moment) in [("last.fed", last.fed), ("last.until", last.until)] {
        let hours = found.instant(row, field, moment);
        if hours.zip(now).is_some_and(|(hours, now)| hours > now + ROUNDING_HOURS) {
            let warning =
                row.warning(field, format!("has `{field}` after `now`, and waits for it"));
            found.push(warning.help("`last` holds what has happened; correct it or `now`"));
        }
    }
}

fn carried_products(scenario: &Scenario, names: &Names, found: &mut Findings) {
    // A list with a mistyped product has its own error, and says nothing about a batch.
    let is_known = |product: &String| names.products.contains_key(product);
    let carried: Vec<Option<FxHashSet<_>>> = (scenario.ducts.iter().map(|duct| &duct.products))
        .map(|list| (!list.is_empty() && list.iter().all(is_known)).then(|| list.iter().collect()))
        .collect();
    for (index, batch) in scenario.batches.iter().enumerate().filter(|(_, b)| is_known(&b.product))
    {
        let refuses = |duct: &String| {
            let carried = names.ducts.get(duct).and_then(|duct| carried[duct.index()].as_ref());
            carried.is_some_and(|carried| !carried.contains(&batch.product))
        };
        let Some(at) = batch.route.iter().position(refuses) else { continue };
        let (duct, product) = (&batch.route[at], &batch.product);
        found.push(
            Row::new("batches", index, "batch", &batch.id)
                .error(
                    &format!("route[{at}]"),
                    format!("holds {product}, which duct {duct} does not carry"),
                )
                .help(format!("change the route, or add {product} to the `products` of {duct}")),
        );
    }
}

fn fillers(scenario: &Scenario, found: &mut Findings) {
    let fillers = || scenario.batches.iter().enumerate().filter(|(_, batch)| batch.is_filler());
    if fillers().next().is_none() {
        return;
    }
    let rules = scenario.rules.iter().flat_map(|rule| [&rule.first, &rule.second]);
    let surges = scenario.surges.iter().flat_map(|surge| [&surge.first, &surge.second]);
    let named: FxHashSet<_> = rules.chain(surges).collect();
    for (index, batch) in fillers() {
        let Batch { id, route, volume, head, send, receive, pinned, .. } = batch;
        let faults = [
            (route.len() > 1, "route", "has more than one duct"),
            (volume - head.unwrap_or(0.0) > FILLER_SLACK, "head", "is not wholly in the line"),
            (send.has_bound(), "send", "has a window"),
            (receive.has_bound(), "receive", "has a window"),
            (pinned.is_some(), "pinned", "is pinned"),
            (named.contains(id), "filler", "is named by a rule or a surge"),
        ];
        for (_, field, fault) in faults.into_iter().filter(|&(holds, ..)| holds) {
            found.push(
                Row::new("batches", index, "batch", id)
                    .error(field, format!("is a filler, but {fault}"))
                    .help("a filler only stands in one duct at `now`; correct that, or clear `filler`"),
            );
        }
    }
}
