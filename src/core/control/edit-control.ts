// Edits from text to text. Each leaves alone the rows that it need not change, keeps every
// comment, and writes no row over 80 characters.
import {
  BOX_NAMES,
  MAX_ROW_LENGTH,
  type BoxKind,
  type CommandName,
  type ListName,
  type SwitchName,
  type ValueName,
} from './commands';
import { sortCorners, type Box } from './control';
import { commandText, Draft } from './draft';
import { boxRows } from './parse-control';
import { formatReal, roundBox } from './round-box';

export type PidArea = 'active' | 'erased' | 'kept';

export function newControl(): string {
  return `${commandText('KEEP_ALL')}\n`;
}

/** Sets a value, or with undefined returns to the default. One out of range is written as well. */
export function setValue(text: string, name: ValueName, value: number | undefined): string {
  return setOnce(text, name, value === undefined ? undefined : [value]);
}

export function setSwitch(text: string, name: SwitchName, on: boolean): string {
  return setOnce(text, name, on ? [] : undefined);
}

function setOnce(text: string, name: CommandName, numbers: number[] | undefined): string {
  const draft = new Draft(text);
  const [first, ...repeats] = draft.rowsOf(name);
  const commands = numbers ? [commandText(name, numbers.map(formatReal)[0])] : [];
  if (!first) draft.add(commands);
  else if (!numbers || first.status !== 'used' || first.numbers[0] !== numbers[0]) {
    draft.replace(first, commands);
  }
  for (const repeat of repeats) draft.commentOut(repeat);
  return draft.toString();
}

export function addIds(text: string, name: ListName, ids: Iterable<number>): string {
  const draft = new Draft(text);
  addTo(draft, name, new Set(ids));
  return draft.toString();
}

export function removeIds(text: string, name: ListName, ids: Iterable<number>): string {
  const draft = new Draft(text);
  removeFrom(draft, name, new Set(ids));
  return draft.toString();
}

/** Lists the PIDs under ACTIVPID, under ERASEPID or under neither. Boxes still act on them. */
export function setPidArea(text: string, pids: Iterable<number>, area: PidArea): string {
  const draft = new Draft(text);
  const chosen = new Set(pids);
  (area === 'active' ? addTo : removeFrom)(draft, 'ACTIVPID', chosen);
  (area === 'erased' ? addTo : removeFrom)(draft, 'ERASEPID', chosen);
  return draft.toString();
}

function addTo(draft: Draft, name: ListName, ids: Set<number>): void {
  const listed = new Set(draft.control.settings.lists[name]);
  const fresh = [...ids].filter((id) => !listed.has(id)).sort((a, b) => a - b);
  if (fresh.length === 0) return;
  const last = draft.rowsOf(name).at(-1);
  // A comment speaks of the ids on its row, so no others join them.
  const hasRoom =
    last?.status === 'used' &&
    !draft.commentOf(last) &&
    listRows(name, [...last.numbers, fresh[0]]).length === 1;
  if (hasRoom) draft.replace(last, listRows(name, [...last.numbers, ...fresh]));
  else draft.add(listRows(name, fresh), last);
}

function removeFrom(draft: Draft, name: ListName, ids: Set<number>): void {
  for (const row of draft.rowsOf(name)) {
    const left = row.numbers.filter((id) => !ids.has(id));
    if (left.length < row.numbers.length) draft.replace(row, listRows(name, left));
  }
}

function listRows(name: ListName, ids: number[]): string[] {
  const rows: string[] = [];
  for (const id of ids) {
    const longer = rows.length > 0 ? `${rows.at(-1)}, ${id}` : undefined;
    if (longer && longer.length <= MAX_ROW_LENGTH) rows[rows.length - 1] = longer;
    else rows.push(commandText(name, String(id)));
  }
  return rows;
}

/** Adds `roundBox(box)` as the last of its kind. */
export function addBox(text: string, kind: BoxKind, box: Box): string {
  const draft = new Draft(text);
  const { first, further } = BOX_NAMES[kind];
  const last = boxRows(draft.control.rows, kind).at(-1);
  const isFirst = !last && draft.rowsOf(first).length === 0;
  draft.add([boxText(isFirst ? first : further, box)], last);
  return draft.toString();
}

/** Makes `settings.boxes[kind][index]` equal to `roundBox(box)`. */
export function changeBox(text: string, kind: BoxKind, index: number, box: Box): string {
  const draft = new Draft(text);
  const row = boxRows(draft.control.rows, kind)[index];
  if (!row || isSameBox(roundBox(box), row.numbers)) return text;
  draft.replace(row, [boxText(row.name, box)]);
  return draft.toString();
}

/** Removes `settings.boxes[kind][index]`. The next box takes over ACTIVCOORD or ERASECOORD. */
export function removeBox(text: string, kind: BoxKind, index: number): string {
  const draft = new Draft(text);
  const rows = boxRows(draft.control.rows, kind);
  const row = rows[index];
  if (!row) return text;
  draft.remove(row);
  if (row.name === BOX_NAMES[kind].first) {
    // A repeat that was being ignored must not come to life.
    for (const repeat of draft.rowsOf(row.name).slice(1)) draft.commentOut(repeat);
    // A box too long to be rewritten exactly keeps its row.
    const heir = rows.find((other) => other !== row);
    const box = heir && sortCorners(heir.numbers);
    if (box && isSameBox(roundBox(box), box)) draft.replace(heir, [boxText(row.name, box)]);
  }
  return draft.toString();
}

function boxText(name: CommandName, box: Box): string {
  const numbers = roundBox(box).map(formatReal);
  const spaced = commandText(name, numbers.join(', '));
  return spaced.length <= MAX_ROW_LENGTH ? spaced : commandText(name, numbers.join(','));
}

function isSameBox(box: Box, numbers: readonly number[]): boolean {
  return box.every((value, at) => value === numbers[at]);
}
