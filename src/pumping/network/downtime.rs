//! The hours in which a duct is out of service, or a node pauses.

/// Its first and its last hour.
pub(in crate::pumping) type Span = (f64, f64);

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
        spans.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
        let (mut once, mut repeating) = (Vec::<Span>::new(), Vec::new());
        for (span, every) in spans {
            match (every, once.last_mut()) {
                (Some(every), _) => repeating.push((span, every)),
                (None, Some(last)) if span.0 <= last.1 => last.1 = last.1.max(span.1),
                (None, _) => once.push(span),
            }
        }
        Self { once, repeating }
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
