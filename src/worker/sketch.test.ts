import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { makeDrawable } from './drawable';
import { makeSketch } from './sketch';

/** Unit squares, `side` by `side`, round the origin. */
function sheet(side) {
  const row = side + 1;
  const xyz = new Float64Array(3 * row * row).map((_, at) => {
    const node = Math.floor(at / 3);
    return [node % row, Math.floor(node / row), 0][at % 3] - side / 2;
  });
  const corners = new Int32Array(4 * side * side).map((_, at) => {
    const shell = at >> 2;
    return shell + Math.floor(shell / side) + [0, 1, row + 1, row][at % 4];
  });
  return { xyz, corners };
}

test('a sketch covers its mesh with far fewer triangles', () => {
  const mesh = sheet(400);
  const { positions, indices } = makeDrawable(mesh, [0, 0, 0]);
  const sketch = makeSketch(mesh);
  const vertex = (at) => new Vector3().fromArray(positions, 3 * sketch.indices[at]);
  let area = 0;
  for (let at = 0; at < sketch.indices.length; at += 3) {
    area += new Triangle(vertex(at), vertex(at + 1), vertex(at + 2)).getArea();
  }
  expect(sketch.indices.length).toBeLessThan(indices.length / 8);
  expect(area / 400 ** 2).toBeCloseTo(1, 1);
});

test('a small mesh has none', () => {
  expect(makeSketch(sheet(20))).toBeUndefined();
});
