// Draws one step of a scan: on a tape of states, in the diagram and in the table.

/** @import { Lexeme, Visit } from "./scan.js" */
/** @import { Run } from "./steps.js" */
import { byId, element, moveClass, reveal } from "./dom.js";
import { display } from "./input.js";
import { describeVerdict, describeVisit, pathIn } from "./steps.js";

/** How many states the tape shows on either side of the current one. */
const TAPE_REACH = 60;

/**
 * @param {Run} run
 * @param {Lexeme | undefined} lexeme
 * @param {Visit[]} visits
 * @param {number} step An index into `visits`, or its length for the verdict.
 */
export function drawStep(run, lexeme, visits, step) {
  const story = byId("story", HTMLElement);
  if (!lexeme) story.textContent = "Type something above.";
  else if (step < visits.length) story.textContent = describeVisit(run, lexeme, visits[step]);
  else story.textContent = describeVerdict(run, lexeme, visits.at(-1));

  // The verdict goes back to the state that accepted.
  const accepted = visits.findLastIndex(({ position }) => position <= (lexeme?.end ?? 0));
  const current = step < visits.length ? step : accepted;
  drawTape(run, visits, current, step < visits.length ? "later" : "undone");
  const rule = lexeme?.rule === undefined ? undefined : run.model.rules[lexeme.rule];
  const figure = rule?.diagram ?? "diagram-whole";
  const path = lexeme ? pathIn(run, lexeme, visits.slice(0, current + 1), figure) : [];
  drawPath(figure, path, path[current]);
  const row = document.getElementById(`state-${visits[current]?.state}`);
  moveClass(byId("table", HTMLElement), "current", row);
}

/**
 * @param {Run} run
 * @param {Visit[]} visits
 * @param {number} current
 * @param {string} beyond The class of the states after the current one.
 */
function drawTape({ input }, visits, current, beyond) {
  const first = Math.max(0, current - TAPE_REACH);
  const cells = visits.slice(first, current + TAPE_REACH).map(({ state, position, rule }, i) => {
    const index = first + i;
    const circle = element("b", rule === undefined ? "" : "accepting", String(state));
    const symbol = index === 0 ? "" : display(input, position - 1, position).replace(" ", "␣");
    const when = index > current ? beyond : index === current ? "current" : "";
    const cell = element("li", when, element("i", "", symbol), circle);
    cell.dataset.step = String(index);
    return cell;
  });
  const tape = byId("tape", HTMLElement);
  tape.replaceChildren(...cells);
  reveal(tape, cells[current - first]);
}

/**
 * @param {string} id Of a figure, which the page may lack.
 * @param {string[]} path The names of the states passed.
 * @param {string | undefined} here
 */
function drawPath(id, path, here) {
  const pane = byId("live", HTMLElement);
  const figure = document.getElementById(id);
  if (pane.dataset.figure !== id) {
    pane.dataset.figure = id;
    pane.replaceChildren(...[...(figure?.children ?? [])].map((part) => part.cloneNode(true)));
  }
  const edges = new Set(path.slice(1).map((to, i) => `${path[i]} ${to}`));
  const states = new Set(path);
  for (const edge of pane.querySelectorAll(".edge")) {
    edge.classList.toggle("passed", edges.has(edge.getAttribute("data-edge") ?? ""));
  }
  for (const state of pane.querySelectorAll(".state")) {
    state.classList.toggle("passed", states.has(state.getAttribute("data-state") ?? ""));
  }
  const current = pane.querySelector(`[data-state="${here}"]`);
  moveClass(pane, "current", current);
  reveal(pane.querySelector(".drawing") ?? pane, current);
}
