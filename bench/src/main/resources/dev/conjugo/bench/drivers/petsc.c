/* PETSc's CG behind the line protocol of DriverContender. Arguments are PETSc options. */
#include <fcntl.h>
#include <petscksp.h>
#include <petscpkg_version.h>
#include <semaphore.h>
#include <stdint.h>
#include <unistd.h>

static Mat A;
static Vec b, x;
static KSP ksp;
static PetscInt first_row, local_rows, max_iterations, last_iteration;
static double tolerance, first_stamp, last_stamp;

static void *read_at(int file, off_t offset, size_t bytes) {
  char *data = malloc(bytes + 1);
  for (size_t done = 0; done < bytes;) {
    ssize_t got = data ? pread(file, data + done, bytes - done, offset + done) : -1;
    if (got <= 0) {
      perror("reading the system");
      MPI_Abort(MPI_COMM_WORLD, 1);
    }
    done += got;
  }
  return data;
}

static PetscErrorCode read_vector(int file, off_t offset, Vec v) {
  PetscScalar *entries;
  double *data = read_at(file, offset + 8L * first_row, 8L * local_rows);
  PetscCall(VecGetArray(v, &entries));
  PetscCall(PetscArraycpy(entries, data, local_rows));
  PetscCall(VecRestoreArray(v, &entries));
  free(data);
  return 0;
}

static PetscErrorCode unload(void) {
  PetscCall(KSPDestroy(&ksp));
  PetscCall(MatDestroy(&A));
  PetscCall(VecDestroy(&b));
  PetscCall(VecDestroy(&x));
  return 0;
}

/* Fills a matrix in a block format. MatConvert would take minutes, since it does not preallocate for them. */
static PetscErrorCode fill_blocks(PetscInt n, PetscInt block, int upper, PetscInt *start, PetscInt *column, double *value) {
  PetscInt rows = local_rows / block, first = first_row / block;
  PetscInt *own = calloc(rows + 1, sizeof *own), *other = calloc(rows + 1, sizeof *other);
  PetscInt *seen_by = calloc(n / block, sizeof *seen_by);
  for (PetscInt i = 0; i < rows; i++) {
    for (PetscInt k = start[block * i]; k < start[block * (i + 1)]; k++) {
      PetscInt j = column[k] / block;
      if (seen_by[j] == i + 1 || (upper && j < first + i)) continue;
      seen_by[j] = i + 1;
      (j >= first && j < first + rows ? own : other)[i]++;
    }
  }
  PetscCall(MatXAIJSetPreallocation(A, block, own, other, own, other));
  for (PetscInt i = 0, row = first_row; i < local_rows; i++, row++) {
    PetscInt k = start[i];
    while (upper && k < start[i + 1] && column[k] < row - row % block) k++;
    PetscCall(MatSetValues(A, 1, &row, start[i + 1] - k, column + k, value + k, INSERT_VALUES));
  }
  PetscCall(MatAssemblyBegin(A, MAT_FINAL_ASSEMBLY));
  PetscCall(MatAssemblyEnd(A, MAT_FINAL_ASSEMBLY));
  free(own), free(other), free(seen_by);
  return 0;
}

/* Each rank reads its own rows of the file that SystemFile describes. */
static PetscErrorCode load(const char *path) {
  _Static_assert(sizeof(PetscInt) == 4 && sizeof(PetscScalar) == 8, "needs 32-bit indices and real doubles");
  int file = open(path, O_RDONLY);
  int32_t *header = read_at(file, 0, 16);
  PetscInt n = header[0], entries = header[1], block = header[2], end;
  off_t starts = 16, columns = starts + 4 * (n + 1L), values = columns + 4L * entries, rhs = values + 8L * entries;
  local_rows = PETSC_DECIDE;
  PetscCall(PetscSplitOwnershipBlock(PETSC_COMM_WORLD, block, &local_rows, &n));
  MPI_Scan(&local_rows, &end, 1, MPIU_INT, MPI_SUM, PETSC_COMM_WORLD);
  first_row = end - local_rows;
  PetscInt *start = read_at(file, starts + 4L * first_row, 4 * (local_rows + 1L));
  PetscInt base = start[0], count = start[local_rows] - base;
  PetscInt *column = read_at(file, columns + 4L * base, 4L * count);
  double *value = read_at(file, values + 8L * base, 8L * count);
  for (PetscInt i = 0; i <= local_rows; i++) start[i] -= base;

  PetscCall(MatCreate(PETSC_COMM_WORLD, &A));
  PetscCall(MatSetSizes(A, local_rows, local_rows, n, n));
  PetscCall(MatSetBlockSize(A, block));
  char format[32] = MATAIJ;
  PetscCall(PetscOptionsGetString(NULL, NULL, "-format", format, sizeof format, NULL));
  PetscCall(MatSetType(A, format));
  if (strcmp(format, MATAIJ)) {
    PetscCall(fill_blocks(n, block, !strcmp(format, MATSBAIJ), start, column, value));
  } else {
    PetscCall(MatSeqAIJSetPreallocationCSR(A, start, column, value));
    PetscCall(MatMPIAIJSetPreallocationCSR(A, start, column, value));
    PetscCall(MatSetOption(A, MAT_SPD, PETSC_TRUE));
  }
  PetscCall(MatCreateVecs(A, &x, &b));
  PetscCall(read_vector(file, rhs, b));
  if (header[3]) {
    MatNullSpace modes;
    PetscCall(read_vector(file, rhs + 8L * n, x));
    PetscCall(MatNullSpaceCreateRigidBody(x, &modes));
    PetscCall(MatSetNearNullSpace(A, modes));
    PetscCall(MatNullSpaceDestroy(&modes));
  }
  free(header), free(start), free(column), free(value);
  close(file);
  last_iteration = 0;
  return PetscPrintf(PETSC_COMM_WORLD, "ok\n");
}

static PetscErrorCode stamp(KSP solver, PetscInt iteration, PetscReal norm, void *context) {
  if (iteration == 1) first_stamp = MPI_Wtime();
  else if (iteration == last_iteration) last_stamp = MPI_Wtime();
  return 0;
}

static PetscErrorCode set_up(void) {
  PetscCall(KSPDestroy(&ksp));
  MPI_Barrier(PETSC_COMM_WORLD);
  double start = MPI_Wtime();
  PetscCall(KSPCreate(PETSC_COMM_WORLD, &ksp));
  PetscCall(KSPSetOperators(ksp, A, A));
  PetscCall(KSPSetType(ksp, KSPCG));
  PetscCall(KSPSetNormType(ksp, KSP_NORM_UNPRECONDITIONED));
  PetscCall(KSPSetTolerances(ksp, tolerance, 0, PETSC_MAX_REAL, max_iterations));
  PetscCall(KSPMonitorSet(ksp, stamp, NULL, NULL));
  PetscCall(KSPSetFromOptions(ksp));
  PetscCall(KSPSetUp(ksp));
  PetscCall(KSPSetUpOnBlocks(ksp));
  MPI_Barrier(PETSC_COMM_WORLD);
  return PetscPrintf(PETSC_COMM_WORLD, "ok %.9e\n", MPI_Wtime() - start);
}

static PetscErrorCode solve(double at_least, const char *path) {
  double begin = MPI_Wtime(), whole = INFINITY, each = INFINITY, norm, b_norm;
  for (int again = 1; again;) {
    MPI_Barrier(PETSC_COMM_WORLD);
    double start = MPI_Wtime();
    PetscCall(KSPSolve(ksp, b, x));
    whole = fmin(whole, MPI_Wtime() - start);
    PetscInt expected = last_iteration;
    PetscCall(KSPGetIterationNumber(ksp, &last_iteration));
    if (expected > 1 && expected == last_iteration) each = fmin(each, (last_stamp - first_stamp) / (expected - 1));
    again = MPI_Wtime() - begin < at_least;
    MPI_Bcast(&again, 1, MPI_INT, 0, PETSC_COMM_WORLD);
  }
  const PetscScalar *entries;
  int file = open(path, O_WRONLY);
  PetscCall(VecGetArrayRead(x, &entries));
  ssize_t written = pwrite(file, entries, 8L * local_rows, 8L * first_row);
  PetscCheck(written == 8L * local_rows, PETSC_COMM_SELF, PETSC_ERR_FILE_WRITE, "cannot write %s", path);
  PetscCall(VecRestoreArrayRead(x, &entries));
  close(file);
  PetscCall(KSPGetResidualNorm(ksp, &norm));
  PetscCall(VecNorm(b, NORM_2, &b_norm));
  MPI_Barrier(PETSC_COMM_WORLD); /* Every rank must have written before the reply, and a cached norm waits for none. */
  return PetscPrintf(PETSC_COMM_WORLD, "ok %.9e %.9e %d %.9e\n", whole, isfinite(each) ? each : -1,
                     (int)last_iteration, isfinite(norm) ? norm / b_norm : -1);
}

int main(int argc, char **argv) {
  if (argc == 2 && !strcmp(argv[1], "--hypre-version")) {
#ifdef PETSC_HAVE_HYPRE
    printf("%d.%d.%d\n", PETSC_PKG_HYPRE_VERSION_MAJOR, PETSC_PKG_HYPRE_VERSION_MINOR, PETSC_PKG_HYPRE_VERSION_SUBMINOR);
    return 0;
#else
    puts("this PETSc was built without hypre");
    return 1;
#endif
  }
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  int rank, ranks, unit, rest;
  MPI_Comm_rank(PETSC_COMM_WORLD, &rank);
  MPI_Comm_size(PETSC_COMM_WORLD, &ranks);

  /* MPI waits by spinning, which would take a core from the contender being timed. Ranks sleep on this instead. */
  sem_t *wake;
  MPI_Win window;
  MPI_Aint bytes;
  MPI_Win_allocate_shared(rank ? 0 : sizeof *wake, 1, MPI_INFO_NULL, PETSC_COMM_WORLD, &wake, &window);
  MPI_Win_shared_query(window, 0, &bytes, &unit, &wake);
  if (rank == 0) sem_init(wake, 1, 0);

  for (;;) {
    char line[4200] = "";
    double at_least;
    MPI_Barrier(PETSC_COMM_WORLD);
    if (rank == 0) {
      fflush(stdout);
      if (fgets(line, sizeof line, stdin)) line[strcspn(line, "\n")] = 0;
      for (int other = 1; other < ranks; other++) sem_post(wake);
    } else {
      while (sem_wait(wake)) continue;
    }
    MPI_Bcast(line, sizeof line, MPI_CHAR, 0, PETSC_COMM_WORLD);
    if (sscanf(line, "load %lf %d %n", &tolerance, &max_iterations, &rest) == 2) PetscCall(load(line + rest));
    else if (sscanf(line, "solve %lf %n", &at_least, &rest) == 1) PetscCall(solve(at_least, line + rest));
    else if (!strcmp(line, "setup")) PetscCall(set_up());
    else if (!strcmp(line, "unload")) {
      PetscCall(unload());
      PetscCall(PetscPrintf(PETSC_COMM_WORLD, "ok\n"));
    } else break;
  }
  PetscCall(unload());
  MPI_Win_free(&window);
  return PetscFinalize();
}
