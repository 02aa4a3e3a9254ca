// Eigen's Jacobi-PCG behind the line protocol of DriverContender. Row-major with Lower|Upper is its parallel form.
#include <Eigen/IterativeLinearSolvers>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <memory>
#include <omp.h>
#include <string>

using Matrix = Eigen::SparseMatrix<double, Eigen::RowMajor, int32_t>;

static long applications, last_application;
static double first_stamp, last_stamp;

// Eigen has no monitor, but it applies the preconditioner once before its loop and once between iterations.
struct StampedJacobi : Eigen::DiagonalPreconditioner<double> {
  template <typename Residual> auto solve(const Residual &r) const {
    if (++applications == 2) first_stamp = omp_get_wtime();
    else if (applications == last_application) last_stamp = omp_get_wtime();
    return Eigen::DiagonalPreconditioner<double>::solve(r);
  }
};

struct System {
  double tolerance;
  long max_iterations;
  Matrix a;
  Eigen::VectorXd b, x;
  Eigen::ConjugateGradient<Matrix, Eigen::Lower | Eigen::Upper, StampedJacobi> cg;

  // Reads the file that SystemFile describes.
  void load(const std::string &path) {
    std::ifstream file;
    file.exceptions(std::ios::failbit);
    file.open(path, std::ios::binary);
    auto read = [&](auto *data, long count) { file.read(reinterpret_cast<char *>(data), count * sizeof *data); };
    int32_t header[4];
    read(header, 4);
    long n = header[0], entries = header[1];
    a.resize(n, n);
    a.resizeNonZeros(entries);
    b.resize(n);
    read(a.outerIndexPtr(), n + 1);
    read(a.innerIndexPtr(), entries);
    read(a.valuePtr(), entries);
    read(b.data(), n);
    last_application = 0;
    std::puts("ok");
  }

  void set_up() {
    double start = omp_get_wtime();
    cg.setTolerance(tolerance).setMaxIterations(max_iterations).compute(a);
    std::printf("ok %.9e\n", omp_get_wtime() - start);
  }

  void solve(double at_least, const std::string &path) {
    double begin = omp_get_wtime(), whole = INFINITY, each = INFINITY;
    do {
      applications = 0;
      double start = omp_get_wtime();
      x = cg.solve(b);
      whole = std::min(whole, omp_get_wtime() - start);
      if (applications > 2 && applications == last_application)
        each = std::min(each, (last_stamp - first_stamp) / (applications - 2));
      last_application = applications;
    } while (omp_get_wtime() - begin < at_least);
    std::ofstream(path, std::ios::binary).write(reinterpret_cast<char *>(x.data()), x.size() * sizeof(double));
    // Eigen's own count leaves out the iteration that converges.
    std::printf("ok %.9e %.9e %ld %.9e\n", whole, std::isfinite(each) ? each : -1,
                std::min(applications, max_iterations), std::isfinite(cg.error()) ? cg.error() : -1);
  }
};

static std::string rest_of_line() {
  std::string rest;
  std::getline(std::cin >> std::ws, rest);
  return rest;
}

int main() {
  auto system = std::make_unique<System>();
  for (std::string command; std::cin >> command; std::fflush(stdout)) {
    if (command == "load") {
      std::cin >> system->tolerance >> system->max_iterations;
      system->load(rest_of_line());
    } else if (command == "setup") {
      system->set_up();
    } else if (command == "solve") {
      double at_least;
      std::cin >> at_least;
      system->solve(at_least, rest_of_line());
    } else if (command == "unload") {
      system = std::make_unique<System>();
      std::puts("ok");
    } else {
      return 2;
    }
  }
}
