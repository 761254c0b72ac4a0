//! Writes a condition on all the input after a token as an argument of its rule.

use lexgen_automata::Dfa;

use super::automata::{TooIntricate, pattern_of};

#[derive(Clone, Debug)]
pub(crate) enum Lookahead {
    FollowedBy(String),
    NotFollowedBy(String),
}

impl Lookahead {
    /// From the minimal DFA of the inputs that are allowed. `None` if there are none.
    pub(super) fn of(allowed: &Dfa) -> Result<Option<Self>, TooIntricate> {
        let (prefixes, wholes) = describe(allowed)?;
        let Some(wholes) = wholes else { return Ok(prefixes.map(Self::FollowedBy)) };
        if let (Some(forbidden), None) = describe(&allowed.complement().minimize())? {
            return Ok(Some(Self::NotFollowedBy(forbidden)));
        }
        let choices: Vec<_> = prefixes.into_iter().chain([format!(r"({wholes})\z")]).collect();
        Ok(Some(Self::FollowedBy(choices.join("|"))))
    }
}

/// The shortest texts after which anything is accepted, and the accepted texts with no such prefix.
fn describe(dfa: &Dfa) -> Result<(Option<String>, Option<String>), TooIntricate> {
    let classes = dfa.alphabet().classes();
    let loops = |state| classes.clone().all(|class| dfa.next(state, class) == Some(state));
    let universal = dfa.states().find(|&state| dfa.label(state).is_some() && loops(state));
    let mut cut = dfa.clone();
    if let Some(universal) = universal {
        classes.for_each(|class| cut.set_next(universal, class, None));
    }
    let prefixes = pattern_of(&cut, |state| Some(state) == universal)?;
    Ok((prefixes, pattern_of(&cut, |it| Some(it) != universal && dfa.label(it).is_some())?))
}
