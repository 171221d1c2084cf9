//! Warns of all in the sheets that the programme read from them does not bear out.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::clock::{Clock, is_same};
use super::columns::{
    DERIVED, KIND, KINDS, LINE_UP, ORDERS, PRODUCT, RATE, START, STATION, STOP, WRITTEN,
};
use super::orders::Order;
use super::pages;
use crate::error::Diagnostic;
use crate::formats::tables::{Cell, Findings, Kind, Notation, Page, Sheet, Table, lists};
use crate::programme::Replay;
use crate::scenario::DateWatch;

const REWRITE: &str = "`ductseq score SCENARIO PROGRAMME --out NEW` writes it as it now stands";
/// Rates are shown to this many m³/h.
const RATE_STEP: f64 = 0.01;

/// A typed date may have a slip in its year, or its day and month swapped.
pub(super) fn dates(orders: &[Order], clock: &Clock, horizon_hours: f64, found: &mut Findings) {
    let mut watch = DateWatch::new(clock.calendar, horizon_hours);
    for order in orders {
        let written = [order.stamp.map(|it| it.from), order.stamp.map(|it| it.to)];
        for (column, written) in [START, STOP].into_iter().zip(written) {
            let cell = order.table.cell(order.row, column);
            let moment = cell.and_then(|cell| clock.moment(cell, &order.table.notation).ok());
            let Some(moment) = moment else { continue };
            // A long programme may end months after the horizon.
            let hours = clock.calendar.hours(moment);
            if hours < horizon_hours || !written.is_some_and(|it| is_same(clock.shown(it), hours)) {
                watch.see(moment, |warning| warning.place(order.place(column)));
            }
        }
    }
    watch.finish().into_iter().for_each(|warning| found.push(warning));
}

/// For each column, a warning of the first cell that differs. `orders` are in the rows' order.
pub(super) fn orders(orders: &[&Order], replay: &Replay, clock: &Clock, found: &mut Findings) {
    let mut differences = BTreeMap::new();
    for (order, row) in orders.iter().zip(&replay.rows) {
        let expected = pages::order(row, 0, clock);
        for column in [STATION, STOP, KIND, PRODUCT].into_iter().chain(RATE..WRITTEN) {
            let agrees = match (column, &expected[column]) {
                (STOP, _) => order.stop.is_none_or(|it| clock.is_within_a_tick(it, row.pumping.to)),
                (RATE, _) => {
                    order.rate.is_none_or(|it| (it - row.pumping.rate()).abs() <= RATE_STEP)
                }
                (_, expected) => agrees(order, column, expected.as_ref().and_then(Cell::as_text)),
            };
            if !agrees {
                let first = || (difference(order, column, expected[column].as_ref()), 0);
                differences.entry(column).or_insert_with(first).1 += 1;
            }
        }
        if let Some(station) = order.sheet_of.filter(|&station| station != row.origin) {
            let (id, origin) = (&order.id, &row.origin);
            let message = format!("{id} is among the orders of {station}, but {origin} pumps it");
            let first =
                || (Diagnostic::warning(message).place(order.place(STATION)).help(REWRITE), 1);
            differences.entry(WRITTEN).or_insert_with(first);
        }
    }
    for (warning, count) in differences.into_values() {
        let more = format!("{count} cells of this column differ");
        found.push(if count > 1 { warning.detail(more) } else { warning });
    }
}

fn agrees(order: &Order, column: usize, expected: Option<&str>) -> bool {
    // A new row need give only what is read.
    let is_new = order.stamp.is_none();
    let Some(cell) = order.table.cell(order.row, column) else {
        return is_new || expected.is_none() || order.table.frame.columns[column].is_none();
    };
    let (Ok(own), Some(expected)) = (cell.words(), expected) else { return false };
    match column {
        KIND => cell.choice(KINDS).is_ok_and(|kind| {
            kind == expected || (is_new && ![kind, expected].contains(&KINDS[0]))
        }),
        LINE_UP => (lists::split(&own).ok().zip(lists::split(expected).ok()))
            .is_some_and(|(own, all)| own == all || (is_new && all.starts_with(&own))),
        _ => own.to_lowercase() == expected.to_lowercase(),
    }
}

fn difference(order: &Order, column: usize, expected: Option<&Cell>) -> Diagnostic {
    let quoted = |cell: Option<&Cell>| cell.map_or("nothing".into(), |it| format!("`{it:.80}`"));
    let (id, name) = (&order.id, ORDERS.columns[column].name);
    let (own, truth) = (quoted(order.table.cell(order.row, column)), quoted(expected));
    let cause = match column {
        STOP => "its rate is changed, and the stop follows from that",
        RATE => "the rate follows from the times and the volume, unless `stop` is left blank",
        STATION | KIND | PRODUCT => "what a batch is, and where it starts, is in the scenario",
        _ => "this follows from what stands in the ducts, and is not read",
    };
    Diagnostic::warning(format!("{id} has {own} under `{name}`, but the programme has {truth}"))
        .place(order.place(column))
        .detail(cause)
        .help(REWRITE)
}

/// One warning of the sheets that were edited, or that an edit elsewhere has left behind.
pub(super) fn derived(
    sheets: Vec<(usize, Sheet)>,
    orders: &[Table],
    replay: &Replay,
    clock: &Clock,
    found: &mut Findings,
) {
    if sheets.is_empty() || replay.score.halted_at.is_some() {
        return;
    }
    let pages = pages::derived(replay, clock);
    let stale = sheets.into_iter().filter_map(|(at, sheet)| {
        let origin = sheet.origin.clone();
        let place = match Table::new(DERIVED[at], sheet, &mut Findings::default()) {
            Some(mut table) => {
                let alike = orders.iter().filter(|it| it.separator == table.separator);
                alike.take(1).for_each(|it| table.notation.fall_back_on(it.notation));
                first_difference(&table, &pages[at], clock)?
            }
            None => origin,
        };
        Some((format!("`{}`", DERIVED[at].name), place))
    });
    let (names, places): (Vec<_>, Vec<_>) = stale.unzip();
    if let Some(place) = places.first() {
        let verbs = if names.len() == 1 { "is not read, and does" } else { "are not read, and do" };
        found.push(
            Diagnostic::warning(format!("{} {verbs} not show this programme", names.join(", ")))
                .place(place)
                .detail("only the orders are read: all else follows from them and the scenario")
                .help(REWRITE),
        );
    }
}

/// The place of a row that the page lacks, or of the table if it lacks one. Rows may be sorted.
fn first_difference(table: &Table, page: &Page, clock: &Clock) -> Option<String> {
    let kinds = || page.spec.columns.iter().map(|column| column.kind);
    let mut expected: FxHashMap<Vec<String>, usize> = FxHashMap::default();
    for cells in &page.rows {
        let shown = cells.iter().zip(kinds()).map(|(cell, kind)| match cell {
            Some(Cell::Text(text)) if !kind.is_quantity() => text.clone(),
            _ => meaning(cell.as_ref(), kind, &Notation::default(), clock),
        });
        *expected.entry(shown.collect()).or_default() += 1;
    }
    for row in &table.rows {
        let cells = kinds().enumerate();
        let shown =
            cells.map(|(at, kind)| meaning(table.cell(row, at), kind, &table.notation, clock));
        match expected.get_mut(&shown.collect::<Vec<_>>()) {
            Some(left) if *left > 0 => *left -= 1,
            _ => return Some(table.frame.place(row.number, None)),
        }
    }
    (table.rows.len() < page.rows.len()).then(|| table.frame.origin.clone())
}

/// The same for any way in which a spreadsheet may save the cell: without seconds or last digits.
fn meaning(cell: Option<&Cell>, kind: Kind, notation: &Notation, clock: &Clock) -> String {
    const ROUNDING_MINUTES: f64 = 1e-3;
    let Some(cell) = cell else { return String::new() };
    let minute = |hours: f64| (hours * 60.0 + ROUNDING_MINUTES).floor().to_string();
    let meant = match kind {
        Kind::Moment => clock.read(cell, notation).map(minute),
        Kind::Number(_) => cell.number(notation).map(|number| format!("{number:.8e}")),
        _ => cell.words(),
    };
    meant.unwrap_or_else(|_| cell.to_string())
}
