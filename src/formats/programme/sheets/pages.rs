//! From a programme to the rows of its sheets.

use super::clock::Clock;
use super::columns::{FILLERS, INTERFACES, SUMMARY};
use super::stamp::Stamp;
use crate::formats::schedule::stocks_page;
use crate::formats::tables::{Cell, Page, lists};
use crate::numbers::round_to;
use crate::programme::{Content, ContentKind, PumpedRow, Pumping, Replay};

type Cells = Vec<Option<Cell>>;

fn text(text: &str) -> Option<Cell> {
    Some(Cell::text(text))
}

fn amount(value: f64) -> Option<Cell> {
    Some(Cell::Number(round_to(value, 2)))
}

fn name_and_product(content: &Content) -> [Option<Cell>; 2] {
    let name = content.id.as_deref().unwrap_or("unnamed fill");
    [text(name), content.product.as_deref().and_then(text)]
}

/// `place` counts the programme's rows.
pub(super) fn order(row: &PumpedRow, place: usize, clock: &Clock) -> Cells {
    let Pumping { ref batch, from, to, volume } = row.pumping;
    let stamp = Stamp { from, to, volume, place };
    let kind = match row.kind {
        ContentKind::Batch => "batch",
        _ if row.seal => "seal",
        _ => "filler",
    };
    let [delivers, delivered_product] = name_and_product(&row.delivered);
    vec![
        text(&row.origin),
        Some(clock.cell(from)),
        Some(clock.cell(to)),
        text(batch),
        text(kind),
        text(&row.product),
        Some(Cell::Number(stamp.shown_volume())),
        Some(Cell::Number(stamp.shown_rate())),
        text(&lists::join(row.line_up.iter().map(String::as_str), " > ")),
        delivers,
        delivered_product,
        text(&row.destination),
        text(&stamp.to_string()),
    ]
}

/// In the order of `columns::DERIVED`.
pub(super) fn derived(replay: &Replay, clock: &Clock) -> [Page; 4] {
    let stocks = stocks_page(&replay.stocks, clock.calendar);
    [summary(replay, clock), interfaces(replay, clock), fillers(replay, clock), stocks]
}

fn summary(replay: &Replay, clock: &Clock) -> Page {
    let score = &replay.score;
    let line = |item: &str, value: Option<f64>, note: &str| {
        vec![text(item), value.and_then(amount), text(note).filter(|_| !note.is_empty())]
    };
    let verdict = match (score.valid, score.outside > 0.0) {
        (false, _) => "The programme breaks hard rules",
        (true, true) => "The programme CANNOT BE RUN as it stands: a tank leaves its capacity",
        (true, false) => "The programme keeps every hard rule",
    };
    let mut rows = vec![line("verdict", None, verdict)];
    if !replay.stocks.is_empty() {
        rows.push(line("outside", Some(score.outside), "m³ outside the tanks' capacity"));
    }
    rows.extend(replay.alerts(clock.calendar).iter().map(|alert| {
        line("tank", Some(alert.breach.volume), &format!("{}. {}", alert.text, alert.remedy))
    }));
    rows.push(line("objective", Some(score.objective), ""));
    let costs = score.groups.named().filter(|&(_, cost)| cost > 0.0);
    rows.extend(costs.map(|(group, cost)| line(&format!("cost of {group}"), Some(cost), "")));
    rows.extend(replay.left_in_line().iter().map(|left| {
        let note = format!("m³ of {} ({}) in {}", left.batch, left.product, left.ducts.join(", "));
        line("left in the line", Some(left.volume), &note)
    }));
    Page { spec: &SUMMARY, rows }
}

fn interfaces(replay: &Replay, clock: &Clock) -> Page {
    let rows = replay.interfaces().into_iter().map(|it| {
        let mut cells = vec![text(&it.node), Some(clock.cell(it.at)), text(&it.duct)];
        cells.extend([&it.ahead, &it.behind].into_iter().flat_map(name_and_product));
        cells.extend([it.moves_on.map(|hours| clock.cell(hours)), it.onward.map(Cell::Text)]);
        cells
    });
    Page { spec: &INTERFACES, rows: rows.collect() }
}

fn fillers(replay: &Replay, clock: &Clock) -> Page {
    let rows = replay.fillers_needed().into_iter().map(|need| {
        let source = if need.from_outside { "outside the plan" } else { "its tank" };
        let first = Some(clock.cell(need.first));
        vec![text(&need.node), text(&need.product), amount(need.volume), first, text(source)]
    });
    Page { spec: &FILLERS, rows: rows.collect() }
}
