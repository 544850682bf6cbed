// Shows the state of a run: its picture, figures, chart and status.
import type { StopReason } from "chiasma";
import { plotConvergence } from "chiasma/plot";
import { TICKS } from "./game.js";
import { showLesson } from "./lesson.js";
import type { Settings } from "./messages.js";
import { crowds, PEAKS } from "./peaks.js";
import type { Player } from "./player.js";
import { drawStage, NUMBERS_A_TRIANGLE } from "./stage.js";

const CHART_EVERY_MS = 250;
const ENDINGS: Partial<Record<StopReason, string>> = {
  converged: "Done: the population has converged",
  stagnation: "Done: the best stopped improving",
};
const SCORES: Record<Settings["scene"], { readonly label: string; readonly digits: number }> = {
  tour: { label: "Length", digits: 0 },
  peaks: { label: "Height", digits: 3 },
  simple: { label: "x²", digits: 1 },
  game: { label: "Distance (%)", digits: 0 },
  triangles: { label: "Error", digits: 1 },
};

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Writes only a change, since a screen reader announces each write to the status. */
export function setText(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function statusOf({ frame, isBusy, isDone }: Player, isPlaying: boolean): string {
  if (isDone) return (frame && ENDINGS[frame.stopReason]) ?? "Done";
  if (!frame) return "Making the first population…";
  if (isPlaying) return "Running";
  return isBusy ? "Finishing a generation…" : "Paused";
}

async function drawChart({ history, backdrop }: Player): Promise<void> {
  const chart = byId("chart");
  const size = { width: Math.max(240, chart.clientWidth), height: 230 };
  const yLabel = backdrop && SCORES[backdrop.scene].label;
  if (history.length === 0) chart.replaceChildren();
  else chart.replaceChildren((await plotConvergence(history, { ...size, yLabel })).element);
}

let animation = 0;

/** Only a round of the game moves between one frame and the next. */
function animateStage(player: Player): void {
  const { backdrop, frame, progress } = player;
  cancelAnimationFrame(animation);
  if (backdrop) drawStage(byId("stage"), backdrop, frame, progress);
  if (frame?.round && progress < 1) animation = requestAnimationFrame(() => animateStage(player));
}

let chartedAt = -Infinity;
let chartTimer: ReturnType<typeof setTimeout> | undefined;

export function show(player: Player, isPlaying: boolean): void {
  const { backdrop, frame, history } = player;
  if (!backdrop) return;
  const row = history.at(-1);
  const format = (value: number | undefined, maximumFractionDigits = 0): string =>
    value?.toLocaleString("en-US", { maximumFractionDigits }) ?? "–";
  const { digits } = SCORES[backdrop.scene];

  setText("caption", backdrop.caption);
  setText("status", statusOf(player, isPlaying));
  setText("generation", format(row?.generation));
  setText("best", format(row?.best, digits));
  setText("mean", format(row?.mean, digits));
  if (backdrop.scene === "tour") setText("diversity", frame ? `${format(100 * frame.diversity)}%` : "–");
  else if (backdrop.scene === "triangles")
    setText("count", format(frame && frame.figure.length / NUMBERS_A_TRIANGLE));
  else if (backdrop.scene === "game")
    setText(
      "finishers",
      frame?.round
        ? `${frame.round.flights.filter(({ length }) => length === TICKS).length} of ${frame.round.flights.length}`
        : "–",
    );
  else if (backdrop.scene === "peaks")
    setText("held", frame ? `${crowds(frame.figure).filter(Boolean).length} of ${PEAKS.length}` : "–");
  if (frame?.lesson) setText("story", showLesson(byId("steps"), frame.lesson));
  animateStage(player);

  clearTimeout(chartTimer);
  const wait = chartedAt + CHART_EVERY_MS - performance.now();
  chartTimer = setTimeout(() => {
    chartedAt = performance.now();
    drawChart(player);
  }, wait);
}
