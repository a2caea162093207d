// What the editor and the preview routes say to each other.
import { integer, readValue, type Point, type Rectangle } from '../../src/params';

/** Relative to `httpAdminRoot`. Each is followed by a node's type, or by its id. */
export const PREVIEW_PATH = 'pixelwire/preview';
export const THUMBNAIL_PATH = 'pixelwire/thumbnail';
/** The topic on which `RED.comms` carries the id of a preview node that has a new picture. */
export const NEWS_TOPIC = 'pixelwire/frame';
export const NEWS_INTERVAL_MS = 250;
export const DETAIL_SIZE = { width: 200, height: 134 };
/** A setting of pw-preview that only the editor reads, so that a wrong one cannot fail a message. */
export const thumbnailWidth = integer({
  min: 40,
  max: 480,
  default: 160,
  unit: 'px',
  help: 'How wide the picture is shown.',
});

export function readThumbnailWidth(value: unknown): number {
  return Number(readValue(thumbnailWidth, value) ?? thumbnailWidth.default);
}

export interface PreviewRequest {
  nodeId: string;
  /** The literals, as the dialog holds them. */
  values: Record<string, unknown>;
  /** For each value that only the running flow knows, where it comes from. */
  origins: Record<string, string>;
  /** Asks for the part around this place, pixel for pixel. Both run 0..1. */
  detail?: readonly [x: number, y: number];
}

export interface Picture {
  /** A data URL. */
  url: string;
  /** Of the image itself, however small its picture is. */
  width: number;
  height: number;
  caption: string;
}

export type Fact = [name: string, text: string];

/** Something that the node found, in the pixels of the input. */
export interface Outline {
  corners: readonly Point[];
  label?: string;
}

export interface PreviewReply {
  /** The input is a sample, as no frame has come that the node could use. */
  isSample?: boolean;
  before?: Picture;
  after?: Picture;
  /** To draw on the picture `before`. */
  outlines?: Outline[];
  /** Where the things that can be dragged lie on the picture `after`, by name. */
  areas?: Record<string, Rectangle>;
  /** The preview follows the flow's frames, so the editor should soon ask again. */
  isLive?: boolean;
  /** Counts for each channel, to draw. */
  histogram?: number[][];
  /** Results that are not pictures. */
  facts?: Fact[];
  /** Where the preview differs from what the flow will do. */
  notes?: string[];
  error?: string;
}
