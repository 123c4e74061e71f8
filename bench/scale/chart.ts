/** Small line charts on logarithmic axes, as SVG. */

export interface Panel {
  readonly title: string;
  readonly xLabel: string;
  /** The first is drawn solid and the second dashed. A point that is not `proven` is hollow. */
  readonly series: readonly { name: string; points: readonly { x: number; y: number; proven: boolean }[] }[];
}

const WIDTH = 380;
const HEIGHT = 260;
const MARGIN = { left: 52, right: 30, top: 46, bottom: 40 };
const COLOURS = ['#1f5fa8', '#777777', '#b4531a'];

function logScale(low: number, high: number, from: number, to: number): (value: number) => number {
  return (value) => Math.round(from + ((to - from) * Math.log(value / low)) / Math.log(high / low));
}

function text(x: number, y: number, anchor: string, words: string | number, more = ''): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${words.toLocaleString('en-US')}</text>`;
}

function drawPanel({ title, xLabel, series }: Panel): string[] {
  const points = series.flatMap((line) => line.points);
  const xs = [...new Set(points.map(({ x }) => x))];
  const powers = points.map(({ y }) => Math.log10(y));
  const [lowest, highest] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
  const toX = logScale(Math.min(...xs), Math.max(...xs), MARGIN.left, WIDTH - MARGIN.right);
  const toY = logScale(10 ** lowest, 10 ** highest, HEIGHT - MARGIN.bottom, MARGIN.top);
  const ticks = Array.from({ length: highest - lowest + 1 }, (_, step) => 10 ** (lowest + step));
  return [
    text(MARGIN.left, 16, 'start', title, ' font-weight="bold"'),
    text(WIDTH / 2, HEIGHT - 6, 'middle', xLabel),
    ...xs.map((x) => text(toX(x), HEIGHT - MARGIN.bottom + 16, 'middle', x)),
    ...ticks.flatMap((y) => [
      `<path d="M${MARGIN.left} ${toY(y)}H${WIDTH - MARGIN.right}" stroke="#dddddd"/>`,
      text(MARGIN.left - 8, toY(y) + 4, 'end', y),
    ]),
    ...series.flatMap(({ name, points: line }, index) => [
      text(MARGIN.left + 100 * index, 33, 'start', `${index === 1 ? '╌' : '─'} ${name}`, ` fill="${COLOURS[index]}"`),
      `<polyline points="${line.map(({ x, y }) => `${toX(x)},${toY(y)}`).join(' ')}" fill="none" stroke="${COLOURS[index]}" stroke-width="2"${index === 1 ? ' stroke-dasharray="5 4"' : ''}/>`,
      ...line.map(
        ({ x, y, proven }) =>
          `<circle cx="${toX(x)}" cy="${toY(y)}" r="3.5" stroke="${COLOURS[index]}" fill="${proven ? COLOURS[index] : 'white'}"/>`,
      ),
    ]),
  ];
}

/** The panels go in rows of two. */
export function chart(panels: readonly Panel[]): string {
  const [width, height] = [2 * WIDTH, HEIGHT * Math.ceil(panels.length / 2)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...panels.flatMap((panel, index) => [
      `<g transform="translate(${WIDTH * (index % 2)} ${HEIGHT * (index >> 1)})">`,
      ...drawPanel(panel),
      '</g>',
    ]),
    '</svg>\n',
  ].join('\n');
}
