//! A type of token whose table and callbacks are chosen at run time. With it, thousands of random
//! grammars go through the real `Lexer`, `Stream` and `Relexer` without rustc.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;

use lexgen_oracle::{Effect, Extras, Grammar, Kind, Oracle, Rule, Verdict};
use lexgen_runtime::__private::{Batch, Item, Outcome, Sink, Table, next, scan_ahead};
use lexgen_runtime::__tools::Engine;
use lexgen_runtime::__tools::simd::{Native, Portable, Simd};
use lexgen_runtime::{Derived, Lex, Lexer, Modal};

use crate::scripted::{self, Real, Scripted, Text};
use crate::{Mismatch, Subject, compare_scripted};

/// A grammar with scripts, compiled. It lives as long as the process, as a derived table does.
pub struct Program {
    /// What it was compiled from, with `bom` set.
    pub grammar: &'static Grammar,
    /// Its oracle.
    pub oracle: Oracle<'static>,
    table: Table<'static>,
    /// For each action, the number of its rule.
    rules: Vec<usize>,
    /// For each action, its accelerator, and how many of its tokens `Tokens` has taken in bulk.
    bulk: Vec<(String, Cell<usize>)>,
    /// For each action, the class of its token as the previous one.
    previous: &'static [u16],
}

thread_local! {
    static PROGRAM: Cell<Option<&'static Program>> = const { Cell::new(None) };
    static STEPS: Cell<usize> = const { Cell::new(0) };
    static MAY_WIDEN: Cell<bool> = const { Cell::new(true) };
    static MAY_PAUSE: Cell<bool> = const { Cell::new(true) };
    static IN_BULK: Cell<bool> = const { Cell::new(false) };
}

/// A test that is generic over the type of token.
pub trait Check {
    /// Runs it for the grammar of `oracle`.
    fn run<T: Scripted>(&self, oracle: &Oracle) -> Result<(), Mismatch>;
}

impl Program {
    /// `None` if the grammar is refused. Each rule must have a priority of its own.
    pub fn new(grammar: Grammar) -> Option<&'static Self> {
        // `bom` is a constant of the type, and each further type is slow to compile.
        let grammar = Box::leak(Box::new(Grammar { bom: true, ..grammar }));
        let subject = Box::leak(Box::new(Subject::of(grammar).ok()?));
        let number = |&rule| {
            let priority = Some(subject.grammar.rule(rule).priority);
            grammar.rules.iter().position(|rule| rule.priority == priority).expect("a priority")
        };
        let (rules, table) = (subject.table.rules.iter().map(number).collect(), &subject.table);
        let oracle = Oracle::new(grammar);
        let bulk = table.rules.iter().map(|&rule| (table.shortcut(rule).to_string(), Cell::new(0)));
        let bulk = bulk.collect();
        Some(Box::leak(Box::new(Self {
            grammar,
            oracle,
            table: table.borrow(),
            rules,
            bulk,
            previous: &subject.previous,
        })))
    }

    /// Runs `check` with this CPU's vectors.
    pub fn check(&'static self, check: &impl Check) -> Result<(), Mismatch> {
        self.check_with::<Native>(check)
    }

    /// Runs `check` with this CPU's vectors, without its widest, and with the portable ones. The
    /// passes never pause.
    pub fn check_on_every_cpu(&'static self, check: &impl Check) -> Result<(), Mismatch> {
        MAY_PAUSE.set(false);
        let [narrow, wide] = [false, true].map(|may_widen| {
            MAY_WIDEN.set(may_widen);
            self.check(check)
        });
        MAY_PAUSE.set(true);
        narrow.and(wide).and_then(|()| self.check_with::<Portable>(check))
    }

    /// How many tokens `Tokens` has taken in bulk so far, by the accelerator of their rule.
    pub fn bulk_tokens(&self) -> impl Iterator<Item = (String, usize)> {
        self.bulk.iter().map(|(shortcut, count)| (shortcut.clone(), count.get()))
    }

    fn check_with<V: Simd + 'static>(&'static self, check: &impl Check) -> Result<(), Mismatch> {
        PROGRAM.set(Some(self));
        match (self.grammar.bytes, self.grammar.pending.is_some()) {
            (false, false) => check.run::<Dynamic<str, V, false>>(&self.oracle),
            (false, true) => check.run::<Dynamic<str, V, true>>(&self.oracle),
            (true, false) => check.run::<Dynamic<[u8], V, false>>(&self.oracle),
            (true, true) => check.run::<Dynamic<[u8], V, true>>(&self.oracle),
        }
    }

    /// [`compare_scripted`], with this CPU's vectors and with the portable ones.
    pub fn compare(&'static self, text: &[u8], seed: u64) -> Result<(), Mismatch> {
        struct Compare<'a>(&'a [u8], u64);

        impl Check for Compare<'_> {
            fn run<T: Scripted>(&self, oracle: &Oracle) -> Result<(), Mismatch> {
                compare_scripted::<T>(oracle, self.0, self.1)
            }
        }

        self.check(&Compare(text, seed))?;
        self.check_with::<Portable>(&Compare(text, !seed))
    }

    fn current() -> &'static Self {
        PROGRAM.get().expect("a check is running")
    }

    fn rule(action: u32) -> (usize, &'static Rule) {
        let program = Self::current();
        let number = program.rules[action as usize];
        (number, &program.grammar.rules[number])
    }
}

/// The steps through tables that `run` takes in a [`Check`].
pub fn count_steps(run: impl FnOnce()) -> usize {
    let before = STEPS.get();
    run();
    STEPS.get() - before
}

struct Current<V>(&'static Table<'static>, PhantomData<fn() -> V>);

impl<V> Clone for Current<V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Current<V> {}

impl<V: Simd> Engine for Current<V> {
    type Simd = V;

    fn table(&self) -> &Table<'_> {
        self.0
    }

    fn may_widen(self) -> bool {
        MAY_WIDEN.get()
    }

    fn may_pause(self) -> bool {
        MAY_PAUSE.get()
    }

    fn count_steps(self, steps: usize) {
        STEPS.set(STEPS.get() + steps);
    }
}

struct Dynamic<S: ?Sized, V, const PENDING: bool>(Kind, u64, PhantomData<fn(&S) -> V>);

impl<S: ?Sized, V, const PENDING: bool> Dynamic<S, V, PENDING> {
    fn new(kind: Kind, value: u64) -> Self {
        Self(kind, value, PhantomData)
    }
}

impl<S: ?Sized, V, const PENDING: bool> fmt::Debug for Dynamic<S, V, PENDING> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({})", self.0, self.1)
    }
}

impl<S: Text + ?Sized, V: Simd + 'static, const PENDING: bool> Scripted for Dynamic<S, V, PENDING> {
    type Text = S;

    fn parts(&self) -> (Kind, u64) {
        (self.0, self.1)
    }
}

impl<S: ?Sized, V, const PENDING: bool> Modal for Dynamic<S, V, PENDING> {
    type Mode = u8;
    const MODES: &'static [u8] = &[0, 1, 2];

    fn __index(mode: u8) -> u8 {
        mode
    }
}

impl<'s, S: Text + ?Sized, V: Simd + 'static, const PENDING: bool> Lex<'s>
    for Dynamic<S, V, PENDING>
{
    type Extras = Extras;
    type Source = S;
    type Error = u64;
    const __MODES: u32 = 1;
    const __SETS_START: bool = true;

    fn __scan_ahead(
        lexer: &mut Lexer<'s, Self>,
        batch: &mut Batch,
        sink: &mut impl Sink<Result<Self, u64>>,
    ) {
        IN_BULK.set(true);
        scan_ahead(lexer, batch, sink);
        IN_BULK.set(false);
    }

    fn lex(lexer: &mut Lexer<'s, Self>) -> Item<'s, Self> {
        next(lexer)
    }
}

impl<'s, S: Text + ?Sized, V: Simd + 'static, const PENDING: bool> Derived<'s>
    for Dynamic<S, V, PENDING>
{
    // The engine has the real one.
    const __TABLE: &'static Table<'static> = scripted::StrWord::__TABLE;
    const __HAS_PENDING: bool = PENDING;
    const __HAS_ERROR_CALLBACK: bool = true;
    const __BOM: bool = true;

    fn __engine() -> impl Engine + Send {
        Current::<V>(&Program::current().table, PhantomData)
    }

    fn __reads_on(action: u32) -> bool {
        let is_rule = (action as usize) < Program::current().rules.len();
        is_rule && Program::rule(action).1.script.is_some_and(|script| script.reads_on())
    }

    fn __previous_class(&self) -> u16 {
        let program = Program::current();
        let action = program.rules.iter().position(|&number| self.0 == Kind::Rule(number));
        action.map_or(0, |action| program.previous[action])
    }

    fn __plain(action: u32, _: &'s S) -> Option<Self> {
        Program::current().bulk[action as usize]
            .1
            .update(|count| count + usize::from(IN_BULK.get()));
        Some(Self::new(Kind::Rule(Program::rule(action).0), 0))
    }

    fn __act(lexer: &mut Lexer<'s, Self>, action: u32) -> Outcome<Self, u64> {
        let (number, rule) = Program::rule(action);
        let verdict = rule.script.map_or(Verdict::Emit(0), |script| script.run(&mut Real(lexer)));
        match (verdict, rule.effect) {
            (Verdict::Emit(value), Effect::Token) => {
                Outcome::Token(Self::new(Kind::Rule(number), value))
            }
            (Verdict::Reject, Effect::Token) => Outcome::DefaultError,
            (Verdict::Reject, _) => Outcome::Error(0),
            _ => Outcome::Skip,
        }
    }

    fn __default_error(lexer: &mut Lexer<'s, Self>) -> u64 {
        Program::current().grammar.on_error.map_or(0, |script| scripted::error(lexer, script))
    }

    fn __owed(lexer: &mut Lexer<'s, Self>) -> Outcome<Self, u64> {
        let script = Program::current().grammar.pending.expect("the type has `pending`");
        match scripted::pending(lexer, script, |value| Self::new(Kind::Pending, value)) {
            Ok(token) => token.map_or(Outcome::Skip, Outcome::Token),
            Err(error) => Outcome::Error(error),
        }
    }

    fn __clone_extras(extras: &Extras) -> Option<Extras> {
        Some(extras.clone())
    }

    fn __eof() -> Option<Self> {
        Program::current().grammar.eof.then(|| Self::new(Kind::Eof, 0))
    }

    fn __unknown(_: &'s S) -> Option<Self> {
        Program::current().grammar.unknown.then(|| Self::new(Kind::Unknown, 0))
    }
}
