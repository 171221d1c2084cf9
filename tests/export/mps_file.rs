//! Reads an MPS file back, as a solver would.

use std::collections::BTreeMap;

#[derive(Default)]
pub struct Mps {
    /// The sense and the right side.
    rows: BTreeMap<String, (String, f64)>,
    /// The column, the row and the coefficient.
    entries: Vec<(String, String, f64)>,
    pub bounds: BTreeMap<String, (f64, f64)>,
}

pub type Values = BTreeMap<String, f64>;

/// Reads a start, whose first line holds the objective.
pub fn values(text: &str) -> Values {
    let pairs = text.lines().skip(1).map(|line| line.split_once(' ').unwrap());
    pairs.map(|(name, value)| (name.into(), value.parse().unwrap())).collect()
}

impl Mps {
    pub fn read(text: &str) -> Self {
        let (mut mps, mut section) = (Self::default(), "");
        for line in text.lines() {
            let words: Vec<_> = line.split_whitespace().collect();
            let number = || words[words.len() - 1].parse::<f64>().unwrap();
            match (section, &words[..]) {
                _ if !line.starts_with(' ') => section = words[0],
                ("ROWS", &[sense, row]) => {
                    assert!(mps.rows.insert(row.into(), (sense.into(), 0.0)).is_none(), "{line}");
                }
                ("COLUMNS", [_, "'MARKER'", _]) => {}
                ("COLUMNS", &[column, row, _]) => {
                    let is_new = mps.bounds.insert(column.into(), (0.0, f64::INFINITY)).is_none();
                    assert!(is_new || mps.entries.last().unwrap().0 == column, "{line}");
                    mps.entries.push((column.into(), row.into(), number()));
                }
                ("RHS", &[_, row, _]) => mps.rows.get_mut(row).unwrap().1 = number(),
                ("BOUNDS", &[kind @ ("LO" | "UP" | "FX"), _, column, _]) => {
                    let (min, max) = mps.bounds.get_mut(column).unwrap();
                    *min = if kind == "UP" { *min } else { number() };
                    *max = if kind == "LO" { *max } else { number() };
                }
                _ => panic!("cannot read {line:?} in {section}"),
            }
        }
        assert_eq!(section, "ENDATA");
        mps
    }

    /// The objective, or the name of a variable or a row that the values do not satisfy.
    pub fn evaluate(&self, values: &Values) -> Result<f64, String> {
        assert!(self.bounds.keys().eq(values.keys()), "the start is not complete");
        let outside = self.bounds.iter().find(|(name, b)| !(b.0..=b.1).contains(&values[*name]));
        if let Some((name, _)) = outside {
            return Err(name.clone());
        }
        let mut sums: BTreeMap<_, _> = self.rows.keys().map(|row| (row, 0.0)).collect();
        for (column, row, coefficient) in &self.entries {
            *sums.get_mut(row).unwrap() += coefficient * values[column];
        }
        let broken = self.rows.iter().find(|(row, (sense, right_side))| match &**sense {
            "G" => sums[row] < *right_side,
            "E" => sums[row] != *right_side,
            _ => *row != "cost",
        });
        broken.map_or(Ok(sums[&"cost".to_owned()]), |(row, _)| Err(row.clone()))
    }
}
