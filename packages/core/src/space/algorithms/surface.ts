/**
 * Triangulated surfaces that are edited in place, as half-edges. The twin of half-edge `e` is `e ^ 1`, and faces
 * run counter-clockwise as seen from outside. A lone edge, and a triangle with a face on each side, are surfaces too.
 */
export class Surface {
  readonly origins: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** For each vertex, a half-edge that leaves it. Stale once the vertex has left the surface. */
  readonly edgeAt: Int32Array;
  /** Freed edges are chained through `next`. */
  private free = -1;
  private used = 0;

  constructor(vertices: number) {
    this.origins = new Int32Array(6 * vertices);
    this.next = new Int32Array(6 * vertices);
    this.previous = new Int32Array(6 * vertices);
    this.edgeAt = new Int32Array(vertices);
  }

  clear(): void {
    this.free = -1;
    this.used = 0;
  }

  /** A new half-edge from a to b, which the caller links into faces with its twin. */
  addEdge(a: number, b: number): number {
    let e = this.free;
    if (e >= 0) this.free = this.next[e];
    else e = 2 * this.used++;
    this.origins[e] = a;
    this.origins[e ^ 1] = b;
    this.edgeAt[a] = e;
    this.edgeAt[b] = e ^ 1;
    return e;
  }

  freeEdge(e: number): void {
    this.next[e & ~1] = this.free;
    this.free = e & ~1;
  }

  link(e: number, following: number): void {
    this.next[e] = following;
    this.previous[following] = e;
  }

  setTriangle(e: number, f: number, g: number): void {
    this.link(e, f);
    this.link(f, g);
    this.link(g, e);
  }

  target(e: number): number {
    return this.origins[e ^ 1];
  }

  /** The next half-edge round the origin of `e`. */
  rotate(e: number, clockwise: boolean): number {
    return clockwise ? this.next[e ^ 1] : this.previous[e] ^ 1;
  }

  /** The vertices that can be reached from `start`, of those below `count`, ascending. */
  verticesFrom(start: number, count: number): number[] {
    const seen = new Uint8Array(count);
    seen[start] = 1;
    for (const stack = count > 1 ? [start] : []; stack.length > 0; ) {
      const first = this.edgeAt[stack.pop() as number];
      let e = first;
      do {
        const v = this.target(e);
        if (!seen[v]) stack.push(v);
        seen[v] = 1;
        e = this.rotate(e, true);
      } while (e !== first);
    }
    const vertices: number[] = [];
    for (let v = 0; v < count; v++) if (seen[v]) vertices.push(v);
    return vertices;
  }
}
