import { fromErrorData, toErrorData } from "../support/error-data.js";
import { repack } from "../support/repack.js";
import { messageOf } from "../support/validate.js";
import { Assignment, type Work } from "./assignment.js";
import { CallMarker } from "./call-marker.js";
import type { IslandRunner } from "./island-runner.js";
import { restoreBuffers } from "./portable.js";
import { type FromThread, type Task, type ToThread, unwrap, wrap } from "./protocol.js";
import { scoreBatch } from "./score-batch.js";

/** A thread's way to its pool. */
export interface Port {
  post(data: object): void;
  listen(onMessage: (data: unknown) => void): void;
  /** Awaited before each reply, since the thread may be ended at any moment after it. */
  flush?(): Promise<void>;
}

/** How a thread tells its pool of trouble. */
export interface Reports {
  /** The thread is about to end. */
  death(error: Error): void;
  /** A rejection that nothing handled. False if a call is under way: it may be waiting for that promise, and must fail. */
  stray(reason: unknown): boolean;
  /** A message has come that cannot be read. */
  unreadable(cause: unknown): void;
}

/**
 * A thread's side of the protocol.
 * `loadIslands` is passed in so that a thread which only scores need not load the engine.
 */
export function serve(
  port: Port,
  work: Work,
  loadIslands: (assignment: Assignment) => Promise<IslandRunner>,
): Reports {
  let marker = new CallMarker();
  let isShared = false;
  let sendsMarks = false;
  let runIsland: IslandRunner | undefined;
  const post = (message: FromThread): void => port.post(wrap(message));
  const mark = (id: number | undefined): void => {
    marker.mark(id);
    if (sendsMarks) post({ kind: "call", id });
  };
  let assignment = new Assignment(work, undefined, mark);
  const replyTo = async (task: Task): Promise<unknown> => {
    if (task.kind === "batch") return scoreBatch(assignment, task);
    runIsland ??= await loadIslands(assignment);
    return runIsland(task);
  };
  const perform = async (task: Task): Promise<void> => {
    try {
      const reply = await replyTo(task);
      await port.flush?.();
      post({ kind: "reply", reply });
    } catch (error) {
      post({ kind: "failure", error: toErrorData(error) });
    }
  };

  port.listen((data) => {
    const message = unwrap<ToThread>(data);
    if (message?.kind === "setup") {
      marker = new CallMarker(message.memory);
      isShared = message.memory !== undefined;
      restoreBuffers(message.data.buffers);
      assignment = new Assignment(work, repack(message.data.content), mark);
    } else if (message?.kind === "task") {
      sendsMarks = message.isTimed && !isShared;
      void perform(message.task);
    } else if (message?.kind === "abort") assignment.abort(fromErrorData(message.reason));
  });
  post({ kind: "ready" });
  return {
    death(error) {
      post({ kind: "death", error: toErrorData(error), id: marker.read()?.id });
      assignment.abort(error);
    },
    stray(reason) {
      if (marker.read() !== undefined) return false;
      post({ kind: "stray", error: toErrorData(reason) });
      return true;
    },
    unreadable(cause) {
      post({ kind: "failure", error: { name: "DataCloneError", message: messageOf(cause) } });
    },
  };
}
