import { ResourceError } from '@optigraph/core';
import koffi, { type LibraryHandle } from 'koffi';

/** What differs between the two binary interfaces of MPI. */
export interface Abi {
  readonly library: LibraryHandle;
  readonly name: string;
  /** The C type of a communicator, datatype or error handler. */
  readonly handle: 'int' | 'void *';
  readonly world: number | bigint;
  readonly byte: number | bigint;
  readonly errorsReturn: number | bigint;
  readonly anySource: number;
  /** Where `MPI_SOURCE` lies in `MPI_Status`, in ints. `MPI_TAG` follows it. */
  readonly sourceIndex: number;
}

const openMpiFiles: readonly string[] = ['libmpi.so.40', 'libmpi.40.dylib'];
const mpichFiles: readonly string[] = ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'];

/** RTLD_LAZY | RTLD_NODELETE. */
const lazyAndPinned: number = 0x1001;

/** The libraries that can talk to the launcher of this process, and the Debian package that has them. */
function candidates(): { files: readonly string[]; install: string } {
  const { OMPI_COMM_WORLD_SIZE, PMIX_RANK, PMI_RANK, PMI_ID } = process.env;
  if (OMPI_COMM_WORLD_SIZE) return { files: openMpiFiles, install: '"apt install openmpi-bin"' };
  if (!PMIX_RANK && (PMI_RANK || PMI_ID)) return { files: mpichFiles, install: '"apt install mpich"' };
  return { files: [...openMpiFiles, ...mpichFiles], install: '"apt install mpich" or "apt install openmpi-bin"' };
}

/** How many processes the launcher says it started: 0 if it does not say, and undefined with no launcher. */
export function launchedRanks(): number | undefined {
  const { OMPI_COMM_WORLD_SIZE, PMI_SIZE, SLURM_STEP_NUM_TASKS, PMIX_RANK, PMI_RANK, PMI_ID, PALS_RANKID } =
    process.env;
  const count = OMPI_COMM_WORLD_SIZE ?? PMI_SIZE ?? SLURM_STEP_NUM_TASKS;
  if (count) return Number(count);
  return PMIX_RANK || PMI_RANK || PMI_ID || PALS_RANKID ? 0 : undefined;
}

function describe(library: LibraryHandle, file: string): Abi {
  const text = Buffer.alloc(8192);
  library.func('int MPI_Get_library_version(void *text, void *length)')(text, new Int32Array(1));
  const name = text
    .toString('latin1')
    .split(/[\0\n,]/)[0]
    .replace(/\s+/g, ' ')
    .trim();
  if (/Open MPI/.test(name)) {
    const [world, byte, errorsReturn] = ['comm_world', 'byte', 'errors_return'].map((object) =>
      library.symbol(`ompi_mpi_${object}`),
    );
    return { library, name, handle: 'void *', world, byte, errorsReturn, anySource: -1, sourceIndex: 0 };
  }
  if (!/MPICH|MVAPICH|Intel/.test(text.toString('latin1'))) {
    throw new Error(`${file} is "${name}", which has neither MPICH's binary interface nor Open MPI's`);
  }
  const [world, byte, errorsReturn] = [0x4400_0000, 0x4c00_010d, 0x5400_0001];
  return { library, name, handle: 'int', world, byte, errorsReturn, anySource: -2, sourceIndex: 2 };
}

export function loadAbi(path: string | undefined): Abi {
  const { files, install } = candidates();
  const reasons: string[] = [];
  for (const file of path ? [path] : files) {
    try {
      // Global, because an MPI library's own plug-ins may look its symbols up there.
      const library = koffi.load(file, { global: true });
      // MPI leaves threads and exit handlers behind, so its code must outlive our handle.
      if (process.platform === 'linux') koffi.load(null).func('void *dlopen(const char *, int)')(file, lazyAndPinned);
      return describe(library, file);
    } catch (error) {
      reasons.push((error as Error).message);
    }
  }
  throw new ResourceError(
    `MPI could not be loaded (${reasons[0]}). Install it, on Debian or Ubuntu with ${install}, ` +
      'or give the path of libmpi in OPTIGRAPH_MPI_LIBRARY.',
  );
}
