// The commands that give a camera's frames as JPEG files on their standard output.
import type { CameraSettings } from './source';

export type Command = [program: string, ...args: string[]];

const FFMPEG = ['ffmpeg', '-nostdin', '-hide_banner', '-loglevel', 'error'] as const;
const TO_PIPE = ['-flush_packets', '1', '-f', 'mjpeg', 'pipe:1'];
/** A higher rate makes rpicam-vid choose a sensor mode that shows only a part of the scene. */
const HIGHEST_PI_RATE = 30;

/** A slow rate is left to the reader, which must hear from the program often enough to notice a stall. */
function rateOf({ framesPerSecond, stallSeconds }: CameraSettings): number {
  return Math.max(framesPerSecond, 1, 4 / stallSeconds);
}

/**
 * Encodes the first frame of each interval. The `fps` filter would also repeat the frames of a slower
 * camera. With one frame for each tick of `-r`, no version of ffmpeg repeats or drops any.
 */
function encoding(settings: CameraSettings, moreFilters: string[] = []): string[] {
  const rate = rateOf(settings);
  const filters = [
    `select='not(eq(floor(t*${rate}),floor(prev_selected_t*${rate})))'`,
    'setpts=N/TB',
    ...moreFilters,
  ];
  // With more threads, the encoder would hold a frame back for each.
  const encoder = ['-c:v', 'mjpeg', '-q:v', '4', '-pix_fmt', 'yuvj420p', '-threads', '1'];
  return ['-an', '-vf', filters.join(','), '-r', '1', ...encoder, ...TO_PIPE];
}

export function rtspCommands(address: URL, settings: CameraSettings): Command[] {
  const { login, width, height } = settings;
  const url = new URL(address);
  if (login) {
    url.username = encodeURIComponent(login.username);
    url.password = encodeURIComponent(login.password);
  }
  const input = [
    '-rtsp_flags',
    'prefer_tcp',
    '-allowed_media_types',
    'video',
    '-fpsprobesize',
    '0',
  ];
  const scale = width || height ? [`scale=${width ?? -2}:${height ?? -2}`] : [];
  return [[...FFMPEG, ...input, '-i', url.href, ...encoding(settings, scale)]];
}

/** The camera's own JPEG costs almost nothing, and is tried first. Its frames lack the Huffman tables. */
export function deviceCommands(path: string, settings: CameraSettings): Command[] {
  const { width, height } = settings;
  const input = ['-f', 'v4l2', ...(width && height ? ['-video_size', `${width}x${height}`] : [])];
  const copying = ['-c:v', 'copy', '-bsf:v', 'mjpeg2jpeg', ...TO_PIPE];
  return [
    [...FFMPEG, ...input, '-input_format', 'mjpeg', '-i', path, ...copying],
    [...FFMPEG, ...input, '-i', path, ...encoding(settings)],
  ];
}

/** Before Raspberry Pi OS Bookworm, the program had another name. */
export function piCommands(index: number, settings: CameraSettings): Command[] {
  const { width, height } = settings;
  const args = [
    ...['--camera', `${index}`, '--timeout', '0', '--nopreview', '--verbose', '0'],
    ...['--codec', 'mjpeg', '--framerate', `${Math.min(rateOf(settings), HIGHEST_PI_RATE)}`],
    ...(width && height ? ['--width', `${width}`, '--height', `${height}`] : []),
    ...['--flush', '--output', '-'],
  ];
  return [
    ['rpicam-vid', ...args],
    ['libcamera-vid', ...args],
  ];
}
