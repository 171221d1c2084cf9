//! What a table's columns are called, and what each holds.

use super::Cell;

#[derive(Debug)]
pub(crate) struct Spec {
    /// The name of its sheet, and of its CSV file.
    pub name: &'static str,
    pub help: &'static str,
    pub columns: &'static [Column],
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Column {
    pub name: &'static str,
    /// Where its value goes in an entry of a list, as in `send.capacity.available`.
    /// A header may also use this name.
    pub field: &'static str,
    pub kind: Kind,
    pub required: bool,
    pub help: &'static str,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Text,
    /// A number, with its unit if it has one.
    Number(&'static str),
    /// Hours from hour 0, or a date.
    Moment,
    Bool,
    /// Ids in order: `D1 > D4`.
    Route,
    /// Ids in no order: `D1, D4`.
    Ids,
    Choice(&'static [&'static str]),
    /// The value of a setting, whose kind depends on its row.
    Any,
    /// Text for the program alone, which a workbook does not show.
    Hidden,
}

impl Kind {
    pub const VOLUME: Self = Self::Number("m³");
    pub const RATE: Self = Self::Number("m³/h");
    pub const HOURS: Self = Self::Number("h");
    pub const PLAIN: Self = Self::Number("");

    pub fn is_quantity(self) -> bool {
        matches!(self, Self::Number(_) | Self::Moment)
    }

    fn unit(self) -> &'static str {
        match self {
            Self::Number(unit) => unit,
            Self::Moment => "h",
            _ => "",
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Text | Self::Hidden => "text".into(),
            Self::Number("") => "a number".into(),
            Self::Number(unit) => format!("a number, in {unit}"),
            Self::Moment => "hours from hour 0, or a date and time".into(),
            Self::Bool => "yes or no".into(),
            Self::Route => "ids, as in D1 > D4".into(),
            Self::Ids => "ids, as in D1, D4".into(),
            Self::Choice(words) => words.join(" or "),
            Self::Any => "any value".into(),
        }
    }
}

impl Column {
    pub const fn optional(name: &'static str, kind: Kind, help: &'static str) -> Self {
        Self { name, field: name, kind, required: false, help }
    }

    pub const fn required(name: &'static str, kind: Kind, help: &'static str) -> Self {
        Self { required: true, ..Self::optional(name, kind, help) }
    }

    pub const fn at(self, field: &'static str) -> Self {
        Self { field, ..self }
    }

    /// The [`key`]s of its headers. One may add the unit, but no other: `volume (bbl)` is not it.
    pub fn keys(&self) -> [String; 3] {
        [key(self.name), key(self.field), key(self.name) + &key(self.kind.unit())]
    }

    /// A row of [`HELP`].
    pub fn help_row(&self, table: &str) -> Vec<Option<Cell>> {
        let required = if self.required { "required" } else { "" };
        [table, self.name, required, &self.kind.describe(), self.help]
            .map(|text| Some(Cell::text(text)))
            .into()
    }
}

impl Spec {
    /// Its rows of [`HELP`].
    pub fn help_rows(&self) -> impl Iterator<Item = Vec<Option<Cell>>> {
        let title =
            vec![Some(Cell::text(self.name)), None, None, None, Some(Cell::text(self.help))];
        let columns = self.columns.iter().map(|column| column.help_row(self.name));
        std::iter::once(title).chain(columns)
    }
}

/// The sheet that explains a workbook. It is never read.
pub(crate) static HELP: Spec = Spec {
    name: "help",
    help: "",
    columns: &[
        Column::optional("sheet", Kind::Text, ""),
        Column::optional("column", Kind::Text, ""),
        Column::optional("required", Kind::Text, ""),
        Column::optional("holds", Kind::Text, ""),
        Column::optional("meaning", Kind::Text, ""),
    ],
};

/// A name without its case, accents, spacing and punctuation.
pub(crate) fn key(name: &str) -> String {
    const LONGEST: usize = 200;
    let name: String = name.trim().chars().take(LONGEST).collect();
    let mut key = deunicode::deunicode(&name);
    key.retain(|character| character.is_ascii_alphanumeric());
    key.to_ascii_lowercase()
}
