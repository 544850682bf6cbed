// A run on a pool of web workers. `evolveAsync` waits for `onGeneration`, which is how the page paces it.
import { evolveAsync, type Report } from "chiasma";
import { webWorkerPool } from "chiasma/browser";
import { type Triangles, triangles } from "../objectives/triangles.js";
import { type Advance, FRAME_MS, rowOf } from "./frames.js";
import type { Frame, Row } from "./messages.js";

/** What the page has asked for, and how to answer it. */
interface Order {
  readonly generations: number;
  readonly deadline: number;
  readonly resolve: (frame: Frame) => void;
  readonly reject: (error: unknown) => void;
}

export function startTriangles(seed: string): Advance {
  const rows: Row[] = [];
  let order: Order;

  function onGeneration(report: Report<unknown, Triangles>): Promise<void> | undefined {
    const { best, diversity, stopReason } = report;
    rows.push(rowOf(report));
    const isFrameDue = rows.length >= order.generations || performance.now() >= order.deadline;
    if (stopReason === "running" && !isFrameDue) return undefined;
    const figure = best.value.flatMap(({ corners, colour }) => [...corners, ...colour]);
    order.resolve({ rows: rows.splice(0), figure, diversity, stopReason });
    if (stopReason !== "running") return undefined;
    return new Promise((resolve) => {
      goOn = resolve;
    });
  }

  let goOn = (): void => {
    const pool = webWorkerPool(() => new Worker("painter.js", { type: "module" }));
    evolveAsync({
      encoding: triangles,
      minimize: pool,
      childCount: 16,
      stop: { generations: 5000 },
      seed,
      onGeneration,
    })
      .catch((error) => order.reject(error))
      .finally(() => pool.close());
  };

  return (generations) =>
    new Promise((resolve, reject) => {
      order = { generations, deadline: performance.now() + FRAME_MS, resolve, reject };
      goOn();
    });
}
