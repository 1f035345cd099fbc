// Chooses what a picture shows. Its size is bounded, whatever the size of the result.

import { isOnGlobe } from '@hullwright/core/globe/types';
import { areGroups, entriesOf } from '../../shared/entries.ts';
import { cornerCount, labelOf, sumOf } from '../../shared/text.ts';
import { unitsOf } from '../../shared/units.ts';
import type { Entry, EnvelopeResult, HullsResult, LayersResult } from '../../types.ts';
import { amount, counted, headline, sizeLine } from '../summary.ts';
import { envelopePanels } from './envelope.ts';
import { onMap } from './map.ts';
import { BLUE, blend, caption, type Panel, page, paletteColor } from './markup.ts';
import { measureLegend } from './measures.ts';
import { planePanels } from './plane.ts';
import { type Figure, geometryPaths, type Scene } from './scene.ts';
import { MAX_VERTICES, solidPanel } from './solid.ts';

/** How many points a picture wants of the input. */
export const SAMPLE_POINTS = 6000;

/** In 2D and in 3D. */
const MAX_GROUPS = { 2: 1000, 3: 200 };
const MAX_LAYERS = { 2: 60, 3: 4 };
/** From the outermost layer to the innermost. */
const DEPTH_COLORS = ['#2166c4', '#1b9464', '#e0a100', '#cf3a4e'];

export function write(result: HullsResult | LayersResult | EnvelopeResult): string[] {
  if (result.type === 'envelope') return page(headline(result), envelopePanels(result));
  return page(headline(result), result.type === 'layers' ? layerPanels(result) : hullPanels(result));
}

function hullPanels(result: HullsResult): Panel[] {
  const { hulls, sample = new Float64Array(0), geographic = false } = result;
  const units = unitsOf(result);
  // Reprojected measures keep lengths and directions that are not those of the picture.
  const entries = [...entriesOf(result)]
    .filter(({ kind }) => kind !== 'empty')
    .map((entry) => (result.wgs84 ? { ...entry, measures: undefined } : entry));
  if (entries.length === 0) return [];
  const { dimensions, measures } = entries[0];
  const most = MAX_GROUPS[dimensions];
  const shown = entries.length > most ? entries.toSorted((a, b) => b.count - a.count).slice(0, most) : entries;
  const figures = shown.map(
    (hull, i): Figure => ({
      ...(areGroups(hulls) ? groupFigure(hull, i) : { hull, color: BLUE }),
      size: amount(hull.area, 2, units),
      paths: hull.geometry && geometryPaths(hull.geometry),
    }),
  );
  const notes = [
    areGroups(hulls) ? '' : sizeLine(hulls, units),
    shown.length < entries.length ? `the ${counted(most, 'group')} with the most rows` : '',
    dimensions === 3 && sumOf(shown, cornerCount) > MAX_VERTICES ? 'simplified' : '',
    sampleNote(sample, dimensions),
  ];
  const panels = scenePanels({ figures, sample, geographic, nested: false }, notes);
  return measures ? [...panels, measureLegend(dimensions)] : panels;
}

function groupFigure(hull: Entry, i: number): Figure {
  const label = labelOf(hull.group ?? null);
  return { hull, color: paletteColor(i), label, hint: `${label.slice(0, 200)}: ${counted(hull.count, 'row')}` };
}

function layerPanels({ layers, axes, dimensions }: LayersResult): Panel[] {
  if (layers.length === 0) return [];
  const step = Math.ceil(layers.length / MAX_LAYERS[dimensions]);
  const figures = Array.from({ length: Math.ceil(layers.length / step) }, (_, i): Figure => {
    const depth = i * step;
    return { hull: layers[depth], color: depthColor(depth / Math.max(1, layers.length - 1)), hint: `depth ${depth}` };
  });
  const sample = everyFew(axes);
  const notes = [step > 1 ? `one layer in ${step}` : '', 'blue outside, red inside', sampleNote(sample, dimensions)];
  return scenePanels({ figures, sample, geographic: false, nested: true }, notes);
}

function scenePanels(scene: Scene, notes: string[]): Panel[] {
  const { hull } = scene.figures[0];
  const drawn = hull.dimensions === 2 ? planePanels(scene, isOnGlobe(hull) ? onMap : undefined) : [solidPanel(scene)];
  return [caption(notes.filter(Boolean).join('  ·  ')), ...drawn];
}

function sampleNote(sample: Float64Array, dimensions: number): string {
  return sample.length > 0 ? `${counted(sample.length / dimensions, 'point')} drawn` : '';
}

function depthColor(share: number): string {
  const place = share * (DEPTH_COLORS.length - 1);
  return blend(DEPTH_COLORS[Math.floor(place)], DEPTH_COLORS[Math.ceil(place)], place % 1);
}

/** Evenly spaced rows, interleaved. */
function everyFew(axes: Float64Array[]): Float64Array {
  const sample: number[] = [];
  const step = Math.ceil(axes[0].length / SAMPLE_POINTS);
  for (let row = 0; row < axes[0].length; row += step) {
    if (Number.isFinite(axes[0][row])) sample.push(...axes.map((axis) => axis[row]));
  }
  return Float64Array.from(sample);
}
