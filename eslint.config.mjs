import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports run one way: nodes → files → runner → operations and codecs → image and kernels. */
function mayNotImport(files, folders) {
  const patterns = [
    { regex: '^(@node-red/|node-red)', message: 'The engine is free of Node-RED.' },
    { regex: `^(\\.\\./)+(${folders.join('|')})(/|$)`, message: 'That is a higher layer.' },
    {
      regex: '^(\\.\\./)*\\.\\.(/index)?$',
      message: 'Import the module itself, not an index above.',
    },
  ];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default typescript.config(
  { ignores: ['dist', 'resources', 'src/kernels/signatures.d.ts'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    // A codec's decoder and encoder load on first use, and are typed where they are required.
    files: ['src/codecs/*/index.ts'],
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/explicit-function-return-type': [
        'error',
        { allowExpressions: true, allowedNames: ['decoder', 'encoder'] },
      ],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.mocha } },
  {
    files: ['test/browser/**'],
    languageOptions: { globals: { ...globals.browser, RED: 'readonly', $: 'readonly' } },
  },
  mayNotImport(['src/**'], ['nodes']),
  mayNotImport(['src/runner/**'], ['nodes', 'capture', 'files']),
  mayNotImport(['src/{operations,codecs}/**'], ['nodes', 'capture', 'files', 'runner']),
  mayNotImport(['src/define/**'], ['nodes', 'capture', 'files', 'runner', 'codecs', 'operations']),
  mayNotImport(
    ['src/{image,kernels,params}/**'],
    ['nodes', 'capture', 'files', 'runner', 'codecs', 'define', 'operations'],
  ),
);
