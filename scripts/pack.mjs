// The "prepack" and "postpack" scripts. A checkout needs its "prepare" script, but npm 12 warns everyone
// who installs a tarball that has one. So package.json is without it while the tarball is made.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './commands.mjs';

const MANIFEST = join(ROOT, 'package.json');

/** @type {unknown} */
const parsed = JSON.parse(readFileSync(MANIFEST, 'utf8'));
const manifest = /** @type {{ scripts: { prepare?: string } }} */ (parsed);
if (process.argv[2] === 'before') delete manifest.scripts.prepare;
else manifest.scripts.prepare = 'node scripts/prepare.mjs';
writeFileSync(MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`);
