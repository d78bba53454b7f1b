export interface Interval {
  readonly lower: number;
  readonly lowerStrict: boolean;
  readonly upper: number;
  readonly upperStrict: boolean;
}

function parseBound(text: string): number {
  return Number(text.replace('inf', 'Infinity'));
}

/** Reads the catalog's notation, such as "(0, 1]" or "[0, inf)". */
export function parseInterval(text: string): Interval {
  const [lower = '', upper = ''] = text.slice(1, -1).split(',');
  return {
    lower: parseBound(lower),
    lowerStrict: text.startsWith('('),
    upper: parseBound(upper),
    upperStrict: text.endsWith(')'),
  };
}

export function formatInterval({ lower, lowerStrict, upper, upperStrict }: Interval): string {
  return `${lowerStrict ? '(' : '['}${lower}, ${upper}${upperStrict ? ')' : ']'}`.replaceAll('Infinity', 'inf');
}

/** An infinite bound is no bound, and NaN fails no comparison: Ipopt accepts both. */
export function isOutside({ lower, lowerStrict, upper, upperStrict }: Interval, value: number): boolean {
  const tooLow = Number.isFinite(lower) && (lowerStrict ? value <= lower : value < lower);
  return tooLow || (Number.isFinite(upper) && (upperStrict ? value >= upper : value > upper));
}

/** "greater than 0 and at most 1" */
export function describeInterval({ lower, lowerStrict, upper, upperStrict }: Interval): string {
  const parts = [
    Number.isFinite(lower) ? `${lowerStrict ? 'greater than' : 'at least'} ${lower}` : '',
    Number.isFinite(upper) ? `${upperStrict ? 'less than' : 'at most'} ${upper}` : '',
  ];
  return parts.filter(Boolean).join(' and ');
}

/** "0 < tol ≤ 1", or undefined when there is no bound. */
export function inequalityOf({ lower, lowerStrict, upper, upperStrict }: Interval, name: string): string | undefined {
  const left = Number.isFinite(lower) ? `${lower} ${lowerStrict ? '<' : '≤'} ` : '';
  const right = Number.isFinite(upper) ? ` ${upperStrict ? '<' : '≤'} ${upper}` : '';
  return left || right ? left + name + right : undefined;
}
