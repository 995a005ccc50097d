/**
 * Programs that run `script` as Ipopt. A notebook or a service often lacks Node on its PATH, so each names the present
 * Node, and looks on the PATH only once that one is gone.
 */
import { asIpoptFlag } from './flag.js';

export function shellShim(node: string, script: string): string {
  const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  return `#!/bin/sh
# Made by "optigraph shim".
node=${quote(node)}
[ -x "$node" ] || node=node
exec "$node" ${quote(script)} ${asIpoptFlag} "$@"
`;
}

export function batchShim(node: string, script: string): string {
  const quote = (path: string): string => `"${path.replaceAll('%', '%%')}"`;
  const lines = ['@echo off', 'setlocal', `set node=${quote(node)}`, 'if not exist %node% set node=node'];
  return [...lines, `%node% ${quote(script)} ${asIpoptFlag} %*`, ''].join('\r\n');
}

/** For C# 5. Windows passes one string, so the arguments are quoted again by the rules that split them. */
export function cSharpShim(node: string, script: string): string {
  const literal = (text: string): string => `@"${text.replaceAll('"', '""')}"`;
  return String.raw`${'\ufeff'}using System;
using System.Diagnostics;
using System.IO;
using System.Text.RegularExpressions;

static class Shim {
  static string Quote(string word) {
    return " \"" + Regex.Replace(word, "(\\\\*)(\"|\\z)", run =>
      run.Groups[1].Value + run.Groups[1].Value + (run.Groups[2].Length > 0 ? "\\\"" : "")) + "\"";
  }

  static int Main(string[] words) {
    string node = ${literal(node)};
    string arguments = Quote(${literal(script)}) + " ${asIpoptFlag}" + string.Concat(Array.ConvertAll(words, Quote));
    // Ctrl-C reaches the solver too, which then writes its best point.
    Console.CancelKeyPress += (sender, press) => press.Cancel = true;
    var start = new ProcessStartInfo(File.Exists(node) ? node : "node", arguments) { UseShellExecute = false };
    using (var solver = Process.Start(start)) {
      solver.WaitForExit();
      return solver.ExitCode;
    }
  }
}
`;
}
