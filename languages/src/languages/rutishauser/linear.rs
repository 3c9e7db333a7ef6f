//! Subscripts, bounds and addresses, each a constant plus multiples of the indices in force.

/// How many loops may lie within one another.
pub(super) const DEEPEST_LOOPS: usize = 9;

/// The most that the three address digits of a Z order can bring into Op.
pub(super) const LARGEST: i128 = 999;

/// α + Σ cⱼiⱼ, where i₀ is the index of the outermost loop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Linear {
    pub(super) constant: i128,
    pub(super) factors: [i128; DEEPEST_LOOPS],
}

/// The values of an index: `first(step)last`.
#[derive(Clone, Debug)]
pub(super) struct Progression {
    pub(super) index: String,
    pub(super) first: Linear,
    pub(super) step: i128,
    pub(super) last: Linear,
}

impl From<i128> for Linear {
    fn from(constant: i128) -> Self {
        Self { constant, ..Self::default() }
    }
}

impl Linear {
    /// This plus `factor` times `other`.
    pub(super) fn plus(self, factor: i128, other: Self) -> Self {
        let factors = std::array::from_fn(|j| self.factors[j] + factor * other.factors[j]);
        Self { constant: self.constant + factor * other.constant, factors }
    }

    /// The depth and the factor of each index that it has.
    pub(super) fn terms(self) -> impl Iterator<Item = (usize, i128)> {
        self.factors.into_iter().enumerate().filter(|&(_, factor)| factor != 0)
    }

    pub(super) fn is_constant(self) -> bool {
        self.terms().next().is_none()
    }

    /// Whether Z orders can supply its constant and its factors.
    pub(super) fn is_small(self) -> bool {
        self.factors.iter().chain([&self.constant]).all(|n| n.abs() <= LARGEST)
    }

    /// Its value when the indices have these values.
    pub(super) fn at(self, indices: &[i128]) -> i128 {
        self.constant + self.factors.iter().zip(indices).map(|(c, i)| c * i).sum::<i128>()
    }

    /// Its least and greatest values inside `loops`. Each extreme lies at an end of the innermost
    /// loop, and that end is linear in the loops outside it.
    pub(super) fn range(self, loops: &[Progression]) -> [i128; 2] {
        [-1, 1].map(|direction| {
            let extreme = loops.iter().enumerate().rev().fold(self, |form, (depth, values)| {
                let factor = form.factors[depth];
                let is_last = factor.signum() * values.step.signum() == direction;
                form.plus(factor, if is_last { values.last } else { values.first })
            });
            extreme.constant
        })
    }

    /// Whether it is a multiple of `divisor` on every pass of `loops`.
    pub(super) fn is_multiple(self, divisor: i128, loops: &[Progression]) -> bool {
        let mut form = self;
        for (depth, values) in loops.iter().enumerate().rev() {
            let factor = form.factors[depth];
            if values.first != values.last && factor * values.step % divisor != 0 {
                return false;
            }
            form = form.plus(factor, values.first);
        }
        form.constant % divisor == 0
    }
}
