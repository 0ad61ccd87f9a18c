import { baseName } from '../core/files/file-source';

export const CONTROL_FILE = /\.ctr$/i;

/** "floor" for "models/floor.bdf": the TASK that files are named after. */
export function taskNameOf(path: string): string {
  return baseName(path).replace(/(?<=.)\.[^.]*$/, '');
}
