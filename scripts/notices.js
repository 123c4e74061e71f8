// The licences that must travel with a bundle.
import { readdirSync, readFileSync } from 'node:fs';

/** Packages whose own folder has no licence file get the licence that they declare, and their authors. */
function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|third.party)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  return [`${name} ${version} (${license})`, ...(texts.length > 0 ? texts : [`By ${author?.name ?? author}`])].join(
    '\n\n',
  );
}

/** The folders of the packages that went into a bundle. */
export const packagesIn = ({ inputs }) =>
  Object.keys(inputs).flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);

/** survnet's own, and those of the packages in these folders. */
export const noticesOf = (packages) => ['.', ...[...new Set(packages)].sort()].map(noticeOf).join('\n\n\n');
