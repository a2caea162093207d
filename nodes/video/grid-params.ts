import { gridParams } from '../../src/operations/video/internal/grid-layout';
import { number, texts, type ParamValues } from '../../src/params';

export const gridNodeParams = {
  topics: texts({
    optional: true,
    label: 'Cameras',
    placeholder: 'all topics',
    help: 'The `msg.topic` of each camera, in the order of the cells, such as `door, garden`. A camera on this list has a cell even before its first frame. If the list is empty, every topic gets a cell, in alphabetical order.',
  }),
  ...gridParams,
  staleSeconds: number({
    min: 0,
    max: 86400,
    default: 10,
    unit: 's',
    slider: [0, 120],
    label: 'Mark after',
    help: 'A camera that sends no frame for this long is marked. 0 never marks a camera.',
  }),
  framesPerSecond: number({
    min: 0.001,
    max: 100,
    default: 5,
    slider: [1, 30],
    help: 'The most grids that are sent each second, however many frames the cameras send. Every list of images gives a grid.',
  }),
};

export type GridNodeParams = ParamValues<typeof gridNodeParams>;
