//! The actuals' two tables, in and out.

use std::path::Path;

use super::{ActualBatch, ActualStock, Actuals};
use crate::error::{Diagnostic, Result};
use crate::formats::tables::{
    Allowance, Cell, Column, Findings, HEADER_ROWS, HELP, Kind, Language, Notation, Page, Places,
    Row, Serials, Sheets, Spec, Table, csv_file, share_notation,
};
use crate::formats::{Loaded, Source};
use crate::scenario::Checked;

const TEMPLATE: &str = "`ductseq roll SCENARIO PLAN --to T --template FILE` writes the tables";

static BATCHES: Spec = Spec {
    name: "batches",
    help: "What the batches did. Change what differs: the rest went as planned",
    columns: &[
        Column::required("id", Kind::Text, "The batch").at("batch"),
        Column::optional("start", Kind::Moment, "When it left its origin, or linefill moved on"),
        Column::optional(
            "pumped",
            Kind::VOLUME,
            "How much of its volume has left its origin. 0 if it has not started",
        ),
        Column::optional("planned_start", Kind::Moment, "A start that equals this states nothing"),
        Column::optional("planned_pumped", Kind::VOLUME, "The same for the volume pumped"),
        Column::optional("volume", Kind::VOLUME, "Its volume in the scenario. Not read"),
        Column::optional("product", Kind::Text, "What it holds. Not read"),
        Column::optional("origin", Kind::Text, "Where it is pumped. Not read"),
    ],
};

static STOCKS: Spec = Spec {
    name: "stocks",
    help: "Measured stocks. One that is left as planned follows the batches",
    columns: &[
        Column::required("node", Kind::Text, "Where the tank stands"),
        Column::required("product", Kind::Text, "What it holds"),
        Column::required("stock", Kind::VOLUME, "Its stock at the time of the roll"),
        Column::optional(
            "planned_stock",
            Kind::VOLUME,
            "A stock that equals this was not measured",
        ),
    ],
};

fn portuguese_help(table: &str, column: &str) -> Option<&'static str> {
    Some(match (table, column) {
        ("batches", "") => {
            "O que as bateladas fizeram. Altere o que difere: o resto saiu como previsto"
        }
        ("batches", "id") => "A batelada",
        ("batches", "start") => "Quando saiu da origem, ou voltou a andar se já estava no duto",
        ("batches", "pumped") => "Quanto do seu volume já saiu da origem. 0 se não começou",
        ("batches", "planned_start") => "Um início igual a este não informa nada",
        ("batches", "planned_pumped") => "O mesmo para o volume bombeado",
        ("batches", "volume") => "Seu volume no cenário. Não é lido",
        ("batches", "product") => "O que contém. Não é lido",
        ("batches", "origin") => "De onde é bombeada. Não é lido",
        ("stocks", "") => "Estoques medidos. O que ficar como previsto acompanha as bateladas",
        ("stocks", "node") => "Onde fica o tanque",
        ("stocks", "product") => "O que contém",
        ("stocks", "stock") => "Seu estoque no instante da atualização",
        ("stocks", "planned_stock") => "Um estoque igual a este não foi medido",
        _ => return None,
    })
}

/// From a workbook, or a folder of CSV files.
pub(super) fn read(path: &Path, checked: &Checked) -> Result<Loaded<Actuals>> {
    let sheets = Sheets::open(path, &[&BATCHES, &STOCKS], &[])?;
    let (name, has_any) = (sheets.name.clone(), sheets.has(&BATCHES) || sheets.has(&STOCKS));
    let (tables, mut found) = sheets.into_tables();
    if !has_any {
        let message = format!("{name} has neither a `batches` nor a `stocks` table");
        found.push(Diagnostic::error(message).help(TEMPLATE));
    }
    entries(tables, name, checked, found)
}

/// A lone CSV file is the table of stocks if its header names one.
pub(super) fn read_one(path: &Path, checked: &Checked) -> Result<Loaded<Actuals>> {
    const STOCK: usize = 2;
    let sheet = |spec| csv_file::read(path, spec, &mut Allowance::default());
    let names_stock =
        |row: &Row| row.cells.iter().any(|(_, cell)| STOCKS.column_called(cell) == Some(STOCK));
    let is_stocks = sheet(&STOCKS)?.rows.iter().take(HEADER_ROWS).any(names_stock);
    let (spec, mut found) = (if is_stocks { &STOCKS } else { &BATCHES }, Findings::default());
    let table = Table::new(spec, sheet(spec)?, &mut found);
    if table.is_none() && !found.has_errors() {
        found.push(Diagnostic::error(format!("{} is empty", path.display())).help(TEMPLATE));
    }
    entries(Vec::from_iter(table), path.display().to_string(), checked, found)
}

fn entries(
    mut tables: Vec<Table>,
    name: String,
    checked: &Checked,
    mut found: Findings,
) -> Result<Loaded<Actuals>> {
    if !tables.is_empty() && tables.iter().all(|table| table.rows.is_empty()) {
        let warning = Diagnostic::warning("the actuals have no rows, so all went as planned");
        found.push(warning.place(&name).help("if they were not saved in full, save them again"));
    }
    share_notation(&mut tables, Notation::default());
    let (mut actuals, mut places) = (Actuals::default(), Places::new(name));
    for table in &mut tables {
        table.settings_go =
            "in a new row above the header, with the name and the value side by side";
        for row in &table.rows {
            if found.is_hopeless() || !table.is_entry(row, &mut found) {
                continue;
            }
            let mut cells = Cells { table, row, serials: serials(checked), found: &mut found };
            let (name, at) = if table.frame.spec.name == BATCHES.name {
                actuals.batches.push(cells.batch());
                (BATCHES.name, actuals.batches.len() - 1)
            } else {
                actuals.stocks.push(cells.stock());
                (STOCKS.name, actuals.stocks.len() - 1)
            };
            places.add(format!("{name}[{at}]"), &table.frame, row.number, None);
        }
    }
    Ok(Loaded { value: actuals, findings: found.finish()?, source: Source::Tables(places) })
}

/// One row. A cell that is at fault is reported, and reads as blank.
struct Cells<'a> {
    table: &'a Table,
    row: &'a Row,
    serials: Serials,
    found: &'a mut Findings,
}

impl Cells<'_> {
    fn batch(&mut self) -> ActualBatch {
        ActualBatch {
            id: self.text("id"),
            start: self.moment("start"),
            pumped: self.number("pumped"),
            planned_start: self.moment("planned_start"),
            planned_pumped: self.number("planned_pumped"),
            place: None,
        }
    }

    fn stock(&mut self) -> ActualStock {
        ActualStock {
            node: self.text("node"),
            product: self.text("product"),
            stock: self.number("stock").unwrap_or_default(),
            planned_stock: self.number("planned_stock"),
            place: None,
        }
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.table.frame.spec.columns.iter().position(|column| column.name == name)
    }

    fn text(&mut self, name: &str) -> String {
        let column = self.column(name);
        column
            .and_then(|at| self.table.read(self.row, at, self.found, Cell::words))
            .unwrap_or_default()
    }

    fn number(&mut self, name: &str) -> Option<f64> {
        let (table, column) = (self.table, self.column(name)?);
        table.read(self.row, column, self.found, |cell| cell.number(&table.notation))
    }

    fn moment(&mut self, name: &str) -> Option<crate::scenario::Moment> {
        let (table, column, serials) = (self.table, self.column(name)?, &self.serials);
        table.read(self.row, column, self.found, |cell| cell.moment(&table.notation, serials))
    }
}

fn serials(checked: &Checked) -> Serials {
    Serials::near(checked.calendar.start, checked.scenario.horizon_hours)
}

pub(super) fn pages(
    actuals: &Actuals,
    checked: &Checked,
    language: Language,
    with_help: bool,
) -> Vec<Page> {
    let serials = serials(checked);
    let batches = actuals.batches.iter().map(|row| {
        let batch = checked.names.batches.get(&row.id).map(|&batch| checked.batch(batch));
        vec![
            Some(Cell::text(&row.id)),
            row.start.map(|start| Cell::of_moment(start, &serials)),
            row.pumped.map(Cell::Number),
            row.planned_start.map(|start| Cell::of_moment(start, &serials)),
            row.planned_pumped.map(Cell::Number),
            batch.map(|batch| Cell::Number(batch.volume)),
            batch.map(|batch| Cell::text(&batch.product)),
            batch.map(|batch| Cell::text(&batch.origin)),
        ]
    });
    let stocks = actuals.stocks.iter().map(|row| {
        let names = [&row.node, &row.product].map(|name| Some(Cell::text(name)));
        let volumes = [Some(row.stock), row.planned_stock].map(|stock| stock.map(Cell::Number));
        names.into_iter().chain(volumes).collect()
    });
    let page = |spec, rows| match language {
        Language::English => Page { spec, rows },
        Language::Portuguese => Page { spec, rows }.in_portuguese(portuguese_help),
    };
    let mut pages = vec![page(&BATCHES, batches.collect()), page(&STOCKS, stocks.collect())];
    if with_help {
        pages.push(page(&HELP, pages.iter().flat_map(|page| page.spec.help_rows()).collect()));
    }
    pages
}
