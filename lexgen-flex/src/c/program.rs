//! The macros, functions and variables that a scanner's own C code defines. Headers are not read.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::tokens::{Token, closing, tokenize};
use super::words::{Meaning, meaning_at};

/// The tokens that the macros of one action may produce, and how deep they may call each other.
const MAX_TOKENS: usize = 20_000;
const MAX_DEPTH: usize = 32;

#[derive(Default)]
pub(crate) struct Program {
    macros: HashMap<String, Macro>,
    functions: Vec<(Token, Vec<Token>)>,
    /// For each function or macro that acts on the scanner, directly or not, the word that does.
    actors: HashMap<String, Token>,
    /// The same for those that can end the program.
    stoppers: HashMap<String, Token>,
    variables: HashSet<String>,
}

struct Macro {
    /// `None` if it takes no parentheses.
    parameters: Option<Vec<String>>,
    body: Vec<Token>,
    /// It has several definitions, presumably under `#if`.
    is_ambiguous: bool,
}

impl Program {
    pub(crate) fn new(source: &[u8], code: &[Range<usize>], actions: &[Range<usize>]) -> Self {
        let mut program = Self::default();
        let tokens_of = |code: &[Range<usize>]| -> Vec<Token> {
            code.iter().flat_map(|range| tokenize(source, range.clone())).collect()
        };
        let (declarations, actions) = (tokens_of(code), tokens_of(actions));
        for token in declarations.iter().chain(&actions) {
            if token.directive() == Some("define") {
                program.define(source, token);
            }
        }
        program.find_functions(&declarations);
        program.variables = assigned(&declarations).chain(assigned(&actions)).collect();
        program.actors = program.users(|meaning| meaning != Meaning::Stop);
        program.stoppers = program.users(|meaning| meaning == Meaning::Stop);
        program
    }

    fn define(&mut self, source: &[u8], directive: &Token) {
        let tokens = tokenize(source, directive.span.start + 1..directive.span.end);
        let [_, name, rest @ ..] = &tokens[..] else { return };
        let has_parameters =
            rest.first().is_some_and(|t| t.is("(") && t.span.start == name.span.end);
        let body = if has_parameters { (closing(rest, 0) + 1).min(rest.len()) } else { 0 };
        let names = rest[..body].iter().filter(|token| token.is_name());
        let parameters = has_parameters.then(|| names.map(|name| name.text.clone()).collect());
        let (mut body, earlier) = (rest[body..].to_vec(), self.macros.remove(&name.text));
        let is_ambiguous = earlier.is_some();
        body.extend(earlier.into_iter().flat_map(|earlier| earlier.body));
        self.macros.insert(name.text.clone(), Macro { parameters, body, is_ambiguous });
    }

    /// A function is the last name with parentheses before a `{`.
    fn find_functions(&mut self, tokens: &[Token]) {
        let (mut at, mut name) = (0, None);
        while let Some(token) = tokens.get(at) {
            match (&*token.text, &name) {
                ("(", _) => {
                    name = name.or(tokens[..at].last().filter(|name| name.is_name()));
                    at = closing(tokens, at);
                }
                ("{", Some(function)) => {
                    let end = closing(tokens, at);
                    self.functions.push(((*function).clone(), tokens[at..end].to_vec()));
                    (at, name) = (end, None);
                }
                // Old C declares its parameters between the `)` and the `{`.
                (";", _) if !tokens.get(at + 1).is_some_and(|next| next.is("{")) => name = None,
                _ => {}
            }
            at += 1;
        }
    }

    /// The functions and macros from which a word with a wanted meaning can be reached.
    fn users(&self, is_wanted: impl Fn(Meaning) -> bool) -> HashMap<String, Token> {
        let mut macros: Vec<_> = self.macros.iter().map(|(name, it)| (name, &it.body)).collect();
        macros.sort_by_key(|&(name, _)| name);
        let bodies = self.functions.iter().map(|(name, body)| (&name.text, body)).chain(macros);
        let (mut callers, mut todo) = (HashMap::<_, Vec<_>>::new(), Vec::new());
        for (name, body) in bodies {
            body.iter().for_each(|token| callers.entry(&token.text).or_default().push(name));
            let word = (0..body.len()).find(|&at| meaning_at(body, at).is_some_and(&is_wanted));
            todo.extend(word.map(|at| (name, &body[at])));
        }
        let mut users = HashMap::new();
        while let Some((name, word)) = todo.pop() {
            if !users.contains_key(name) {
                users.insert(name.clone(), word.clone());
                todo.extend(callers.get(name).into_iter().flatten().map(|&caller| (caller, word)));
            }
        }
        users
    }

    /// The word by which a call of `name` acts on the scanner.
    pub(crate) fn acts_through(&self, name: &str) -> Option<&Token> {
        self.actors.get(name)
    }

    /// The word by which a call of `name` can end the program.
    pub(crate) fn stops_through(&self, name: &str) -> Option<&Token> {
        self.stoppers.get(name)
    }

    pub(crate) fn is_variable(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    /// Whether a use of `name` may hold a `return` that [`Self::expand`] does not bring out.
    pub(crate) fn may_hide_return(&self, name: &Token) -> bool {
        match self.macros.get(&name.text) {
            Some(known) => known.body.iter().any(|token| token.is("return")),
            None => name.is_in_capitals() && !name.is("ECHO") && !name.text.starts_with("YY"),
        }
    }

    /// The body of a macro, if it is defined.
    pub(crate) fn body_of(&self, name: &str) -> Option<&[Token]> {
        self.macros.get(name).map(|known| &known.body[..])
    }

    /// Each function, and its body.
    pub(crate) fn functions(&self) -> &[(Token, Vec<Token>)] {
        &self.functions
    }

    /// `tokens` with the macros written out, except the constants, which name tokens. `None` if
    /// that takes too much.
    pub(crate) fn expand(&self, tokens: &[Token]) -> Option<Vec<Token>> {
        let (mut expanded, mut budget) = (Vec::new(), MAX_TOKENS);
        self.expand_into(&mut expanded, tokens, &mut Vec::new(), &mut budget).map(|()| expanded)
    }

    fn expand_into(
        &self,
        out: &mut Vec<Token>,
        tokens: &[Token],
        active: &mut Vec<String>,
        budget: &mut usize,
    ) -> Option<()> {
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let call = self.call(tokens, at).filter(|_| !active.contains(&token.text));
            let Some((known, arguments, next)) = call else {
                out.push(token.clone());
                at += 1;
                continue;
            };
            let body = known.substitute(token, &arguments, budget)?;
            active.push(token.text.clone());
            (active.len() <= MAX_DEPTH).then(|| self.expand_into(out, &body, active, budget))??;
            active.pop();
            at = next;
        }
        Some(())
    }

    /// The macro that is used at `at`, its arguments, and the index after them.
    fn call<'a>(
        &self,
        tokens: &'a [Token],
        at: usize,
    ) -> Option<(&Macro, Vec<&'a [Token]>, usize)> {
        let known = self.macros.get(&tokens[at].text).filter(|known| !known.is_ambiguous)?;
        if known.parameters.is_none() {
            let is_code = |token: &Token| {
                matches!(&*token.text, "return" | ";" | "break")
                    || self.macros.get(&token.text).is_some_and(|it| it.parameters.is_some())
            };
            let acts = |map: &HashMap<_, _>| map.contains_key(&tokens[at].text);
            let is_code =
                known.body.iter().any(is_code) || acts(&self.actors) || acts(&self.stoppers);
            return is_code.then_some((known, Vec::new(), at + 1));
        }
        tokens.get(at + 1).filter(|next| next.is("("))?;
        let (end, mut depth) = (closing(tokens, at + 1), 0);
        let arguments = tokens[at + 2..end].split(|token| {
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            depth == 0 && token.is(",")
        });
        Some((known, arguments.collect(), end + 1))
    }
}

impl Macro {
    fn substitute(
        &self,
        name: &Token,
        arguments: &[&[Token]],
        budget: &mut usize,
    ) -> Option<Vec<Token>> {
        let (mut out, mut pastes) = (Vec::<Token>::new(), false);
        *budget = budget.checked_sub(1)?;
        for token in &self.body {
            let index = self.parameters.iter().flatten().position(|it| *it == token.text);
            let own = [Token { text: token.text.clone(), span: name.span.clone() }];
            let mut parts = index.and_then(|index| arguments.get(index).copied()).unwrap_or(&own);
            if std::mem::replace(&mut pastes, token.is("##"))
                && let (Some(last), [first, rest @ ..]) = (out.last_mut(), parts)
            {
                *budget = budget.checked_sub(first.text.len())?;
                last.text += &first.text;
                parts = rest;
            }
            *budget = budget.checked_sub(parts.len())?;
            out.extend(parts.iter().filter(|_| !pastes).cloned());
        }
        Some(out)
    }
}

/// The names that get a value, other than in an `enum`.
fn assigned(tokens: &[Token]) -> impl Iterator<Item = String> {
    let mut is_constant = false;
    tokens.windows(2).filter_map(move |pair| {
        is_constant = matches!(&*pair[0].text, "enum" | "const" | "constexpr")
            || is_constant && !pair[0].is(";");
        let is_variable = !is_constant && pair[1].is("=") && !pair[0].is_in_capitals();
        is_variable.then(|| pair[0].text.clone())
    })
}
