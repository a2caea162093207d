import { defineNode } from '../runtime/definition';

export const previewNode = defineNode({
  id: 'preview',
  summary: 'Shows the picture under the node in the editor, and passes the message on untouched.',
  passesOn: true,
  params: {},
  start: () => ({ handle: () => ({ send: [{}] }) }),
});
