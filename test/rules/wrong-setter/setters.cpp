// --- the setter decides the type, not the literal
#include "IpIpoptApplication.hpp"
void configure(Ipopt::IpoptApplication* app, int limit) {
  app->Options()->SetNumericValue("max_cpu_time", 20);
  app->Options()->SetIntegerValue("max_iter", 1e3);
  app->Options()->SetBoolValue("warm_start_init_point", true);
  app->Options()->SetNumericValue("max_iter", 100);
// ^ warning wrong-setter: SetNumericValue
  app->Options()->SetNumericValueIfUnset("acceptable_iter", limit);
// ^ warning wrong-setter: SetNumericValueIfUnset
  app->Options()->SetIntegerValue("max_wall_time", 20);
// ^ warning wrong-setter
  app->Options()->SetStringValue("max_iter", "100");
// ^ warning wrong-setter
  app->Options()->SetBoolValue("mu_strategy", true);
// ^ warning wrong-setter
  app->Options()->SetNumericValue("max_iter", 100); // ipopt-rule: wrong-setter=off
  /* ipopt-rule: wrong-setter=hint */
  app->Options()->SetNumericValue("max_iter", 100);
// ^ hint wrong-setter
}
// --- C
#include "IpStdCInterface.h"
AddIpoptIntOption(problem, "max_iter", 50);
AddIpoptIntOption(problem, "tol", 1);
// ^ warning wrong-setter: AddIpoptIntOption
// --- CppAD
#include <cppad/ipopt/solve.hpp>
options += "Integer print_level 0\n";
options += "Sparse  true        forward\n";
options += "Numeric max_iter    10\n";
// ^ warning wrong-setter: Numeric
