import { quote } from '../../files/decode.js';
import { columnIndices, indexFunctions } from './builtins.js';
import { Expressions } from './expressions.js';
import { Calculator, deepestNesting, type Matrix, single, type Value } from './matrices.js';
import { lineError, refusal, Tokens } from './tokens.js';

type Struct = Map<string, Value>;

/** What a function of format version 1 returns, in this order. */
const separateOutputs = ['baseMVA', 'bus', 'gen', 'branch', 'areas', 'gencost'];
const statementEnds = [';', ',', '\n', ''];
/** After one of these, nothing is part of the file's first function. */
const functionEnds = ['', 'return', 'end', 'endfunction', 'function'];

/** The assignments of a MATLAB function or script, carried out in order. */
class Workspace {
  readonly variables: Struct = new Map();
  readonly #tokens: Tokens;
  readonly #calculator: Calculator = new Calculator();
  readonly #expressions: Expressions;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
    this.#expressions = new Expressions(tokens, this.variables, this.#calculator);
  }

  statement(): void {
    const tokens = this.#tokens;
    this.#calculator.line = tokens.current.line;
    if (tokens.skip('define_constants')) for (const [name, value] of columnIndices) this.#setNumber(name, value);
    else if (tokens.current.text === '[') this.#nameColumns();
    else this.#assignment();
    if (!statementEnds.includes(tokens.current.text)) throw tokens.unexpected();
  }

  #setNumber(name: string, value: number): void {
    this.variables.set(name, single(value, this.#calculator.line));
  }

  /** `[PQ, PV, …] = idx_bus` gives values by position, whatever the names are. */
  #nameColumns(): void {
    const tokens = this.#tokens;
    const names = readNameList(tokens);
    tokens.expect('=');
    const { text, line } = tokens.take();
    const results = indexFunctions.get(text);
    if (!results) throw refusal(line, `${quote(text)} is none of ${[...indexFunctions.keys()].join(', ')}`);
    if (names.length > results.length) throw lineError(line, `${text} has only ${results.length} results.`);
    if (tokens.skip('(')) tokens.expect(')');
    for (const [k, name] of names.entries()) this.#setNumber(name, results[k][1]);
  }

  #assignment(): void {
    const tokens = this.#tokens;
    const { line } = tokens.current;
    const path = [tokens.name()];
    while (tokens.skip('.')) path.push(tokens.name());
    if (path.length > deepestNesting) throw lineError(line, `structs are nested more than ${deepestNesting} deep.`);
    const [name, label] = [path[path.length - 1], quote(path.join('.'))];
    if (tokens.skip('=')) {
      const value = this.#expressions.value(path.length > 1);
      this.#owner(path).set(name, value instanceof Map ? value : { line, rows: value.rows });
      return;
    }
    const target = this.#owner(path).get(name);
    if (tokens.current.text !== '(' || !target || target instanceof Map)
      throw refusal(line, `${label} starts neither an assignment nor a change to a matrix that is set above`);
    const subscripts = this.#expressions.subscripts(target);
    tokens.expect('=');
    const source = this.#expressions.value(false);
    if (source instanceof Map) throw lineError(line, `a struct cannot be put into ${label}.`);
    this.#calculator.write(target, subscripts, source);
  }

  /** The struct that holds the last name of a path. It is made if need be. */
  #owner(path: readonly string[]): Struct {
    let owner = this.variables;
    for (const name of path.slice(0, -1)) {
      const field = owner.get(name);
      if (field && !(field instanceof Map) && field.rows.length > 0)
        throw lineError(this.#calculator.line, `${quote(name)} is a matrix, and has no fields.`);
      const struct: Struct = field instanceof Map ? field : new Map();
      owner.set(name, struct);
      owner = struct;
    }
    return owner;
  }
}

/** Names in square brackets, where `~` holds a place. */
function readNameList(tokens: Tokens): string[] {
  const names: string[] = [];
  tokens.expect('[');
  while (!tokens.skip(']')) if (!tokens.skip(',')) names.push(tokens.skip('~') ? '~' : tokens.name());
  return names;
}

/** Reads the line that starts a function, and returns the names of its results. A script has none. */
function readOutputs(tokens: Tokens): string[] {
  if (!tokens.skip('function')) return [];
  const { text, line } = tokens.current;
  const outputs = text === '[' ? readNameList(tokens) : tokens.peek(1).text === '=' ? [tokens.name()] : [];
  if (outputs.length > 1 && outputs.length < separateOutputs.length) {
    throw lineError(line, `a case in format version 1 must return ${separateOutputs.join(', ')} to have costs.`);
  }
  // The function's name is the file's, and may be no proper name.
  for (let depth = 0; tokens.current.text !== '' && (depth > 0 || !statementEnds.includes(tokens.current.text)); ) {
    const { text: taken } = tokens.take();
    depth += Number(taken === '(') - Number(taken === ')');
  }
  return outputs;
}

/** A script's case is `mpc`, or else its only struct with buses. */
function caseOfScript(variables: Struct): Value | undefined {
  const cases = [...variables.values()].filter((value) => value instanceof Map && value.has('bus'));
  return variables.get('mpc') ?? (cases.length === 1 ? cases[0] : undefined);
}

function flatten(struct: Struct, prefix: string): [string, Matrix][] {
  return [...struct].flatMap(([name, value]) =>
    value instanceof Map ? flatten(value, `${prefix}${name}.`) : [[prefix + name, value]],
  );
}

/**
 * The fields of the case that a MATLAB function returns, with dots in the names of nested ones. Assignments are
 * evaluated. Any other statement is refused, since it may change the data.
 */
export function readFields(text: string): Map<string, Matrix> {
  const tokens = new Tokens(text);
  const skipEmpty = (): void => {
    while (tokens.current.text !== '' && statementEnds.includes(tokens.current.text)) tokens.take();
  };
  skipEmpty();
  const outputs = readOutputs(tokens);
  const workspace = new Workspace(tokens);
  for (skipEmpty(); !functionEnds.includes(tokens.current.text); skipEmpty()) workspace.statement();

  const { variables } = workspace;
  let result = outputs.length === 0 ? caseOfScript(variables) : variables.get(outputs[0]);
  if (outputs.length > 1) {
    result = new Map([['version', single(1, 1)]]);
    for (const [k, name] of separateOutputs.entries()) {
      const value = variables.get(outputs[k]);
      if (value) result.set(name, value);
    }
  }
  if (outputs.length === 1 && !(result instanceof Map))
    throw lineError(
      tokens.current.line,
      `the function ends without setting the fields of its result, ${quote(outputs[0])}.`,
    );
  return new Map(result instanceof Map ? flatten(result, '') : []);
}
