import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { CATEGORIES, type Category } from '../nodes/palette/categories';
import type { NodeDefinition } from '../nodes/runtime/definition';
import { ROOT } from './paths';

interface Manifest {
  name: string;
  'node-red': { nodes: Record<string, string> };
}

export interface ListedSet extends Category {
  /** The name of its file, and of its page in the reference. */
  id: string;
  /** Of the file that Node-RED loads. */
  path: string;
  definitions: readonly NodeDefinition[];
}

export function readManifest(): Manifest {
  return JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
}

/** The node sets that package.json lists, in the palette's order. */
export function loadNodeSets(): ListedSet[] {
  return Object.values(readManifest()['node-red'].nodes).map((file) => {
    const [id, path] = [basename(file, '.js'), join(ROOT, file)];
    if (!CATEGORIES[id]) throw new Error(`${file} needs an entry in nodes/palette/categories.ts`);
    const { definitions }: Pick<ListedSet, 'definitions'> = createRequire(__filename)(
      `../nodes/families/${id}`,
    );
    return { id, path, definitions, ...CATEGORIES[id] };
  });
}
