// A first text for the box, so that the page opens with something to look at.

/** @import { Model } from "./model.js" */
import { readInput } from "./input.js";
import { classOf, lex } from "./scan.js";

const SAMPLE_RULES = 40;
const SAMPLE_COLUMNS = 48;

/**
 * Strings together those examples that their rules still win in each other's company.
 * @param {Model} model
 */
export function sampleText(model) {
  const stride = Math.ceil(model.rules.length / SAMPLE_RULES);
  const unused = new Set([...model.rules.keys()].filter((rule) => rule % stride === 0));
  let text = "";
  // A rule that fails now may fit once another has changed the mode.
  for (let before = -1; before !== unused.size; ) {
    before = unused.size;
    for (const rule of unused) {
      const longer = appendExample(model, text, rule);
      if (longer === undefined) continue;
      text = longer;
      unused.delete(rule);
    }
  }
  return text;
}

/**
 * @param {Model} model
 * @param {string} text
 * @param {number} rule
 */
function appendExample(model, text, rule) {
  const { example } = model.rules[rule];
  if (!example?.trim() || /\p{C}/u.test(example)) return undefined;
  const isFull = text.length - text.lastIndexOf("\n") > SAMPLE_COLUMNS;
  const gaps = text === "" ? [""] : isFull ? ["\n", " ", ""] : [" ", "\n", ""];
  return gaps.map((gap) => text + gap + example).find((longer) => endsWithRule(model, longer, rule));
}

/**
 * @param {Model} model
 * @param {string} text
 * @param {number} rule
 */
function endsWithRule(model, text, rule) {
  const { codes } = readInput(text, { bytes: model.bytes, escapes: false });
  const classes = codes.map((code) => classOf(model, code));
  const scanned = [...lex(model, classes)].filter(({ from, end }) => from < end);
  const allMatch = scanned.every((lexeme) => lexeme.rule !== undefined && !lexeme.problem);
  return allMatch && scanned.at(-1)?.rule === rule;
}
