//! One batch or filler of a programme, as text.

use ductseq::{Calendar, ContentKind, ProgrammeExplanation};

use super::super::layout::{self, fixed, instant, section};
use crate::numbers::{count, some_of, volume, whole_minutes};

/// Rows of each list in the text.
const SHOWN: usize = 40;

pub(super) fn text(it: &ProgrammeExplanation, calendar: Calendar) -> String {
    let at = |hours| instant(calendar, hours);
    let titles = [">start", ">stop", ">m³", ">m³/h", "<line-up", "<delivers"];
    let rows = section("Rows", &titles, &it.rows, SHOWN, |row| {
        let (pumping, delivery) =
            (&row.pumping, format!("{} at {}", row.delivered, row.destination));
        let figures =
            [at(pumping.from), at(pumping.to), fixed(pumping.volume), fixed(pumping.rate())];
        figures.into_iter().chain([row.line_up.join(" > "), delivery]).collect()
    });
    let titles = ["<duct", ">head in", ">tail in", ">head out", ">tail out", "<pushed out by"];
    let legs = section("Route", &titles, &it.legs, usize::MAX, |leg| {
        let times = [leg.head_in, leg.tail_in, leg.head_out, leg.tail_out];
        let pushers = some_of(leg.pushed_by.iter().map(String::as_str));
        let times = times.map(|time| time.map_or("-".into(), at));
        [leg.duct.clone()].into_iter().chain(times).chain([pushers]).collect()
    });
    let titles = ["<duct", ">from", ">to", ">hours", "<moved on by"];
    let stands = section("It stands still", &titles, &it.stands, SHOWN, |stand| {
        let moved_by = stand.moved_by.clone().unwrap_or("nothing".into());
        vec![stand.duct.clone(), at(stand.from), at(stand.to), fixed(stand.hours), moved_by]
    });
    let mut causes: Vec<_> = it.missed.iter().map(|miss| miss.phrase()).collect();
    causes.extend((it.stops > 0).then(|| count(it.stops, "stop", "stops")));
    let cost = format!("It costs {}", fixed(it.cost));
    layout::join([
        Some(opening(it, calendar)),
        rows,
        legs,
        stands,
        layout::sentences(&cost, &causes).or(Some(cost + ".")),
        layout::sentences("Why it does not start sooner", &it.chain),
        layout::sentences("Why it stops", &it.stopped_for),
    ])
}

fn opening(it: &ProgrammeExplanation, calendar: Calendar) -> String {
    let when = |hours: f64| calendar.show(whole_minutes(hours));
    let role = match (it.kind, it.rows.iter().any(|row| row.seal)) {
        (ContentKind::Filler, true) => ", a filler that seals",
        (ContentKind::Filler, false) => ", a filler",
        _ => "",
    };
    let start =
        it.start.map_or("No row pumps it".into(), |at| format!("It starts at {}", when(at)));
    let end = match (it.arrival, it.delivered) {
        (Some(arrival), Some(end)) => {
            format!("It arrives at {} and is delivered at {}", when(arrival), when(end))
        }
        (Some(arrival), None) => {
            format!(
                "It arrives at {}, and {} stay in the line",
                when(arrival),
                volume(it.left_in_line)
            )
        }
        (None, _) => format!("It never arrives: {} stay in the line", volume(it.left_in_line)),
    };
    let slot =
        it.slot.map(|slot| format!(" It takes slot {slot} of its pool.")).unwrap_or_default();
    format!("{}: {} of {}{role}\n{start}. {end}.{slot}", it.batch, volume(it.volume), it.product)
}
