// What pw-grid does: it keeps the newest picture of each camera, and decides when to draw them.
import { describe, PixelwireError, throwIfAborted } from '../../src/errors';
import { allocatedBytes } from '../../src/image/access';
import type { PixelImage } from '../../src/image/pixel-image';
import { limitError, megabytes } from '../../src/limits';
import { cellError, checkCellCount, grid } from '../../src/operations/video/grid';
import { cellBounds, splitItems } from '../../src/operations/video/internal/grid-layout';
import type { Rectangle } from '../../src/params';
import type { JobOptions } from '../../src/runner/pool';
import { run } from '../../src/runner/run';
import { getSettings } from '../../src/settings';
import type { Handler, Host, Outcome, Work } from '../runtime/definition';
import { topicOf } from '../runtime/properties';
import type { GridNodeParams } from './grid-params';
import { loadWithin } from './load-within';

/** Topics may be endless, so beyond this many the one that has been silent longest loses its cell. */
const MAX_CAMERAS = 64;
const PREVIEW_TOPICS = ['camera 1', 'camera 2', 'camera 3', 'camera 4'];
const STALE_NOTICE = 'No signal';
/** These describe one camera's frame, and would be wrong for the grid. */
const FRAME_PROPERTIES = { motion: undefined, annotations: undefined, imageInfo: undefined };

type State = 'live' | 'stale' | 'absent';

async function drawGrid(
  images: (PixelImage | undefined)[],
  { topics, staleSeconds, framesPerSecond, ...params }: GridNodeParams & { notices?: string[] },
  options: JobOptions,
): Promise<{ value: PixelImage; cells: Rectangle[] }> {
  let cells: Rectangle[] = [];
  const onReport = (_: string, report: unknown): void => void (cells = Object(report).cells);
  const value = await run(grid.id, images, params, { ...options, onReport });
  return { value, cells };
}

function checkHeldBytes(images: (PixelImage | undefined)[]): void {
  const bytes = images.reduce((sum, image) => sum + (image ? allocatedBytes(image) : 0), 0);
  if (bytes > getSettings().maxQueueBytes)
    throw limitError(`the cells of this grid need more than ${megabytes(bytes)}`, 'maxQueueBytes');
}

async function gridOfList(
  list: unknown[],
  { params, options }: Work<GridNodeParams>,
): Promise<Outcome> {
  checkCellCount(list.length);
  const images: (PixelImage | undefined)[] = [];
  for (const [index, item] of list.entries()) {
    try {
      const isAbsent = item === undefined || item === null;
      images.push(isAbsent ? undefined : await loadWithin(item, cellBounds(params), options));
    } catch (error) {
      throw cellError(error, index);
    }
    checkHeldBytes(images);
  }
  const { value, cells } = await drawGrid(images, params, options);
  return { send: [{ value, set: { grid: { cells } } }] };
}

function listedTopics({ topics }: GridNodeParams): string[] {
  return splitItems(topics).filter(Boolean);
}

export class GridHandler implements Handler<GridNodeParams> {
  /** The camera that has been silent longest comes first. */
  private readonly cameras = new Map<string, { image: PixelImage; seenAt: number }>();
  private host?: Host<GridNodeParams>;
  /** Those of the newest frame. */
  private params?: GridNodeParams;
  private timer?: NodeJS.Timeout;
  private drawing?: AbortController;
  private drawnAt = -Infinity;
  private drawingMs = 0;
  private hasNewFrame = false;

  open(host: Host<GridNodeParams>): void {
    this.host = host;
    // If no camera ever answers, the grid must still appear and say so.
    host.readParams().then(
      (params) => {
        if (this.params || listedTopics(params).length === 0 || params.staleSeconds === 0) return;
        if (host.options.signal.aborted) return;
        this.params = params;
        this.drawIn(1000 * params.staleSeconds);
      },
      // Settings that come from a message cannot be read yet.
      () => undefined,
    );
  }

  async handle(work: Work<GridNodeParams>): Promise<Outcome> {
    const { msg, input, params, options } = work;
    if (Array.isArray(input) && typeof input[0] !== 'number') return gridOfList(input, work);
    const topic = topicOf(msg).trim();
    const listed = listedTopics(params);
    if (this.host && listed.length > 0 && !listed.includes(topic)) {
      throw new PixelwireError(
        'PW_INPUT',
        `the topic ${describe(topic)} has no cell; add it to the cameras of this grid, which are ${describe(listed)}`,
      );
    }
    const image = await loadWithin(input, cellBounds(params), options);
    throwIfAborted(options.signal);
    this.params = params;
    // A preview has only one picture, so that stands for each camera.
    const inPreview = listed.length > 0 ? listed : PREVIEW_TOPICS;
    for (const each of this.host ? [topic] : inPreview) this.keep(each, image, options);
    if (!this.drawing && this.nextDrawing(params) <= performance.now())
      return this.draw(params, options);
    this.plan();
    return { send: [], keepsStatus: true };
  }

  reset(): void {
    clearTimeout(this.timer);
    this.drawing?.abort();
    this.cameras.clear();
    [this.params, this.drawing, this.drawnAt] = [undefined, undefined, -Infinity];
  }

  private keep(topic: string, image: PixelImage, { onWarning }: JobOptions): void {
    const { cameras } = this;
    cameras.delete(topic);
    checkHeldBytes([image, ...[...cameras.values()].map((camera) => camera.image)]);
    cameras.set(topic, { image, seenAt: performance.now() });
    this.hasNewFrame = true;
    if (cameras.size <= Math.max(MAX_CAMERAS, splitItems(this.params?.topics).length)) return;
    const [oldest] = cameras.keys();
    cameras.delete(oldest);
    onWarning?.(
      `there are more than ${MAX_CAMERAS} topics, so the one that has been silent longest loses its cell`,
    );
  }

  private staleAt(seenAt: number, { staleSeconds }: GridNodeParams): number {
    return staleSeconds > 0 ? seenAt + 1000 * staleSeconds : Infinity;
  }

  /** When the picture next changes, but no sooner than the frame rate allows. */
  private nextDrawing(params: GridNodeParams): number {
    const marks = [...this.cameras.values()]
      .map(({ seenAt }) => this.staleAt(seenAt, params))
      .filter((time) => time > this.drawnAt);
    const change = this.hasNewFrame ? -Infinity : Math.min(...marks);
    // On a slow device, half of the time stays free for the cameras' frames.
    const interval = Math.max(1000 / params.framesPerSecond, 2 * this.drawingMs);
    return Math.max(change, this.drawnAt + interval);
  }

  private plan(): void {
    clearTimeout(this.timer);
    if (!this.params || this.drawing) return;
    const delay = this.nextDrawing(this.params) - performance.now();
    // A timer may fire a little early.
    if (delay < Infinity) this.drawIn(Math.max(delay, 0) + 1);
  }

  private drawIn(delay: number): void {
    const { host, params } = this;
    if (!host || !params) return;
    this.timer = setTimeout(() => {
      this.draw(params, host.options).then(
        (outcome) => host.send(outcome),
        (error) => Object(error).code === 'PW_ABORTED' || host.fail(error),
      );
    }, delay);
  }

  private async draw(params: GridNodeParams, options: JobOptions): Promise<Outcome> {
    clearTimeout(this.timer);
    const drawing = new AbortController();
    [this.drawing, this.drawnAt, this.hasNewFrame] = [drawing, performance.now(), false];
    const listed = listedTopics(params);
    const topics =
      listed.length > 0
        ? listed
        : [...this.cameras.keys()].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    const cameras = topics.map((topic) => this.cameras.get(topic));
    const states = cameras.map((camera): State => {
      if (!camera) return 'absent';
      return this.staleAt(camera.seenAt, params) <= this.drawnAt ? 'stale' : 'live';
    });
    try {
      const { value, cells } = await drawGrid(
        cameras.map((camera) => camera?.image),
        {
          ...params,
          labels: topics.map((topic, i) => splitItems(params.labels)[i] || topic),
          notices: states.map((state) => (state === 'stale' ? STALE_NOTICE : '')),
        },
        { ...options, signal: this.host ? drawing.signal : options.signal },
      );
      throwIfAborted(drawing.signal);
      if (!this.host) return { send: [{ value }] };
      const set = {
        ...FRAME_PROPERTIES,
        topic: this.host.config.name || 'grid',
        timestamp: Date.now(),
        grid: { cells: cells.map((cell, i) => ({ ...cell, topic: topics[i], state: states[i] })) },
      };
      const live = states.filter((state) => state === 'live').length;
      return { send: [{ value, set }], status: `${live} of ${states.length} live` };
    } finally {
      if (this.drawing === drawing) {
        this.drawing = undefined;
        this.drawingMs = performance.now() - this.drawnAt;
        this.plan();
      }
    }
  }
}
