//! The differences between two scenarios, in words. They go by the fields as files hold them, so
//! that none can be overlooked.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use crate::numbers::{figure, volume};
use crate::scenario::{Calendar, Moment, Scenario};

/// Each list, with what one entry is called and the fields that tell which it is.
const LISTS: [(&str, &str, &[&str]); 11] = [
    ("batches", "batch {}", &["id"]),
    ("tanks", "the tank of {} at {}", &["product", "node"]),
    ("outages", "the outage of {} from {} to {}", &["duct", "from", "to"]),
    ("ducts", "duct {}", &["id"]),
    ("nodes", "node {}", &["id"]),
    ("products", "product {}", &["id"]),
    ("rules", "the `{}` rule of {} and {}", &["kind", "first", "second"]),
    ("surges", "the surge from {} to {}", &["first", "second"]),
    ("dynamic_windows", "the pool of {} at {}", &["product", "node"]),
    ("changeovers", "the changeover from {} to {} in {}", &["from", "to", "duct"]),
    ("incompatible", "the incompatibility of {}", &["products"]),
];
const INSTANTS: [&str; 8] =
    ["from", "to", "now", "pinned", "available", "critical", "fed", "until"];

/// One clause for each. The order of the rows is none.
pub(super) fn between(old: &Scenario, new: &Scenario, calendar: Calendar) -> Vec<String> {
    let fields = |scenario| match serde_json::to_value(scenario) {
        Ok(Value::Object(fields)) => fields,
        _ => Map::new(),
    };
    let (mut old, mut new, mut words) =
        (fields(old), fields(new), Words { calendar, clauses: Vec::new() });
    for (list, noun, keys) in LISTS {
        let [old, new] = [&mut old, &mut new].map(|fields| fields.remove(list).unwrap_or_default());
        words.list(noun, keys, &old, &new);
    }
    words.fields("the scenario", "", &old.into(), &new.into());
    words.clauses
}

struct Words {
    calendar: Calendar,
    clauses: Vec<String>,
}

impl Words {
    fn list(&mut self, noun: &str, keys: &[&str], old: &Value, new: &Value) {
        let mut both: BTreeMap<String, [Vec<&Value>; 2]> = BTreeMap::new();
        for (side, list) in [old, new].into_iter().enumerate() {
            for entry in list.as_array().into_iter().flatten() {
                let names =
                    keys.iter().map(|key| self.show(key, &entry[key])).chain([String::new()]);
                let name = noun
                    .split("{}")
                    .zip(names)
                    .map(|(words, name)| format!("{words}{name}"))
                    .collect();
                both.entry(name).or_default()[side].push(entry);
            }
        }
        for (name, [mut old, mut new]) in both {
            // Entries may share a name, as one rule in two ducts does.
            old.retain(|was| {
                new.iter().position(|is| is == was).map(|at| new.remove(at)).is_none()
            });
            for at in 0..old.len().max(new.len()) {
                match (old.get(at), new.get(at)) {
                    (Some(was), Some(is)) => self.fields(&name, "", was, is),
                    (None, Some(is)) => {
                        self.clauses.push(format!("{name} is new{}", self.gist(is)))
                    }
                    _ => self.clauses.push(format!("{name} is gone")),
                }
            }
        }
    }

    fn gist(&self, entry: &Value) -> String {
        let [product, origin, route] =
            ["product", "origin", "route"].map(|key| self.show(key, &entry[key]));
        match (
            entry["volume"].as_f64().filter(|_| entry["route"].is_array()),
            entry["rate"].as_f64(),
        ) {
            (Some(m3), _) => format!(": {} of {product} from {origin} through {route}", volume(m3)),
            (None, Some(rate)) => format!(", at {} m³/h", figure(rate)),
            _ => String::new(),
        }
    }

    fn fields(&mut self, owner: &str, path: &str, old: &Value, new: &Value) {
        let name = path.rsplit('.').next().unwrap_or(path);
        if name == "flows" {
            let before = self.clauses.len();
            self.list("the flow from {} to {}", &["from", "to"], old, new);
            self.clauses[before..].iter_mut().for_each(|it| *it = format!("in {owner}, {it}"));
        } else if [old, new].iter().any(|it| it.is_object() || it[0].is_object()) {
            let keys = |value: &Value| match value {
                Value::Array(entries) => (1..=entries.len()).map(|at| at.to_string()).collect(),
                _ => value.as_object().into_iter().flat_map(Map::keys).cloned().collect::<Vec<_>>(),
            };
            let (mut all, added) = (keys(old), keys(new));
            let known: rustc_hash::FxHashSet<_> = all.iter().cloned().collect();
            all.extend(added.into_iter().filter(|key| !known.contains(key)));
            for key in all {
                let [was, is] =
                    [old, new].map(|it| key.parse::<usize>().map_or(&it[&key], |at| &it[at - 1]));
                self.fields(owner, format!("{path}.{key}").trim_start_matches('.'), was, is);
            }
        } else if old != new {
            let [was, is] = [old, new].map(|value| self.show(name, value));
            self.clauses.extend(match (old, new) {
                (Value::Null, _) => Some(format!("{owner} now has `{path}` {is}")),
                (_, Value::Null) => Some(format!("{owner} no longer has `{path}` {was}")),
                // An instant may only have been written in another way.
                _ => (was != is).then(|| format!("{owner} has `{path}` {is}, and had {was}")),
            });
        }
    }

    fn show(&self, field: &str, value: &Value) -> String {
        let moment =
            INSTANTS.contains(&field).then(|| serde_json::from_value::<Moment>(value.clone()).ok());
        // A duct's `from` and `to` are nodes, and those may be numbers in quotes.
        let moment =
            moment.flatten().filter(|moment| value.is_number() || moment.as_date().is_some());
        match (moment, value) {
            (Some(moment), _) => self.calendar.show(self.calendar.hours(moment)),
            (_, Value::Null) if field == "to" => "the horizon".into(),
            (_, Value::String(text)) => text.clone(),
            (_, Value::Number(number)) => number.as_f64().unwrap_or_default().to_string(),
            (_, Value::Array(items)) => {
                items.iter().map(|item| self.show("", item)).collect::<Vec<_>>().join(", ")
            }
            _ => value.to_string(),
        }
    }
}
