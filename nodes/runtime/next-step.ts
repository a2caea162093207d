// A loading node whose pixels only one other node would see decodes just what that node needs, and does
// its operation in the same trip to a worker. It then sends the file, and leaves the result here. A
// message that loses its result on the way is still right, since every node takes a file.
import type { AnyOperation } from '../../src/define/operation';
import { parseParams } from '../../src/params';
import type { OperationResult, Step } from '../../src/runner/tasks';
import type { NodeDefinition } from './definition';
import type { DeployedNode, Message, NodeConfig, Red } from './red';
import type { Setup } from './setup';
import { sourceOf } from './source-types';

/** Node-RED shows a message to these hooks on its way, as for a flow debugger. */
const HOOKS = [
  'onSend',
  'preRoute',
  'preDeliver',
  'postDeliver',
  'onReceive',
  'postReceive',
  'onComplete',
];

const offers = new WeakMap<DeployedNode, { step: Step; property: string }>();
const results = new WeakMap<Message, { step: Step; result: OperationResult }>();

/** Lets a loading node do this node's work, if it declares `needs`, has literal settings and replaces its input. */
export function offerStep(
  node: DeployedNode,
  definition: NodeDefinition & Pick<AnyOperation, 'needs'>,
  config: NodeConfig,
  { property, outputProperty }: Setup,
): void {
  if (!definition.needs || outputProperty !== property) return;
  const { id, params } = definition;
  if (Object.entries(params).some(([key, spec]) => sourceOf(key, spec, config))) return;
  offers.set(node, { step: { id, params: parseParams(definition, config) }, property });
}

export function withdrawStep(node: DeployedNode): void {
  offers.delete(node);
}

/** Node-RED has no public way to ask this. If its insides change, the answer is yes, which is always safe. */
function mayBeWatched(RED: Red, node: DeployedNode): boolean {
  const { hooks } = RED as { hooks?: { has(name: string): boolean } };
  const watchers = (node as { _flow?: { completeNodeMap?: object } })._flow?.completeNodeMap;
  return !watchers || node.id in watchers || HOOKS.some((name) => hooks?.has(name));
}

/** Links and subflow inputs are not followed, since a Complete node can watch them. */
function onlyTargetOf(RED: Red, node: DeployedNode): DeployedNode | undefined {
  const passed = new Set([node]);
  // A Set's loop also visits what is added on the way, and a circle of junctions adds nothing new.
  for (const { wires } of passed) {
    const [ids = []] = wires;
    const target = ids.length === 1 ? RED.nodes.getNode(ids[0]) : undefined;
    if (target?.type !== 'junction') return target ?? undefined;
    passed.add(target);
  }
  return undefined;
}

/** The work of the node that alone would see what this node puts in `property`, if it is on offer. */
export function nextStepOf(RED: Red, node: DeployedNode, property: string): Step | undefined {
  const target = onlyTargetOf(RED, node);
  const offer = target && offers.get(target);
  return offer?.property === property && !mayBeWatched(RED, node) ? offer.step : undefined;
}

export function leaveResult(msg: Message, step: Step, result: OperationResult): void {
  results.set(msg, { step, result });
}

/** This node's result for the message, if the loading node has made it. */
export function takeResult(msg: Message, node: DeployedNode): OperationResult | undefined {
  const left = results.get(msg);
  results.delete(msg);
  return left && left.step === offers.get(node)?.step ? left.result : undefined;
}
