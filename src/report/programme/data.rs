//! What the page's scripts are told. Instants are hours, and lists refer to each other by place.

use serde::Serialize;

use crate::numbers::tidy;
use crate::programme::{
    Content, FillerNeed, History, LeftInLine, ProgrammeComparison, ProgrammeScore, PumpedBatch,
    PumpedRow, Replay, Stand, Waits,
};
use crate::scenario::{Checked, Duct, Product};
use crate::stocks::{TankAlert, TankStock};

#[derive(Serialize)]
pub(super) struct Data<'a> {
    pub title: &'a str,
    /// The date and time of hour 0.
    start: Option<String>,
    begins: f64,
    ends: f64,
    horizon: f64,
    prices_stocks: bool,
    score: &'a ProgrammeScore,
    products: &'a [Product],
    ducts: Vec<DuctData<'a>>,
    parcels: Vec<ParcelData<'a>>,
    rows: Vec<RowData<'a>>,
    stands: Vec<Stand>,
    left_in_line: Vec<LeftInLine>,
    fillers_needed: Vec<FillerNeed>,
    tanks: &'a [TankStock],
    alerts: Vec<TankAlert>,
    comparison: Option<&'a ProgrammeComparison>,
}

#[derive(Serialize)]
struct DuctData<'a> {
    id: &'a str,
    from: &'a str,
    to: &'a str,
    volume: f64,
    reversible: bool,
    outages: Vec<[f64; 2]>,
    /// Each parcel with its m³, from the `from` node on.
    at_now: Vec<(usize, f64)>,
    /// The direction of the last flow before `now`.
    forward: Option<bool>,
    /// A row, whether it runs forward, and the parcel that enters.
    passes: Vec<(usize, bool, usize)>,
}

#[derive(Serialize)]
struct ParcelData<'a> {
    #[serde(flatten)]
    content: &'a Content,
    times: Option<&'a PumpedBatch>,
    /// Why its first row is no sooner.
    held: Option<String>,
}

#[derive(Serialize)]
struct RowData<'a> {
    parcel: usize,
    from: f64,
    to: f64,
    volume: f64,
    seal: bool,
    origin: &'a str,
    line_up: &'a [String],
    delivers: usize,
    destination: &'a str,
}

impl<'a> Data<'a> {
    pub fn new(
        checked: &'a Checked,
        replay: &'a Replay,
        comparison: Option<&'a ProgrammeComparison>,
    ) -> Self {
        let scenario = &checked.scenario;
        let ducts = scenario.ducts.iter().zip(&replay.ducts);
        let mut ducts: Vec<_> = ducts.map(|(duct, history)| DuctData::new(duct, history)).collect();
        for outage in &scenario.outages {
            let span = [outage.from, outage.to].map(|moment| checked.hours(moment));
            ducts[checked.names.ducts[&outage.duct].index()].outages.push(span);
        }
        let mut parcels: Vec<_> = (replay.contents.iter().enumerate())
            .map(|(at, content)| ParcelData { content, times: replay.batches.get(at), held: None })
            .collect();
        let waits = Waits::new(checked, replay);
        for (at, row) in replay.rows.iter().enumerate() {
            parcels[row.pumps.index()].held.get_or_insert_with(|| waits.cause(at));
        }
        Self {
            title: scenario.name.as_deref().unwrap_or("Pumping programme"),
            start: checked.calendar.start.map(|start| start.to_string()),
            begins: replay.begins,
            ends: replay.score.halted_at.unwrap_or(replay.ends),
            horizon: checked.horizon_hours(),
            prices_stocks: checked.prices_stocks(),
            score: &replay.score,
            products: &scenario.products,
            ducts,
            parcels,
            rows: replay.rows.iter().map(RowData::new).collect(),
            stands: replay.longest_stands(),
            left_in_line: replay.left_in_line(),
            fillers_needed: replay.fillers_needed(),
            tanks: &replay.stocks,
            alerts: replay.alerts(checked.calendar),
            comparison,
        }
    }
}

impl<'a> DuctData<'a> {
    fn new(duct: &'a Duct, history: &History) -> Self {
        let passes = history.passes.iter();
        Self {
            id: &duct.id,
            from: &duct.from,
            to: &duct.to,
            volume: duct.volume,
            reversible: duct.reversible == Some(true),
            outages: Vec::new(),
            at_now: history.start.plug.0.iter().map(|it| (it.parcel.index(), it.volume)).collect(),
            forward: history.start.forward,
            passes: passes.map(|it| (it.row, it.forward, it.enters.parcel.index())).collect(),
        }
    }
}

impl<'a> RowData<'a> {
    fn new(row: &'a PumpedRow) -> Self {
        Self {
            parcel: row.pumps.index(),
            from: tidy(row.pumping.from),
            to: tidy(row.pumping.to),
            // In full, so that the page uses a stretch up exactly where the checker does.
            volume: row.pumping.volume,
            seal: row.seal,
            origin: &row.origin,
            line_up: &row.line_up,
            delivers: row.delivers.index(),
            destination: &row.destination,
        }
    }
}
