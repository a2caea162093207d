import { channelsOf, isWide } from '../support/images.mjs';
import { tool } from './tools.mjs';

/** The samples of each Python expression, in which `image` is the image, with `cv2` and `np` at hand. */
export function opencv(image, expressions) {
  const script = `
import sys, json, cv2, numpy as np
image = np.frombuffer(sys.stdin.buffer.read(), np.uint${isWide(image.type) ? 16 : 8})
image = image.reshape(${image.height}, ${image.width}, ${channelsOf(image.type)})
print(json.dumps([each.ravel().tolist() for each in [${expressions.join(', ')}]]))`;
  return JSON.parse(tool('/usr/bin/python3', ['-c', script], image.data));
}
