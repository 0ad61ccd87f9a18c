import {
  COMMANDS,
  describeRange,
  isInRange,
  PREFIX,
  type CommandName,
  type ListName,
  type ValueName,
} from './commands';
import { sortCorners } from './control';
import { plainText, quote } from './rows';

/** A command's numbers, or why it has none. */
export type Reading =
  | { numbers: number[]; warning?: string; fault?: undefined }
  | { numbers?: undefined; warning?: undefined; fault: string };

const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i;
const SEPARATOR = /\s*,\s*|\s+/;
const LARGEST_ID = 2 ** 31 - 1;
const BOX_NUMBERS = 'six numbers (Xmin, Ymin, Zmin, Xmax, Ymax, Zmax)';

/** Reads any NASTRAN spelling of a real (`1.-3`, `.5D1`, `-300`); undefined if it is none. */
export function parseReal(text: string): number | undefined {
  const match = REAL.exec(text);
  const value = match ? Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`) : NaN;
  // Adding zero turns -0 into 0.
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** Reads what follows a command's `=`, in a file or in a field of the form. */
export function readArgument(name: CommandName, text: string): Reading {
  const argument = plainText(text).trim().replace(/\s+/g, ' ');
  switch (COMMANDS[name].kind) {
    case 'switch':
      if (!argument) return { numbers: [] };
      return { fault: `${name} takes no value, but has ${quote(argument)}; its row turns it on.` };
    case 'list':
      return readIds(name as ListName, argument);
    case 'box':
      return readBox(name, argument);
    default:
      return readValue(name as ValueName, argument);
  }
}

function readValue(name: ValueName, argument: string): Reading {
  const range = describeRange(name);
  if (!argument) return { fault: `${name} has no value; it must be ${range}.` };
  const value = parseReal(argument);
  if (value !== undefined && isInRange(name, value)) return { numbers: [value] };
  if (value !== undefined) return { fault: `${name} must be ${range}, not ${quote(argument)}.` };

  const withPoint = argument.replace(/,(?=\d)/, '.');
  if (parseReal(withPoint) !== undefined) {
    return {
      fault: `${name} has a decimal comma in ${quote(argument)}; write ${quote(withPoint)}.`,
    };
  }
  return { fault: `${name} takes one number, and ${quote(argument)} is not one.` };
}

function readIds(name: ListName, argument: string): Reading {
  const { of } = COMMANDS[name];
  if (!argument) return { fault: `${name} has no value; it takes one or more ${of} numbers.` };
  const words = argument.split(SEPARATOR);
  const endsInComma = words.at(-1) === '';
  if (endsInComma) words.pop();

  const bad = words.find((word) => !/^\+?\d+$/.test(word) || Number(word) > LARGEST_ID);
  if (bad === '') return { fault: `${name} has a comma with no ${of} number before it.` };
  if (bad !== undefined) {
    const hint = /^(THRU|\d+[-:]\d+)$/i.test(bad) ? ' Ranges are not read; list each id.' : '';
    return { fault: `${name} takes ${of} numbers, and ${quote(bad)} is not one.${hint}` };
  }
  const warning = `${name} ends in a comma. To go on, start the next row with ${PREFIX} ${name}.`;
  return { numbers: words.map(Number), warning: endsInComma ? warning : undefined };
}

function readBox(name: CommandName, argument: string): Reading {
  if (!argument) return { fault: `${name} has no value; it takes ${BOX_NUMBERS}.` };
  const words = argument.replace(/ ?,$/, '').split(SEPARATOR);
  if (words.length > 6 && /\d,\d/.test(argument) && !argument.includes('.')) {
    const found = `${name} takes ${BOX_NUMBERS}, but has ${words.length}.`;
    return { fault: `${found} A decimal comma splits a number in two; write a point.` };
  }
  const numbers: number[] = [];
  for (const word of words) {
    const value = parseReal(word);
    if (!word) return { fault: `${name} has a comma with no number before it.` };
    if (value === undefined) {
      return { fault: `${name} takes ${BOX_NUMBERS}, and ${quote(word)} is not a number.` };
    }
    numbers.push(value);
  }
  if (numbers.length !== 6) {
    const hint = numbers.length > 6 ? ' Is there a decimal comma?' : '';
    return { fault: `${name} takes ${BOX_NUMBERS}, but has ${numbers.length}.${hint}` };
  }
  const reversed = ['X', 'Y', 'Z'].filter((_, axis) => numbers[axis] > numbers[axis + 3]);
  const warning = `${name} has its corners in the wrong order in ${reversed.join(', ')}; they were sorted.`;
  return { numbers: [...sortCorners(numbers)], warning: reversed.length ? warning : undefined };
}
