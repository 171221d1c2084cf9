//! From a plan to its schedule.

use std::path::Path;

use super::STOCKS;
use super::columns::SCHEDULE;
use super::stamp::{self, Stamp};
use crate::check::{Assessment, Place};
use crate::error::Result;
use crate::formats::tables::{Cell, HELP, Page, Serials, lists, workbook_out};
use crate::scenario::{Checked, Moment};
use crate::stocks;

pub(crate) fn page(checked: &Checked, assessment: &Assessment) -> Page {
    let rows = assessment.ducts.iter().flat_map(|order| {
        order.iter().enumerate().map(|(index, place)| row(checked, assessment, index, place))
    });
    Page { spec: &SCHEDULE, rows: rows.collect() }
}

pub(crate) fn write_workbook(
    checked: &Checked,
    assessment: &Assessment,
    path: &Path,
) -> Result<()> {
    let tanks = stocks::simulate(checked, assessment);
    let help = SCHEDULE.help_rows().chain(STOCKS.help_rows().filter(|_| !tanks.is_empty()));
    let pages = [page(checked, assessment), Page { spec: &HELP, rows: help.collect() }];
    let title = checked.scenario.name.as_deref().unwrap_or("");
    workbook_out::write_with_stocks(&pages, title, &tanks, checked.calendar, path)
}

pub(super) fn serials(checked: &Checked) -> Serials {
    Serials::near(checked.calendar.start, checked.scenario.horizon_hours)
}

/// The row of the leg that stands at `index` in its duct.
pub(super) fn row(
    checked: &Checked,
    assessment: &Assessment,
    index: usize,
    place: &Place,
) -> Vec<Option<Cell>> {
    let (batch, leg) = (checked.batch(place.batch), assessment.leg(place));
    let (duct, start) = (checked.duct(leg.hop.duct), assessment.batches[place.batch].start);
    let ends =
        [leg.hop.inlet, leg.hop.outlet].map(|node| &*checked.scenario.nodes[node.index()].id);
    let seal = place.seal.map(|pair| &checked.scenario.incompatible[pair].seal);
    let seal_volume = duct.reverse_seal_volume.filter(|_| !leg.hop.forward).or(duct.seal_volume);

    let hours = |step| assessment.rounding.hours(step);
    // What linefill did before it moves on is past, and its time is only nominal.
    let times = stamp::times_of(leg).map(|time| (time >= start).then_some(time));
    let stamp = Stamp {
        start: instant(checked, hours(start)),
        offsets: times.map(|time| time.map(|time| hours(time - start))),
    };
    let serials = serials(checked);
    let time_cell = |step| Cell::of_moment(instant(checked, hours(step)), &serials);

    let mut cells = vec![
        Some(Cell::text(&duct.id)),
        Some(Cell::Number(index as f64 + 1.0)),
        Some(Cell::text(&batch.id)),
        Some(Cell::text(&batch.product)),
        Some(Cell::Number(batch.volume)),
        Some(Cell::Number(checked.routes[place.batch].rate)),
        Some(Cell::Text(lists::join(ends.into_iter(), " > "))),
        Some(time_cell(start)),
    ];
    cells.extend(times.map(|time| time.map(time_cell)));
    cells.extend([
        place.reversal.then_some(Cell::Bool(true)),
        seal.map(|product| product.as_ref().map_or(Cell::Bool(true), Cell::text)),
        seal.and(seal_volume).map(Cell::Number),
        Some(Cell::Text(stamp.to_string())),
    ]);
    cells
}

/// A date, if the scenario has dates and a whole second is exact.
pub(super) fn instant(checked: &Checked, hours: f64) -> Moment {
    let date = checked.calendar.date(hours).map(Moment::from_date);
    date.filter(|&date| (checked.hours(date) - hours).abs() < 1e-6).unwrap_or(hours.into())
}
