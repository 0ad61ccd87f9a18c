import fc from 'fast-check';
import { expect, it } from 'vitest';
import { measureDistance } from '.';

const meshOf = (xyz, corners) => ({
  xyz: Float64Array.from(xyz),
  corners: Int32Array.from(corners),
});
const pointAt = (xyz) => meshOf(xyz, [0, 0, 0, -1]);

/** The unit square in count by count quads, raised by `height`. */
function plate(count, height = () => 0) {
  const [xyz, corners] = [[], []];
  for (let j = 0; j <= count; j++) {
    for (let i = 0; i <= count; i++) {
      const node = xyz.push(i / count, j / count, height(i, j)) / 3 - 1;
      if (i < count && j < count) corners.push(node, node + 1, node + count + 2, node + count + 1);
    }
  }
  return meshOf(xyz, corners);
}

it.each([
  ['face', [1, 1, -2], 2],
  ['first edge', [1, -3, 4], 5],
  ['second edge', [3, 3, 0], Math.SQRT2],
  ['third edge', [-2, 1, 0], 2],
  ['corner', [7, -4, 0], 5],
])("measures to a triangle's %s", (_, point, distance) => {
  const triangle = meshOf([0, 0, 0, 4, 0, 0, 0, 4, 0], [0, 1, 2, -1]);
  expect(measureDistance(pointAt(point), triangle).max).toBeCloseTo(distance, 12);
});

it('measures to a shell with no area', () => {
  const crushed = meshOf([0, 0, 0, 1, 0, 0, 4, 0, 0], [0, 0, 1, 2]);
  expect(measureDistance(pointAt([3, 3, 4]), crushed).max).toBeCloseTo(5, 12);
});

it('gives the mean, the 99th percentile and the farthest node', () => {
  const dented = plate(9, (i, j) => (j === 5 && i < 2 ? 3 - i : 0));
  expect(measureDistance(dented, plate(4))).toEqual({
    nodeCount: 100,
    mean: expect.closeTo(0.05, 12),
    p99: expect.closeTo(2, 12),
    max: expect.closeTo(3, 12),
    farthestNode: 50,
  });
  expect(measureDistance(dented, plate(4), [0, 1])).toMatchObject({
    nodeCount: 6,
    max: expect.closeTo(0),
  });
  expect(measureDistance(dented, plate(4), [0], [])).toMatchObject({ nodeCount: 0, max: 0 });
});

it('finds what a search of every shell finds, at any scale', () => {
  const numbers = (length) =>
    fc.array(fc.integer({ min: -99, max: 99 }), { minLength: length, maxLength: length });
  const property = fc.property(
    numbers(81),
    numbers(30),
    fc.constantFrom(1e-9, 1, 1e9),
    (heights, places, scale) => {
      const mesh = plate(8, (i, j) => heights[9 * j + i] / 300);
      mesh.xyz = mesh.xyz.map((value) => value ** 3 * scale);
      const nodes = [...Array(10).keys()];
      const points = meshOf(
        places.map((value) => (value / 70) * scale),
        nodes.flatMap((node) => [node, node, node, -1]),
      );
      const nearest = nodes.map((node) =>
        Math.min(
          ...Array.from(
            { length: 64 },
            (_, shell) => measureDistance(points, mesh, [node], [shell]).max,
          ),
        ),
      );
      const sum = nearest.reduce((total, distance) => total + distance);
      expect(measureDistance(points, mesh).mean / scale).toBeCloseTo(sum / 10 / scale, 10);
    },
  );
  fc.assert(property, { seed: 22, numRuns: 40 });
});
