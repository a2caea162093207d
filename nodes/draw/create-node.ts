import { canvasParams, create } from '../../src/operations/draw/create';
import { integer } from '../../src/params';
import { run } from '../../src/runner/run';
import { defineNode } from '../runtime/definition';

export const createNode = defineNode({
  id: create.id,
  summary: create.summary,
  help: `To try a flow with no camera, wire a repeating Inject node to this node. Each message gets the next frame of the test pattern. \`msg.reset\` starts again from the first frame.

A blank canvas is an empty page for \`pw-annotate\` and \`pw-composite\`, for example for an e-paper screen.`,
  paletteLabel: 'create / blank',
  label: '{width}×{height}',
  takes: 'Any message.',
  ignoresInput: true,
  starters: { pattern: 'test' },
  panes: 'after',
  params: {
    ...canvasParams,
    frame: integer({
      min: 0,
      optional: true,
      advanced: true,
      placeholder: 'count the messages',
      shownWhen: { pattern: ['test'] },
      help: create.params.frame.help,
    }),
  },
  start() {
    let count = 0;
    return {
      async handle({ params, options }) {
        const frame = params.frame ?? count++;
        return {
          send: [{ value: await run(create.id, undefined, { ...params, frame }, options) }],
        };
      },
      reset: () => void (count = 0),
    };
  },
});
