//! What a table's columns are called, and what each holds.

use super::{Cell, Heading, Language};
use crate::scenario::Typed;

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
    pub needs_format_2: bool,
    /// Of its name and its help.
    pub language: Language,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Text,
    /// A number, with its unit if it has one.
    Number(&'static str),
    /// A whole number that is not negative.
    Count,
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

    pub(super) fn unit(self) -> &'static str {
        match self {
            Self::Number(unit) => unit,
            Self::Moment => "h",
            _ => "",
        }
    }

    fn describe(self, language: Language) -> String {
        let [english, portuguese] = match self {
            Self::Text | Self::Hidden => ["text", "texto"],
            Self::Number(_) => ["a number", "um número"],
            Self::Count => ["a whole number", "um número inteiro"],
            Self::Moment => {
                ["hours from hour 0, or a date and time", "horas desde a hora 0, ou data e hora"]
            }
            Self::Bool => ["yes or no", "sim ou não"],
            Self::Route => ["ids, as in D1 > D4", "nomes, como D1 > D4"],
            Self::Ids => ["ids, as in D1, D4", "nomes, como D1, D4"],
            Self::Choice(_) => [" or ", " ou "],
            Self::Any => ["any value", "qualquer valor"],
        };
        let (words, within) =
            if language == Language::English { (english, "in") } else { (portuguese, "em") };
        match self {
            Self::Number(unit) if !unit.is_empty() => format!("{words}, {within} {unit}"),
            Self::Choice(choices) => choices.join(words),
            _ => words.into(),
        }
    }
}

impl Column {
    pub const fn optional(name: &'static str, kind: Kind, help: &'static str) -> Self {
        let (required, needs_format_2, language) = (false, false, Language::English);
        Self { name, field: name, kind, required, help, needs_format_2, language }
    }

    pub const fn required(name: &'static str, kind: Kind, help: &'static str) -> Self {
        Self { required: true, ..Self::optional(name, kind, help) }
    }

    pub const fn at(self, field: &'static str) -> Self {
        Self { field, ..self }
    }

    /// A column that format 1 lacks.
    pub const fn since_format_2(self) -> Self {
        Self { needs_format_2: true, ..self }
    }

    /// What its header's note says.
    pub fn note(&self) -> String {
        let holds = if self.language == Language::Portuguese { "Contém" } else { "Holds" };
        format!("{}.\n{holds} {}.", self.help, self.kind.describe(self.language))
    }

    /// A row of [`HELP`].
    pub fn help_row(&self, table: &str) -> Vec<Option<Cell>> {
        let required =
            if self.required { self.language.name_of("", "required") } else { String::new() };
        [table, self.name, &required, &self.kind.describe(self.language), self.help]
            .map(|text| Some(Cell::text(text)))
            .into()
    }
}

impl Spec {
    /// Whether a sheet or a file of that name holds this table, in either language.
    pub fn is_called(&self, name: &str) -> bool {
        let own = Typed::new(self.name);
        let typed = Typed::new(name);
        typed.fit("", self.name).is_some() || typed.is_same_as(&own)
    }

    /// The place among its columns of the one that a header names.
    pub fn column_called(&self, header: &Cell) -> Option<usize> {
        Some(Heading::read(self.name, self.columns, header.as_text()?)?.index)
    }

    pub fn language(&self) -> Language {
        self.columns.first().map_or(Language::English, |column| column.language)
    }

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
