import type { NamedBlob } from '../../worker/open';

/** What lies beside decks in a solver's folder: often gigabytes, and never an include. */
const NO_INPUT = /(^|\/)\.|\.(op2|op4|xdb|h5|h3d|f04|f06|log|dball|master|png|jpe?g|pdf)$/i;

export function namedFiles(files: Iterable<File>): NamedBlob[] {
  return [...files]
    .filter((file) => !NO_INPUT.test(file.webkitRelativePath))
    .map((file) => ({ name: file.webkitRelativePath || file.name, blob: file }));
}

/** Asks for a folder. Its input never enters the page, which so has one file input only. */
export function chooseFolder(take: (files: NamedBlob[]) => void): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.webkitdirectory = true;
  input.onchange = () => take(namedFiles(input.files ?? []));
  input.click();
}

/** The dropped files, and those in dropped folders. Must be called during the drop event. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<NamedBlob[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return namedFiles(files);
  return (await Promise.all(entries.map(filesUnder))).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<NamedBlob[]> {
  const name = entry.fullPath.slice(1);
  if (NO_INPUT.test(name)) return [];
  if (entry.isFile) {
    const blob = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return [{ name, blob }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: NamedBlob[] = [];
  for (;;) {
    // A folder is listed in batches, until one is empty.
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.map(filesUnder))).flat());
  }
}
