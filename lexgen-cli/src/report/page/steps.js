// One lexeme's scan as steps, each with a sentence that says what happened.

/** @import { Model } from "./model.js" */
/** @import { Input } from "./input.js" */
/** @import { Lexeme, Visit } from "./scan.js" */
import { classOf, display } from "./input.js";
import { walk } from "./scan.js";

/**
 * The text in the box, lexed.
 * @typedef {object} Run
 * @property {Model} model
 * @property {Input} input
 * @property {number[]} classes
 * @property {Lexeme[]} lexemes
 */

/**
 * A scan has a step for each visit, and a last one for its verdict.
 * @param {Run} run
 * @param {Lexeme} lexeme
 * @returns {Visit[]}
 */
export function visitsOf({ model, classes }, lexeme) {
  return lexeme.from === lexeme.end ? [] : [...walk(model, classes, lexeme, lexeme.from)];
}

/**
 * The names of the states that some visits pass in a figure, which may have states of its own.
 * @param {Run} run
 * @param {Lexeme} lexeme
 * @param {Visit[]} visits
 * @param {string} figure
 */
export function pathIn({ model, input }, { mode, from }, visits, figure) {
  const own = model.figures[figure];
  if (!own) return visits.map(({ state }) => String(state));
  // The symbol before the token chooses the start state.
  const before = Math.min(from, 1);
  const codes = input.codes.slice(from - before, from + visits.length - 1);
  const classes = codes.map((code) => classOf(own, code));
  return [...walk(own, classes, { mode, previous: 0 }, before)].map(({ state }) => `q${state}`);
}

/**
 * @param {Run} run
 * @param {Lexeme} lexeme
 * @param {Visit} visit
 */
export function describeVisit({ model, input, classes }, lexeme, visit) {
  const { position, rule, peeked } = visit;
  const state = model.states[visit.state];
  if (position === lexeme.from) {
    const { name } = model.modes[lexeme.mode];
    return `Start in state ${visit.state}${name ? `, in mode ${name}` : ""}.`;
  }
  const symbol = display(input, position - 1, position);
  const read = `Read “${symbol}”, of class ${model.classes[classes[position - 1]].name},`;
  const moved = `${read} and go to state ${visit.state}.`;
  const accepted = rule === undefined ? "nothing" : model.rules[rule].name;
  if (state.ahead === undefined) {
    return rule === undefined ? moved : `${moved} It accepts ${accepted}.`;
  }
  const seen = peeked ? `“${display(input, position, position + peeked)}”` : "the end of input";
  return `${moved} It looks ahead, sees ${seen}, and accepts ${accepted}.`;
}

/**
 * @param {Run} run
 * @param {Lexeme} lexeme
 * @param {Visit | undefined} last
 */
export function describeVerdict(run, lexeme, last) {
  const { input } = run;
  if (!last) {
    const why = lexeme.from === lexeme.end ? "The input has ended." : "No rule applies here.";
    return `${why} ${describeOutcome(run, lexeme)}`;
  }
  const symbol = display(input, last.position, last.position + 1);
  const stop = symbol
    ? `State ${last.state} has no transition on “${symbol}”.`
    : "The input ends.";
  const matchEnd = lexeme.openerEnd ?? lexeme.end;
  const back = last.position > matchEnd ? display(input, matchEnd, last.position) : "";
  const backUp = back ? ` Back up over “${back}” to the last match.` : "";
  const search = lexeme.openerEnd === undefined ? "" : " Search on for the closer.";
  return `${stop}${backUp}${search} ${describeOutcome(run, lexeme)}`;
}

/**
 * @param {Run} run
 * @param {Lexeme} lexeme
 */
function describeOutcome({ model, input }, { kind, name, start, end, rule, problem, captured }) {
  const fields = describeCaptures(input, captured);
  const text = `“${display(input, start, end)}”`;
  if (kind === "error") return `${text} is an error: ${problem}.`;
  const outcome = {
    token: start === end ? `Yield ${name}` : `Yield ${text} as ${name}${fields && ` (${fields})`}`,
    skip: `Skip ${text}`,
    more: `Keep ${text} for the next token`,
  }[kind];
  const then = rule === undefined ? null : model.rules[rule].then;
  if (then === null) return `${outcome}.`;
  if (then === "pop") return `${outcome}, and pop the mode.`;
  if ("push" in then) return `${outcome}, and push mode ${model.modes[then.push].name}.`;
  return `${outcome}, and switch to mode ${model.modes[then.switch].name}.`;
}

/**
 * @param {Input} input
 * @param {Lexeme["captured"]} captured
 */
export function describeCaptures(input, captured = []) {
  const texts = captured.map(({ name, extent }) => {
    return `${name}: ${extent ? `“${display(input, ...extent)}”` : "none"}`;
  });
  return texts.join(", ");
}
