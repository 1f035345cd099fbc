// 3D hulls, shaded, in a parallel projection with z up.

import { hull3d } from '@hullwright/core/api/hull3d';
import type { Hull3d } from '@hullwright/core/base/types';
import { Bounds, type Scale } from '../../shared/bounds.ts';
import { faceAt, faceCount } from '../../shared/text.ts';
import { labels, type Placed } from './labels.ts';
import {
  blend,
  dots,
  INK,
  MUTED,
  PAGE_WIDTH,
  type Panel,
  type Pixel,
  path,
  polyline,
  stroke,
  text,
  titled,
} from './markup.ts';
import { measureMarks, reachOf } from './measures.ts';
import type { View } from './plot.ts';
import { boundsOf, type Figure, type Scene, sampleDots } from './scene.ts';

/** Unit vectors: to the right, up the page, towards the eye, and towards the light. */
const RIGHT = [0.829, 0.5592, 0];
const UP = [-0.2451, 0.3634, 0.8988];
const EYE = [0.5026, -0.7451, 0.4384];
const LIGHT = [-0.0874, -0.5827, 0.808];

const ROOM = [PAGE_WIDTH - 220, 680];
const PADDING = 24;
/** For all the hulls together. */
export const MAX_VERTICES = 5000;
/** With more faces than this, hidden edges and corners are only clutter. */
const FEW_FACES = 160;

const dot = (a: ArrayLike<number>, b: ArrayLike<number>, at = 0): number =>
  a[0] * b[at] + a[1] * b[at + 1] + a[2] * b[at + 2];

export function solidPanel({ figures, sample, nested }: Scene): Panel {
  const bounds = boundsOf(figures);
  const scales = bounds.scales();
  const budget = Math.max(24, MAX_VERTICES / figures.length);
  const models = figures.map((figure) => ({ figure, model: modelOf(figure.hull as Hull3d, scales, budget) }));
  const { height, project, view } = cameraOf(models, scales);

  // Paint from the back, and nested hulls from the inside.
  const depths = new Map(models.map((item) => [item, dot(EYE, new Bounds(3).add(item.model.vertices).middle())]));
  if (nested) models.reverse();
  else models.sort((a, b) => (depths.get(a) ?? 0) - (depths.get(b) ?? 0));
  const alone = figures.length === 1;
  const placed = models.map(({ figure, model }): Placed => {
    return {
      figure,
      outline: Array.from({ length: model.vertices.length / 3 }, (_, v) => project(model.vertices, 3 * v)),
    };
  });
  const opacity = (i: number): number => (nested ? (i === 0 ? 0.8 : 0.22) : alone ? 0.74 : 0.62);
  const body = [
    ...models.map(({ model }, i) => shaded(model, placed[i], opacity(i), alone)),
    // Over the faces, since under them it would not show.
    sampleDots(sample, bounds, view, nested ? 0.3 : 0.75),
    ...figures.map(({ hull }) => measureMarks(hull, view, alone ? 1.4 : 0.8)),
    labels(placed.reverse()),
    compass([64, height - 44]),
  ];
  return { height, body: body.join('') };
}

/** The hull in small coordinates. Of too many vertices, each cell of a grid keeps the one farthest out. */
function modelOf(hull: Hull3d, scales: Scale[], budget: number): Hull3d {
  const vertices = hull.vertices.map((value, at) => scales[at % 3].place(value));
  if (hull.vertices.length / 3 <= budget) return { ...hull, vertices };
  const local = new Bounds(3).add(vertices).scales(true);
  const cells = Math.floor(Math.sqrt(budget / 5));
  const farthest = new Map<number, [distance: number, at: number]>();
  for (let at = 0; at < vertices.length; at += 3) {
    const point = local.map(({ place }, k) => place(vertices[at + k]));
    const cell = point.reduce((id, value) => id * (cells + 1) + Math.floor((value + 0.5) * cells), 0);
    const distance = dot(point, point);
    if (distance > (farthest.get(cell)?.[0] ?? -1)) farthest.set(cell, [distance, at]);
  }
  return hull3d([...farthest.values()].map(([, at]) => vertices.subarray(at, at + 3)));
}

/** Fits everything on the page. `project` takes small coordinates, and `view` the input's. */
function cameraOf(
  models: { figure: Figure; model: Hull3d }[],
  scales: Scale[],
): { height: number; project: View['point']; view: View } {
  const small = (coords: ArrayLike<number>, at = 0): number[] => scales.map(({ place }, k) => place(coords[at + k]));
  const seen = new Bounds(2);
  const see = (point: ArrayLike<number>, at = 0, radius = 0): void => {
    const [x, y] = [dot(RIGHT, point, at), dot(UP, point, at)];
    seen.add([x - radius, y - radius, x + radius, y + radius]);
  };
  for (const { figure, model } of models) {
    for (let at = 0; at < model.vertices.length; at += 3) see(model.vertices, at);
    const { measures } = figure.hull;
    if (!measures || !('sphere' in measures) || !measures.sphere) continue;
    see(small(measures.sphere.center), 0, scales[0].length(measures.sphere.radius));
    const corners = reachOf(measures);
    for (let at = 0; at < corners.length; at += 3) see(small(corners, at));
  }
  const [width, tall] = [0, 1].map((k) => seen.most[k] - seen.least[k]);
  const zoom = Math.min(ROOM[0] / width, ROOM[1] / tall, 1e6);
  const height = Math.ceil(Math.max(160, tall * zoom)) + 2 * PADDING;
  const [middleX, middleY] = seen.middle();
  const project: View['point'] = (point, at = 0) => [
    PAGE_WIDTH / 2 + (dot(RIGHT, point, at) - middleX) * zoom,
    height / 2 - (dot(UP, point, at) - middleY) * zoom,
  ];
  const length: View['length'] = (distance) => scales[0].length(distance) * zoom;
  return { height, project, view: { point: (coords, at) => project(small(coords, at)), length } };
}

function shaded(model: Hull3d, { figure: { color, hint }, outline }: Placed, opacity: number, alone: boolean): string {
  if (faceCount(model) === 0) return path(polyline(outline, true), stroke(color, 2), hint) + dots(outline, color, 7);
  const few = faceCount(model) <= FEW_FACES;
  let [front, hidden] = ['', ''];
  for (let f = 0; f < faceCount(model); f++) {
    const face = faceAt(model, f);
    const normal = normalOf(model.vertices, face);
    const data = polyline(
      Array.from(face, (v) => outline[v]),
      true,
    );
    const facesEye = dot(EYE, normal) > 0;
    if (!facesEye) hidden += data;
    // A flat hull is seen from either side.
    if (facesEye || model.kind === 'polygon')
      front += path(data, `fill="${lit(color, dot(LIGHT, normal) * (facesEye ? 1 : -1))}"`);
  }
  const edges = stroke(blend(color, INK, 0.45), few ? 1 : 0.5, few ? 0.8 : 0.45);

  const behind = alone && few ? path(hidden, stroke(INK, 0.8, 0.45)) : '';
  return `${behind}<g fill-opacity="${opacity}" ${edges}>${titled(hint)}\n${front}</g>\n`;
}

function lit(color: string, light: number): string {
  return light > 0.2 ? blend(color, '#ffffff', (light - 0.2) * 0.9) : blend(color, INK, (0.2 - light) * 0.5);
}

/** By Newell's sum over the edges, which suits a face of any number of corners. */
function normalOf(xyz: Float64Array, face: Uint32Array): number[] {
  const sum = [0, 0, 0];
  for (let i = 0; i < face.length; i++) {
    const [a, b] = [3 * face[i], 3 * face[(i + 1) % face.length]];
    for (let k = 0; k < 3; k++) {
      const [u, v] = [(k + 1) % 3, (k + 2) % 3];
      sum[k] += (xyz[a + u] - xyz[b + u]) * (xyz[a + v] + xyz[b + v]);
    }
  }
  const length = Math.sqrt(dot(sum, sum)) || 1;
  return sum.map((value) => value / length);
}

function compass([x, y]: Pixel): string {
  const tip = (k: number, length: number): Pixel => [x + RIGHT[k] * length, y - UP[k] * length];
  const axis = (name: string, k: number): string =>
    path(polyline([[x, y], tip(k, 38)]), stroke(MUTED, 1.2)) +
    text([tip(k, 50)[0], tip(k, 50)[1] + 4], name, `font-size="12" text-anchor="middle" fill="${MUTED}"`);
  return ['x', 'y', 'z'].map(axis).join('');
}
