import { taskNameOf } from '../../worker/file-names';
import type { NamedBlob } from '../../worker/open';
import { useControl } from './control';
import { doJob } from './job';
import { useWork } from './work';

export type Ending = '.nas' | '.dat' | '.ctr' | '.pro' | '.err';

/** Long enough for the browser to have begun saving. */
const LINK_LIFE_MS = 60_000;

export function saveFile({ name, blob }: NamedBlob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE_MS);
}

/** The last result's mesh, the last run's protocols, or the control file as it stands. */
export function fileOf(ending: Ending): NamedBlob | undefined {
  const { model, result, protocol } = useWork.getState();
  const blob = {
    '.nas': () => result?.nas,
    '.dat': () => result?.dat,
    '.ctr': () => new Blob([useControl.getState().text]),
    '.pro': () => protocol?.pro,
    '.err': () => protocol?.err,
  }[ending]();
  return model && blob ? { name: taskNameOf(model.source.main) + ending, blob } : undefined;
}

export function download(ending: Ending): void {
  const file = fileOf(ending);
  if (file) saveFile(file);
}

/** All files of the last result, with the deck and control file that repeat it. */
export async function downloadZip(): Promise<void> {
  const { model, result } = useWork.getState();
  if (!model || !result) return;
  const task = taskNameOf(model.source.main);
  const files = [
    { name: `${task}.input`, blob: model.flatDeck },
    { name: `${task}.ctr`, blob: new Blob([result.controlText]) },
    { name: `${task}.nas`, blob: result.nas },
    { name: `${task}.dat`, blob: result.dat },
    { name: `${task}.pro`, blob: result.protocol.pro },
    { name: `${task}.err`, blob: result.protocol.err },
    ...result.lost.map(({ fileName, file }) => ({ name: fileName, blob: file })),
  ];
  await doJob('zip', async (worker) => {
    saveFile({ name: `${task}.zip`, blob: await worker.call((api) => api.zipFiles(files)) });
  });
}
