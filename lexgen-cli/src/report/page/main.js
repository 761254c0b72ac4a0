// The state of the page, and the events that change it.

/** @import { Model } from "./model.js" */
/** @import { Visit } from "./scan.js" */
/** @import { Run } from "./steps.js" */
import { byId } from "./dom.js";
import { readInput } from "./input.js";
import { drawMasks } from "./masks.js";
import { sampleText } from "./sample.js";
import { classify, lex } from "./scan.js";
import { drawStep } from "./stepper.js";
import { visitsOf } from "./steps.js";
import { drawColors, drawCount, drawList, drawSelection } from "./tokens.js";

// Bounds on the work for one key press. The plain walk can be quadratic.
const MAX_LEXEMES = 5000;
const MAX_COST = 5_000_000;

/** @type {Model} */
const grammar = JSON.parse(byId("model", HTMLScriptElement).text);
const box = byId("input", HTMLTextAreaElement);
const escapesOption = byId("escapes", HTMLInputElement);
const skippedOption = byId("show-skipped", HTMLInputElement);
const stepper = byId("stepper", HTMLElement);

/** @type {Run} */
let shown;
/** @type {{lexeme: number, visits: Visit[], step: number}} */
let cursor;

function lexBox() {
  const input = readInput(box.value, { bytes: grammar.bytes, escapes: escapesOption.checked });
  const classes = classify(grammar, input);
  shown = { model: grammar, input, classes, lexemes: [] };
  let [cost, isCut] = [0, false];
  for (const lexeme of lex(grammar, input, classes)) {
    isCut = shown.lexemes.length === MAX_LEXEMES || cost > MAX_COST;
    if (isCut) break;
    shown.lexemes.push(lexeme);
    cost += lexeme.cost;
  }
  drawColors(shown, box.value);
  drawList(shown, skippedOption.checked);
  drawCount(shown, isCut);
  selectAtCaret();
}

/**
 * @param {number} index
 * @param {number} step The verdict, unless given.
 */
function select(index, step = Infinity) {
  const lexeme = shown.lexemes.at(index);
  const visits = lexeme ? visitsOf(shown, lexeme) : [];
  cursor = { lexeme: index, visits, step: Math.min(step, visits.length) };
  drawSelection(index);
  drawStep(shown, lexeme, visits, cursor.step);
  drawMasks(shown, lexeme);
}

function selectAtCaret() {
  const { lexemes, input } = shown;
  const index = lexemes.findIndex(({ end }) => input.indices[end] >= box.selectionStart);
  select(index < 0 ? Math.max(0, lexemes.length - 1) : index);
}

/** @param {1 | -1} direction */
function moveByToken(direction) {
  const index = cursor.lexeme + direction;
  if (index >= 0 && index < shown.lexemes.length) select(index, 0);
}

/** @param {1 | -1} direction */
function moveByStep(direction) {
  const step = cursor.step + direction;
  if (step > cursor.visits.length) moveByToken(1);
  else if (step >= 0) select(cursor.lexeme, step);
  else if (cursor.lexeme > 0) select(cursor.lexeme - 1);
}

/**
 * Calls `handle` with the `data-KEY` of what was clicked.
 * @param {string} key
 * @param {(value: number) => void} handle
 */
function onClick(key, handle) {
  document.addEventListener("click", ({ target }) => {
    const holder = target instanceof Element ? target.closest(`[data-${key}]`) : null;
    if (holder) handle(Number(holder.getAttribute(`data-${key}`)));
  });
}

onClick("lexeme", (index) => {
  select(index);
  stepper.focus({ preventScroll: true });
});
onClick("step", (step) => select(cursor.lexeme, step));
onClick("by-step", (by) => moveByStep(by < 0 ? -1 : 1));
onClick("by-token", (by) => moveByToken(by < 0 ? -1 : 1));
for (const control of [box, escapesOption, skippedOption]) control.addEventListener("input", lexBox);
box.addEventListener("click", selectAtCaret);
box.addEventListener("keyup", ({ key }) => {
  if (/^(Arrow|Home|End|Page)/.test(key)) selectAtCaret();
});
stepper.addEventListener("keydown", (event) => {
  if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
  event.preventDefault();
  (event.shiftKey ? moveByToken : moveByStep)(event.key === "ArrowLeft" ? -1 : 1);
});

if (box.value === "") box.value = sampleText(grammar);
box.setSelectionRange(0, 0);
lexBox();
