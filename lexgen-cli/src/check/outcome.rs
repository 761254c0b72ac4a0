//! All that `check` has to say of one file or pattern.

use crate::diagnostics::{Level, Message};
use crate::origin::File;

pub struct Outcome {
    pub file: Option<File>,
    pub messages: Vec<Message>,
}

impl Outcome {
    pub fn count(&self, level: Level) -> usize {
        self.messages.iter().filter(|message| message.level == level).count()
    }
}
