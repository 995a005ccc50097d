/** Builds the TypeDoc reference from the built declarations, with one module for each import path. Warnings fail it. */
import { join } from 'node:path';
import { Application, type Context, Converter, type DeclarationReflection, ReflectionKind } from 'typedoc';
import { conclude, entryPoints, root } from './workspace.js';

const application: Application = await Application.bootstrap({
  options: join(root, 'typedoc.json'),
  entryPoints: entryPoints.map(({ types }) => types),
});
application.converter.on(Converter.EVENT_CREATE_DECLARATION, (context: Context, module: DeclarationReflection) => {
  if (module.kind !== ReflectionKind.Module) return;
  const file = context.getSymbolFromReflection(module)?.declarations?.[0].getSourceFile().fileName ?? '';
  module.name = entryPoints.find(({ types }) => types === join(file))?.specifier ?? module.name;
});

const project = await application.convert();
if (project) {
  application.validate(project);
  await application.generateOutputs(project);
}
const failed: boolean = !project || application.logger.hasErrors() || application.logger.hasWarnings();
conclude(failed ? ['The reference has warnings or errors.'] : [], 'The reference is in docs/reference.');
