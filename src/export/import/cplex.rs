//! CPLEX's XML, for solutions and MIP starts. Of several, the first is read.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::reading::{Fault, Parsed, Reading, number};

pub(super) fn read(text: &str) -> Parsed<Reading> {
    let (mut reader, mut reading) = (Reader::from_str(text), Reading::default());
    let (mut line, mut counted) = (1, 0);
    loop {
        let event = reader.read_event();
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += text.as_bytes()[counted..position].iter().filter(|&&byte| byte == b'\n').count();
        counted = position;
        match event.map_err(|cause| Fault::damaged(format!("bad XML: {cause:.200}"), line))? {
            Event::Start(tag) | Event::Empty(tag) => element(&tag, line, &mut reading)?,
            Event::End(tag) if tag.name().as_ref() == "CPLEXSolution" => return Ok(reading),
            Event::Eof => return Err(Fault::damaged("the XML has no whole CPLEXSolution", line)),
            _ => {}
        }
    }
}

fn element(tag: &BytesStart, line: usize, reading: &mut Reading) -> Parsed<()> {
    let attribute = |key| match tag.try_get_attribute(key) {
        Ok(found) => Ok(found.map(|attribute| attribute.value)),
        Err(cause) => Err(Fault::damaged(format!("bad XML: {cause}"), line)),
    };
    match tag.name().as_ref() {
        "header" => {
            if let Some(stated) = attribute("objectiveValue")? {
                reading.state_objective(&stated, line)?;
            }
        }
        "variable" => {
            let value = || number(&attribute("value")?.unwrap_or_default(), line);
            reading.add(&attribute("name")?.unwrap_or_default(), value, line)?;
        }
        _ => {}
    }
    Ok(())
}
