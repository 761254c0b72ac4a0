//! Keeps backing up linear, in memory that does not grow with the input.
//!
//! A scan that runs far past its last match has shown that, from that state at that position,
//! no further match comes. The same is true of every state that it went through. So we keep that
//! one *failed* state, step it along with later scans, and stop a scan that meets it. This is
//! the memo table of Reps, "Maximal-munch tokenization in linear time" (TOPLAS 1998), but where he
//! stores states × positions, we keep the states of one position.

use lexgen_table::DEAD;

use crate::scan::Engine;

/// Enough for real grammars, where a failed state is an unclosed comment or string.
const INLINE: usize = 16;

/// States that lead to no further match from one position.
#[derive(Clone, Debug)]
pub(crate) struct FailureMemo {
    at: usize,
    /// The states are the first `len` of the storage, sorted.
    len: usize,
    storage: Storage,
}

#[derive(Clone, Debug)]
enum Storage {
    Unused,
    Inline([u32; INLINE]),
    #[cfg(feature = "alloc")]
    Heap(alloc::vec::Vec<u32>),
}

impl FailureMemo {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self { at: 0, len: 0, storage: Storage::Unused }
    }

    #[inline(always)]
    pub(crate) fn any(&self) -> bool {
        self.len != 0
    }

    /// Whether `state` is known to fail at `at`.
    pub(crate) fn contains(&mut self, state: u32, at: usize) -> bool {
        let len = self.len;
        at == self.at && self.room()[..len].binary_search(&state).is_ok()
    }

    /// Notes that `state` leads to no further match from `at`.
    pub(crate) fn add<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        mut state: u32,
        mut at: usize,
    ) {
        self.advance(engine, input, at);
        while at < self.at {
            let Some((class, after)) = engine.table().read(input, at) else { return };
            engine.count_steps(1);
            (state, at) = (engine.table().next(state, class), after);
        }
        if at == self.at {
            self.insert(state);
        }
    }

    /// Without an allocator a full set forgets `state`, which costs time but changes no token.
    fn insert(&mut self, state: u32) {
        let len = self.len;
        if len == self.room().len() {
            self.grow();
        }
        if let Some(states) = self.room().get_mut(..=len) {
            states[len] = state;
            self.len = normalize(states);
        }
    }

    /// Steps the states over the input up to `to`. If they are past it, they stay: a stream gives a
    /// match back while its callback waits, and must not lose what that scan has shown.
    #[inline(never)]
    pub(crate) fn advance<E: Engine>(&mut self, engine: E, input: &[u8], to: usize) {
        let table = engine.table();
        while self.len != 0 && self.at < to {
            let Some((class, after)) = table.read(input, self.at) else { break };
            let len = self.len;
            engine.count_steps(len);
            let states = &mut self.room()[..len];
            states.iter_mut().for_each(|state| *state = table.next(*state, class));
            (self.len, self.at) = (normalize(states), after);
        }
        if self.len == 0 || self.at < to {
            (self.len, self.at) = (0, to);
        }
    }

    /// The input has lost its first `cut` bytes.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(crate) fn slide(&mut self, cut: usize) {
        self.at -= cut;
    }

    fn room(&mut self) -> &mut [u32] {
        match &mut self.storage {
            Storage::Unused => &mut [],
            Storage::Inline(states) => states,
            #[cfg(feature = "alloc")]
            Storage::Heap(states) => states,
        }
    }

    fn grow(&mut self) {
        if self.len == 0 {
            self.storage = Storage::Inline([DEAD; INLINE]);
        } else {
            #[cfg(feature = "alloc")]
            {
                self.storage = Storage::Heap(self.room().repeat(2));
            }
        }
    }
}

/// Moves the distinct live states to the front, sorted, and counts them. An insertion sort is
/// small, and the states are few.
fn normalize(states: &mut [u32]) -> usize {
    let mut len = 0;
    for index in 0..states.len() {
        let state = states[index];
        if state != DEAD
            && let Err(place) = states[..len].binary_search(&state)
        {
            states.copy_within(place..len, place + 1);
            states[place] = state;
            len += 1;
        }
    }
    len
}
