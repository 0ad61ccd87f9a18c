import { notify } from './session';
import { useWork } from './work';

const KEY = 'meshred-busy';

/** Sets the tab's mark, and tells whether it was set before. */
function markBusy(isBusy: boolean): boolean {
  try {
    const wasBusy = sessionStorage.getItem(KEY) !== null;
    if (isBusy) sessionStorage.setItem(KEY, 'yes');
    else sessionStorage.removeItem(KEY);
    return wasBusy;
  } catch {
    // Blocked or full storage has a message of its own.
    return false;
  }
}

/** A job that exhausts the memory can take the whole tab with it; the next load then says so. */
export function reportInterruptedJob(): void {
  if (markBusy(false)) {
    notify(
      'warning',
      'The page was closed in the middle of a job',
      'The browser may have run out of memory. Try a larger GLOBALSIZE, or the command line.',
    );
  }
  useWork.subscribe(({ job }, before) => !job !== !before.job && markBusy(job !== null));
  window.addEventListener('pagehide', () => markBusy(false));
}
