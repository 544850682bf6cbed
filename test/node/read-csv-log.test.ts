import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  binaryReals,
  bits,
  choice,
  createRandom,
  evolve,
  evolveAsync,
  flag,
  grid,
  groups,
  integer,
  list,
  oneOf,
  optional,
  ordering,
  permutation,
  real,
  reals,
  record,
  subset,
  symbols,
} from "chiasma";
import { csvLog, readCsvLog } from "chiasma/node";
import { trees } from "chiasma/trees";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { beforeEach, describe, expect, it } from "vitest";
import { temporaryFolder } from "../support/packed.js";

let path = "";
beforeEach(() => {
  path = join(temporaryFolder(), "trials.csv");
});

const text = () => readFileSync(path, "utf8");
function logValues(values) {
  const write = csvLog(path);
  const scores = values.map((value, id) => ({ value, fitness: -(id + 1) / 7, violation: id % 2 }));
  for (const [id, score] of scores.entries()) write({ id, generation: 0, seed: 1, ...score });
  return scores;
}
function draw(encoding, count = 15) {
  const context = { random: createRandom(1), encoding };
  return Array.from({ length: count }, () => (encoding.decode ?? ((x) => x))(encoding.create(context)));
}
const valuesIn = (encoding) => readCsvLog(path, encoding).map(({ value }) => value);

function resave(change, options = {}, toBytes = (csv) => csv) {
  const rows = parse(text()).map((row, line) => row.map((cell) => change(cell, line)));
  writeFileSync(
    path,
    toBytes(stringify(rows, { record_delimiter: "windows", quoted_match: /\n/, ...options })),
  );
}
/** As a spreadsheet shows a cell, and so saves it. */
function shown(cell, [yes, no] = ["TRUE", "FALSE"]) {
  if (/^(true|false)$/.test(cell)) return cell === "true" ? yes : no;
  if (!/^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(cell)) return cell.replace(/^'/, "");
  const number = Number(cell);
  return /e|\d{12}$/.test(cell) && !/^-?\d+\.\d+$/.test(cell)
    ? number.toExponential(2).toUpperCase()
    : String(+number.toPrecision(9));
}
const german = (cell) => shown(cell, ["WAHR", "FALSCH"]).replace(/^(-?\d+)\.(\d+(E.*)?)$/, "$1,$2");
/** Release 9818e38 wrote the same, but for the numbers in the last cell. */
const asReleased = (cell) => cell.replace(/^n\S+ (k\w{11})$/, "$1");

const SAVES = {
  "as written": () => {},
  "as release 9818e38 wrote it": () => resave(asReleased, { record_delimiter: "unix" }),
  "rounded by a spreadsheet": () => resave((cell) => shown(cell), { bom: true }),
  "by a German spreadsheet": () => resave(german, { delimiter: ";" }, (csv) => Buffer.from(csv, "latin1")),
  "in UTF-16 with a header in capitals": () =>
    resave(
      (cell, line) => (line === 0 ? cell.toUpperCase() : cell),
      { delimiter: "\t", bom: true },
      (csv) => Buffer.from(csv, "utf16le"),
    ),
};

class Town {
  constructor(name, x) {
    Object.assign(this, { name, x });
  }
}
const guests = ["Ada", "Bo", "Cy"].map((name) => ({ name }));
for (const guest of guests) guest.friends = guests.filter((other) => other !== guest);
const digit = integer({ min: 0, max: 9 });
const unit = real({ min: -1, max: 1 });
const few = { min: 0, max: 4 };
const ENCODINGS = {
  real: real({ min: 1e-9, max: 1e-3, log: true }),
  bits: bits(5),
  "compact bits": bits(5, { compact: true }),
  reals: reals(3, { min: -1e3, max: 1e3 }),
  "more reals than columns": reals(2001, { min: 0, max: 1 }),
  binaryReals: binaryReals(2, { min: 0, max: 1 }),
  permutation: permutation(5),
  record: record({
    learningRate: unit,
    "a b": flag(),
    big: integer({ min: 1e14, max: 1e15 }),
    step: real({ min: 0, max: 1, step: 0.1 }),
  }),
  "look-alikes": choice([1, "1", "01", true, "true", null, "null", "", undefined, "[]", [], 1 / 3, 5n]),
  text: choice(["=A1", "'=A1", "-x", "año", 'a,"b";\nc', " a", "a", "1,5", "1.5"]),
  objects: record({
    layers: choice([[8], [8, 8], []]),
    act: choice([Math.sin, Math.tanh]),
    by: choice([{ a: 1 }, { a: 1, b: { c: 0.1 + 0.2 } }]),
  }),
  instances: ordering([new Town("A", Math.PI), new Town("B", Math.E), new Town("C", 1)]),
  "items that refer to each other": ordering(guests),
  subset: subset(["a", "b", "7", ""], { size: few }),
  symbols: symbols(6, "01 +-"),
  grid: grid(2, 3, ["", "x", 0]),
  groups: groups(["a", "b", "c", null, null], { count: 2 }),
  oneOf: oneOf({ 1: unit, sgd: record({ rate: unit }), none: optional(digit), deep: list(flag(), few) }),
  "list(optional)": list(optional(unit), few),
  "lists of lists": list(list(optional(digit), { min: 0, max: 2 }), { min: 0, max: 3 }),
  "optional(record(optional))": optional(record({ a: optional(digit) })),
  trees: trees({
    functions: { "+": (a, b) => a + b, "-": (a, b) => a - b },
    variables: ["x"],
    constants: { min: -1, max: 1 },
  }),
  "a user's own": {
    create: ({ random }) => ({
      code: String(random.integer(1, 99)),
      note: random.pick(["", "x"]),
      pair: ["7", random.next()],
      tags: new Set([random.below(3)]),
      on: new Date(random.below(1e9)),
      town: new Town("A", 1),
    }),
  },
};

it.each(Object.entries(ENCODINGS))("readCsvLog gives back the values of %s exactly", (name, encoding) => {
  const scores = logValues(draw(encoding, { "more reals than columns": 1, "look-alikes": 60 }[name]));
  const written = text();
  for (const [how, save] of Object.entries(SAVES)) {
    writeFileSync(path, written);
    save();
    expect(readCsvLog(path, encoding), how).toStrictEqual(scores);
  }
});

describe("readCsvLog", () => {
  it("gives the very items, not copies", () => {
    const values = draw(ENCODINGS.instances, 1);
    logValues(values);
    for (const [i, town] of valuesIn(ENCODINGS.instances)[0].entries()) expect(town).toBe(values[0][i]);
  });

  it("gives back any text or JSON, with no encoding", () => {
    const words = fc.string({ unit: fc.constantFrom(..."'=-\r\n\",; é1e.[]") });
    const data = fc.oneof(
      words,
      fc.constantFrom("true", "null", true, null, 12, "12"),
      fc.record({ prompt: words, n: fc.nat() }, { noNullPrototype: true }),
    );
    fc.assert(
      fc.property(data, (value) => {
        rmSync(path, { force: true });
        logValues([value]);
        expect(valuesIn()).toEqual([value]);
      }),
      { numRuns: 40 },
    );
  });

  it("has several objectives, violations and details, and no call that failed", async () => {
    const calls = [];
    const write = csvLog(path);
    await evolveAsync({
      encoding: ENCODINGS.reals,
      goals: ["minimize", "maximize"],
      objectives: ([x, y]) => {
        if (x < -300) throw new Error(y < 0 ? "" : "down");
        return {
          fitness: [x, y],
          violation: Math.max(0, y),
          details: { sum: x + y, tags: ["a", "007"], ok: true },
        };
      },
      onError: "rankLast",
      onWarning() {},
      stop: { evaluations: 40 },
      seed: "a",
      onEvaluation: (call) => write(calls[calls.push(call) - 1]),
    });
    const scored = calls.filter((call) => !("error" in call));
    expect(calls.length).toBeGreaterThan(scored.length);
    expect(readCsvLog(path, ENCODINGS.reals)).toEqual(
      scored.map(({ value, fitness, violation, details }) => ({ value, fitness, violation, details })),
    );
  });

  it("keeps values that the space has lost, and reads those of a smaller space", () => {
    const wide = {
      rate: unit,
      kind: choice(["a", "b", 0.1]),
      sizes: list(optional(digit), few),
      old: flag(),
    };
    const values = draw(record(wide));
    logValues(values);
    const narrow = record({
      rate: real({ min: 0, max: 0.5 }),
      kind: choice(["a", 0.12]),
      sizes: list(optional(digit), { min: 2, max: 2 }),
    });
    expect(valuesIn(narrow)).toEqual(values);
    expect(valuesIn(record({ ...wide, more: optional(unit), most: list(digit, few) }))).toEqual(values);
  });

  it("tells look-alikes apart after the fields have been put in another order", () => {
    const [a, b] = [choice([1, "1"]), flag()];
    const values = draw(record({ a, b }));
    logValues(values);
    expect(valuesIn(record({ b, a }))).toEqual(values);
  });

  it("serves as known, which leaves out what the space has lost", () => {
    const options = { minimize: ({ x }) => Math.abs(x - 4), seed: 1, onWarning() {} };
    evolve({ ...options, encoding: record({ x: digit }), onEvaluation: csvLog(path) });
    const encoding = record({ x: integer({ min: 3, max: 11 }) });
    const paid = [];
    const known = readCsvLog(path, encoding);
    const { best } = evolve({ ...options, encoding, known, onEvaluation: ({ value }) => paid.push(value.x) });
    expect([known.length, best.value, paid.sort()]).toEqual([10, { x: 4 }, [10, 11]]);
  });

  it("keeps a score that was changed on purpose, and a row that was added by hand", () => {
    logValues([{ x: 1 / 3 }]);
    writeFileSync(path, `${text().replace(String(-1 / 7), "5")}\n,,,2,,0.5\nTotal,,,7,,0.8\n`);
    expect(readCsvLog(path, record({ x: unit }))).toEqual([
      { value: { x: 1 / 3 }, fitness: 5, violation: 0 },
      { value: { x: 0.5 }, fitness: 2, violation: 0 },
    ]);
  });

  it("reads a table that has only scores and values, typed with spaces and an accountant's signs", () => {
    writeFileSync(path, "Fitness, value[0], value[1]\n(1.5), 2-, \ninf, 3, 4");
    expect(readCsvLog(path, list(digit, few))).toEqual([
      { value: [-2], fitness: -1.5, violation: 0 },
      { value: [3, 4], fitness: Infinity, violation: 0 },
    ]);
  });

  it("does not take UTF-8 with a stray byte for a code page", () => {
    logValues(["São", "Málaga"]);
    appendFileSync(path, Buffer.from("not\xe9\n", "latin1"));
    expect(valuesIn()).toEqual(["São", "Málaga"]);
  });

  it("knows an item that a spreadsheet made a date of", () => {
    logValues(["1/2", "3/4"]);
    resave((cell) => cell.replace("3/4", "04-Mar"));
    expect(valuesIn(choice(["1/2", "3/4"]))).toEqual(["1/2", "3/4"]);
  });

  it("knows the items in an older log whose numbers were rounded", () => {
    logValues([Math.PI, 1 / 3]);
    resave((cell) => shown(asReleased(cell)));
    expect(valuesIn(choice([1 / 3, Math.PI]))).toEqual([Math.PI, 1 / 3]);
  });

  it("leaves out a torn last row, and does not change the file", () => {
    logValues([1, 2]);
    appendFileSync(path, "2,0,1,-0.5,0,3");
    const before = text();
    expect(valuesIn(digit)).toEqual([1, 2]);
    expect(text()).toBe(before);
  });

  it("names what it cannot read", () => {
    expect(() => readCsvLog(path, digit)).toThrow(/trials.csv: there is no such file/);
    expect(() => readCsvLog(path, 5)).toThrow("the encoding must be");
    const nameless = choice([(x) => x, (x) => -x]);
    evolve({ encoding: nameless, minimize: (f) => f(1), onEvaluation: csvLog(path) });
    expect(() => readCsvLog(path, nameless)).toThrow(/line 2, value can stand for several items/);
    rmSync(path);
    logValues([1, "1"]);
    const whole = text();
    writeFileSync(path, whole.replace(String(-2 / 7), "9"));
    expect(() => readCsvLog(path, choice([1, "1"]))).toThrow(/line 3, value can stand for several values/);
    writeFileSync(path, whole.replace(String(-2 / 7), "good"));
    expect(() => readCsvLog(path, digit)).toThrow('on line 3, fitness must be a number, but is "good"');
    writeFileSync(path, whole.replace(String(-2 / 7), "-0,28"));
    expect(() => readCsvLog(path, digit)).toThrow("on line 3, the cells are not under their columns");
  });
});
