// The data that `model.rs` embeds in the page. States, classes, rules and modes are indices.

/** @typedef {[first: number, last: number, classId: number][]} Ranges Sorted. */

/**
 * @typedef {object} Automaton
 * @property {Ranges} ranges
 * @property {{name: string, neighbor: number}[]} classes
 * @property {number} kinds How many kinds of neighbor there are.
 * @property {{name: string, starts: (number | null)[]}[]} modes At least one. A start is at
 *   `kinds` times the class of the previous token, plus the kind of the previous symbol.
 * @property {State[]} states
 */

/**
 * @typedef {object} Grammar
 * @property {boolean} bytes Whether the lexer reads bytes, not characters.
 * @property {number} maxDepth How many modes the stack holds.
 * @property {Rule[]} rules
 * @property {string[][]} atEnd For each mode, the variants that mark the end of input.
 * @property {string | null} unknown The variant for text that no rule matches.
 * @property {number} afterUnknown Its class as the previous token.
 * @property {Plan | null} plan
 * @property {boolean} bom Whether a byte-order mark is passed over.
 * @property {Record<string, Automaton | undefined>} figures By id, those with states of their own.
 */

/** @typedef {Automaton & Grammar} Model */

/**
 * @typedef {object} State
 * @property {Record<number, number | undefined>} next By class.
 * @property {number} [rule] What it accepts; in a lookahead state, if the input ends here.
 * @property {number} [ahead] The lookahead state that decides what it accepts.
 * @property {boolean} [decided] Whether it ends a lookahead in favour of `rule`.
 */

/**
 * @typedef {object} Rule
 * @property {string} name
 * @property {"token" | "skip" | "more"} effect
 * @property {{push: number} | {switch: number} | "pop" | null} then
 * @property {number} asPrevious The class of its token as the previous one.
 * @property {Closer | null} closer
 * @property {{fields: Field[], tagged: Tagged | null} | null} captures
 * @property {string} color A CSS class.
 * @property {string | null} example A shortest text that it wins.
 * @property {string | null} diagram The id of the figure that shows it.
 */

/** @typedef {{fromStart: number} | {fromEnd: number} | {tag: number}} Offset In bytes. */

/**
 * @typedef {object} Closer
 * @property {({codes: number[]} | {group: [Offset, Offset]})[]} parts
 * @property {boolean} nested
 * @property {Tagged | null} tagged
 */

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string | null} type If it is a well-known one, such as `u8`.
 * @property {[Offset, Offset] | "body" | null} group
 */

/** @typedef {number | "here" | null} Source A register, the current position, or nothing. */

/**
 * A tagged DFA. It starts in the state whose number is the kind of the symbol before the match.
 * @typedef {object} Tagged
 * @property {Ranges} ranges
 * @property {number[]} neighbors The kind of each class.
 * @property {{edges: ([number, [number, Source][]] | null)[], finals: Source[][]}[]} states Edges
 *   by class, each with its assignments; and by the kind of the next symbol, the tags' sources.
 */

/**
 * What the SIMD passes know of one mode. A set lists its bytes. An entry has an action in its low
 * half, which an AND with the next byte's cell of `follow` leaves alone if that byte confirms it.
 * @typedef {object} Plan
 * @property {number} mode
 * @property {number[]} blanks
 * @property {number[][]} wordSets
 * @property {number[]} openers
 * @property {number[]} wholeOpeners Those that need no second byte.
 * @property {number[]} seconds The second bytes of the others.
 * @property {"None" | "Unsigned" | "Signed"} decimals
 * @property {number | null} quote
 * @property {number[]} stops
 * @property {number[]} firstBytes The entry of each.
 * @property {Record<string, number | undefined>} keywords The entry of each key, in hexadecimal.
 * @property {boolean} limitsWords Whether carving stops at a word that fills a block.
 * @property {number} fold 0x20 if a key has no capitals, or else 0.
 * @property {boolean} hasTails Whether a key has 16 bytes, not 8.
 * @property {number[]} follow
 * @property {number[]} rules The rule of each action.
 */

export {};
