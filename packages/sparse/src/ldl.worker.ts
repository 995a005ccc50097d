import { script } from './generated/script.js';
import { provideScript } from './kernel/instantiate.js';

export { localFactory as default } from './solver/factory.js';

provideScript(() => script);
