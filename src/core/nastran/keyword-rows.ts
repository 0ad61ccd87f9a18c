import { hasUtf8Mark } from '../files/decode-text';
import { hasWord, LF, skipBlanks, type Span } from './source-text';

const KEYWORDS = ['INCLUDE', 'BEGIN', 'CEND', 'ENDDATA'] as const;

/** A row that is no card; or a byte-order mark, left where files were joined. */
export interface KeywordRow extends Span {
  keyword: (typeof KEYWORDS)[number] | 'mark';
}

const found = new WeakMap<Uint8Array, KeywordRow[]>();

/** The rows that give a text its structure, up to and with ENDDATA. */
export function findKeywordRows(bytes: Uint8Array): KeywordRow[] {
  if (found.has(bytes)) return found.get(bytes)!;
  const rows: KeywordRow[] = [];
  for (let start = nextCandidate(bytes, 0); start < bytes.length;) {
    if (hasUtf8Mark(bytes, start)) rows.push({ keyword: 'mark', start, end: (start += 3) });
    const first = skipBlanks(bytes, start);
    const end = bytes.indexOf(LF, first) + 1 || bytes.length;
    const keyword = KEYWORDS.find((word) => hasWord(bytes, first, word));
    if (keyword) rows.push({ keyword, start, end });
    if (keyword === 'ENDDATA') break;
    start = nextCandidate(bytes, end);
  }
  found.set(bytes, rows);
  return rows;
}

/** Passes over rows whose first two bytes rule out every keyword, as those of most cards do. */
function nextCandidate(bytes: Uint8Array, row: number): number {
  while (row + 1 < bytes.length) {
    const first = bytes[row] | 32;
    const isCandidate =
      bytes[row] <= 32 || first === 105 || first === 98 || first === 101 || bytes[row] === 0xef;
    if (isCandidate || (first === 99 && (bytes[row + 1] | 32) === 101)) return row;
    row = bytes.indexOf(LF, row) + 1 || bytes.length;
  }
  return bytes.length;
}
