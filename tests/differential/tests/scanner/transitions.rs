//! Inputs written by the table itself, so that every transition of every example grammar is taken
//! with the shortcuts on. They are held against the plain walk.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path as FilePath, PathBuf};

use lexgen_codegen::Dialect;
use lexgen_differential::{Path, Subject};
use lexgen_runtime::__tools::{Accept, Cursor, DEAD, Ending, Table};

/// Text on both sides of a token, enough for whole vectors.
const MARGIN: &[u8] = &[b' '; 70];

/// A shortest way to a state.
#[derive(Clone)]
struct Route {
    mode: u8,
    /// The class of the previous token.
    previous: u16,
    /// What anchors see before the token.
    before: Vec<u8>,
    text: Vec<u8>,
}

/// A table, with spellings for its classes and states.
struct Skeleton<'a> {
    table: &'a Table<'a>,
    /// The first and the last symbol of each class, since shortcuts test ranges.
    spellings: Vec<(u32, Vec<u8>)>,
}

impl<'a> Skeleton<'a> {
    fn new(table: &'a Table<'a>) -> Self {
        let last_byte = if table.utf8 { 0x7F } else { 0xFF };
        let mut bounds = vec![None; table.classes as usize];
        let mut note = |class: u32, symbol: u32| {
            bounds[class as usize].get_or_insert([symbol; 2])[1] = symbol;
        };
        (0..=last_byte).for_each(|byte| note(table.byte_class(byte), byte.into()));
        if table.utf8 {
            ('\u{80}'..=char::MAX).for_each(|c| note(table.char_class(c), c.into()));
        }
        let spell = |symbol: u32| match table.utf8 {
            true => char::from_u32(symbol).unwrap().to_string().into_bytes(),
            false => vec![symbol as u8],
        };
        let mut spellings = Vec::new();
        for (class, bounds) in (0..).zip(bounds) {
            spellings
                .extend(bounds.expect("no class is empty").map(|symbol| (class, spell(symbol))));
        }
        spellings.dedup();
        Self { table, spellings }
    }

    fn routes(&self) -> BTreeMap<u32, Route> {
        let mut queue = VecDeque::new();
        let cells =
            self.table.starts_after.bytes.len() / usize::from(self.table.starts_after.width.max(1));
        let classes = 0..=(cells as u32 / (self.table.modes * self.table.contexts)) as u16;
        let modes = 0..self.table.modes as u8;
        for (previous, mode) in
            classes.flat_map(|class| modes.clone().map(move |mode| (class, mode)))
        {
            let contexts = self.spellings.iter().map(|(_, symbol)| [MARGIN, symbol].concat());
            for before in [MARGIN.to_vec(), Vec::new()].into_iter().chain(contexts) {
                let start = self.table.start_after(previous, mode, &before, before.len());
                queue.push_back((start, Route { mode, previous, before, text: Vec::new() }));
            }
        }
        let mut routes = BTreeMap::new();
        while let Some((state, route)) = queue.pop_front() {
            if state == DEAD || routes.contains_key(&state) {
                continue;
            }
            if let Accept::Ahead(ahead) = self.table.accept(state) {
                queue.push_front((ahead, route.clone()));
            }
            for (next, symbol) in self.edges(state).filter(|(next, _)| !routes.contains_key(next)) {
                let text = [&route.text, symbol].concat();
                queue.push_back((next, Route { text, ..route.clone() }));
            }
            routes.insert(state, route);
        }
        routes
    }

    fn edges(&self, state: u32) -> impl Iterator<Item = (u32, &[u8])> {
        let edges = self.spellings.iter();
        let edges = edges.map(move |(class, symbol)| (self.table.next(state, *class), &symbol[..]));
        edges.filter(|&(next, _)| next != DEAD)
    }

    /// A shortest text that leads from `state` to a match.
    fn ending(&self, state: u32) -> Vec<u8> {
        let (mut queue, mut seen) = (VecDeque::from([(state, Vec::new())]), vec![state]);
        while let Some((state, text)) = queue.pop_front() {
            if self.table.accept(state) != Accept::No {
                return text;
            }
            for (next, symbol) in self.edges(state) {
                if !seen.contains(&next) {
                    seen.push(next);
                    queue.push_back((next, [&text, symbol].concat()));
                }
            }
        }
        Vec::new()
    }
}

/// Takes each transition, those to the dead state too, and returns their number.
fn take_every_transition(name: &str, subject: &Subject) -> usize {
    let table = subject.table.borrow();
    let skeleton = Skeleton::new(&table);
    let routes = skeleton.routes();
    assert_eq!(routes.len(), table.states as usize - 1, "{name} has states with no route");
    let endings: Vec<_> = (0..table.states).map(|state| skeleton.ending(state)).collect();
    let (mut plain_steps, mut fast_steps) = (0, 0);
    for (&state, Route { mode, previous, before, text }) in &routes {
        for (index, (class, symbol)) in skeleton.spellings.iter().enumerate() {
            let ending = &endings[table.next(state, *class) as usize];
            let input = [&before[..], text, symbol, ending, b";", MARGIN].concat();
            let mut cursor = Cursor::at(Ending::Final, *mode, before.len());
            cursor.set_previous(*previous);
            let plain = subject.lex_from(Path::Plain, cursor.clone(), &input, 1);
            // The kinds of vector differ only in a few operations, so they can take turns.
            let path = Path::FAST[(index + state as usize) % 2];
            let fast = subject.lex_from(path, cursor, &input, 1);
            assert_eq!(fast.items, plain.items, "{name}, {path:?}, on {}", input.escape_ascii());
            plain_steps += plain.total_steps;
            fast_steps += fast.total_steps;
        }
    }
    assert_ne!(fast_steps, plain_steps, "{name} took no shortcut");
    routes.len() * table.classes as usize
}

fn rust_files(folder: &FilePath) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The token enums at the top level of a file.
fn lexers(path: &FilePath) -> Vec<(String, Subject)> {
    let file = syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap();
    let enums = file.items.into_iter().filter_map(|item| match item {
        syn::Item::Enum(item) => Some(syn::DeriveInput::from(item)),
        _ => None,
    });
    let compile = |input: syn::DeriveInput| {
        let lists = input.attrs.iter().filter_map(|attribute| attribute.meta.require_list().ok());
        let mut derives =
            lists.filter(|list| list.path.is_ident("derive")).flat_map(|list| list.tokens.clone());
        let name = format!("{} in {}", input.ident, path.file_name().unwrap().display());
        let is_lexer = derives.any(|word| word.to_string() == "Lex");
        is_lexer.then(|| (name, Subject::new(&input, Dialect::Lex).unwrap()))
    };
    enums.filter_map(compile).collect()
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "it reads files")]
fn every_transition_of_every_example() {
    let examples = FilePath::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let files = ["src", "examples"].map(|folder| rust_files(&examples.join(folder))).concat();
    let lexers: Vec<_> = files.iter().flat_map(|path| lexers(path)).collect();
    assert!(!lexers.is_empty());
    for (name, subject) in lexers {
        println!("{name}: {} transitions", take_every_transition(&name, &subject));
    }
}
