/** What a command row starts with; every other row is a comment. */
export const PREFIX = '$MESHRED';
export const MAX_ROW_LENGTH = 80;

export type CommandGroup = 'Areas' | 'Mesh' | 'Lines and nodes' | 'Cards' | 'Protocol';

interface Described {
  label: string;
  group: CommandGroup;
  help: string;
}

export interface ValueCommand extends Described {
  kind: 'real' | 'integer';
  /** Absent where the default depends on the model; `defaultRule` then says how. */
  default?: number;
  defaultRule?: string;
  min: number;
  minExcluded?: boolean;
  max?: number;
  unit?: 'degrees' | 'length';
}

export interface SwitchCommand extends Described {
  kind: 'switch';
}

export interface ListCommand extends Described {
  kind: 'list';
  of: 'PID' | 'GRID';
}

export type BoxKind = 'active' | 'erase';

export interface BoxCommand extends Described {
  kind: 'box';
  box: BoxKind;
  repeatable: boolean;
}

export type Command = ValueCommand | SwitchCommand | ListCommand | BoxCommand;

const ANGLE = { kind: 'real', min: 0, max: 180, unit: 'degrees' } as const;

const TABLE = {
  ACTIVPID: {
    kind: 'list',
    of: 'PID',
    label: 'Active PIDs',
    group: 'Areas',
    help: 'Remeshes the shells of these PIDs.',
  },
  ACTIVCOORD: {
    kind: 'box',
    box: 'active',
    repeatable: false,
    label: 'Active box',
    group: 'Areas',
    help: 'Remeshes each shell that has all its corners in this box.',
  },
  ACTIVBOX: {
    kind: 'box',
    box: 'active',
    repeatable: true,
    label: 'Further active box',
    group: 'Areas',
    help: 'A further box that acts as ACTIVCOORD does.',
  },
  ERASEPID: {
    kind: 'list',
    of: 'PID',
    label: 'Erased PIDs',
    group: 'Areas',
    help: 'Leaves the shells of these PIDs out of the result, active or not.',
  },
  ERASECOORD: {
    kind: 'box',
    box: 'erase',
    repeatable: false,
    label: 'Erase box',
    group: 'Areas',
    help: 'Leaves out each shell that has all its corners in this box, active or not.',
  },
  ERASEBOX: {
    kind: 'box',
    box: 'erase',
    repeatable: true,
    label: 'Further erase box',
    group: 'Areas',
    help: 'A further box that acts as ERASECOORD does.',
  },
  GLOBALSIZE: {
    kind: 'real',
    defaultRule: "twice the active area's mean edge length",
    min: 0,
    minExcluded: true,
    unit: 'length',
    label: 'Element size',
    group: 'Mesh',
    help: 'The edge length that new shells aim for; below the present size, it refines.',
  },
  TRIA_ONLY: {
    kind: 'switch',
    label: 'Triangles only',
    group: 'Mesh',
    help: 'Makes every new shell a CTRIA3.',
  },
  WARPANGLE: {
    ...ANGLE,
    default: 20,
    label: 'Warp limit',
    group: 'Mesh',
    help: 'A new quad that bends by more than this across either diagonal becomes two triangles.',
  },
  DISTANGLE: {
    ...ANGLE,
    default: 60,
    label: 'Distortion limit',
    group: 'Mesh',
    help: "A soft limit on how far a new quad's largest angle may pass 90 degrees.",
  },
  RATIO: {
    kind: 'real',
    default: 2,
    min: 1,
    label: 'Edge ratio limit',
    group: 'Mesh',
    help: "A soft limit on a new shell's longest edge over its shortest.",
  },
  GAPVALUE: {
    kind: 'real',
    default: 0.15,
    min: 0,
    max: 0.5,
    label: 'Gap to close',
    group: 'Mesh',
    help: 'A gap below this share of the element size is closed by joining nodes, not by a shell.',
  },
  OPTTYPE: {
    kind: 'integer',
    default: 2,
    min: 1,
    label: 'Smoothing rule',
    group: 'Mesh',
    help: "1 draws a node to its neighbours' mean; n > 1 to its shells' centres, weighted by area^(n/2).",
  },
  FACEANGLE: {
    ...ANGLE,
    default: 25,
    label: 'Fold angle',
    group: 'Lines and nodes',
    help: "An edge is a fold, which the new mesh follows, where its shells' normals differ by this much.",
  },
  EDGEANGLE: {
    ...ANGLE,
    default: 30,
    label: 'Corner angle',
    group: 'Lines and nodes',
    help: 'A node is fixed where a line turns by this much or more.',
  },
  FIXNODES: {
    kind: 'list',
    of: 'GRID',
    label: 'Fixed nodes',
    group: 'Lines and nodes',
    help: 'These GRIDs keep their id and place in the new mesh.',
  },
  COUPLTOLER: {
    kind: 'real',
    default: 0,
    min: 0,
    unit: 'length',
    label: 'Coupling distance',
    group: 'Lines and nodes',
    help: 'Nodes no further apart than this are joined before anything else; 0 joins none.',
  },
  NO_CP: {
    kind: 'switch',
    label: 'Free nodes with CP',
    group: 'Lines and nodes',
    help: 'A GRID is no longer fixed for being placed in a local system (CP).',
  },
  NO_CD: {
    kind: 'switch',
    label: 'Free nodes with CD',
    group: 'Lines and nodes',
    help: 'A GRID is no longer fixed for having a local displacement system (CD).',
  },
  KEEP_ALL: {
    kind: 'switch',
    label: 'Keep all cards',
    group: 'Cards',
    help: 'Carries every card over and maps pressures and temperatures, so that the result can be solved.',
  },
  NO_RBE: {
    kind: 'switch',
    label: 'Drop rigid elements',
    group: 'Cards',
    help: 'Drops RBE2 cards (with KEEP_ALL, all rigid elements), which then fix no nodes.',
  },
  NO_SPC: {
    kind: 'switch',
    label: 'Drop constraints',
    group: 'Cards',
    help: 'Drops SPC cards (with KEEP_ALL, all single-point constraints), which then fix no nodes.',
  },
  NO_LOAD: {
    kind: 'switch',
    label: 'Drop loads',
    group: 'Cards',
    help: 'Drops FORCE cards (with KEEP_ALL, all loads), which then fix no nodes.',
  },
  DEBUG: {
    kind: 'switch',
    label: 'Detailed protocol',
    group: 'Protocol',
    help: "Adds each line, each region and each stage's time to the protocol.",
  },
} as const satisfies Record<string, Command>;

export type CommandName = keyof typeof TABLE;

type NameOfKind<Kind> = {
  [Name in CommandName]: (typeof TABLE)[Name]['kind'] extends Kind ? Name : never;
}[CommandName];

export type ValueName = NameOfKind<'real' | 'integer'>;
export type SwitchName = NameOfKind<'switch'>;
export type ListName = NameOfKind<'list'>;
export type BoxName = NameOfKind<'box'>;

/** Every command, in the order of the form and the manual. */
export const COMMANDS: Record<ValueName, ValueCommand> &
  Record<SwitchName, SwitchCommand> &
  Record<ListName, ListCommand> &
  Record<BoxName, BoxCommand> = TABLE;

export const COMMAND_NAMES = Object.keys(TABLE) as CommandName[];
export const VALUE_NAMES = namesOfKind('real', 'integer');
export const SWITCH_NAMES = namesOfKind('switch');
export const LIST_NAMES = namesOfKind('list');

export const BOX_NAMES: Record<BoxKind, { first: BoxName; further: BoxName }> = {
  active: { first: 'ACTIVCOORD', further: 'ACTIVBOX' },
  erase: { first: 'ERASECOORD', further: 'ERASEBOX' },
};

function namesOfKind<Kind extends Command['kind']>(...kinds: Kind[]): NameOfKind<Kind>[] {
  const isOfKind = (name: CommandName): boolean => kinds.includes(TABLE[name].kind as Kind);
  return COMMAND_NAMES.filter(isOfKind) as NameOfKind<Kind>[];
}

export function isCommandName(word: string): word is CommandName {
  return Object.hasOwn(TABLE, word);
}

export function isRepeatable(name: CommandName): boolean {
  const command = COMMANDS[name];
  return command.kind === 'list' || (command.kind === 'box' && command.repeatable);
}

/** The valid values in words, such as "0 to 180". */
export function describeRange(name: ValueName): string {
  const { kind, min, minExcluded, max } = COMMANDS[name];
  const open = minExcluded ? `above ${min}` : `${min} or more`;
  const range = max === undefined ? open : `${min} to ${max}`;
  return kind === 'integer' ? `a whole number, ${range}` : range;
}

export function isInRange(name: ValueName, value: number): boolean {
  const { kind, min, minExcluded, max = Infinity } = COMMANDS[name];
  if (!(kind === 'integer' ? Number.isInteger(value) : Number.isFinite(value))) return false;
  return (minExcluded ? value > min : value >= min) && value <= max;
}
