//! A small scatter chart in SVG, with intervals and lines.

use std::fmt::Write;

use crate::report::page::escape;

const WIDTH: f64 = 440.0;
const HEIGHT: f64 = 270.0;
/// Where the lowest and the highest value of each axis are drawn.
const X_ENDS: (f64, f64) = (96.0, WIDTH - 34.0);
const Y_ENDS: (f64, f64) = (HEIGHT - 56.0, 34.0);
const FRAME_LEFT: f64 = 68.0;

pub(super) struct Point {
    pub x: f64,
    pub y: f64,
    /// Half the height of its interval.
    pub margin: f64,
    /// Its class in the stylesheet.
    pub class: &'static str,
    /// Written beside it.
    pub label: String,
    /// Shown under the pointer.
    pub tip: String,
}

#[derive(Default)]
pub(super) struct Chart {
    pub title: String,
    pub x_title: String,
    pub y_title: &'static str,
    /// If there are any, `x` counts among them.
    pub categories: Vec<String>,
    /// Whether `x` may have a logarithmic scale, if its values are far apart.
    pub may_be_log: bool,
    pub points: Vec<Point>,
    pub lines: Vec<Vec<(f64, f64)>>,
}

struct Axis {
    low: f64,
    high: f64,
    log: bool,
    ends: (f64, f64),
}

impl Axis {
    fn over(values: impl Iterator<Item = f64> + Clone, may_be_log: bool, ends: (f64, f64)) -> Self {
        const LOG_RATIO: f64 = 10.0;
        let low = values.clone().reduce(f64::min).unwrap_or(0.0);
        let high = values.reduce(f64::max).unwrap_or(0.0);
        Self { low, high, log: may_be_log && low > 0.0 && high >= LOG_RATIO * low, ends }
    }

    fn place(&self, value: f64) -> f64 {
        let scaled = |value: f64| if self.log { value.ln() } else { value };
        let span = scaled(self.high) - scaled(self.low);
        let share = if span > 0.0 { (scaled(value) - scaled(self.low)) / span } else { 0.5 };
        self.ends.0 + share * (self.ends.1 - self.ends.0)
    }

    /// At most seven round values within the range, no closer than `finest`.
    fn ticks(&self, finest: f64) -> Vec<(f64, String)> {
        const MOST_STEPS: f64 = 6.0;
        let values: Vec<f64> = if self.log {
            let (first, last) = (self.low.log10().floor() as i32, self.high.log10().ceil() as i32);
            let decades = (last - first) as usize;
            let leads: &[f64] = if decades <= 3 { &[1.0, 3.0] } else { &[1.0] };
            let powers = (first..=last).step_by(decades / 7 + 1).map(|power| 10f64.powi(power));
            powers.flat_map(|power| leads.iter().map(move |lead| lead * power)).collect()
        } else {
            let least = ((self.high - self.low) / MOST_STEPS).max(finest);
            let power = 10f64.powf(least.log10().floor());
            let mut steps = [1.0, 2.0, 5.0].into_iter().map(|lead| lead * power);
            let step = steps.find(|&step| step >= least).unwrap_or(10.0 * power);
            (0..=MOST_STEPS as u8)
                .map(|at| ((self.low / step).ceil() + f64::from(at)) * step)
                .collect()
        };
        let rounded = values.into_iter().filter_map(|value| format!("{value:.9e}").parse().ok());
        let mut within: Vec<f64> = rounded.filter(|v| (self.low..=self.high).contains(v)).collect();
        if within.is_empty() {
            within.push(self.low);
        }
        within.into_iter().map(|value| (value, tick_text(value + 0.0))).collect()
    }
}

fn tick_text(value: f64) -> String {
    const MOST_CHARACTERS: usize = 8;
    let forms = [value.to_string(), format!("{value:e}")];
    let short = forms.into_iter().find(|text| text.len() <= MOST_CHARACTERS);
    short.unwrap_or_else(|| format!("{value:.3e}"))
}

impl Chart {
    pub fn html(&self) -> String {
        let x = Axis::over(self.points.iter().map(|point| point.x), self.may_be_log, X_ENDS);
        let heights = self.points.iter().flat_map(|p| [p.y - p.margin, p.y + p.margin]);
        let y = Axis::over(heights, false, Y_ENDS);
        let title = escape(&self.title);
        format!(
            r#"<figure><h3>{title}</h3><svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{title}">{}{}</svg></figure>"#,
            self.axes(&x, &y),
            self.marks(&x, &y)
        )
    }

    fn axes(&self, x: &Axis, y: &Axis) -> String {
        let mut svg = String::new();
        for (value, text) in y.ticks(1e-3) {
            let (at, class) = (y.place(value), if value == 0.0 { "zero" } else { "grid" });
            let _ = write!(
                svg,
                r#"<path class="{class}" d="M{FRAME_LEFT} {at:.1}H{WIDTH}"/><text x="{}" y="{at:.1}" dy="4" text-anchor="end">{text}</text>"#,
                FRAME_LEFT - 6.0
            );
        }
        let whole = self.points.iter().all(|point| point.x.fract() == 0.0);
        let ticks = match self.categories.len() {
            0 => x.ticks(if whole { 1.0 } else { 1e-9 }),
            _ => (0..).map(f64::from).zip(self.categories.iter().cloned()).collect(),
        };
        let floor = Y_ENDS.0 + 12.0;
        for (value, text) in ticks {
            let (at, text) = (x.place(value), escape(&text));
            let _ = write!(
                svg,
                r#"<path class="grid" d="M{at:.1} 14V{floor}"/><text x="{at:.1}" y="{floor}" dy="15">{text}</text>"#
            );
        }
        let (x_title, scale) = (escape(&self.x_title), if x.log { " (log scale)" } else { "" });
        let _ = write!(
            svg,
            r#"<text x="{}" y="{HEIGHT}" dy="-8">{x_title}{scale}</text><text transform="translate(11 {}) rotate(-90)">{}</text>"#,
            (X_ENDS.0 + X_ENDS.1) / 2.0,
            (Y_ENDS.0 + Y_ENDS.1) / 2.0,
            self.y_title
        );
        svg
    }

    fn marks(&self, x: &Axis, y: &Axis) -> String {
        let mut svg = String::new();
        for line in &self.lines {
            let corners =
                line.iter().map(|&(a, b)| format!("{:.1},{:.1} ", x.place(a), y.place(b)));
            let _ = write!(svg, r#"<polyline points="{}"/>"#, corners.collect::<String>());
        }
        for point in &self.points {
            let (left, top) = (x.place(point.x), y.place(point.y));
            let (low, high) = (y.place(point.y - point.margin), y.place(point.y + point.margin));
            let _ = write!(
                svg,
                r#"<g class="{}"><title>{}</title><path d="M{left:.1} {low:.1}V{high:.1}"/><circle cx="{left:.1}" cy="{top:.1}" r="4"/><text x="{left:.1}" y="{top:.1}" dy="-9">{}</text></g>"#,
                point.class,
                escape(&point.tip),
                escape(&point.label)
            );
        }
        svg
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(values: [f64; 2], may_be_log: bool) -> Vec<String> {
        let axis = Axis::over(values.into_iter(), may_be_log, X_ENDS);
        axis.ticks(1e-3).into_iter().map(|(_, text)| text).collect()
    }

    #[test]
    fn ticks_are_round_on_any_range() {
        assert_eq!(ticks([-0.25, 0.31], false), ["-0.2", "-0.1", "0", "0.1", "0.2", "0.3"]);
        assert_eq!(ticks([0.3, 10.0], true), ["0.3", "1", "3", "10"]);
        assert_eq!(ticks([0.0, 1e12], true), ["0", "2e11", "4e11", "6e11", "8e11", "1e12"]);
        assert_eq!(ticks([7.5, 7.5], true), ["7.5"]);
    }
}
