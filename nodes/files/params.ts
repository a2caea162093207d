// The parameters that file nodes have beyond the engine's.
import { loadParams, saveParams } from '../../src/codecs/params';
import { boolean, choice, text } from '../../src/params';

export const filename = text({
  optional: true,
  label: 'File name',
  placeholder: 'none: the bytes are in the message',
  help: "A file to use instead of the message. A relative path starts in the same folder as it does for Node-RED's own File nodes.",
});

export const nodeLoadParams = {
  ...loadParams,
  allImages: boolean({
    default: false,
    advanced: true,
    help: 'Sends every page or frame, as a sequence with `msg.parts`.',
  }),
  headerOnly: boolean({
    default: false,
    advanced: true,
    help: 'Only sets `msg.imageInfo`. The pixels are not loaded.',
  }),
};

export const nodeSaveParams = {
  encoding: choice(['buffer', 'base64', 'data-url'], {
    default: 'buffer',
    help: 'The form in which the saved file is put in the message. Choose `data-url` for a dashboard.',
  }),
  ...saveParams,
};

export const FILE_REPORTS = {
  imageInfo:
    "The facts of the file: `format`, `mimeType`, `extension`, `width`, `height`, `type` and `count`. A loaded file can add more, such as a photo's `date`, `camera` and `position`, or the `range` of measured values.",
  filename: "The file's name, when there is one.",
};
