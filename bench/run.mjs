// `npm run bench [-- <section> [<pattern of rows>]]`: speed and memory in a real Node-RED, beside peers.
import { availableParallelism, cpus } from 'node:os';
import { alignBesideOpenCv } from './align.mjs';
import { barcodes } from './barcodes.mjs';
import { blobsBesideOpenCv } from './blobs.mjs';
import { cameraJobs, cameraMemory } from './camera.mjs';
import { localContrast } from './clahe.mjs';
import { besideOpenCv } from './kernels.mjs';
import { eachNode } from './nodes.mjs';
import { photoFormats } from './photos.mjs';
import { tenTimesThePixels } from './scaling.mjs';
import { startup } from './startup.mjs';
import { textBesidePillow } from './text.mjs';

const SECTIONS = {
  camera: cameraJobs,
  memory: cameraMemory,
  nodes: eachNode,
  kernels: besideOpenCv,
  blobs: blobsBesideOpenCv,
  align: alignBesideOpenCv,
  clahe: localContrast,
  barcodes,
  photos: photoFormats,
  text: textBesidePillow,
  scaling: tenTimesThePixels,
  startup,
};
const [wanted, rows = ''] = process.argv.slice(2);
if (wanted && !SECTIONS[wanted])
  throw new Error(`the sections are ${Object.keys(SECTIONS).join(', ')}`);

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, Node.js ${process.versions.node}`,
);
for (const section of wanted ? [SECTIONS[wanted]] : Object.values(SECTIONS))
  await section(new RegExp(rows));
