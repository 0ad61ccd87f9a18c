import { temporal } from 'zundo';
import { create } from 'zustand';
import { newControl, parseControl, type Control } from '../../core/control';

interface ControlState {
  /** The one source of truth: tools edit it, and everything else derives from it. */
  text: string;
  control: Control;
}

const UNDO_STEPS = 500;

function stateOf(text: string): ControlState {
  return { text, control: parseControl(text) };
}

export const useControl = create<ControlState>()(
  temporal(() => stateOf(newControl()), { limit: UNDO_STEPS }),
);

export const controlHistory = useControl.temporal;

let lastGesture: object | undefined;

/** Changes the text. Edits in a row that name the same `gesture`, a drag say, are one undo step. */
export function editControl(edit: (text: string) => string, gesture?: object): void {
  const before = useControl.getState().text;
  const text = edit(before);
  if (text === before) return;
  const { pause, resume } = controlHistory.getState();
  if (gesture && gesture === lastGesture) pause();
  lastGesture = gesture;
  useControl.setState(stateOf(text));
  resume();
}

/** Takes back what a gesture did, and leaves nothing to redo. */
export function abandonGesture(gesture: object): void {
  if (gesture !== lastGesture) return;
  stepHistory('undo');
  controlHistory.setState({ futureStates: [] });
}

export function stepHistory(step: 'undo' | 'redo'): void {
  lastGesture = undefined;
  controlHistory.getState()[step]();
}

/** Equal for two control files that ask for the same run, whatever their comments. */
export function meaningOf({ settings, problems }: Control): string {
  return JSON.stringify([settings, problems.some(({ severity }) => severity === 'fatal')]);
}
