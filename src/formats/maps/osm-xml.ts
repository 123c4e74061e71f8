/** Reads OpenStreetMap XML, as the API, Overpass, osmium and JOSM write it. */
import { describe } from '../../model/text.js';
import { INVENTED_MAP, type ReaderOptions } from '../reading.js';
import { plainNumber } from '../text/numbers.js';
import { refuse, type TextFile } from '../text/text-file.js';
import { scanXml, type XmlElement } from '../text/xml.js';
import { warnIfCutShort } from './cut-short.js';
import { osmCollector } from './osm.js';
import type { StreetMap } from './street-map.js';

export function readOsmXml(file: TextFile, options: ReaderOptions): StreetMap {
  const collector = osmCollector(file, options);
  let refs: number[] = [];
  let tags: [string, string][] = [];
  let members: (number | number[])[] = [];
  const number = ({ name, attributes, line }: XmlElement, key: string): number => {
    const value = plainNumber(attributes[key]?.trim() ?? '');
    return Number.isFinite(value)
      ? value
      : refuse(file, line, `the ${key} of this ${name} must be a number, not ${describe(attributes[key] ?? '')}`);
  };

  const close = (element: XmlElement): void => {
    const { name, attributes, parent } = element;
    const isLive = attributes.action !== 'delete' && attributes.visible !== 'false';
    const version = Number(attributes.version) || 0;
    if (name === 'node') {
      if (isLive) collector.addNode(number(element, 'id'), number(element, 'lon'), number(element, 'lat'), version);
      else collector.deleteNode(number(element, 'id'), version);
    } else if (name === 'nd' && parent?.name === 'way') {
      // Overpass can put the positions into the ways, and leave out the nodes' ids.
      const position =
        attributes.lat === undefined ? undefined : ([number(element, 'lon'), number(element, 'lat')] as const);
      const isBare = position && attributes.ref === undefined;
      const ref = isBare ? collector.nodeAt(...position) : number(element, 'ref');
      if (position && !isBare) collector.addNode(ref, ...position);
      refs.push(ref);
    } else if (name === 'osm' && attributes.generator === 'survnet') {
      // survnet writes this format only for its example.
      file.notices.push(INVENTED_MAP);
    } else if (name === 'remark' || name === 'error') {
      warnIfCutShort(file, { remark: name === 'error' ? `error: ${element.text}` : element.text });
    } else if (name === 'tag' && parent?.name === 'way') {
      tags.push([attributes.k ?? '', attributes.v ?? '']);
    } else if (name === 'way') {
      collector.addWay({
        id: number(element, 'id'),
        refs,
        tags: Object.fromEntries(tags),
        version,
        isDeleted: !isLive,
      });
      [refs, tags] = [[], []];
    } else if (collector.addRelation) {
      if (name === 'nd' && parent?.name === 'member') {
        refs.push(collector.nodeAt(Number(attributes.lon), Number(attributes.lat)));
      } else if (name === 'member') {
        if (attributes.type === 'way') members.push(refs.length > 0 ? refs : Number(attributes.ref));
        refs = [];
      } else if (name === 'tag' && parent?.name === 'relation') {
        tags.push([attributes.k ?? '', attributes.v ?? '']);
      } else if (name === 'relation') {
        const id = Number(attributes.id);
        collector.addRelation({ id, ways: members, tags: Object.fromEntries(tags), version, isDeleted: !isLive });
        [members, tags] = [[], []];
      }
    }
  };
  scanXml(file, 'osm', { close });
  return collector.finish();
}
