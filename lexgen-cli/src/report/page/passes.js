// The SIMD passes of `Tokens`, with a BigInt for each mask. The runtime's `scan/accel` explains them,
// and CI holds these masks and names to its own. Offsets count bytes.

/** @import { Plan } from "./model.js" */
/** @import { Lexeme } from "./scan.js" */
/** @import { Run } from "./steps.js" */

export const BLOCK = 64;
const ALL_BITS = (1n << 64n) - 1n;
/** After a walk that ends this far into a block, the next block starts. */
const LATE = 40;
const UNCONFIRMED = 0xffff;
/** What the page puts after the text. The runtime leaves the end of its input to the walk. */
const PADDING = 0x20;

/** @typedef {Record<"blanks" | "joined" | "quotes" | "stops", bigint>} Masks */

/**
 * One carving of a block's masks.
 * @typedef {object} Cut
 * @property {number} from
 * @property {bigint} inString
 * @property {bigint} starts
 * @property {bigint} ends Just past each candidate.
 * @property {number} next Where the first token starts that the masks cannot delimit.
 */

/**
 * What pass 3 or 4 made of some bytes of a block.
 * @typedef {object} Piece
 * @property {number} start
 * @property {number} end
 * @property {"hash" | "first byte" | "unconfirmed" | "walk"} way
 * @property {number | undefined} rule
 */

/** @typedef {{base: number, next: number, masks: Masks, cuts: Cut[], pieces: Piece[]}} Block */

/** @param {(index: number) => boolean} holds */
function maskOf(holds) {
  let mask = 0n;
  for (let i = 0; i < BLOCK; i++) if (holds(i)) mask |= 1n << BigInt(i);
  return mask;
}

/** @param {bigint} mask */
export function bitsOf(mask) {
  return [...Array(BLOCK).keys()].filter((i) => (mask >> BigInt(i)) & 1n);
}

/**
 * Pass 1.
 * @param {Plan} plan
 * @param {number[]} view
 * @returns {Masks}
 */
function classifyBlock({ blanks, wordSets, quote, stops }, view) {
  /** @param {number} i */
  const isJoined = (i) => wordSets.some((set) => set.includes(view[i]) && set.includes(view[i + 1]));
  return {
    blanks: maskOf((i) => blanks.includes(view[i])),
    joined: maskOf((i) => i < BLOCK - 1 && isJoined(i)),
    quotes: maskOf((i) => view[i] === quote),
    stops: maskOf((i) => stops.includes(view[i])),
  };
}

/**
 * Pass 2.
 * @param {Masks} masks
 * @param {number} from
 * @returns {Cut}
 */
function carve({ blanks, joined, quotes, stops }, from) {
  const rest = (ALL_BITS << BigInt(from)) & ALL_BITS;
  let inString = quotes & rest;
  for (const shift of [1n, 2n, 4n, 8n, 16n, 32n]) inString ^= (inString << shift) & ALL_BITS;
  const unfinished = (joined & rest) | inString;
  const starts = rest & ~blanks & ~(unfinished << 1n);
  const lastBytes = rest & ~blanks & ~unfinished;
  const [limit] = bitsOf((stops & inString) | ((~blanks | inString) & (1n << BigInt(BLOCK - 1))));
  const next = limit === undefined ? BLOCK : (bitsOf(starts).findLast((at) => at <= limit) ?? 0);
  const before = (1n << BigInt(next)) - 1n;
  return { from, inString, starts: starts & before, ends: (lastBytes & before) << 1n, next };
}

/**
 * A word's first 16 bytes, padded with ones, with bit 7 of a half set if the word goes on after it.
 * @param {Plan} plan
 * @param {number[]} text
 * @param {number} length
 */
function keyOf({ fold, hasTails }, text, length) {
  const bytes = text.slice(0, hasTails ? 16 : 8).map((byte, i) => {
    const goesOn = i % 8 === 0 && length > i + 8 ? 0x80 : 0;
    return i < length ? byte | ((byte >> 1) & fold) | goesOn : 0xff;
  });
  return bytes.reduceRight((key, byte) => (key << 8n) | BigInt(byte), 0n).toString(16);
}

/**
 * Pass 3, for one candidate.
 * @param {Plan} plan
 * @param {number[]} view
 * @param {number} start
 * @param {number} end
 * @returns {Piece}
 */
function nameCandidate(plan, view, start, end) {
  const keyword = plan.keywords[keyOf(plan, view.slice(start), end - start)];
  const action = ((keyword ?? plan.firstBytes[view[start]]) & plan.follow[view[end]]) >>> 0;
  if (action >= UNCONFIRMED) return { start, end, way: "unconfirmed", rule: undefined };
  return { start, end, way: keyword === undefined ? "first byte" : "hash", rule: plan.rules[action] };
}

/**
 * The text of a run as bytes, and for each byte the lexeme whose scan took it.
 * @param {Run} run
 */
export function bytesOf({ input, lexemes }) {
  const encoder = new TextEncoder();
  const all = input.bytes
    ? input.codes
    : input.codes.flatMap((code) => [...encoder.encode(String.fromCodePoint(code))]);
  const owners = lexemes.flatMap((lexeme) =>
    Array.from({ length: input.offsets[lexeme.end] - input.offsets[lexeme.from] }, () => lexeme),
  );
  return { bytes: all.slice(0, owners.length), owners };
}

/**
 * All four passes over the block at `base`. The walk's matches are those that the page has found.
 * @param {Run} run
 * @param {Plan} plan
 * @param {{bytes: number[], owners: Lexeme[]}} text
 * @param {number} base
 * @returns {Block}
 */
function passBlock({ model, input }, plan, { bytes, owners }, base) {
  const view = Array.from({ length: BLOCK + 16 }, (_, i) => bytes[base + i] ?? PADDING);
  const masks = classifyBlock(plan, view);
  const [cuts, length] = [[carve(masks, 0)], bytes.length - base];
  /** @type {Piece[]} */
  const pieces = [];
  /** @param {number | undefined} rule */
  const leavesPasses = (rule) =>
    rule === undefined || !!(model.rules[rule].then ?? model.rules[rule].closer);
  for (let at = 0; ;) {
    const cut = cuts[cuts.length - 1];
    const [starts, ends] = [bitsOf(cut.starts), bitsOf(cut.ends)];
    const index = starts.findIndex((start) => start >= at);
    const start = index < 0 ? cut.next : starts[index];
    if (start >= length || (index < 0 && start > 0)) {
      return { base, next: base + start, masks, cuts, pieces };
    }
    const piece =
      index >= 0 && ends[index] < length ? nameCandidate(plan, view, start, ends[index]) : undefined;
    if (piece && !leavesPasses(piece.rule)) {
      pieces.push(piece);
      at = piece.end;
      continue;
    }
    const { rule, end } = owners[base + start];
    at = input.offsets[end] - base;
    pieces.push(...(piece?.way === "unconfirmed" ? [piece] : []), {
      start,
      end: at,
      way: "walk",
      rule,
    });
    if (at >= Math.min(LATE, length) || leavesPasses(rule)) {
      return { base, next: base + at, masks, cuts, pieces };
    }
    if (!ends.includes(at)) cuts.push(carve(masks, at));
  }
}

/**
 * The blocks of a text, one after the other. Text in another mode gets none.
 * @param {Run} run
 * @param {Plan} plan
 * @param {{bytes: number[], owners: Lexeme[]}} text
 * @returns {Generator<Block>}
 */
export function* blocksOf(run, plan, text) {
  for (let base = 0; base < text.bytes.length;) {
    if (text.owners[base].mode !== plan.mode) {
      base++;
      continue;
    }
    const block = passBlock(run, plan, text, base);
    yield block;
    base = block.next;
  }
}
