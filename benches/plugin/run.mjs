// Usage: node run.mjs REQUEST_FILE SECONDS MODULE.wasm...
// Writes what each plugin finds to MODULE.txt, then times them by turns and prints each median.

import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

/**
 * The functions of `job.rs`.
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} job_alloc
 * @property {(request: number, length: number) => number} job_new
 * @property {(job: number) => void} job_run
 * @property {(job: number) => number} job_describe
 */

const FEWEST_ROUNDS = 5;
// V8 optimizes hot code in the background, and uses it from the next call on.
const WARM_UP_MILLISECONDS = 300;

/**
 * @param {string} path
 * @param {Uint8Array} request
 * @returns {() => void} does the plugin's work once
 */
function load(path, request) {
  const instance = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)));
  const plugin = /** @type {Exports} */ (instance.exports);
  const address = plugin.job_alloc(request.length);
  new Uint8Array(plugin.memory.buffer).set(request, address);
  const job = plugin.job_new(address, request.length);
  const start = plugin.job_describe(job);
  const memory = new Uint8Array(plugin.memory.buffer, start);
  writeFileSync(path.replace(/wasm$/, "txt"), memory.subarray(0, memory.indexOf(0)));
  return () => plugin.job_run(job);
}

/**
 * @param {(() => void)[]} runs
 * @param {number} milliseconds
 * @returns {number[]} the median time of each, in milliseconds
 */
function medians(runs, milliseconds) {
  const contenders = runs.map((run) => ({ run, samples: /** @type {number[]} */ ([]) }));
  const end = performance.now() + milliseconds;
  for (let round = 0; round < FEWEST_ROUNDS || performance.now() < end; round++) {
    for (const { run, samples } of round % 2 ? contenders : [...contenders].reverse()) {
      const start = performance.now();
      run();
      samples.push(performance.now() - start);
    }
  }
  return contenders.map(({ samples }) => samples.sort((a, b) => a - b)[samples.length >> 1] ?? 0);
}

const [requestFile = "", seconds, ...modules] = process.argv.slice(2);
const runs = modules.map((path) => load(path, readFileSync(requestFile)));
medians(runs, WARM_UP_MILLISECONDS);
for (const median of medians(runs, Number(seconds) * 1000)) {
  console.log(median / 1000);
}
