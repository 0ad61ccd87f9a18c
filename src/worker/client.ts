import { wrap, type Remote } from 'comlink';
import type { WorkerApi } from './worker';

/** The user stopped the worker; there is nothing to report. */
export class Cancelled extends Error {}

const DIED = 'The background worker stopped unexpectedly, perhaps for lack of memory.';
const NOT_LOADED =
  'The background worker could not be loaded. Start the server again if it has stopped, and reload the page.';
const OUT_OF_MEMORY = /out of memory|allocation failed|invalid (typed )?array length/i;

/** A worker whose calls fail, and do not hang, once it has died or been stopped. */
export class WorkerClient {
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly api = wrap<WorkerApi>(this.worker);
  private readonly waiting = new Set<(cause: Error) => void>();
  private readonly watched = this.watchLock();
  private endedBy?: Error;

  constructor() {
    this.worker.onmessageerror = () => this.end(new Error(DIED));
    // A script that could not be fetched gives a bare event.
    this.worker.onerror = (event) =>
      this.end(new Error(event instanceof ErrorEvent ? DIED : NOT_LOADED));
  }

  get isAlive(): boolean {
    return !this.endedBy;
  }

  call<Result>(job: (api: Remote<WorkerApi>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.endedBy) return reject(this.endedBy);
      this.waiting.add(reject);
      this.watched
        .then(() => job(this.api))
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  stop(): void {
    this.end(new Cancelled());
  }

  private end(cause: Error): void {
    this.endedBy ??= cause;
    this.worker.terminate();
    for (const reject of this.waiting) reject(this.endedBy);
  }

  /** No event tells of a worker that the browser ended, but its locks come free. */
  private async watchLock(): Promise<void> {
    const name = `meshred-worker-${Math.random()}`;
    try {
      await this.api.holdLock(name);
      void navigator.locks.request(name, () => this.end(new Error(DIED)));
    } catch {
      // Pages that are not served securely have no locks; error events still reach them.
    }
  }
}

/** What to tell the user of an error from a worker. */
export function describeFailure(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return OUT_OF_MEMORY.test(text)
    ? 'The browser ran out of memory. The command line, meshred TASK, can use more of it.'
    : text;
}
