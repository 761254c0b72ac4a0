//! The plan of the SIMD passes, as JSON for the page's scripts. `page/model.js` describes the fields.

use lexgen_codegen::__private::table::Table;
use serde_json::{Value, json};

/// `null` if the grammar takes no passes.
pub(super) fn to_json(table: &Table) -> Value {
    let borrowed = table.borrow();
    let Some(plan) = borrowed.accelerators.plan.filter(|plan| plan.has_passes) else {
        return Value::Null;
    };
    let members = |set: &[u8; 16]| -> Vec<u8> {
        (0..0x80).filter(|byte| set[usize::from(byte & 0xF)] >> (byte >> 4) & 1 == 1).collect()
    };
    let hash = plan.keywords;
    let keyword = |(slot, head): (usize, &[u8; 8])| {
        let tail = hash.tails.get(slot).map_or(0, |&tail| u64::from_le_bytes(tail));
        let key = u128::from(tail) << 64 | u128::from(u64::from_le_bytes(*head));
        (format!("{key:x}"), u32::from_le_bytes(plan.entries[slot]))
    };
    json!({
        "mode": plan.mode,
        "blanks": members(&plan.blanks),
        "wordSets": Vec::from_iter(plan.word_sets.iter().map(members)),
        "openers": members(&plan.openers),
        "wholeOpeners": members(&plan.whole_openers),
        "seconds": members(&plan.seconds),
        "decimals": format!("{:?}", plan.decimals),
        "quote": plan.quote.map(|quote| quote.byte),
        "stops": plan.quote.map_or(Vec::new(), |quote| members(&quote.stops)),
        "firstBytes": Vec::from_iter((0..=u8::MAX).map(|byte| plan.usual_entry(byte).0)),
        "keywords": Value::from_iter(hash.heads.iter().enumerate().map(keyword)),
        "limitsWords": plan.limits_words(),
        "fold": hash.fold,
        "hasTails": !hash.tails.is_empty(),
        "follow": Vec::from_iter(plan.follow.iter().map(|&cell| u32::from_le_bytes(cell))),
        "rules": Vec::from_iter(table.rules.iter().map(|rule| rule.0)),
    })
}
