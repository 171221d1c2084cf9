//! What an .xlsx file says that the reading crate passes over: hidden rows and columns, and
//! whether its formulas were calculated.

use std::io::{self, BufReader, Cursor};
use std::sync::Arc;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use rustc_hash::FxHashMap;
use zip::ZipArchive;

use super::Looks;

pub(super) type Archive = ZipArchive<Cursor<Arc<[u8]>>>;

pub(super) struct Package {
    archive: Archive,
    /// The file of each sheet, by the sheet's name.
    parts: FxHashMap<String, String>,
    /// A script wrote it, and asks a spreadsheet to calculate it on opening.
    pub awaits_calculation: bool,
    /// It calculates only when asked to, and not on saving.
    pub calculates_by_hand: bool,
}

impl Package {
    pub fn open(mut archive: Archive) -> io::Result<Self> {
        let main = archive
            .file_names()
            .flatten()
            .find(|name| name.to_lowercase().ends_with("workbook.xml"));
        let main = main.map(|name| name.into_owned()).unwrap_or_default();
        let (folder, name) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
        let mut targets = FxHashMap::default();
        elements(&mut archive, &format!("{folder}_rels/{name}.rels"), |_, tag| {
            targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
        })?;
        let (mut parts, mut awaits_calculation, mut calculates_by_hand) =
            (FxHashMap::default(), false, false);
        elements(&mut archive, &main, |name, tag| match name {
            "sheet" => {
                let target = attribute(tag, "id").and_then(|id| targets.remove(&id));
                let part = target
                    .map(|to| to.strip_prefix('/').map_or(format!("{folder}{to}"), Into::into));
                parts.extend(attribute(tag, "name").zip(part));
            }
            "calcPr" => {
                awaits_calculation = flag(tag, "fullCalcOnLoad") == Some(true);
                calculates_by_hand = attribute(tag, "calcMode")
                    .is_some_and(|mode| mode == "manual")
                    && flag(tag, "calcOnSave") == Some(false);
            }
            _ => {}
        })?;
        Ok(Self { archive, parts, awaits_calculation, calculates_by_hand })
    }

    pub fn find_hidden(&mut self, sheet: &str, looks: &mut Looks) -> io::Result<()> {
        let Some(part) = self.parts.get(sheet) else { return Ok(()) };
        let mut row = 0_u32;
        elements(&mut self.archive, part, |name, tag| {
            let number = |key| attribute(tag, key)?.parse::<u32>().ok();
            let is_hidden = |size| {
                let size = attribute(tag, size).and_then(|size| size.parse::<f64>().ok());
                flag(tag, "hidden") == Some(true) || size == Some(0.0)
            };
            if name == "row" {
                row = number("r").unwrap_or(row.saturating_add(1));
                looks.hidden_rows.extend(is_hidden("ht").then_some(row));
            } else if name == "col" && is_hidden("width") {
                let span = number("min").zip(number("max"));
                let from_zero =
                    |(min, max): (u32, u32)| min.saturating_sub(1)..=max.saturating_sub(1);
                looks.hidden_columns.extend(span.map(from_zero));
            }
        })?;
        looks.hidden_rows.sort_unstable();
        Ok(())
    }
}

/// Visits each opening tag of a file of the archive, if it has that file.
fn elements(
    archive: &mut Archive,
    part: &str,
    mut visit: impl FnMut(&str, &BytesStart),
) -> io::Result<()> {
    let Ok(file) = archive.by_name(part) else { return Ok(()) };
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(file)), Vec::new());
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event_into(&mut buffer).map_err(io::Error::other)? {
            Event::Start(tag) | Event::Empty(tag) => visit(tag.local_name().as_ref(), &tag),
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

fn attribute(tag: &BytesStart, key: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    let found = attributes.find(|attribute| attribute.key.local_name().as_ref() == key)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
}

fn flag(tag: &BytesStart, key: &str) -> Option<bool> {
    attribute(tag, key).map(|value| value == "1" || value == "true")
}
