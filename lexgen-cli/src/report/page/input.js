// From the text in the box to the symbols that the automaton reads.

/** @import { Ranges } from "./model.js" */

/**
 * Symbol `i` is `codes[i]`. The other arrays have one more entry, for the end of input.
 * @typedef {object} Input
 * @property {boolean} bytes Whether the symbols are bytes, not characters.
 * @property {number[]} codes
 * @property {number[]} offsets In UTF-8 bytes, as spans count.
 * @property {number[]} indices In the box. A character belongs to the symbol of its first byte.
 */

const ESCAPE_OR_CHARACTER = /\\x[\da-fA-F]{2}|\\u\{[\da-fA-F]{1,6}\}|\\[nrt0\\]|./gsu;
const CHARACTER = /./gsu;
/** @type {Record<string, number | undefined>} */
const SHORT_ESCAPES = { "\\n": 10, "\\r": 13, "\\t": 9, "\\0": 0, "\\\\": 92 };
const utf8 = new TextEncoder();

/**
 * @param {string} text
 * @param {{bytes: boolean, escapes: boolean}} options
 * @returns {Input}
 */
export function readInput(text, { bytes, escapes }) {
  /** @type {Input} */
  const input = { bytes, codes: [], offsets: [], indices: [] };
  let offset = 0;
  for (const { 0: piece, index } of text.matchAll(escapes ? ESCAPE_OR_CHARACTER : CHARACTER)) {
    const code = codeOf(piece);
    const isByte = code < 0x80 || (bytes && piece.startsWith("\\x"));
    const encoded = isByte ? [code] : [...utf8.encode(String.fromCodePoint(code))];
    (bytes ? encoded : [code]).forEach((symbol, i) => {
      input.codes.push(symbol);
      input.offsets.push(offset + i);
      input.indices.push(i === 0 ? index : index + piece.length);
    });
    offset += encoded.length;
  }
  input.offsets.push(offset);
  input.indices.push(text.length);
  return input;
}

/**
 * @param {{ranges: Ranges}} automaton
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

/** @param {string} piece A character or an escape. */
function codeOf(piece) {
  const hex = /^\\[xu]\{?(\w+)/.exec(piece);
  const code = hex ? parseInt(hex[1], 16) : (SHORT_ESCAPES[piece] ?? piece.codePointAt(0) ?? 0);
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? 0xfffd : code;
}

/**
 * Some symbols as text, with escapes for whatever would not show.
 * @param {Input} input
 * @param {number} start
 * @param {number} end
 */
export function display(input, start, end) {
  const codes = input.codes.slice(start, Math.min(end, start + 60));
  const text = codes.map((code) => displaySymbol(code, input.bytes)).join("");
  return start + codes.length < end ? `${text}…` : text;
}

/**
 * @param {number} code
 * @param {boolean} isByte
 */
function displaySymbol(code, isByte) {
  const character = String.fromCodePoint(code);
  const hidden = code !== 32 && /[\p{C}\p{Z}]/u.test(character);
  if (!hidden && !(isByte && code >= 0x80)) return character;
  const hex = code.toString(16).toUpperCase();
  const long = isByte || code < 0x80 ? `\\x${hex.padStart(2, "0")}` : `\\u{${hex}}`;
  return Object.keys(SHORT_ESCAPES).find((escape) => SHORT_ESCAPES[escape] === code) ?? long;
}
