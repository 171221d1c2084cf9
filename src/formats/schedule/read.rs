//! From a schedule, perhaps edited by hand, to a plan.

use std::path::Path;

use index_vec::{IndexVec, index_vec};

use super::claims::{self, Claim};
use super::columns::{BATCH, DUCT, SCHEDULE, TIMES};
use super::rows::{self, Line, RowReader};
use super::{STOCKS, review};
use crate::error::{Diagnostic, Result};
use crate::formats::tables::workbook_in::Workbook;
use crate::formats::tables::{
    Allowance, Findings, HEADER_ROWS, Places, Row, Sheet, Table, csv_file,
};
use crate::formats::{Loaded, Source};
use crate::ids::{BatchId, PartialStarts};
use crate::numbers::some_of;
use crate::plan::Plan;
use crate::scenario::{Checked, Moment, Spellers};

const MOST_SHEETS_TRIED: usize = 20;

pub(crate) fn read_csv(path: &Path, checked: &Checked) -> Result<Loaded<Plan>> {
    read(csv_file::read(path, &SCHEDULE, &mut Allowance::default())?, checked)
}

/// Takes the sheet called `schedule`, or else the only one that looks like it.
pub(crate) fn read_workbook(path: &Path, checked: &Checked) -> Result<Loaded<Plan>> {
    let mut workbook = Workbook::open(path)?;
    let names = workbook.sheet_names();
    let named = names.iter().find(|name| SCHEDULE.is_called(name));
    if let Some(name) = named.or(names.first().filter(|_| names.len() == 1)) {
        let mut loaded = read(workbook.sheet(name)?, checked)?;
        if let Some(stocks) = names.iter().find(|it| STOCKS.is_called(it) && *it != name) {
            let sheet = workbook.sheet(stocks)?;
            loaded.findings.extend(review::stale_stocks(sheet, checked, &loaded.value));
        }
        return Ok(loaded);
    }
    let mut sheets = Vec::new();
    for name in names.iter().take(MOST_SHEETS_TRIED) {
        let sheet = workbook.sheet(name)?;
        if has_header(&sheet) {
            sheets.push(sheet);
        }
    }
    match <[Sheet; 1]>::try_from(sheets) {
        Ok([sheet]) => read(sheet, checked),
        Err(_) => Err(Diagnostic::error(format!("{} has no sheet `schedule`", path.display()))
            .help("give that name to the sheet that holds the plan")
            .into()),
    }
}

/// Whether one of its first rows names the batch and a time.
fn has_header(sheet: &Sheet) -> bool {
    let names = |row: &Row, column: usize| {
        row.cells.iter().any(|(_, cell)| SCHEDULE.column_called(cell) == Some(column))
    };
    let mut rows = sheet.rows.iter().take(HEADER_ROWS);
    rows.any(|row| names(row, BATCH) && TIMES.into_iter().any(|time| names(row, time)))
}

fn read(sheet: Sheet, checked: &Checked) -> Result<Loaded<Plan>> {
    let origin = sheet.origin.clone();
    let mut found = Findings::default();
    let Some(mut table) = Table::new(&SCHEDULE, sheet, &mut found) else {
        found.finish()?;
        return Err(Diagnostic::error("the schedule is empty")
            .place(origin)
            .help("`solve --out plan.csv` writes one")
            .into());
    };
    table.settings_go = "in a new row above the header, with the name and the value side by side";
    table.notation = rows::notation_by_stamps(&table, checked);
    let reader = RowReader::new(&table, checked);

    let mut claims: IndexVec<BatchId, Vec<Claim>> =
        checked.routes.iter().map(|_| Vec::new()).collect();
    let (mut lines, mut entries) = (Vec::new(), Vec::new());
    let mut spellers = Spellers::of(&checked.scenario);
    for row in &table.rows {
        if !table.is_entry(row, &mut found) {
            continue;
        }
        let Some(id) = table.read_id(row, BATCH, &mut spellers.batches, &mut found) else {
            continue;
        };
        let Some(&batch) = checked.names.batches.get(&id) else {
            // Matching the plan to the scenario reports it.
            entries.push((id, Moment::default(), row.number, BATCH));
            continue;
        };
        let duct = table.read_id(row, DUCT, &mut spellers.ducts, &mut found);
        let leg = reader.leg_in(batch, duct.as_deref());
        let line = Line { row, batch, leg };
        claims[batch].extend(reader.claims(&line, &mut found));
        lines.push(line);
    }
    let mut unknown = rustc_hash::FxHashSet::default();
    entries.retain(|(id, ..)| unknown.insert(id.clone()));

    let mut starts: PartialStarts = index_vec![None; claims.len()];
    let mut moved = Vec::new();
    for (batch, claims) in claims.iter_enumerated() {
        let id = &checked.batch(batch).id;
        match claims::settle(id, claims, &table, checked) {
            Some(Ok(claims::Settled { claim, overrules })) => {
                starts[batch] = Some(claim.step);
                entries.push((id.clone(), claim.start, claim.row, claim.column));
                moved.extend(overrules.then_some((id.as_str(), claim)));
            }
            Some(Err(conflict)) => found.push(conflict),
            None => {}
        }
    }
    if !found.has_errors() {
        tell_of_moves(&table, checked, &moved, &mut found);
        review::compare(&table, &lines, checked, &starts, &mut found);
    }

    let mut places = Places::new(origin);
    for (index, &(_, _, row, column)) in entries.iter().enumerate() {
        places.add(format!("batches[{index}]"), &table.frame, row, Some(column));
    }
    let plan = Plan::new(entries.into_iter().map(|(id, start, ..)| (id, start)));
    Ok(Loaded { value: plan, findings: found.finish()?, source: Source::Tables(places) })
}

fn tell_of_moves(table: &Table, checked: &Checked, moved: &[(&str, &Claim)], found: &mut Findings) {
    let Some(&(_, first)) = moved.first() else { return };
    let ids = some_of(moved.iter().map(|&(id, _)| id));
    let mut warning =
        Diagnostic::warning(format!("edited times move {ids}; their other times follow"))
            .place(table.frame.place(first.row, Some(first.column)));
    for (id, claim) in moved.iter().take(10) {
        let start = checked.calendar.show(claim.step as f64 / checked.steps_per_hour());
        warning = warning.detail(format!("batch {id} now starts at {start}"));
    }
    found.push(warning.help(review::REWRITE));
}
