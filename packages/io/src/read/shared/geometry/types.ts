// What WKB and WKT both give their readers.

export type VertexVisitor = (x: number, y: number, z: number) => void;

/** What a geometry says of itself besides its vertices. */
export interface GeometryFacts {
  hasZ: boolean;
  srid?: number;
}
