import { problem } from "../../src/model/diagnostic.js";
import type { Project } from "../state/project.js";
import { failure, type Generation, type Trial, type Reply } from "./messages.js";

/** In milliseconds, after the last key. */
const TYPING_PAUSE = 120;
/** How long a run may go on once its project is out of date. A schema's pattern may never end. */
const GRACE = 1500;

export interface Result {
  readonly generation: Generation;
  readonly trial: Trial | undefined;
}

/** Runs one project at a time in the worker, and gives the result of the newest only. */
export class WorkerClient {
  private readonly onResult: (result: Result) => void;
  private worker: Worker | undefined;
  private generation = failure([]);
  private waiting: Project | undefined;
  private isRunning = false;
  private timer: number | undefined;

  constructor(onResult: (result: Result) => void) {
    this.onResult = onResult;
  }

  run(project: Project): void {
    this.waiting = project;
    this.startAfter(this.isRunning ? GRACE : TYPING_PAUSE);
  }

  private startAfter(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.isRunning) this.stopWorker();
      this.worker ??= this.startWorker();
      this.worker.postMessage(this.waiting);
      [this.waiting, this.isRunning] = [undefined, true];
    }, delay);
  }

  private startWorker(): Worker {
    const worker = new Worker("worker.js");
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = () => {
      this.stopWorker();
      this.receive({
        generation: failure([problem("The generator did not load. Reload the page.")]),
      });
    };
    return worker;
  }

  private stopWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private receive({ generation = this.generation, trial }: Reply): void {
    [this.generation, this.isRunning] = [generation, false];
    if (this.waiting) this.startAfter(0);
    else this.onResult({ generation, trial });
  }
}
