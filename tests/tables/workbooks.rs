//! Workbooks that other programs made.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::common::Folder;
use crate::{batches, typed_folder};

/// 4 March 2027, 10:30.
const SERIAL: f64 = 46450.4375;

pub fn shown_as(code: &str) -> Format {
    Format::new().set_num_format(code)
}

/// The typed scenario as `in.xlsx`, all in text cells. Its batches have a title, and their header
/// begins at B3.
fn workbook(edit_batches: impl FnOnce(&mut Worksheet)) -> Folder {
    let (folder, mut workbook) = (typed_folder(), Workbook::new());
    for name in ["Settings", "Nodes", "Products", "Ducts", "Batches"] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.write(0, 0, "March").unwrap();
        let text = folder.read(&format!("in/{}.csv", name.to_lowercase()));
        sheet.write_row_matrix(2, 1, text.lines().map(|line| line.split(','))).unwrap();
    }
    edit_batches(workbook.worksheet_from_name("Batches").unwrap());
    workbook.save(folder.path("in.xlsx")).unwrap();
    folder
}

/// Replaces text in the XML of `in.xlsx`, for what the writing crate cannot make.
pub fn edit_xml(folder: &Folder, old: &str, new: &str) {
    let bytes = std::fs::read(folder.path("in.xlsx")).unwrap();
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut part, mut xml) = (archive.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut xml).unwrap();
        writer.start_file(part.name().unwrap(), SimpleFileOptions::default()).unwrap();
        writer.write_all(xml.replace(old, new).as_bytes()).unwrap();
    }
    folder.write("in.xlsx", writer.finish().unwrap().into_inner());
}

#[test]
fn dates_formulas_and_merged_cells_give_what_they_show() {
    let folder = workbook(|sheet| {
        sheet.write_with_format(3, 6, SERIAL, &shown_as("dd/mm/yyyy hh:mm")).unwrap();
        sheet.write(3, 3, Formula::new("=3*500").set_result("1500")).unwrap();
        sheet.merge_range(3, 2, 4, 2, "diesel", &Format::new()).unwrap();
    });
    assert_eq!(folder.scenario("in.xlsx")["batches"], batches());
}

#[test]
fn dates_may_count_from_1904() {
    let folder = workbook(|sheet| {
        sheet.write_with_format(3, 6, SERIAL - 1462.0, &shown_as("yyyy-mm-dd")).unwrap();
    });
    edit_xml(&folder, "<workbookPr ", "<workbookPr date1904=\"1\" ");
    assert_eq!(folder.scenario("in.xlsx")["batches"], batches());
}

#[test]
fn a_number_may_be_an_id_and_a_duration_hours() {
    let folder = workbook(|sheet| {
        sheet.write(3, 1, 12).unwrap();
        sheet.write_with_format(3, 6, 36.5 / 24.0, &shown_as("[h]:mm")).unwrap();
    });
    let batch = &folder.scenario("in.xlsx")["batches"][0];
    assert_eq!((&batch["id"], &batch["pinned"]), (&"12".into(), &36.5.into()));
}

#[test]
fn a_time_that_is_not_what_it_seems_is_refused() {
    for (number, code, phrase) in [
        (96.0, "yyyy-mm-dd", "the number 96.0 in the format of a date"),
        (0.4375, "hh:mm", "`10:30` is not a number of hours or a date"),
        (SERIAL, "0.00", "serial number"),
    ] {
        let folder = workbook(|sheet| {
            sheet.write_with_format(3, 6, number, &shown_as(code)).unwrap();
        });
        folder.refuses("in.xlsx", &[phrase, "in.xlsx, sheet Batches, row 4, column G (pinned)"]);
    }
}

#[test]
fn a_formula_with_no_value_is_not_taken_for_a_blank() {
    for (value, phrase) in [("><f>A9</f>", "never calculated"), (" t=\"e\"><v>#REF!</v>", "#REF!")]
    {
        let folder = workbook(|sheet| {
            sheet.write(3, 6, 77).unwrap();
        });
        edit_xml(&folder, "><v>77</v>", value);
        folder.refuses("in.xlsx", &[phrase, "row 4, column G"]);
    }
}

#[test]
fn a_note_in_the_last_cell_of_a_sheet_is_only_warned_of() {
    let folder = workbook(|sheet| {
        sheet.write(1_048_575, 16_383, "note").unwrap();
    });
    folder.run(&["convert", "in.xlsx", "read.json"]).exits(0).says(&["row 1048576, column XFD"]);
    assert_eq!(folder.json("read.json")["batches"], batches());
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused() {
    let mut part = ZipWriter::new(Cursor::new(Vec::new()));
    part.start_file("part", SimpleFileOptions::default()).unwrap();
    part.write_all(&vec![b' '; 1 << 20]).unwrap();
    let mut part = part.finish_into_readable().unwrap();
    let mut whole = ZipWriter::new(Cursor::new(Vec::new()));
    for number in 0..257 {
        whole.raw_copy_file_rename(part.by_index(0).unwrap(), format!("part{number}")).unwrap();
    }
    let mut bytes = whole.finish().unwrap().into_inner();
    let folder = Folder::new();
    folder.write("in.xlsx", &bytes);
    folder.refuses("in.xlsx", &["unpacks past the limit of 256 MB"]);

    // The same archive, with a directory that states one byte for each part.
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(b"PK\x01\x02") {
            bytes[at + 24..at + 28].copy_from_slice(&1u32.to_le_bytes());
        }
    }
    folder.write("in.xlsx", &bytes);
    let refused = folder.refuses("in.xlsx", &[]).stderr;
    assert!(refused.contains("unpacks past") || refused.contains("size"), "{refused}");
}

#[test]
fn a_file_that_is_no_workbook_is_refused() {
    let folder = Folder::new();
    for content in ["", "id,product\n"] {
        folder.write("in.xlsx", content);
        folder.refuses("in.xlsx", &["cannot read in.xlsx as a workbook"]);
    }
}
