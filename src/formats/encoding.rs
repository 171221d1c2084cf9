//! Bytes to text, in the encodings that editors and spreadsheets save.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

const WAY_OUT: &str = "save it as UTF-8";

/// Takes UTF-8 and UTF-16, with or without a byte-order mark, and otherwise Windows-1252.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, String> {
    if bytes.starts_with(b"PK\x03\x04") {
        return Err(
            "it is a workbook or an archive, not text; a workbook's name ends in .xlsx".into()
        );
    }
    let marked = Encoding::for_bom(&bytes).or_else(|| unmarked_utf16(&bytes).map(|e| (e, 0)));
    if let Some((encoding, mark)) = marked {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        let damaged = || format!("it is damaged {}; {WAY_OUT}", encoding.name());
        return text.map(Into::into).ok_or_else(damaged);
    }
    String::from_utf8(bytes).or_else(|error| {
        let (bytes, first_invalid) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let line = |offset: usize| 1 + bytes[..offset].iter().filter(|&&byte| byte == b'\n').count();
        if let Some(offset) = foreign_word(bytes) {
            let line = line(offset);
            return Err(format!("line {line} is in an encoding other than UTF-8 and Windows-1252; {WAY_OUT}"));
        }
        if is_partly_utf8(bytes) {
            let line = line(first_invalid);
            return Err(format!("line {line} is not in the UTF-8 encoding, as other text in it is; type that line's accents again, and {WAY_OUT}"));
        }
        Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0.into())
    })
}

/// Our files begin with an ASCII character, which UTF-16 pairs with a zero byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Western words never have four accents in a row, and words of other scripts nearly always do.
fn foreign_word(bytes: &[u8]) -> Option<usize> {
    let mut offset = 0;
    bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii()).find_map(|run| {
        offset += run.len();
        let is_word = run.len() >= 4 && run.iter().any(|&byte| byte >= 0xC0);
        (is_word && str::from_utf8(run).is_err()).then_some(offset)
    })
}

/// Whether an accent between two plain characters is in UTF-8. Read as Windows-1252, `São` would
/// be `SÃ£o`. A capital accent at the end of a word, as in `“CAFÉ”`, is UTF-8 only by chance.
fn is_partly_utf8(bytes: &[u8]) -> bool {
    let runs = bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii());
    let mut words = runs.filter_map(|run| str::from_utf8(run).ok());
    words.any(|word| word.chars().any(|c| matches!(c, '\u{a1}'..='\u{17f}' | '\u{800}'..)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_1252_is_read_even_where_it_resembles_utf8() {
        let text = "São João, “CAFÉ”, operações, m³";
        assert_eq!(decode(WINDOWS_1252.encode(text).0.into()).unwrap(), text);
    }

    #[test]
    fn a_stray_byte_in_utf8_is_named_by_its_line() {
        let error = decode(["São\nS".as_bytes(), b"\xE3o"].concat()).unwrap_err();
        assert!(error.starts_with("line 2 is not in the UTF-8"), "{error}");
    }

    #[test]
    fn another_code_page_is_not_taken_for_windows_1252() {
        let error = decode(encoding_rs::WINDOWS_1251.encode("id\nМосква").0.into()).unwrap_err();
        assert!(error.starts_with("line 2 is in an encoding other than"), "{error}");
    }
}
