import { expect, it } from "vitest";
import { cellsOf } from "../../src/node/csv/cells.js";

it("a log spells out once each of the objects that refer to each other", () => {
  const guests = Array.from({ length: 12 }, (_, i) => ({ name: `guest ${i}` }));
  for (const guest of guests) Object.assign(guest, { friends: guests.filter((other) => other !== guest) });
  const cells = cellsOf(
    { id: 0, generation: 0, seed: 1, fitness: 0, violation: 0, value: [...guests] },
    { has: () => false, room: 2000 },
  );
  expect([cells.get("value[11].name"), cells.get("value[11].friends[0]")]).toEqual(["guest 11", "(cycle)"]);
  expect(cells.size).toBe(6 + 12 * 12);
});
