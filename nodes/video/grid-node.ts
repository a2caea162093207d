import { grid } from '../../src/operations/video/grid';
import { defineNode } from '../runtime/definition';
import { gridNodeParams } from './grid-params';

export const gridNode = defineNode({
  id: grid.id,
  paletteLabel: 'grid / collage',
  summary: grid.summary,
  help: `Wire several cameras to this node. It keeps the newest frame of each \`msg.topic\`, and sends them together as one picture. Wire the output to \`pw-stream\` to watch it.

A camera that has stopped keeps its last picture. That picture is darkened and marked in red, also when all cameras have stopped. \`msg.reset\` forgets all cameras.

A list of images, such as the output of a Join node, becomes a grid at once. Each image is scaled to fit its cell, and keeps its shape. Send JPEG frames as they are, because this node decodes them at the size of a cell, which is faster.`,
  takes: 'A frame with its `msg.topic`, or a list of images.',
  gives: 'The grid, as an `rgb24` image.',
  reports: {
    grid: '`{cells}`, with `{left, top, width, height}` for each cell. The cell of a camera also has its `topic`, and a `state` of `live`, `stale` or `absent`.',
    topic: "For cameras, this node's name, or `grid` if it has none.",
  },
  oneAtATime: true,
  params: gridNodeParams,
  start() {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
    const { GridHandler } = require('./grid-handler') as typeof import('./grid-handler');
    return new GridHandler();
  },
});
