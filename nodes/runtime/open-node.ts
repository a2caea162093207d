// A deployed node's start and end.
import { messageOf } from '../../src/errors';
import { kernelLoadFailure } from '../../src/kernels/simd';
import { stopWorkers } from '../../src/runner/pool';
import type { NodeDefinition } from './definition';
import { keepErrorCodes } from './error-codes';
import { releaseHeapRoom } from './heap-room';
import type { DeployedNode, NodeConfig, Red } from './red';
import { RunningNode } from './running-node';

/** Work of Function nodes may still be on the workers, and a deploy should not wait long for that. */
const CLOSE_PATIENCE_MS = 1000;

let openNodes = 0;
let hasCheckedKernels = false;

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

export function openNode(
  RED: Red,
  node: DeployedNode,
  config: NodeConfig,
  definition: NodeDefinition,
): void {
  RED.nodes.createNode(node, config);
  keepErrorCodes(RED, node);
  const running = new RunningNode(RED, node, config, definition);
  openNodes++;
  checkKernels(RED);
  node.on('input', (msg, send, done) => running.receive(msg, send, done));
  let isOpen = true;
  node.on('close', (isRemoved, done) => {
    if (!isOpen) return done();
    isOpen = false;
    void running
      .close(isRemoved)
      .catch((error) => node.warn(`the node did not close properly: ${messageOf(error)}`))
      .then(() => afterClosing(done));
  });
}
