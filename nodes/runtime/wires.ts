// Which nodes get what a node sends.
import type { DeployedNode, Red } from './red';

/** Junctions, links and subflow inputs only carry a message on. A Link Out that returns has no wires to follow. */
function onlyCarries({ type, wires }: DeployedNode): boolean {
  if (type === 'link out') return wires.length > 0 && wires[0].length > 0;
  return type === 'junction' || type === 'link in' || type.startsWith('subflow:');
}

/**
 * The running nodes that an output reaches, each once, through any junctions, links and subflow
 * borders. A deploy can rewire a node without restarting it, so the answer must not be kept.
 */
export function targetsOf(RED: Red, node: DeployedNode, port = 0): DeployedNode[] {
  const targets: DeployedNode[] = [];
  // A Set's loop also visits what is added on the way, and a circle of links adds nothing new.
  const ids = new Set(node.wires[port]);
  for (const id of ids) {
    const target = RED.nodes.getNode(id);
    if (!target) continue;
    if (onlyCarries(target)) for (const next of target.wires.flat()) ids.add(next);
    else targets.push(target);
  }
  return targets;
}
