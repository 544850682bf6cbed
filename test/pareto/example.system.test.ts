import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { texts } from "../plot/svg.js";
import { ROOT } from "../support/packed.js";

test("choose-a-design prints two different brackets, and draws the balanced one", () => {
  const command = ["--import", "tsx", "examples/choose-a-design.ts"];
  const output = execFileSync(process.execPath, command, { cwd: ROOT, encoding: "utf8" });
  const [balanced, light] = [...output.matchAll(/weighs (\S+) kg and sags (\S+) mm/g)].map(
    ([, mass, sag]) => ({
      mass: Number(mass),
      sag: Number(sag),
    }),
  );
  expect(light.mass).toBeLessThan(balanced.mass);
  const picture = { svg: readFileSync(join(ROOT, "out/brackets.svg"), "utf8") };
  const [mass, sag] = texts(picture, '[fill="#dd6b20"]').map(Number);
  expect([mass, sag]).toEqual([balanced.mass, balanced.sag].map((score) => expect.closeTo(score, 1)));
  expect(texts(picture)).toContain("Mass (kg)");
});
