import type { RedNode } from './red';

/** Texts may quote what messages hold, so their number has no bound of its own. */
const MAX_TEXTS = 100;

/** Gives a function that logs each text once, since a camera would repeat it with every frame. */
export function warnOnce(node: Pick<RedNode, 'warn'>): (text: string) => void {
  const logged = new Set<string>();
  return (text) => {
    if (logged.has(text) || logged.size > MAX_TEXTS) return;
    logged.add(text);
    node.warn(
      logged.size > MAX_TEXTS ? 'this node logs no more warnings until the next deploy' : text,
    );
  };
}
