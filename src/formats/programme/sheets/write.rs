//! Writes a programme as a workbook, a folder of CSV files, or one table of all its orders.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::clock::Clock;
use super::columns::{DERIVED, ORDERS, WRITTEN};
use super::{find, names, pages};
use crate::error::{Diagnostic, Error, Result};
use crate::formats::file;
use crate::formats::format::Format;
use crate::formats::tables::{Allowance, HELP, Page, csv_file, folder, workbook_out};
use crate::programme::Replay;
use crate::scenario::Checked;

/// With more stations, all orders share one sheet.
const MOST_SHEETS: usize = 250;

pub(crate) fn write(replay: &Replay, checked: &Checked, path: &Path, format: Format) -> Result<()> {
    let clock = Clock::new(checked);
    if format == Format::Csv {
        let bytes = csv_file::render(&all_orders(replay, &clock));
        return file::write(path, &bytes.map_err(|cause| Error::io("write", path, cause))?);
    }
    let named = |page: Page| (page.spec.name.to_owned(), page);
    let [summary, interfaces, fillers, stocks] = pages::derived(replay, &clock).map(named);
    let mut sheets = vec![summary];
    sheets.extend(by_station(replay, checked, &clock));
    sheets.extend([interfaces, fillers]);
    if format == Format::Folder {
        sheets.push(stocks);
        return write_folder(&sheets, path);
    }
    sheets.extend((!replay.stocks.is_empty()).then_some(stocks));
    let help = [&ORDERS].into_iter().chain(DERIVED).flat_map(|spec| spec.help_rows());
    sheets.push(named(Page { spec: &HELP, rows: help.collect() }));
    let title = checked.scenario.name.as_deref().unwrap_or("");
    let sheets: Vec<_> = sheets.iter().map(|(name, page)| (name.as_str(), page)).collect();
    workbook_out::write_named(&sheets, title, &replay.stocks, path)
}

fn all_orders(replay: &Replay, clock: &Clock) -> Page {
    let rows = replay.rows.iter().enumerate().map(|(place, row)| pages::order(row, place, clock));
    Page { spec: &ORDERS, rows: rows.collect() }
}

fn by_station(replay: &Replay, checked: &Checked, clock: &Clock) -> Vec<(String, Page)> {
    let mut stations: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for (place, row) in replay.rows.iter().enumerate() {
        let node = checked.names.nodes[&row.origin].index();
        stations.entry(node).or_default().push(pages::order(row, place, clock));
    }
    if !(1..=MOST_SHEETS).contains(&stations.len()) {
        return vec![(ORDERS.name.into(), all_orders(replay, clock))];
    }
    let names = names::of_stations(checked);
    let sheet = |(node, rows): (usize, _)| (names[node].clone(), Page { spec: &ORDERS, rows });
    stations.into_iter().map(sheet).collect()
}

/// The orders of a station that pumps no more are emptied together with the rest, so that they
/// can never be read as part of the new programme.
fn write_folder(sheets: &[(String, Page)], path: &Path) -> Result<()> {
    let (mut stale, mut files) = (old_orders(path)?, Vec::new());
    for (name, page) in sheets {
        let old = stale.iter().position(|old| name.eq_ignore_ascii_case(&folder::stem(old)));
        let new = || path.join(format!("{name}.csv"));
        files.push((old.map_or_else(new, |at| stale.swap_remove(at)), page));
    }
    let empty = Page { spec: &ORDERS, rows: Vec::new() };
    files.extend(stale.iter().map(|old| (old.clone(), &empty)));
    folder::write_files(&files, path)?;
    for old in stale {
        // One that stays holds no orders.
        let _ = fs::remove_file(old);
    }
    Ok(())
}

pub(crate) fn check_folder(path: &Path) -> Result<()> {
    folder::check_writable(path)?;
    old_orders(path).map(drop)
}

/// The folder's files of orders. What ductseq did not write is not its to replace.
fn old_orders(path: &Path) -> Result<Vec<PathBuf>> {
    let files = if path.is_dir() { folder::list(path)? } else { Vec::new() };
    let (orders, others): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|file| names::holds_orders(&folder::stem(file)));
    let is_foreign = |file: &&PathBuf| {
        let sheet =
            file.is_file().then(|| csv_file::read(file, &ORDERS, &mut Allowance::default()));
        !matches!(sheet, Some(Ok(sheet)) if find::has_header(&sheet, &[WRITTEN]))
    };
    let is_in_the_way = |file: &&PathBuf| {
        orders.is_empty() && DERIVED.iter().any(|spec| spec.is_called(&folder::stem(file)))
    };
    match orders.iter().find(is_foreign).or(others.iter().find(is_in_the_way)) {
        None => Ok(orders),
        Some(file) => {
            let error = format!("{} is not of a programme that ductseq wrote", file.display());
            Err(Diagnostic::error(error).help("move it, or write to another folder").into())
        }
    }
}
