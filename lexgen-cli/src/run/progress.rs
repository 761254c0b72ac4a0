//! A progress bar on standard error, for a large input.

use std::io::{self, IsTerminal, Read, Write};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Less than this is done before a bar could be read.
const LARGE_BYTES: u64 = 1 << 20;

/// The bar, and the output that is held back so that the two do not tear each other apart.
pub struct Progress {
    bar: ProgressBar,
    size: Option<u64>,
    is_shown: bool,
    /// Whole lines only, since the bar takes the line that the cursor is on.
    pub pending: Vec<u8>,
}

impl Progress {
    /// For an input of `size` bytes, if that is known.
    pub fn new(size: Option<u64>) -> Self {
        let template = match size {
            Some(_) => "{wide_bar} {bytes} of {total_bytes}, {eta} left",
            None => "{bytes} read",
        };
        let bar = ProgressBar::with_draw_target(size, ProgressDrawTarget::hidden())
            .with_style(ProgressStyle::with_template(template).expect("the template is valid"));
        Self { bar, size, is_shown: false, pending: Vec::new() }
    }

    /// `reader`, with what it delivers counted.
    pub fn watch(&self, reader: Box<dyn Read>) -> Box<dyn Read> {
        Box::new(self.bar.wrap_read(reader))
    }

    /// Writes what is pending, above the bar.
    pub fn flush(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let is_large = self.size.unwrap_or(self.bar.position()) >= LARGE_BYTES;
        if !self.is_shown && is_large && io::stderr().is_terminal() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
            self.is_shown = true;
        }
        let mut write = || out.write_all(&self.pending).and_then(|()| out.flush());
        let written = if io::stdout().is_terminal() { self.bar.suspend(write) } else { write() };
        self.pending.clear();
        written
    }

    /// Removes the bar, and writes the rest.
    pub fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        self.bar.finish_and_clear();
        out.write_all(&self.pending)
    }
}
