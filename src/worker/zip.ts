import { zipSync } from 'fflate';
import { loadFiles, toBlob, type NamedBlob } from './open';

/** Decks shrink to a quarter even at the quickest level. */
const QUICKEST = 1;

export async function zipFiles(files: NamedBlob[]): Promise<Blob> {
  const entries = (await loadFiles(files)).map(({ name, bytes }) => [name, bytes]);
  return toBlob(zipSync(Object.fromEntries(entries), { level: QUICKEST }));
}
