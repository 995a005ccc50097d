import { ResourceError } from '@optigraph/core';

/** Byte offsets of the fields of `DMUMPS_STRUC_C`, by their names in `dmumps_c.h`. */
export type Layout = Readonly<Record<string, number>>;

/** More than the structure takes in any release, also with 64-bit integers. */
export const structureBytes: number = 32_768;

/**
 * The structure up to its version string, on a 64-bit machine, as runs of fields whose elements have one size.
 * `name*n` is an array. A leading `+` marks a field that exists from 5.7 on, and `-` one that does only before.
 */
const runs: readonly (readonly [elementBytes: number, fields: string])[] = [
  [4, 'sym par job comm_fortran icntl*60 keep*500'],
  [8, 'cntl*15 dkeep*230 keep8*150'],
  [4, 'n nblk nz_alloc nz'],
  [8, 'nnz irn jcn a'],
  [4, 'nz_loc'],
  [8, 'nnz_loc irn_loc jcn_loc a_loc'],
  [4, 'nelt'],
  [8, 'eltptr eltvar a_elt blkptr blkvar perm_in sym_perm uns_perm colsca rowsca'],
  [4, 'colsca_from_mumps rowsca_from_mumps'],
  [8, '+colsca_loc +rowsca_loc +rowind +colind +pivots rhs redrhs rhs_sparse sol_loc rhs_loc +rhsintr'],
  [8, 'irhs_sparse irhs_ptr isol_loc irhs_loc +glob2loc_rhs +glob2loc_sol'],
  [4, 'nrhs lrhs lredrhs nz_rhs lsol_loc nloc_rhs lrhs_loc +nsol_loc schur_mloc schur_nloc schur_lld'],
  [4, 'mblock nblock nprow npcol +ld_rhsintr info*80 infog*80'],
  [8, 'rinfo*40 rinfog*40'],
  [4, 'deficiency'],
  [8, 'pivnul_list mapping +singular_values'],
  [4, 'size_schur'],
  [8, 'listvar_schur schur'],
  [4, '-instance_number'],
  [8, 'wk_user'],
  [1, 'version_number*32'],
];

function layoutOf(minorVersion: number): Layout {
  const layout: Record<string, number> = {};
  let offset = 0;
  for (const [bytes, fields] of runs) {
    for (const field of fields.split(' ')) {
      if (field[0] === (minorVersion >= 7 ? '-' : '+')) continue;
      const [name, length = '1'] = field.replace(/^[+-]/, '').split('*');
      layout[name] = Math.ceil(offset / bytes) * bytes;
      offset = layout[name] + bytes * Number(length);
    }
  }
  return layout;
}

/**
 * Finds the version in a structure that MUMPS has just initialized. The string follows every field that we use, so
 * its lying exactly where that version's layout puts it confirms the layout.
 */
export function identify(structure: Uint8Array, library: string): { version: string; layout: Layout } {
  const match = /(\d+)\.(\d+)\.\d+/.exec(Buffer.from(structure).toString('latin1'));
  const [version, major, minor] = match ?? ['of an unknown version'];
  const advice = 'Install MUMPS 5.3 to 5.8 with 32-bit integers, and name it in OPTIGRAPH_MUMPS_LIBRARY.';
  if (major !== '5' || Number(minor) < 3 || Number(minor) > 8) {
    throw new ResourceError(`${library} is MUMPS ${version}, which is not supported. ${advice}`);
  }
  const layout = layoutOf(Number(minor));
  if (match?.index !== layout.version_number) {
    throw new ResourceError(`${library} is MUMPS ${version}, but built with another data layout. ${advice}`);
  }
  return { version, layout };
}
