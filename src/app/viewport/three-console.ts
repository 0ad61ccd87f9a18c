import { setConsoleFunction } from 'three';

/** React Three Fiber makes a Clock for every canvas, and has no option against it. */
const CLOCK_DEPRECATION = /^THREE\.Clock: .*deprecated/;

/** Passes on all that three.js says, but for the one warning that nobody here can act on. */
export function filterThreeConsole(): void {
  setConsoleFunction((level, message, ...details) => {
    if (!CLOCK_DEPRECATION.test(message)) console[level](message, ...details);
  });
}
