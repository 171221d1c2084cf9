//! Finds where things stand in RON or JSON text, which the parsers do not tell.
//!
//! It reads brackets, keys and commas alone, so it also works on text that does not parse.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::limits;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open(u8),
    Close,
    Comma,
    Colon,
    /// A name, a number or the inside of a string.
    Word(&'a str),
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    fn skip_past(&mut self, end: &str) {
        let rest = &self.text[self.at..];
        self.at += rest.find(end).map_or(rest.len(), |found| found + end.len());
    }

    /// RON's block comments nest.
    fn skip_block_comment(&mut self) {
        let bytes = self.text.as_bytes();
        let mut depth = 1;
        self.at += 1;
        while depth > 0 && self.at < bytes.len() {
            let (length, change) = match bytes[self.at..] {
                [b'/', b'*', ..] => (2, 1),
                [b'*', b'/', ..] => (2, -1),
                _ => (1, 0),
            };
            (self.at, depth) = (self.at + length, depth + change);
        }
    }

    fn string(&mut self) -> &'a str {
        let (begin, bytes) = (self.at, self.text.as_bytes());
        let mut escaped = false;
        let length = bytes[begin..].iter().position(|&byte| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        });
        let end = length.map_or(bytes.len(), |length| begin + length);
        self.at = (end + 1).min(bytes.len());
        &self.text[begin..end]
    }

    fn word(&mut self, begin: usize) -> &'a str {
        let ends = |byte: &u8| byte.is_ascii_whitespace() || b"()[]{},:\"/".contains(byte);
        let rest = &self.text.as_bytes()[self.at..];
        self.at += rest.iter().position(ends).unwrap_or(rest.len());
        &self.text[begin..self.at]
    }
}

impl<'a> Iterator for Tokens<'a> {
    /// A token with its byte offset.
    type Item = (usize, Token<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (begin, bytes) = (self.at, self.text.as_bytes());
            let byte = *bytes.get(begin)?;
            self.at += 1;
            let token = match (byte, bytes.get(self.at)) {
                (b'/', Some(b'/')) => {
                    self.skip_past("\n");
                    continue;
                }
                (b'/', Some(b'*')) => {
                    self.skip_block_comment();
                    continue;
                }
                _ if byte.is_ascii_whitespace() => continue,
                (b'(' | b'[' | b'{', _) => Token::Open(byte),
                (b')' | b']' | b'}', _) => Token::Close,
                (b',', _) => Token::Comma,
                (b':', _) => Token::Colon,
                (b'"', _) => Token::Word(self.string()),
                _ => Token::Word(self.word(begin)),
            };
            return Some((begin, token));
        }
    }
}

/// What must be known of a file before it is parsed.
#[derive(Default)]
pub(super) struct Overview {
    /// The offset of the first bracket past the nesting limit.
    pub too_deep: Option<usize>,
    /// The top-level `format`, if it is a whole number.
    pub format: Option<u64>,
    /// The entries of the longest list.
    pub longest_list: usize,
    /// The entries of all lists together, by their commas.
    pub entries: usize,
}

pub(super) fn overview(text: &str) -> Overview {
    let mut overview = Overview::default();
    let mut commas: Vec<(u8, usize)> = Vec::new();
    let mut recent = [Token::Comma; 2];
    for (offset, token) in (Tokens { text, at: 0 }) {
        match token {
            Token::Open(_) if commas.len() == limits::NESTING => {
                return Overview { too_deep: Some(offset), ..overview };
            }
            Token::Open(bracket) => commas.push((bracket, 0)),
            Token::Close => drop(commas.pop()),
            Token::Comma => {
                if let Some((bracket, count)) = commas.last_mut() {
                    *count += 1;
                    overview.entries += usize::from(*bracket == b'[');
                    overview.longest_list = overview.longest_list.max(*count);
                }
            }
            Token::Word(word)
                if commas.len() == 1 && recent == [Token::Word("format"), Token::Colon] =>
            {
                overview.format = word.parse().ok();
            }
            Token::Word(_) | Token::Colon => {}
        }
        recent = [recent[1], token];
    }
    overview
}

/// An open bracket.
struct Frame {
    /// The length of the path outside it.
    base: usize,
    /// For a list, the index of the entry that comes next.
    next_entry: Option<usize>,
}

/// Visits each field and list entry with its offset, up to the first bracket past the nesting limit.
fn walk(text: &str, mut visit: impl FnMut(&str, usize)) {
    let (mut path, mut frames) = (String::new(), Vec::<Frame>::new());
    let mut previous = (0, Token::Comma);
    let mut tokens = Tokens { text, at: 0 };
    while let Some((offset, token)) = tokens.next().filter(|_| frames.len() <= limits::NESTING) {
        let begins_entry = matches!(previous.1, Token::Comma | Token::Open(_))
            && matches!(token, Token::Open(_) | Token::Word(_));
        match (frames.last_mut(), previous.1) {
            (Some(Frame { base, next_entry: Some(index) }), _) if begins_entry => {
                path.truncate(*base);
                let _ = write!(path, "[{index}]");
                *index += 1;
                visit(&path, offset);
            }
            (Some(frame), Token::Word(key)) if token == Token::Colon => {
                path.truncate(frame.base);
                let _ = write!(path, "{}{key:.200}", if path.is_empty() { "" } else { "." });
                visit(&path, previous.0);
            }
            _ => {}
        }
        match token {
            Token::Open(bracket) => {
                frames.push(Frame { base: path.len(), next_entry: (bracket == b'[').then_some(0) });
            }
            Token::Close => path.truncate(frames.pop().map_or(0, |frame| frame.base)),
            _ => {}
        }
        previous = (offset, token);
    }
}

/// The offset of each path. One that the text lacks gets that of the nearest thing around it.
pub(super) fn offsets(text: &str, paths: &[&str]) -> Vec<usize> {
    let mut wanted: FxHashMap<&str, Option<usize>> =
        paths.iter().flat_map(|path| outwards(path)).map(|path| (path, None)).collect();
    walk(text, |path, offset| {
        if let Some(wanted) = wanted.get_mut(path) {
            *wanted = Some(offset);
        }
    });
    paths.iter().map(|path| outwards(path).find_map(|path| wanted[path]).unwrap_or(0)).collect()
}

/// The path of the last field or entry that begins at or before `offset`.
pub(super) fn path_at(text: &str, offset: usize) -> String {
    let mut last = String::new();
    walk(&text[..offset], |path, _| path.clone_into(&mut last));
    last
}

/// `a[1].b`, `a[1]`, `a`.
pub(super) fn outwards(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| path.rfind(['.', '[']).map(|cut| &path[..cut]))
}
