import { latin1 } from '../files/decode-text';
import type { Deck } from './deck';

/** The cards that each case control command selects. */
export const SELECTED_CARDS: Record<string, RegExp> = {
  SPC: /^SPC(1|ADD)?$/,
  LOAD: /^(R?FORCE\d?|MOMENT\d?|PLOAD\d?|S?LOAD|GRAV|ACCEL1?|SPCD|DAREA)$/,
  DLOAD: /^(DLOAD|[RT]LOAD\d)$/,
  LOADSET: /^LSEQ$/,
};

export interface CaseControl {
  /** Commands such as SPC = 1 that select bulk data. */
  selections: { command: string; id: number; offset: number }[];
  /** The grids that PARAM GRDPNT names. */
  gridIds: number[];
  setIds: number[];
  /** The first and last id of each entry of a SET. */
  setEntries: [number, number][];
}

export function readCaseControl({ text, sections }: Deck): CaseControl {
  // Comments are blanked, not removed, so that offsets hold.
  const head = latin1(text.bytes, 0, sections.head.end).replace(/\$.*/g, (comment) =>
    ' '.repeat(comment.length),
  );
  const selections = [...head.matchAll(/^[ \t]*(SPC|LOAD|DLOAD|LOADSET)[ \t]*=[ \t]*(\d+)/gim)].map(
    (match) => ({
      command: match[1].toUpperCase(),
      id: Number(match[2]),
      offset: match.index,
    }),
  );
  const sets = [
    ...head.matchAll(/^[ \t]*SET[ \t]*(\d+)[ \t]*=((?:[\s\d,.]|THRU|EXCEPT|BY)*)/gim),
  ].filter(([, , list]) => /\d/.test(list) && !list.includes('.'));
  const setEntries = sets.flatMap(([, , list]) =>
    [...list.matchAll(/(\d+)(?:\s*THRU\s*(\d+))?/gi)].map(([, first, last]): [number, number] => [
      Number(first),
      Number(last ?? first),
    ]),
  );
  const gridIds = Array.from(head.matchAll(/^[ \t]*PARAM[ \t,]+GRDPNT[ \t,]+(\d+)/gim), ([, id]) =>
    Number(id),
  );
  return {
    selections,
    gridIds,
    setIds: [...new Set(sets.map(([, id]) => Number(id)))],
    setEntries,
  };
}
