// The settings that every node has beside its parameters.
import { choice, text } from '../../src/params';

export const NODE_SETTINGS = {
  property: text({
    default: 'payload',
    label: 'Input',
    help: 'The message property that holds the input.',
  }),
  outputProperty: text({
    optional: true,
    label: 'Output',
    help: 'The message property that gets the result.',
  }),
  whenBusy: choice(['queue', 'latest'], {
    default: 'queue',
    choiceLabels: { queue: 'keep every message', latest: 'keep only the newest' },
    help: 'What happens to messages that arrive while the node is busy. `queue` keeps every message. `latest` keeps only the newest waiting frame of each `msg.topic`, which suits a live camera.',
  }),
};
