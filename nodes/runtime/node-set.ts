import { messageOf } from '../../src/errors';
import { kernelLoadFailure } from '../../src/kernels/simd';
import { stopWorkers } from '../../src/runner/pool';
import { configure } from '../../src/settings';
import { addPreviewRoutes } from '../preview/routes';
import { typeOf, type NodeDefinition } from './definition';
import { keepErrorCodes } from './error-codes';
import { releaseHeapRoom } from './heap-room';
import type { DeployedNode, NodeConfig, Red } from './red';
import { RunningNode } from './running-node';

/** What Node-RED loads for one family. The build reads its `definitions` to write the dialogs. */
export type NodeSet = ((RED: Red) => void) & { definitions: readonly NodeDefinition[] };

/** Work of Function nodes may still be on the workers, and a deploy should not wait long for that. */
const CLOSE_PATIENCE_MS = 1000;

let openNodes = 0;
let hasCheckedKernels = false;
/** Every node set applies the settings, and wrong ones are to be reported once. */
let reportedSettings: unknown;

function applySettings(RED: Red): void {
  const { pixelwire } = RED.settings;
  try {
    configure(pixelwire ?? {});
  } catch (error) {
    if (reportedSettings !== pixelwire)
      RED.log.warn(
        `[pixelwire] the pixelwire section of settings.js is ignored: ${messageOf(error)}`,
      );
    reportedSettings = pixelwire;
  }
}

/** Left until a node starts, because it compiles the kernels. */
function checkKernels(RED: Red): void {
  if (hasCheckedKernels) return;
  hasCheckedKernels = true;
  const cause = kernelLoadFailure();
  if (cause)
    RED.log.warn(
      `[pixelwire] the fast WebAssembly code cannot be loaded, so images take several times longer. The results are the same. The cause: ${cause}`,
    );
}

/** When the last node has closed, the workers stop. */
function afterClosing(done: () => void): void {
  if (--openNodes > 0) return done();
  releaseHeapRoom();
  let timer: NodeJS.Timeout;
  const patience = new Promise((resolve) => (timer = setTimeout(resolve, CLOSE_PATIENCE_MS)));
  const finish = (): void => {
    clearTimeout(timer);
    done();
  };
  Promise.race([stopWorkers(), patience]).then(finish, finish);
}

function register(RED: Red, definition: NodeDefinition): void {
  function construct(this: DeployedNode, config: NodeConfig): void {
    RED.nodes.createNode(this, config);
    keepErrorCodes(RED, this);
    const running = new RunningNode(RED, this, config, definition);
    openNodes++;
    checkKernels(RED);
    this.on('input', (msg, send, done) => running.receive(msg, send, done));
    let isOpen = true;
    this.on('close', (isRemoved, done) => {
      if (!isOpen) return done();
      isOpen = false;
      void running
        .close(isRemoved)
        .catch((error) => this.warn(`the node did not close properly: ${messageOf(error)}`))
        .then(() => afterClosing(done));
    });
  }
  const forEditor = Object.entries(definition.load?.(RED) ?? {});
  RED.nodes.registerType(typeOf(definition), construct, {
    credentials: definition.credentials,
    settings:
      forEditor.length > 0
        ? Object.fromEntries(forEditor.map(([key, value]) => [key, { value, exportable: true }]))
        : undefined,
  });
}

export function nodeSet(definitions: readonly NodeDefinition[]): NodeSet {
  const load = (RED: Red): void => {
    applySettings(RED);
    addPreviewRoutes(RED, definitions);
    for (const definition of definitions) register(RED, definition);
  };
  return Object.assign(load, { definitions });
}
