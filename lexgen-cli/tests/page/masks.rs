//! Prints what the runtime's own passes make of a block, for `browser.js` to hold the report to.
//!
//! Usage: `masks GRAMMAR.rs`, for its first token enum. Standard input has a JSON array of blocks,
//! each with its `view` of 80 bytes and the offsets `from` which it is carved.

use lexgen_codegen::__private::table::Table;
use lexgen_codegen::__private::{Built, build};
use lexgen_codegen::Dialect;
use lexgen_runtime::__tools::carve;
use lexgen_runtime::__tools::simd::{Classifier, Native, Simd};
use serde_json::{Value, json};

#[derive(serde::Deserialize)]
struct Block {
    view: Vec<u8>,
    from: Vec<usize>,
}

fn main() {
    let source = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let enums = syn::parse_file(&source).unwrap().items.into_iter().filter_map(|item| match item {
        syn::Item::Enum(item) => Some(build(&item.into(), Dialect::Lex)),
        _ => None,
    });
    let built = { enums }.find(|built| !built.grammar.rules.is_empty()).unwrap();
    let table = Table::new(&built.grammar, &built.stages.as_ref().unwrap().automaton);
    let blocks: Vec<Block> = serde_json::from_reader(std::io::stdin()).unwrap();
    let mut results = Vec::new();
    for block in &blocks {
        Native::with_classifier(&mut results, block, |cpu, results, block| {
            results.push(passes(cpu, &built, &table, block));
        });
    }
    assert_eq!(results.len(), blocks.len(), "this CPU has no classifier");
    println!("{}", Value::from(results));
}

fn passes(
    cpu: impl Classifier,
    built: &Built,
    table: &Table,
    Block { view, from }: &Block,
) -> Value {
    let plan = table.borrow().accelerators.plan.unwrap();
    let masks = cpu.classify(&plan, view.first_chunk().unwrap());
    let bits = |mask: u64| Vec::from_iter((0..64).filter(|bit| mask >> bit & 1 == 1));
    let cuts = from.iter().map(|&from| {
        let cut = carve(cpu, &masks, from);
        let name = |(start, end): (usize, usize)| {
            let (entry, is_keyword) =
                plan.entry(view[start..].first_chunk().unwrap(), end - start, true);
            let rule =
                plan.confirm(entry, view[end]).map(|action| table.rules[usize::from(action)]);
            let way = if is_keyword { "hash" } else { "first byte" };
            let name = rule.map(|rule| format!("{way} {}", built.grammar.rule_name(rule)));
            format!("{start}..{end} {}", name.unwrap_or("unconfirmed ?".into()))
        };
        let named = Vec::from_iter(bits(cut.starts).into_iter().zip(bits(cut.ends)).map(name));
        json!({ "starts": bits(cut.starts), "ends": bits(cut.ends), "named": named })
    });
    json!({
        "blanks": bits(masks.blanks),
        "joined": bits(masks.joined),
        "quotes": bits(masks.quotes),
        "stops": bits(masks.stops),
        "cuts": Value::from_iter(cuts),
    })
}
