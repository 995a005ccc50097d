/** The base of every error that OptiGraph raises on purpose. `name` tells the kind, also across threads. */
export class OptiGraphError extends Error {
  override name = 'OptiGraphError';
}

/** A model, matrix or graph is not valid, or lacks what was asked of it. The message names the culprit. */
export class ModelError extends OptiGraphError {
  override name = 'ModelError';
}

/** An option is unknown or has a value outside its range. */
export class OptionError extends OptiGraphError {
  override name = 'OptionError';
}

/** Where in a text or file an error lies. Lines and columns count from 1, byte offsets from 0. */
export interface SourceLocation {
  readonly line?: number;
  readonly column?: number;
  readonly offset?: number;
}

/** A file or template cannot be read. The message states the location too. */
export class ParseError extends OptiGraphError {
  override name = 'ParseError';
  readonly location: SourceLocation;

  constructor(message: string, location: SourceLocation = {}) {
    super(message);
    this.location = location;
  }
}

/** A worker died or could not start. */
export class WorkerError extends OptiGraphError {
  override name = 'WorkerError';
}

/** Memory ran out, or a native library is missing. The message says what to try. */
export class ResourceError extends OptiGraphError {
  override name = 'ResourceError';
}
