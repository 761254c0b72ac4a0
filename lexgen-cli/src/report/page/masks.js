// Draws the passes over the block that holds the selected token.

/** @import { Block, Piece } from "./passes.js" */
/** @import { Lexeme } from "./scan.js" */
/** @import { Run } from "./steps.js" */
import { byId, element } from "./dom.js";
import { BLOCK, bitsOf, blocksOf, bytesOf } from "./passes.js";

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
  let shownBlock;
  for (const block of blocksOf(run, plan, text)) {
    if (block.base > offset && shownBlock) break;
    shownBlock = block;
  }
  const bytes = text.bytes.slice(shownBlock?.base ?? 0).slice(0, BLOCK);
  const rows = shownBlock ? rowsOf(run, shownBlock, bytes, plan.quote !== null) : [];
  const grid = byId("masks", HTMLElement);
  grid.replaceChildren(...rows);
  grid.dataset.base = String(shownBlock?.base ?? "");
  byId("block", HTMLElement).textContent = shownBlock
    ? `The block at byte ${shownBlock.base}, which holds the selected token`
    : "No text is in the mode that the passes take";
  const items = (shownBlock?.pieces ?? []).map((piece) => describePiece(run, piece, bytes));
  byId("pieces", HTMLElement).replaceChildren(...items);
}

/**
 * @param {Run} run
 * @param {Block} block
 * @param {number[]} bytes
 * @param {boolean} hasStrings
 */
function rowsOf(run, { masks, cuts, pieces }, bytes, hasStrings) {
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
  const rows = [
    maskRow(
      "",
      "text",
      bytes.map((byte) => element("td", "byte", glyph(byte))),
    ),
    bits("1 Classify", "blanks", masks.blanks),
    bits("", "joined", masks.joined),
    ...(hasStrings ? [bits("", "quotes", masks.quotes), bits("", "stops", masks.stops)] : []),
  ];
  for (const { from, inString, starts, ends } of cuts) {
    /** @type {[string, bigint][]} */
    const carved = [
      ["in string", inString],
      ["starts", starts],
      ["ends", ends],
    ];
    const title = from === 0 ? "2 Carve" : `again from ${from}`;
    const drawn = carved
      .slice(hasStrings ? 0 : 1)
      .map(([name, mask], i) => bits(i ? "" : title, name, mask));
    drawn.forEach((row) => (row.dataset.from = String(from)));
    rows.push(...drawn);
  }
  const [named, walked] = [false, true].map((isWalk) =>
    pieceCells(
      run,
      pieces.filter(({ way }) => (way === "walk") === isWalk),
      bytes,
    ),
  );
  return [...rows, maskRow("3 Name", "candidates", named), maskRow("4 Walk", "matches", walked)];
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
 * @param {number[]} bytes
 */
function pieceCells(run, pieces, bytes) {
  return bytes.map((byte, i) => {
    const piece = pieces.find(({ start, end }) => start <= i && i < end);
    if (!piece) return element("td", "");
    return element(
      "td",
      `chip ${colorOfPiece(run, piece)}${i === piece.start ? " start" : ""}`,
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
  const text = element("code", "", bytes.slice(start, end).map(glyph).join(""));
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
