// Usage: node run-wasm.mjs TESTS.wasm
// Runs a test binary for wasm32-unknown-unknown. There it has no arguments and no output, and its
// first failure is a trap.

import { readFileSync } from "node:fs";

/** @typedef {{ memory: WebAssembly.Memory, main: (argc: number, argv: number) => number }} Exports */

const LONGEST_MESSAGE = 4000;

const host = {
  /** @type {(address: number, length: number) => void} */
  announce(address, length) {
    console.log(`scanning with ${Buffer.from(tests.memory.buffer, address, length)}`);
  },
};
const module = new WebAssembly.Module(readFileSync(process.argv[2] ?? ""));
const tests = /** @type {Exports} */ (new WebAssembly.Instance(module, { host }).exports);

// Enough frames to reach the name of the test.
Error.stackTraceLimit = 40;
try {
  process.exitCode = tests.main(0, 0);
} catch (trap) {
  // The test harness has captured the panic's message in memory.
  const memory = Buffer.from(tests.memory.buffer);
  const start = Math.max(memory.lastIndexOf("panicked at "), 0);
  console.error(memory.toString("utf8", start, start + LONGEST_MESSAGE).split("\0")[0]);
  throw trap;
}
