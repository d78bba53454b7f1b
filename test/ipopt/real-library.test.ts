/** Holds the reader and the catalog against the installed Ipopt library (Debian's coinor-libipopt-dev). */
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { stockCatalog } from '../../server/src/catalog/catalog';
import { parseListing } from '../../server/src/catalog/listing';
import { RECORDS } from '../../server/src/catalog/records';
import { toSixDigits } from '../../server/src/text/c-numbers';
import { optionFileNoise, optionFiles, seeded } from '../support/generators';
import { optionFile } from '../support/project';
import { compile, expectSameOptions, IPOPT_VERSION as version, registeredIn, run } from '../support/real-library';
import { folderWith } from '../support/scratch';

const catalog = stockCatalog(version);
let program;
let registered;

beforeAll(() => {
  program = compile('read-options', 'ipopt');
  registered = registeredIn(program);
});

test(`the catalog of ${version} has the library's options`, () => {
  expectSameOptions(catalog, registered);
  expect(catalog.names.filter((name) => !registered.has(name) && !RECORDS.get(name).requires)).toEqual([]);
  expect(registered.size).toBeGreaterThan(200);
});

test("the library's printed documentation parses to the same facts", () => {
  const listing = parseListing(run(program, ['documentation']));
  expect(listing.length).toBeGreaterThan(150);
  for (const { name, type, default: usual, values = ['*'] } of listing) {
    const [realType, realDefault, ...rest] = registered.get(name);
    expect(type === 'unsure' ? ['integer', 'number'] : [type], name).toContain(realType);
    expect(usual, name).toBe(
      realType === 'string'
        ? realDefault
        : realType === 'number'
          ? toSixDigits(Number(realDefault))
          : Number(realDefault),
    );
    if (type === 'string') expect(values, name).toEqual(rest);
  }
});

/** The library's listing has one "name = value uses" to an option, after a heading. */
function storedIn(hex) {
  const text = Buffer.from(hex, 'hex').toString().replace(/^.*\n/, '');
  return Object.fromEntries(
    [...text.matchAll(/ *([^]+?) = ([^]*?) {6,40}\d\n/g)].map(([, name, value]) => [name, value]),
  );
}

test('generated files are read alike', () => {
  const options = catalog.options.filter(({ name }) => registered.has(name));
  const texts = fc.sample(
    fc.oneof(optionFiles(options), optionFiles([...options.slice(0, 6), catalog.get('output_file')]), optionFileNoise),
    seeded(3000),
  );
  // The library's listing cuts long entries short, and a C string ends at NUL.
  const files = texts
    .filter((text) => !text.includes('\0') && Buffer.byteLength(text) < 200)
    .map((text) => Buffer.from(text));
  const answers = run(program, ['files', ...files.keys()].map(String), folderWith({ ...files })).split('\n');
  files.forEach((bytes, i) => {
    const [loads, hex] = answers[i].split('\t');
    const ours = optionFile(bytes, { version });
    const label = JSON.stringify(bytes.toString());
    expect(ours.loads, label).toBe(loads === '1');
    if (!ours.loads) return;
    // With a storage fault we read the bytes one by one, as Latin-1.
    const asText = (text) => (ours.file.storageFault ? Buffer.from(text, 'latin1').toString() : text);
    const ourValues = Object.entries(ours.stored).map(([name, value]) => [
      asText(name).replace(/^ +/, ''),
      typeof value === 'string' ? asText(value).replace(/ +$/, '') : value,
    ]);
    const theirs = storedIn(hex);
    expect(
      ourValues.map(([name, value]) => [name, typeof value === 'number' ? Number(theirs[name]) : theirs[name]]),
      label,
    ).toEqual(ourValues);
    expect(Object.keys(theirs), label).toHaveLength(ourValues.length);
  });
  const loaded = answers.filter((answer) => answer !== '0').length;
  expect(Math.min(loaded, files.length - loaded)).toBeGreaterThan(files.length / 5);
});
