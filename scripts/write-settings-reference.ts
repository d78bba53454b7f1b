import fs from 'node:fs';
import { manifestWithSettings, pageWithSettings } from './settings-reference';

fs.writeFileSync('package.json', manifestWithSettings(fs.readFileSync('package.json', 'utf8')));
fs.writeFileSync('docs/settings.md', pageWithSettings(fs.readFileSync('docs/settings.md', 'utf8')));
