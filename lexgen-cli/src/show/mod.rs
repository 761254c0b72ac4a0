//! `lexgen show`.

mod json;
mod language;
mod steps;
mod summary;
mod table;

use std::io::Write;

use crate::args::{Show, ShowFormat};
use crate::diagram;
use crate::error::{Error, Result};
use crate::load;
use crate::loaded::Loaded;
use crate::terminal::{HEADING, Look, chop, escape};
use crate::view::{Selection, Stage, View};
use language::Language;
use steps::Steps;
use summary::Summary;

/// All that the table and the JSON tell.
struct Facts<'a> {
    title: &'a str,
    token: Option<&'a str>,
    mode: Option<&'a str>,
    view: View,
    /// With `--token`, one for each start state of its minimal DFA.
    languages: Option<Vec<Language>>,
    steps: Option<Steps>,
    summary: Summary,
}

pub fn show(args: &Show, out: &mut dyn Write) -> Result<()> {
    if args.steps && !matches!(args.format, ShowFormat::Table | ShowFormat::Json) {
        return Err(Error::Request("`--steps` needs `--format table` or `--format json`".into()));
    }
    let loaded = load::grammar(&args.grammar)?;
    let rules = args.token.as_deref().map(|name| load::token(&loaded, name)).transpose()?;
    let mode = args.mode.as_deref().map(|name| load::mode(&loaded, name)).transpose()?;
    let selection = Selection { stage: args.stage, rules: rules.as_deref(), mode };
    let diagram = || {
        diagram::of_view(
            args.token.as_deref().unwrap_or(loaded.title()),
            &View::new(&loaded, selection),
        )
    };
    match args.format {
        ShowFormat::Table => write_text(out, &Facts::new(&loaded, selection, args))?,
        ShowFormat::Json => json::write(out, &Facts::new(&loaded, selection, args), &loaded)?,
        ShowFormat::Dot => out.write_all(diagram().to_dot().as_bytes())?,
        ShowFormat::Mermaid => out.write_all(diagram().to_mermaid().as_bytes())?,
        ShowFormat::Svg => {
            let svg =
                diagram::to_svg(&diagram()).map_err(|error| Error::Request(error.to_string()))?;
            out.write_all(svg.as_bytes())?;
        }
    }
    Ok(())
}

impl<'a> Facts<'a> {
    fn new(loaded: &'a Loaded, selection: Selection, args: &'a Show) -> Self {
        let view = |stage| View::new(loaded, Selection { stage, ..selection });
        let [nfa, dfa, min] = [Stage::Nfa, Stage::Dfa, Stage::Min].map(view);
        let summary = Summary::new(loaded, selection, [&nfa, &dfa, &min]);
        let languages = args.token.is_some().then(|| Language::of_each_start(&nfa, &min));
        let steps = args.steps.then(|| Steps::new(loaded, &nfa, &dfa, &min));
        let view = match selection.stage {
            Stage::Nfa => nfa,
            Stage::Dfa => dfa,
            Stage::Min => min,
        };
        let (token, mode) = (args.token.as_deref(), args.mode.as_deref());
        Self { title: loaded.title(), token, mode, view, languages, steps, summary }
    }
}

fn write_text(out: &mut dyn Write, facts: &Facts) -> std::io::Result<()> {
    let look = Look::of_stdout();
    let mut subject = facts.title.to_owned();
    subject.extend(facts.token.map(|token| format!(", token {token}")));
    subject.extend(facts.mode.map(|mode| format!(", mode {mode}")));
    if let Some(steps) = &facts.steps {
        steps.write(out, facts.view.stage, look)?;
    }
    heading(out, &format!("{} of {subject}", stage_name(facts.view.stage)), look)?;
    table::write(out, &facts.view, look)?;
    if let (Some(token), Some(languages)) = (facts.token, &facts.languages) {
        language::write(out, token, languages, look)?;
    }
    writeln!(out)?;
    facts.summary.write(out, look)
}

fn heading(out: &mut dyn Write, text: &str, look: Look) -> std::io::Result<()> {
    let lines = chop(&escape(text), look.width).join("\n");
    writeln!(out, "{}\n", look.paint(HEADING, lines))
}

fn stage_name(stage: Stage) -> &'static str {
    match stage {
        Stage::Nfa => "NFA",
        Stage::Dfa => "Subset DFA",
        Stage::Min => "Minimal DFA",
    }
}
