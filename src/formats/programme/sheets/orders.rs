//! What the rows of the order sheets say, and the fillers that they bring in.

use rustc_hash::FxHashMap;

use super::clock::Clock;
use super::columns::{BATCH, KIND, KINDS, LINE_UP, PRODUCT, RATE, START, STATION, STOP, VOLUME};
use super::stamp::Stamp;
use crate::error::Diagnostic;
use crate::formats::tables::{Cell, Fault, Findings, Row, Table, lists};
use crate::programme::Filler;
use crate::scenario::{Checked, Speller, Spellers};

/// One row, as it is shown.
pub(super) struct Order<'a> {
    pub table: &'a Table,
    pub row: &'a Row,
    /// The station that its sheet is named for.
    pub sheet_of: Option<&'a str>,
    pub id: String,
    pub start: f64,
    /// It has a stop, or a rate, or both.
    pub stop: Option<f64>,
    pub volume: f64,
    pub rate: Option<f64>,
    pub stamp: Option<Stamp>,
}

impl Order<'_> {
    pub fn place(&self, column: usize) -> String {
        self.table.frame.place(self.row.number, Some(column))
    }

    fn error(&self, column: usize, message: String, help: &str) -> Diagnostic {
        Diagnostic::error(message).place(self.place(column)).help(help)
    }
}

pub(super) struct Reader<'a> {
    checked: &'a Checked,
    clock: &'a Clock,
    spellers: Spellers,
    pub orders: Vec<Order<'a>>,
    /// Each with its first row, by its place in `orders`.
    pub fillers: Vec<(Filler, usize)>,
    filler_named: FxHashMap<String, usize>,
}

impl<'a> Reader<'a> {
    pub fn new(checked: &'a Checked, clock: &'a Clock) -> Self {
        let (spellers, filler_named) = (Spellers::of(&checked.scenario), FxHashMap::default());
        Self { checked, clock, spellers, orders: Vec::new(), fillers: Vec::new(), filler_named }
    }

    pub fn take(&mut self, table: &'a Table, sheet_of: Option<&'a str>, found: &mut Findings) {
        for row in &table.rows {
            if found.is_hopeless() {
                return;
            }
            if table.is_entry(row, found)
                && let Some(mut order) = self.order(table, row, sheet_of, found)
            {
                self.identify(&mut order, found);
                self.orders.push(order);
            }
        }
    }

    fn order(
        &self,
        table: &'a Table,
        row: &'a Row,
        sheet_of: Option<&'a str>,
        found: &mut Findings,
    ) -> Option<Order<'a>> {
        let (notation, errors) = (&table.notation, found.errors());
        let [start, stop] =
            [START, STOP].map(|at| table.read(row, at, found, |it| self.clock.read(it, notation)));
        let [volume, rate] =
            [VOLUME, RATE].map(|at| table.read(row, at, found, |it| it.number(notation)));
        let (id, stamp) = (table.read(row, BATCH, found, Cell::words), Stamp::of(table, row));
        let (id, start, volume) = (id?, start?, volume?);
        let order = Order { table, row, sheet_of, id, start, stop, volume, rate, stamp };
        let is_as_written = |rate: f64| stamp.is_some_and(|stamp| stamp.shown_rate() == rate);
        if rate.is_some_and(|rate| rate <= 0.0 && !is_as_written(rate)) {
            let message = format!("a row of {:.200} has no rate above 0", order.id);
            found.push(order.error(RATE, message, "to cancel a pumping, remove its row"));
        } else if stop.or(rate).is_none() && found.errors() == errors {
            let message = format!("a row of {:.200} has neither a stop nor a rate", order.id);
            found.push(order.error(STOP, message, "fill in one of the two"));
        }
        Some(order)
    }

    /// A row that names no batch of the scenario brings in a filler, if its kind says so.
    fn identify(&mut self, order: &mut Order, found: &mut Findings) {
        let kind = order.table.read(order.row, KIND, found, |cell| cell.choice(KINDS));
        if self.checked.names.batches.contains_key(&order.id) {
            return;
        }
        if kind.is_none_or(|kind| kind == KINDS[0]) {
            let place = order.place(BATCH);
            let detail = "a filler has `filler` under `kind`";
            order.id = known(&mut self.spellers.batches, order.id.clone(), place, detail, found);
        } else if let Some(filler) = self.filler(order, found) {
            let next = self.fillers.len();
            let at = *self.filler_named.entry(filler.id.clone()).or_insert(next);
            match self.fillers.get(at) {
                None => self.fillers.push((filler, self.orders.len())),
                Some((first, _)) if *first == filler => {}
                Some((first, row)) => {
                    found.push(conflict(order, &filler, &self.orders[*row], first))
                }
            }
        }
    }

    fn filler(&mut self, order: &Order, found: &mut Findings) -> Option<Filler> {
        let Spellers { nodes, products, ducts, .. } = &mut self.spellers;
        let mut part = |column: usize, speller: &mut Speller, otherwise: Option<&str>| {
            if order.table.cell(order.row, column).is_none() && otherwise.is_none() {
                let name = order.table.frame.spec.columns[column].name;
                let message = format!("filler {:.200} has no `{name}`", order.id);
                let help = "give a filler its station, its product, and its duct under `line_up`";
                found.push(order.error(column, message, help));
            }
            let first_id = |cell: &Cell| -> Result<String, Fault> {
                let words = cell.words()?;
                if column == LINE_UP { first_duct(&words, speller) } else { Ok(words) }
            };
            let typed = order.table.read(order.row, column, found, first_id);
            let typed = typed.or(otherwise.map(String::from))?;
            Some(known(speller, typed, order.place(column), "", found))
        };
        let origin = part(STATION, nodes, order.sheet_of);
        let (product, duct) = (part(PRODUCT, products, None), part(LINE_UP, ducts, None));
        Some(Filler::new(&order.id, &product?, &duct?, &origin?))
    }
}

/// A line-up may also be typed as its nodes, as in `N1 > N2`.
fn first_duct(line_up: &str, ducts: &Speller) -> Result<String, Fault> {
    let mut parts = lists::split(line_up)?;
    let by_ends = parts.get(..2).map(|ends| ends.join(" > "));
    let by_ends =
        by_ends.filter(|it| ducts.meant(&parts[0]).is_none() && ducts.meant(it).is_some());
    Ok(by_ends.unwrap_or_else(|| parts.swap_remove(0)))
}

/// The id that was meant. An unknown one is reported.
fn known(
    speller: &mut Speller,
    mut typed: String,
    place: String,
    detail: &str,
    found: &mut Findings,
) -> String {
    if speller.meant(&typed).is_none() {
        let error = speller.unknown(&typed, found.errors()).place(place);
        found.push(if detail.is_empty() { error } else { error.detail(detail) });
    } else if let Some(warning) = speller.respell(&mut typed) {
        found.push(warning.place(place));
    }
    typed
}

fn conflict(order: &Order, own: &Filler, first_row: &Order, first: &Filler) -> Diagnostic {
    let describe =
        |it: &Filler| format!("{:.200} from {:.200} into {:.200}", it.product, it.origin, it.duct);
    let message = format!("filler {:.200} is {} in this row", own.id, describe(own));
    let help = "change all its rows alike, or give this one a new name under `batch`";
    let detail = format!("but {} in {}", describe(first), first_row.place(BATCH));
    order.error(BATCH, message, help).detail(detail)
}
