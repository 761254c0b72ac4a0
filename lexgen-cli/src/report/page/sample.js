// A first text for the box, so that the page opens with something to look at.

/** @import { Model } from "./model.js" */
import { readInput } from "./input.js";
import { classify, lex } from "./scan.js";

const SAMPLE_RULES_PER_COLOR = 14;
const SAMPLE_COLUMNS = 48;

/**
 * Strings together those examples that their rules still win in each other's company.
 * @param {Model} model
 */
export function sampleText(model) {
  const unused = new Set(chooseRules(model));
  let [text, finished] = ["", ""];
  /** @param {number} rule */
  const append = (rule) => {
    const longer = appendExample(model, text, rule);
    if (longer === undefined) return false;
    text = longer;
    if (lexText(model, text).every(({ kind }) => kind !== "error")) finished = text;
    return unused.delete(rule);
  };
  // Use up a mode before leaving it, and go back from it before going further.
  for (let hasMoved = true; hasMoved; ) {
    const rules = [...unused];
    rules.filter((rule) => model.rules[rule].then === null).forEach(append);
    const moves = rules.filter((rule) => model.rules[rule].then !== null);
    const pops = moves.filter((rule) => model.rules[rule].then === "pop");
    hasMoved = [...pops, ...moves].some(append);
  }
  return finished;
}

/**
 * Rules of every colour, in their order. Keywords and punctuation are thinned out.
 * @param {Model} model
 */
function chooseRules({ rules }) {
  /** @type {Map<string, number[]>} */
  const byColor = new Map(rules.map(({ color }) => [color, []]));
  rules.forEach(({ color }, rule) => byColor.get(color)?.push(rule));
  const chosen = [...byColor.values()].flatMap((alike) =>
    alike.filter((_, i) => i % Math.ceil(alike.length / SAMPLE_RULES_PER_COLOR) === 0),
  );
  return chosen.sort((a, b) => a - b);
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
  const scanned = lexText(model, text).filter(({ from, end }) => from < end);
  const allMatch = scanned.every((lexeme) => lexeme.rule !== undefined && !lexeme.problem);
  return allMatch && scanned.at(-1)?.rule === rule;
}

/**
 * @param {Model} model
 * @param {string} text
 */
function lexText(model, text) {
  const input = readInput(text, { bytes: model.bytes, escapes: false });
  return [...lex(model, input, classify(model, input))];
}
