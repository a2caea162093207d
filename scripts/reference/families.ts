import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { CATEGORIES } from '../../nodes/palette/categories';
import type { NodeDefinition } from '../../nodes/runtime/definition';
import type { NodeSet } from '../../nodes/runtime/node-set';
import { ROOT } from '../paths';

export interface Family {
  /** The node set's name, and its page's. */
  id: string;
  title: string;
  /** Where the palette has it. */
  category: string;
  /** A page that says more, as a Markdown link from `docs/nodes/`. */
  guide?: string;
  definitions: readonly NodeDefinition[];
}

const DIFFUSION_GUIDE = '[Diffusion and volumes](../diffusion-and-volumes.md)';

const HEADINGS: Readonly<Record<string, Pick<Family, 'title' | 'guide'>>> = {
  files: { title: 'Files', guide: '[Formats](../formats.md)' },
  camera: { title: 'Camera', guide: '[Cameras](../cameras.md)' },
  geometry: { title: 'Geometry' },
  color: { title: 'Colour' },
  filters: { title: 'Filters' },
  diffusion: { title: 'Diffusion', guide: DIFFUSION_GUIDE },
  quantize: { title: 'Palettes and dithering' },
  draw: { title: 'Drawing' },
  analysis: { title: 'Analysis' },
  volume: { title: 'Volumes', guide: DIFFUSION_GUIDE },
};

/** The node sets that package.json lists, in the palette's order. */
export function loadFamilies(): Family[] {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return Object.values<string>(manifest['node-red'].nodes).map((file) => {
    const [id, path] = [basename(file, '.js'), join(ROOT, file)];
    if (!HEADINGS[id]) throw new Error(`${file} needs a title in scripts/reference/families.ts`);
    const { definitions }: NodeSet = createRequire(path)(path);
    return { id, ...HEADINGS[id], category: CATEGORIES[id].category, definitions };
  });
}
