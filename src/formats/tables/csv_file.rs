//! One table in one CSV file.

use std::io;
use std::path::Path;

use super::header::{HEADER_ROWS, Header};
use super::{Allowance, Cell, Language, Looks, Page, Row, Sheet, Spec, numbers};
use crate::error::{Diagnostic, Result};
use crate::formats::{file, safe_text};

/// On a tie the last wins, so a table of one column is not cut at its commas.
const SEPARATORS: [u8; 3] = *b",;\t";
/// As many as a spreadsheet has.
const MOST_COLUMNS: usize = 16_384;

/// The separator is the one under which the header names most of the spec's columns.
pub(crate) fn read(path: &Path, spec: &Spec, allowance: &mut Allowance) -> Result<Sheet> {
    const SAMPLE_BYTES: usize = 1 << 16;
    let (text, origin) = (file::read_text(path)?, path.display().to_string());
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let score = |&separator: &u8| {
        let rows: Vec<Row> = rows(sample, separator).take(HEADER_ROWS).collect();
        Header::find(spec, &rows, &Looks::default())
            .map(|header| (header.score(), rows[header.index].width))
    };
    // A separator that does not occur reads every line as one cell, which is worth one try.
    let absent = SEPARATORS.into_iter().rfind(|separator| !sample.contains(separator));
    let tried = |separator: &u8| sample.contains(separator) || Some(*separator) == absent;
    let separator = SEPARATORS.into_iter().filter(tried).max_by_key(score).unwrap_or(b',');
    if text.bytes().all(|byte| byte.is_ascii_whitespace() || SEPARATORS.contains(&byte)) {
        return Ok(Sheet::new(origin, Some(separator)));
    }
    let bytes = tidy(text.into_bytes(), separator, &origin)?;
    let mut sheet = Sheet::new(origin, Some(separator));
    for row in rows(&bytes, separator) {
        for (_, cell) in &row.cells {
            allowance.take(cell, sheet.rows.len(), &sheet.origin)?;
        }
        sheet.rows.push(row);
    }
    Ok(sheet)
}

fn rows(bytes: &[u8], separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.delimiter(separator).has_headers(false).flexible(true).from_reader(bytes);
    // Reading from memory with rows of any length cannot fail.
    let records = reader.into_byte_records().map_while(std::result::Result::ok);
    let rows = records.zip(1..).map(|(record, number)| {
        let cells = record.iter().zip(0..).filter_map(|(field, column)| {
            let text = String::from_utf8_lossy(field);
            (!text.trim().is_empty()).then(|| (column, Cell::text(text)))
        });
        Row { number, cells: cells.collect(), width: record.len() as u32 }
    });
    rows.filter(|row| !row.cells.is_empty())
}

/// Mends what the csv crate would take silently. It skips empty lines, which would shift the
/// rows' numbers; it keeps a quote that follows a space; and it lets an open quote swallow rows.
fn tidy(bytes: Vec<u8>, separator: u8, origin: &str) -> Result<Vec<u8>> {
    let fail = |row: u32, message: &str, help: &str| {
        Err(Diagnostic::error(message).place(format!("{origin}, row {row}")).help(help).into())
    };
    let ends_cell = |byte: u8| byte == separator || matches!(byte, b'\r' | b'\n');
    let mut tidied = Vec::with_capacity(bytes.len());
    let (mut rest, mut row, mut column) = (&bytes[..], 1, 0);
    while !rest.is_empty() {
        let spaces = |bytes: &[u8]| bytes.iter().take_while(|&&byte| byte == b' ').count();
        rest = &rest[spaces(rest)..];
        let quoted = if rest.starts_with(b"\"") { quoted_length(rest) } else { Some(0) };
        let tail = quoted.map_or(0, |at| rest[at..].iter().take_while(|&&b| !ends_cell(b)).count());
        // A quote that runs over lines into the middle of a cell was never meant to be closed there.
        let runaway = |&at: &usize| {
            spaces(&rest[at..]) < tail && rest[..at].iter().any(|b| b"\r\n".contains(b))
        };
        let Some(quoted) = quoted.filter(|at| !runaway(at)) else {
            return fail(row, "a double quote is never closed", "close it, or remove it");
        };
        let (cell, after) = rest.split_at(quoted + tail);
        tidied.extend_from_slice(if cell.is_empty() && column == 0 { b" " } else { cell });
        if after.first() == Some(&separator) {
            column += 1;
            tidied.push(separator);
        } else {
            (row, column) = (row + 1, 0);
            tidied.push(b'\n');
        }
        if column >= MOST_COLUMNS {
            let message = format!("the row has more cells than the limit of {MOST_COLUMNS}");
            return fail(row, &message, "remove the columns that are not needed");
        }
        rest = after.strip_prefix(b"\r\n").or(after.get(1..)).unwrap_or_default();
    }
    Ok(tidied)
}

/// The length of the quoted text that `bytes` begins with, if it is closed.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut length = 0;
    while bytes.get(length) == Some(&b'"') {
        length += 2 + bytes[length + 1..].iter().position(|&byte| byte == b'"')?;
    }
    Some(length)
}

/// UTF-8 with commas and decimal points, or in Portuguese with semicolons and decimal commas, as
/// a spreadsheet expects them there.
pub(crate) fn render(page: &Page) -> io::Result<Vec<u8>> {
    let (separator, mark) =
        if page.spec.language() == Language::Portuguese { (b';', ",") } else { (b',', ".") };
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    writer.write_record(page.spec.columns.iter().map(|column| column.name))?;
    for row in &page.rows {
        writer.write_record(row.iter().map(|cell| match cell {
            None => String::new(),
            Some(Cell::Text(text)) => safe_text::guard(text).into_owned(),
            Some(Cell::Number(number)) => numbers::spell(*number).replace('.', mark),
            Some(other) => other.to_string(),
        }))?;
    }
    let bytes = writer.into_inner().map_err(|error| error.into_error())?;
    // Without a byte-order mark, Excel takes accents for Windows-1252.
    Ok(if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() })
}
