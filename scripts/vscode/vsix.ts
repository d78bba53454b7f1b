import path from 'node:path';
import { name, version } from '../../package.json';

/** Where `npm run package` writes the extension. */
export const VSIX: string = path.resolve(`${name}-${version}.vsix`);
