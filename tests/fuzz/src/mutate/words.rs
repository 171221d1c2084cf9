//! Replaces a whole word, number or line.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Random;

const SCRAPS: &str = "|0|-0|1|-1|0.001|1e-9|5e-324|999999|1e6|-1e6|1e9|-1e9|1e12|-1e12|1e15|1e308|\
    -1e308|1e999|NaN|inf|null|true|1048576|2147483648|4294967295|4294967296|9223372036854775807|\
    18446744073709551616|1.500|1,5|24:00|99999999999:59|9999-12-31 23:59|0000-01-01 00:00|\
    -9999-01-01|2027-02-29|31/12/99 24:00|2027-03-04T10:30|A0|XFD1048576|A1:XFD1048576|\
    ZZZZZZZZ1|A99999999999|B9:A1|é|İ|\u{feff}|\u{a0}|\u{202e}|🛢|=1+1|'|..|&#0;|\\ud800";

pub(super) fn damage(input: &[u8], random: &mut Random) -> Option<Vec<u8>> {
    let text = str::from_utf8(input).ok()?;
    if random.random_bool(0.15) {
        let mut lines: Vec<_> = text.split_inclusive('\n').collect();
        let other = if random.random() { *lines.choose(random)? } else { "" };
        let at = random.random_range(0..=lines.len());
        let end = (at + random.random_range(0..2)).min(lines.len());
        lines.splice(at..end, [other]);
        return Some(lines.concat().into_bytes());
    }
    let in_word = |letter: char| letter.is_alphanumeric() || "._-".contains(letter);
    let words: Vec<_> = text.split(|letter| !in_word(letter)).filter(|w| !w.is_empty()).collect();
    let has_digit = |word: &&str| word.contains(|letter: char| letter.is_ascii_digit());
    let numbers: Vec<_> = words.iter().copied().filter(has_digit).collect();
    let pool = if random.random_bool(0.7) { &numbers } else { &words };
    let old = *pool.choose(random)?;
    let scraps: Vec<_> = SCRAPS.split('|').collect();
    let new = *(if random.random() { &scraps } else { pool }).choose(random)?;
    let at = old.as_ptr().addr() - text.as_ptr().addr();
    Some([&text[..at], new, &text[at + old.len()..]].concat().into_bytes())
}
