/** The files that the examples in `--help` suppose. */
import { readFileSync } from 'node:fs';
import { ring, toLines } from '../support/batch.js';
import { TOWN } from '../support/command.js';
import { SAMPLES, streetGrid } from '../support/samples.js';

/** Moved to lie under the example's sites. */
const streets = streetGrid(12);
for (const node of streets.nodes) Object.assign(node, { lon: node.lon - 13.898, lat: node.lat + 6.897 });

export const HELP_FILES = {
  'streets.csv': TOWN,
  'sites.txt': 'Mill\nSchool\nClinic\n',
  'design.csv': 'id\n1\n2\n3\n4\n',
  'town.geojson': readFileSync('examples/town.geojson'),
  'town.osm.pbf': SAMPLES['OSM PBF'].write(streets),
  'sites.csv': readFileSync('examples/town-sites.csv'),
  'berlin52.tsp': 'TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\nEOF\n',
  'jobs.jsonl': toLines([ring('a'), ring('b')]),
};
