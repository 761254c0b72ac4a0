// The SIMD passes of `Tokens`, with a BigInt for each mask. The runtime's `scan/accel` explains them,
// and CI holds these masks and names to its own. Offsets count bytes.

/** @import { Plan } from "./model.js" */
/** @import { Lexeme } from "./scan.js" */
/** @import { Run } from "./steps.js" */

export const BLOCK = 64;
/** How far one block lies from the next. */
const STRIDE = BLOCK - 1;
/** The most blocks that are carved at once. */
const ROUND = 31;
const ALL_BITS = (1n << 64n) - 1n;
/** The bytes of a block that the next does not have. */
const OWN = ALL_BITS >> 1n;
const UNCONFIRMED = 0xffff;
/** What the page puts after the text. The runtime leaves the end of its input to the walk. */
const PADDING = 0x20;

/** @typedef {Record<"blanks" | "joined" | "openers" | "quotes" | "stops", bigint>} Masks */

/** @typedef {{inString: bigint, inCandidate: bigint, inInteger: bigint}} Carry */

/**
 * What pass 2 makes of a block's masks.
 * @typedef {object} Cut
 * @property {bigint} inString
 * @property {bigint} decimals The bytes that are in one decimal with the next.
 * @property {bigint} limits Carving stops at the first.
 * @property {bigint} starts
 * @property {bigint} ends Just past each candidate.
 * @property {Carry} carry For the next block.
 */

/**
 * What pass 4 made of some bytes of the text.
 * @typedef {object} Piece
 * @property {number} start
 * @property {number} end
 * @property {"hash" | "first byte" | "unconfirmed" | "walk"} way
 * @property {number | undefined} rule
 */

/** @typedef {{origin: number, base: number, masks: Masks, cut: Cut}} Block */

/**
 * Blocks that are carved at once, and what becomes of their candidates.
 * @typedef {{blocks: Block[], pieces: Piece[], next: number}} Round
 */

/** @typedef {{bytes: number[], owners: Lexeme[]}} Text */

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
function classifyBlock({ blanks, wordSets, openers, quote, stops }, view) {
  /** @param {number} i */
  const isJoined = (i) => wordSets.some((set) => set.includes(view[i]) && set.includes(view[i + 1]));
  return {
    blanks: maskOf((i) => blanks.includes(view[i])),
    joined: maskOf((i) => i < BLOCK - 1 && isJoined(i)),
    openers: maskOf((i) => openers.includes(view[i])),
    quotes: maskOf((i) => view[i] === quote),
    stops: maskOf((i) => stops.includes(view[i])),
  };
}

/**
 * The decimals of a block, given the starts of its words and single bytes.
 * @param {Plan} plan
 * @param {number[]} view
 * @param {bigint} starts
 * @param {bigint} inInteger
 */
function decimalsOf({ decimals }, view, starts, inInteger) {
  /** @param {string} sought */
  const among = (sought) => maskOf((i) => sought.includes(String.fromCharCode(view[i])));
  const [digits, dots] = [among("0123456789"), among(".")];
  const firsts = (starts & digits & ~(dots << 1n)) | inInteger;
  const past = (firsts + digits) & ALL_BITS;
  const [signs, points] = [decimals === "Signed" ? starts & among("-") : 0n, past & dots];
  return {
    joined: signs | points | (points >> 1n),
    bytes: signs | points | (starts & digits),
    faults: ((signs | points) & ~(digits >> 1n)) | (firsts & among("0") & (digits >> 1n)),
    inInteger: (past ^ digits) >> 63n,
  };
}

/**
 * Pass 2.
 * @param {Plan} plan
 * @param {number[]} view
 * @param {Masks} masks
 * @param {Carry} before
 * @returns {Cut}
 */
function carve(plan, view, { blanks, joined, openers, quotes, stops }, before) {
  let inString = quotes;
  for (const shift of [1n, 2n, 4n, 8n, 16n, 32n]) inString ^= (inString << shift) & ALL_BITS;
  inString ^= before.inString;
  let starts = ALL_BITS & ~(blanks | ((joined | inString) << 1n) | before.inCandidate);
  let limits = (openers & starts) | (stops & inString);
  let decimals = { joined: 0n, bytes: 0n, faults: 0n, inInteger: 0n };
  if (plan.decimals !== "None" && (limits | before.inInteger) !== 0n) {
    decimals = decimalsOf(plan, view, starts, before.inInteger);
    starts &= ~(decimals.joined << 1n);
    limits = ((limits & ~decimals.bytes) | decimals.faults) & OWN;
  } else {
    /** @param {number} i */
    const opens = (i) =>
      i < STRIDE && (plan.wholeOpeners.includes(view[i]) || plan.seconds.includes(view[i + 1]));
    const first = bitsOf(limits).find((i) => !((starts >> BigInt(i)) & 1n) || opens(i)) ?? BLOCK;
    limits &= ALL_BITS << BigInt(first);
  }
  if (joined === OWN && plan.limitsWords) limits |= 1n;
  const [unfinished, early] = [joined | inString | decimals.joined, ~limits & (limits - 1n)];
  const last = (/** @type {bigint} */ mask) => (mask >> BigInt(STRIDE - 1)) & 1n;
  return {
    inString,
    decimals: decimals.joined,
    limits,
    starts: starts & ((early << 1n) | 1n) & OWN,
    ends: (early & ~(blanks | unfinished) & OWN) << 1n,
    carry: {
      inString: last(inString) * ALL_BITS,
      inCandidate: last(unfinished),
      inInteger: decimals.inInteger,
    },
  };
}

/**
 * @param {number[]} bytes
 * @param {number} start
 * @param {number} length
 */
const viewOf = (bytes, start, length) => Array.from({ length }, (_, i) => bytes[start + i] ?? PADDING);

/**
 * Passes 1 and 2, from `origin` to a limit.
 * @param {Plan} plan
 * @param {number[]} bytes
 * @param {number} origin
 */
function carveRound(plan, bytes, origin) {
  /** @type {Block[]} */
  const blocks = [];
  let carry = { inString: 0n, inCandidate: 0n, inInteger: 0n };
  for (let base = origin; base < bytes.length && blocks.length < ROUND; base += STRIDE) {
    const view = viewOf(bytes, base, BLOCK);
    const masks = classifyBlock(plan, view);
    const cut = carve(plan, view, masks, carry);
    blocks.push({ origin, base, masks, cut });
    if (cut.limits !== 0n) break;
    carry = cut.carry;
  }
  return blocks;
}

/**
 * Pass 3.
 * @param {Block[]} blocks
 * @param {"starts" | "ends"} mask
 */
export const flatten = (blocks, mask) =>
  blocks.flatMap(({ base, cut }) => bitsOf(cut[mask]).map((bit) => base + bit));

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
 * Pass 4, for one candidate.
 * @param {Plan} plan
 * @param {number[]} bytes
 * @param {number} start
 * @param {number} end
 * @returns {Piece}
 */
function nameCandidate(plan, bytes, start, end) {
  const keyword = plan.keywords[keyOf(plan, viewOf(bytes, start, 16), end - start)];
  const action = ((keyword ?? plan.firstBytes[bytes[start]]) & plan.follow[bytes[end]]) >>> 0;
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
 * All four passes from `origin`. The walk's matches are those that the page has found.
 * @param {Run} run
 * @param {Plan} plan
 * @param {Text} text
 * @param {number} origin
 * @returns {Round}
 */
function passRound({ model, input }, plan, { bytes, owners }, origin) {
  const blocks = carveRound(plan, bytes, origin);
  const [starts, ends] = [flatten(blocks, "starts"), flatten(blocks, "ends")];
  const end = starts[ends.length] ?? origin + STRIDE * blocks.length;
  const isStuck = end === origin || blocks[blocks.length - 1].cut.limits !== 0n;
  /** @type {Piece[]} */
  const pieces = [];
  /** @param {number | undefined} rule */
  const leavesPasses = (rule) =>
    rule === undefined || !!(model.rules[rule].then ?? model.rules[rule].closer);
  let at = origin;
  while (at < bytes.length && owners[at].mode === plan.mode && (at < end || (isStuck && at === end))) {
    const index = starts.filter((start) => start < at).length;
    const isInStep = index === 0 || ends[index - 1] <= at;
    const start = isInStep ? (starts[index] ?? end) : at;
    if (start >= bytes.length || (start === end && !isStuck)) return { blocks, pieces, next: start };
    const isWhole = isInStep && ends[index] < bytes.length;
    const named = isWhole ? nameCandidate(plan, bytes, start, ends[index]) : undefined;
    if (named && !leavesPasses(named.rule)) {
      pieces.push(named);
    } else {
      const { rule, end } = owners[start];
      if (named?.way === "unconfirmed") pieces.push(named);
      pieces.push({ start, end: input.offsets[end], way: "walk", rule });
    }
    at = pieces[pieces.length - 1].end;
  }
  return { blocks, pieces, next: at };
}

/**
 * The rounds of a text, one after the other. Text in another mode gets none.
 * @param {Run} run
 * @param {Plan} plan
 * @param {Text} text
 * @returns {Generator<Round>}
 */
export function* roundsOf(run, plan, text) {
  for (let at = 0; at < text.bytes.length;) {
    if (text.owners[at].mode !== plan.mode) {
      at++;
      continue;
    }
    const round = passRound(run, plan, text, at);
    yield round;
    at = round.next;
  }
}
