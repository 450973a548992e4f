//! Slows down guessing, without ever refusing a right code.
//!
//! A whole class may come from one address, so the count is kept for each name. Anyone can guess at anyone's name, so
//! the wait for a right code has a fixed bound.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::time::{Instant, sleep};

/// Names share this many counters, so that made-up names take no memory and behave like real ones.
const COUNTERS: usize = 4096;

/// So many wrong codes may be typing mistakes.
const TYPING_MISTAKES: u32 = 3;

/// The count begins again after this long without a wrong code.
const MEMORY: Duration = Duration::from_secs(60);

/// Wrong codes for one name are refused one after another, each after this long.
const REFUSAL_TIME: Duration = Duration::from_secs(1);

/// While a name is being guessed at, every code waits this long before it is looked at. Otherwise a guesser could take
/// a moment's silence for a refusal, and hang up.
const WAIT_WHILE_GUESSED_AT: Duration = Duration::from_secs(3);

pub struct Throttle {
    counters: Vec<Counter>,
    hasher: RandomState,
}

#[derive(Default)]
struct Counter {
    wrong_codes: Mutex<WrongCodes>,
    refusing: tokio::sync::Mutex<()>,
}

#[derive(Default)]
struct WrongCodes {
    count: u32,
    latest: Option<Instant>,
}

impl WrongCodes {
    fn recent(&self, now: Instant) -> u32 {
        match self.latest {
            Some(latest) if now.duration_since(latest) < MEMORY => self.count,
            _ => 0,
        }
    }

    fn add(&mut self, now: Instant) {
        self.count = self.recent(now).saturating_add(1);
        self.latest = Some(now);
    }

    fn wait_before_check(&self, now: Instant) -> Option<Duration> {
        if self.recent(now) >= TYPING_MISTAKES {
            Some(WAIT_WHILE_GUESSED_AT)
        } else {
            None
        }
    }
}

impl Counter {
    fn wrong_codes(&self) -> MutexGuard<'_, WrongCodes> {
        self.wrong_codes
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

impl Throttle {
    pub fn new() -> Self {
        Self {
            counters: (0..COUNTERS).map(|_| Counter::default()).collect(),
            hasher: RandomState::new(),
        }
    }

    /// Gives the result of `check`, which is `None` for a wrong code, as late as the name deserves.
    pub async fn check<T>(&self, name: &str, check: impl FnOnce() -> Option<T>) -> Option<T> {
        let counter = self.counter(name);
        let wait = counter.wrong_codes().wait_before_check(Instant::now());
        if let Some(wait) = wait {
            sleep(wait).await;
        }
        let result = check();
        if result.is_none() {
            counter.wrong_codes().add(Instant::now());
            let _turn = counter.refusing.lock().await;
            sleep(REFUSAL_TIME).await;
        }
        result
    }

    fn counter(&self, name: &str) -> &Counter {
        let hash = self.hasher.hash_one(name);
        &self.counters[hash as usize % COUNTERS]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wait_begins_after_some_mistakes_never_grows_and_ends_with_the_guessing() {
        let now = Instant::now();
        let mut wrong_codes = WrongCodes::default();
        for _ in 0..TYPING_MISTAKES {
            assert_eq!(wrong_codes.wait_before_check(now), None);
            wrong_codes.add(now);
        }
        for _ in 0..1000 {
            let wait = wrong_codes.wait_before_check(now);
            assert_eq!(wait, Some(WAIT_WHILE_GUESSED_AT));
            wrong_codes.add(now);
        }
        assert_eq!(wrong_codes.wait_before_check(now + MEMORY), None);
        wrong_codes.add(now + MEMORY);
        assert_eq!(wrong_codes.wait_before_check(now + MEMORY), None);
    }
}
