// What runs as Node-RED starts. It only registers the types: a family's code is loaded when a flow or
// a preview first uses it.
import { messageOf } from '../../src/errors';
import { configure } from '../../src/settings';
import { LOAD_HOOKS } from '../camera/load-hooks';
import { addPreviewRoutes } from '../preview/routes';
import type { NodeDefinition } from './definition';
import type { DeployedNode, NodeConfig, Red } from './red';

/** What Node-RED must know of a node at its start. */
export interface Registration extends Pick<NodeDefinition, 'credentials'> {
  type: string;
}

type OpenNodeModule = typeof import('./open-node');

// eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
const opener = (): OpenNodeModule => require('./open-node') as OpenNodeModule;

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

function register(
  RED: Red,
  { type, credentials }: Registration,
  define: () => NodeDefinition,
): void {
  function construct(this: DeployedNode, config: NodeConfig): void {
    opener().openNode(RED, this, config, define());
  }
  const forEditor = Object.entries(LOAD_HOOKS[type]?.(RED) ?? {});
  RED.nodes.registerType(type, construct, {
    credentials,
    settings:
      forEditor.length > 0
        ? Object.fromEntries(forEditor.map(([key, value]) => [key, { value, exportable: true }]))
        : undefined,
  });
}

/** The build writes a call of this for each family. Its two lists are in the same order. */
export function nodeSet(
  registrations: readonly Registration[],
  loadDefinitions: () => readonly NodeDefinition[],
): (RED: Red) => void {
  return (RED) => {
    applySettings(RED);
    const previewed = addPreviewRoutes(RED);
    for (const [index, registration] of registrations.entries()) {
      const define = (): NodeDefinition => loadDefinitions()[index];
      previewed.set(registration.type, define);
      register(RED, registration, define);
    }
  };
}
