import { isReal, realOf, spellReal } from './numbers';

const LARGE_WIDTH = 16;

/** A card's rows: small-field if every field fits, else large-field. `fields[0]` is the name. */
export function formatCard(fields: readonly (string | number)[]): string {
  const name = String(fields[0]);
  const data: string[] = [];
  let longest = 0;
  for (let place = 1; place < fields.length; place++) {
    const text = String(fields[place]);
    data.push(
      text.length > LARGE_WIDTH && isReal(text) ? spellReal(realOf(text), LARGE_WIDTH) : text,
    );
    longest = Math.max(longest, data[place - 1].length);
  }
  while (data.at(-1) === '') data.pop();

  const isFree = longest > LARGE_WIDTH || (longest > 8 && name.length > 7);
  const isLarge = longest > 8 && !isFree;
  const perRow = isLarge ? 4 : 8;
  let card = '';
  // Large rows come in pairs.
  for (let first = 0; first < Math.max(data.length, 1) || first % 8 !== 0; first += perRow) {
    let row = first === 0 ? name + (isLarge ? '*' : '') : isLarge ? '*' : '+';
    for (let at = first; at < Math.min(first + perRow, data.length); at++) {
      if (isFree) row += `,${data[at]}`;
      else if (data[at])
        row = row.padEnd(8 + ((at - first + 1) * 64) / perRow - data[at].length) + data[at];
    }
    card += `${row}\n`;
  }
  return card;
}
