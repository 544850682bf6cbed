import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import v8 from "node:v8";
import { bits, evolve, reals } from "chiasma";
import { checkpointFile } from "chiasma/node";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { jsonPieces, parsePieces } from "../../src/node/json-file.js";
import { temporaryFolder } from "../support/packed.js";

const checkpoint = evolve({
  encoding: bits(8),
  maximize: () => 1,
  stop: { generations: 1 },
  seed: "é",
}).checkpoint();
const newPath = () => join(temporaryFolder(), "run.json");

describe("JSON in pieces", () => {
  it("is ordinary JSON, and is read back by lines wherever it is cut", () => {
    const cut = (text, size) => text.match(new RegExp(`[^]{1,${size}}`, "g"));
    const sizes = fc.integer({ min: 1, max: 120 });
    fc.assert(
      fc.property(fc.json({ depthSize: "medium", maxDepth: 4 }), sizes, sizes, (json, lineLength, size) => {
        const data = JSON.parse(json);
        const text = [...jsonPieces(data, lineLength)].join("");
        expect(JSON.parse(text)).toEqual(data);
        expect(parsePieces(cut(text, size), 0)).toEqual(data);
        expect(parsePieces(cut(JSON.stringify(data, null, 2), size), 0)).toEqual(data);
      }),
      { numRuns: 300 },
    );
  });

  it("has no long piece, and refuses a text that stops short", () => {
    const pieces = [...jsonPieces({ a: [{ b: Array(500).fill(Math.PI) }], c: Array(99).fill([1]) }, 200)];
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(200);
    expect(() => parsePieces(pieces.slice(0, -1), 0)).toThrow(SyntaxError);
  });
});

describe("checkpointFile", () => {
  afterEach(() => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });

  it.each([
    ["with a BOM", (text) => `\uFEFF${text}\r\n`],
    ["as UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["as UTF-16 with no BOM", (text) => Buffer.from(text, "utf16le")],
    ["as big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ])("opens a file that was saved again %s", (_, save) => {
    const path = newPath();
    fs.writeFileSync(path, save(JSON.stringify(checkpoint)));
    expect(checkpointFile(path).load()).toEqual(checkpoint);
  });

  it("refuses, before it scores, a population that the heap could not save and resume", () => {
    vi.spyOn(v8, "getHeapStatistics").mockReturnValue({ heap_size_limit: 2 ** 20 });
    syncBuiltinESMExports();
    const minimize = vi.fn();
    const options = { encoding: reals(1000, { min: 0, max: 1 }), minimize, populationSize: 20 };
    expect(() => evolve({ ...options, autosave: checkpointFile(newPath()) })).toThrow(
      /can hold 13107 genes .* has 20000.*--max-old-space-size=2/,
    );
    expect(minimize).not.toHaveBeenCalled();
  });

  it("saves through a link to a file that is not there yet, and keeps the file's mode", () => {
    const [link, target] = [newPath(), newPath()];
    fs.symlinkSync(target, link);
    checkpointFile(link).save(checkpoint);
    fs.chmodSync(target, 0o664);
    checkpointFile(link).save(checkpoint);
    expect([fs.lstatSync(link).isSymbolicLink(), fs.statSync(target).mode & 0o777]).toEqual([true, 0o664]);
  });

  function failRename(code, times) {
    const rename = vi.spyOn(fs, "renameSync");
    for (let i = 0; i < times; i++) {
      rename.mockImplementationOnce(() => {
        throw Object.assign(new Error(code), { code });
      });
    }
    syncBuiltinESMExports();
    return rename;
  }

  it.each(["EPERM", "EBUSY", "EACCES"])("tries a rename again after %s", (code) => {
    const rename = failRename(code, 2);
    const file = checkpointFile(newPath());
    file.save(checkpoint);
    expect(rename).toHaveBeenCalledTimes(3);
    expect(file.load()).toEqual(checkpoint);
  });

  it("does not try again when the disk is full", () => {
    failRename("ENOSPC", 1);
    expect(() => checkpointFile(newPath()).save(checkpoint)).toThrow("cannot be written: ENOSPC");
  });
});
