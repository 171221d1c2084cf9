//! A workbook gives what it shows, and tells of what it hides.

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet, XlsxError};

use crate::common::Folder;
use crate::depot::TABLES;
use crate::workbooks::{edit_xml, shown_as};

type Edited<'a> = Result<&'a mut Worksheet, XlsxError>;

/// The depot as `in.xlsx`, with one sheet edited.
fn workbook(table: &str, edit: impl FnOnce(&mut Worksheet) -> Edited) -> Folder {
    let (folder, mut workbook) = (Folder::new(), Workbook::new());
    for (name, text) in TABLES {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.write_row_matrix(0, 0, text.lines().map(|line| line.split(','))).unwrap();
    }
    edit(workbook.worksheet_from_name(table).unwrap()).unwrap();
    workbook.save(folder.path("in.xlsx")).unwrap();
    folder
}

#[test]
fn a_scripts_placeholder_is_no_value() {
    for (table, row, column, formula) in
        [("batches", 2, 6, "=2*24"), ("flows", 1, 4, "=-D2"), ("settings", 3, 1, "=flows!D2")]
    {
        let folder = workbook(table, |sheet| sheet.write(row, column, Formula::new(formula)));
        folder.fails(
            "in.xlsx",
            &[&format!("never calculated\n  --> {}", folder.path("in.xlsx").display())],
        );
    }
}

#[test]
fn a_calculated_formula_may_give_zero_or_nothing() {
    let zero = workbook("flows", |sheet| sheet.write(1, 2, Formula::new("=D2-96")));
    edit_xml(&zero, "fullCalcOnLoad=\"1\"", "");
    zero.is_depot("in.xlsx", &[]);

    let blank = workbook("batches", |sheet| sheet.write(2, 5, 77));
    edit_xml(&blank, "><v>77</v>", " t=\"str\"><f>IF(1,\"\",2)</f><v></v>");
    edit_xml(&blank, "fullCalcOnLoad=\"1\"", "");
    blank.is_depot("in.xlsx", &[]);
}

#[test]
fn a_merged_cell_holds_in_each_of_its_columns() {
    let plain = Format::new();
    workbook("batches", |sheet| sheet.merge_range(1, 5, 1, 6, "2027-05-11 06:00", &plain))
        .is_depot("in.xlsx", &[]);
    workbook("ducts", |sheet| sheet.merge_range(2, 3, 2, 4, "400", &plain))
        .is_depot("in.xlsx", &[]);
    workbook("tanks", |sheet| {
        sheet.merge_range(0, 3, 0, 4, "Capacidade", &plain)?;
        sheet.write_row(0, 0, ["", "", ""].map(|_| "Tanque"))?;
        sheet.write_row(1, 0, ["Nó", "Produto", "Estoque", "Mín.", "Máx."])?;
        sheet.write_row(2, 0, ["Suzano", "diesel", "3000", "0", "6000"])
    })
    .is_depot("in.xlsx", &[]);
}

#[test]
fn a_serial_number_is_refused_whichever_year_it_counts_from() {
    const IN_1900: f64 = 46518.25;
    for serial in [IN_1900, IN_1900 - 1462.0] {
        for (table, column) in [("batches", 5), ("outages", 2), ("flows", 3)] {
            workbook(table, |sheet| sheet.write(1, column, serial)).fails("in.xlsx", &["serial"]);
        }
    }
    let date = shown_as("dd/mm/yyyy");
    workbook("tanks", |sheet| sheet.write_with_format(1, 2, 45000, &date))
        .fails("in.xlsx", &["is not a number"]);
}

#[test]
fn what_is_hidden_or_struck_counts_with_a_warning() {
    let struck = Format::new().set_font_strikethrough();
    for (folder, phrase) in [
        (workbook("flows", |sheet| sheet.set_row_hidden(1)), "a row of flows is hidden"),
        (workbook("batches", |sheet| sheet.set_column_hidden(6)), "_critical` is hidden"),
        (workbook("outages", |sheet| Ok(sheet.set_hidden(true))), "the outages sheet is hidden"),
        (workbook("rules", |sheet| sheet.write_with_format(1, 1, "B1", &struck)), "struck through"),
    ] {
        folder.is_depot("in.xlsx", &[phrase]);
    }
}
