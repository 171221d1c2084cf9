//! The hours in which a duct is out of service, or a node pauses.

/// Its first and its last hour.
pub(in crate::pumping) type Span = (f64, f64);

/// A gap this short is not worth a row.
pub(in crate::pumping) const SHORTEST_GAP_HOURS: f64 = 1e-3;
/// After so many spans without a gap, there is taken to be none.
pub(in crate::pumping) const MOST_SPANS: usize = 10_000;

pub(in crate::pumping) struct Downtime {
    /// In order, and apart.
    once: Vec<Span>,
    /// Each with the hours after which it comes again.
    repeating: Vec<(Span, f64)>,
}

impl Downtime {
    /// Keeps float noise from bringing back the span that has just ended.
    const NOISE_HOURS: f64 = 1e-7;

    pub fn new(mut spans: Vec<(Span, Option<f64>)>) -> Self {
        spans.retain(|((from, to), _)| to > from);
        for ((from, to), every) in &mut spans {
            if every.take_if(|every| *every - (*to - *from) < SHORTEST_GAP_HOURS).is_some() {
                *to = f64::INFINITY;
            }
        }
        spans.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
        let (mut once, mut repeating) = (Vec::<Span>::new(), Vec::new());
        for (span, every) in spans {
            match (every, once.last_mut()) {
                (Some(every), _) => repeating.push((span, every)),
                (None, Some(last)) if span.0 <= last.1 => last.1 = last.1.max(span.1),
                (None, _) => once.push(span),
            }
        }
        let mut downtime = Self { once, repeating };
        downtime.note_if_endless();
        downtime
    }

    /// Spans that repeat may together leave no gap, from when the last of them has begun.
    fn note_if_endless(&mut self) {
        let Some(&((mut from, _), _)) = self.repeating.last() else { return };
        let mut hour = from;
        for _ in 0..MOST_SPANS {
            let mut next = (f64::INFINITY, f64::INFINITY);
            self.find_next(hour, &mut next);
            if next.0 - hour >= SHORTEST_GAP_HOURS || next.1.is_infinite() {
                return;
            }
            hour = next.1;
        }
        while let Some(last) = self.once.pop_if(|last| last.1 >= from) {
            from = from.min(last.0);
        }
        self.once.push((from, f64::INFINITY));
    }

    /// The hour from which it never ends, if there is one.
    pub fn endless_from(&self) -> Option<f64> {
        self.once.last().filter(|last| last.1.is_infinite()).map(|last| last.0)
    }

    /// Lowers `earliest` to the first span that is not over at `hour`.
    #[inline]
    pub fn find_next(&self, hour: f64, earliest: &mut Span) {
        if !self.once.is_empty() || !self.repeating.is_empty() {
            self.search(hour + Self::NOISE_HOURS, earliest);
        }
    }

    fn search(&self, hour: f64, earliest: &mut Span) {
        let once = self.once.get(self.once.partition_point(|span| span.1 <= hour)).copied();
        let repeats = self.repeating.iter().map(|&((from, to), every)| {
            let shift = ((hour - to) / every + 1.0) as u64 as f64 * every;
            (from + shift, to + shift)
        });
        for span in once.into_iter().chain(repeats) {
            if span.0 < earliest.0 {
                *earliest = span;
            }
        }
    }
}
