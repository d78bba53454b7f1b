// Solves a small problem with the ipopt.opt of the working directory: solve PROBLEM
// The log goes to standard output. What the library reports goes to standard error, one JSON array a line.
#include <IpIpoptApplication.hpp>
#include <IpIpoptCalculatedQuantities.hpp>
#include <IpTNLP.hpp>
#include <complex>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

using namespace Ipopt;
using Z = std::complex<double>;
using Function = Z (*)(Z, Z);

const double FREE = 2e19;

struct Constraint { Function g; double lower, upper; };
struct Problem {
  Function f;
  std::vector<Constraint> constraints;
  double start[2];
  // Other than 1, these make a derivative wrong.
  double jacobianFactor = 1, hessianFactor = 1;
};

Z valley(Z x, Z y) { return 50. * (y - x * x) * (y - x * x) + (2. - x) * (2. - x); }
Z disc(Z x, Z y) { return x * x + y * y; }
Z sum(Z x, Z y) { return x + y; }

const std::map<std::string, Problem> PROBLEMS = {
    {"valley", {valley, {{disc, -FREE, 9}}, {-1.5, 2}}},
    {"ring", {valley, {{disc, 4, 4}, {sum, 1, FREE}}, {-1.5, -1}}},
    {"wrong-hessian", {valley, {{disc, -FREE, 9}}, {-1.5, 2}, 1, -40}},
    {"wrong-jacobian", {valley, {{disc, 1, 1}}, {-1.5, 2}, -1}},
    {"contradiction", {valley, {{disc, -FREE, 1}, {sum, 3, FREE}}, {0, 0}}},
    {"unbounded", {[](Z x, Z y) { return -x * x + y * y; }, {{sum, 0, FREE}}, {1, 1}}},
    {"pole", {[](Z x, Z y) { return 1. / x + y * y; }, {{sum, 0, FREE}}, {0, 1}}},
    // The way from the start to the feasible side leads across the forbidden disc.
    {"obstacle", {[](Z x, Z y) { return x + y * y; }, {{disc, 1, FREE}, {[](Z x, Z) { return x; }, 0.5, FREE}}, {-3, 0}}},
    {"repeated", {disc, {{sum, 1, 1}, {sum, 1, 1}, {sum, 1, 1}}, {0, 0}}},
};

// By the complex step, which is exact to rounding.
double slope(Function f, double x, double y, int i) {
  const double h = 1e-30;
  return f(Z(x, i == 0 ? h : 0), Z(y, i == 1 ? h : 0)).imag() / h;
}

double curvature(Function f, const double* x, int i, int j) {
  const double h = 1e-6 * (1 + std::abs(x[j])), dx = j == 0 ? h : 0, dy = j == 1 ? h : 0;
  return (slope(f, x[0] + dx, x[1] + dy, i) - slope(f, x[0] - dx, x[1] - dy, i)) / (2 * h);
}

struct Model : TNLP {
  const Problem& p;
  explicit Model(const Problem& problem) : p(problem) {}

  bool get_nlp_info(Index& n, Index& m, Index& jacobian, Index& hessian, IndexStyleEnum& style) override {
    n = 2, m = p.constraints.size(), jacobian = 2 * m, hessian = 3, style = C_STYLE;
    return true;
  }
  bool get_bounds_info(Index n, Number* xl, Number* xu, Index m, Number* gl, Number* gu) override {
    for (int i = 0; i < n; i++) xl[i] = -FREE, xu[i] = FREE;
    for (int k = 0; k < m; k++) gl[k] = p.constraints[k].lower, gu[k] = p.constraints[k].upper;
    return true;
  }
  bool get_starting_point(Index, bool, Number* x, bool, Number*, Number*, Index, bool, Number*) override {
    x[0] = p.start[0], x[1] = p.start[1];
    return true;
  }
  bool eval_f(Index, const Number* x, bool, Number& value) override {
    value = p.f(x[0], x[1]).real();
    return true;
  }
  bool eval_grad_f(Index n, const Number* x, bool, Number* values) override {
    for (int i = 0; i < n; i++) values[i] = slope(p.f, x[0], x[1], i);
    return true;
  }
  bool eval_g(Index, const Number* x, bool, Index m, Number* values) override {
    for (int k = 0; k < m; k++) values[k] = p.constraints[k].g(x[0], x[1]).real();
    return true;
  }
  bool eval_jac_g(Index, const Number* x, bool, Index, Index count, Index* rows, Index* columns, Number* values) override {
    for (int e = 0; e < count; e++) {
      if (values) values[e] = p.jacobianFactor * slope(p.constraints[e / 2].g, x[0], x[1], e % 2);
      else rows[e] = e / 2, columns[e] = e % 2;
    }
    return true;
  }
  bool eval_h(Index, const Number* x, bool, Number weight, Index m, const Number* lambda, bool, Index count, Index* rows,
              Index* columns, Number* values) override {
    for (int e = 0; e < count; e++) {
      const int i = e > 0, j = e > 1;
      if (!values) { rows[e] = i, columns[e] = j; continue; }
      values[e] = p.hessianFactor * weight * curvature(p.f, x, i, j);
      for (int k = 0; k < m; k++) values[e] += lambda[k] * curvature(p.constraints[k].g, x, i, j);
    }
    return true;
  }
  bool intermediate_callback(AlgorithmMode mode, Index iter, Number objective, Number, Number dual, Number mu, Number,
                             Number, Number, Number alpha, Index trials, const IpoptData*, IpoptCalculatedQuantities*) override {
    std::fprintf(stderr, "[\"row\",%d,%d,%.17g,%.17g,%.17g,%.17g,%d]\n", iter, mode == RestorationPhaseMode, objective, dual, mu, alpha, trials);
    return true;
  }
  void finalize_solution(SolverReturn status, Index, const Number*, const Number*, const Number*, Index, const Number*,
                         const Number*, Number, const IpoptData*, IpoptCalculatedQuantities* q) override {
    if (status != SUCCESS && status != MAXITER_EXCEEDED) return;
    std::fprintf(stderr, "[\"figures\",%.17g,%.17g,%.17g,%.17g]\n", q->curr_nlp_error(), q->unscaled_curr_dual_infeasibility(NORM_MAX),
                 q->unscaled_curr_nlp_constraint_violation(NORM_MAX), q->unscaled_curr_complementarity(0, NORM_MAX));
  }
};

int main(int, char** argv) {
  SmartPtr<IpoptApplication> app = new IpoptApplication();
  ApplicationReturnStatus status = app->Initialize();
  if (status == Solve_Succeeded) status = app->OptimizeTNLP(new Model(PROBLEMS.at(argv[1])));
  std::fprintf(stderr, "[\"status\",%d]\n", status);
}
