//! Decides how many of a family's first words have to be left out.

use crate::engine::Limit;

/// Two values of the index, the smaller one first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Indices {
    pub earlier: usize,
    pub later: usize,
}

#[derive(Clone, Copy)]
pub enum Settled {
    /// The claim holds for every earlier index beyond that of this pair.
    HoldsAfter(Option<Indices>),
    Fails(Indices),
}

/// Gives a failing pair whose earlier index is at least the argument, and a small one if it can.
type FirstFailure<'a> = dyn FnMut(usize) -> Result<Option<Indices>, Limit> + 'a;

/// Finds out whether the claim holds once at most `most_left_out` words from `least` on are left out.
pub fn settle(
    least: usize,
    most_left_out: usize,
    first_failure: &mut FirstFailure,
) -> Result<Settled, Limit> {
    if let Some(late) = first_failure(least + most_left_out)? {
        // The first word is often ε, which fails for a reason of its own and shows little.
        return Ok(Settled::Fails(first_failure(least + 1)?.unwrap_or(late)));
    }
    let mut exception = None;
    let mut next = least;
    while let Some(indices) = first_failure(next)? {
        next = indices.earlier + 1;
        exception = Some(indices);
    }
    Ok(Settled::HoldsAfter(exception))
}
