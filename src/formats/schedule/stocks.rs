//! The sheet of each tank's stock by day, with a chart for each tank. It is never read.

use rust_xlsxwriter::{
    Chart, ChartLine, ChartLineDashType, ChartType, ConditionalFormatCell,
    ConditionalFormatCellRule, Format, Worksheet, XlsxError,
};

use crate::formats::tables::{Cell, Column, Findings, Kind, Page, Sheet, Spec, Table};
use crate::numbers::round_to;
use crate::scenario::Calendar;
use crate::stocks::TankStock;

const DAY: u16 = 2;
const STOCK: u16 = 3;
const LOWEST: u16 = 4;
const HIGHEST: u16 = 5;
const OUTSIDE: u16 = 6;
const CAPACITY: [u16; 2] = [7, 8];

pub(crate) static STOCKS: Spec = Spec {
    name: "stocks",
    help: "Each tank's stock by day. It follows from the rest, and is not read back",
    columns: &[
        Column::optional("node", Kind::Text, "Where the tank stands"),
        Column::optional("product", Kind::Text, "What it holds"),
        Column::optional("day", Kind::Moment, "When the day begins, or the plan begins or ends"),
        Column::optional("stock", Kind::VOLUME, "The stock then"),
        Column::optional("lowest", Kind::VOLUME, "The lowest stock from then until the next row"),
        Column::optional("highest", Kind::VOLUME, "The highest"),
        Column::optional("outside", Kind::VOLUME, "How far those two are outside capacity"),
        Column::optional("capacity_low", Kind::VOLUME, "Below this the tank is dry"),
        Column::optional("capacity_high", Kind::VOLUME, "Above this it overflows"),
    ],
};

const ALARM: &str = "C00000";
const HOURS_A_DAY: f64 = 24.0;

/// Tank by tank, each with the same days.
pub(crate) fn stocks_page(tanks: &[TankStock], calendar: Calendar) -> Page {
    let days = days(tanks, calendar);
    let rows = tanks.iter().flat_map(|tank| {
        let next = days.iter().skip(1).chain(days.last());
        days.iter().zip(next).map(move |(&day, &next)| row(tank, day, next, calendar))
    });
    Page { spec: &STOCKS, rows: rows.collect() }
}

/// Whether a sheet has these stocks, in any order of its rows.
pub(crate) fn shows_stocks(sheet: Sheet, tanks: &[TankStock], calendar: Calendar) -> bool {
    let Some(table) = Table::new(&STOCKS, sheet, &mut Findings::default()) else { return true };
    let in_order = |cells: Vec<Option<&Cell>>| {
        let number = |cell| if let Some(&Cell::Number(stock)) = cell { Some(stock) } else { None };
        let mut stocks: Vec<f64> = cells.into_iter().filter_map(number).collect();
        stocks.sort_by(f64::total_cmp);
        stocks
    };
    let (page, column) = (stocks_page(tanks, calendar), usize::from(STOCK));
    in_order(table.rows.iter().map(|row| table.cell(row, column)).collect())
        == in_order(page.rows.iter().map(|row| row[column].as_ref()).collect())
}

/// The hours of the curves' two ends, and of each midnight between them.
fn days(tanks: &[TankStock], calendar: Calendar) -> Vec<f64> {
    // Past this, a row stands for several days.
    const MOST_ROWS: f64 = 100_000.0;
    let Some(tank) = tanks.first() else { return Vec::new() };
    let (first, last) = (tank.curve[0].0, tank.end());
    let midnight = calendar.start.map(|start| start.start_of_day().duration_since(start));
    let midnight = midnight.map_or(0.0, |before| before.as_secs_f64() / 3600.0);
    let rows = (last - first) / HOURS_A_DAY * tanks.len() as f64;
    let step = HOURS_A_DAY * (rows / MOST_ROWS).ceil().max(1.0);
    let passed = ((first - midnight) / step).floor();
    let midnights = (1_u32..).map(|day| midnight + (passed + f64::from(day)) * step);
    let mut days: Vec<f64> = [first]
        .into_iter()
        .chain(midnights.take_while(|&hour| hour < last))
        .chain([last])
        .collect();
    days.dedup();
    days
}

fn row(tank: &TankStock, day: f64, next: f64, calendar: Calendar) -> Vec<Option<Cell>> {
    let (lowest, highest) = tank.extremes_between(day, next);
    let capacity = &tank.bands.capacity;
    let outside = (capacity.low - lowest).max(0.0) + (highest - capacity.high).max(0.0);
    let when = calendar.date(day).map_or(Cell::Number(day), Cell::Date);
    let volumes = [tank.at(day), lowest, highest, outside, capacity.low, capacity.high];
    let volumes = volumes.map(|volume| Cell::Number(round_to(volume, 1)));
    let names = [Cell::text(&tank.node), Cell::text(&tank.product), when];
    names.into_iter().chain(volumes).map(Some).collect()
}

/// Marks the days outside capacity on a sheet that holds the page, and draws each tank beside it.
pub(crate) fn draw_stocks(
    sheet: &mut Worksheet,
    page: &Page,
    tanks: &[TankStock],
) -> Result<(), XlsxError> {
    // A spreadsheet with more opens too slowly. The tanks that leave their capacity come first.
    const MOST_CHARTS: usize = 200;
    const CHART_ROWS: u32 = 16;
    let red = Format::new().set_bold().set_font_color("9C0006").set_background_color("FFC7CE");
    let outside = ConditionalFormatCell::new().set_rule(ConditionalFormatCellRule::GreaterThan(0));
    sheet.add_conditional_format(
        1,
        OUTSIDE,
        page.rows.len() as u32,
        OUTSIDE,
        &outside.set_format(red),
    )?;

    if tanks.iter().any(|tank| tank.outside > 0.0) {
        sheet.set_tab_color(ALARM);
    }

    let days = (page.rows.len() / tanks.len()) as u32;
    let has_dates = matches!(page.rows[0][usize::from(DAY)], Some(Cell::Date(_)));
    let mut drawn: Vec<(u32, &TankStock)> = (0..).zip(tanks).collect();
    drawn.sort_by_key(|(_, tank)| tank.breaches.is_empty());
    for (at, (index, tank)) in (0..).zip(drawn.into_iter().take(MOST_CHARTS)) {
        let chart = chart(&sheet.name(), tank, [1 + index * days, (index + 1) * days], has_dates);
        sheet.insert_chart(1 + at * CHART_ROWS, STOCKS.columns.len() as u16 + 1, &chart)?;
    }
    Ok(())
}

fn chart(sheet: &str, tank: &TankStock, [first, last]: [u32; 2], has_dates: bool) -> Chart {
    const WIDTH_PIXELS: u32 = 720;
    const HEIGHT_PIXELS: u32 = 300;
    let line = |color: &str, width: f64| ChartLine::new().set_color(color).set_width(width).clone();
    let limit = line(ALARM, 1.0).set_dash_type(ChartLineDashType::Dash).clone();
    let series = [
        (STOCK, line("1F3864", 2.25)),
        (LOWEST, line("8EA9DB", 0.75)),
        (HIGHEST, line("8EA9DB", 0.75)),
        (CAPACITY[0], limit.clone()),
        (CAPACITY[1], limit),
    ];
    let mut chart = Chart::new(ChartType::Line);
    for (column, mut line) in series {
        (chart.add_series().set_name((sheet, 0, column)).set_format(&mut line))
            .set_categories((sheet, first, DAY, last, DAY))
            .set_values((sheet, first, column, last, column));
    }
    // A title that begins like a reference to a cell would be taken for one.
    let title = format!("Stock of {} at {}", tank.product, tank.node).replace('!', "");
    chart.title().set_name(&title);
    let axis = chart.x_axis().set_label_position(rust_xlsxwriter::ChartAxisLabelPosition::Low);
    if has_dates {
        axis.set_num_format("d mmm")
    } else {
        axis.set_name("hour")
    };
    chart.y_axis().set_name("m³").set_num_format("#,##0");
    // Or else a filter on one tank would empty the charts of the others.
    chart.show_hidden_data().set_width(WIDTH_PIXELS).set_height(HEIGHT_PIXELS);
    chart.set_object_movement(rust_xlsxwriter::ObjectMovement::DontMoveOrSizeWithCells);
    chart
}
