import fc from 'fast-check';
import { expect, it } from 'vitest';
import { randomSurface } from './testing/random-surface';
import { remeshed } from './testing/remeshed';
import { faultsOf } from './testing/validate';

const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const seeds = fc.integer({ min: 1, max: 1e6 });
/** From 0.3 to 6 times the old size. */
const sizeFactors = between(0, 1).map((power) => 0.3 * 20 ** power);

function expectValid(seed, factor, settings) {
  const { surface, edge } = randomSurface(seed);
  const result = remeshed(surface, factor * edge, settings);
  expect(faultsOf(result)).toEqual([]);
  expect(result.mesh.lost.map(({ reason }) => reason)).toEqual([]);
}

it('gives random surfaces a valid mesh, and loses no region', () => {
  const settings = fc.record({ trianglesOnly: fc.nat(4).map((roll) => roll === 0) });
  fc.assert(fc.property(seeds, sizeFactors, settings, expectValid), {
    seed: 1,
    numRuns: 120,
    unbiased: true,
  });
});

it('does so with any parameters', () => {
  const settings = fc.record({
    trianglesOnly: fc.boolean(),
    faceAngle: between(0, 180),
    edgeAngle: between(0, 180),
    warpAngle: between(0, 60),
    distortionAngle: between(0, 90),
    ratio: between(1, 5),
    gapValue: between(0, 0.5),
    smoothingType: fc.integer({ min: 1, max: 6 }),
  });
  fc.assert(fc.property(seeds, sizeFactors, settings, expectValid), {
    seed: 2,
    numRuns: 40,
    unbiased: true,
  });
});
