//! One HTML file that works offline, in which users' text stays text.

use std::path::Path;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::formats::file;

const BASE_STYLE: &str = include_str!("styles/base.css");

/// The browser itself then refuses every request, whatever the page holds.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/// A page with the base stylesheet. Only `title` may hold users' text as it is.
pub(crate) struct Page<'a> {
    pub title: &'a str,
    /// Rules that follow the base stylesheet.
    pub style: &'a str,
    /// Markup. Put users' text in it through [`escape`] or [`json_element`].
    pub body: &'a str,
    /// One module, run once the body is there.
    pub script: &'a str,
}

impl Page<'_> {
    pub fn write(&self, path: &Path) -> Result<()> {
        file::write(path, self.html().as_bytes())
    }

    pub fn html(&self) -> String {
        let Self { title, style, body, script } = self;
        let (title, version) = (escape(title), env!("CARGO_PKG_VERSION"));
        format!(
            r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="ductseq {version}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{BASE_STYLE}{style}</style>
</head>
<body>
{body}
<script type="module">
{script}</script>
</body>
</html>
"#
        )
    }
}

/// Makes text safe between tags and inside a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    quick_xml::escape::escape(text).into_owned()
}

/// An element whose value a script reads with
/// `JSON.parse(document.getElementById("data").textContent)`.
pub(crate) fn json_element(value: &impl Serialize) -> Result<String> {
    let json = serde_json::to_string(value)
        .map_err(|cause| Error::io("write", Path::new("the page's data"), cause))?;
    // Only `<` can end the element or open a comment, and in JSON it occurs only inside strings.
    let json = json.replace('<', "\\u003c");
    Ok(format!(r#"<script type="application/json" id="data">{json}</script>"#))
}

#[cfg(test)]
mod tests {
    use super::*;

    const MARKUP: &str = "</script><!-- <b title='x'> \"&amp;\"";

    #[test]
    fn text_cannot_open_a_tag_or_close_an_attribute() {
        assert_eq!(escape("<a b='c'>\"&"), "&lt;a b=&apos;c&apos;&gt;&quot;&amp;");
        let page = Page { title: MARKUP, style: "", body: "", script: "" }.html();
        assert_eq!(page.matches("</script>").count(), 1);
    }

    #[test]
    fn data_cannot_end_its_element_and_reads_back_unchanged() {
        let element = json_element(&[MARKUP]).unwrap();
        let json = element.split_once('>').unwrap().1.strip_suffix("</script>").unwrap();
        assert!(!json.contains('<'));
        assert_eq!(serde_json::from_str::<[String; 1]>(json).unwrap(), [MARKUP]);
    }
}
