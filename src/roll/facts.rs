//! The actuals, matched to a scenario and checked row by row.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use crate::error::{CappedList, Diagnostic, Error, ErrorKind, Result};
use crate::formats::{ActualBatch, ActualStock, Actuals};
use crate::ids::BatchId;
use crate::limits;
use crate::numbers::volume;
use crate::scenario::{Checked, DateWatch, Moment, Speller, Spellers};

/// People round a metered volume to whole m³.
pub(super) const METER_SLACK: f64 = 1.0;
/// A batch may have run this share faster than its rate before two rows contradict each other.
pub(super) const RATE_SLACK: f64 = 0.05;
/// A spreadsheet keeps a time to the second.
const SAME_HOURS: f64 = 1.0 / 3600.0;

/// What is known of one batch. It has a start or a volume.
#[derive(Debug, Clone)]
pub(super) struct Fact {
    pub start: Option<f64>,
    /// From what had left its origin at the scenario's `now`, up to its volume.
    pub pumped: Option<f64>,
    pub place: String,
}

pub(super) struct Facts {
    pub batches: IndexVec<BatchId, Option<Fact>>,
    /// For each tank, its measured stock.
    pub stocks: Vec<Option<f64>>,
}

impl Facts {
    pub fn none(checked: &Checked) -> Self {
        let stocks = vec![None; checked.scenario.tanks.len()];
        Self { batches: index_vec![None; checked.routes.len()], stocks }
    }

    pub fn names_batches(&self) -> bool {
        self.batches.iter().any(Option::is_some)
    }

    /// The error holds every row that is at fault by itself.
    pub fn new(
        checked: &Checked,
        actuals: &Actuals,
        now: f64,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let mut reader = Reader {
            checked,
            now,
            facts: Self::none(checked),
            dates: DateWatch::new(checked.calendar, checked.horizon_hours()),
            found: CappedList::default(),
            stock_places: FxHashMap::default(),
        };
        let mut spellers = Spellers::of(&checked.scenario);
        for (at, row) in actuals.batches.iter().enumerate() {
            let place = row.place.clone().unwrap_or_else(|| format!("batches[{at}]"));
            if let Err(error) = reader.batch(row, &place, &mut spellers) {
                reader.found.push(error.place(place));
            }
        }
        let tanks = checked.scenario.tanks.iter().enumerate();
        let tanks = tanks.map(|(at, tank)| ((&*tank.node, &*tank.product), at)).collect();
        for (at, row) in actuals.stocks.iter().enumerate() {
            let place = row.place.clone().unwrap_or_else(|| format!("stocks[{at}]"));
            if let Err(error) = reader.stock(row, &place, &tanks, &mut spellers) {
                reader.found.push(error.place(place));
            }
        }
        warnings.extend(actuals.warnings.iter().cloned().chain(reader.dates.finish()));
        if reader.found.errors() > 0 {
            return Err(Error::new(ErrorKind::Input, reader.found.finish()));
        }
        warnings.extend(reader.found.finish());
        Ok(reader.facts)
    }
}

type Sound<T> = std::result::Result<T, Diagnostic>;

struct Reader<'a> {
    checked: &'a Checked,
    now: f64,
    facts: Facts,
    dates: DateWatch,
    found: CappedList,
    /// By tank, the first row that measures it.
    stock_places: FxHashMap<usize, String>,
}

impl Reader<'_> {
    fn id(&mut self, typed: &str, speller: &mut Speller, place: &str) -> Sound<String> {
        let mut id = typed.to_owned();
        if let Some(warning) = speller.respell(&mut id) {
            self.found.push(warning.place(place));
        }
        speller.meant(&id).cloned().ok_or_else(|| speller.unknown(typed, self.found.errors()))
    }

    fn batch(&mut self, row: &ActualBatch, place: &str, spellers: &mut Spellers) -> Sound<()> {
        let id = self.id(&row.id, &mut spellers.batches, place)?;
        let batch = self.checked.names.batches[&id];
        if row.start.is_none() && row.pumped.is_none() {
            let message = format!("{id} has neither `start` nor `pumped`, so it went as planned");
            let help = "if it has not started, give `pumped` 0";
            self.found.push(Diagnostic::warning(message).place(place).help(help));
        }
        let hours = |moment| self.checked.hours(moment);
        let is_stated = |&start: &Moment| {
            !row.planned_start.is_some_and(|it| (hours(it) - hours(start)).abs() < SAME_HOURS)
        };
        let start = row.start.filter(is_stated).map(|start| self.start(batch, start, place));
        let pumped = row.pumped.filter(|_| row.pumped != row.planned_pumped);
        let pumped = pumped.map(|pumped| self.pumped(batch, pumped)).transpose()?;
        let fact = Fact { start: start.transpose()?.flatten(), pumped, place: place.into() };
        if fact.start.is_none() && pumped.is_none() {
            return Ok(());
        }
        if fact.start.is_some_and(|start| (start < self.now) == (pumped == Some(0.0)))
            && pumped.is_some()
            && !self.checked.batch(batch).is_linefill()
        {
            let (start, pumped) = (fact.start.unwrap_or_default(), pumped.unwrap_or_default());
            let (start, pumped) = (self.checked.calendar.show(start), volume(pumped));
            let message = format!("{id} cannot have started at {start} and have pumped {pumped}");
            return Err(Diagnostic::error(message).help("clear one of the two"));
        }
        match self.facts.batches[batch].replace(fact.clone()) {
            Some(other) if (other.start, other.pumped) != (fact.start, fact.pumped) => {
                Err(twice(&format!("batch {id}"), &other.place))
            }
            _ => Ok(()),
        }
    }

    /// None for linefill whose start lies before the scenario, which knows where it stood since.
    fn start(&mut self, batch: BatchId, start: Moment, place: &str) -> Sound<Option<f64>> {
        let (calendar, batch) = (self.checked.calendar, self.checked.batch(batch));
        let hours = super::hours_of(self.checked, start)?;
        self.dates.see(start, |warning| warning.place(place));
        if hours > self.now + SAME_HOURS {
            let (id, start, now) = (&batch.id, calendar.show(hours), calendar.show(self.now));
            return Err(Diagnostic::error(format!(
                "{id} cannot have started at {start}: it is {now}"
            ))
            .help("if it has not started, give `pumped` 0; to hold it to a time, pin it"));
        }
        if batch.is_linefill() && hours < self.checked.now_hours() - SAME_HOURS {
            let (id, began) = (&batch.id, calendar.show(self.checked.now_hours()));
            let message =
                format!("{id} was in the line at {began}, so its earlier start is not used");
            let help = "give the time at which it moved on, or the m³ `pumped`";
            self.found.push(Diagnostic::warning(message).place(place).help(help));
            return Ok(None);
        }
        Ok(Some(hours.min(self.now)))
    }

    fn pumped(&self, batch: BatchId, pumped: f64) -> Sound<f64> {
        let batch = self.checked.batch(batch);
        let (least, most) = (batch.head.unwrap_or(0.0).min(batch.volume), batch.volume);
        if pumped >= (least - METER_SLACK).max(0.0) && pumped <= most + METER_SLACK {
            // A rounded figure must not leave a trickle to be pumped.
            let is_all = pumped > 0.0 && pumped > most - METER_SLACK / 2.0;
            return Ok(if is_all { most } else { pumped.max(least) });
        }
        let error = Diagnostic::error(format!("{} cannot have pumped {pumped} m³", batch.id));
        let (began, range) = (self.checked.calendar.show(self.checked.now_hours()), [least, most]);
        let [least, most] = range.map(volume);
        Err(match batch.is_linefill() {
            true => error
                .detail(format!(
                    "at {began}, {most} were undelivered, and {least} of them in the line"
                ))
                .help("count those, but not what was delivered; if it has stood since, give --to as its `start`"),
            false => error
                .detail(format!("its volume is {most}"))
                .help("correct `pumped`, or the batch's `volume` in the scenario"),
        })
    }

    fn stock(
        &mut self,
        row: &ActualStock,
        place: &str,
        tanks: &FxHashMap<(&str, &str), usize>,
        spellers: &mut Spellers,
    ) -> Sound<()> {
        let node = self.id(&row.node, &mut spellers.nodes, place)?;
        let product = self.id(&row.product, &mut spellers.products, place)?;
        let tank = *tanks.get(&(&*node, &*product)).ok_or_else(|| {
            Diagnostic::error(format!("{node} has no tank of {product}"))
                .help("remove the row, or add the tank to the scenario")
        })?;
        if !(-limits::VOLUME..=limits::VOLUME).contains(&row.stock) {
            let message = format!("the stock of {product} at {node} cannot be {:?}", row.stock);
            return Err(Diagnostic::error(message).help("give it in m³"));
        }
        if row.planned_stock == Some(row.stock) {
            return Ok(());
        }
        let first = self.stock_places.entry(tank).or_insert_with(|| place.into());
        match self.facts.stocks[tank].replace(row.stock) {
            Some(stock) if stock != row.stock => {
                Err(twice(&format!("the stock of {product} at {node}"), first))
            }
            _ => Ok(()),
        }
    }
}

fn twice(what: &str, other: &str) -> Diagnostic {
    Diagnostic::error(format!("{what} is given twice, with other values"))
        .detail(format!("the other row is {other}"))
        .help("keep one of the two")
}

/// The error for two batches that cannot both have done what is said of them. `fact` is the row
/// of one. The other has a row too, or else went as planned.
pub(super) fn contradiction(
    cause: String,
    fact: &Fact,
    other: (&str, Option<&Fact>),
) -> Diagnostic {
    let error = Diagnostic::error(cause).place(&fact.place);
    match other {
        (id, Some(other)) => error
            .detail(format!("the row of {id} is {}", other.place))
            .help("correct one of the two rows"),
        (id, None) => error
            .detail(format!("no row says otherwise, so {id} went as planned"))
            .help(format!("correct this row, or say what {id} did")),
    }
}
