//! The seed of each call of a simulator, which follows from the run's seed and the call's number.

use std::sync::{Mutex, PoisonError};

use frontbench_sdk::prelude::*;

/// The number that the harness has given the next call. It replays some calls from a journal and
/// deals others out to several processes, so none of them can count for itself.
static NEXT_CALL: Mutex<Option<u64>> = Mutex::new(None);

pub extern "C" fn number_next_call(number: u64) {
    *NEXT_CALL.lock().unwrap_or_else(PoisonError::into_inner) = Some(number);
}

pub struct Seeds {
    seed: u64,
    rng: Rng,
    drawn: u64,
    last: u64,
}

impl Seeds {
    pub fn new(seed: u64) -> Self {
        Self { seed, rng: Rng::new(seed), drawn: 0, last: 0 }
    }

    pub fn of_next_call(&mut self) -> u64 {
        let number = NEXT_CALL.lock().unwrap_or_else(PoisonError::into_inner).take();
        let number = number.unwrap_or(self.drawn);
        if number + 1 < self.drawn {
            *self = Self::new(self.seed);
        }
        while self.drawn <= number {
            // 31 bits suit every language's generator.
            (self.last, self.drawn) = (self.rng.bits() >> 33, self.drawn + 1);
        }
        self.last
    }
}
