import ts from 'typescript';
import { root } from './workspace.js';

/** Compiles files as a strict user of the packages would. */
export function compileAsUser(files: string[], options: ts.CompilerOptions = {}): ts.Program {
  return ts.createProgram(files, {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
    types: [],
    skipDefaultLibCheck: true,
    ...options,
  });
}

export function typeErrors(program: ts.Program): string[] {
  const host: ts.FormatDiagnosticsHost = {
    getCanonicalFileName: (name: string): string => name,
    getCurrentDirectory: (): string => root,
    getNewLine: (): string => '\n',
  };
  return ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trim());
}
