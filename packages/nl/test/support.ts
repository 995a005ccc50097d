import { concatenate, type NlModel, writeNl } from '@optigraph/nl';
import { randomModels, smoothSteps } from '../../autodiff/test/support.js';

export const bytesOf = (text: string) => new TextEncoder().encode(text);
export const textOf = (chunks: Iterable<Uint8Array>) => new TextDecoder().decode(concatenate(chunks));
export const fileOf = (nlp: NlModel['nlp'], format: 'text' | 'binary') =>
  concatenate(writeNl(nlp, { format }).chunks());

/** The last step is a user's function, which the format cannot hold. */
export const writableModels = randomModels(smoothSteps.slice(0, -1));

/** A text file from records that are separated by semicolons. `sizes` counts variables, constraints and objectives. */
export function nlText(
  sizes: string,
  records: string,
  { entries = '0 0', nonlinear = '0 0 0', discrete = '0 0 0 0 0', defined = 0 } = {},
) {
  const header = [
    'g3 1 1 0',
    `${sizes} 0 0`,
    '0 0',
    '0 0',
    nonlinear,
    '0 0 0 1',
    discrete,
    entries,
    '0 0',
    `${defined} 0 0 0 0`,
  ];
  return `${[...header, ...records.split(/;\s*/)].join('\n')}\n`;
}

/** With d = 2x + y²: maximize d·x, or minimize 7.25y, subject to 1 ≤ d + 3y ≤ 5 and x − y = 0.5. */
export const sample = nlText(
  '2 2 2',
  `S4 1 ipopt_zL_in; 0 0.25; S5 1 scaling_factor; 1 10; S6 1 scaling_factor; 0 2; S0 1 priority; 1 3;
   V2 1 0; 0 2; o5; v1; n2; C0 #first; v2; C1; n0; O0 1; o2; v2; v0; O1 0; n0;
   d1; 1 -4; x2; 0 1.5; 1 2; r; 0 1 5; 4 0.5; b; 2 0; 1 1e1; k1; 2;
   J0 2; 0 0; 1 3; J1 2; 0 1; 1 -1; G0 2; 0 0; 1 0; G1 1; 1 7.25`,
  { entries: '4 3', defined: 1 },
);
