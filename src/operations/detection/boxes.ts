import { defineOperation } from '../../define/operation';
import { wholeOf } from '../../image/excerpt';
import type { PixelImage, Size } from '../../image/pixel-image';
import {
  boolean,
  boxList,
  boxParams,
  choice,
  drawnZones,
  list,
  number,
  readBoxes,
  scaleZone,
  texts,
  type ParamValues,
} from '../../params';
import { clipRectangle } from '../geometry/crop';
import { detectionOf, markOf, type Detection } from './internal/detection';
import { isInZone, ZONE_TESTS } from './internal/in-zone';
import { suppressOverlaps } from './internal/overlaps';
import { seenPictureOf, seenPictureParams } from './internal/seen-picture';

type Warn = (text: string) => void;

const AREA = { min: 0, optional: true, advanced: true, unit: 'px²', placeholder: 'any' } as const;

const params = {
  annotations: list({
    ...boxList,
    fromMessage: true,
    label: 'Boxes',
    help: "The detector's boxes, or its whole reply.",
  }),
  ...boxParams,
  boxFormat: { ...boxParams.boxFormat, advanced: false },
  ...seenPictureParams,
  minScore: number({
    min: 0,
    max: 1,
    default: 0,
    label: 'Lowest score',
    help: 'Boxes with a lower score are removed. Scores run from 0 to 1, also where the detector sends a percentage.',
  }),
  labels: texts({
    optional: true,
    label: 'Only labels',
    placeholder: 'all labels',
    help: 'Only boxes with one of these labels are kept. Separate them with commas. Capital letters do not matter.',
  }),
  ignoreLabels: texts({
    optional: true,
    advanced: true,
    placeholder: 'none',
    help: 'Boxes with one of these labels are removed.',
  }),
  minArea: number({
    ...AREA,
    label: 'Smallest box',
    help: 'Boxes whose width × height is less than this are removed. A number below 1 is a fraction of the image.',
  }),
  maxArea: number({
    ...AREA,
    label: 'Largest box',
    help: 'Boxes whose width × height is more than this are removed. A number below 1 is a fraction of the image.',
  }),
  zones: drawnZones({
    optional: true,
    unitsKey: 'zoneUnits',
    placeholder: 'the whole image',
    help: 'Only boxes in one of these rectangles and polygons are kept.',
  }),
  zoneUnits: {
    ...boxParams.units,
    help: 'The units of `zones`. With `fractions`, the zones stay in their place when the resolution changes.',
  },
  zoneTest: choice(ZONE_TESTS, {
    default: 'center',
    advanced: true,
    label: 'Part in zone',
    choiceLabels: { center: 'the centre', bottom: 'the middle of the bottom', any: 'any part' },
    help: 'The part of a box that must be in a zone. `bottom` is where a person or a car touches the ground.',
  }),
  maxOverlap: number({
    min: 0,
    max: 1,
    default: 1,
    label: 'Most overlap',
    help: 'If two boxes with the same label overlap more than this, the one with the lower score is removed. The overlap is their shared area divided by their joint area (IoU). 1 keeps all boxes.',
  }),
  acrossLabels: boolean({
    default: false,
    advanced: true,
    label: 'Overlap of any labels',
    help: 'Also compares boxes with different labels, for an object that is found as both a car and a truck.',
  }),
};

type Params = ParamValues<typeof params>;

function labelsIn(given: string[] = []): Set<string> {
  const labels = given.flatMap((text) => text.split(/[,;\n]/));
  return new Set(labels.map((label) => label.trim().toLowerCase()).filter(Boolean));
}

function inImage(image: Size, params: Params, warn: Warn): Detection[] {
  const { size, scale, offset } = seenPictureOf(image, params);
  return readBoxes('annotations', params.annotations, size, { ...params, warn }).flatMap((box) => {
    const area = clipRectangle(scaleZone(box.area, scale, offset), image);
    if (area.width >= 0 && area.height >= 0) return detectionOf(box, area);
    warn('A box outside the image was removed. Check fromWidth, fromHeight and boxFormat.');
    return [];
  });
}

function filterOf(image: Size, params: Params, warn: Warn): (box: Detection) => boolean {
  const { minScore, zoneTest } = params;
  const [wanted, ignored] = [params.labels, params.ignoreLabels].map(labelsIn);
  const [minArea, maxArea] = [params.minArea ?? 0, params.maxArea ?? Infinity].map((area) =>
    area < 1 ? area * image.width * image.height : area,
  );
  const zones = readBoxes('zones', params.zones, image, { units: params.zoneUnits, warn });
  return (box) => {
    const [label, area] = [box.label?.trim().toLowerCase() ?? '', box.width * box.height];
    if (box.score === undefined && minScore > 0)
      warn('A box has no score, so minScore does not remove it.');
    return (
      (box.score ?? 1) >= minScore &&
      (wanted.size === 0 || wanted.has(label)) &&
      !ignored.has(label) &&
      area >= minArea &&
      area <= maxArea &&
      (zones.length === 0 || zones.some(({ zone }) => isInZone(box, zone, zoneTest)))
    );
  };
}

export const boxes = defineOperation({
  id: 'boxes',
  summary: "Converts a detector's boxes to the pixels of the image, and keeps only those you want.",
  help: `It reads the boxes of tfjs-coco-ssd, Frigate, DOODS, DeepStack and similar detectors. The image passes through unchanged. Boxes are cut off at the edges of the image.

If the detector saw a smaller copy, a crop or a tensor, describe that picture with the \`from…\` settings. To act only when something is left, add a Switch node that tests whether \`msg.annotations\` is not empty.`,
  paletteLabel: 'detector boxes',
  gives: 'A list of `{left, top, width, height, label, score}`, in the pixels of the image.',
  analysis: true,
  starters: { maxOverlap: 0.5 },
  panes: 'before',
  previewsAtFullSize: true,
  marks: ({ result }) => (result as Detection[]).map(markOf),
  params,
  // Only the size is used.
  needs: () => ({ leastSize: { width: 1, height: 1 }, isLumaEnough: true }),
  workingBytes: () => 0,
  cost(_: PixelImage, { annotations: { length }, zones = [], maxOverlap }) {
    const corners = zones.flat().length;
    return length / 100 + (length * (corners + (maxOverlap < 1 ? length / 10 : 0))) / 1e4;
  },
  apply(image, params, { warn, excerpt = wholeOf(image) }): Detection[] {
    const { maxOverlap, acrossLabels } = params;
    const kept = inImage(excerpt.whole, params, warn).filter(filterOf(excerpt.whole, params, warn));
    return maxOverlap < 1 ? suppressOverlaps(kept, maxOverlap, acrossLabels) : kept;
  },
});
