// CHOLMOD with its default settings, behind the line protocol of DriverTurns.
#include <cblas.h>
#include <cholmod.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static cholmod_common common;

static void require(int condition, const char *problem) {
  if (!condition) {
    fprintf(stderr, "%s (CHOLMOD's status is %d)\n", problem, common.status);
    exit(1);
  }
}

static double seconds(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void read_array(FILE *file, void *array, size_t size, size_t count) {
  require(fread(array, size, count, file) == count, "the system's file is too short");
}

// Reads the file that SystemFile describes. It keeps the upper triangle, which CHOLMOD permutes in one pass, not two.
static void load(const char *path, cholmod_sparse **a, cholmod_dense **b) {
  FILE *file = fopen(path, "rb");
  require(file != NULL, "cannot open the system's file");
  int32_t header[4];
  read_array(file, header, sizeof *header, 4);
  size_t n = header[0], entries = header[1];
  cholmod_sparse *whole = cholmod_allocate_sparse(n, n, entries, 1, 1, 0, CHOLMOD_REAL, &common);
  *b = cholmod_allocate_dense(n, 1, n, CHOLMOD_REAL, &common);
  require(whole && *b, "no memory for the system");
  read_array(file, whole->p, sizeof(int32_t), n + 1);
  read_array(file, whole->i, sizeof(int32_t), entries);
  read_array(file, whole->x, sizeof(double), entries);
  read_array(file, (*b)->x, sizeof(double), n);
  fclose(file);
  *a = cholmod_copy(whole, 1, 1, &common);
  require(*a != NULL, "no memory for the system");
  cholmod_free_sparse(&whole, &common);
}

// OpenBLAS's threads spin for a while after their last call, which would take a core from the next contender.
static void wait_until_idle(void) {
  double before;
  do {
    before = seconds(CLOCK_PROCESS_CPUTIME_ID);
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
  } while (seconds(CLOCK_PROCESS_CPUTIME_ID) - before > 1e-3);
}

static void solve(cholmod_sparse *a, cholmod_dense *b, const char *answer) {
  double start = seconds(CLOCK_MONOTONIC);
  cholmod_factor *l = cholmod_analyze(a, &common);
  require(l != NULL, "the analysis failed");
  double analysed = seconds(CLOCK_MONOTONIC);
  require(cholmod_factorize(a, l, &common) && l->minor == l->n, "the factorisation failed");
  double factored = seconds(CLOCK_MONOTONIC);
  cholmod_dense *x = cholmod_solve(CHOLMOD_A, l, b, &common);
  require(x != NULL, "the solve failed");
  double solved = seconds(CLOCK_MONOTONIC);

  FILE *file = fopen(answer, "wb");
  require(file && fwrite(x->x, sizeof(double), x->nrow, file) == x->nrow && !fclose(file), "cannot write the answer");
  int dissected = l->ordering == CHOLMOD_METIS;
  cholmod_free_dense(&x, &common);
  cholmod_free_factor(&l, &common);
  wait_until_idle();
  // lnz counts the diagonal, but not the zeros that pad the supernodes.
  printf("ok %.9e %.9e %.9e %.0f %d\n", analysed - start, factored - analysed, solved - factored, common.lnz, dissected);
}

// Returns the core type that suits this CPU's flags: OpenBLAS's own choice, unless its vectors are narrower.
static const char *suitable_core(const char *chosen) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512vl"))
    return strstr("SkylakeX Cooperlake SapphireRapids", chosen) ? chosen : "SkylakeX";
  if (__builtin_cpu_supports("avx2")) return strstr("Haswell Zen", chosen) ? chosen : "Haswell";
#endif
  return chosen;
}

// Takes the files of the system and the answer. With none, it prints its version and the chosen and suitable cores.
int main(int count, char **arguments) {
  if (count != 3) {
    const char *core = openblas_get_corename();
    printf("%d.%d.%d %s %s\n", CHOLMOD_MAIN_VERSION, CHOLMOD_SUB_VERSION, CHOLMOD_SUBSUB_VERSION, core,
           suitable_core(core));
    return 0;
  }
  cholmod_start(&common);
  cholmod_sparse *a;
  cholmod_dense *b;
  load(arguments[1], &a, &b);
  for (char line[16]; fgets(line, sizeof line, stdin); fflush(stdout)) solve(a, b, arguments[2]);
  return 0;
}
