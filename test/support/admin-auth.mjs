/**
 * `settingsCode` for `startNodeRed`. Each user's name is also their password and their token, and
 * says what they may do.
 */
export const ADMIN_AUTH = `
const permissions = { writer: '*', reader: 'read', outsider: 'nodes.read' };
const userNamed = async (username) =>
  Object.hasOwn(permissions, username) ? { username, permissions: permissions[username] } : null;
settings.adminAuth = {
  type: 'credentials',
  users: userNamed,
  tokens: userNamed,
  authenticate: async (username, password) => (password === username ? userNamed(username) : null),
};`;
