//! Writes pages as the sheets of an .xlsx workbook that is ready to be edited and printed.

use std::path::Path;

use rust_xlsxwriter::{
    Color, DataValidation, DocProperties, ExcelDateTime, Format, FormatAlign, Note, Workbook,
    Worksheet, XlsxError,
};

use super::{Cell, Column, HELP, Kind, Page, dates, numbers};
use crate::error::{Error, Result};
use crate::formats::schedule::{STOCKS, draw_stocks, stocks_page};
use crate::formats::{file, safe_text};
use crate::scenario::Calendar;
use crate::stocks::TankStock;

const LAST_ROW: u32 = 1_048_575;
/// Excel refuses a larger number.
const LARGEST_NUMBER: f64 = 9.9e307;

struct Styles {
    /// Keeps `007` and `=A1` text, also when they are typed later.
    text: Format,
    minutes: Format,
    seconds: Format,
    header: Format,
    required_header: Format,
}

/// `title` is printed at the top of each sheet of paper.
pub(crate) fn write(pages: &[Page], title: &str, path: &Path) -> Result<()> {
    write_with_stocks(pages, title, &[], Calendar::default(), path)
}

/// Adds the sheet of stocks with its charts, ahead of any help, if there are tanks.
pub(crate) fn write_with_stocks(
    pages: &[Page],
    title: &str,
    tanks: &[TankStock],
    calendar: Calendar,
    path: &Path,
) -> Result<()> {
    let stocks = (!tanks.is_empty()).then(|| stocks_page(tanks, calendar));
    let help = pages.iter().position(|page| page.spec.name == HELP.name).unwrap_or(pages.len());
    let pages = pages[..help].iter().chain(&stocks).chain(&pages[help..]);
    write_named(&pages.map(|page| (page.spec.name, page)).collect::<Vec<_>>(), title, tanks, path)
}

/// Each page comes with the name of its sheet. One of stocks gets the charts of `tanks`.
pub(crate) fn write_named(
    pages: &[(&str, &Page)],
    title: &str,
    tanks: &[TankStock],
    path: &Path,
) -> Result<()> {
    let bytes = render(pages, title, tanks).map_err(|cause| Error::io("write", path, cause))?;
    file::write(path, &bytes)
}

fn render(
    pages: &[(&str, &Page)],
    title: &str,
    tanks: &[TankStock],
) -> std::result::Result<Vec<u8>, XlsxError> {
    let header = Format::new().set_bold().set_align(FormatAlign::Left);
    let styles = Styles {
        text: Format::new().set_num_format("@"),
        minutes: Format::new().set_num_format("yyyy-mm-dd hh:mm"),
        seconds: Format::new().set_num_format("yyyy-mm-dd hh:mm:ss"),
        header: header.clone().set_background_color(Color::RGB(0xEDEDED)),
        required_header: header.set_background_color(Color::RGB(0xBDD7EE)),
    };
    let mut workbook = Workbook::new();
    // With a fixed date, the same tables give the same bytes.
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
    // An ampersand begins a code in a page header.
    let title: String = title.chars().filter(|c| !c.is_control()).take(100).collect();
    let page_header = format!("&L{}&R&A, &P / &N", title.replace('&', "&&"));
    for &(name, page) in pages {
        let sheet = workbook.add_worksheet().set_name(name)?;
        sheet.set_header(&page_header).set_landscape().set_print_fit_to_pages(1, 0);
        fill(sheet, page, &styles)?;
        if std::ptr::eq(page.spec, &STOCKS) && !tanks.is_empty() {
            draw_stocks(sheet, page, tanks)?;
        }
    }
    workbook.save_to_buffer()
}

fn fill(sheet: &mut Worksheet, page: &Page, styles: &Styles) -> std::result::Result<(), XlsxError> {
    const WIDEST: usize = 110;
    const FILTER_BUTTON: usize = 4;
    for (column, at) in page.spec.columns.iter().zip(0..) {
        write_header(sheet, column, at, styles)?;
        let mut width = column.name.len() + FILTER_BUTTON;
        for (cells, row) in page.rows.iter().zip(1..) {
            let Some(cell) = &cells[usize::from(at)] else { continue };
            write_cell(sheet, (row, at), cell, styles)?;
            width = width.max(cell.to_string().chars().count() + 2);
        }
        let widest = if column.kind.is_quantity() { 32 } else { WIDEST };
        sheet.set_column_width(at, width.min(widest) as f64)?;
        if column.kind == Kind::Hidden {
            sheet.set_column_hidden(at)?;
        }
    }
    sheet.autofilter(0, 0, page.rows.len() as u32, page.spec.columns.len() as u16 - 1)?;
    sheet.set_freeze_panes(1, 1)?.set_repeat_rows(0, 0)?;
    Ok(())
}

fn write_header(
    sheet: &mut Worksheet,
    column: &Column,
    at: u16,
    styles: &Styles,
) -> std::result::Result<(), XlsxError> {
    let style = if column.required { &styles.required_header } else { &styles.header };
    sheet.write_string_with_format(0, at, column.name, style)?;
    if !column.help.is_empty() {
        let note = Note::new(column.note()).add_author_prefix(false).set_width(280).set_height(110);
        sheet.insert_note(0, at, &note)?;
    }
    let words = match column.kind {
        Kind::Bool => &["yes", "no"],
        Kind::Choice(words) => words,
        Kind::Text | Kind::Route | Kind::Ids => {
            return sheet.set_column_format(at, &styles.text).map(drop);
        }
        _ => return Ok(()),
    };
    // The list only offers its words: `sim` and `true` may still be typed.
    let list = DataValidation::new().allow_list_strings(words)?.show_error_message(false);
    sheet.add_data_validation(1, at, LAST_ROW, at, &list).map(drop)
}

fn write_cell(
    sheet: &mut Worksheet,
    (row, at): (u32, u16),
    cell: &Cell,
    styles: &Styles,
) -> std::result::Result<(), XlsxError> {
    let text = match cell {
        Cell::Number(number) if number.abs() <= LARGEST_NUMBER => {
            return sheet.write_number(row, at, *number).map(drop);
        }
        Cell::Date(date)
            if date.subsec_nanosecond() == 0 && dates::to_serial(*date) >= dates::FIRST_SERIAL =>
        {
            let style = if date.second() == 0 { &styles.minutes } else { &styles.seconds };
            return sheet
                .write_number_with_format(row, at, dates::to_serial(*date), style)
                .map(drop);
        }
        Cell::Number(number) => numbers::spell(*number),
        // A text cell is safe as it is, unless reading it back would change it.
        Cell::Text(text) if safe_text::unguard(text) == text => text.clone(),
        Cell::Text(text) => safe_text::guard(text).into_owned(),
        other => other.to_string(),
    };
    sheet.write_string_with_format(row, at, text, &styles.text).map(drop)
}
