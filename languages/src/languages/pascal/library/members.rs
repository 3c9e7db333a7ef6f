//! The value of a set.

use crate::languages::pascal::types::Bounds;

/// The cells that a set takes, at 64 members each.
pub(in crate::languages::pascal) const SET_CELLS: usize = 4;

/// The ordinal numbers that a set can hold.
pub(in crate::languages::pascal) const SET_BOUNDS: Bounds = (0, 64 * SET_CELLS as i64 - 1);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::languages::pascal) struct Members(pub(super) [u64; SET_CELLS]);

impl Members {
    /// These and `low..high`, or `None` if a set cannot hold that range.
    pub(in crate::languages::pascal) fn with(mut self, low: i64, high: i64) -> Option<Self> {
        if low <= high && (low < SET_BOUNDS.0 || high > SET_BOUNDS.1) {
            return None;
        }
        for (first, word) in (0..).step_by(64).zip(&mut self.0) {
            let (low, high) = (low.max(first), high.min(first + 63));
            if low <= high {
                *word |= u64::MAX >> (63 - (high - low)) << (low - first);
            }
        }
        Some(self)
    }

    pub(super) fn contains(&self, member: i64) -> bool {
        let word = usize::try_from(member).ok().and_then(|member| self.0.get(member / 64));
        word.is_some_and(|word| word >> (member % 64) & 1 == 1)
    }

    /// Its least and greatest members, if it has any.
    pub(in crate::languages::pascal) fn bounds(self) -> Option<Bounds> {
        let low = self.0.iter().position(|&word| word != 0)?;
        let high = self.0.iter().rposition(|&word| word != 0)?;
        let member = |cell: usize, bit: u32| 64 * cell as i64 + i64::from(bit);
        Some((member(low, self.0[low].trailing_zeros()), member(high, self.0[high].ilog2())))
    }

    pub(super) fn combine(self, other: Self, bits: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|index| bits(self.0[index], other.0[index])))
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        self.combine(other, |a, b| a & b) == self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_holds_its_members_and_no_others() {
        let ends = [0, 1, 62, 63, 64, 65, 127, 128, 200, 254, 255];
        for (low, high) in ends.into_iter().flat_map(|low| ends.map(|high| (low, high))) {
            let set = Members::default().with(low, high).unwrap();
            assert!(
                (-1..=256).filter(|&member| set.contains(member)).eq(low..=high),
                "{low}..{high}"
            );
            assert_eq!(set.bounds(), (low <= high).then_some((low, high)));
        }
        assert_eq!(Members::default().with(i64::MAX, i64::MIN), Some(Members::default()));
    }
}
