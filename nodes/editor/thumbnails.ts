// The pictures under preview nodes. One is fetched only while its node is drawn in a visible tab.
import {
  NEWS_TOPIC,
  THUMBNAIL_PATH,
  readThumbnailWidth,
  type PreviewReply,
} from '../preview/protocol';
import { setAttributes, svg } from './dom';

/** Leaves room for the node's status. */
const GAP = 22;

class Thumbnail {
  private readonly image = svg('image', { preserveAspectRatio: 'none' });
  private readonly border = svg('rect');
  private readonly group = svg('g', { class: 'pw-thumbnail' }, this.image, this.border);
  private aspect?: number;
  private fetchedWidth?: number;
  private isFetching = false;
  private isStale = false;

  constructor(
    private readonly node: EditorNode,
    private readonly parent: SVGGElement,
  ) {}

  private get width(): number {
    return readThumbnailWidth(this.node.width);
  }

  redraw(): void {
    if (this.fetchedWidth !== this.width) this.refresh();
    if (!this.aspect) return this.group.remove();
    // A tall picture is narrower, so that it stays within a square.
    const width = this.width * Math.min(1, this.aspect);
    const box = { x: 0, y: this.node.h + GAP, width, height: width / this.aspect };
    for (const part of [this.image, this.border]) setAttributes(part, box);
    if (!this.group.isConnected) this.parent.prepend(this.group);
  }

  refresh(): void {
    this.isStale = true;
    if (this.isFetching || document.hidden || !this.parent.isConnected) return;
    this.isStale = false;
    this.isFetching = true;
    this.fetchedWidth = this.width;
    $.getJSON(`${THUMBNAIL_PATH}/${encodeURIComponent(this.node.id)}`, { width: this.width })
      .done(({ after }: PreviewReply) => {
        this.aspect = after && after.width / after.height;
        setAttributes(this.image, { href: after?.url });
        this.redraw();
      })
      .always(() => {
        this.isFetching = false;
        if (this.isStale) this.refresh();
      });
  }
}

export function showThumbnails(): void {
  const drawn = new Map<string, Thumbnail>();
  const refreshAll = (): void => drawn.forEach((thumbnail) => thumbnail.refresh());
  RED.hooks.add('viewAddNode.pixelwire', ({ node, el }) => {
    if (node.type === 'pw-preview') drawn.set(node.id, new Thumbnail(node, el));
  });
  RED.hooks.add('viewRedrawNode.pixelwire', ({ node }) => void drawn.get(node.id)?.redraw());
  RED.hooks.add('viewRemoveNode.pixelwire', ({ node }) => void drawn.delete(node.id));
  RED.comms.subscribe(NEWS_TOPIC, (_topic, runningId) => {
    // Inside a subflow, a node runs as `<instance>-<id>`.
    for (const [id, thumbnail] of drawn)
      if (`-${runningId}`.endsWith(`-${id}`)) thumbnail.refresh();
  });
  // News is not repeated, so whatever may have been missed is made up for.
  RED.comms.on('connect', refreshAll);
  document.addEventListener('visibilitychange', refreshAll);
}
