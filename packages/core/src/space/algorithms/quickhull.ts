// Quickhull (Barber, Dobkin and Huhdanpaa, 1996): every outside point waits on one face that it sees,
// and the farthest point of a face is added next. That order can take quadratic time, so past a budget
// of work the hull starts again in random order, which is expected O(n log n) (Clarkson and Shor, 1989).

import { seededRandom, shuffle } from '../../random.ts';
import type { Mesh, Simplex } from '../mesh.ts';
import { Polytope } from './quickhull-polytope.ts';

/** Of coincident points the mesh uses the first. `budget` is the face tests allowed before the restart. */
export function quickhull(xyz: Float64Array, simplex: Simplex, budget = workBudget(xyz.length / 3)): Mesh {
  const hull = new Polytope(xyz, simplex);
  for (let face = hull.nextFace(); face >= 0; face = hull.nextFace()) {
    hull.add(hull.farthest(face), face);
    if (hull.work > budget) return growAtRandom(xyz, simplex);
  }
  return hull.toMesh();
}

/** Several times what the hardest ordinary input, a sphere, needs. */
function workBudget(n: number): number {
  return 24 * n * (32 - Math.clz32(n));
}

function growAtRandom(xyz: Float64Array, simplex: Simplex): Mesh {
  const owners = new Int32Array(xyz.length / 3).fill(-1);
  const hull = new Polytope(xyz, simplex, owners);
  for (const p of shuffle(Int32Array.from(owners.keys()), seededRandom(1989))) {
    if (owners[p] >= 0) hull.add(p, owners[p]);
  }
  return hull.toMesh();
}
