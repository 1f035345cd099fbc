// PROJJSON, as GeoParquet and GeoArrow carry it, restated as WKT 2. The two have the same content.

import type { Crs } from '@hullwright/core/base/types';
import { crsOfCode, crsOfWkt } from '@hullwright/core/globe/crs';

// biome-ignore lint/suspicious/noExplicitAny: this is JSON from a file, and a wrong shape is caught by the caller.
type Json = any;

const UNITS: Record<string, string> = {
  degree: 'ANGLEUNIT["degree",0.0174532925199433]',
  metre: 'LENGTHUNIT["metre",1]',
  unity: 'SCALEUNIT["unity",1]',
};
const UNIT_KEYWORDS: Record<string, string> = {
  AngularUnit: 'ANGLEUNIT',
  LinearUnit: 'LENGTHUNIT',
  ScaleUnit: 'SCALEUNIT',
};

const quote = (text: unknown): string => `"${String(text ?? 'unknown').replaceAll('"', '""')}"`;

function element(keyword: string, ...parts: (string | number | undefined)[]): string {
  return `${keyword}[${parts.filter((part) => part !== undefined).join(',')}]`;
}

function id(owner: Json): string | undefined {
  const found = owner.id ?? owner.ids?.[0];
  return (
    found && element('ID', quote(found.authority), typeof found.code === 'number' ? found.code : quote(found.code))
  );
}

function unit(given: Json): string | undefined {
  if (typeof given !== 'object') return UNITS[given];
  return element(UNIT_KEYWORDS[given.type] ?? 'UNIT', quote(given.name), Number(given.conversion_factor));
}

/** A quantity is a bare number in the usual unit, or a value with a unit of its own. */
const amount = (quantity: Json): number => Number(quantity.value ?? quantity);

function ellipsoid(shape: Json): string {
  const major = shape.semi_major_axis ?? shape.radius;
  const [a, b] = [amount(major), amount(shape.semi_minor_axis ?? major)];
  const inverseFlattening = Number(shape.inverse_flattening ?? (a === b ? 0 : a / (a - b)));
  return element('ELLIPSOID', quote(shape.name), a, inverseFlattening, unit(major.unit ?? 'metre'));
}

function datum(system: Json): string {
  const frame = system.datum ?? system.datum_ensemble;
  const name = String(frame.name).replace(/ ensemble$/, '');
  const { name: meridian = 'Greenwich', longitude = 0 } = frame.prime_meridian ?? {};
  const prime = element('PRIMEM', quote(meridian), amount(longitude), unit(longitude.unit ?? 'degree'));
  return `${element('DATUM', quote(name), ellipsoid(frame.ellipsoid))},${prime}`;
}

function axes({ coordinate_system: { subtype, axis } }: Json): string {
  const each = axis.map((one: Json, i: number) => {
    const meridian = one.meridian && element('MERIDIAN', amount(one.meridian.longitude), UNITS.degree);
    return element('AXIS', quote(one.name), one.direction, meridian, element('ORDER', i + 1), unit(one.unit));
  });
  return [element('CS', subtype, axis.length), ...each].join(',');
}

function operation({ method, parameters = [] }: Json): string {
  const each = parameters.map((one: Json) =>
    typeof one.value === 'string'
      ? element('PARAMETERFILE', quote(one.name), quote(one.value))
      : element('PARAMETER', quote(one.name), Number(one.value), unit(one.unit), id(one)),
  );
  return [element('METHOD', quote(method.name), id(method)), ...each].join(',');
}

/** The WKT 2 of a PROJJSON system. Throws a TypeError for an object that does not define one. */
function wktOfProjJson(system: Json): string {
  const name = quote(system.name);
  switch (system.type) {
    case 'GeographicCRS':
    case 'GeodeticCRS':
      return element(
        system.type === 'GeodeticCRS' ? 'GEODCRS' : 'GEOGCRS',
        name,
        datum(system),
        axes(system),
        id(system),
      );
    case 'ProjectedCRS': {
      const base = element('BASEGEOGCRS', quote(system.base_crs.name), datum(system.base_crs), id(system.base_crs));
      const conversion = element('CONVERSION', quote(system.conversion.name), operation(system.conversion));
      return element('PROJCRS', name, base, conversion, axes(system), id(system));
    }
    case 'VerticalCRS':
      return element('VERTCRS', name, element('VDATUM', quote(system.datum?.name)), axes(system), id(system));
    case 'EngineeringCRS':
      return element('ENGCRS', name, element('EDATUM', quote(system.datum?.name)), axes(system), id(system));
    case 'CompoundCRS':
      return element('COMPOUNDCRS', name, ...system.components.map(wktOfProjJson), id(system));
    case 'BoundCRS':
      return element(
        'BOUNDCRS',
        element('SOURCECRS', wktOfProjJson(system.source_crs)),
        element('TARGETCRS', wktOfProjJson(system.target_crs)),
        element('ABRIDGEDTRANSFORMATION', quote(system.transformation.name), abridged(system.transformation)),
      );
    default:
      throw new TypeError(`A system of type ${system.type} has no WKT here.`);
  }
}

/** The EPSG code of a datum shift's scale difference, which an abridged transformation states as a factor. */
const SCALE_DIFFERENCE = 8611;

/** An abridged transformation's parameters have fixed units and state none. */
function abridged({ method, parameters = [] }: Json): string {
  const restated = parameters.map((one: Json) => {
    const value = one.id?.code === SCALE_DIFFERENCE ? 1 + one.value * (one.unit?.conversion_factor ?? 1) : one.value;
    return { ...one, value, unit: undefined };
  });
  return operation({ method, parameters: restated });
}

/** The system that a PROJJSON object describes: the code from its id, and its definition as WKT 2. */
export function crsOfProjJson(object: object): Crs {
  try {
    return crsOfWkt(wktOfProjJson(object));
  } catch {
    // An object with no full definition may still have an id. Without one it is kept as it is, which GDAL reads.
    const { id } = object as { id?: { authority?: string; code?: string | number } };
    return id?.authority && id.code ? crsOfCode(`${id.authority}:${id.code}`) : { wkt: JSON.stringify(object) };
  }
}
