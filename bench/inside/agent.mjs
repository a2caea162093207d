// Runs inside the measured Node-RED: feeds its flows, runs the peers, and answers over IPC.
import * as measures from './measures.mjs';
import * as loads from './loads.mjs';

const commands = { ...measures, ...loads };

process.on('message', async ({ command, options }) => {
  try {
    process.send({ result: await commands[command](options) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
process.send({ isReady: true });
