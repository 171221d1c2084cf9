//! The times in which a duct carries nothing, or a node pumps nothing.

use crate::programme::TIME_TOLERANCE;

/// From an hour to an hour.
pub(super) type Span = (f64, f64);

#[derive(Default)]
pub(crate) struct Closures {
    /// By their starts, each with whichever of those up to it ends last.
    once: Vec<(f64, Span)>,
    /// Each with the hours after which it comes again.
    repeated: Vec<(Span, f64)>,
}

fn overlap(one: Span, other: Span) -> bool {
    one.1.min(other.1) - one.0.max(other.0) > TIME_TOLERANCE
}

impl Closures {
    pub fn new(mut spans: Vec<(Span, Option<f64>)>) -> Self {
        spans.retain(|&(span, _)| overlap(span, span));
        spans.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
        let mut closures = Self::default();
        for (span, every) in spans {
            if let Some(every) = every {
                closures.repeated.push((span, every));
                continue;
            }
            let longer = closures.once.last().map(|it| it.1).filter(|earlier| earlier.1 > span.1);
            closures.once.push((span.0, longer.unwrap_or(span)));
        }
        closures
    }

    /// One that the span runs into.
    pub fn met_by(&self, span: Span) -> Option<Span> {
        let begun = self.once.partition_point(|&(from, _)| span.1 - from > TIME_TOLERANCE);
        let once = self.once[..begun].last().map(|it| it.1);
        let repeats = self.repeated.iter().flat_map(|&((from, to), every)| {
            // The last repeat to end before the span, one that may only graze it, and the next.
            let first = ((span.0 - to) / every).floor().max(0.0);
            [first, first + 1.0, first + 2.0].map(|k| (from + k * every, to + k * every))
        });
        once.into_iter().chain(repeats).find(|&closure| overlap(closure, span))
    }
}
