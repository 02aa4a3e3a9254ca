// SLEPc's lowest eigenvalues of the matrix in a SystemFile, chosen by PETSc's options. The first line of input names the
// file. It answers the second with the seconds and the last eigenvalue wanted, and ends.
#include <slepceps.h>
#include <stdint.h>

static PetscErrorCode read_array(FILE *file, void *array, size_t size, size_t count) {
  PetscCheck(fread(array, size, count, file) == count, PETSC_COMM_SELF, PETSC_ERR_FILE_READ, "the file is too short");
  return 0;
}

// Gives multigrid the rigid-body modes.
static PetscErrorCode set_modes(Mat a, const double *xyz, PetscInt first, PetscInt end) {
  Vec coordinates;
  MatNullSpace modes;
  PetscScalar *own;
  PetscCall(MatCreateVecs(a, &coordinates, NULL));
  PetscCall(VecGetArray(coordinates, &own));
  PetscCall(PetscArraycpy(own, xyz + first, end - first));
  PetscCall(VecRestoreArray(coordinates, &own));
  PetscCall(MatNullSpaceCreateRigidBody(coordinates, &modes));
  return MatSetNearNullSpace(a, modes);
}

// Every rank reads the whole file, and keeps its rows.
static PetscErrorCode load(const char *path, Mat *a) {
  FILE *file = fopen(path, "rb");
  PetscCheck(file, PETSC_COMM_SELF, PETSC_ERR_FILE_OPEN, "cannot open %s", path);
  int32_t header[4];
  PetscCall(read_array(file, header, sizeof *header, 4));
  PetscInt n = header[0], entries = header[1], own = PETSC_DECIDE, end, *start, *column;
  double *value, *vector;
  PetscCall(PetscMalloc4(n + 1, &start, entries, &column, entries, &value, n, &vector));
  PetscCall(read_array(file, start, sizeof *start, n + 1));
  PetscCall(read_array(file, column, sizeof *column, entries));
  PetscCall(read_array(file, value, sizeof *value, entries));
  for (int vectors = 0; vectors <= header[3]; vectors++) { // b, and then the coordinates over it.
    PetscCall(read_array(file, vector, sizeof *vector, n));
  }
  fclose(file);
  PetscCall(PetscSplitOwnershipBlock(PETSC_COMM_WORLD, header[2], &own, &n));
  PetscCallMPI(MPI_Scan(&own, &end, 1, MPIU_INT, MPI_SUM, PETSC_COMM_WORLD));
  PetscInt first = end - own, offset = start[first];
  for (PetscInt i = first; i <= end; i++) {
    start[i] -= offset;
  }
  PetscCall(MatCreate(PETSC_COMM_WORLD, a));
  PetscCall(MatSetSizes(*a, own, own, n, n));
  PetscCall(MatSetBlockSize(*a, header[2]));
  PetscCall(MatSetType(*a, MATAIJ));
  PetscCall(MatSeqAIJSetPreallocationCSR(*a, start + first, column + offset, value + offset));
  PetscCall(MatMPIAIJSetPreallocationCSR(*a, start + first, column + offset, value + offset));
  PetscCall(MatSetOption(*a, MAT_SPD, PETSC_TRUE));
  if (header[3]) {
    PetscCall(set_modes(*a, vector, first, end));
  }
  return PetscFree4(start, column, value, vector);
}

// Waits on the first rank for a line, and gives it to all.
static PetscErrorCode next_line(char *line, int size) {
  int rank;
  PetscCallMPI(MPI_Comm_rank(PETSC_COMM_WORLD, &rank));
  if (rank == 0 && !fgets(line, size, stdin)) {
    line[0] = 0;
  }
  line[strcspn(line, "\n")] = 0;
  PetscCallMPI(MPI_Bcast(line, size, MPI_CHAR, 0, PETSC_COMM_WORLD));
  return 0;
}

int main(int argc, char **argv) {
  PetscCall(SlepcInitialize(&argc, &argv, NULL, NULL));
  char line[4096] = "";
  Mat a;
  PetscCall(next_line(line, sizeof line));
  PetscCall(load(line, &a));
  PetscCall(PetscPrintf(PETSC_COMM_WORLD, "ok\n"));
  PetscCall(next_line(line, sizeof line));

  EPS eps;
  PetscInt wanted, converged;
  PetscScalar last;
  double start = MPI_Wtime();
  PetscCall(EPSCreate(PETSC_COMM_WORLD, &eps));
  PetscCall(EPSSetOperators(eps, a, NULL));
  PetscCall(EPSSetProblemType(eps, EPS_HEP));
  PetscCall(EPSSetFromOptions(eps));
  PetscCall(EPSSolve(eps));
  double seconds = MPI_Wtime() - start;
  PetscCall(EPSGetDimensions(eps, &wanted, NULL, NULL));
  PetscCall(EPSGetConverged(eps, &converged));
  PetscCheck(converged >= wanted, PETSC_COMM_WORLD, PETSC_ERR_NOT_CONVERGED, "too few pairs converged");
  PetscCall(EPSGetEigenvalue(eps, wanted - 1, &last, NULL));
  PetscCall(PetscPrintf(PETSC_COMM_WORLD, "ok %.17g %.17g\n", seconds, last));
  return SlepcFinalize();
}
