//! Times contenders in turn, so that a change in the machine's load hits them all alike.

use std::time::{Duration, Instant};

/// A sample shorter than this would mostly measure the clock and the switch between contenders.
const SHORTEST_SAMPLE: Duration = Duration::from_millis(2);
const FEWEST_ROUNDS: usize = 5;

/// Returns the median time of one call of each contender.
///
/// Rounds go on for `budget`, five at least. Each round samples every contender once, and
/// starts with a different one. Contenders should pass their results to `black_box`.
pub fn medians(budget: Duration, contenders: &mut [&mut dyn FnMut()]) -> Vec<Duration> {
    let calls: Vec<u32> = contenders.iter_mut().map(calls_per_sample).collect();
    let mut samples = vec![Vec::new(); contenders.len()];
    let start = Instant::now();
    for round in (0..).take_while(|&round| round < FEWEST_ROUNDS || start.elapsed() < budget) {
        for turn in 0..contenders.len() {
            let i = (round + turn) % contenders.len();
            samples[i].push(time(|| (0..calls[i]).for_each(|_| contenders[i]())) / calls[i]);
        }
    }
    samples.into_iter().map(median).collect()
}

/// Also serves as the warm-up.
fn calls_per_sample(run: impl FnOnce()) -> u32 {
    let once = time(run).max(Duration::from_nanos(100));
    SHORTEST_SAMPLE.div_duration_f64(once).ceil() as u32
}

/// How long one call takes.
pub fn time(run: impl FnOnce()) -> Duration {
    let start = Instant::now();
    run();
    start.elapsed()
}

/// The middle sample. Panics if there is none.
pub fn median(mut samples: Vec<Duration>) -> Duration {
    samples.sort_unstable();
    samples[samples.len() / 2]
}

/// The mean that suits ratios, or `None` if there are none.
pub fn geometric_mean(ratios: &[f64]) -> Option<f64> {
    let logarithms: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    (!ratios.is_empty()).then(|| (logarithms / ratios.len() as f64).exp())
}

/// Throughput in millions of bytes a second.
pub fn megabytes_per_second(bytes: usize, time: Duration) -> f64 {
    bytes as f64 / 1e6 / time.as_secs_f64()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn median_ignores_an_outlier() {
        let samples = [900, 1, 3, 2, 4].map(Duration::from_secs).to_vec();
        assert_eq!(median(samples), Duration::from_secs(3));
    }

    #[test]
    fn opposite_ratios_cancel() {
        assert!((geometric_mean(&[4.0, 0.25, 8.0]).unwrap() - 2.0).abs() < 1e-9);
        assert_eq!(geometric_mean(&[]), None);
    }
}
