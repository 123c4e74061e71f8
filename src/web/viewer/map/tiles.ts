/** The candidates as tiles. A pan moves the tiles that exist, and draws only those that come into view. */
import { GridLayer, type Coords } from 'leaflet';
import type { Backdrop } from '../../../report/backdrop.js';
import { grow } from '../../../report/geometry.js';
import { CANDIDATE_LINES } from '../../../report/picture/styles.js';
import type { LineIndex } from './line-index.js';
import { pixelsPerUnit, ZOOMS } from './plane.js';

const TILE_SIZE = 256;
/** A line this many pixels outside a tile can still reach into it. */
const BLEED = 4;
/** A vertex within this many pixels of the last one is not worth a stroke. */
const LEAST_STEP = 1;
/** With this many lines to a tile, plain candidates get half their width, so that a city is not one grey patch. */
const CROWD = 3000;

/** How much Leaflet enlarges its tiles between two whole zoom levels. Tiles that allow for it stay sharp. */
export function stretchAt(zoom: number): number {
  return Number((2 ** (zoom - Math.round(zoom))).toFixed(2));
}

export class CandidateTiles extends GridLayer {
  constructor(
    private readonly backdrop: Backdrop,
    private readonly index: LineIndex,
    readonly stretch: number,
  ) {
    super({ ...ZOOMS, tileSize: TILE_SIZE, updateWhenZooming: false, updateWhenIdle: false, updateInterval: 30 });
  }

  protected override createTile({ x, y, z }: Coords): HTMLElement {
    const { lineEdge, lineStart, points, marks } = this.backdrop;
    const scale = pixelsPerUnit(z);
    const [left, top, size] = [x * TILE_SIZE, y * TILE_SIZE, TILE_SIZE / scale];
    const box = { left: x * size, top: y * size, right: (x + 1) * size, bottom: (y + 1) * size };
    const lines = this.index(grow(box, BLEED / scale));
    const canvas = document.createElement('canvas');
    canvas.width = canvas.height = lines.length > 0 ? Math.ceil(TILE_SIZE * this.stretch * devicePixelRatio) : 1;
    const pen = canvas.getContext('2d');
    if (!pen) return canvas;
    pen.scale(canvas.width / TILE_SIZE, canvas.width / TILE_SIZE);
    const isCrowded = lineEdge.length / 4 ** z > CROWD;

    for (const [mark, { strokes }] of CANDIDATE_LINES) {
      pen.beginPath();
      for (const line of lines) {
        if (marks[lineEdge[line]] !== mark) continue;
        const [first, last] = [lineStart[line], lineStart[line + 1] - 2];
        let [penX, penY] = [points[first] * scale - left, points[first + 1] * scale - top];
        pen.moveTo(penX, penY);
        for (let at = first + 2; at <= last; at += 2) {
          const [nextX, nextY] = [points[at] * scale - left, points[at + 1] * scale - top];
          if (at < last && Math.abs(nextX - penX) + Math.abs(nextY - penY) < LEAST_STEP) continue;
          pen.lineTo((penX = nextX), (penY = nextY));
        }
      }
      for (const { colour, width, dash = [] } of strokes) {
        pen.strokeStyle = colour;
        pen.lineWidth = (isCrowded && mark === 0 ? width / 2 : width) / this.stretch;
        pen.setLineDash(dash.map((length) => length / this.stretch));
        pen.stroke();
      }
    }
    return canvas;
  }
}
