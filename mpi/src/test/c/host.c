/* A simulation code that starts MPI and a JVM, and passes Host.java a communicator with its ranks reversed. */
#include <jni.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void call(JNIEnv *env, const char *method, int handle, int rank) {
    jclass host = (*env)->FindClass(env, "dev/conjugo/mpi/Host");
    (*env)->CallStaticVoidMethod(env, host, (*env)->GetStaticMethodID(env, host, method, "(II)V"), handle, rank);
    if ((*env)->ExceptionCheck(env)) {
        (*env)->ExceptionDescribe(env);
        exit(1);
    }
}

/* The argument is the class path. */
int main(int argc, char **argv) {
    int provided, rank;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm reversed;
    MPI_Comm_split(MPI_COMM_WORLD, 0, -rank, &reversed);

    char *path = strcat(strcpy(malloc(strlen(argv[1]) + 32), "-Djava.class.path="), argv[1]);
    JavaVMOption options[] = {{path}, {"-Xmx256m"}, {"-XX:TieredStopAtLevel=1"}, {"--enable-native-access=ALL-UNNAMED"}};
    JavaVMInitArgs arguments = {JNI_VERSION_10, 4, options, JNI_FALSE};
    JavaVM *jvm;
    JNIEnv *env;
    if (JNI_CreateJavaVM(&jvm, (void **) &env, &arguments) != JNI_OK) {
        return 1;
    }
    call(env, "whileRunning", MPI_Comm_c2f(reversed), rank);
    MPI_Barrier(reversed);
    MPI_Finalize();
    call(env, "afterwards", 0, rank);
    if (rank == 0) {
        puts("passed");
    }
    return 0;
}
