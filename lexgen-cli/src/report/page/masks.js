// Draws the passes over the block that holds the selected token.

/** @import { Block, Piece } from "./passes.js" */
/** @import { Plan } from "./model.js" */
/** @import { Lexeme } from "./scan.js" */
/** @import { Run } from "./steps.js" */
import { byId, element } from "./dom.js";
import { BLOCK, bitsOf, bytesOf, flatten, roundsOf } from "./passes.js";

/** @type {Record<Piece["way"], string>} */
const WAYS = {
  hash: "is a keyword in the hash",
  "first byte": "is known by its first byte",
  unconfirmed: "is not confirmed",
  walk: "is walked",
};

/**
 * @param {Run} run
 * @param {Lexeme | undefined} lexeme
 */
export function drawMasks(run, lexeme) {
  const { plan } = run.model;
  if (plan === null) return;
  const [text, offset] = [bytesOf(run), run.input.offsets[lexeme?.from ?? 0]];
  let shown;
  for (const round of roundsOf(run, plan, text)) {
    if (round.blocks[0].base > offset && shown) break;
    shown = round;
  }
  const block = shown?.blocks.findLast(({ base }) => base <= offset) ?? shown?.blocks[0];
  const base = block?.base ?? 0;
  const pieces = (shown?.pieces ?? []).filter(({ start, end }) => end > base && start < base + BLOCK);
  const grid = byId("masks", HTMLElement);
  grid.replaceChildren(...(block ? rowsOf(run, plan, block, pieces, text.bytes) : []));
  Object.assign(grid.dataset, { base: block?.base ?? "", origin: block?.origin ?? "" });
  byId("block", HTMLElement).textContent = block
    ? `The block at byte ${base}, which holds the selected token`
    : "No text is in the mode that the passes take";
  const items = pieces.map((piece) => describePiece(run, piece, text.bytes));
  byId("pieces", HTMLElement).replaceChildren(...items);
}

/**
 * @param {Run} run
 * @param {Plan} plan
 * @param {Block} block
 * @param {Piece[]} pieces
 * @param {number[]} text
 */
function rowsOf(run, plan, block, pieces, text) {
  const { base, masks, cut } = block;
  const bytes = text.slice(base, base + BLOCK);
  /**
   * @param {string} pass
   * @param {string} name
   * @param {bigint} mask
   */
  const bits = (pass, name, mask) => {
    const set = bitsOf(mask);
    const cells = bytes.map((_, i) =>
      element("td", set.includes(i) ? "on" : "", set.includes(i) ? "1" : "·"),
    );
    return maskRow(pass, name, cells);
  };
  /**
   * @param {string} pass
   * @param {[string, bigint, boolean][]} rows Each with whether this plan has it.
   */
  const group = (pass, rows) =>
    rows.filter((row) => row[2]).map(([name, mask], i) => bits(i ? "" : pass, name, mask));
  /**
   * @param {string} pass
   * @param {"starts" | "ends"} mask
   */
  const offsets = (pass, mask) => {
    const cell = element("td", "offsets", flatten([block], mask).join(" "));
    cell.setAttribute("colspan", String(bytes.length));
    return maskRow(pass, `${mask} at`, [cell]);
  };
  /** @param {boolean} isWalk */
  const chips = (isWalk) => {
    const drawn = pieces.filter(({ way }) => (way === "walk") === isWalk);
    return pieceCells(run, drawn, base, bytes);
  };
  const glyphs = bytes.map((byte) => element("td", "byte", glyph(byte)));
  const hasStrings = plan.quote !== null;
  return [
    maskRow("", "text", glyphs),
    ...group("1 Classify", [
      ["blanks", masks.blanks, true],
      ["joined", masks.joined, true],
      ["openers", masks.openers, plan.openers.length > 0],
      ["quotes", masks.quotes, hasStrings],
      ["stops", masks.stops, hasStrings],
    ]),
    ...group("2 Carve", [
      ["in string", cut.inString, hasStrings],
      ["in decimal", cut.decimals, plan.decimals !== "None"],
      ["limits", cut.limits, true],
      ["starts", cut.starts, true],
      ["ends", cut.ends, true],
    ]),
    offsets("3 Flatten", "starts"),
    offsets("", "ends"),
    maskRow("4 Name", "candidates", chips(false)),
    maskRow("", "walked", chips(true)),
  ];
}

/**
 * @param {string} pass
 * @param {string} name
 * @param {HTMLElement[]} cells
 */
function maskRow(pass, name, cells) {
  const row = element(
    "tr",
    pass ? "first" : "",
    element("th", "", pass),
    element("th", "faint", name),
    ...cells,
  );
  row.dataset.name = name;
  return row;
}

/**
 * @param {Run} run
 * @param {Piece[]} pieces
 * @param {number} base
 * @param {number[]} bytes
 */
function pieceCells(run, pieces, base, bytes) {
  return bytes.map((byte, i) => {
    const piece = pieces.find(({ start, end }) => start <= base + i && base + i < end);
    if (!piece) return element("td", "");
    return element(
      "td",
      `chip ${colorOfPiece(run, piece)}${base + i === piece.start ? " start" : ""}`,
      glyph(byte),
    );
  });
}

/**
 * @param {Run} run
 * @param {Piece} piece
 */
function colorOfPiece({ model }, { rule }) {
  return rule === undefined ? "unmatched" : model.rules[rule].color;
}

/**
 * @param {Run} run
 * @param {Piece} piece
 * @param {number[]} bytes
 */
function describePiece(run, piece, bytes) {
  const { start, end, way, rule } = piece;
  const name = rule === undefined ? (way === "walk" ? "error" : "?") : run.model.rules[rule].name;
  const text = element("code", "", bytes.slice(start, Math.min(end, start + BLOCK)).map(glyph).join(""));
  const item = element(
    "li",
    "",
    element("span", `chip ${colorOfPiece(run, piece)}`, name),
    " ",
    text,
    ` ${WAYS[way]}`,
  );
  Object.assign(item.dataset, { start, end, way });
  return item;
}

/** @param {number} byte */
function glyph(byte) {
  if (byte > 0x20 && byte < 0x7f) return String.fromCharCode(byte);
  return { 9: "→", 10: "↵", 32: "␣" }[byte] ?? "▫";
}
