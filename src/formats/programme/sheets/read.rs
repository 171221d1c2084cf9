//! From order sheets, perhaps edited by hand, to a programme.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::clock::{Clock, is_same};
use super::columns::{ORDERS, START, STOP, VOLUME};
use super::orders::{Order, Reader};
use super::stamp::Stamp;
use super::times::{self, Reading};
use super::{find, names, review};
use crate::error::{Diagnostic, Result};
use crate::formats::format::Format;
use crate::formats::tables::{Findings, Notation, Places, Sheet, Table, share_notation};
use crate::formats::{Loaded, Source};
use crate::programme::{self, Filler, Programme, Replay};
use crate::scenario::Checked;

pub(crate) fn read(path: &Path, format: Format, checked: &Checked) -> Result<Loaded<Programme>> {
    let (mut found, clock) = (Findings::default(), Clock::new(checked));
    let sheets = find::sheets(path, format, &mut found)?;
    let below_headers = sheets.orders.iter().map(|(_, sheet)| sheet.rows.len().saturating_sub(1));
    if let Some(error) = programme::too_many(below_headers.sum(), "pumpings") {
        return Err(error.place(path.display()).into());
    }
    let nodes = checked.scenario.nodes.iter().map(|node| node.id.as_str());
    let station_named: FxHashMap<_, _> =
        names::of_stations(checked).into_iter().zip(nodes).collect();
    let tables = sheets.orders.into_iter().filter_map(|(name, sheet)| {
        Some((table(sheet, &clock, &mut found)?, station_named.get(&name).copied()))
    });
    let (mut tables, stations): (Vec<_>, Vec<_>) = tables.unzip();
    share_notation(&mut tables, Notation::default());
    let mut reader = Reader::new(checked, &clock);
    for (table, station) in tables.iter().zip(stations) {
        reader.take(table, station, &mut found);
    }
    if found.has_errors() {
        return Err(found.into_error());
    }

    let Reader { orders, fillers, .. } = &reader;
    review::dates(orders, &clock, checked.horizon_hours(), &mut found);
    let listed: Vec<_> = fillers.iter().map(|(filler, _)| filler.clone()).collect();
    let Meant { programme, orders: in_order, replay } =
        most_likely(orders, &listed, &clock, checked);
    if let Some(replay) = replay {
        review::orders(&in_order, &replay, &clock, &mut found);
        review::derived(sheets.derived, &tables, &replay, &clock, &mut found);
    }
    let mut places = Places::new(path.display().to_string());
    let mut add =
        |path, order: &Order| places.add(path, &order.table.frame, order.row.number, None);
    in_order.iter().enumerate().for_each(|(at, order)| add(format!("pumpings[{at}]"), order));
    fillers.iter().enumerate().for_each(|(at, it)| add(format!("fillers[{at}]"), &orders[it.1]));
    Ok(Loaded { value: programme, findings: found.finish()?, source: Source::Tables(places) })
}

fn table(sheet: Sheet, clock: &Clock, found: &mut Findings) -> Option<Table> {
    if sheet.rows.is_empty() {
        found.push(
            Diagnostic::error("these orders are empty, without even a header")
                .place(&sheet.origin)
                .help("if they were not saved in full, save them again; or else remove them"),
        );
    }
    let mut table = Table::new(&ORDERS, sheet, found)?;
    table.settings_go = "in a new row above the header, with the name and the value side by side";
    table.notation = notation_by_stamps(&table, clock);
    Some(table)
}

/// A spreadsheet respells times and numbers but not the stamps, which thus show how it writes them.
fn notation_by_stamps(table: &Table, clock: &Clock) -> Notation {
    let mut notation = table.notation;
    for row in &table.rows {
        let Some(stamp) = Stamp::of(table, row) else { continue };
        let (from, to) = (clock.shown(stamp.from), clock.shown(stamp.to));
        for (column, shown) in [(START, from), (STOP, to), (VOLUME, stamp.shown_volume())] {
            if let Some(cell) = table.cell(row, column) {
                notation.observe_known(cell, |it| is_same(clock.calendar.hours(it), shown));
            }
        }
    }
    notation
}

struct Meant<'a> {
    programme: Programme,
    /// The order behind each of its rows.
    orders: Vec<&'a Order<'a>>,
    /// None if it is past a limit, which the caller reports.
    replay: Option<Replay>,
}

/// Of the readings of the typed times, the first that breaks the fewest rules.
fn most_likely<'a>(
    orders: &'a [Order<'a>],
    fillers: &[Filler],
    clock: &Clock,
    checked: &Checked,
) -> Meant<'a> {
    let meant = |reading| {
        let mut rows: Vec<_> =
            times::pumpings(orders, clock, reading).into_iter().zip(orders).collect();
        let place = |order: &Order| order.stamp.map_or(usize::MAX, |stamp| stamp.place);
        rows.sort_by(|(a, one), (b, other)| {
            (a.from + 0.0).total_cmp(&(b.from + 0.0)).then(place(one).cmp(&place(other)))
        });
        let (pumpings, orders) = rows.into_iter().unzip();
        let programme = Programme::new(fillers.to_vec(), pumpings);
        Meant { replay: programme::replay(checked, &programme).ok(), programme, orders }
    };
    let breaches = |it: &Meant| it.replay.as_ref().map_or(0, |replay| replay.score.broken.len());
    let (first, others): (_, &[_]) = match orders.iter().any(|order| order.stamp.is_some()) {
        true => (Reading::Shifted, &[Reading::Joined, Reading::Literal]),
        false => (Reading::Literal, &[Reading::Joined]),
    };
    others.iter().fold(meant(first), |best, &reading| {
        let other = (breaches(&best) > 0).then(|| meant(reading));
        other.filter(|other| breaches(other) < breaches(&best)).unwrap_or(best)
    })
}
