import { create } from 'zustand';
import type { Control } from '../../core/control';
import type { Areas } from '../../core/model/areas';
import type { OpenedModel } from '../../worker/open';
import type { Preview } from '../../worker/preview';
import type { Protocol, ShownOutput } from '../../worker/run';
import type { ShownMesh } from '../../worker/shown-mesh';
import { meaningOf, useControl } from './control';
import type { Side } from './session';

export interface Result extends ShownOutput {
  protocol: Protocol;
  /** The control file as it was run. */
  controlText: string;
  meaning: string;
  seconds: number;
}

export interface Job {
  kind: 'open' | 'run' | 'zip';
  stage: string;
  done: number;
  cancel: () => void;
}

/** What the workers made. The big arrays are held here by reference, outside the undo history. */
interface Work {
  model: OpenedModel | null;
  areas: Areas | null;
  preview: Preview | null;
  /** True from an edit until its preview has come. */
  previewing: boolean;
  /** Why there is no preview. */
  previewFault: string | null;
  /** The last run that gave a mesh. */
  result: Result | null;
  /** The protocol of the last run, even of one that failed. */
  protocol: Protocol | null;
  job: Job | null;
}

export const NO_WORK = {
  model: null,
  areas: null,
  preview: null,
  previewing: false,
  previewFault: null,
  result: null,
  protocol: null,
} satisfies Partial<Work>;

export const useWork = create<Work>()(() => ({ ...NO_WORK, job: null }));

export function meshOf(side: Side): ShownMesh | null {
  const { model, result } = useWork.getState();
  return side === 'input' ? model : result;
}

export function isStale(result: Result | null, control: Control): boolean {
  return result !== null && result.meaning !== meaningOf(control);
}

export function useIsStale(): boolean {
  const result = useWork((work) => work.result);
  return useControl(({ control }) => isStale(result, control));
}
