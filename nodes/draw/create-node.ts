import { canvasParams, create } from '../../src/operations/draw/create';
import { integer } from '../../src/params';
import { run } from '../../src/runner/run';
import { defineNode } from '../runtime/definition';

export const createNode = defineNode({
  id: create.id,
  summary: create.summary,
  help: `Wire a repeating Inject node to it to try a flow with no camera: each message gets the test pattern's next frame, and \`msg.reset\` starts again from the first.

A blank canvas is a ground for \`pw-annotate\` and \`pw-composite\`, as for an e-paper page.`,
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
