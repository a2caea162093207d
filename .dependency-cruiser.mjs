// `npm run lint` refuses import circles, also those made only of types.
export default {
  forbidden: [
    { name: 'circle-of-files', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'circle-of-families',
      severity: 'error',
      scope: 'folder',
      from: { path: '^src/operations/[^/]+$' },
      to: { circular: true, path: '^src/operations/[^/]+$' },
    },
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^(src|nodes|scripts)/' },
};
