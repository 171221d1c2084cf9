//! The settings table: the scenario's single values, and how its numbers and dates are written.

use serde_json::{Value, json};

use super::{fields, portuguese_help};
use crate::error::Diagnostic;
use crate::formats::tables::{
    Cell, Column, DATE_ORDER, DECIMAL_MARK, Fault, Findings, Heading, Kind, Language, Notation,
    Places, Row, Serials, Table, Unit,
};
use crate::scenario::{FORMAT, NEWEST_FORMAT, Scenario, parse_date};

const NAME: usize = 0;
const VALUE: usize = 1;

const VERSION: Column = Column::optional(
    "format",
    Kind::PLAIN,
    "2, or 1 to derive windows from the tanks. 1 by default",
);
const START: Column = Column::optional(
    "start",
    Kind::Any,
    "The date and time of hour 0. With it any instant may be a date",
);

const fn weight(name: &'static str, help: &'static str) -> Column {
    Column::optional(name, Kind::PLAIN, help)
}

pub(super) static SETTINGS: [Column; 25] = [
    VERSION,
    Column::optional("name", Kind::Text, "A title"),
    START,
    Column::optional(
        "horizon_hours",
        Kind::HOURS,
        "Stocks count up to this hour, and a batch that ends later is flagged. 720 by default",
    ),
    Column::optional("step_minutes", Kind::Number("min"), "The time grid. 1 by default"),
    Column::optional("now", Kind::Moment, "When each head and stock holds. Hour 0 by default"),
    Column::optional(
        "lowest_rate_share",
        Kind::PLAIN,
        "How slowly a programme may pump, as a share of the highest rate. 0.5 by default",
    ),
    DECIMAL_MARK,
    DATE_ORDER,
    weight("weights.stock.capacity", "1,000 m³ outside the capacity for an hour. 100 by default"),
    weight("weights.stock.minmax", "1,000 m³ outside minmax for an hour. 10 by default"),
    weight("weights.stock.target", "1,000 m³ outside the target for an hour. 1 by default"),
    weight("weights.origin.capacity", "An hour outside a send window. 100 by default"),
    weight("weights.origin.minmax", "An hour outside a send window. 10 by default"),
    weight("weights.origin.target", "An hour outside a send window. 1 by default"),
    weight("weights.destination.capacity", "An hour outside a receive window. 100 by default"),
    weight("weights.destination.minmax", "An hour outside a receive window. 10 by default"),
    weight("weights.destination.target", "An hour outside a receive window. 1 by default"),
    weight("weights.dynamic.capacity", "An hour outside a slot. 1000 by default"),
    weight("weights.dynamic.minmax", "An hour outside a slot. 100 by default"),
    weight("weights.dynamic.target", "An hour outside a slot. 10 by default"),
    weight("weights.reversal", "A reversal. 100 by default"),
    weight("weights.seal", "A seal. 100 by default"),
    weight("weights.filler", "1,000 m³ of filler in a programme. 1000 by default"),
    weight("weights.stop", "A break in the pumping of a batch. 10 by default"),
];

/// The rows of the table that have a value, each with its setting and the unit that it names.
pub(super) struct Given(Vec<(&'static Column, usize, Option<Unit>)>);

impl Given {
    /// Also teaches the table's notation what these rows declare and show.
    pub fn find(table: &mut Table, found: &mut Findings) -> Self {
        let mut given: Vec<(&Column, usize, Option<Unit>)> = Vec::new();
        let mut notation = table.notation;
        for (index, row) in table.rows.iter().enumerate() {
            let Some(value) = table.cell(row, VALUE) else { continue };
            let Some(name) = table.read(row, NAME, found, Cell::words) else { continue };
            let place = table.frame.place(row.number, Some(NAME));
            let Some(heading) = Heading::read(table.frame.spec.name, &SETTINGS, &name) else {
                let known = SETTINGS.iter().map(|setting| setting.name);
                let error = Diagnostic::error(format!("unknown setting `{name:.80}`")).place(place);
                found.push(error.suggest(
                    &name,
                    known,
                    "`ductseq example tiny --out tiny.xlsx` shows the settings",
                ));
                continue;
            };
            let setting = &SETTINGS[heading.index];
            if given.iter().any(|(earlier, ..)| earlier.name == setting.name) {
                let error = Diagnostic::error(format!("`{}` is set twice", setting.name));
                found.push(error.place(place).help("keep one of the two"));
                continue;
            }
            match heading.unit(setting) {
                Ok(unit) => given.push((setting, index, unit)),
                Err(error) => found.push(error.place(place)),
            }
            match setting.kind {
                Kind::Choice(_) => {
                    table.read(row, VALUE, found, |cell| notation.declare(setting, cell));
                }
                Kind::Text => {}
                _ => notation.observe(value),
            }
        }
        table.notation = notation;
        Self(given)
    }

    /// The `format`, if it is newer than ours. Other faults in such a file mean little.
    pub fn newer_format(&self, table: &Table) -> Option<Diagnostic> {
        let &(_, index, _) = self.0.iter().find(|(setting, ..)| setting.name == VERSION.name)?;
        let row: &Row = &table.rows[index];
        let format = table.cell(row, VALUE)?.number(&table.notation).ok()? as u64;
        let place = table.frame.place(row.number, Some(VALUE));
        (format > NEWEST_FORMAT.into())
            .then(|| Diagnostic::newer_format("scenario", format).place(place))
    }

    /// A scenario with these settings and empty lists.
    pub fn read(&self, table: &Table, places: &mut Places, found: &mut Findings) -> Scenario {
        let mut entry = json!(Scenario::default());
        let mut given: Vec<_> =
            self.0.iter().filter(|(s, ..)| !matches!(s.kind, Kind::Choice(_))).collect();
        // An instant is read once `start` and the horizon tell which numbers may be dates.
        given.sort_by_key(|(setting, ..)| setting.kind == Kind::Moment);
        for &(setting, index, unit) in given {
            let row = &table.rows[index];
            places.add(setting.field.into(), &table.frame, row.number, Some(VALUE));
            let serials = Serials::near(
                entry["start"].as_str().and_then(parse_date),
                entry["horizon_hours"].as_f64(),
            );
            let meaning = |cell: &Cell| value_of(cell, setting, &table.notation, &serials);
            if let Some(value) = table.read_as(row, VALUE, (setting.kind, unit), found, meaning) {
                fields::put(&mut entry, setting.field, value);
            }
        }
        serde_json::from_value(entry).expect("each setting's kind fits its field")
    }
}

fn value_of(
    cell: &Cell,
    setting: &Column,
    notation: &Notation,
    serials: &Serials,
) -> Result<Value, Fault> {
    if setting.name == VERSION.name {
        let fault = || Fault::new("is not a format", format!("write {NEWEST_FORMAT}"));
        let format = (FORMAT..=NEWEST_FORMAT).find(|&format| cell.shows(format.into()));
        return format.map(Value::from).ok_or_else(fault);
    }
    if setting.name == START.name {
        // ISO text is kept as it was typed, so that a conversion changes nothing.
        let iso = cell.words().ok().filter(|text| parse_date(text).is_some());
        let respelt = || cell.date(notation).map(|date| date.to_string());
        return iso.map_or_else(respelt, Ok).map(Value::from);
    }
    fields::value_of(cell, setting.kind, notation, serials)
}

pub(super) fn serials(scenario: &Scenario) -> Serials {
    Serials::near(scenario.start.as_deref().and_then(parse_date), scenario.horizon_hours)
}

/// Every setting has its row, with or without a value, so that the table is its own template.
pub(super) fn rows(scenario: &Scenario, language: Language) -> Vec<Vec<Option<Cell>>> {
    let Scenario { format, name, start, horizon_hours, step_minutes, weights, .. } = scenario;
    // A spreadsheet set to Portuguese saves dates with the day first.
    let date_order = (language == Language::Portuguese).then(|| language.name_of("", "day-first"));
    let entry = json!({
        "format": format, "name": name, "start": start, "horizon_hours": horizon_hours,
        "step_minutes": step_minutes, "weights": weights, "now": scenario.now,
        "lowest_rate_share": scenario.lowest_rate_share, "date_order": date_order,
    });
    let row = |setting: &Column| {
        let value = fields::cell_of(&entry, setting, &serials(scenario));
        let date = start.as_deref().filter(|_| setting.name == START.name).and_then(|text| {
            parse_date(text).map(Cell::Date).filter(|date| date.to_string() == text)
        });
        let help =
            portuguese_help::of("", setting.name).filter(|_| language == Language::Portuguese);
        let name = language.name_of("", setting.name);
        vec![Some(Cell::Text(name)), date.or(value), Some(Cell::text(help.unwrap_or(setting.help)))]
    };
    SETTINGS.iter().map(row).collect()
}
