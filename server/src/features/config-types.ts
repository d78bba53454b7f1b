/** The types that a setting can have: each one's JSON schema and its validation. */

/** A whole message, or the parts of "`given` is not `expected`". */
type Fault = string | { readonly given: unknown; readonly expected: string };

export interface ConfigType<T> {
  readonly schema: { readonly type: 'string' | 'boolean' | 'array' | 'object'; readonly [keyword: string]: unknown };
  /** Undefined when the default must hold. */
  parse(given: unknown, complain: (fault: Fault) => void): T | undefined;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function typeOf<T>(
  schema: ConfigType<T>['schema'],
  expected: string,
  read: (given: unknown) => T | undefined,
): ConfigType<T> {
  return {
    schema,
    parse(given, complain) {
      const value = read(given);
      if (value === undefined) complain({ given, expected });
      return value;
    },
  };
}

export function textOf<T>(expected: string, read: (text: string) => T | undefined, schema = {}): ConfigType<T> {
  return typeOf({ type: 'string', ...schema }, expected, (given) =>
    typeof given === 'string' ? read(given) : undefined,
  );
}

/** A bad item is dropped, and the others hold. */
export function listOf(expected: string, pattern: RegExp): ConfigType<readonly string[]> {
  const item = textOf(expected, (text) => pattern.exec(text)?.input, { pattern: pattern.source });
  const list = typeOf({ type: 'array', items: item.schema }, 'a list', (given) =>
    Array.isArray(given) ? (given as unknown[]) : undefined,
  );
  return {
    schema: list.schema,
    parse: (given, complain) => list.parse(given, complain)?.flatMap((one) => item.parse(one, complain) ?? []),
  };
}

export const PATH = textOf('a path', (text) => text);
export const SWITCH = typeOf({ type: 'boolean' }, 'true or false', (given) =>
  typeof given === 'boolean' ? given : undefined,
);
