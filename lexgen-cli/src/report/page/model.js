// The data that `model.rs` embeds in the page. States, classes, rules and modes are indices.

/**
 * @typedef {object} Automaton
 * @property {[first: number, last: number, classId: number][]} ranges Sorted.
 * @property {{name: string, neighbor: number}[]} classes `neighbor` indexes a mode's `starts`.
 * @property {{name: string, starts: (number | null)[]}[]} modes At least one.
 * @property {State[]} states
 */

/**
 * @typedef {object} Grammar
 * @property {boolean} bytes Whether the lexer reads bytes, not characters.
 * @property {number} maxDepth How many modes the stack holds.
 * @property {Rule[]} rules
 * @property {string | null} eof The variant that marks the end of input.
 * @property {string | null} unknown The variant for text that no rule matches.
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
 * @property {string} color A CSS class.
 * @property {string | null} example A shortest text that it wins.
 * @property {string | null} diagram The id of the figure that shows it.
 */

export {};
