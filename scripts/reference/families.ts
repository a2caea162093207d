import { loadNodeSets, type ListedSet } from '../node-sets';

interface Heading {
  title: string;
  /** A page that says more, as a Markdown link from `docs/nodes/`. */
  guide?: string;
}

/** A node set, as one page of the reference. */
export type Family = ListedSet & Heading;

const DIFFUSION_GUIDE = '[Diffusion and volumes](../diffusion-and-volumes.md)';

const HEADINGS: Readonly<Record<string, Heading>> = {
  files: { title: 'Files', guide: '[Formats](../formats.md)' },
  'rare-formats': { title: 'Rare formats', guide: '[Formats](../formats.md)' },
  camera: { title: 'Camera', guide: '[Cameras](../cameras.md)' },
  video: { title: 'Clips and grids', guide: '[Clips and grids](../clips.md)' },
  detection: { title: 'Boxes and regions', guide: '[Inspection](../inspection.md)' },
  barcode: { title: 'Barcodes', guide: '[Barcodes](../barcodes.md)' },
  geometry: { title: 'Geometry' },
  color: { title: 'Colour' },
  filters: { title: 'Filters' },
  diffusion: { title: 'Diffusion', guide: DIFFUSION_GUIDE },
  quantize: { title: 'Palettes and dithering' },
  draw: { title: 'Drawing' },
  analysis: { title: 'Analysis' },
  volume: { title: 'Volumes', guide: DIFFUSION_GUIDE },
};

export function loadFamilies(): Family[] {
  return loadNodeSets().map((set) => {
    const heading = HEADINGS[set.id];
    if (!heading) throw new Error(`${set.id} needs a title in scripts/reference/families.ts`);
    return { ...set, ...heading };
  });
}
