// What follows a match of a rule with `until` or captures. Positions count symbols.

/** @import { Input } from "./input.js" */
/** @import { Closer, Offset, Rule, Source, Tagged } from "./model.js" */
import { classOf } from "./input.js";

/** @typedef {[start: number, end: number]} Extent */
/** @typedef {{name: string, extent: Extent | undefined}} Captured */

/**
 * A match of a rule's pattern.
 * @typedef {object} Opener
 * @property {Input} input
 * @property {number} first Where the text starts, after any byte-order mark.
 * @property {number} start
 * @property {number} end
 */

/**
 * @param {Tagged} tagged
 * @param {Opener} opener
 * @returns {(number | undefined)[]} The position of each tag.
 */
function runTagged(tagged, { input: { codes }, first, start, end }) {
  /** @param {number} at */
  const kindAt = (at) =>
    at < first || at >= codes.length ? 0 : tagged.neighbors[classOf(tagged, codes[at])];
  /** @type {(number | undefined)[]} */
  const registers = [];
  /** @type {(source: Source, here: number) => number | undefined} */
  const read = (source, here) =>
    source === null ? undefined : source === "here" ? here : registers[source];
  let state = tagged.states[kindAt(start - 1)];
  for (let at = start; at < end; at++) {
    const [next, assignments] = state.edges[classOf(tagged, codes[at])] ?? [0, []];
    for (const [register, source] of assignments) registers[register] = read(source, at);
    state = tagged.states[next];
  }
  return state.finals[kindAt(end)].map((source) => read(source, end));
}

/**
 * @param {Tagged | null} tagged
 * @param {Opener} opener
 * @returns {(group: [Offset, Offset]) => Extent | undefined}
 */
function findGroups(tagged, opener) {
  const tags = tagged ? runTagged(tagged, opener) : [];
  const { input, start, end } = opener;
  /** @param {Offset} offset */
  const position = (offset) => {
    if ("tag" in offset) return tags[offset.tag];
    const { offsets } = input;
    const byte =
      "fromStart" in offset ? offsets[start] + offset.fromStart : offsets[end] - offset.fromEnd;
    return offsets.indexOf(byte, start);
  };
  return (group) => {
    const [from, to] = group.map(position);
    return from === undefined || to === undefined ? undefined : [from, to];
  };
}

/**
 * @param {Closer} closer
 * @param {Opener} opener
 * @returns {Extent | undefined} The closer that ends the token.
 */
export function findCloser({ parts, nested, tagged }, opener) {
  const [{ codes }, find] = [opener.input, findGroups(tagged, opener)];
  const opening = codes.slice(opener.start, opener.end);
  const closing = parts.flatMap((part) =>
    "codes" in part ? part.codes : codes.slice(...(find(part.group) ?? [0, 0])),
  );
  /** @type {(text: number[], at: number) => boolean} */
  const isAt = (text, at) => text.every((code, i) => codes[at + i] === code);
  for (let [at, depth] = [opener.end, 1]; at <= codes.length; ) {
    if (isAt(closing, at)) {
      if (--depth === 0) return [at, at + closing.length];
      at += closing.length;
    } else if (nested && isAt(opening, at)) {
      [at, depth] = [at + opening.length, depth + 1];
    } else {
      at++;
    }
  }
  return undefined;
}

/**
 * @param {Rule} rule
 * @param {Opener} opener
 * @param {Extent} body
 * @returns {{captured: Captured[], problem?: string}}
 */
export function findCaptures({ captures, name: variant }, opener, body) {
  if (!captures) return { captured: [] };
  const find = findGroups(captures.tagged, opener);
  const captured = captures.fields.map(({ name, group }) => ({
    name,
    extent: group === "body" ? body : group ? find(group) : undefined,
  }));
  const rejected = captures.fields.find(({ type }, index) => {
    const { extent } = captured[index];
    return type && extent && !parses(type, opener.input, extent);
  });
  const problem = rejected && `${rejected.name} of ${variant} does not parse as ${rejected.type}`;
  return { captured, problem };
}

/**
 * Whether Rust's `FromStr` takes the text.
 * @param {string} type
 * @param {Input} input
 * @param {Extent} extent
 */
function parses(type, input, extent) {
  if (type === "Span" || type === "&[u8]") return true;
  const text = decode(input.codes.slice(...extent), input.bytes);
  if (text === undefined) return false;
  if (type === "bool") return text === "true" || text === "false";
  if (type === "char") return [...text].length === 1;
  if (type[0] === "f") return /^[+-]?(inf|infinity|nan|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)$/i.test(text);
  if (type[0] !== "u" && type[0] !== "i") return true;
  if (!(type[0] === "u" ? /^\+?\d+$/ : /^[+-]?\d+$/).test(text)) return false;
  const [value, bits] = [BigInt(text), Number(type.slice(1)) || 64];
  return value === (type[0] === "u" ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value));
}

/**
 * @param {number[]} codes
 * @param {boolean} areBytes
 * @returns {string | undefined} Nothing for bytes that are not UTF-8.
 */
function decode(codes, areBytes) {
  if (!areBytes) return codes.map((code) => String.fromCodePoint(code)).join("");
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(codes));
  } catch {
    return undefined;
  }
}
