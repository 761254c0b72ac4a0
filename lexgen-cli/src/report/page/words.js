// The box of an automaton's page. CI holds its verdicts and states to those of `lexgen run`.

import { byId, element } from "./dom.js";

/**
 * @typedef {object} Machine
 * @property {[first: number, last: number][][]} classes The ranges of each.
 * @property {{name: string, start: boolean, accepts: boolean, epsilons: number[], next: number[][]}[]} states
 *   `next` has the targets for each class.
 * @property {boolean} hasSets Whether it is nondeterministic.
 */

// Bounds on the work for one key press.
const MAX_WORDS = 500;
const MAX_SHOWN_SYMBOLS = 200;

/** @type {Machine} */
const machine = JSON.parse(byId("model", HTMLScriptElement).text);
const wordBox = byId("input", HTMLTextAreaElement);

/** @param {string} symbol */
function columnOf(symbol) {
  const code = symbol.codePointAt(0) ?? -1;
  return machine.classes.findIndex((ranges) => ranges.some(([a, b]) => a <= code && code <= b));
}

/** @param {number[]} seeds */
function closure(seeds) {
  const reached = new Set(seeds);
  for (const state of reached) machine.states[state].epsilons.forEach((to) => reached.add(to));
  return [...reached].sort((a, b) => a - b);
}

/**
 * The states at the start and after each symbol, up to the first set that is empty.
 * @param {string[]} symbols
 */
function setsOf(symbols) {
  let set = closure(machine.states.flatMap(({ start }, state) => (start ? [state] : [])));
  const sets = [set];
  for (const column of symbols.map(columnOf)) {
    if (set.length === 0) break;
    set = closure(set.flatMap((state) => machine.states[state].next[column] ?? []));
    sets.push(set);
  }
  return sets;
}

/** @param {string} line */
function symbolsOf(line) {
  const isEpsilon = /^(ε|ϵ|λ|Λ|eps|epsilon|lambda)$/.test(line);
  return isEpsilon && [...line].some((symbol) => columnOf(symbol) < 0) ? [] : [...line];
}

/** @param {number[]} set */
function nameOf(set) {
  const list = set.map((state) => machine.states[state].name).join(",");
  return machine.hasSets || set.length === 0 ? `{${list}}` : list;
}

/** @param {string} line */
function rowOf(line) {
  const symbols = symbolsOf(line);
  const sets = setsOf(symbols);
  const accepts = sets[sets.length - 1].some((state) => machine.states[state].accepts);
  const steps = sets.slice(0, MAX_SHOWN_SYMBOLS + 1).flatMap((set, index) => {
    const state = element("b", "", nameOf(set));
    return index === 0 ? [state] : [` ${symbols[index - 1]} → `, state];
  });
  return element(
    "tr",
    "",
    element(
      "td",
      "",
      element("span", `chip ${accepts ? "color-1" : "unmatched"}`, accepts ? "accept" : "reject"),
    ),
    element("td", "", symbols.join("") || "ε"),
    element("td", "path", ...steps, sets.length > MAX_SHOWN_SYMBOLS + 1 ? " …" : ""),
  );
}

function runWords() {
  const lines = wordBox.value.split("\n");
  if (lines.at(-1) === "") lines.pop();
  const rest = lines.length > MAX_WORDS ? [element("tr", "faint", "Give so many to lexgen run.")] : [];
  byId("runs", HTMLElement).replaceChildren(...lines.slice(0, MAX_WORDS).map(rowOf), ...rest);
  markStates();
}

/** Marks the states that the text before the caret leads to. */
function markStates() {
  const line = wordBox.value.slice(0, wordBox.selectionStart).split("\n").at(-1) ?? "";
  const names = new Set(
    setsOf(symbolsOf(line))
      .at(-1)
      ?.map((state) => machine.states[state].name),
  );
  for (const state of document.querySelectorAll("#nfa .state")) {
    const isCurrent = names.has(state.getAttribute("data-state") ?? "");
    for (const name of ["current", "passed"]) state.classList.toggle(name, isCurrent);
  }
}

wordBox.addEventListener("input", runWords);
for (const event of ["click", "keyup"]) wordBox.addEventListener(event, markStates);
runWords();
