// Types into reports in headless Chromium, and compares their tokens with those of `lexgen run`.
// Usage: node browser.js LEXGEN CHROMIUM

/** @import { Page } from "playwright-core" */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** Enough for a busy machine. */
const PATIENCE_MS = 180_000;

const [binary, executablePath] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "lexgen-report-"));
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** @param {string} path */
const near = (path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * @param {string[]} args
 * @param {string | Uint8Array} input
 */
const lexgen = (args, input = "") =>
  execFileSync(binary, args, { input, encoding: "utf8", stdio: "pipe" });

/**
 * Runs `check` on a fresh report, which must raise no error and ask for no other file.
 * @param {string[]} args
 * @param {(page: Page) => Promise<void>} check
 */
async function withReport(args, check) {
  const file = join(folder, "report.html");
  lexgen(["report", ...args, "-o", file]);
  const page = await browser.newPage({ offline: true });
  page.setDefaultTimeout(PATIENCE_MS);
  /** @type {string[]} */
  const noise = [];
  page.on("pageerror", (error) => noise.push(error.message));
  page.on("console", (message) => noise.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || noise.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  assert.deepEqual(noise, []);
  await check(page);
  assert.deepEqual(noise, []);
  await page.close();
}

/**
 * @param {Page} page
 * @param {string[]} grammar
 * @param {string | Uint8Array} input What the box stands for.
 */
async function assertSameTokens(page, grammar, input) {
  /** @type {{token: string | null, start: number, end: number}[]} */
  const tokens = JSON.parse(lexgen(["run", ...grammar, "--raw", "--format", "json"], input));
  const expected = tokens.map(({ token, start, end }) => `${token ?? "error"} ${start}..${end}`);
  const shown = await page.$$eval("#tokens tr", (rows) =>
    rows.map((row) => [".name", ".span"].map((cell) => row.querySelector(cell)?.textContent).join(" ")),
  );
  assert.deepEqual(shown, expected, `tokens of ${JSON.stringify(input)}`);
  assert.equal(await page.textContent("#colors"), `${await page.inputValue("#input")}\n`);
}

/**
 * Pieces of `text` in an order that is the same on every run.
 * @param {string} text
 * @param {number} seed
 */
function shuffled(text, seed) {
  const characters = [...text];
  /** @param {number} bound */
  const below = (bound) => (seed = (seed * 48271) % 0x7fffffff) % bound;
  return Array.from({ length: 40 }, () => {
    const start = below(characters.length);
    return characters.slice(start, start + 1 + below(6)).join("");
  }).join("");
}

const MODES = [near("grammars/modes.rs")];
const MARKUP = [near("grammars/markup.rs")];
const CONTEXT = [near("grammars/context.rs")];
const BYTES = [near("grammars/bytes.rs")];
const RUST = [near("../../../examples/src/rust.rs"), "--enum", "Token"];

/** @type {[name: string, grammar: string[], typed: string, ...pasted: string[]][]} */
const CASES = [
  [
    "modes",
    MODES,
    'a "é{b "c"}" /* x /* y */ * */ } /* ~z */ ? !x',
    "{".repeat(66) + "}".repeat(66),
    "a /* /* open */",
    "a !! b",
    "",
  ],
  ["markup", MARKUP, '</script> <!--<script> </textarea><img src="x"> &amp; </scr ]]> \\N'],
  ["context", CONTEXT, "#a\n1. 1..2 1.e 1.5e f  (né) nè _ a_ 😀 #b\n#c d\n中😀", "1.", "#a", "f  "],
  [
    "closers, captures and the previous token",
    [near("../grammars/delimited.rs")],
    "a /b/ /* /* */ */ /c/ [=[]]]=] <é1></></é> 25é 256 ? /d/ [[",
    "\uFEFF# 1 /a/",
  ],
  ["bytes", BYTES, "aé αβ ü中 😀\nz"],
  ["a pattern that matches nothing too", ["--regex", "(ab)*"], "ababa b"],
  ["JSON", [near("../../../examples/src/json.rs")], '{"é\\n": [1.5e3, -0, tru, null], "\\x"}'],
  ["Rust", RUST, "fn é<'a>() { 1..2.; 'x' /* c */ b\"s\" } // d\n"],
];

for (const [name, grammar, typed, ...pasted] of CASES) {
  test(`the box gives the tokens of lexgen run: ${name}`, () =>
    withReport(grammar, async (page) => {
      const sample = await page.inputValue("#input");
      assert.notEqual(sample, "");
      assert.match(await page.innerText("#count"), / 0 errors$/);
      await assertSameTokens(page, grammar, sample);
      await page.fill("#input", "");
      await page.locator("#input").pressSequentially(typed);
      await assertSameTokens(page, grammar, typed);
      for (const text of [...pasted, ...[1, 2, 3, 4, 5].map((seed) => shuffled(typed, seed))]) {
        await page.fill("#input", text);
        await assertSameTokens(page, grammar, text);
      }
    }));
}

test("escapes stand for bytes", () =>
  withReport(BYTES, async (page) => {
    await page.check("#escapes");
    await page.fill("#input", String.raw`\xFF\0\r\u{3B1}\xFFa\\`);
    await assertSameTokens(page, BYTES, Uint8Array.of(0xff, 0, 13, 0xce, 0xb1, 0xff, 97, 92));
  }));

test("patterns and input stay text", async () => {
  const text = '\n</textarea><img src="x"></script> &amp; {input}';
  writeFileSync(join(folder, "input.txt"), text);
  await withReport([...MARKUP, "--input", join(folder, "input.txt")], async (page) => {
    assert.equal(await page.inputValue("#input"), text);
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await page.locator("script").count(), 2);
    assert.match(await page.innerText("#rules"), /"<\/script>"/);
    assert.match(await page.innerText("#diagnostics"), /"<\/script>", priority = 1/);
  });
});

test("a file with what HTML cannot hold reaches the box intact", async () => {
  const bytes = Uint8Array.of(97, 0xff, 0, 13, 92, 110, 0x1b, 0xce, 0xb1, 10);
  writeFileSync(join(folder, "input.bin"), bytes);
  await withReport([...BYTES, "--input", join(folder, "input.bin")], (page) =>
    assertSameTokens(page, BYTES, bytes),
  );
});

test("the steps follow an identifier through the diagram of its patterns alone", () =>
  withReport([near("grammars/keywords.rs")], async (page) => {
    await page.fill("#input", "+r#fn");
    await page.click("#tokens tr:last-child");
    assert.match(await page.innerText("#live figcaption"), /^Name Its patterns alone/);
    const labels = await page.locator("#live .edge.passed text").allTextContents();
    assert.deepEqual(labels.sort(), ["#", "[a-z]", "[a-z]", "r"]);
    assert.match((await page.textContent("#live .current")) ?? "", /^q\d Name$/);
    await page.keyboard.press("ArrowLeft");
    assert.match(await page.innerText("#story"), /^Read “n”/);
  }));

test("the steps pass the states of lexgen run --trace, and back up", () =>
  withReport(CONTEXT, async (page) => {
    const [{ trace }] = JSON.parse(lexgen(["run", ...CONTEXT, "--trace", "--format=json"], "1.5e+"));
    await page.fill("#input", "1.5e+");
    await page.click("#tokens tr");
    await page.click("#tape li");
    for (const { state } of [{ state: trace.start_state }, ...trace.steps]) {
      assert.equal(await page.innerText("#tape .current b"), String(state));
      assert.equal(await page.getAttribute("#table .current", "id"), `state-${state}`);
      assert.equal(await page.getAttribute("#live .current", "data-state"), String(state));
      await page.getByRole("button", { name: "Step" }).click();
    }
    assert.match(await page.innerText("#story"), /Back up over “e”.* Yield “1\.5” as Float/);
    await page.keyboard.press("ArrowRight");
    assert.equal(await page.innerText("#tokens .selected .name"), "Word");
  }));

test("a text that makes the walk quadratic is cut short, and the page says so", () =>
  withReport(["--regex", "a|a+b"], async (page) => {
    await page.fill("#input", "a".repeat(20_000));
    assert.match(await page.innerText("#count"), /so far/);
  }));

/**
 * What the page draws of the block that holds the token in a row of the list.
 * @param {Page} page
 * @param {number} row
 */
const drawnBlock = (page, row) =>
  page.evaluate((row) => {
    /** @param {string} selector */
    const all = (selector) =>
      [...document.querySelectorAll(selector)].filter((it) => it instanceof HTMLElement);
    all("#tokens tr")[row].click();
    const masks = all("#masks tr").map((line) => {
      const cells = [...line.querySelectorAll("td")];
      const bits = cells.flatMap((cell, i) => (cell.className === "on" ? [i] : []));
      return { name: line.dataset.name ?? "", bits };
    });
    const pieces = all("#pieces li").map(({ dataset, firstChild }) => ({
      start: Number(dataset.start),
      end: Number(dataset.end),
      way: dataset.way,
      name: firstChild?.textContent,
    }));
    const { base, origin } = all("#masks")[0].dataset;
    return { base: Number(base), origin: Number(origin), masks, pieces };
  }, row);

/**
 * @param {Page} page
 * @param {string[]} grammar
 * @param {string} text
 * @returns {Promise<(string | undefined)[]>} The way in which each token was found.
 */
async function assertSameMasks(page, grammar, text) {
  await page.fill("#input", text);
  /** @type {Map<number, Awaited<ReturnType<typeof drawnBlock>>>} */
  const byBase = new Map();
  for (let row = 0, rows = await page.locator("#tokens tr").count(); row < rows; row++) {
    const block = await drawnBlock(page, row);
    byBase.set(block.base, block);
  }
  const [blocks, bytes] = [[...byBase.values()], Buffer.from(text)];
  const asked = blocks.map(({ base, origin }) => ({
    text: Array.from({ length: bytes.length - origin + 80 }, (_, i) => bytes[origin + i] ?? 0x20),
    at: base - origin,
  }));
  const options = { input: JSON.stringify(asked), encoding: /** @type {const} */ ("utf8") };
  const real = JSON.parse(execFileSync(join(dirname(binary), "examples/masks"), [grammar[0]], options));
  const tokens = lexgen(["run", ...grammar, "--raw", "--trace"], text).replace(/ +/g, " ");
  blocks.forEach(({ base, origin, masks, pieces }, index) => {
    const { named, ...realMasks } = real[index];
    const context = `at ${base} of ${JSON.stringify(text)}`;
    for (const { name, bits } of masks) {
      /** @type {number[] | undefined} */
      const expected = realMasks[name];
      if (expected)
        assert.deepEqual(
          bits,
          expected.filter((bit) => base + bit < bytes.length),
          `${name} ${context}`,
        );
    }
    for (const { start, end, way, name } of pieces.filter(({ way }) => way !== "walk")) {
      const piece = `${start - origin}..${end - origin} ${way} ${name}`;
      assert.ok(named.includes(piece), `${piece} ${context}`);
      assert.ok(
        way === "unconfirmed" || tokens.includes(`..${end} ${name} `),
        `${piece} ${context}`,
      );
    }
  });
  return blocks.flatMap(({ pieces }) => pieces.map(({ way }) => way));
}

test("the masks and the names are those of the runtime's passes", async () => {
  const ways = new Set();
  /** @type {[string[], string][]} */
  const cases = [
    [
      [near("grammars/passes.rs")],
      'SELECT x1, "a b" from t WHERE current_timestamp >= 1.5 -- é "\n  and "c\\"d" <> selects;\n',
    ],
    [
      [near("../../../examples/src/json.rs")],
      '{"é\\n": [1.5e3, -0, true, null, -65.61, 0.5, 07, 1.],\n  "a b": {"c": false, "": "x"}}',
    ],
  ];
  for (const [grammar, text] of cases) {
    await withReport(grammar, async (page) => {
      for (const typed of [text, text.repeat(3), ...[1, 2, 3].map((seed) => shuffled(text, seed))]) {
        (await assertSameMasks(page, grammar, typed)).forEach((way) => ways.add(way));
      }
    });
  }
  assert.deepEqual([...ways].sort(), ["first byte", "hash", "unconfirmed", "walk"]);
});

test("an automaton's box gives the verdicts and the states of lexgen run", async () => {
  const words = "abb\n\nε\nbabab\nabc\né😀\n";
  const files = ["abb.txt", "answer.jff"].map((file) => [near(`../grammars/${file}`)]);
  for (const automaton of [...files, [...files[0], "--reverse"]]) {
    await withReport(automaton, async (page) => {
      await page.fill("#input", words);
      /** @type {{accepted: boolean, states: string[][]}[]} */
      const runs = JSON.parse(lexgen(["run", ...automaton, "--format=json"], words));
      const shown = await page.$$eval("#runs tr", (rows) =>
        rows.map((row) =>
          [...row.querySelectorAll(".chip, b")].map((it) => it.textContent?.replace(/[{}]/g, "")),
        ),
      );
      assert.deepEqual(
        shown,
        runs.map((run) => [run.accepted ? "accept" : "reject", ...run.states.map(String)]),
      );
      await page.fill("#input", "babab");
      const marked = await page.$$eval("#nfa .current", (all) =>
        all.map((it) => it.getAttribute("data-state")),
      );
      assert.deepEqual(marked, runs[3].states.at(-1));
    });
  }
});

test("an SVG file is well-formed, and its labels are text", async () => {
  const page = await browser.newPage({ offline: true });
  const svg = lexgen(["show", "--regex", '<&"\u{1}\u{FFFF}|</title>', "--format", "svg"]);
  const texts = await page.evaluate((source) => {
    const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
    return [...parsed.querySelectorAll("parsererror, title")].map((part) => part.textContent);
  }, svg);
  assert.deepEqual(texts, [String.raw`<&"\u{1}\u{ffff}|</title>`]);
});

test("Mermaid draws the labels that the SVG has", async () => {
  const page = await browser.newPage({ offline: true });
  await page.addScriptTag({ path: near("node_modules/@mermaid-js/tiny/dist/mermaid.tiny.js") });
  const awkward = ["--regex", String.raw`[*_]"[<>]#[$%]\|;[\x60~]\\[(-)]&[{}]ﬂ°¶ -[.1]\n[\[\]]:`];
  for (const grammar of [awkward, CONTEXT, MODES]) {
    const [chart, svg] = ["mermaid", "svg"].map((to) => lexgen(["show", ...grammar, "--format", to]));
    const [drawn, wanted] = await page.evaluate(
      async ({ chart, svg }) => {
        const rendered = await Reflect.get(window, "mermaid").render("chart", chart);
        return [
          [rendered.svg, "g.edgeLabel"],
          [svg, ".edge text"],
        ].map(([source, selector]) => {
          const parsed = new DOMParser().parseFromString(source, "text/html");
          return [...parsed.querySelectorAll(selector)].map((label) => label.textContent);
        });
      },
      { chart, svg },
    );
    assert.deepEqual(drawn.filter(Boolean).sort(), wanted.sort());
  }
});
