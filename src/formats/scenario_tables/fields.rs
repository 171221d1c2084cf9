//! Moves one value between a cell and its field. Entries pass through JSON values, so that a
//! table needs no more code than the list of its columns.

use serde_json::{Value, json};

use crate::formats::tables::{Cell, Column, Fault, Kind, Notation, Serials, lists};
use crate::scenario::Moment;

/// `products[1]` gives `products` and `1`.
fn steps(field: &str) -> impl Iterator<Item = &str> {
    field.split(['.', '[', ']']).filter(|step| !step.is_empty())
}

/// Puts a value at a field, making the objects and lists on the way.
pub(super) fn put(entry: &mut Value, field: &str, value: Value) {
    let place = steps(field).fold(entry, |outer, step| match step.parse::<usize>() {
        Ok(index) => {
            let mut list = outer.as_array().cloned().unwrap_or_default();
            list.resize(list.len().max(index + 1), json!(""));
            *outer = list.into();
            &mut outer[index]
        }
        Err(_) => &mut outer[step],
    });
    *place = value;
}

pub(super) fn value_of(
    cell: &Cell,
    kind: Kind,
    notation: &Notation,
    serials: &Serials,
) -> Result<Value, Fault> {
    Ok(match kind {
        Kind::HOURS => cell.hours(notation)?.into(),
        Kind::Number(_) => cell.number(notation)?.into(),
        Kind::Count => {
            let number = cell.number(notation)?;
            let count = Some(number as u32).filter(|&count| f64::from(count) == number);
            count.ok_or_else(|| Fault::new("is not a whole number", "give 1, 2 or more"))?.into()
        }
        Kind::Moment => json!(cell.moment(notation, serials)?),
        Kind::Bool => cell.yes_or_no()?.into(),
        Kind::Route | Kind::Ids => lists::split(&cell.words()?)?.into(),
        Kind::Choice(words) => cell.choice(words)?.into(),
        Kind::Text | Kind::Any | Kind::Hidden => cell.words()?.into(),
    })
}

pub(super) fn cell_of(entry: &Value, column: &Column, serials: &Serials) -> Option<Cell> {
    let value = steps(column.field).try_fold(entry, |outer, step| match step.parse::<usize>() {
        Ok(index) => outer.get(index),
        Err(_) => outer.get(step),
    })?;
    Some(match (value, column.kind) {
        (Value::Null | Value::Object(_), _) => return None,
        (Value::Bool(yes), _) => Cell::Bool(*yes),
        (Value::Number(hours), Kind::Moment) => Cell::of_moment(hours.as_f64()?.into(), serials),
        (Value::Number(number), _) => Cell::Number(number.as_f64()?),
        (Value::String(date), Kind::Moment) => {
            Cell::of_moment(date.parse::<Moment>().ok()?, serials)
        }
        (Value::String(text), _) => Cell::text(text),
        (Value::Array(ids), kind) => {
            let separator = if kind == Kind::Route { " > " } else { ", " };
            Cell::Text(lists::join(ids.iter().filter_map(Value::as_str), separator))
        }
    })
}
