//! The settings table: the scenario's single values, and how its numbers and dates are written.

use serde_json::{Value, json};

use super::fields;
use crate::error::Diagnostic;
use crate::formats::tables::{
    Cell, Column, DATE_ORDER, DECIMAL_MARK, Fault, Findings, Kind, Notation, Places, Row, Serials,
    Table, key,
};
use crate::scenario::{FORMAT, Moment, NEWEST_FORMAT, Scenario, parse_date};

const NAME: usize = 0;
const VALUE: usize = 1;

const VERSION: Column = Column::optional("format", Kind::PLAIN, "The version of these tables: 1");
const START: Column = Column::optional(
    "start",
    Kind::Any,
    "The date and time of hour 0. With it any instant may be a date",
);

const fn weight(name: &'static str, help: &'static str) -> Column {
    Column::optional(name, Kind::PLAIN, help)
}

pub(super) static SETTINGS: [Column; 18] = [
    VERSION,
    Column::optional("name", Kind::Text, "A title"),
    START,
    Column::optional(
        "horizon_hours",
        Kind::HOURS,
        "A batch that ends later is flagged. 720 by default",
    ),
    Column::optional("step_minutes", Kind::Number("min"), "The time grid. 1 by default"),
    DECIMAL_MARK,
    DATE_ORDER,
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
];

/// The rows of the table that have a value, each with its setting.
pub(super) struct Given(Vec<(&'static Column, usize)>);

impl Given {
    /// Also teaches the table's notation what these rows declare and show.
    pub fn find(table: &mut Table, found: &mut Findings) -> Self {
        let keys: Vec<_> = SETTINGS.iter().map(Column::keys).collect();
        let mut given: Vec<(&Column, usize)> = Vec::new();
        let mut notation = table.notation;
        for (index, row) in table.rows.iter().enumerate() {
            let Some(value) = table.cell(row, VALUE) else { continue };
            let Some(name) = table.read(row, NAME, found, Cell::words) else { continue };
            let place = table.frame.place(row.number, Some(NAME));
            let typed = key(&name);
            let Some(at) = keys.iter().position(|keys| keys.contains(&typed)) else {
                let known = SETTINGS.iter().map(|setting| setting.name);
                let error = Diagnostic::error(format!("unknown setting `{name:.80}`")).place(place);
                found.push(error.suggest(
                    &name,
                    known,
                    "`ductseq example tiny --out tiny.xlsx` shows the settings",
                ));
                continue;
            };
            let setting = &SETTINGS[at];
            if given.iter().any(|(earlier, _)| earlier.name == setting.name) {
                let error = Diagnostic::error(format!("`{}` is set twice", setting.name));
                found.push(error.place(place).help("keep one of the two"));
                continue;
            }
            given.push((setting, index));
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
        let &(_, index) = self.0.iter().find(|(setting, _)| setting.name == VERSION.name)?;
        let row: &Row = &table.rows[index];
        let format = table.cell(row, VALUE)?.number(&table.notation).ok()? as u64;
        let place = table.frame.place(row.number, Some(VALUE));
        (format > NEWEST_FORMAT.into())
            .then(|| Diagnostic::newer_format("scenario", format).place(place))
    }

    /// A scenario with these settings and empty lists.
    pub fn read(&self, table: &Table, places: &mut Places, found: &mut Findings) -> Scenario {
        let mut entry = json!(Scenario::default());
        for &(setting, index) in self.0.iter().filter(|(s, _)| !matches!(s.kind, Kind::Choice(_))) {
            let row = &table.rows[index];
            places.add(setting.field.into(), &table.frame, row.number, Some(VALUE));
            let meaning = |cell: &Cell| value_of(cell, setting, &table.notation);
            if let Some(value) = table.read(row, VALUE, found, meaning) {
                fields::put(&mut entry, setting.field, value);
            }
        }
        serde_json::from_value(entry).expect("each setting's kind fits its field")
    }
}

fn value_of(cell: &Cell, setting: &Column, notation: &Notation) -> Result<Value, Fault> {
    if setting.name == VERSION.name {
        let fault = || Fault::new("is not a format", format!("write {FORMAT}"));
        return cell.shows(FORMAT.into()).then(|| FORMAT.into()).ok_or_else(fault);
    }
    if setting.name == START.name {
        // ISO text is kept as it was typed, so that a conversion changes nothing.
        let iso = cell.words().ok().filter(|text| parse_date(text).is_some());
        let respelt = || cell.date(notation).map(|date| Moment::from_date(date).to_string());
        return iso.map_or_else(respelt, Ok).map(Value::from);
    }
    fields::value_of(cell, setting.kind, notation, &Serials::default())
}

pub(super) fn serials(scenario: &Scenario) -> Serials {
    Serials::near(scenario.start.as_deref().and_then(parse_date), scenario.horizon_hours)
}

/// Every setting has its row, with or without a value, so that the table is its own template.
pub(super) fn rows(scenario: &Scenario) -> Vec<Vec<Option<Cell>>> {
    let Scenario { format, name, start, horizon_hours, step_minutes, weights, .. } = scenario;
    let entry = json!({
        "format": format, "name": name, "start": start, "horizon_hours": horizon_hours,
        "step_minutes": step_minutes, "weights": weights,
    });
    let row = |setting: &Column| {
        let value = fields::cell_of(&entry, setting, &Serials::default());
        let date = start.as_deref().filter(|_| setting.name == START.name).and_then(|text| {
            parse_date(text).map(Cell::Date).filter(|date| date.to_string() == text)
        });
        vec![Some(Cell::text(setting.name)), date.or(value), Some(Cell::text(setting.help))]
    };
    SETTINGS.iter().map(row).collect()
}
