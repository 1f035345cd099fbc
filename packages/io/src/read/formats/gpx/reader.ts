// GPX 1.0 and 1.1 (TopoGrafix). The rows are the waypoints, route points and track points, in the file's order.
import { crsOfCode } from '@hullwright/core/globe/crs';
import type { Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { chooseFromLayer, type FeatureChoice } from '../../shared/features/choice.ts';
import { TextFeatures, WGS84_CODE } from '../../shared/xml/features.ts';
import { type XmlHandler, XmlParser } from '../../shared/xml/parse.ts';
import { readXml, wholeDocument } from '../../shared/xml/read.ts';

/** Child elements of a waypoint, route or track, and those of any single point. */
const FEATURE_ELEMENTS = ['name', 'cmt', 'desc', 'src', 'type', 'number'];
const POINT_ELEMENTS = ['time', 'sym', 'fix', 'sat', 'hdop', 'vdop', 'pdop', 'speed', 'course'];

/** `kind` is one of the three that follow it. Those, and `segment`, count through the file from 1. */
const OF_FEATURES = [...FEATURE_ELEMENTS, 'kind', 'waypoint', 'route', 'track'];
const ATTRIBUTES = [...OF_FEATURES, 'segment', ...POINT_ELEMENTS];

const KINDS = new Map([
  ['wpt', 'waypoint'],
  ['rte', 'route'],
  ['trk', 'track'],
]);

class GpxHandler implements XmlHandler {
  readonly parser: XmlParser = new XmlParser('GPX', ['gpx'], this);
  readonly features: TextFeatures;
  private readonly counts = new Map<string, number>();
  /** The open point: its depth, or 0 if there is none, its line, and the text of its coordinates. */
  private pointDepth = 0;
  private pointLine = 0;
  private readonly point = ['', '', ''];

  constructor(choice: FeatureChoice, context: ReadContext) {
    this.features = new TextFeatures(choice, context, OF_FEATURES.length);
  }

  open(path: readonly string[], attributes: Record<string, string>): boolean {
    const kind = KINDS.get(path[1]);
    if (kind === undefined) return false;
    if (path.length === 2) {
      this.features.beginFeature();
      this.set('kind', kind);
      this.count(kind);
    } else if (path.length === 3 && path[2] === 'trkseg') this.count('segment');
    if (isPoint(path)) this.openPoint(path.length, attributes);
    return this.isValue(path);
  }

  close(path: readonly string[], text: string): void {
    if (!KINDS.has(path[1])) return;
    const name = path[path.length - 1];
    if (path.length === this.pointDepth) {
      this.features.addVertex(this.point, this.pointLine);
      this.pointDepth = 0;
    } else if (this.isValue(path)) {
      if (name === 'ele') this.point[2] = text;
      else this.set(name, text);
    }
    if (path.length === 2) this.features.endFeature();
  }

  private openPoint(depth: number, { lon = '', lat = '' }: Record<string, string>): void {
    this.pointDepth = depth;
    this.pointLine = this.parser.line;
    this.point[0] = lon;
    this.point[1] = lat;
    this.point[2] = '';
    this.features.values.fill(undefined, ATTRIBUTES.length - POINT_ELEMENTS.length);
  }

  private isValue(path: readonly string[]): boolean {
    const name = path[path.length - 1];
    if (path.length === 3 && FEATURE_ELEMENTS.includes(name)) return true;
    return path.length === this.pointDepth + 1 && (name === 'ele' || POINT_ELEMENTS.includes(name));
  }

  private count(attribute: string): void {
    const count = (this.counts.get(attribute) ?? 0) + 1;
    this.counts.set(attribute, count);
    this.set(attribute, String(count));
  }

  private set(attribute: string, text: string): void {
    if (this.features.used.length > 0) this.features.values[ATTRIBUTES.indexOf(attribute)] = text;
  }
}

/** Extensions reuse these names, so a point counts only in its own place. */
function isPoint(path: readonly string[]): boolean {
  if (path[1] === 'wpt') return path.length === 2;
  if (path[1] === 'rte') return path.length === 3 && path[2] === 'rtept';
  return path.length === 4 && path[2] === 'trkseg' && path[3] === 'trkpt';
}

async function plan(source: Source, options: ReadOptions): Promise<Plan<FeatureChoice>> {
  const [choice, shape] = chooseFromLayer({ attributes: ATTRIBUTES, hasZ: true, crs: crsOfCode(WGS84_CODE) }, options);
  return { ...shape, parts: wholeDocument(source, choice) };
}

async function read(source: Source, choice: FeatureChoice, context: ReadContext): Promise<void> {
  const handler = new GpxHandler(choice, context);
  await readXml(source, handler.parser, context);
  handler.features.flush();
}

export const reader: Reader<FeatureChoice> = { filters: true, plan, read };
