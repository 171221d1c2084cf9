//! Finds the id that was meant, where it was typed in another way or a spreadsheet changed it.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::vocabulary::{month_named, words};
use super::{Duct, Scenario};
use crate::error::Diagnostic;
use crate::limits;

/// The ids of one list.
pub(crate) struct Speller {
    noun: &'static str,
    ids: FxHashSet<String>,
    /// Each way through a duct: its inlet, its outlet and its id.
    ends: Vec<[String; 3]>,
    /// Few files need it.
    by_letters: OnceCell<FxHashMap<String, Vec<String>>>,
    warned_of: FxHashSet<String>,
}

/// One [`Speller`] for each list of a scenario.
pub(crate) struct Spellers {
    pub nodes: Speller,
    pub products: Speller,
    pub ducts: Speller,
    pub batches: Speller,
}

impl Spellers {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            nodes: Speller::new("node", scenario.nodes.iter().map(|node| &node.id)),
            products: Speller::new("product", scenario.products.iter().map(|product| &product.id)),
            ducts: Speller::of_ducts(&scenario.ducts),
            batches: Speller::new("batch", scenario.batches.iter().map(|batch| &batch.id)),
        }
    }
}

impl Speller {
    pub fn new<'a>(noun: &'static str, ids: impl IntoIterator<Item = &'a String>) -> Self {
        let ids = ids.into_iter().cloned().collect();
        let (ends, by_letters, warned_of) = Default::default();
        Self { noun, ids, ends, by_letters, warned_of }
    }

    /// A duct may also go by its two nodes.
    fn of_ducts(ducts: &[Duct]) -> Self {
        let mut speller = Self::new("duct", ducts.iter().map(|duct| &duct.id));
        for Duct { id, from, to, reversible, .. } in ducts {
            speller.ends.push([from, to, id].map(String::clone));
            if *reversible == Some(true) {
                speller.ends.push([to, from, id].map(String::clone));
            }
        }
        speller
    }

    fn ids_by_letters(&self) -> FxHashMap<String, Vec<String>> {
        let by_ends = self.ends.iter().map(|[from, to, id]| (format!("{from}-{to}"), id));
        let mut by_letters: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (name, id) in self.ids.iter().map(|id| (id.clone(), id)).chain(by_ends) {
            by_letters.entry(letters(&name)).or_default().push(id.clone());
        }
        by_letters.values_mut().for_each(Vec::dedup);
        by_letters
    }

    /// The id that is `typed`, or else the only one that differs from it in spelling alone.
    pub fn meant(&self, typed: &str) -> Option<&String> {
        const MOST_COMPARED: usize = 16;
        if let Some(exact) = self.ids.get(typed) {
            return Some(exact);
        }
        let by_letters = self.by_letters.get_or_init(|| self.ids_by_letters());
        match &by_letters.get(&letters(typed)).filter(|_| !typed.is_empty())?[..] {
            [only] => Some(only),
            several => several.iter().take(MOST_COMPARED).find(|id| looks_the_same(id, typed)),
        }
    }

    /// Puts the id that was meant in place of `typed`. A difference that shows is warned of, the
    /// first time. An unknown id is left as it is.
    pub fn respell(&mut self, typed: &mut String) -> Option<Diagnostic> {
        let meant = self.meant(typed).filter(|meant| *meant != typed)?.clone();
        let written = std::mem::replace(typed, meant);
        let (noun, most) = (self.noun, limits::ID_CHARS);
        let message = format!("`{written:.most$}` is read as the {noun} `{typed:.most$}`");
        (!looks_the_same(&written, typed) && self.warned_of.insert(written))
            .then(|| Diagnostic::warning(message).help("spell it the same way everywhere"))
    }

    /// The error for an id that it lacks, after so many `errors` of the kind.
    pub fn unknown(&self, typed: &str, errors: usize) -> Diagnostic {
        let (noun, most) = (self.noun, limits::ID_CHARS);
        let candidates =
            self.ids.iter().take(if errors < limits::SUGGESTIONS { usize::MAX } else { 0 });
        let fallback = format!("add that {noun} to the scenario, or correct the id");
        let error = Diagnostic::error(format!("unknown {noun} `{typed:.most$}`"));
        error.suggest(typed, candidates.map(String::as_str), fallback)
    }
}

/// An accent may be stored with its letter or after it, as a Mac does.
fn looks_the_same(one: &str, other: &str) -> bool {
    one.nfc().eq(other.nfc())
}

/// An id without its case, accents, spaces and the marks that pasting leaves unseen.
fn letters(id: &str) -> String {
    if let Some((month, number)) = as_date(id) {
        // No other id keeps a space.
        return format!("{month} {number}");
    }
    let is_unseen = |character: char| {
        character.is_whitespace()
            || matches!(character, '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{ad}')
    };
    let seen = id.nfkd().filter(|&character| !is_unseen(character)).flat_map(char::to_lowercase);
    // A spreadsheet corrects a hyphen to a dash as it is typed.
    let is_dash = |character| matches!(character, '‐'..='—' | '−' | '>' | '→');
    let dashed: String = seen.map(|own| if is_dash(own) { '-' } else { own }).collect();
    dashed.replace("--", "-")
}

/// The month and the number of an id such as `SEP2`, which a spreadsheet saves as `02-Sep`.
fn as_date(id: &str) -> Option<(i8, u8)> {
    let [month] = &words(&id.replace(|own: char| own.is_ascii_digit(), " "))[..] else {
        return None;
    };
    let number = id.trim_matches(|own: char| !own.is_ascii_digit()).parse().ok()?;
    Some((month_named(month)?, number))
}
