import { transfer } from 'comlink';

/** Marks every buffer in `value` to be moved to the page, not copied. */
export function handOver<Value>(value: Value): Value {
  const buffers = new Set<ArrayBuffer>();
  const collect = (item: unknown): void => {
    if (item instanceof ArrayBuffer) buffers.add(item);
    else if (ArrayBuffer.isView(item)) collect(item.buffer);
    else if (item && typeof item === 'object') Object.values(item).forEach(collect);
  };
  collect(value);
  return transfer(value, [...buffers]);
}

/** Told the name of the stage, and the share of the whole job that is done. */
export type JobProgress = (stage: string, done: number) => void;

const PROGRESS_INTERVAL_MS = 80;

export function throttled(progress: JobProgress): JobProgress {
  let last = { stage: '', time: 0 };
  return (stage, done) => {
    const time = performance.now();
    if (stage === last.stage && time - last.time < PROGRESS_INTERVAL_MS) return;
    last = { stage, time };
    progress(stage, done);
  };
}
