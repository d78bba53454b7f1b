import fs from 'node:fs';
import { ruleReference } from './rule-reference';

fs.writeFileSync('docs/rules.md', ruleReference());
