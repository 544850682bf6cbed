import { ticksOf } from "./flights.js";
import type { Backdrop, Frame, Reply, Request, Row, Settings } from "./messages.js";

export type Speed = "slow" | "steady" | "fast";

const FRAMES_A_SECOND = 30;
const GENERATIONS_A_SECOND: Record<Speed, number> = { slow: 5, steady: 30, fast: 100_000 };
/** A step of the simple GA must stay long enough to be read, and a round of the game to be flown. */
const MS_A_STEP: Record<Speed, number> = { slow: 6000, steady: 3000, fast: 100 };
const MS_A_TICK: Record<Speed, number> = { slow: 16, steady: 5, fast: 0.2 };

/** How long a frame stays on the stage. */
function durationOf({ lesson, round }: Frame, generations: number, speed: Speed): number {
  if (lesson) return MS_A_STEP[speed];
  if (round) return MS_A_TICK[speed] * ticksOf(round);
  return (1000 * generations) / GENERATIONS_A_SECOND[speed];
}

/** The buttons that pace a run, and who is told of its progress. */
export interface Deck {
  readonly isPlaying: () => boolean;
  readonly speed: () => Speed;
  readonly onChange: () => void;
  readonly onError: (message: string) => void;
}

/** Plays one run in a worker of its own. The worker breeds only when asked, so pausing is not asking. */
export class Player {
  backdrop: Backdrop | undefined;
  frame: Frame | undefined;
  readonly history: Row[] = [];
  isBusy = false;
  isDone = false;

  private readonly worker = new Worker("worker.js", { type: "module" });
  /** Frames owed even while paused. The first is the initial population. */
  private steps = 1;
  private askedAt = 0;
  private duration = 0;
  private endWait: (() => void) | undefined;

  constructor(private readonly deck: Deck) {}

  async open(settings: Settings): Promise<void> {
    this.backdrop = await this.ask<Backdrop>({ open: settings });
  }

  /** How much of its time on the stage the frame has had, from 0 to 1. */
  get progress(): number {
    return this.duration > 0 ? Math.min(1, (performance.now() - this.askedAt) / this.duration) : 1;
  }

  /** Ends the run at once, even in the middle of a generation. */
  close(): void {
    this.isDone = true;
    this.worker.terminate();
  }

  step(): void {
    this.steps++;
    this.play();
  }

  /** Goes on for as long as the deck is playing or steps are owed. */
  async play(): Promise<void> {
    this.hurry();
    if (this.isBusy || !this.backdrop) return;
    this.isBusy = true;
    this.deck.onChange();
    try {
      while (!this.isDone && (this.steps > 0 || this.deck.isPlaying())) await this.advance();
    } catch (error) {
      this.close();
      this.deck.onError((error as Error).message);
    }
    this.isBusy = false;
    this.deck.onChange();
  }

  /** Cuts the frame's time short, so that a button takes effect at once. */
  hurry(): void {
    this.duration = 0;
    this.endWait?.();
  }

  private async advance(): Promise<void> {
    const speed = this.deck.speed();
    const isStep = this.steps > 0;
    const generations = isStep ? 1 : Math.ceil(GENERATIONS_A_SECOND[speed] / FRAMES_A_SECOND);
    const askedAt = performance.now();
    if (isStep) this.steps--;
    this.frame = await this.ask<Frame>({ generations });
    this.history.push(...this.frame.rows);
    this.isDone = this.frame.stopReason !== "running";
    this.askedAt = askedAt;
    this.duration =
      this.steps === 0 && this.deck.isPlaying() ? durationOf(this.frame, generations, speed) : 0;
    this.deck.onChange();
    await new Promise<void>((resolve) => {
      this.endWait = resolve;
      setTimeout(resolve, askedAt + this.duration - performance.now());
    });
  }

  private ask<T>(request: Request): Promise<T> {
    return new Promise((resolve, reject) => {
      this.worker.onmessage = ({ data }: MessageEvent<Reply<T>>) =>
        "error" in data ? reject(new Error(data.error)) : resolve(data.value);
      this.worker.onerror = () =>
        reject(new Error("The worker failed. Is the playground's server still running?"));
      this.worker.postMessage(request);
    });
  }
}
