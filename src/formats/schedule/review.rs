//! Warns of all in a schedule that its times and the scenario do not bear out.
//!
//! Only times are read. An edit elsewhere, or a seal that an edited time has made needless, shows
//! as a difference from the schedule that would be written now.

use std::collections::BTreeMap;

use index_vec::{IndexVec, index_vec};

use super::columns::{BATCH, DUCT, ORDER, SCHEDULE, TIMES, WRITTEN};
use super::rows::Line;
use super::stocks::shows_stocks;
use super::write;
use crate::check::{Assessment, assess};
use crate::error::Diagnostic;
use crate::formats::tables::{Cell, Findings, Kind, Sheet, Table, lists};
use crate::ids::{BatchId, DuctId, PartialStarts, Starts, Step};
use crate::numbers::some_of;
use crate::plan::Plan;
use crate::scenario::Checked;
use crate::stocks;

pub(super) const REWRITE: &str =
    "`ductseq score SCENARIO PLAN --out NEW` writes the schedule as it now stands";
const ONLY_TIMES: &str =
    "only times are read: change a time to move a batch, and the scenario for all else";

pub(super) fn compare(
    table: &Table,
    lines: &[Line],
    checked: &Checked,
    starts: &PartialStarts,
    found: &mut Findings,
) {
    // A batch that the schedule lacks goes last, where it disturbs nothing.
    const LAST: Step = 1 << 56;
    let assessment = assess(checked, &starts.iter().map(|start| start.unwrap_or(LAST)).collect());
    let review = Review::new(table, checked, &assessment);
    let lines: Vec<&Line> = lines.iter().filter(|line| starts[line.batch].is_some()).collect();
    let differences = review.differing_cells(&lines);
    let order_differs = differences.contains_key(&ORDER);
    for (warning, count) in differences.into_values() {
        let more = format!("{count} cells of this column differ");
        found.push(if count > 1 { warning.detail(more) } else { warning });
    }
    if table.frame.columns[DUCT].is_some() {
        let moved = review.moved_row(&lines).filter(|_| !order_differs);
        moved
            .into_iter()
            .chain(review.missing_rows(&lines))
            .for_each(|warning| found.push(warning));
    }
}

/// A warning if the sheet of stocks was edited, or the plan or the scenario has changed since.
pub(super) fn stale_stocks(sheet: Sheet, checked: &Checked, plan: &Plan) -> Option<Diagnostic> {
    let starts: Option<Starts> = plan.match_to(checked, true).0.into_iter().collect();
    let tanks = stocks::simulate(checked, &assess(checked, &starts?));
    let place = sheet.origin.clone();
    (!shows_stocks(sheet, &tanks, checked.calendar)).then(|| {
        Diagnostic::warning("the sheet `stocks` does not show this plan's stocks, and is not read")
            .place(place)
            .detail("stocks follow from the plan's times and the scenario's tanks")
            .help(REWRITE)
    })
}

struct Review<'a> {
    table: &'a Table,
    checked: &'a Checked,
    assessment: &'a Assessment,
    /// Where each leg of each batch stands in its duct.
    indices: IndexVec<BatchId, Vec<usize>>,
}

impl<'a> Review<'a> {
    fn new(table: &'a Table, checked: &'a Checked, assessment: &'a Assessment) -> Self {
        let mut indices: IndexVec<BatchId, _> =
            assessment.batches.iter().map(|times| vec![0; times.legs.len()]).collect();
        for (index, place) in assessment.ducts.iter().flat_map(|order| order.iter().enumerate()) {
            indices[place.batch][place.leg] = index;
        }
        Self { table, checked, assessment, indices }
    }

    /// For each column, a warning of the first cell that differs, and how many do.
    fn differing_cells(&self, lines: &[&Line]) -> BTreeMap<usize, (Diagnostic, usize)> {
        let mut differences = BTreeMap::new();
        let compared = (0..WRITTEN).filter(|at| !TIMES.contains(at) && ![DUCT, BATCH].contains(at));
        let compared: Vec<_> =
            compared.filter(|&at| self.table.frame.columns[at].is_some()).collect();
        for line in lines {
            let mut differs = |column: usize, truth: &dyn Fn() -> String| {
                let first = || (self.difference(line, column, &truth()), 0);
                differences.entry(column).or_insert_with(first).1 += 1;
            };
            // A row that names no duct is held against the batch's first leg.
            let unnamed = self.table.cell(line.row, DUCT).is_none().then_some(0);
            let Some(leg) = line.leg.or(unnamed) else {
                differs(DUCT, &|| "the batch does not pass that duct".into());
                continue;
            };
            let (duct, index) = (self.duct_of(line.batch, leg), self.indices[line.batch][leg]);
            let place = &self.assessment.ducts[duct][index];
            let expected = write::row(self.checked, self.assessment, index, place);
            for &column in &compared {
                let (own, expected) = (self.table.cell(line.row, column), &expected[column]);
                if !agrees(own, expected.as_ref(), SCHEDULE.columns[column].kind) {
                    differs(column, &|| format!("the plan has {}", quoted(expected.as_ref())));
                }
            }
        }
        differences
    }

    fn duct_of(&self, batch: BatchId, leg: usize) -> DuctId {
        self.assessment.batches[batch].legs[leg].hop.duct
    }

    fn difference(&self, line: &Line, column: usize, truth: &str) -> Diagnostic {
        let (name, batch) = (SCHEDULE.columns[column].name, &self.checked.batch(line.batch).id);
        let own = quoted(self.table.cell(line.row, column));
        Diagnostic::warning(format!("batch {batch} has {own} under `{name}`, but {truth}"))
            .place(self.table.frame.place(line.row.number, Some(column)))
            .help(ONLY_TIMES)
    }

    fn moved_row(&self, lines: &[&Line]) -> Option<Diagnostic> {
        let mut above = index_vec![0; self.assessment.ducts.len()];
        lines.iter().find_map(|line| {
            let (duct, index) =
                (self.duct_of(line.batch, line.leg?), self.indices[line.batch][line.leg?]);
            (std::mem::replace(&mut above[duct], index) > index).then(|| {
                let duct = &self.checked.duct(duct).id;
                Diagnostic::warning(format!(
                    "the rows of duct {duct} are not in the order of their times"
                ))
                .place(self.table.frame.place(line.row.number, None))
                .help(ONLY_TIMES)
            })
        })
    }

    fn missing_rows(&self, lines: &[&Line]) -> Option<Diagnostic> {
        let mut listed: BTreeMap<BatchId, Vec<bool>> = BTreeMap::new();
        for line in lines {
            let none = || vec![false; self.indices[line.batch].len()];
            let legs = listed.entry(line.batch).or_insert_with(none);
            line.leg.into_iter().for_each(|leg| legs[leg] = true);
        }
        let mut missing = Vec::new();
        for (&batch, legs) in &listed {
            missing.extend((0..legs.len()).filter(|&leg| !legs[leg]).map(|leg| {
                let duct = self.checked.duct(self.duct_of(batch, leg));
                format!("{} in {}", self.checked.batch(batch).id, duct.id)
            }));
        }
        (!missing.is_empty()).then(|| {
            let legs = some_of(missing.iter().map(String::as_str));
            Diagnostic::warning(format!("there is no row for {legs}, but the route passes there"))
                .place(&self.table.frame.origin)
                .help(ONLY_TIMES)
        })
    }
}

fn quoted(cell: Option<&Cell>) -> String {
    cell.map_or("nothing".into(), |cell| format!("`{cell:.80}`"))
}

fn agrees(own: Option<&Cell>, expected: Option<&Cell>, kind: Kind) -> bool {
    let Some(own) = own else { return expected.is_none() };
    match expected {
        None => own.yes_or_no().is_ok_and(|yes| !yes),
        Some(Cell::Bool(expected)) => own.yes_or_no().is_ok_and(|yes| yes == *expected),
        Some(Cell::Number(expected)) => own.shows(*expected),
        Some(Cell::Text(expected)) => own.words().is_ok_and(|own| {
            own == *expected
                || (kind == Kind::Route && lists::split(&own).ok() == lists::split(expected).ok())
        }),
        Some(_) => false,
    }
}
