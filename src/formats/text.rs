//! RON and JSON, for any value that serde can read or write.

use std::fmt::Write as _;
use std::io;
use std::path::Path;

use ron::extensions::Extensions;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{file, json_layout, outline};
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::limits;
use crate::scenario::NEWEST_FORMAT;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    Json,
    Ron,
}

impl Syntax {
    pub fn of(path: &Path) -> Result<Self> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "json" => Ok(Self::Json),
            Some(extension) if extension == "ron" => Ok(Self::Ron),
            _ => Err(Diagnostic::error(format!("cannot tell the format of {}", path.display()))
                .help("end the name in .json or .ron")
                .into()),
        }
    }
}

/// The text of a file, with the name that messages call it by.
pub(crate) struct Document {
    pub name: String,
    pub syntax: Syntax,
    pub text: String,
}

impl Document {
    /// A file with another extension, such as a pipe, is JSON if it opens with a brace.
    pub fn read(path: &Path) -> Result<Self> {
        let mut text = file::read_text(path)?;
        if !text.contains('\n') {
            // With the line ends of an old Mac, a RON comment would run to the end of the file.
            text = text.replace('\r', "\n");
        }
        let by_content =
            if text.trim_start().starts_with('{') { Syntax::Json } else { Syntax::Ron };
        let syntax = Syntax::of(path).unwrap_or(by_content);
        Ok(Self { name: path.display().to_string(), syntax, text })
    }

    /// Reads a `what` ("plan"), passing over fields that it does not have.
    pub fn parse<T: DeserializeOwned>(&self, what: &str) -> Result<T> {
        self.deserialize(what, &mut |_| {}).map_err(|failure| self.error(vec![*failure]))
    }

    /// Reads a `what`, and gives an error beside it for each field that it does not have.
    /// `fields_at` lists the right names in the object at a path.
    pub fn parse_strictly<T: DeserializeOwned>(
        &self,
        what: &str,
        fields_at: impl Fn(&str) -> &'static [&'static str],
    ) -> Result<(T, Vec<Diagnostic>)> {
        let mut errors = Vec::new();
        let value = self.deserialize(what, &mut |path| {
            if let (true, serde_ignored::Path::Map { parent, key }) =
                (errors.len() < limits::DIAGNOSTICS, &path)
            {
                let known = fields_at(&field_path(parent));
                let all = format!("the fields here are {}", known.join(", "));
                let error = Diagnostic::error(format!("unknown field `{key:.200}`"));
                errors.push(error.field(field_path(&path)).suggest(key, known.to_vec(), all));
            }
        });
        match value {
            Ok(value) => Ok((value, errors)),
            Err(failure) => Err(self.error(errors.into_iter().chain([*failure]).collect())),
        }
    }

    /// Gives each diagnostic that has only a field its line and column.
    pub fn locate(&self, diagnostics: &mut [Diagnostic]) {
        let mut unplaced: Vec<_> = diagnostics.iter_mut().filter(|d| d.place.is_none()).collect();
        if unplaced.is_empty() {
            return;
        }
        let fields: Vec<_> = unplaced.iter().map(|d| d.field.as_deref().unwrap_or("")).collect();
        let mut offsets: Vec<_> =
            outline::offsets(&self.text, &fields).into_iter().enumerate().collect();
        offsets.sort_by_key(|&(_, offset)| offset);
        let mut cursor = Cursor::START;
        for (index, offset) in offsets {
            cursor.advance(&self.text, offset);
            unplaced[index].place = Some(self.place(cursor.line, cursor.column));
        }
    }

    pub fn error(&self, mut diagnostics: Vec<Diagnostic>) -> Error {
        self.locate(&mut diagnostics);
        Error::new(ErrorKind::Input, diagnostics)
    }

    fn place(&self, line: usize, column: usize) -> String {
        format!("{}:{line}:{column}", self.name)
    }

    fn deserialize<T: DeserializeOwned>(
        &self,
        what: &str,
        unknown: &mut dyn FnMut(serde_ignored::Path),
    ) -> std::result::Result<T, Box<Diagnostic>> {
        if let Some(fault) = self.fault_in_outline(what) {
            return Err(fault.into());
        }
        match self.syntax {
            Syntax::Json => {
                let mut parser = serde_json::Deserializer::from_str(&self.text);
                let value = serde_ignored::deserialize(&mut parser, unknown);
                value.and_then(|value| parser.end().map(|()| value)).map_err(|error| {
                    let cause = error.to_string();
                    let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
                    self.malformed(what, cause, error.line(), self.json_column(&error))
                })
            }
            Syntax::Ron => {
                let failed = |error: ron::error::SpannedError| {
                    let at = error.span.end;
                    self.malformed(what, &error.code.to_string(), at.line, at.col)
                };
                let mut parser =
                    ron::Deserializer::from_str_with_options(&self.text, &ron_options())
                        .map_err(failed)?;
                let value = serde_ignored::deserialize(&mut parser, unknown);
                let value = value.and_then(|value| parser.end().map(|()| value));
                value.map_err(|error| failed(parser.span_error(error)))
            }
        }
    }

    fn fault_in_outline(&self, what: &str) -> Option<Diagnostic> {
        if self.text.trim().is_empty() {
            let error = Diagnostic::error(format!("the {what} file is empty"));
            return Some(error.help("`ductseq example tiny` shows the format"));
        }
        if self.text.trim_start().starts_with("```") {
            let error = Diagnostic::error(format!("the {what} stands in a Markdown code fence"));
            return Some(
                error.place(self.place(1, 1)).help("remove the lines that begin with ```"),
            );
        }
        let overview = outline::overview(&self.text);
        if let Some(offset) = overview.too_deep {
            let mut cursor = Cursor::START;
            cursor.advance(&self.text, offset);
            let limit = limits::NESTING;
            return Some(
                Diagnostic::error(format!("brackets are nested past the limit of {limit}"))
                    .place(self.place(cursor.line, cursor.column))
                    .help("look for brackets that are never closed"),
            );
        }
        if let Some(format) = overview.format.filter(|&format| format > NEWEST_FORMAT.into()) {
            return Some(Diagnostic::newer_format(what, format));
        }
        let sizes = [
            ("a list has", overview.longest_list, limits::LIST_ROWS),
            ("the lists together have", overview.entries, limits::FILE_ENTRIES),
        ];
        let (subject, _, limit) = sizes.into_iter().find(|&(_, size, limit)| size > limit)?;
        let error = Diagnostic::error(format!("{subject} more entries than the limit of {limit}"));
        Some(error.help("split the file into shorter periods"))
    }

    /// The JSON parser counts bytes, and editors count characters.
    fn json_column(&self, error: &serde_json::Error) -> usize {
        let line = self.text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or("");
        line.char_indices().take_while(|&(offset, _)| offset < error.column()).count().max(1)
    }

    fn malformed(&self, what: &str, cause: &str, line: usize, column: usize) -> Box<Diagnostic> {
        let lines = self.text.split_inclusive('\n').take(line.saturating_sub(1));
        let line_start: usize = lines.map(str::len).sum();
        let rest = &self.text[line_start..];
        let within = rest.char_indices().nth(column).map_or(rest.len(), |(offset, _)| offset);
        let field = outline::path_at(&self.text, line_start + within);
        let help = match rest.chars().nth(column.saturating_sub(1)) {
            Some('/') if self.syntax == Syntax::Json => "JSON has no comments; RON does",
            Some('“' | '”') => "use straight quotes, as in \"B1\"",
            _ => "correct the text there; `ductseq example tiny` shows the fields of a scenario",
        };
        let error = Diagnostic::error(format!("cannot read the {what}: {cause:.300}"))
            .place(self.place(line, column))
            .help(help);
        Box::new(if field.is_empty() {
            error
        } else {
            error.detail(format!("at or after `{field}`"))
        })
    }
}

/// A place in the text that only moves forward, so that many places cost one pass.
struct Cursor {
    offset: usize,
    line: usize,
    column: usize,
}

impl Cursor {
    const START: Self = Self { offset: 0, line: 1, column: 1 };

    fn advance(&mut self, text: &str, offset: usize) {
        for character in text[self.offset..offset].chars() {
            (self.line, self.column) =
                if character == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
        self.offset = offset;
    }
}

fn field_path(path: &serde_ignored::Path) -> String {
    use serde_ignored::Path::{Map, NewtypeStruct, NewtypeVariant, Root, Seq, Some};
    match path {
        Root => String::new(),
        Seq { parent, index } => format!("{}[{index}]", field_path(parent)),
        Map { parent, key } => {
            let mut path = field_path(parent);
            let _ = write!(path, "{}{key:.200}", if path.is_empty() { "" } else { "." });
            path
        }
        Some { parent } | NewtypeStruct { parent } | NewtypeVariant { parent } => {
            field_path(parent)
        }
    }
}

fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

/// Lays a value out with one line for each entry of its top-level lists.
pub(crate) fn render(value: &impl Serialize, syntax: Syntax) -> io::Result<String> {
    let text = match syntax {
        Syntax::Json => json_layout::to_string(value)?,
        Syntax::Ron => {
            let layout = ron::ser::PrettyConfig::new().depth_limit(2).indentor("  ");
            ron_options().to_string_pretty(value, layout).map_err(io::Error::other)?
        }
    };
    Ok(text + "\n")
}

pub(crate) fn write(value: &impl Serialize, path: &Path) -> Result<()> {
    let text = render(value, Syntax::of(path)?).map_err(|cause| Error::io("write", path, cause))?;
    file::write(path, text.as_bytes())
}
