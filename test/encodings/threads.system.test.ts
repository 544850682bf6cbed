import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { ROOT } from "../support/packed.js";

it("nested encodings give one thread's result when values, or whole islands, go to other threads", () => {
  const args = ["--import", "tsx", "test/encodings/fixtures/compare.ts"];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    encoding: "utf8",
    timeout: 55_000,
  });
  expect(stdout, stderr).toBe("same\nsame\n");
});
