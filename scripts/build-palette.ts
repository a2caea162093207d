import { cpSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setHtml } from '../nodes/palette/html';
import { BUNDLE } from './build-editor';
import { loadNodeSets, readManifest } from './node-sets';
import { ROOT } from './paths';

/** Writes the HTML file of each node set, and puts the icons where Node-RED looks for them. */
export function buildPalette(): void {
  const bundleUrl = `resources/${readManifest().name}/${basename(BUNDLE)}`;
  for (const set of loadNodeSets())
    writeFileSync(set.path.replace(/\.js$/, '.html'), setHtml(set.definitions, set, bundleUrl));
  cpSync(join(ROOT, 'icons'), join(ROOT, 'dist/nodes/sets/icons'), { recursive: true });
}
