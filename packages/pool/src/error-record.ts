import {
  ModelError,
  OptiGraphError,
  OptionError,
  ParseError,
  ResourceError,
  type SourceLocation,
  WorkerError,
} from '@optigraph/core';

/** An error as plain data. Structured cloning would drop its class and fields. */
export interface ErrorRecord {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly code?: string;
  readonly location?: SourceLocation;
}

// Keys are spelt out because a minifier renames classes.
const classes: ReadonlyMap<string, new (message: string) => Error> = new Map(
  Object.entries({
    OptiGraphError,
    ModelError,
    OptionError,
    ParseError,
    ResourceError,
    WorkerError,
    RangeError,
    ReferenceError,
    SyntaxError,
    TypeError,
  }),
);

export function recordError(thrown: unknown): ErrorRecord {
  const { name, message, stack, code, location } = Object(thrown) as Partial<ErrorRecord>;
  return {
    name: typeof name === 'string' ? name : 'Error',
    message: typeof message === 'string' ? message : String(thrown),
    stack: typeof stack === 'string' ? stack : undefined,
    code: typeof code === 'string' ? code : undefined,
    location: name === 'ParseError' ? location : undefined,
  };
}

/** Goes by name, since a worker's module may carry its own copy of the classes. */
export function reviveError({ name, message, stack, code, location }: ErrorRecord): Error {
  const error = new (classes.get(name) ?? Error)(message);
  return Object.assign(error, { name }, stack && { stack }, code && { code }, location && { location });
}
