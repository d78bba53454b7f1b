/** On the usual disks of Windows and macOS, `IPOPT.OPT` is `ipopt.opt`. */
export const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** Equal for two spellings of one path. */
export function identityOf(path: string): string {
  return IGNORES_CASE ? path.toLowerCase() : path;
}

export function isSamePath(a: string, b: string): boolean {
  return identityOf(a) === identityOf(b);
}
