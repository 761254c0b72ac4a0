//! `show` for an enum, a flex scanner or one pattern.

use std::io::{self, Write};

use lexgen_codegen::__private::grammar::RuleId;

use super::draw::draw;
use super::language::{self, Language};
use super::steps::Steps;
use super::summary::Summary;
use super::text::{heading, stage_name};
use super::words::Words;
use super::{json, table, thompson};
use crate::args::{Show, ShowFormat};
use crate::automaton::too_large;
use crate::error::{Error, Result};
use crate::load;
use crate::loaded::Loaded;
use crate::origin::Origin;
use crate::terminal::Look;
use crate::view::{Selection, Stage, View};

/// All that the table and the JSON tell.
struct Facts<'a> {
    args: &'a Show,
    loaded: &'a Loaded,
    view: View,
    /// With `--token`, one for each start state of its minimal DFA.
    languages: Option<Vec<Language>>,
    /// Of a pattern.
    words: Option<Words>,
    steps: Option<Steps>,
    summary: Summary,
}

pub fn show(args: &Show, loaded: &Loaded, out: &mut dyn Write) -> Result<()> {
    let rules = args.token.as_deref().map(|name| load::token(loaded, name)).transpose()?;
    let mode = args.mode.as_deref().map(|name| load::mode(loaded, name)).transpose()?;
    let selection = Selection { stage: args.stage.of_view(), rules: rules.as_deref(), mode };
    let view = match args.stage.is_thompson() {
        true if args.steps => {
            return Err(Error::Request("`--stage thompson --steps` needs one pattern".into()));
        }
        true => thompson::view(loaded, &selected_rules(loaded, selection))?,
        false => View::new(loaded, selection),
    };
    match args.format {
        ShowFormat::Table => Ok(Facts::new(args, loaded, selection, view)?.text(out)?),
        ShowFormat::Json => Ok(Facts::new(args, loaded, selection, view)?.json(out)?),
        format => draw(format, args.token.as_deref().unwrap_or(loaded.title()), &view, out),
    }
}

/// The rules that compete in one mode: the first, unless the selection says otherwise.
fn selected_rules(loaded: &Loaded, selection: Selection) -> Vec<RuleId> {
    let mode =
        selection.mode.or(loaded.grammar.mode_ids().next().filter(|_| selection.rules.is_none()));
    let is_selected = |rule: &RuleId| {
        selection.rules.is_none_or(|rules| rules.contains(rule))
            && mode.is_none_or(|mode| loaded.grammar.rule(*rule).modes.contains(&mode))
    };
    loaded.grammar.rule_ids().filter(is_selected).collect()
}

impl<'a> Facts<'a> {
    fn new(args: &'a Show, loaded: &'a Loaded, selection: Selection, view: View) -> Result<Self> {
        let at = |stage| match stage == view.stage && !args.stage.is_thompson() {
            true => view.clone(),
            false => View::new(loaded, Selection { stage, ..selection }),
        };
        let views = [Stage::Nfa, Stage::Dfa, Stage::Min].map(at);
        let [nfa, dfa, min] = &views;
        let shown_nfa = if view.stage == Stage::Nfa { &view } else { nfa };
        let mut summary = Summary::new(loaded, selection, [shown_nfa, dfa, min]);
        summary.classes = view.classes.len();
        let languages = args.token.is_some().then(|| Language::of_each_start(nfa, min));
        let limits = &loaded.grammar.limits;
        let words = matches!(loaded.origin, Origin::Regex(_)).then(|| {
            let (dfa, _) = min.to_machine().determinize(limits).map_err(too_large)?;
            Ok::<_, Error>(Words::new(&dfa.automaton, min.unit, limits))
        });
        let steps = args.steps.then(|| Steps::of_lexer(loaded, views));
        Ok(Self { args, loaded, view, languages, words: words.transpose()?, steps, summary })
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (look, Show { token, mode, stage, .. }) = (Look::of_stdout(), self.args);
        let mut subject = self.loaded.title().to_owned();
        subject.extend(token.iter().map(|token| format!(", token {token}")));
        subject.extend(mode.iter().map(|mode| format!(", mode {mode}")));
        if let Some(steps) = &self.steps {
            steps.write(out, self.view.stage, look)?;
        }
        let name = if stage.is_thompson() { "Thompson's NFA" } else { stage_name(self.view.stage) };
        heading(out, &format!("{name} of {subject}"), look)?;
        table::write(out, &self.view, look)?;
        if let (Some(token), Some(languages)) = (token, &self.languages) {
            language::write(out, token, languages, look)?;
        }
        writeln!(out)?;
        self.steps.iter().try_for_each(|steps| steps.write_last(out, self.view.stage, look))?;
        self.words.iter().try_for_each(|words| words.write(out, look))?;
        self.summary.write(out, look)
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let Summary { states, classes, table_bytes, shortcuts, .. } = &self.summary;
        let parts = json::Parts {
            name: self.loaded.title(),
            stage: self.args.stage,
            view: &self.view,
            summary: json::Summary::new(*states, *classes, Some(*table_bytes)),
            rules: shortcuts.iter().map(|facts| json::rule(&self.loaded.grammar, facts)).collect(),
            matches: self.languages.as_deref(),
            words: self.words.as_ref(),
            steps: self.steps.as_ref(),
        };
        json::write(out, &parts)
    }
}
