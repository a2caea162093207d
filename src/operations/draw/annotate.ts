import { defineOperation } from '../../define/operation';
import type * as drawing from './internal/annotate-image';
import { annotateParams, callerParams } from './internal/annotate-params';

export const annotate = defineOperation({
  id: 'annotate',
  summary: 'Writes text and timestamps on the image, and draws boxes, lines and other shapes.',
  hasNoNode: true,
  params: { ...annotateParams, ...callerParams },
  apply(image, params, context) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
    const { annotateImage } = require('./internal/annotate-image') as typeof drawing;
    return annotateImage(image, params, context);
  },
});
