//! Readers that break or repeat their text as a test wants.

use std::io::{self, Read};

/// Yields a text in reads of chosen sizes.
pub struct Pieces<'a> {
    text: &'a [u8],
    sizes: Box<dyn Iterator<Item = usize>>,
}

impl<'a> Pieces<'a> {
    /// Reads of the given sizes, and then the rest.
    pub fn new(text: &'a [u8], sizes: impl IntoIterator<Item = usize> + 'static) -> Self {
        Self { text, sizes: Box::new(sizes.into_iter()) }
    }

    /// Reads of one size.
    pub fn of(text: &'a [u8], size: usize) -> Self {
        Self::new(text, std::iter::repeat(size))
    }

    /// Reads of random sizes up to `most`.
    pub fn random(text: &'a [u8], most: usize, seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        Self::new(text, std::iter::repeat_with(move || rng.usize(1..=most)))
    }
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A read of nothing would mean the end.
        let size = self.sizes.find(|&size| size > 0).unwrap_or(usize::MAX).min(buffer.len());
        self.text.read(&mut buffer[..size])
    }
}

/// Yields a text many times over, without holding the copies.
pub struct Repeated<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    copies: usize,
}

impl<'a> Repeated<'a> {
    /// `copies` of `text`.
    pub fn new(text: &'a [u8], copies: usize) -> Self {
        Self { text, rest: &[], copies }
    }
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.copies > 0 {
            (self.rest, self.copies) = (self.text, self.copies - 1);
        }
        self.rest.read(buffer)
    }
}

/// Fails once with its kind of error, and then has ended.
pub struct Failing(Option<io::ErrorKind>);

impl Failing {
    /// A reader whose first read fails.
    pub fn new(kind: io::ErrorKind) -> Self {
        Self(Some(kind))
    }
}

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(io::Error::new(kind, "unplugged")))
    }
}

/// Fails with its kind of error after each read, and then goes on.
pub struct Halting<R> {
    reader: R,
    kind: io::ErrorKind,
    has_read: bool,
}

impl<R> Halting<R> {
    /// A reader whose first read succeeds.
    pub fn new(reader: R, kind: io::ErrorKind) -> Self {
        Self { reader, kind, has_read: false }
    }
}

impl<R: Read> Read for Halting<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.has_read = !self.has_read;
        if self.has_read { self.reader.read(buffer) } else { Err(self.kind.into()) }
    }
}
