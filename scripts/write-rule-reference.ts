import fs from 'node:fs';
import { ruleReference } from './rule-reference';

void ruleReference().then((text) => fs.writeFileSync('docs/rules.md', text));
