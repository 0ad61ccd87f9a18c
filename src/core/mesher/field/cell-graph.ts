import { NONE } from '../../model/shell-mesh';
import type { Reference } from '../patch/reference';
import { nextEdge, previousEdge, type TriMesh } from '../patch/tri-mesh';
import { anyTangent, distanceSquared, dot, normalise } from '../support/geometry';

/** Small pieces of a surface, and which touch. Fields are solved on these, not on the old nodes. */
export interface CellGraph {
  count: number;
  /** The cell of each finer item: of each vertex, or of each cell of the next finer graph. */
  cellOf: Int32Array;
  xyz: Float64Array;
  normals: Float64Array;
  /** The unit vector from which a cell measures angles. */
  tangents: Float64Array;
  areas: Float64Array;
  /** Cell i touches neighbours[starts[i] .. starts[i + 1]). */
  starts: Int32Array;
  neighbours: Int32Array;
}

/** In local element sizes, from the cell's first vertex. */
const CELL_REACH = 0.8;
/** A cell does not go round a bend. */
const CELL_NORMAL_COSINE = 0.85;

/** Cells of about one element each. */
export function cellsOfSurface(mesh: TriMesh, reference: Reference): CellGraph {
  const { xyz, normals, from, twins, vertexCount } = mesh;
  const cellOf = new Int32Array(vertexCount).fill(NONE);
  const queue = new Int32Array(vertexCount);
  let count = 0;
  for (let seed = 0; seed < vertexCount; seed++) {
    if (cellOf[seed] !== NONE) continue;
    const reach = (CELL_REACH * reference.sizes[seed]) ** 2;
    cellOf[seed] = count;
    queue[0] = seed;
    for (let at = 0, end = 1; at < end; at++) {
      const first = mesh.firstEdge(queue[at]);
      for (let edge = first; edge !== NONE; edge = mesh.turn(edge, first)) {
        const other = from[previousEdge(edge)];
        if (cellOf[other] !== NONE || distanceSquared(xyz, seed, other) > reach) continue;
        if (dot(normals, seed, other) < CELL_NORMAL_COSINE) continue;
        cellOf[other] = count;
        queue[end++] = other;
      }
    }
    count++;
  }
  const links = new Int32Array(3 * mesh.triangleCount + 2 * vertexCount);
  let linkEnd = 0;
  for (let edge = 0; edge < 3 * mesh.triangleCount; edge++) {
    const a = cellOf[from[edge]];
    const b = cellOf[from[nextEdge(edge)]];
    if (a === b || twins[edge] > edge) continue;
    links[linkEnd++] = a;
    links[linkEnd++] = b;
  }
  const items = { xyz, normals, areas: reference.vertexAreas };
  return { ...mergeItems(items, cellOf, count), ...adjacency(links.subarray(0, linkEnd), count) };
}

/** Joins each cell with its free neighbours. */
export function coarsen(fine: CellGraph): CellGraph {
  const { starts, neighbours, normals } = fine;
  const cellOf = new Int32Array(fine.count).fill(NONE);
  let count = 0;
  for (let seed = 0; seed < fine.count; seed++) {
    if (cellOf[seed] !== NONE) continue;
    cellOf[seed] = count;
    for (let at = starts[seed]; at < starts[seed + 1]; at++) {
      const other = neighbours[at];
      if (cellOf[other] === NONE && dot(normals, seed, other) > 0.5) cellOf[other] = count;
    }
    count++;
  }
  const links = new Int32Array(neighbours.length);
  let linkEnd = 0;
  for (let cell = 0; cell < fine.count; cell++) {
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      if (cellOf[cell] >= cellOf[neighbours[at]]) continue;
      links[linkEnd++] = cellOf[cell];
      links[linkEnd++] = cellOf[neighbours[at]];
    }
  }
  return { ...mergeItems(fine, cellOf, count), ...adjacency(links.subarray(0, linkEnd), count) };
}

function mergeItems(
  items: Pick<CellGraph, 'xyz' | 'normals' | 'areas'>,
  cellOf: Int32Array,
  count: number,
): Omit<CellGraph, 'starts' | 'neighbours'> {
  const xyz = new Float64Array(3 * count);
  const normals = new Float64Array(3 * count);
  const tangents = new Float64Array(3 * count);
  const areas = new Float64Array(count);
  for (let item = 0; item < cellOf.length; item++) {
    const cell = cellOf[item];
    const area = items.areas[item] + 1e-30;
    areas[cell] += area;
    for (let axis = 0; axis < 3; axis++) {
      xyz[3 * cell + axis] += area * items.xyz[3 * item + axis];
      normals[3 * cell + axis] += area * items.normals[3 * item + axis];
    }
  }
  for (let cell = 0; cell < count; cell++) {
    for (let axis = 0; axis < 3; axis++) xyz[3 * cell + axis] /= areas[cell];
    normalise(normals, cell);
    anyTangent(normals, cell, tangents, cell);
  }
  return { count, cellOf, xyz, normals, tangents, areas };
}

/** Neighbour lists without repeats, from pairs of cells. */
function adjacency(links: Int32Array, count: number): Pick<CellGraph, 'starts' | 'neighbours'> {
  const ends = new Int32Array(count + 1);
  for (let at = 0; at < links.length; at++) ends[links[at] + 1]++;
  for (let cell = 0; cell < count; cell++) ends[cell + 1] += ends[cell];
  const listed = new Int32Array(links.length);
  for (let at = 0; at < links.length; at++) listed[ends[links[at]]++] = links[at ^ 1];
  const starts = new Int32Array(count + 1);
  const lastSeenBy = new Int32Array(count).fill(NONE);
  let kept = 0;
  for (let cell = 0, at = 0; cell < count; cell++) {
    for (; at < ends[cell]; at++) {
      if (lastSeenBy[listed[at]] === cell) continue;
      lastSeenBy[listed[at]] = cell;
      listed[kept++] = listed[at];
    }
    starts[cell + 1] = kept;
  }
  return { starts, neighbours: listed.slice(0, kept) };
}
