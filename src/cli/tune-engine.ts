import { setFlagsFromString } from 'node:v8';

/**
 * Node 20's engine has no middle tier, and on a model of 100,000 shells spends more time in its
 * optimising compiler than in the mesher. Less inlining and peeling ends the warm-up sooner.
 */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--no-turbo-loop-peeling');
  setFlagsFromString('--max-inlined-bytecode-size=200');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=400');
}
