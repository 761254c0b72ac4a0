// The plain walk of the minimal automaton. CI holds its tokens to those of `lexgen run`.
// Positions count symbols; `Input.offsets` turns them into bytes.

/** @import { Captured, Opener } from "./groups.js" */
/** @import { Input } from "./input.js" */
/** @import { Automaton, Model, Rule } from "./model.js" */
import { findCaptures, findCloser } from "./groups.js";
import { classOf } from "./input.js";

const UNFINISHED = "the input ends inside a token";

/**
 * One scan from a start state.
 * @typedef {object} Match
 * @property {number} start
 * @property {number} end
 * @property {number | undefined} rule
 * @property {number} cost How many symbols it read.
 */

/**
 * A stretch of input, and what became of it.
 * @typedef {object} Lexeme
 * @property {"token" | "skip" | "more" | "error"} kind
 * @property {string} name
 * @property {number} start Where its span starts: before `from` if `more` text was pending.
 * @property {number} from Where its own scan started.
 * @property {number} end
 * @property {number | undefined} rule
 * @property {number} mode The mode that it was scanned in.
 * @property {number} previous The class of the token before it.
 * @property {number} [openerEnd] For a rule with a closer, where its own match ends.
 * @property {Captured[]} [captured]
 * @property {number} cost
 * @property {string} [problem] Why it is an error.
 */

/**
 * What the walk is told at each state.
 * @typedef {object} Visit
 * @property {number} state
 * @property {number} position
 * @property {number | undefined} rule What is accepted here.
 * @property {number} peeked How many symbols the lookahead read.
 */

/**
 * @param {Automaton} automaton
 * @param {number[]} classes The class of each symbol of the input.
 * @param {number} state
 * @param {number} position
 * @returns {Visit}
 */
function visitState({ states }, classes, state, position) {
  const { ahead, rule } = states[state];
  if (ahead === undefined) return { state, position, rule, peeked: 0 };
  /** @type {number | undefined} */
  let probe = ahead;
  let peeked = 0;
  while (probe !== undefined && !states[probe].decided && position + peeked < classes.length) {
    probe = states[probe].next[classes[position + peeked++]];
  }
  return { state, position, rule: probe === undefined ? undefined : states[probe].rule, peeked };
}

/**
 * The states that a scan passes, until it has no transition or no input.
 * @param {Automaton} model
 * @param {number[]} classes
 * @param {{mode: number, previous: number}} context
 * @param {number} start
 * @returns {Generator<Visit>}
 */
export function* walk(model, classes, { mode, previous }, start) {
  const neighbor = model.classes[classes[start - 1]]?.neighbor ?? 0;
  /** @type {number | undefined} */
  let state = model.modes[mode].starts[previous * model.kinds + neighbor] ?? undefined;
  for (let position = start; state !== undefined; position++) {
    yield visitState(model, classes, state, position);
    state = model.states[state].next[classes[position]];
  }
}

/**
 * The longest match that is not empty; failing that, the text that could have begun one.
 * @param {Iterable<Visit>} visits
 * @param {number} start
 * @returns {Match}
 */
function longestMatch(visits, start) {
  /** @type {Match} */
  const match = { start, end: start + 1, rule: undefined, cost: 0 };
  for (const { position, rule, peeked } of visits) {
    match.cost += 1 + peeked;
    if (position > start && (rule !== undefined || match.rule === undefined)) {
      Object.assign(match, { end: position, rule });
    }
  }
  return match;
}

/**
 * @param {number[]} stack The current mode is last.
 * @param {Rule["then"]} then
 * @param {number} maxDepth
 * @returns {string | undefined} Why the change is refused.
 */
function changeMode(stack, then, maxDepth) {
  if (then === "pop") {
    if (stack.length === 1) return "there is no mode to pop";
    stack.pop();
  } else if (then && "push" in then) {
    if (stack.length > maxDepth) return `${maxDepth} modes are pushed already`;
    stack.push(then.push);
  } else if (then) {
    stack[stack.length - 1] = then.switch;
  }
  return undefined;
}

/**
 * @param {Model} model
 * @param {number | undefined} id The rule that matched.
 * @param {Opener} match
 * @param {number[]} stack
 * @returns {Pick<Lexeme, "kind" | "name" | "end" | "problem" | "openerEnd" | "captured">}
 */
function act(model, id, match, stack) {
  const error = /** @type {const} */ ({ kind: "error", name: "error" });
  if (id === undefined) {
    if (model.unknown !== null) return { kind: "token", name: model.unknown, end: match.end };
    return { ...error, end: match.end, problem: "no rule matches" };
  }
  const rule = model.rules[id];
  const openerEnd = rule.closer ? match.end : undefined;
  const closer = rule.closer ? findCloser(rule.closer, match) : [match.end, match.end];
  if (!closer) return { ...error, end: match.input.codes.length, openerEnd, problem: UNFINISHED };
  const { captured, problem: rejection } = findCaptures(rule, match, [match.end, closer[0]]);
  const problem = changeMode(stack, rule.then, model.maxDepth) ?? rejection;
  const outcome = problem ? { ...error, problem } : { kind: rule.effect, name: rule.name };
  return { ...outcome, end: closer[1], openerEnd, captured };
}

/**
 * How many symbols of the input are a byte-order mark that the lexer passes over.
 * @param {Model} model
 * @param {Input} input
 */
function markLength({ bom, bytes }, { codes }) {
  const mark = bytes ? [0xef, 0xbb, 0xbf] : [0xfeff];
  return bom && mark.every((code, i) => codes[i] === code) ? mark.length : 0;
}

/**
 * The class of each symbol. A byte-order mark has none, so anchors do not see it.
 * @param {Model} model
 * @param {Input} input
 */
export function classify(model, input) {
  return input.codes.map((code) => classOf(model, code)).fill(-1, 0, markLength(model, input));
}

/**
 * @param {Model} model
 * @param {Input} input
 * @param {number[]} classes
 * @returns {Generator<Lexeme>}
 */
export function* lex(model, input, classes) {
  const [stack, first] = [[0], markLength(model, input)];
  let [start, from, previous] = [first, first, 0];
  const unscanned = { rule: undefined, mode: 0, previous, cost: 0 };
  if (first > 0) yield { ...unscanned, kind: "skip", name: "skip", start: 0, from: 0, end: first };
  while (from < classes.length) {
    const context = { mode: stack[stack.length - 1], previous };
    const { end, rule, cost } = longestMatch(walk(model, classes, context, from), from);
    const outcome = act(model, rule, { input, first, start: from, end }, stack);
    const { kind } = outcome;
    yield { ...outcome, ...context, start: kind === "skip" ? from : start, from, rule, cost };
    from = outcome.end;
    if (kind !== "more") start = from;
    if (kind === "error") previous = 0;
    else if (rule === undefined) previous = model.afterUnknown;
    else if (kind === "token") previous = model.rules[rule].asPrevious;
  }
  const atEnd = { ...unscanned, from, end: from, mode: stack[stack.length - 1] };
  if (start < from) yield { ...atEnd, kind: "error", name: "error", start, problem: UNFINISHED };
  for (const name of model.atEnd[atEnd.mode]) yield { ...atEnd, kind: "token", name, start: from };
}
