//! Estimates the share of a job's time that the lexer's own callbacks take: they raise a flag,
//! which another thread looks at now and then.

use crate::job::Job;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, compiler_fence};
use std::thread;
use std::time::Duration;

const SAMPLES: usize = 2_000;

static IS_INSIDE: AtomicBool = AtomicBool::new(false);

#[inline(always)]
pub fn inside<L, R>(lexer: &mut L, callback: impl FnOnce(&mut L) -> R) -> R {
    // A callback may run a lexer that has callbacks too.
    let was_inside = IS_INSIDE.load(Relaxed);
    IS_INSIDE.store(true, Relaxed);
    compiler_fence(SeqCst);
    let result = callback(lexer);
    compiler_fence(SeqCst);
    IS_INSIDE.store(was_inside, Relaxed);
    result
}

/// A job that describes itself by that share.
pub fn job(job: Box<dyn Job>) -> Box<dyn Job> {
    Box::new(Sampled(job))
}

struct Sampled(Box<dyn Job>);

impl Job for Sampled {
    fn run(&mut self) {
        self.0.run();
    }

    fn describe(&mut self) -> String {
        let sample = |_: &usize| {
            thread::sleep(Duration::from_micros(100));
            IS_INSIDE.load(Relaxed)
        };
        let sampler = thread::spawn(move || (0..SAMPLES).filter(sample).count());
        while !sampler.is_finished() {
            self.run();
        }
        format!("{}%", sampler.join().unwrap() * 100 / SAMPLES)
    }
}
