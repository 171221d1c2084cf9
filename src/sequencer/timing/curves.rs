//! Each unit's cost against its start: convex, and linear in pieces.

use index_vec::IndexVec;

use super::stocks::{Queues, TERMS_OF_TRANSFER};
use super::{FOREVER, Layout};
use crate::ids::{Step, UnitId};
use crate::sequencer::model::{Side, Term};

/// It lasts until the next piece's `from`.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Piece {
    pub from: Step,
    pub cost: f64,
    pub slope: f64,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Curve {
    /// The piece that begins at the first of the cheapest starts.
    pub bottom: u32,
    pub cheapest: (Step, Step),
}

/// A unit has a curve for each slot and each turn at its tanks. A few are kept, and the rest made when asked for.
#[derive(Clone)]
pub(super) struct Curves {
    /// Each curve begins at its unit's earliest start, and is closed by a piece at `FOREVER`.
    pub pieces: Vec<Piece>,
    cache: Vec<Cached>,
    /// Each unit's first place in `cache`, and a mask that picks among its places by key.
    cache_of: IndexVec<UnitId, (u32, u32)>,
    terms: Vec<Term>,
}

#[derive(Clone, Copy)]
struct Cached {
    key: Option<u64>,
    first_piece: usize,
    curve: Curve,
}

/// Two bounds in each of three bands.
const SLOT_TERMS: usize = 6;
/// Curves cached for all members together, which bounds a thread's memory.
const MOST_CACHED: usize = 16_384;
const MOST_CACHED_EACH: usize = 16;

impl Curves {
    pub fn new(layout: &Layout) -> Self {
        let model = layout.model;
        let members = layout.units.iter().filter(|unit| unit.takes_turns).count();
        let per_member = (MOST_CACHED / members.max(1)).clamp(1, MOST_CACHED_EACH);
        let (mut cache, mut cache_of, mut pieces, mut most_terms) =
            (Vec::new(), IndexVec::new(), 0, 0);
        for (unit, chain) in layout.units.iter().zip(&model.units) {
            let own: usize = chain.iter().map(|&batch| model.batches[batch].terms.len()).sum();
            let transfers = unit.transfers.end.index() - unit.transfers.start.index();
            let terms = own + unit.member.map_or(0, |_| SLOT_TERMS) + transfers * TERMS_OF_TRANSFER;
            let count = match unit.member {
                _ if transfers > 0 => per_member,
                Some(member) => model.pools[member.pool].slots.len().min(per_member),
                None => 1,
            };
            cache_of.push((cache.len() as u32, count.next_power_of_two() as u32 - 1));
            for _ in 0..count.next_power_of_two() {
                cache.push(Cached { key: None, first_piece: pieces, curve: Curve::default() });
                pieces += terms + 2;
            }
            most_terms = most_terms.max(terms);
        }
        Self {
            pieces: vec![Piece::default(); pieces],
            cache,
            cache_of,
            terms: Vec::with_capacity(most_terms),
        }
    }

    /// It stays valid until the same unit's curve for another slot or turn is asked for.
    #[inline]
    pub fn get(&mut self, layout: &Layout, queues: &Queues, unit: UnitId, slot: u32) -> Curve {
        let (first, mask) = self.cache_of[unit];
        let key = layout.transfers_of(unit).fold(slot.into(), |key, id| queues.mix_into(key, id));
        let at = (first + (key as u32 & mask)) as usize;
        if self.cache[at].key != Some(key) {
            self.gather_terms(layout, queues, unit, slot);
            let curve = self.build(self.cache[at].first_piece, layout.units[unit].earliest);
            (self.cache[at].key, self.cache[at].curve) = (Some(key), curve);
        }
        self.cache[at].curve
    }

    /// The piece that holds `start`, found from another piece of its curve, and the cost there.
    #[inline]
    pub fn locate(&self, near: u32, start: Step) -> (u32, f64) {
        let mut at = near as usize;
        while start >= self.pieces[at + 1].from {
            at += 1;
        }
        while start < self.pieces[at].from {
            at -= 1;
        }
        let piece = &self.pieces[at];
        (at as u32, piece.cost + piece.slope * (start - piece.from) as f64)
    }

    #[inline(never)]
    fn gather_terms(&mut self, layout: &Layout, queues: &Queues, unit: UnitId, slot: u32) {
        self.terms.clear();
        if layout.units[unit].has_windows {
            self.terms.extend(layout.model.unit_terms(unit, |_| Some(slot as usize)));
        }
        layout
            .transfers_of(unit)
            .for_each(|id| queues.add_terms(layout.model, id, &mut self.terms));
        self.terms.sort_unstable_by_key(|term| term.at);
    }

    /// Late terms are summed from the left and early ones from the right, so that nothing cancels.
    fn build(&mut self, first: usize, earliest: Step) -> Curve {
        let pieces = &mut self.pieces[first..first + self.terms.len() + 2];
        let (mut last, mut late) = (0, Piece { from: earliest, cost: 0.0, slope: 0.0 });
        for term in &self.terms {
            pieces[last] = late;
            let step = (term.at - late.from).max(0);
            (late.from, late.cost) = (late.from + step, late.cost + late.slope * step as f64);
            last += usize::from(step > 0);
            let per_hour = if term.side == Side::Late { term.per_hour } else { 0.0 };
            late.cost += per_hour * (late.from - term.at) as f64;
            late.slope += per_hour;
        }
        (pieces[last], pieces[last + 1]) = (late, Piece { from: FOREVER, cost: 0.0, slope: 0.0 });
        let (pieces, mut terms) = (&mut pieces[..=last], &self.terms[..]);
        let (mut cost, mut slope) = (0.0, 0.0);
        for at in (0..last).rev() {
            let end = pieces[at + 1].from;
            while let [sooner @ .., term] = terms
                && term.at == end
            {
                slope += if term.side == Side::Early { term.per_hour } else { 0.0 };
                terms = sooner;
            }
            cost += slope * (end - pieces[at].from) as f64;
            (pieces[at].cost, pieces[at].slope) =
                (pieces[at].cost + cost, pieces[at].slope - slope);
        }
        let bottom = first + pieces.partition_point(|piece| piece.slope < 0.0);
        let rise = first + pieces.partition_point(|piece| piece.slope <= 0.0);
        Curve {
            bottom: bottom as u32,
            cheapest: (self.pieces[bottom].from, self.pieces[rise].from),
        }
    }
}
