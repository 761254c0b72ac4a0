// Draws the lexemes: as colours behind the box, and as a list.

/** @import { Lexeme } from "./scan.js" */
/** @import { Run } from "./steps.js" */
import { byId, element, moveClass, reveal } from "./dom.js";
import { display } from "./input.js";
import { describeCaptures } from "./steps.js";

/**
 * @param {Run} run
 * @param {Lexeme} lexeme
 */
function colorOf({ model }, { kind, rule, from, end }) {
  if (rule !== undefined && kind !== "error") return model.rules[rule].color;
  return kind === "skip" || (kind === "token" && from === end) ? "skipped" : "unmatched";
}

/**
 * @param {Run} run
 * @param {string} text What the box holds.
 */
export function drawColors(run, text) {
  const { indices } = run.input;
  // `more` text takes the colour of the token that it ends up in.
  let owner = run.lexemes.at(-1);
  const marks = run.lexemes.toReversed().map((lexeme) => {
    if (lexeme.kind !== "more" || !owner) owner = lexeme;
    const own = text.slice(indices[lexeme.from], indices[lexeme.end]);
    return element("span", colorOf(run, owner), own);
  });
  // A last empty line has no height without the extra newline.
  const rest = `${text.slice(indices[run.lexemes.at(-1)?.end ?? 0])}\n`;
  byId("colors", HTMLElement).replaceChildren(...marks.reverse(), rest);
}

/**
 * @param {Run} run
 * @param {boolean} showSkipped
 */
export function drawList(run, showSkipped) {
  const { model, input } = run;
  const rows = run.lexemes.flatMap((lexeme, index) => {
    const { kind, name, start, end, mode, problem } = lexeme;
    if (!showSkipped && (kind === "skip" || kind === "more")) return [];
    const row = element(
      "tr",
      "",
      element("td", "name", element("span", `chip ${colorOf(run, lexeme)}`, name)),
      element("td", "text", display(input, start, end)),
      element("td", "span", `${input.offsets[start]}..${input.offsets[end]}`),
    );
    if (model.modes[mode].name) row.append(element("td", "mode", model.modes[mode].name));
    const title = problem ?? describeCaptures(input, lexeme.captured);
    if (title) row.title = title;
    row.dataset.lexeme = String(index);
    return [row];
  });
  byId("tokens", HTMLElement).replaceChildren(...rows);
}

/**
 * @param {Run} run
 * @param {boolean} isCut Whether lexing stopped before the end of the text.
 */
export function drawCount({ lexemes }, isCut) {
  const counts = ["token", "error"].map((wanted) => {
    const count = lexemes.filter(({ kind }) => kind === wanted).length;
    return `${count} ${wanted}${count === 1 ? "" : "s"}`;
  });
  const advice = isCut ? " so far; give so long a text to lexgen run" : "";
  byId("count", HTMLElement).textContent = counts.join(", ") + advice;
}

/** @param {number} index */
export function drawSelection(index) {
  const [colors, tokens] = [byId("colors", HTMLElement), byId("tokens", HTMLElement)];
  moveClass(colors, "selected", colors.children[index]);
  const row = tokens.querySelector(`[data-lexeme="${index}"]`);
  moveClass(tokens, "selected", row);
  reveal(byId("token-pane", HTMLElement), row);
}
