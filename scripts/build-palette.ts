import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { CATEGORIES } from '../nodes/palette/categories';
import { setHtml } from '../nodes/palette/html';
import type { NodeSet } from '../nodes/runtime/node-set';
import { BUNDLE } from './build-editor';
import { ROOT } from './paths';

interface Manifest {
  name: string;
  'node-red': { nodes: Record<string, string> };
}

/** Writes the HTML file of each node set, and puts the icons where Node-RED looks for them. */
export function buildPalette(): void {
  const manifest: Manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const bundleUrl = `resources/${manifest.name}/${basename(BUNDLE)}`;
  for (const file of Object.values(manifest['node-red'].nodes)) {
    const path = join(ROOT, file);
    const { definitions }: NodeSet = createRequire(path)(path);
    const category = CATEGORIES[basename(path, '.js')];
    if (!category) throw new Error(`${file} needs an entry in nodes/palette/categories.ts`);
    writeFileSync(path.replace(/\.js$/, '.html'), setHtml(definitions, category, bundleUrl));
  }
  cpSync(join(ROOT, 'icons'), join(ROOT, 'dist/nodes/sets/icons'), { recursive: true });
}
