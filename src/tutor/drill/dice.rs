//! Random choices that are the same on every machine and in every release, which no crate promises.

/// SplitMix64.
pub struct Dice {
    state: u64,
    seed: u64,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self { state: seed, seed }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.next_number() % bound as u64) as usize
    }

    /// The constants are those of SplitMix64.
    fn next_number(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub fn word(&mut self, letters: &str, length: usize) -> String {
        (0..length)
            .map(|_| char::from(self.pick(letters.as_bytes())))
            .collect()
    }

    /// One of `options`, the same for all throws of one task. Unlike [`Self::leaning`], it differs between
    /// neighbouring seeds as often as between any two.
    pub fn pick_once<'a, T>(&self, options: &'a [T]) -> &'a T {
        &options[Self::new(!self.seed).below(options.len())]
    }

    /// A die that shows the same side for all throws of one task, so that the rarer kind of task is as common.
    pub fn leaning(&self, sides: u64) -> u64 {
        /// The seed is an FNV hash, whose lowest bits are poorly mixed.
        const SKIPPED_BITS: u32 = 20;
        (self.seed >> SKIPPED_BITS) % sides
    }
}
