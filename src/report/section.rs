//! A titled table of plain text that another module adds to a page.

use super::page::escape;

pub(crate) struct Section {
    pub title: String,
    /// Paragraphs above the table.
    pub notes: Vec<String>,
    /// Each title starts with `<` to align its column left or `>` to align it right.
    pub columns: Vec<String>,
    /// With none, there is no table.
    pub rows: Vec<Vec<String>>,
}

impl Section {
    /// Markup for a page's body. Each gets a link in the page's list of sections.
    pub fn html(sections: &[Self]) -> String {
        sections.iter().enumerate().map(|(at, section)| section.element(at)).collect()
    }

    fn element(&self, at: usize) -> String {
        let title = escape(&self.title);
        let notes: String =
            self.notes.iter().map(|note| format!("<p>{}</p>", escape(note))).collect();
        let table = if self.rows.is_empty() { String::new() } else { self.table() };
        format!(
            r#"<section id="added-{at}" data-name="{title}"><h2>{title}</h2>{notes}{table}</section>"#
        )
    }

    fn table(&self) -> String {
        let head = self.row("th", self.columns.iter().map(|title| &title[1..]));
        let body: String = self
            .rows
            .iter()
            .map(|cells| self.row("td", cells.iter().map(String::as_str)))
            .collect();
        format!(
            r#"<div class="scroll"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>"#
        )
    }

    fn row<'a>(&self, tag: &str, cells: impl Iterator<Item = &'a str>) -> String {
        let cells = self.columns.iter().zip(cells).map(|(column, text)| {
            let class = if column.starts_with('>') { r#" class="number""# } else { "" };
            format!("<{tag}{class}>{}</{tag}>", escape(text))
        });
        format!("<tr>{}</tr>", cells.collect::<String>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_every_part() {
        let text = || String::from("<b>\"");
        let (columns, rows) = (vec![format!(">{}", text())], vec![vec![text()]]);
        let html = Section::html(&[Section { title: text(), notes: vec![text()], columns, rows }]);
        assert_eq!((html.matches("&lt;b&gt;&quot;").count(), html.matches("<b>").count()), (5, 0));
    }
}
