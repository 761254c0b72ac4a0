//! Makes the diagnostics about an imported enum speak of the scanner that it came from.

use lexgen_codegen::__private::diagnostic::Lint;
use lexgen_flex::Import;

use crate::diagnostics::{Level, Message};
use crate::load;

/// A difference between the enum and the scanner is no fault of the scanner, so it is information.
pub fn retell(messages: Vec<Message>, import: &Import) -> Vec<Message> {
    let is_useless = |message: &Message| {
        [Lint::ShadowedRule, Lint::EmptyRule].iter().any(|lint| message.lint == Some(lint.name()))
    };
    // A rule of the scanner may have become several, and is useless only if all of them are.
    let is_true = |message: &Message| {
        let parts =
            import.origins.iter().filter(|(_, flex)| Some(flex) == message.range.as_ref()).count();
        let useless = messages.iter().filter(|it| is_useless(it) && it.range == message.range);
        !is_useless(message) || !import.rejects && useless.count() >= parts
    };
    let mut kept: Vec<Message> = Vec::new();
    for message in messages.iter().filter(|message| is_true(message)) {
        if !kept.iter().any(|it| {
            (it.level, &it.range, &it.text) == (message.level, &message.range, &message.text)
        }) {
            kept.push(in_flex_terms(message.clone()));
        }
    }
    let has_differences =
        load::flex::remarks(import, Level::Warning).any(|it| it.level == Level::Warning);
    // Code that was not carried over may be what enters a start condition.
    kept.retain(|message| !has_differences || message.lint != Some(Lint::UnenteredMode.name()));
    kept.extend(load::flex::remarks(import, Level::Info));
    kept
}

fn in_flex_terms(mut message: Message) -> Message {
    if message.lint == Some(Lint::UnenteredMode.name()) {
        message.notes = vec!["no `BEGIN` or `yy_push_state` that can run leads to it".to_owned()];
    }
    for note in &mut message.notes {
        if let Some((start, _)) = note.split_once(" with priority ") {
            *note = format!("{start} by standing earlier, or by its trailing context");
            message.help = Some("remove the rule, or move it before the one that wins".to_owned());
        }
    }
    message
}
