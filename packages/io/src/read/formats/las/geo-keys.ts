// A reference system from GeoTIFF keys (OGC GeoTIFF 1.1), as LAS files before 1.4 declare it.

import type { Crs } from '@hullwright/core/base/types';
import { crsOfCode, unitOf } from '@hullwright/core/globe/crs';
import { viewOf } from '../../../base/bytes.ts';

/** The keys whose values are numbers. */
type Keys = Map<number, number>;

const MODEL_TYPE = 1024;
const GEOGRAPHIC_CRS = 2048;
const DATUM = 2050;
const ANGULAR_UNIT = 2054;
const PROJECTED_CRS = 3072;
const PROJECTION = 3074;
const METHOD = 3075;
const LINEAR_UNIT = 3076;

const GEOGRAPHIC_MODEL = 2;
const DEGREE = 9102;
const USER_DEFINED = 32767;
/** The tag of the record that holds the keys' doubles. */
const DOUBLES = 34736;

const UNITS: Record<number, { short: string; wkt: string }> = {
  9001: { short: 'm', wkt: 'UNIT["metre",1]' },
  9002: { short: 'ft', wkt: 'UNIT["foot",0.3048]' },
  9003: { short: 'US ft', wkt: `UNIT["US survey foot",${1200 / 3937}]` },
};

/** The State Plane zones that EPSG defines in metres. Surveys in feet often give these codes, with a unit beside them. */
const METRIC_STATE_PLANES = [
  [2759, 2866],
  [26929, 26998],
  [32100, 32158],
];

const GRS_1980 = 'SPHEROID["GRS 1980",6378137,298.257222101]';

/** Geographic systems within a metre or two of WGS 84. Any other needs a datum shift, which the keys do not give. */
const DATUMS: { crs: number; datum: number; name: string; wkt: string }[] = [
  { crs: 4326, datum: 6326, name: 'WGS 84', wkt: '"WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]' },
  { crs: 4269, datum: 6269, name: 'NAD83', wkt: `"North_American_Datum_1983",${GRS_1980}` },
  { crs: 4152, datum: 6152, name: 'NAD83(HARN)', wkt: `"NAD83_High_Accuracy_Reference_Network",${GRS_1980}` },
  {
    crs: 4759,
    datum: 6759,
    name: 'NAD83(NSRS2007)',
    wkt: `"NAD83_National_Spatial_Reference_System_2007",${GRS_1980}`,
  },
  { crs: 6318, datum: 1116, name: 'NAD83(2011)', wkt: `"NAD83_National_Spatial_Reference_System_2011",${GRS_1980}` },
  { crs: 4617, datum: 6140, name: 'NAD83(CSRS)', wkt: `"NAD83_Canadian_Spatial_Reference_System",${GRS_1980}` },
  { crs: 4258, datum: 6258, name: 'ETRS89', wkt: `"European_Terrestrial_Reference_System_1989",${GRS_1980}` },
  { crs: 4283, datum: 6283, name: 'GDA94', wkt: `"Geocentric_Datum_of_Australia_1994",${GRS_1980}` },
];

/** The keys that may hold each parameter. Writers mix up those of the natural origin, the false one and the centre. */
const PARAMETERS = {
  standard_parallel_1: [3078],
  standard_parallel_2: [3079],
  latitude_of_origin: [3085, 3081, 3089],
  central_meridian: [3084, 3080, 3088],
  latitude_of_center: [3081, 3085, 3089],
  longitude_of_center: [3080, 3084, 3088],
  scale_factor: [3092, 3093],
  false_easting: [3086, 3082],
  false_northing: [3087, 3083],
};

type Parameter = keyof typeof PARAMETERS;

const ORIGIN: Parameter[] = ['latitude_of_origin', 'central_meridian'];
const PARALLELS: Parameter[] = ['standard_parallel_1', 'standard_parallel_2'];
const OFFSETS: Parameter[] = ['false_easting', 'false_northing'];

const METHODS: Record<number, [string, Parameter[]]> = {
  1: ['Transverse_Mercator', [...ORIGIN, 'scale_factor', ...OFFSETS]],
  8: ['Lambert_Conformal_Conic_2SP', [...PARALLELS, ...ORIGIN, ...OFFSETS]],
  9: ['Lambert_Conformal_Conic_1SP', [...ORIGIN, 'scale_factor', ...OFFSETS]],
  11: ['Albers_Conic_Equal_Area', [...PARALLELS, 'latitude_of_center', 'longitude_of_center', ...OFFSETS]],
};

/** What the keys say of x and y. A system that they do not pin down is left out. */
export function systemOfGeoKeys(
  directory: Uint8Array,
  doubles: Uint8Array = new Uint8Array(),
): { crs?: Crs; unit?: string; geographic: boolean } {
  const keys = readKeys(viewOf(directory), viewOf(doubles));
  const model = keys.get(MODEL_TYPE);
  const isProjected = keys.has(PROJECTED_CRS) || keys.has(METHOD) || keys.has(PROJECTION);
  if (model === GEOGRAPHIC_MODEL || (!model && !isProjected && keys.has(GEOGRAPHIC_CRS))) {
    const code = codeIn(keys, GEOGRAPHIC_CRS) ?? datumOf(keys)?.crs;
    const geographic = isInDegrees(keys);
    return { crs: code ? crsOfCode(code) : undefined, unit: geographic ? 'degree' : undefined, geographic };
  }

  const unit = UNITS[keys.get(LINEAR_UNIT) ?? 0]?.short;
  const code = codeIn(keys, PROJECTED_CRS);
  // The key of the unit overrides the code's own, and the code would then put the points in the wrong place.
  const named = code && (!unit || unit === (unitOfCode(code) ?? unit)) ? crsOfCode(code) : undefined;
  const wkt = projectedWkt(keys);
  return { crs: wkt ? { ...named, wkt } : named, unit, geographic: false };
}

function readKeys(directory: DataView, doubles: DataView): Keys {
  const keys: Keys = new Map();
  for (let at = 8; at + 8 <= directory.byteLength; at += 8) {
    const [key, location, , value] = [0, 2, 4, 6].map((field) => directory.getUint16(at + field, true));
    if (location === 0 && value !== 0) keys.set(key, value);
    if (location === DOUBLES && value * 8 + 8 <= doubles.byteLength) keys.set(key, doubles.getFloat64(value * 8, true));
  }
  return keys;
}

function codeIn(keys: Keys, key: number): number | undefined {
  const code = keys.get(key) ?? 0;
  return code >= 1024 && code < USER_DEFINED ? code : undefined;
}

function unitOfCode(code: number): string | undefined {
  return METRIC_STATE_PLANES.some(([first, last]) => code >= first && code <= last) ? 'm' : unitOf(crsOfCode(code));
}

function isInDegrees(keys: Keys): boolean {
  // 9122 is EPSG's other code for the degree.
  return [DEGREE, 9122].includes(keys.get(ANGULAR_UNIT) ?? DEGREE);
}

function datumOf(keys: Keys): (typeof DATUMS)[number] | undefined {
  return DATUMS.find(({ crs, datum }) => crs === keys.get(GEOGRAPHIC_CRS) || datum === keys.get(DATUM));
}

/** EPSG numbers the UTM projections 16001 to 16060 in the north, and 16101 to 16160 in the south. */
function utmKeys(keys: Keys): Keys | undefined {
  const projection = keys.get(PROJECTION) ?? 0;
  const zone = projection % 100;
  if (projection < 16000 || projection > 16160 || zone < 1 || zone > 60) return undefined;
  if (keys.get(LINEAR_UNIT) !== 9001) return undefined;
  const values: [Parameter, number][] = [
    ['latitude_of_origin', 0],
    ['central_meridian', zone * 6 - 183],
    ['scale_factor', 0.9996],
    ['false_easting', 5e5],
    ['false_northing', projection > 16100 ? 1e7 : 0],
  ];
  return new Map([[METHOD, 1], ...values.map(([name, value]): [number, number] => [PARAMETERS[name][0], value])]);
}

/** The system as WKT 1, if the keys spell out all of it. */
function projectedWkt(keys: Keys): string | undefined {
  const projection = utmKeys(keys) ?? keys;
  const [method, parameters] = METHODS[projection.get(METHOD) ?? 0] ?? [];
  const datum = datumOf(keys);
  const unit = UNITS[keys.get(LINEAR_UNIT) ?? 0];
  if (!method || !datum || !unit || !isInDegrees(keys)) return undefined;
  const values = parameters.map((name) => projection.get(PARAMETERS[name].find((key) => projection.has(key)) ?? -1));
  if (!values.every(Number.isFinite)) return undefined;
  return `PROJCS[${[
    `"${datum.name} / ${method.replaceAll('_', ' ')} (${unit.short})"`,
    `GEOGCS["${datum.name}",DATUM[${datum.wkt}],PRIMEM["Greenwich",0],UNIT["degree",${Math.PI / 180}]]`,
    `PROJECTION["${method}"]`,
    ...parameters.map((name, i) => `PARAMETER["${name}",${values[i]}]`),
    unit.wkt,
  ].join()}]`;
}
