// The plain walk of the minimal automaton. CI holds its tokens to those of `lexgen run`.
// Positions count symbols; `Input.offsets` turns them into bytes.

/** @import { Automaton, Model, Rule } from "./model.js" */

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
 * @param {number} code
 * @returns {number} -1 if it is in no class.
 */
export function classOf({ ranges }, code) {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle][1] < code) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low][0] <= code ? ranges[low][2] : -1;
}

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
 * @param {number} mode
 * @param {number} start
 * @returns {Generator<Visit>}
 */
export function* walk(model, classes, mode, start) {
  const neighbor = model.classes[classes[start - 1]]?.neighbor ?? 0;
  /** @type {number | undefined} */
  let state = model.modes[mode].starts[neighbor] ?? undefined;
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
 * @param {number | undefined} rule
 * @param {number[]} stack
 * @returns {Pick<Lexeme, "kind" | "name" | "problem">}
 */
function act(model, rule, stack) {
  if (rule === undefined) {
    if (model.unknown !== null) return { kind: "token", name: model.unknown };
    return { kind: "error", name: "error", problem: "no rule matches" };
  }
  const { effect, name, then } = model.rules[rule];
  const problem = changeMode(stack, then, model.maxDepth);
  return problem ? { kind: "error", name: "error", problem } : { kind: effect, name };
}

/**
 * @param {Model} model
 * @param {number[]} classes
 * @returns {Generator<Lexeme>}
 */
export function* lex(model, classes) {
  const stack = [0];
  let [start, from] = [0, 0];
  while (from < classes.length) {
    const mode = stack[stack.length - 1];
    const { end, rule, cost } = longestMatch(walk(model, classes, mode, from), from);
    const outcome = act(model, rule, stack);
    yield { ...outcome, start: outcome.kind === "skip" ? from : start, from, end, rule, mode, cost };
    from = end;
    if (outcome.kind !== "more") start = end;
  }
  const atEnd = { from, end: from, rule: undefined, mode: stack[stack.length - 1], cost: 0 };
  if (start < from) {
    const problem = "the input ends inside a token";
    yield { ...atEnd, kind: "error", name: "error", start, problem };
  }
  if (model.eof !== null) yield { ...atEnd, kind: "token", name: model.eof, start: from };
}
