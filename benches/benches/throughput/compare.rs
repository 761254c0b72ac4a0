//! Holds the contenders to the same output, and then times them.

use crate::job::{Contender, ERROR, Inputs, Lexeme, Task};
use crate::peer::Peer;
use anyhow::{Result, bail};
use lexgen_benches::measure;
use std::fmt;
use std::time::Duration;

/// Contenders that agree on some inputs.
pub struct Field {
    inputs: Inputs,
    items: usize,
    lexgen: Box<dyn Contender>,
    logos: Box<dyn Contender>,
    peers: Vec<(Peer, Box<dyn Contender>)>,
}

/// Median times for one pass over the inputs.
pub struct Timing {
    pub inputs: usize,
    pub bytes: usize,
    pub lexgen: Duration,
    pub logos: Duration,
    peers: Vec<(Peer, Duration)>,
}

impl Field {
    /// Fails if any contender's output differs from that of logos.
    pub fn checked(task: Task, inputs: Inputs, peers: &[Peer]) -> Result<Self> {
        let mut logos = lexgen_benches_logos::contender(task, inputs);
        let mut lexgen = crate::grammars::contender(task, inputs);
        logos.run();
        let expected = logos.output();
        check("lexgen", &mut *lexgen, &expected)?;

        let error = ERROR.to_string();
        let has_errors = expected.iter().any(|lexeme| lexeme.kind == error);
        let mut field = Self { inputs, items: expected.len(), lexgen, logos, peers: vec![] };
        for &peer in peers {
            let mut contender = peer.contender(task, inputs)?;
            match check(peer.name(), &mut *contender, &expected) {
                Ok(()) => field.peers.push((peer, contender)),
                // Their errors are one byte long, and no rule of theirs matches NUL.
                Err(_) if has_errors || inputs.iter().any(|text| text.contains('\0')) => {
                    eprintln!("skipping {}: it treats errors and NUL differently", peer.name());
                }
                Err(difference) => return Err(difference),
            }
        }
        Ok(field)
    }

    /// Times all the contenders of all `fields` in turn, so that any two times can be compared.
    pub fn time(fields: &mut [Self], budget: Duration) -> Vec<Timing> {
        let all = fields.iter_mut().flat_map(|field| {
            let peers = field.peers.iter_mut().map(|(_, contender)| contender);
            [&mut field.lexgen, &mut field.logos].into_iter().chain(peers)
        });
        let mut runs: Vec<_> = all.map(|contender| || contender.run()).collect();
        let mut runs: Vec<_> = runs.iter_mut().map(|run| run as &mut dyn FnMut()).collect();
        let mut times = measure::medians(budget, &mut runs).into_iter();
        let timing = |field: &Self| {
            field.timing(&times.by_ref().take(2 + field.peers.len()).collect::<Vec<_>>())
        };
        fields.iter().map(timing).collect()
    }

    fn timing(&self, times: &[Duration]) -> Timing {
        Timing {
            inputs: self.inputs.len(),
            bytes: self.inputs.iter().map(|text| text.len()).sum(),
            lexgen: times[0],
            logos: times[1],
            peers: self.peers.iter().map(|peer| peer.0).zip(times[2..].iter().copied()).collect(),
        }
    }
}

fn check(name: &str, contender: &mut dyn Contender, expected: &[Lexeme<String>]) -> Result<()> {
    contender.run();
    let found = contender.output();
    match (0..found.len().max(expected.len())).find(|&i| found.get(i) != expected.get(i)) {
        Some(i) => bail!("item {i}: {name} gives {:?}, logos {:?}", found.get(i), expected.get(i)),
        None => Ok(()),
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the same {} items from lexgen, logos", self.items)?;
        self.peers.iter().try_for_each(|(peer, _)| write!(f, ", {}", peer.name()))
    }
}

impl Timing {
    /// Our speed as a multiple of logos's.
    pub fn speedup(&self) -> f64 {
        self.logos.div_duration_f64(self.lexgen)
    }

    /// The speeds of lexgen, re2c and flex as multiples of logos's.
    pub fn ratios(&self) -> [Option<f64>; 3] {
        let [re2c, flex] = Peer::ALL.map(|wanted| {
            let (_, time) = self.peers.iter().find(|(peer, _)| *peer == wanted)?;
            Some(self.logos.div_duration_f64(*time))
        });
        [Some(self.speedup()), re2c, flex]
    }
}
