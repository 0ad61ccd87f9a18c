import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  Check,
  failingShells,
  histogramScale,
  makeHistogram,
  measureQuality,
  measureShells,
  METRICS,
  PASS_CHECKS,
  shellsOfBar,
  worstShells,
} from '.';

/** Shells from lists of corners, each as "x y" or "x y z". */
function meshOf(shells, scale = 1) {
  const xyz = [];
  const corners = shells.flatMap((shell) => {
    const nodes = shell.split(',').map((corner) => {
      const [x, y, z = 0] = corner.trim().split(' ').map(Number);
      return xyz.push(x * scale, y * scale, z * scale) / 3 - 1;
    });
    return [...nodes, -1].slice(0, 4);
  });
  return { xyz: Float64Array.from(xyz), corners: Int32Array.from(corners) };
}

const SQUARE = '0 0, 1 0, 1 1, 0 1';
const SLANTED = '0 0, 2 0, 3 1, 1 1';
const LONG = '0 0, 4 0, 4 1, 0 1';
const TRIANGLE = '0 0, 1 0, 0 1';
const DART = '0 0, 2 -2, 1 0, 2 2';
const TWISTED = '0 0 0, 1 0 0, 1 1 1, 0 1 0';

describe('measureQuality', () => {
  it.each([1e-9, 1, 1e9])('sums a mesh up at scale %d', (scale) => {
    const summary = measureQuality(meshOf([SQUARE, SLANTED, LONG, TRIANGLE], scale));
    expect(summary).toMatchObject({ shellCount: 4, quadCount: 3, triangleCount: 1 });
    expect(summary).toMatchObject({ quadShare: 0.75, passShare: 0.75 });
    expect(summary.area / scale ** 2).toBeCloseTo(7.5);
    expect(summary.meanEdgeLength / scale).toBeCloseTo((20 + 3 * Math.SQRT2) / 15);
    expect(summary.meanQuadSkew).toBeCloseTo(15);
    expect(summary.smallestAngle).toBeCloseTo(45);
    expect(summary.largestAngle).toBeCloseTo(135);
  });

  it('measures only the listed shells, and none as zeros', () => {
    const mesh = meshOf([SQUARE, LONG, TRIANGLE]);
    expect(measureQuality(mesh, [1])).toEqual(measureQuality(meshOf([LONG])));
    const { geomCheck, ...figures } = measureQuality(mesh, []);
    expect(new Set(Object.values({ ...figures, ...geomCheck }))).toEqual(new Set([0]));
  });

  it.each([
    [SQUARE, []],
    ['0 0, 1 0, 3 1, 2 1', ['quadSkew', 'quadMinAngle', 'quadMaxAngle']],
    ['0 0, 4 0, 2.5 3, 1.5 3', ['quadTaper']],
    ['0 0, 4 0, 2.75 3, 1.25 3', []],
    ['0 0 0, 1 0 .15, 1 1 0, 0 1 .15', ['quadWarp']],
    ['0 0 0, 1 0 .14, 1 1 0, 0 1 .14', []],
    ['0 0, 6 0, 6 1', ['triangleMinAngle']],
    ['0 0, 12 0, 6 1', ['triangleMinAngle', 'triangleMaxAngle']],
  ])('gives %s the GEOMCHECK failures %j', (shell, names) => {
    const counts = Object.entries(measureQuality(meshOf([shell, shell])).geomCheck);
    expect(counts.filter(([, count]) => count)).toEqual(names.map((name) => [name, 2]));
  });

  it('fails crushed and crossed shells, with finite figures', () => {
    const shells = [
      '0 0, 1 0, 3 0, 2 0',
      '0 0, 0 0, 0 0, 0 0',
      '0 0, 0 0, 1 1',
      '0 0, 1 0, 0 1, 2 1',
    ];
    const summary = measureQuality(meshOf(shells));
    expect(summary.passShare).toBe(0);
    expect(JSON.stringify(summary)).not.toContain('null');
  });
});

describe('measureShells', () => {
  const metrics = measureShells(meshOf([SQUARE, LONG, TRIANGLE, DART, TWISTED]));

  it('gives each shell its figures', () => {
    expect([...metrics.minAngle.slice(0, 3)]).toEqual([90, 90, 45]);
    expect(metrics.maxAngle[3]).toBeCloseTo(233.13);
    expect([...metrics.aspect.slice(0, 2)]).toEqual([1, 4]);
    expect([...metrics.edgeLength.slice(0, 2)]).toEqual([1, 2.5]);
    expect([...metrics.warp]).toEqual([0, 0, NaN, 180, 60]);
  });

  it('finds the shells that fail a check', () => {
    expect([...failingShells(metrics, PASS_CHECKS)]).toEqual([1, 3, 4]);
    expect([...failingShells(metrics, Check.Aspect)]).toEqual([1]);
    expect([...failingShells(metrics, Check.Warp, [0, 4])]).toEqual([4]);
  });

  it('lists the worst shells first', () => {
    expect(worstShells(metrics, 'minAngle', 2)).toEqual([3, 2]);
    expect(worstShells(metrics, 'warp', 9)).toEqual([3, 4, 0, 1]);
    expect(worstShells(metrics, 'aspect', 1, [0, 2])).toEqual([2]);
  });

  it('puts edge lengths on a round scale that all meshes share', () => {
    const scale = histogramScale('edgeLength', metrics, measureShells(meshOf([SQUARE], 10)));
    expect(scale).toEqual({ start: 0, step: 0.5, barCount: 21 });
    expect([
      ...shellsOfBar(metrics.edgeLength, makeHistogram(metrics.edgeLength, scale), 2),
    ]).toEqual([0, 2, 4]);
  });

  it('agrees with itself on any shells: bars, worst shells and summary', () => {
    const corner = fc.array(fc.integer({ min: 0, max: 4 }), { minLength: 3, maxLength: 3 });
    const shell = fc.array(
      corner.map((xyz) => xyz.join(' ')),
      { minLength: 3, maxLength: 4 },
    );
    const property = fc.property(fc.array(shell.map(String), { minLength: 1 }), (shells) => {
      const mesh = meshOf(shells);
      const all = measureShells(mesh);
      for (const name in METRICS) {
        const values = all[name];
        const measured = [...values.keys()].filter((index) => !Number.isNaN(values[index]));
        const histogram = makeHistogram(values, histogramScale(name, all));
        const inBars = [...histogram.counts.keys()].flatMap((bar) => [
          ...shellsOfBar(values, histogram, bar),
        ]);
        expect(inBars.sort()).toEqual([...measured].sort());

        const ordered = Float32Array.from(measured, (index) => values[index]).sort();
        if (METRICS[name].worse === 'high') ordered.reverse();
        expect(worstShells(all, name, 2).map((index) => values[index])).toEqual([
          ...ordered.slice(0, 2),
        ]);
      }
      const summary = measureQuality(mesh);
      expect(summary.smallestAngle).toBeCloseTo(Math.min(...all.minAngle));
      expect(summary.largestAngle).toBeCloseTo(Math.max(...all.maxAngle));
      expect(summary.passShare).toBeCloseTo(
        1 - failingShells(all, PASS_CHECKS).length / shells.length,
      );
    });
    fc.assert(property, { seed: 21 });
  });
});
