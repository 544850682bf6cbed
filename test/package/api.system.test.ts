import { beforeAll, describe, expect, it } from "vitest";
import { packedProject } from "../support/packed.js";
import { ENTRIES, publicSymbols } from "../support/public-api.js";

let symbols = {};
beforeAll(() => {
  symbols = publicSymbols(packedProject({ peers: false }));
}, 600_000);

describe.each(Object.entries(ENTRIES))("the declarations of %s", (entry, file) => {
  const declarations = () => `${symbols[entry].map(({ text }) => text).join("\n")}\n`;

  it("match their snapshot", async () => {
    await expect(declarations()).toMatchFileSnapshot(`../fixtures/api/${file}.txt`);
  });

  it("hold no any", () => {
    expect(declarations()).not.toMatch(/\bany\b/);
  });
});
