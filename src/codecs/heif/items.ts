// The meta box of ISO 23008-12. Pictures, their tiles and Exif are all items, each with a number.
import { bodyOf, BoxProblem, MAX_ENTRIES, openFullBox, readBoxes, type Box } from './boxes';

/** A property of an item. `link` is the place in the file that ties the two together. */
export interface Property extends Box {
  item: number;
  link: Buffer;
}

export interface Reference {
  type: string;
  from: number;
  /** The first of the items that it refers to. */
  to: number;
}

const STORED_IN_META = 1;

export function readPrimaryItem(meta: Box[]): number | undefined {
  const body = bodyOf(meta, 'pitm');
  if (!body) return undefined;
  const { reader, version } = openFullBox(body);
  return reader.unsigned(version === 0 ? 2 : 4);
}

/** In the order in which they apply. */
export function readProperties(meta: Box[]): Property[] {
  const boxes = readBoxes(bodyOf(meta, 'iprp') ?? Buffer.alloc(0));
  const listed = readBoxes(bodyOf(boxes, 'ipco') ?? Buffer.alloc(0));
  const properties: Property[] = [];
  let steps = 0;
  for (const { body } of boxes.filter(({ type }) => type === 'ipma')) {
    const { reader, version, flags } = openFullBox(body);
    const linkBytes = flags & 1 ? 2 : 1;
    for (let items = reader.count(4); items > 0; items--) {
      const [item, links] = [reader.unsigned(version === 0 ? 2 : 4), reader.unsigned(1)];
      if ((steps += 1 + links) > MAX_ENTRIES)
        throw new BoxProblem('its header lists too many parts');
      for (let i = 0; i < links; i++) {
        const link = body.subarray(reader.at, reader.at + linkBytes);
        // The highest bit marks an essential property. The rest counts from 1.
        const box = listed[(reader.unsigned(linkBytes) % 2 ** (8 * linkBytes - 1)) - 1];
        if (box) properties.push({ ...box, item, link });
      }
    }
  }
  return properties;
}

export function readReferences(meta: Box[]): Reference[] {
  const body = bodyOf(meta, 'iref');
  if (!body) return [];
  const { reader, version } = openFullBox(body);
  const idBytes = version === 0 ? 2 : 4;
  return readBoxes(reader.rest())
    .filter((box) => box.body.length >= 2 * idBytes + 2)
    .map((box) => ({
      type: box.type,
      from: box.body.readUIntBE(0, idBytes),
      to: box.body.readUIntBE(idBytes + 2, idBytes),
    }));
}

export function itemsOfType(meta: Box[], wanted: string): number[] {
  const body = bodyOf(meta, 'iinf');
  if (!body) return [];
  const list = openFullBox(body);
  list.reader.unsigned(list.version === 0 ? 2 : 4);
  return readBoxes(list.reader.rest()).flatMap((entry) => {
    const { reader, version } = openFullBox(entry.body);
    const item = reader.unsigned(version < 3 ? 2 : 4);
    // Two bytes about protection come before the type.
    return reader.rest().toString('latin1', 2, 6) === wanted ? [item] : [];
  });
}

/** A piece of an item's data. Only pictures are ever split into several. */
export interface Extent {
  item: number;
  /** As much of it as the file holds. */
  bytes: Buffer;
  isCut: boolean;
}

export function readExtents(file: Buffer, meta: Box[]): Extent[] {
  const body = bodyOf(meta, 'iloc');
  if (!body) return [];
  const inMeta = bodyOf(meta, 'idat') ?? Buffer.alloc(0);
  const { reader, version } = openFullBox(body);
  const sizes = reader.unsigned(2);
  const [offsetBytes, lengthBytes, baseBytes] = [12, 8, 4].map((shift) => (sizes >> shift) & 15);
  const indexBytes = version > 0 ? sizes & 15 : 0;
  const idBytes = version < 2 ? 2 : 4;
  const extents: Extent[] = [];
  for (let items = reader.count(idBytes); items > 0; items--) {
    const item = reader.unsigned(idBytes);
    const source = version > 0 && (reader.unsigned(2) & 15) === STORED_IN_META ? inMeta : file;
    reader.at += 2; // Which file holds it.
    const base = reader.unsigned(baseBytes);
    for (let pieces = reader.unsigned(2); pieces > 0; pieces--) {
      if (extents.length === MAX_ENTRIES) throw new BoxProblem('its header lists too many parts');
      reader.at += indexBytes;
      const start = base + reader.unsigned(offsetBytes);
      // A length of 0 means all the rest.
      const end = start + (reader.unsigned(lengthBytes) || Math.max(1, source.length - start));
      extents.push({ item, bytes: source.subarray(start, end), isCut: end > source.length });
    }
  }
  return extents;
}
