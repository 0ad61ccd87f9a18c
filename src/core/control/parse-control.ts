import {
  BOX_NAMES,
  COMMANDS,
  isCommandName,
  isRepeatable,
  LIST_NAMES,
  MAX_ROW_LENGTH,
  PREFIX,
  SWITCH_NAMES,
  VALUE_NAMES,
  type BoxKind,
  type CommandName,
  type ListName,
} from './commands';
import {
  controlProblem,
  sortCorners,
  type Box,
  type CommandRow,
  type Control,
  type ControlProblem,
  type ControlSettings,
} from './control';
import { nearestName } from './nearest-name';
import { readArgument } from './read-argument';
import { plainText, quote, splitCommand, splitRows, type RowParts } from './rows';

type Report = (severity: ControlProblem['severity'], cause: string) => void;

/** Reads a control file. It never throws: a row that cannot be read is a problem and sets nothing. */
export function parseControl(text: string, fileName = 'Control file'): Control {
  const rows: CommandRow[] = [];
  const problems: ControlProblem[] = [];
  const firstRows = new Map<CommandName, number>();
  let row = 1;
  const report: Report = (severity, cause) => {
    problems.push(controlProblem(fileName, severity, row, cause));
  };

  if (/^(\{\\rtf|%PDF-|PK\p{Cc})/u.test(text) || /\0[^\0\s]/.test(text)) {
    report('fatal', 'This is not a plain text file. Save the commands as plain text.');
    return { fileName, settings: collectSettings([]), rows, problems };
  }
  for (const { text: rowText } of splitRows(text).rows) {
    const parts = splitCommand(rowText);
    if (parts) {
      checkLayout(rowText, parts, report);
      const command = readCommand(parts, row, firstRows, report);
      if (command) rows.push(command);
    } else if (looksLikeCommand(rowText)) {
      report('warning', `This row is a comment, because it does not start with ${PREFIX}.`);
    }
    row++;
  }
  if (rows.length === 0 && problems.length === 0) {
    problems.push(controlProblem(fileName, 'warning', 1, `The file has no ${PREFIX} command.`));
  }
  return { fileName, settings: collectSettings(rows), rows, problems };
}

function checkLayout(text: string, { comment }: RowParts, report: Report): void {
  const { length } = [...text.trimEnd()];
  if (length > MAX_ROW_LENGTH) {
    report(
      'warning',
      `The row has ${length} characters, over ${MAX_ROW_LENGTH}; it was read whole.`,
    );
  }
  if (splitCommand(comment)) {
    report('warning', `The second ${PREFIX} is read as a comment. Give each command its own row.`);
  }
}

function readCommand(
  { word: name, argument }: RowParts,
  row: number,
  firstRows: Map<CommandName, number>,
  report: Report,
): CommandRow | undefined {
  if (!isCommandName(name)) {
    report('fatal', describeUnknown(name, argument));
    return undefined;
  }
  const firstRow = firstRows.get(name);
  if (firstRow === undefined) firstRows.set(name, row);

  const { numbers, warning, fault } = readArgument(name, argument);
  if (!numbers) {
    report('fatal', fault);
    return { row, name, status: 'invalid', numbers: [] };
  }
  if (firstRow !== undefined && !isRepeatable(name)) {
    const command = COMMANDS[name];
    const hint =
      command.kind === 'box' ? ` Use ${BOX_NAMES[command.box].further} for more boxes.` : '';
    report(
      'error',
      `${name} is given twice, in rows ${firstRow} and ${row}; the first stands.${hint}`,
    );
    return { row, name, status: 'repeated', numbers };
  }
  if (warning) report('warning', warning);
  return { row, name, status: 'used', numbers };
}

function describeUnknown(word: string, argument: string): string {
  if (!word) return `${PREFIX} is followed by no command.`;
  // A blank may have slipped into the name, as in NO RBE.
  const rest = /^[A-Z_]*/.exec(argument.toUpperCase())?.[0] ?? '';
  return `Unknown command ${quote(word)}; the nearest valid name is ${nearestName(word + rest)}.`;
}

/** A command with a damaged or missing prefix, as opposed to one that was commented out. */
function looksLikeCommand(text: string): boolean {
  const start = plainText(text).trimStart().slice(0, MAX_ROW_LENGTH).toUpperCase();
  const match = /^["'“]?(?:\$?\s*MESHRED\s+(\w+)|\$[A-Z]+\s+(\w+)\s*=|\$?(\w+)\s*(?:=|$))/.exec(
    start,
  );
  return match !== null && isCommandName(match[1] ?? match[2] ?? match[3]);
}

function collectSettings(rows: CommandRow[]): ControlSettings {
  const used = rows.filter(({ status }) => status === 'used');
  const rowsOf = (name: CommandName): CommandRow[] => used.filter((row) => row.name === name);
  const boxesOf = (kind: BoxKind): Box[] =>
    boxRows(rows, kind).map(({ numbers }) => sortCorners(numbers));
  const values = byName(
    VALUE_NAMES,
    (name) => rowsOf(name)[0]?.numbers[0] ?? COMMANDS[name].default,
  );
  return {
    values,
    given: byName(VALUE_NAMES, (name) => rowsOf(name).length > 0),
    switches: byName(SWITCH_NAMES, (name) => rowsOf(name).length > 0),
    lists: byName(LIST_NAMES, (name) => [...new Set(rowsOf(name).flatMap((row) => row.numbers))]),
    boxes: { active: boxesOf('active'), erase: boxesOf('erase') },
  };
}

function byName<Name extends string, T>(names: Name[], make: (name: Name) => T): Record<Name, T> {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, T>;
}

/** The rows that `settings.boxes[kind]` came from, in the same order. */
export function boxRows(rows: CommandRow[], kind: BoxKind): CommandRow[] {
  const { first, further } = BOX_NAMES[kind];
  return rows.filter(
    ({ name, status }) => status === 'used' && (name === first || name === further),
  );
}

/** One warning for each row with ids that the model lacks. */
export function findUnmatchedIds(
  { fileName, rows }: Control,
  model: { hasPid: (pid: number) => boolean; hasNode: (id: number) => boolean },
): ControlProblem[] {
  return rows.flatMap(({ row, name, numbers }) => {
    if (COMMANDS[name].kind !== 'list') return [];
    const isPid = COMMANDS[name as ListName].of === 'PID';
    const unmatched = numbers.filter((id) => !(isPid ? model.hasPid(id) : model.hasNode(id)));
    if (unmatched.length === 0) return [];
    const cause = `${name}: no ${isPid ? 'shell has PID' : 'GRID has id'} ${unmatched.join(', ')}.`;
    return [controlProblem(fileName, 'warning', row, cause)];
  });
}
