/* Writes the PETSc files beside this one, with the matrix and the right-hand side of write.py. */
#include <petscmat.h>

static const PetscScalar entries[4][4] = {{4, -1, 0, 0.5}, {-2, 5, -1, 0}, {0, -1, 6, -1}, {0, 0, -3, 7}};

static PetscErrorCode save(const char *name, PetscViewerFormat format, Mat a, Vec b) {
    PetscViewer viewer;
    PetscCall(PetscViewerBinaryOpen(PETSC_COMM_SELF, name, FILE_MODE_WRITE, &viewer));
    PetscCall(PetscViewerPushFormat(viewer, format));
    if (a) PetscCall(MatView(a, viewer));
    if (b) PetscCall(VecView(b, viewer));
    return PetscViewerDestroy(&viewer);
}

int main(int argc, char **argv) {
    Mat a, dense;
    Vec x, b;
    PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
    PetscCall(MatCreateSeqAIJ(PETSC_COMM_SELF, 4, 4, 4, NULL, &a));
    PetscCall(MatCreateVecs(a, &x, &b));
    for (PetscInt i = 0; i < 4; i++) {
        PetscCall(VecSetValue(x, i, i + 1, INSERT_VALUES));
        for (PetscInt j = 0; j < 4; j++) {
            if (entries[i][j] != 0) PetscCall(MatSetValue(a, i, j, entries[i][j], INSERT_VALUES));
        }
    }
    PetscCall(MatAssemblyBegin(a, MAT_FINAL_ASSEMBLY));
    PetscCall(MatAssemblyEnd(a, MAT_FINAL_ASSEMBLY));
    PetscCall(MatMult(a, x, b));
    PetscCall(MatConvert(a, MATSEQDENSE, MAT_INITIAL_MATRIX, &dense));
    PetscCall(save("system.petsc", PETSC_VIEWER_DEFAULT, a, b));
    PetscCall(save("dense.petsc", PETSC_VIEWER_NATIVE, dense, b));
    PetscCall(save("b.petsc", PETSC_VIEWER_DEFAULT, NULL, b));
    return PetscFinalize();
}
