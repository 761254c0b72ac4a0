// Prints the tokens that acorn finds in JavaScript files, or luaparse in Lua files.
//
// Usage: node oracle.js javascript|lua FOLDER...
// For each file: `file PATH`, then `KIND START END` in bytes for each token; or `refused PATH`.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

import * as acorn from "acorn";
import luaparse from "luaparse";

/** @typedef {{ kind: string, start: number, end: number }} Token In UTF-16 units. */

/** @type {Record<string, string>} */
const ACORN_KINDS = {
  name: "Word",
  privateId: "PrivateName",
  num: "Number",
  string: "String",
  regexp: "Regex",
  template: "TemplateText",
  invalidTemplate: "TemplateText",
};

/**
 * These come from a full parse, so each `/` has its true meaning.
 * @param {string} text
 * @param {"module" | "script"} sourceType
 * @returns {Token[]}
 */
function parseJavaScript(text, sourceType) {
  /** @type {acorn.Token[]} */
  const onToken = [];
  acorn.parse(text, { ecmaVersion: 2025, sourceType, allowReturnOutsideFunction: true, onToken });
  // The end of the input, and the text between `}` and `${`, are tokens even when empty.
  return onToken
    .filter(({ start, end }) => start < end)
    .map(({ type, start, end }) => {
      const kind = type.keyword ? "Word" : (ACORN_KINDS[type.label] ?? "Punctuator");
      return { kind, start, end };
    });
}

/** @param {string} text */
function javascript(text) {
  try {
    return parseJavaScript(text, "module");
  } catch {
    return parseJavaScript(text, "script");
  }
}

/** The bits of luaparse's token types, from the second on. */
const LUA_KINDS = ["String", "Keyword", "Name", "Number", "Symbol", "Keyword", "Keyword", "Symbol"];

/**
 * @param {string} text
 * @returns {Token[]}
 */
function lua(text) {
  const lexer = luaparse.parse(text.replace(/^#.*/, (line) => " ".repeat(line.length)), {
    wait: true,
    luaVersion: "5.3",
    comments: false,
  });
  const tokens = [];
  for (let token = lexer.lex(); token.type > 1; token = lexer.lex()) {
    const [start, end] = token.range;
    tokens.push({ kind: LUA_KINDS[Math.log2(token.type) - 1], start, end });
  }
  return tokens;
}

/**
 * @param {string} path
 * @param {(text: string) => Token[]} tokenize
 */
function report(path, tokenize) {
  let text, tokens;
  try {
    text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(readFileSync(path));
    tokens = tokenize(text);
  } catch {
    return `refused ${path}`;
  }
  const lines = [`file ${path}`];
  let [units, bytes] = [0, 0];
  for (const { kind, start, end } of tokens) {
    const first = bytes + Buffer.byteLength(text.slice(units, start));
    [units, bytes] = [end, first + Buffer.byteLength(text.slice(start, end))];
    lines.push(`${kind} ${first} ${bytes}`);
  }
  return lines.join("\n");
}

const [language, ...folders] = process.argv.slice(2);
const [extension, tokenize] = language === "lua" ? [/\.(lua|nse)$/, lua] : [/\.[cm]?js$/, javascript];
// This list grows while it is read.
for (const folder of folders) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) folders.push(path);
    else if (entry.isFile() && extension.test(path)) console.log(report(path, tokenize));
  }
}
