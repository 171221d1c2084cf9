//! Several ids in one cell. An id that holds a separator stands in double quotes.

use super::Fault;

const SEPARATORS: [char; 4] = ['>', '→', ',', ';'];

pub(crate) fn join<'a>(ids: impl Iterator<Item = &'a str>, separator: &str) -> String {
    let spell = |id: &str| {
        if id.contains(SEPARATORS) || id.starts_with('"') || id.trim() != id {
            format!("\"{}\"", id.replace('"', "\"\""))
        } else {
            id.to_owned()
        }
    };
    ids.map(spell).collect::<Vec<_>>().join(separator)
}

pub(crate) fn split(text: &str) -> Result<Vec<String>, Fault> {
    const MOST: usize = crate::limits::NETWORK_ITEMS;
    let fault = || Fault::new("is not a list of ids", "write it as D1 > D4");
    let (mut ids, mut rest) = (Vec::new(), text);
    while ids.len() < MOST {
        let (id, after) = first_id(rest.trim_start()).ok_or_else(fault)?;
        ids.push(id);
        if after.is_empty() {
            return Ok(ids);
        }
        rest = after.strip_prefix("->").or(after.strip_prefix(SEPARATORS)).ok_or_else(fault)?;
    }
    Err(Fault::new(format!("has more ids than the limit of {MOST}"), "shorten the list"))
}

/// The id that the text begins with, and what follows it.
fn first_id(text: &str) -> Option<(String, &str)> {
    let Some(mut rest) = text.strip_prefix('"') else {
        let (id, after) = text.split_at(text.find(SEPARATORS).unwrap_or(text.len()));
        let id = id.strip_suffix('-').filter(|_| after.starts_with('>')).unwrap_or(id).trim_end();
        return (!id.is_empty()).then(|| (id.to_owned(), after));
    };
    let mut id = String::new();
    loop {
        let (part, after) = rest.split_once('"')?;
        id += part;
        let Some(more) = after.strip_prefix('"') else { return Some((id, after.trim_start())) };
        id.push('"');
        rest = more;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_ids_come_back() {
        let ids = ["D1", "a > b", "x,y", "\"q\"", "12\"", " pad ", "D-", "São Paulo"];
        for separator in [" > ", ", "] {
            assert_eq!(split(&join(ids.into_iter(), separator)).unwrap(), ids);
        }
    }

    #[test]
    fn spacing_and_arrows_are_free_but_gaps_are_not() {
        for text in ["D1>D4", "D1 -> D4", "D1 → D4", "D1;D4"] {
            assert_eq!(split(text).unwrap(), ["D1", "D4"]);
        }
        for text in ["D1 >", "D1 >> D4", "\"D1", "\"D1\" D4"] {
            assert!(split(text).is_err(), "{text}");
        }
    }
}
