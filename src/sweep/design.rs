//! The settings that a sweep file asks for: one at a time, by grid, at random or by name.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rustc_hash::{FxHashMap, FxHashSet};

use super::definition::{Definition, Sample};
use super::setting::{label, search_of, weights_of};
use super::tuning::STRATEGY;
use super::values::{Named, Value};
use crate::run::{ParameterScale, Parameters, Strategy};

impl Definition {
    /// How many settings the file spells out, repeats included.
    pub(super) fn setting_count(&self) -> usize {
        let varied = self.vary.iter().map(|(_, values)| values.len()).sum();
        let grid = self.grid.iter().map(|(_, values)| values.len()).reduce(usize::saturating_mul);
        let random = self.random.as_ref().map_or(0, |sample| sample.samples);
        [varied, grid.unwrap_or(0), random]
            .into_iter()
            .fold(self.settings.len(), usize::saturating_add)
    }

    /// Each setting once, as its differences from `baseline`, which comes first.
    pub(super) fn expand(&self, baseline: &Named) -> Vec<Named> {
        let varied = self.vary.iter().flat_map(|(name, values)| {
            values.iter().map(move |value| Named::from_iter([(name, value)]))
        });
        let asked = [Named::default()]
            .into_iter()
            .chain(varied)
            .chain(grid(&self.grid))
            .chain(self.random.iter().flat_map(sample))
            .chain(self.settings.iter().cloned());
        let (mut settings, mut seen) = (Vec::new(), FxHashSet::default());
        let mut order = FxHashMap::default();
        for setting in asked {
            for (name, _) in setting.iter() {
                let next = order.len();
                order.entry(name.to_owned()).or_insert(next);
            }
            let mut changes: Vec<_> =
                setting.iter().filter(|&(name, value)| baseline.get(name) != Some(value)).collect();
            changes.sort_by_key(|&(name, _)| order[name]);
            let changes = Named::from_iter(changes);
            // A search is judged against the baseline under the same weights, so that runs too.
            let partner = (!search_of(&changes).is_empty()).then(|| weights_of(&changes));
            settings.extend(partner.into_iter().chain([changes]).filter(|s| seen.insert(label(s))));
        }
        settings
    }
}

fn grid(lists: &Named<Vec<Value>>) -> Vec<Named> {
    lists.iter().fold(vec![Named::default()], |points, (name, values)| {
        let extended = points.iter().flat_map(|point| {
            values.iter().map(|value| point.iter().chain([(name, value)]).collect())
        });
        extended.collect()
    })
}

fn sample(sample: &Sample) -> impl Iterator<Item = Named> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(sample.seed);
    (0..sample.samples).map(move |_| {
        let mut setting = Named::default();
        for (name, ends) in sample.ranges.iter() {
            setting.set(name, draw(name, ends, random.random()));
        }
        setting
    })
}

/// The value that lies `share` (0 to under 1) of the way through a range.
fn draw(name: &str, ends: &[Value], share: f64) -> Value {
    if name == STRATEGY {
        let all: Vec<_> = Strategy::NAMES.iter().map(|name| Value::parse(name)).collect();
        let choices = if ends.is_empty() { &all } else { ends };
        return choices[(share * choices.len() as f64) as usize].clone();
    }
    let spec = Parameters::specs().find(|spec| spec.name == name);
    let (low, high) = match (ends, spec) {
        (&[Value::Number(low), Value::Number(high)], _) => (low, high),
        (_, Some(spec)) => (spec.min, spec.max),
        _ => unreachable!("a weight's range has two ends once it is validated"),
    };
    // Weights differ by orders of magnitude.
    let number = match spec.map_or(ParameterScale::Log, |spec| spec.scale) {
        ParameterScale::Count => (low + share * (high - low + 1.0)).floor(),
        ParameterScale::Log if low > 0.0 => three_digits(low * (high / low).powf(share)),
        ParameterScale::Log | ParameterScale::Linear => three_digits(low + share * (high - low)),
    };
    Value::Number(number.clamp(low, high))
}

/// Short enough to read, and the same on machines whose `powf` differs in the last bit.
fn three_digits(number: f64) -> f64 {
    format!("{number:.2e}").parse().unwrap_or(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(definition: &str, baseline: &str) -> Vec<String> {
        let definition: Definition = serde_json::from_str(definition).unwrap();
        definition.expand(&serde_json::from_str(baseline).unwrap()).iter().map(label).collect()
    }

    #[test]
    fn vary_changes_one_name_and_a_grid_every_combination() {
        let lists = r#"{"a": [1, 2], "b": [5, 6]}"#;
        let baseline = r#"{"a": 1, "b": 0}"#;
        assert_eq!(
            labels(&format!(r#"{{"vary": {lists}}}"#), baseline),
            ["baseline", "a=2", "b=5", "b=6"]
        );
        assert_eq!(
            labels(&format!(r#"{{"grid": {lists}}}"#), baseline),
            ["baseline", "b=5", "b=6", "a=2 b=5", "a=2 b=6"]
        );
    }

    #[test]
    fn a_setting_runs_once_in_whatever_order_it_is_written() {
        let twice = r#"{"settings": [{"a": 2, "b": 3}, {"b": 3, "a": 2}, {"a": 1}]}"#;
        assert_eq!(labels(twice, r#"{"a": 1}"#), ["baseline", "a=2 b=3"]);
    }

    #[test]
    fn the_baseline_runs_under_all_weights_that_another_search_does() {
        assert_eq!(
            labels(r#"{"grid": {"a": [2], "weights.seal": [7]}}"#, r#"{"a": 1}"#),
            ["baseline", "weights.seal=7", "a=2 weights.seal=7"]
        );
    }

    #[test]
    fn draws_follow_the_scale_and_are_always_allowed() {
        let ends = [Value::Number(1.0), Value::Number(10_000.0)];
        assert_eq!(draw("weights.seal", &ends, 0.5), Value::Number(100.0));
        for share in [0.0, 0.123_456, 0.5, 1.0 - f64::EPSILON] {
            for name in Parameters::specs().map(|spec| spec.name).chain([STRATEGY]) {
                crate::Tuning::default().set_value(name, &draw(name, &[], share)).unwrap();
            }
        }
    }
}
