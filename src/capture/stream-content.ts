// Names what a stream holds in place of JPEG frames.
/* eslint-disable no-control-regex -- signatures are bytes */
import { refuseForeign } from '../codecs/foreign';
import { codecs } from '../codecs/registry';
import { messageOf } from '../errors';

const ASK_FOR_MJPEG = "Use the camera's MJPEG or snapshot URL, or give pw-camera its rtsp:// URL.";

/** Over the first bytes as Latin-1. */
const VIDEO: [RegExp, string][] = [
  [/^\0\0\0?\x01[\x06\t!%&'(@ABDFaeghi\x02]/, 'H.264 or H.265 video'],
  [/^(G.{187}){2}G/s, 'MPEG-TS video (usually H.264)'],
  [/^FLV\x01/, 'FLV video (usually H.264)'],
  [/^.{4}(ftyp(iso|mp4|avc|qt|dash|M4V)|moof|styp)/s, 'MP4 video (usually H.264)'],
  [/^\x1aE\xdf\xa3/, 'Matroska or WebM video'],
  [/^#EXTM3U/, 'an HLS playlist (usually of H.264)'],
];
/** A status line or a boundary starts the headers, and some cameras start with the Content-Type. */
const HEADERS_START = /^(HTTP\/|--|content-)/i;
const PART_TYPE = /^content-type: *video\/(h\.?26[45])/im;

/** What follows any HTTP and multipart headers. It is empty while those are still arriving. */
function bodyOf(text: string): string {
  const start = text.replace(/^[\r\n]+/, '');
  const isUndecided = ['http/', 'content-'].some((word) => word.startsWith(start.toLowerCase()));
  if (isUndecided) return '';
  if (!HEADERS_START.test(start)) return start;
  const end = /\n\r?\n/.exec(start);
  return end ? bodyOf(start.slice(end.index + end[0].length)) : '';
}

function foreignName(bytes: Buffer): string | undefined {
  try {
    refuseForeign(bytes);
    return undefined;
  } catch (error) {
    // Only the name is taken. The rest quotes the page, which may repeat a password.
    return /^this looks like (.*?), not an image|^(.*?) (?:is|are) not supported/
      .exec(messageOf(error))
      ?.slice(1)
      .find(Boolean);
  }
}

export interface Content {
  /** Such as "an HTML page". */
  name: string;
  advice: string;
}

/** Undefined if these first bytes tell nothing, as when a stream is joined in the middle of a frame. */
export function recognizeContent(start: Buffer): Content | undefined {
  const text = start.toString('latin1');
  const body = bodyOf(text);
  const video = VIDEO.find(([pattern]) => pattern.test(body))?.[1];
  const declared = PART_TYPE.exec(text)?.[1].replace(/^h\.?/i, 'H.');
  if (video || declared) return { name: video ?? `${declared} video`, advice: ASK_FOR_MJPEG };

  const bytes = Buffer.from(body, 'latin1');
  const codec = codecs.find((each) => !each.hasNoSignature && each.matches(bytes));
  if (codec?.id === 'jpeg') return undefined;
  if (codec) return { name: `${codec.name} data`, advice: 'Set the source to give JPEG.' };
  const name = foreignName(bytes);
  const advice = 'Check the login, and that the URL is that of the picture itself.';
  return name ? { name, advice } : undefined;
}
