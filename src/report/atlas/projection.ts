/** From a network's coordinates to a flat map. */
import { geoAzimuthalEquidistant, geoCentroid, geoDistance, geoEqualEarth, geoPath, type GeoProjection } from 'd3-geo';
import { isInMetres, rulerFor } from '../../geometry/ruler.js';
import type { Coordinates, Position } from '../../model/network.js';
import { boxAround, type Line, type Point } from '../geometry.js';

/** Within this angle of its centre, an azimuthal map stretches no length by more than a fifth. */
const WIDEST_REGION = Math.PI / 3;
/** So many positions are enough to choose a projection. */
const SAMPLE_SIZE = 5000;
/** The globe's radius on the map. d3 follows great circles to within a unit. */
const GLOBE_RADIUS = 2000;
const RADIANS = Math.PI / 180;

export interface Scale {
  /** The length on the ground of one unit of the plane. */
  readonly unitLength: number;
  readonly inMetres: boolean;
  /** Whether it holds only along the equator, as on a map of the world. */
  readonly atEquator: boolean;
}

export interface Projection {
  readonly point: (position: Position) => Point;
  /** One line, or several if it leaves the map on one side and returns on the other. */
  readonly lines: (path: readonly Position[]) => Line[];
  readonly invert: (point: Point) => Position;
  readonly scale: Scale | null;
}

/** The longitude opposite the middle of the widest stretch with no position, so that the map's rim cuts little. */
function centralMeridian(positions: readonly Position[]): number {
  const longitudes = positions.map(([longitude]) => longitude).sort((a, b) => a - b);
  const gaps = longitudes.map((longitude, index) => (longitudes[index + 1] ?? longitudes[0] + 360) - longitude);
  const widest = gaps.indexOf(Math.max(...gaps));
  return longitudes[widest] + gaps[widest] / 2 + 180;
}

function greatCircles(projection: GeoProjection, path: readonly Position[]): Line[] {
  const lines: Point[][] = [];
  const ignore = (): void => undefined;
  const pen = {
    moveTo: (x: number, y: number): void => void lines.push([[x, y]]),
    lineTo: (x: number, y: number): void => void lines[lines.length - 1].push([x, y]),
    ...{ beginPath: ignore, closePath: ignore, arc: ignore },
  };
  geoPath(projection, pen)({ type: 'LineString', coordinates: path.map(([x, y]) => [x, y]) });
  return lines;
}

/** What d3's azimuthal equidistant projection gives, in a third of the time. A city has half a million vertices. */
function azimuthal([longitude, latitude]: Position): Projection['point'] {
  const [sinCentre, cosCentre] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
  return (position) => {
    const turn = (position[0] - longitude) * RADIANS;
    const sin = Math.sin(position[1] * RADIANS);
    const cos = Math.cos(position[1] * RADIANS);
    // The position as a unit vector: east, south and up, as seen from the centre.
    const east = cos * Math.sin(turn);
    const outward = cos * Math.cos(turn);
    const south = sinCentre * outward - cosCentre * sin;
    const up = cosCentre * outward + sinCentre * sin;
    const aside = Math.sqrt(east * east + south * south);
    const stretch = aside === 0 ? 0 : (GLOBE_RADIUS * Math.atan2(aside, up)) / aside;
    return [stretch * east, stretch * south];
  };
}

/** Centred on the network itself, so that neither the date line nor a pole is special. */
function globe(positions: readonly Position[]): Projection {
  const step = Math.ceil(positions.length / SAMPLE_SIZE);
  const sample = positions.filter((_, index) => index % step === 0).map(([x, y]): [number, number] => [x, y]);
  const centre = geoCentroid({ type: 'MultiPoint', coordinates: sample });
  const isRegion = sample.every((position) => geoDistance(centre, position) <= WIDEST_REGION);
  const projection = isRegion
    ? geoAzimuthalEquidistant().rotate([-centre[0], -centre[1]])
    : geoEqualEarth().rotate([-centralMeridian(sample), 0]);
  projection.scale(GLOBE_RADIUS).translate([0, 0]);
  const point = isRegion ? azimuthal(centre) : ([x, y]: Position): Point => projection([x, y]) ?? [0, 0];
  const invert = ([x, y]: Point): Position => projection.invert?.([x, y]) ?? centre;
  const unitLength = rulerFor('degrees').distance(invert([0, 0]), invert([1, 0]));
  return {
    point,
    invert,
    lines: (path) => (isRegion ? [path.map(point)] : greatCircles(projection, path)),
    scale: { unitLength, inMetres: true, atEquator: !isRegion },
  };
}

export function flatProjection(coordinates: Coordinates, positions: readonly Position[]): Projection {
  // On a map y grows northwards; in a drawing it grows downwards already.
  const sign = coordinates === 'drawing' ? 1 : -1;
  const point = ([x, y]: Position): Point => [x, sign * y];
  const { top, bottom } = boxAround(positions.map(point));
  const unitLength = rulerFor(coordinates).scaleX((sign * (top + bottom)) / 2);
  return {
    point,
    invert: ([x, y]) => [x, sign * y],
    lines: (path) => [path.map(point)],
    scale: coordinates === 'drawing' ? null : { unitLength, inMetres: isInMetres(coordinates), atEquator: false },
  };
}

export function chooseProjection(coordinates: Coordinates, positions: readonly Position[]): Projection {
  return coordinates === 'degrees' ? globe(positions) : flatProjection(coordinates, positions);
}
