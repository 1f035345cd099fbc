// The enclosing shapes, the diameter and the centroid, over a hull.

import type { Box, Measures } from '@hullwright/core/measures/measure';
import type { Entry } from '../types.ts';
import { dots, INK, MARGIN, MUTED, type Panel, type Pixel, pair, path, polyline, stroke, text } from './markup.ts';
import type { View } from './plot.ts';

const [ROUND, BOXED, OVAL, LONGEST] = ['#e07b00', '#1b9464', '#c8449b', '#cf3a4e'];
const DASHED = 'stroke-dasharray="6 5"';
/** Of a cubic Bézier curve that follows a quarter circle. */
const HANDLE = 0.5523;

/** Points that a picture must hold to show the shapes whole. A sphere is left to the 3D view. */
export function reachOf(measures: Measures): number[] {
  if ('box' in measures) return measures.box ? boxCorners(measures.box).flat() : [];
  const { circle, rectangle, ellipse } = measures;
  if (!circle || !rectangle || !ellipse) return [];
  const around = ([x, y]: number[], dx: number, dy: number): number[] => [x - dx, y - dy, x + dx, y + dy];
  const [[major, minor], [u, v]] = [ellipse.radii, ellipse.axis];
  const ratio = minor / major;
  const reach = (a: number, b: number): number => major * Math.sqrt(a * a + ratio * ratio * b * b);
  return [
    ...around(circle.center, circle.radius, circle.radius),
    ...around(ellipse.center, reach(u, v), reach(v, u)),
    ...rectangle.corners.flat(),
  ];
}

export function measureMarks(hull: Entry, view: View, width: number): string {
  const { measures, indices, vertices, dimensions } = hull;
  if (!measures?.centroid || !measures.diameterRows) return '';
  const ends = measures.diameterRows.map((row) => view.point(vertices, dimensions * indices.indexOf(row)));
  const line = (data: string, color: string, more = ''): string =>
    // A shape past the range of a double has no place on the page.
    /NaN|Infinity/.test(data) ? '' : path(data, `${stroke(color, width)} ${more}`);
  const centroid = [view.point(measures.centroid)];
  return [
    ...enclosures(measures, view).map(([data, color]) => line(data, color)),
    line(polyline(ends), LONGEST, DASHED),
    dots(centroid, '#fff', 7 * width),
    dots(centroid, INK, 4.5 * width),
  ].join('');
}

export function measureLegend(dimensions: number): Panel {
  const shapes =
    dimensions === 2 ? ['smallest circle', 'least rectangle', 'least ellipse'] : ['smallest sphere', 'tight box'];
  const keys = [
    ...shapes.map((name, i) => [name, 'h22', stroke([ROUND, BOXED, OVAL][i], 2)]),
    ['diameter', 'h22', `${stroke(LONGEST, 2)} ${DASHED}`],
    ['centroid', 'm16 0h0', stroke(INK, 7)],
  ];
  const key = ([name, mark, style]: string[], i: number): string =>
    path(`M${MARGIN + 150 * i} 10${mark}`, style) +
    text([MARGIN + 150 * i + 30, 14], name, `font-size="13" fill="${MUTED}"`);
  return { height: 24, body: keys.map(key).join('') };
}

function enclosures(measures: Measures, view: View): [data: string, color: string][] {
  const ball = 'circle' in measures ? measures.circle : measures.sphere;
  if (!ball) return [];
  const radius = view.length(ball.radius);
  const shapes: [string, string][] = [[oval(view.point(ball.center), [radius, 0], [0, radius]), ROUND]];
  if ('box' in measures && measures.box) {
    const corners = boxCorners(measures.box).map((corner) => view.point(corner));
    const edges = corners.flatMap((from, i) =>
      [1, 2, 4].map((bit) => (i & bit ? '' : polyline([from, corners[i | bit]]))),
    );
    shapes.push([edges.join(''), BOXED]);
  }
  if ('circle' in measures && measures.rectangle && measures.ellipse) {
    const { center, axis, radii } = measures.ellipse;
    const [major, minor] = radii.map(view.length);
    const corners = measures.rectangle.corners.map((corner) => view.point(corner));
    shapes.push([polyline(corners, true), BOXED]);
    shapes.push([
      oval(view.point(center), [major * axis[0], -major * axis[1]], [minor * axis[1], minor * axis[0]]),
      OVAL,
    ]);
  }
  return shapes;
}

function oval([x, y]: Pixel, a: Pixel, b: Pixel): string {
  const at = (s: number, t: number): string => pair([x + s * a[0] + t * b[0], y + s * a[1] + t * b[1]]);
  const quarter = (s: number, t: number): string =>
    `C${at(s - HANDLE * t, t + HANDLE * s)} ${at(HANDLE * s - t, HANDLE * t + s)} ${at(-t, s)}`;
  return `M${at(1, 0)}${quarter(1, 0)}${quarter(0, 1)}${quarter(-1, 0)}${quarter(0, -1)}Z`;
}

/** Bit `k` of a corner's position says on which side of axis `k` it lies. */
function boxCorners({ center, axes, halfSizes }: Box): number[][] {
  return Array.from({ length: 8 }, (_, corner) =>
    center.map((start, j) =>
      axes.reduce((sum, axis, k) => sum + (corner & (1 << k) ? 1 : -1) * halfSizes[k] * axis[j], start),
    ),
  );
}
