import type { Point } from '../../../src/params';
import { withLabels } from '../../palette/inspect';
import type { Picture, PreviewReply, PreviewRequest } from '../../preview/protocol';
import { html, icon, smallButton } from '../dom';
import type { Draft } from '../draft';
import { clamp } from '../geometry';
import { ItemLayer } from '../items/layer';
import { Outlines } from './outlines';
import { Overlay } from './overlay';
import { Requests } from './requests';
import { drawFacts, drawHistogram } from './results';

/** Half-typed code should not be run. */
const CODE_DELAY_MS = 700;
const LIVE_DELAY_MS = 500;

class Pane {
  readonly image = html('img', { alt: '', draggable: 'false', hidden: '' });
  readonly stage = html('div', { class: 'pw-stage' });
  readonly header: HTMLElement;
  readonly element: HTMLElement;
  private readonly caption = html('span', { class: 'pw-caption' });

  constructor(title: string) {
    this.header = html('figcaption', {}, html('b', {}, title), this.caption);
    this.element = html('figure', { class: `pw-${title.toLowerCase()}` }, this.header, this.stage);
  }

  show(picture: Picture | undefined, lead = ''): void {
    this.caption.textContent = this.caption.title = picture ? lead + picture.caption : '';
    this.image.hidden = !picture;
    if (picture && this.image.src !== picture.url) this.image.src = picture.url;
  }
}

/** The node's input and result, for the values in the dialog. */
export class PreviewPanel {
  readonly element: HTMLElement;
  private readonly before = new Pane('Before');
  private readonly after = new Pane('After');
  private readonly result = html('div', { class: 'pw-result' });
  private readonly remarks = html('div', { class: 'pw-remarks' });
  private readonly outlines = new Outlines();
  private readonly overlay: Overlay;
  private readonly items: ItemLayer;
  private readonly requests: Requests;
  /** The place that is shown pixel for pixel, if the user has clicked one. */
  private detail?: Point;

  constructor(private readonly draft: Draft) {
    const { type, panes, params } = draft.form;
    const { before, after } = this;
    this.overlay = new Overlay(draft);
    this.items = new ItemLayer(draft);
    this.requests = new Requests(
      type,
      () => this.request(),
      (...reply) => this.show(...reply),
    );
    before.stage.append(before.image, this.overlay.element, this.outlines.element);
    before.header.append(
      smallButton('Take the latest frame', () => this.update(), icon('refresh')),
    );
    after.stage.append(after.image, this.result, this.items.element);
    after.image.title = 'Click to see the pixels, and again to see it all';
    after.image.addEventListener('click', (event) => this.toggleDetail(event));
    this.element = html(
      'div',
      { class: 'pw-preview' },
      panes !== 'after' && before.element,
      panes !== 'before' && after.element,
      this.remarks,
    );
    draft.onChange((changed) => {
      const isCode = Object.keys(changed).some((key) => params[key]?.kind === 'code');
      this.update(isCode ? CODE_DELAY_MS : 0);
    });
    this.update();
  }

  close(): void {
    this.requests.stop();
    this.overlay.close();
    this.outlines.close();
  }

  private update(delay?: number): void {
    this.element.setAttribute('aria-busy', 'true');
    this.requests.want(delay);
  }

  private request(): PreviewRequest {
    const { config, node, form, inspection } = this.draft;
    const { shown, origins } = inspection;
    const literals = Object.keys(form.params).filter((key) => shown.has(key) && !origins[key]);
    const values = Object.fromEntries(literals.map((key) => [key, config[key]]));
    return { nodeId: node.id, values, origins, detail: this.detail };
  }

  private toggleDetail({ clientX, clientY }: MouseEvent): void {
    const { image } = this.after;
    const { left, top, width, height } = image.getBoundingClientRect();
    // The picture is centred in its element.
    const zoom = Math.min(width / image.naturalWidth, height / image.naturalHeight);
    const fraction = (offset: number, side: number): number =>
      clamp(0.5 + offset / (zoom * side), 0, 1);
    const x = fraction(clientX - left - width / 2, image.naturalWidth);
    const y = fraction(clientY - top - height / 2, image.naturalHeight);
    this.detail = this.detail ? undefined : [x, y];
    this.update();
  }

  private show(reply: PreviewReply, { detail }: PreviewRequest, isLast: boolean): void {
    const { before, after, isSample } = reply;
    this.element.setAttribute('aria-busy', String(!isLast));
    this.element.classList.toggle('pw-detail', detail !== undefined && after !== undefined);
    // Only a request that got as far as a frame has notes. Any other leaves the last picture to work on.
    if (reply.notes) {
      this.before.stage.hidden = !before;
      this.before.show(before, isSample ? 'sample · ' : 'last frame · ');
      this.overlay.setSize(detail ? undefined : before);
    }
    this.outlines.show(detail ? undefined : before, reply.outlines);
    this.after.show(after);
    this.items.show(after && !detail ? before : undefined, reply.areas, isLast);
    if (reply.isLive && isLast) this.requests.want(LIVE_DELAY_MS);
    this.showTexts(reply);
    // Without a result there would be nothing to click to get out of the detail.
    if (detail && !after && isLast) {
      this.detail = undefined;
      this.update();
    }
  }

  /** With no picture after, its pane shows the error, the histogram or the facts. The rest goes below. */
  private showTexts({ after, histogram, facts = [], notes = [], error }: PreviewReply): void {
    const failure =
      error &&
      html(
        'div',
        { class: 'pw-failure' },
        icon('exclamation-triangle'),
        withLabels(this.draft.form, error),
      );
    const table = facts.length > 0 && drawFacts(facts);
    this.result.hidden = after !== undefined;
    this.result.replaceChildren(
      failure || (histogram && drawHistogram(histogram)) || (!after && table) || '',
    );
    const paragraphs = [this.overlay.hint, this.items.hint, ...notes].flatMap((text) =>
      text ? html('p', {}, text) : [],
    );
    const hasAfterPane = this.draft.form.panes !== 'before';
    const leftOver = hasAfterPane ? after && table : failure;
    this.remarks.replaceChildren(...paragraphs, leftOver || '');
  }
}
