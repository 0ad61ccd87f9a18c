import { NONE } from '../../model/shell-mesh';
import { distanceSquared, dot, normalise, norm } from '../support/geometry';
import { triangleOf, type TriMesh } from './tri-mesh';

const INSIDE = -1e-10;
/** The mean cosine between a smooth vertex's normal and its triangles' is above this. */
const SMOOTH = 0.95;

/**
 * Finds the place on a triangle mesh that lies under a point, by walking from a triangle nearby.
 * A search of the whole mesh would jump to the next sheet of a hem or a double wall.
 */
export class Walker {
  // The place last found.
  triangle = NONE;
  /** Its weights on the triangle's corners. */
  readonly weights = new Float64Array(3);
  /** Whether the border stopped the walk. */
  blocked = false;

  private visits = new Int32Array(0);
  private walks = 0;

  walk(
    mesh: Pick<TriMesh, 'xyz' | 'from' | 'twins'>,
    start: number,
    x: number,
    y: number,
    z: number,
  ): void {
    const { xyz, from, twins } = mesh;
    if (3 * this.visits.length < from.length) this.visits = new Int32Array(from.length / 3);
    const { visits, weights } = this;
    const walk = ++this.walks;
    for (let triangle = start; ;) {
      visits[triangle] = walk;
      const a = 3 * from[3 * triangle];
      const b = 3 * from[3 * triangle + 1];
      const c = 3 * from[3 * triangle + 2];
      const ux = xyz[b] - xyz[a];
      const uy = xyz[b + 1] - xyz[a + 1];
      const uz = xyz[b + 2] - xyz[a + 2];
      const vx = xyz[c] - xyz[a];
      const vy = xyz[c + 1] - xyz[a + 1];
      const vz = xyz[c + 2] - xyz[a + 2];
      const px = x - xyz[a];
      const py = y - xyz[a + 1];
      const pz = z - xyz[a + 2];
      const uu = ux * ux + uy * uy + uz * uz;
      const uv = ux * vx + uy * vy + uz * vz;
      const vv = vx * vx + vy * vy + vz * vz;
      const pu = px * ux + py * uy + pz * uz;
      const pv = px * vx + py * vy + pz * vz;
      const determinant = uu * vv - uv * uv;
      const isFlat = !(determinant > 1e-14 * uu * vv);
      weights[1] = isFlat ? -1 : (vv * pu - uv * pv) / determinant;
      weights[2] = isFlat ? -1 : (uu * pv - uv * pu) / determinant;
      weights[0] = isFlat ? -1 : 1 - weights[1] - weights[2];

      let next = NONE;
      let lowest = INSIDE;
      let isInside = true;
      let blocked = false;
      for (let corner = 0; corner < 3; corner++) {
        if (weights[corner] >= INSIDE) continue;
        isInside = false;
        const twin = twins[3 * triangle + (corner === 2 ? 0 : corner + 1)];
        if (twin === NONE) blocked = true;
        else if (weights[corner] < lowest && visits[triangleOf(twin)] !== walk) {
          lowest = weights[corner];
          next = triangleOf(twin);
        }
      }
      if (next !== NONE) {
        triangle = next;
        continue;
      }
      this.triangle = triangle;
      this.blocked = blocked;
      // Over a ridge or beyond the border, no triangle lies under the point.
      if (!isInside) this.clampToEdges(xyz, from, x, y, z);
      return;
    }
  }

  private clampToEdges(xyz: Float64Array, from: Int32Array, x: number, y: number, z: number): void {
    let nearest = Infinity;
    for (let corner = 0; corner < 3; corner++) {
      const a = from[3 * this.triangle + corner];
      const b = from[3 * this.triangle + ((corner + 1) % 3)];
      const ux = xyz[3 * b] - xyz[3 * a];
      const uy = xyz[3 * b + 1] - xyz[3 * a + 1];
      const uz = xyz[3 * b + 2] - xyz[3 * a + 2];
      const px = x - xyz[3 * a];
      const py = y - xyz[3 * a + 1];
      const pz = z - xyz[3 * a + 2];
      const along = (px * ux + py * uy + pz * uz) / (distanceSquared(xyz, a, b) || 1);
      const share = Math.max(0, Math.min(1, along));
      const away = norm(px - share * ux, py - share * uy, pz - share * uz);
      if (away >= nearest) continue;
      nearest = away;
      this.weights[corner] = 1 - share;
      this.weights[(corner + 1) % 3] = share;
      this.weights[(corner + 2) % 3] = 0;
    }
  }
}

/** A region's old surface, read-only. Every new node is projected onto it. */
export class Reference extends Walker {
  readonly vertexCount: number;
  readonly xyz: Float64Array;
  readonly normals: Float64Array;
  readonly from: Int32Array;
  readonly twins: Int32Array;
  readonly shells: Int32Array;
  /** A third of the area of each vertex's triangles. */
  readonly vertexAreas: Float64Array;
  readonly area: number;
  /** Vertices whose triangles face quite different ways. */
  readonly kinks: number[] = [];
  /** The wanted element size at each vertex. */
  readonly sizes: Float64Array;

  /** The place last projected to, and the normal there. */
  readonly point = new Float64Array(3);
  readonly normal = new Float64Array(3);

  /** Also sets the mesh's normals and homes. The mesh may then be edited, but no old vertex moved. */
  constructor(mesh: TriMesh) {
    super();
    this.vertexCount = mesh.vertexCount;
    this.xyz = mesh.xyz;
    this.normals = mesh.normals;
    this.from = mesh.from.slice(0, 3 * mesh.triangleCount);
    this.twins = mesh.twins.slice(0, 3 * mesh.triangleCount);
    this.shells = mesh.shells;
    this.sizes = new Float64Array(mesh.vertexCount).fill(1);
    this.vertexAreas = new Float64Array(mesh.vertexCount);
    this.area = this.sumNormals();
    for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
      if (dot(this.normals, vertex, vertex) < (6 * SMOOTH * this.vertexAreas[vertex]) ** 2)
        this.kinks.push(vertex);
      normalise(this.normals, vertex);
      mesh.homes[vertex] = triangleOf(mesh.edgeOf[vertex]);
    }
  }

  /** Sets `point`, `normal` and the walker's fields to the place under x, y, z. */
  project(start: number, x: number, y: number, z: number): void {
    this.walk(this, start, x, y, z);
    const { xyz, normals, from, weights, triangle } = this;
    for (let axis = 0; axis < 3; axis++) {
      const a = 3 * from[3 * triangle] + axis;
      const b = 3 * from[3 * triangle + 1] + axis;
      const c = 3 * from[3 * triangle + 2] + axis;
      this.point[axis] = xyz[a] + weights[1] * (xyz[b] - xyz[a]) + weights[2] * (xyz[c] - xyz[a]);
      this.normal[axis] =
        weights[0] * normals[a] + weights[1] * normals[b] + weights[2] * normals[c];
    }
    normalise(this.normal, 0);
  }

  /** The wanted element size at the place last found. */
  sizeHere(): number {
    const { sizes, from, weights, triangle } = this;
    return (
      weights[0] * sizes[from[3 * triangle]] +
      weights[1] * sizes[from[3 * triangle + 1]] +
      weights[2] * sizes[from[3 * triangle + 2]]
    );
  }

  /** The vertex nearest the place last found. */
  vertexHere(): number {
    const { weights } = this;
    const corner =
      weights[0] >= weights[1] && weights[0] >= weights[2] ? 0 : weights[1] >= weights[2] ? 1 : 2;
    return this.from[3 * this.triangle + corner];
  }

  /** Gives the whole area. */
  private sumNormals(): number {
    const { xyz, normals, from, vertexAreas } = this;
    normals.fill(0);
    let total = 0;
    for (let edge = 0; edge < from.length; edge += 3) {
      const a = 3 * from[edge];
      const b = 3 * from[edge + 1];
      const c = 3 * from[edge + 2];
      const ux = xyz[b] - xyz[a];
      const uy = xyz[b + 1] - xyz[a + 1];
      const uz = xyz[b + 2] - xyz[a + 2];
      const vx = xyz[c] - xyz[a];
      const vy = xyz[c + 1] - xyz[a + 1];
      const vz = xyz[c + 2] - xyz[a + 2];
      const x = uy * vz - uz * vy;
      const y = uz * vx - ux * vz;
      const z = ux * vy - uy * vx;
      const area = norm(x, y, z) / 2;
      total += area;
      for (let corner = edge; corner < edge + 3; corner++) {
        const vertex = from[corner];
        normals[3 * vertex] += x;
        normals[3 * vertex + 1] += y;
        normals[3 * vertex + 2] += z;
        vertexAreas[vertex] += area / 3;
      }
    }
    return total;
  }
}
