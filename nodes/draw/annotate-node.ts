import { annotate } from '../../src/operations/draw/annotate';
import { annotateParams } from '../../src/operations/draw/internal/annotate-params';
import type { ParamValues, Rectangle } from '../../src/params';
import { run } from '../../src/runner/run';
import type { PreviewWork } from '../preview/dialog/work';
import { runningIdOf } from '../preview/last-frames';
import { defineNode } from '../runtime/definition';
import { getProperty } from '../runtime/properties';
import type { Red } from '../runtime/red';
import { sourceOf } from '../runtime/source-types';
import { resolveFonts } from './font-paths';
import { recallValues, rememberValues } from './last-values';
import { fillInItem, fillInText, type Filling } from './placeholders';

type Params = ParamValues<typeof annotateParams>;

const TEMPLATE_KEYS = ['text', 'shapes'] as const;

/** The parameters, with the placeholders of what was typed in the dialog filled in. */
function filledIn(RED: Red, work: PreviewWork<Params>, suppliedKeys: readonly string[]): object {
  const { params, options, preview } = work;
  const msg = preview ? recallValues(runningIdOf(preview.nodeId)) : work.msg;
  const filling: Filling = {
    read: (path) => getProperty(RED, msg ?? {}, path),
    timestamp: params.timestamp ?? Date.now(),
    timeZone: params.timeZone,
    warn: (text) =>
      options.onWarning?.(
        msg ? text : 'Deploy the flow and send it a message to see the values of its placeholders.',
      ),
  };
  const { text, shapes } = params;
  return {
    ...params,
    ...(text &&
      !suppliedKeys.includes('text') && { text: fillInText(text, filling), fillIn: false }),
    ...(!suppliedKeys.includes('shapes') && {
      shapes: shapes?.map((item) => fillInItem(item, filling)),
    }),
    font: resolveFonts(RED, params.font),
  };
}

export const annotateNode = defineNode({
  id: annotate.id,
  summary: annotate.summary,
  paletteLabel: 'annotate / text',
  help: `Use \`text\` for one caption, such as a timestamp. Use the items in \`shapes\` for a whole screen. Add items in the dialog, and drag them on the preview. Items take their size and colours from the node, unless they have their own. The node's position, width and alignment are for \`text\` alone.

In a text that is typed in the dialog, \`{msg.room.name}\` is replaced by that property of the message. \`{msg.temperature:1}\` rounds a number to one decimal. Other fields of an item take placeholders too, such as the value of a progress bar. A property that is missing shows as a dash, and the node logs a warning.

A message can bring more items in \`msg.annotations\`. An item is a box \`{left, top, width, height}\`, a circle \`{center: [x, y], radius}\`, a text \`{left, top, text}\`, a polygon \`{points}\`, a line \`{type: "line", points}\` or a bar \`{type: "progress", left, top, width, height, value}\`. The boxes of detectors are read as they come. An item may have its own \`label\`, \`color\`, \`fill\`, \`lineWidth\`, \`fontSize\`, \`bold\` and \`font\`. Whatever reaches outside the image is cut off.

The built-in font has Latin, Greek, Cyrillic, Hebrew and Arabic letters, and many symbols and weather signs. For Chinese, colour emoji or icons, add font files to \`font\`. An item chooses one of them by its name.

For e-paper and printers, turn \`antialias\` off. With it on, a gray image becomes RGB when anything drawn on it has colour, and a paletted image loses its palette. Annotate after scaling, to keep the text sharp.`,
  starters: { text: '{date} {time}', fit: 'wrap' },
  panes: 'after',
  params: annotateParams,
  start(node, RED) {
    // Until the node is open, nothing counts as typed in its dialog.
    let suppliedKeys: readonly string[] = TEMPLATE_KEYS;
    return {
      open({ config }) {
        suppliedKeys = TEMPLATE_KEYS.filter((key) => sourceOf(key, annotateParams[key], config));
      },
      async handle(work: PreviewWork<Params>) {
        const { msg, input, options, preview } = work;
        if (!preview) rememberValues(node.id, msg);
        const params = filledIn(RED, work, preview?.suppliedKeys ?? suppliedKeys);
        const onReport = (_: string, areas: unknown): void =>
          preview?.showAreas(areas as Record<string, Rectangle>);
        return {
          send: [{ value: await run(annotate.id, input, params, { ...options, onReport }) }],
        };
      },
    };
  },
});
