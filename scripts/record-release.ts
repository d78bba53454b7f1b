/** Works a new Ipopt release into the catalog's records. */
import { formatInterval, parseInterval } from '../server/src/catalog/interval';
import type { ListedOption } from '../server/src/catalog/listing';
import { existsIn, factIn, type OptionRecord, type Timeline } from '../server/src/catalog/records';
import type { Release } from '../server/src/catalog/release';
import { toSixDigits } from '../server/src/text/c-numbers';

const FIRST_RELEASE = '3.8.0';
const UNBOUNDED = '(-inf, inf)';

/** What a listing cannot tell. */
interface Hints {
  readonly integers: readonly string[];
  readonly reals: readonly string[];
  readonly removed: readonly string[];
}

interface Recorded {
  readonly records: Map<string, OptionRecord>;
  readonly changes: string[];
  /** What the maintainer should look up in Ipopt's source. */
  readonly doubts: string[];
}

function extended<T extends string | number>(
  fact: Timeline<T>,
  since: Release | undefined,
  release: Release,
  value: T,
): Timeline<T> {
  return { ...(typeof fact === 'object' ? fact : { [since ?? FIRST_RELEASE]: fact }), [release]: value };
}

function newRecord(
  { name, category, type, default: usual, range, values, advanced }: ListedOption,
  release: Release,
  hints: Hints,
): OptionRecord {
  const told = hints.integers.includes(name) ? 'integer' : hints.reals.includes(name) ? 'number' : undefined;
  const settled = type === 'unsure' ? told : type;
  if (!settled)
    throw new Error(`A listing prints integers and reals alike. Say which ${name} is, with --integer or --real.`);
  const interval = range && formatInterval(range);
  return {
    category,
    type: settled,
    since: release,
    default: usual,
    range: interval === UNBOUNDED ? undefined : interval,
    values: values && [...values],
    advanced: advanced || undefined,
  };
}

function updatedRecord(record: OptionRecord, listed: ListedOption, release: Release): OptionRecord {
  const next = structuredClone(record);
  // A listing prints six digits.
  const printed = (value: string | number): string | number =>
    typeof value === 'number' && record.type === 'number' && Number.isFinite(value) ? toSixDigits(value) : value;
  if (!factIn(record.defaultVaries ?? false, release) && printed(factIn(record.default, release)) !== listed.default) {
    next.default = extended(record.default, record.since, release, listed.default);
  }
  const range = parseInterval(factIn(record.range ?? UNBOUNDED, release));
  const before = formatInterval({ ...range, lower: Number(printed(range.lower)), upper: Number(printed(range.upper)) });
  if (listed.range && formatInterval(listed.range) !== before)
    next.range = extended(record.range ?? UNBOUNDED, record.since, release, formatInterval(listed.range));
  for (const value of new Set([...(record.values ?? []), ...(listed.values ?? [])])) {
    const lifetime = record.valueReleases?.[value] ?? {};
    const isNew = !record.values?.includes(value);
    // A build lists only the values whose components it has.
    const isGone =
      !listed.values?.includes(value) &&
      !record.valueRequires?.[value] &&
      !factIn(record.defaultVaries ?? false, release) &&
      existsIn(lifetime, release);
    if (isNew) next.values = [...(next.values ?? []), value];
    if (isNew || isGone)
      next.valueReleases = {
        ...next.valueReleases,
        [value]: isNew ? { since: release } : { ...lifetime, until: release },
      };
  }
  return next;
}

export function recordRelease(
  known: ReadonlyMap<string, OptionRecord>,
  listing: readonly ListedOption[],
  release: Release,
  hints: Hints,
): Recorded {
  const records = new Map(known);
  const changes: string[] = [];
  for (const listed of listing) {
    const record = known.get(listed.name);
    const next = record ? updatedRecord(record, listed, release) : newRecord(listed, release, hints);
    if (JSON.stringify(next) !== JSON.stringify(record)) changes.push(`${record ? 'Changed' : 'Added'} ${listed.name}`);
    records.set(listed.name, next);
  }
  for (const name of hints.removed) {
    const record = known.get(name);
    if (!record) throw new Error(`The catalog has no option ${name}.`);
    records.set(name, { ...record, until: release });
    changes.push(`Removed ${name}`);
  }
  const names = new Set(listing.map(({ name }) => name));
  const isExpected = (record: OptionRecord): boolean =>
    existsIn(record, release) && !record.unlisted && !record.requires && !record.advanced;
  const doubts = [...records].flatMap(([name, record]) =>
    isExpected(record) && !names.has(name)
      ? `${name} is not in the listing. If it is gone, pass --removed ${name}.`
      : [],
  );
  return { records, changes, doubts };
}
