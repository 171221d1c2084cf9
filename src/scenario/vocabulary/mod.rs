//! Matches what people type to the names of tables, columns, settings and keywords.

mod portuguese;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use portuguese::{ABBREVIATIONS, LITTLE_WORDS, MONTHS, NAMES};

/// The English names that each Portuguese one may stand for, by its `phrase`.
static ENGLISH: LazyLock<FxHashMap<String, Vec<&str>>> = LazyLock::new(|| {
    let mut english: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (name, translations) in NAMES {
        for translation in translations.split('|') {
            english.entry(Typed::new(translation).phrase).or_default().push(*name);
        }
    }
    english
});

/// How closely typed text fits a name, from the loosest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// Word for word, in either language and in any order.
    Words,
    Portuguese,
    /// In the Portuguese of that one table.
    PortugueseOfTable,
    English,
}

/// A name as it was typed, ready to be compared with many.
pub(crate) struct Typed {
    key: String,
    /// Without the little words.
    words: Vec<String>,
    /// Those words, run together.
    phrase: String,
}

impl Typed {
    pub fn new(text: &str) -> Self {
        let spelt = words(text);
        let joined = spelt.join(" ").replace("min max", "minmax");
        let mut words: Vec<String> = (joined.split_whitespace())
            .filter(|word| spelt.len() == 1 || !LITTLE_WORDS.contains(word))
            .map(|word| {
                ABBREVIATIONS.iter().find(|(short, _)| *short == word).map_or(word, |a| a.1)
            })
            .flat_map(|word| word.split(' ').map(String::from))
            .collect();
        if words.is_empty() {
            words.clone_from(&spelt);
        }
        Self { key: spelt.concat(), phrase: words.concat(), words }
    }

    /// Whether it is that name, letter for letter.
    pub fn is(&self, name: &str) -> bool {
        name.bytes().filter(u8::is_ascii_alphanumeric).eq(self.key.bytes())
    }

    /// Whether the two are one name, though neither need be the English one.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let english = ENGLISH.get(&other.phrase).into_iter().flatten();
        self.key == other.key || english.into_iter().any(|name| self.fit("", name).is_some())
    }

    /// `table` is the English name of the table in which `name` stands, if any.
    pub fn fit(&self, table: &str, name: &str) -> Option<Fit> {
        if self.is(name) {
            return Some(Fit::English);
        }
        translates(&self.phrase, table, name).or_else(|| {
            let parts = || name.split(['_', '.']);
            let same = |word: &str, part| word == part || translates(word, table, part).is_some();
            let fits = parts().count() == self.words.len()
                && parts().all(|part| self.words.iter().any(|word| same(word, part)))
                && self.words.iter().all(|word| parts().any(|part| same(word, part)));
            fits.then_some(Fit::Words)
        })
    }

    /// The one of these keywords, or names of tables, that it fits best.
    pub fn among<'a>(&self, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
        let fitting = names.into_iter().filter_map(|name| Some((self.fit("", name)?, name)));
        fitting.max_by_key(|&(fit, _)| fit).map(|(_, name)| name)
    }
}

fn translates(phrase: &str, table: &str, name: &str) -> Option<Fit> {
    let fits = ENGLISH.get(phrase)?.iter().filter_map(|entry| match entry.split_once(':') {
        Some(scoped) => (scoped == (table, name)).then_some(Fit::PortugueseOfTable),
        None => (*entry == name).then_some(Fit::Portuguese),
    });
    fits.max()
}

/// The Portuguese name that is written for an English one. A compound goes word by word.
pub(crate) fn in_portuguese(table: &str, name: &str) -> String {
    let whole = |name: &str| {
        let scoped = NAMES.iter().find(|(entry, _)| entry.split_once(':') == Some((table, name)));
        let (_, translations) = scoped.or(NAMES.iter().find(|(entry, _)| *entry == name))?;
        translations.split('|').next().map(|first| first.replace(' ', "_"))
    };
    whole(name).unwrap_or_else(|| {
        let parts = name.split(['_', '.']).map(|part| whole(part).unwrap_or_else(|| part.into()));
        parts.collect::<Vec<_>>().join("_")
    })
}

/// The words of a name, without their case and accents.
pub(crate) fn words(name: &str) -> Vec<String> {
    const LONGEST: usize = 200;
    let name: String = name.trim().chars().take(LONGEST).collect();
    let plain = deunicode::deunicode(&name).to_ascii_lowercase();
    let words = plain.split(|character: char| !character.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}

/// A name without its case, accents, spacing and punctuation.
pub(crate) fn key(name: &str) -> String {
    words(name).concat()
}

/// From 1, for one of [`words`].
pub(crate) fn month_named(name: &str) -> Option<i8> {
    let fits = |names: &[&str; 2]| name.len() >= 3 && names.iter().any(|n| n.starts_with(name));
    MONTHS.iter().position(fits).map(|index| index as i8 + 1)
}
