/** npm run update-catalog -- RELEASE LISTING [--integer NAME] [--real NAME] [--removed NAME] */
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import releases from '../catalog/releases.json';
import { parseListing } from '../server/src/catalog/listing';
import { RECORDS } from '../server/src/catalog/records';
import { isBefore } from '../server/src/catalog/release';
import { decode } from '../server/src/text/encoding';
import { recordRelease } from './record-release';

function main(): void {
  const names = { type: 'string', multiple: true } as const;
  const { values, positionals } = parseArgs({
    options: { integer: names, real: names, removed: names },
    allowPositionals: true,
  });
  const [release = '', file] = positionals;
  const [, series] = /^(\d+\.\d+)\.\d+$/.exec(release) ?? [];
  if (series === undefined || file === undefined)
    throw new Error('Give a release, such as 3.15.0, and a saved listing of its options.');
  if (Object.values(releases).some((known) => isBefore(release, known)))
    throw new Error(`The catalog has a later release than ${release}.`);
  const listing = parseListing(decode(fs.readFileSync(file)).text);
  if (listing.length === 0) throw new Error(`${file} lists no options.`);
  const { integer: integers = [], real: reals = [], removed = [] } = values;
  const { records, changes, doubts } = recordRelease(RECORDS, listing, release, { integers, reals, removed });
  // One option to a line, so that a release's diff can be read.
  const lines = [...records].map(([name, record]) => `  ${JSON.stringify(name)}: ${JSON.stringify(record)}`);
  fs.writeFileSync('catalog/options.json', `{\n${lines.join(',\n')}\n}\n`);
  fs.writeFileSync('catalog/releases.json', `${JSON.stringify({ ...releases, [series]: release }, null, 2)}\n`);
  console.log(
    [...changes, ...doubts, `Recorded ${release}. npm test names whatever still needs a description.`].join('\n'),
  );
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
