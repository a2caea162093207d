// What `<key>Type` may be. The editor shares these.
export const LITERAL_TYPES = ['str', 'num', 'bool', 'json'];
export const SOURCE_TYPES = ['msg', 'flow', 'global', 'env', 'jsonata'];
