import { defineNode } from '../runtime/definition';
import { Announcer } from './news';

export const previewNode = defineNode({
  id: 'preview',
  summary: 'Shows the picture under the node in the editor, and passes the message on untouched.',
  help: `It shows an image, an image file or the middle slice of a volume, four times a second at most. Anything else passes through as well.

A picture is made only when an open editor asks for it, so the node may stay in a finished flow.`,
  takes: 'Anything.',
  onlyWatches: true,
  panes: 'none',
  params: {},
  start(node, RED) {
    const announcer = new Announcer(RED, node.id);
    return {
      handle() {
        announcer.frameCame();
        return { send: [{}] };
      },
      reset: () => announcer.stop(),
    };
  },
});
