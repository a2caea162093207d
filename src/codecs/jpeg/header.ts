import { hasSimd } from '../../kernels/simd';
import { damaged, type ImageHeader } from '../codec';
import { MAX_COMMENT_BYTES } from '../shared/comments';
import { EXIF_PREFIX, readExif, type ExifFacts } from '../shared/exif';
import { joinProfile } from '../shared/profile-parts';
import { CM_PER_INCH } from '../shared/resolution';
import { decodeText } from '../shared/text';
import { isArithmetic, readFrame, type Frame } from './frame';
import { MARKER, walkSegments } from './markers';

/** The header is read on the main thread, so its work is bounded. Real files stay far below this. */
export const MAX_SEGMENTS = 4096;
/** JFIF's density units in an inch: 1 is the inch and 2 the centimetre. */
const UNITS_PER_INCH: Record<number, number | undefined> = { 1: 1, 2: CM_PER_INCH };

export interface JpegHeader extends ImageHeader {
  frame: Frame;
  /** The first three components are Y, Cb and Cr. */
  isYcc: boolean;
}

/** What the segments before the first scan say. */
interface Findings {
  frame?: Frame;
  jfif?: Buffer;
  exif?: ExifFacts;
  adobeTransform?: number;
  comments: Buffer[];
  profileParts: Buffer[];
  /** Where the first scan's data starts. */
  dataStart?: number;
}

function search(bytes: Buffer): Findings {
  const found: Findings = { comments: [], profileParts: [] };
  let [segments, commentBytes] = [0, 0];
  for (const segment of walkSegments(bytes)) {
    if (++segments > MAX_SEGMENTS) throw damaged('JPEG', 'its header does not end');
    const { marker, body } = segment;
    const isNamed = (name: string): boolean => body.toString('latin1', 0, name.length) === name;
    if (marker === MARKER.startOfScan) found.dataStart = segment.end;
    if (marker === MARKER.startOfScan || segment.end > bytes.length) break;
    found.frame ??= readFrame(segment);
    if (marker === MARKER.jfif && isNamed('JFIF\0') && body.length >= 12) found.jfif ??= body;
    if (marker === MARKER.exif && isNamed(EXIF_PREFIX.slice(0, -1))) found.exif ??= readExif(body);
    if (marker === MARKER.profile && isNamed('ICC_PROFILE\0')) found.profileParts.push(body);
    if (marker === MARKER.adobe && isNamed('Adobe')) found.adobeTransform = body[11];
    if (marker === MARKER.comment && (commentBytes += body.length) <= MAX_COMMENT_BYTES)
      found.comments.push(body);
  }
  return found;
}

/** The standard leaves colour open. This is the custom that libjpeg set. */
function isYcc({ components }: Frame, { jfif, adobeTransform }: Findings): boolean {
  if (components.length !== 3) return components.length === 4 && Boolean(adobeTransform);
  if (jfif) return true;
  if (adobeTransform !== undefined) return adobeTransform !== 0;
  return String.fromCharCode(...components.map(({ id }) => id)) !== 'RGB';
}

function jfifDpi(jfif: Buffer): ImageHeader['dpi'] {
  const [perInch, x, y] = [UNITS_PER_INCH[jfif[7]], jfif.readUInt16BE(8), jfif.readUInt16BE(10)];
  return perInch && x && y ? { x: x * perInch, y: y * perInch } : undefined;
}

/** With no unit, the densities give only the shape of a pixel. */
function jfifAspect(jfif: Buffer): number | undefined {
  return jfif[7] === 0 ? jfif.readUInt16BE(10) / jfif.readUInt16BE(8) : undefined;
}

/** A scanner that cannot know the page's length gives the height after the first scan (DNL). */
function heightAfter(data: Buffer): number | undefined {
  const [next] = walkSegments(data);
  const isHeight = next?.marker === MARKER.numberOfLines && next.body.length === 2;
  return isHeight ? next.body.readUInt16BE() : undefined;
}

/** Whether the kernels run here, and the file has Huffman coding. It reads the header alone, and never throws. */
export function isForKernels(bytes: Buffer): boolean {
  try {
    const { frame } = search(bytes);
    return hasSimd() && frame !== undefined && !isArithmetic(frame);
  } catch {
    return false;
  }
}

export function readHeader(bytes: Buffer): JpegHeader {
  const found = search(bytes);
  const { jfif, exif, comments, dataStart = bytes.length } = found;
  if (!found.frame) throw damaged('JPEG', 'it is cut short before the picture starts');
  const height = heightAfter(bytes.subarray(dataStart)) || found.frame.height;
  if (height === 0)
    throw damaged('JPEG', 'its height should follow the pixels, but it is cut short before that');
  const frame = { ...found.frame, height };
  return {
    type: frame.components.length === 1 ? 'gray8' : 'rgb24',
    width: frame.width,
    height: frame.height,
    orientation: exif?.orientation,
    dpi: (jfif && jfifDpi(jfif)) ?? exif?.dpi,
    pixelAspect: jfif && jfifAspect(jfif),
    profile: joinProfile(found.profileParts),
    isCmyk: frame.components.length === 4,
    exif: exif?.exif,
    comments: comments.map(decodeText).filter(Boolean),
    frame,
    isYcc: isYcc(frame, found),
  };
}
