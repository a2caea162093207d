import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './paths';

/** The first is for our own type check, the second for users who compile against the package. */
const TARGETS = ['src/kernels/signatures.d.ts', 'dist/src/kernels/signatures.d.ts'];

function isKernel(statement: ts.Statement): statement is ts.FunctionDeclaration {
  return (
    ts.isFunctionDeclaration(statement) &&
    (ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Export) !== 0
  );
}

/** Every WebAssembly value is a number in JavaScript; a `bool` is 0 or 1. */
function signatureOf({ name, parameters, type }: ts.FunctionDeclaration): string {
  const list = parameters.map((parameter) => `${parameter.name.getText()}: number`).join(', ');
  return `  ${name?.text}: (${list}) => ${type?.getText() === 'void' ? 'void' : 'number'};\n`;
}

/** Declares the functions that these AssemblyScript files export, so that calls to them are type-checked. */
export function writeKernelSignatures(paths: readonly string[]): void {
  const signatures = paths.flatMap((path) => {
    const text = readFileSync(join(ROOT, path), 'utf8');
    const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    return statements.filter(isKernel).map(signatureOf);
  });
  const declarations = `// Generated from src/kernels/assembly by \`npm run build\`.\nexport interface Kernels {\n${signatures.join('')}}\n`;
  for (const target of TARGETS) writeFileSync(join(ROOT, target), declarations);
}
