import { isInteger, isReal } from './numbers';

/** Finds the places of some of a card's fields. Place 1 is the first field after the name. */
export type Picker = (fields: string[]) => number[];

export const at =
  (...places: number[]): Picker =>
  () =>
    places;

/** Every `step`-th field from `first` to `last`, or to the card's end. */
export const from =
  (first: number, last = Infinity, step = 1): Picker =>
  (fields) => {
    const places: number[] = [];
    for (let place = first; place <= last && place < fields.length; place += step)
      places.push(place);
    return places;
  };

/** The given places of each row of eight fields. */
export const inEachRow =
  (...places: number[]): Picker =>
  (fields) =>
    from(0, Infinity, 8)(fields).flatMap((row) => places.map((place) => row + place));

export const all =
  (...pickers: Picker[]): Picker =>
  (fields) =>
    pickers.flatMap((pick) => pick(fields));

/** A field that is a GRID if it is whole and stands alone, and else the start of a vector. */
export const ifWhole =
  (place: number): Picker =>
  (fields) =>
    isInteger(fields[place]) && !fields[place + 1] && !fields[place + 2] ? [place] : [];

export const wordAt = (fields: string[], place: number): string =>
  (fields[place] ?? '').toUpperCase();

/** Picks by the keyword that stands at `place`. */
export const byWord =
  (place: number, pickers: Record<string, Picker>): Picker =>
  (fields) =>
    Object.hasOwn(pickers, wordAt(fields, place)) ? pickers[wordAt(fields, place)](fields) : [];

/** GN, then the dependent grids up to the first real, which is ALPHA. */
export const rbe2Grids: Picker = (fields) => {
  const alpha = fields.findIndex((field, place) => place > 3 && isReal(field));
  return [2, ...from(4, alpha < 0 ? Infinity : alpha - 1)(fields)];
};

/** REFGRID; then groups of a real weight, components and grids; then pairs after UM. */
export const rbe3Grids: Picker = (fields) => {
  const places = [3];
  let inPairs = false;
  let componentsFollow = false;
  for (let place = 5; place < fields.length; place++) {
    const word = wordAt(fields, place);
    if (word === '') continue;
    if (word === 'ALPHA' || word === 'TREF') break;
    if (word === 'UM') inPairs = true;
    else if (isReal(word) || place === 5) componentsFollow = true;
    else if (componentsFollow) componentsFollow = false;
    else {
      places.push(place);
      componentsFollow = inPairs;
    }
  }
  return places;
};

/** Grid and component pairs, which keywords and blanks may interrupt. */
export const rbe1Grids: Picker = (fields) =>
  from(2)(fields)
    .filter((place) => isInteger(fields[place]))
    .filter((_, index) => index % 2 === 0);

/** `EID G1 G2`, perhaps twice; or `EID PID G1 G2`, which fills the fourth field. */
export const plotelGrids: Picker = (fields) => (fields[4] ? [3, 4] : [2, 3, 6, 7]);

/** A matrix column names grids; its header, whose second field is 0, does not. */
export const dmigGrids: Picker = (fields) =>
  Number(fields[2]) === 0 ? [] : [2, ...from(5, Infinity, 4)(fields)];

export const responseGrids: Picker = (fields) =>
  /^(FR|T|PSD|RMS)?(DISP|VELO|ACCL|SPCF|SPCFORCE)$/.test(wordAt(fields, 3)) ? from(8)(fields) : [];
